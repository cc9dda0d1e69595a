"""The years and schemes of the 2024 valuation, and the ministry's codes for them."""

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import MinistryFiles

SCHEME_CODES = {"private": "kou", "central_gov": "kok", "local_gov": "ren", "private_school": "sig"}
"""How each scheme appears in the names of files."""

YEAR_ZERO = 2000
"""Most files write FY2024 as 24."""


def read(_: MinistryFiles) -> dict[str, pl.DataFrame]:
    return {name: pl.DataFrame(rows) for name, rows in constants("general").items()}
