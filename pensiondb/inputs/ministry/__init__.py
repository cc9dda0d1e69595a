"""The reader of the input files that the ministry published with its 2024 valuation."""

import polars as pl

from pensiondb.inputs.ministry import (
    employees_members,
    employees_rates,
    general,
    indexation,
)
from pensiondb.inputs.ministry.files import MinistryFiles

_READERS = (
    general.read,
    employees_members.read,
    employees_rates.read,
    indexation.read,
)


def read_ministry(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    """Every table of a dataset, by name."""
    return {name: frame for read in _READERS for name, frame in read(files).items()}
