"""The National Pension's base counts and rates, from `nat/base_data`."""

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import MinistryFiles
from pensiondb.inputs.ministry.national import in_payment, members, pensions, rates


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    given = {name: pl.DataFrame(rows) for name, rows in constants("national")["tables"].items()}
    return (
        given
        | members.read(files)
        | pensions.read(files)
        | rates.read(files)
        | in_payment.read(files)
    )
