"""A scenario applied to a dataset: what the model is given, and the keys that identify it."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

import polars as pl

from pensiondb.errors import InputError, Problem
from pensiondb.inputs.dataset import Dataset, content_hash, digest
from pensiondb.inputs.tables import TABLES
from pensiondb.law import Law, current_law
from pensiondb.model.basis import Accrual, BalanceRules, Basis, Reforms, Timeline
from pensiondb.scenario.dated import amended_law, changed_economy, idle_changes
from pensiondb.scenario.keys import multiplier
from pensiondb.scenario.resolve import Scenario, slide_ends, with_defaults
from pensiondb.scenario.variants import multiplied, multipliers, picked_tables, picks
from pensiondb.version import engine_version

_SHORTEST_BALANCE_PERIOD = 10


@dataclass(frozen=True)
class Setup:
    basis: Basis
    rules: BalanceRules
    projection_basis: Basis
    """`basis` without all that is marked `financing_only`: the projection is given this alone."""
    projection_key: str
    """A hash of `projection_basis` and of the model's code."""
    key: str
    """A hash of the dataset, the scenario, the law and the model's code."""


def prepare(
    dataset: Dataset, scenario: Scenario, accrual: Accrual = Accrual.ALL, law: Law | None = None
) -> Setup:
    """The scenario amends `law`, by default this release's.

    Raises InputError if the dataset has no data, or no years, for what the scenario sets.
    """
    # A scenario stored by an earlier release lacks the keys that have been added since.
    scenario = replace(scenario, values=with_defaults(scenario.values))
    values = scenario.values
    timeline = Timeline(**dataset.tables["timeline"].row(0, named=True))
    if problems := list(_years_out_of_reach(scenario, timeline)):
        raise InputError(*problems)

    tables = {
        name: multiplied(frame, TABLES[name], values)
        for name, frame in picked_tables(dataset, scenario).items()
    }
    tables["economy"] = changed_economy(tables["economy"], scenario, timeline)
    law = amended_law(law or current_law(), scenario, timeline)
    reforms = _reforms(values, accrual)

    visible = Basis(_without_financing(tables), law.for_projection(), reforms)
    prints = {name: _print(name, frame, dataset, values) for name, frame in visible.tables.items()}
    projection_key = digest([prints, visible.law.parameters, asdict(reforms), engine_version()])
    key = digest([projection_key, dataset.content_hash, values, law.parameters])
    return Setup(Basis(tables, law, reforms), _rules(values), visible, projection_key, key)


def _years_out_of_reach(scenario: Scenario, timeline: Timeline) -> Iterator[Problem]:
    last = scenario.values["balance_year"] or timeline.balance_year
    earliest = timeline.valuation_year + _SHORTEST_BALANCE_PERIOD
    if scenario.values["balance_year"] and not earliest <= last <= timeline.last_year:
        cause = f"{last} is outside the range {earliest} to {timeline.last_year}."
        yield scenario.problem("balance_year", cause)
        return
    for name in ("basic_slide_ends", "earnings_slide_ends"):
        year = scenario.values[name]
        if isinstance(year, int) and not timeline.valuation_year <= year <= last:
            cause = f"{year} is outside the range {timeline.valuation_year} to {last}."
            yield scenario.problem(name, cause)
    yield from idle_changes(scenario, timeline, last)


def _reforms(values: Mapping[str, Any], accrual: Accrual) -> Reforms:
    return Reforms(
        coverage=values["coverage"],
        basic_years=values["basic_years"],
        pay_cap=values["pay_cap"],
        earnings_test_over_65=values["earnings_test_over_65"],
        payment_rate_multiplier=values[multiplier("payment_rate")],
        accrual=accrual,
    )


def _rules(values: Mapping[str, Any]) -> BalanceRules:
    rules = BalanceRules(**{rule.name: values[rule.name] for rule in fields(BalanceRules)})
    basic, earnings = slide_ends(values)
    return replace(rules, basic_slide_ends=basic, earnings_slide_ends=earnings)


def _hidden(name: str) -> list[str]:
    return [column.name for column in TABLES[name].values if column.financing_only]


def _without_financing(tables: Mapping[str, pl.DataFrame]) -> dict[str, pl.DataFrame]:
    return {
        name: frame.drop(hidden) if (hidden := _hidden(name)) else frame
        for name, frame in tables.items()
        if not TABLES[name].financing_only
    }


def _print(name: str, seen: pl.DataFrame, dataset: Dataset, values: Mapping[str, Any]) -> object:
    """What identifies a table as the projection sees it.

    Hashing every row would cost more than the rest of `prepare`, so the table's stored hash and
    the steps taken from it stand in, except where financing's columns are in that hash.
    """
    if _hidden(name):
        return content_hash(seen)
    return [dataset.hashes[name], picks(TABLES[name], values), multipliers(TABLES[name], values)]
