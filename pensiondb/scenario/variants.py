"""The rows of a dataset that a scenario picks, and the rates that it multiplies."""

import difflib
from collections.abc import Iterator, Mapping
from typing import Any

import polars as pl

from pensiondb.errors import InputError, Problem
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.schema import Column, Table
from pensiondb.inputs.tables import TABLES
from pensiondb.scenario.keys import multiplier
from pensiondb.scenario.resolve import Scenario
from pensiondb.units import Unit


def picks(table: Table, values: Mapping[str, Any]) -> dict[str, str]:
    return {key: values[key] for key in table.variants}


def picked_tables(dataset: Dataset, scenario: Scenario) -> dict[str, pl.DataFrame]:
    """Each table with the scenario's variant alone, and without the columns that picked it."""
    tables = {}
    problems: list[Problem] = []
    for name, frame in dataset.tables.items():
        wanted = picks(TABLES[name], scenario.values)
        tables[name] = frame.filter(**wanted).drop(list(wanted)) if wanted else frame
        if wanted and tables[name].is_empty():
            problems.extend(_unavailable(frame.select(list(wanted)).unique(), wanted, scenario))
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return tables


def _unavailable(
    available: pl.DataFrame, wanted: Mapping[str, str], scenario: Scenario
) -> Iterator[Problem]:
    unknown = [key for key, label in wanted.items() if label not in available[key]]
    for key in unknown:
        labels = available[key].unique().sort().to_list()
        nearest = difflib.get_close_matches(wanted[key].lower(), labels, n=1)
        hint = f'Did you mean "{nearest[0]}"? ' if nearest else ""
        cause = f'the dataset has no "{wanted[key]}". {hint}Available: {", ".join(labels)}.'
        yield scenario.problem(key, cause)
    if not unknown:
        together = ", ".join(f"{key}={label}" for key, label in wanted.items())
        combinations = ", ".join("/".join(row) for row in sorted(available.rows()))
        cause = f"the dataset has no data for {together}. Available ({'/'.join(wanted)}): "
        given = [key for key in wanted if key in scenario.places] or list(wanted)
        yield scenario.problem(given[-1], f"{cause}{combinations}.")


def multipliers(table: Table, values: Mapping[str, Any]) -> dict[str, float]:
    """What the scenario multiplies the columns of `table` by, where that is not 1."""
    tagged = ((column.name, column.decrement) for column in table.values if column.decrement)
    return {
        name: values[multiplier(rate)] for name, rate in tagged if values[multiplier(rate)] != 1
    }


def multiplied(frame: pl.DataFrame, table: Table, values: Mapping[str, Any]) -> pl.DataFrame:
    factors = multipliers(table, values)
    columns = [_times(c, factors[c.name]) for c in table.values if c.name in factors]
    return frame.with_columns(columns) if columns else frame


def _times(column: Column, factor: float) -> pl.Expr:
    """A probability stops at 1, and one that is 1 stays so: it marks the end of a table."""
    rate = pl.col(column.name)
    if column.unit is not Unit.PROBABILITY:
        return (rate * factor).clip(upper_bound=column.maximum)
    return pl.when(rate < 1).then((rate * factor).clip(upper_bound=1)).otherwise(rate)
