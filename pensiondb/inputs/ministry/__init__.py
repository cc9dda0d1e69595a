"""The reader of the input files that the ministry published with its 2024 valuation."""

import polars as pl

from pensiondb.errors import InputError, Problem
from pensiondb.inputs.ministry import (
    coverage,
    employees_members,
    employees_pensioners,
    employees_rates,
    financing,
    general,
    indexation,
    national,
    population,
)
from pensiondb.inputs.ministry.files import MinistryFiles

_READERS = (
    general.read,
    population.read,
    coverage.read,
    financing.read,
    employees_members.read,
    employees_pensioners.read,
    employees_rates.read,
    indexation.read,
    national.read,
)


def read_ministry(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    """Every table of a dataset, by name. An error has the first problem that each reader met."""
    tables: dict[str, pl.DataFrame] = {}
    problems: list[Problem] = []
    for read in _READERS:
        try:
            tables |= read(files)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*dict.fromkeys(problems))
    return tables
