"""The law's fixed amounts, as they apply to a pensioner of each year, group and age."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group
from pensiondb.model.frames import attach
from pensiondb.model.indexation import Indexation


def with_amounts(ages: pl.DataFrame, basis: Basis, indexation: Indexation) -> pl.DataFrame:
    """`ages` with the amounts for one head, named as `Indexation.employee_amounts` names them.

    The transfer addition goes by the spouse's year of birth.
    """
    amounts = indexation.employee_amounts
    spouses = by_group(basis, "employee_families").select(
        "group", "age", pl.col("spouse_age").round(mode="half_away_from_zero").cast(pl.Int32)
    )
    of_spouse = amounts.select("fiscal_year", "transfer_addition", spouse_age="age")
    ages = attach(ages, amounts.drop("transfer_addition"), "fiscal_year", "age")
    return attach(attach(ages, spouses, "group", "age"), of_spouse, "fiscal_year", "spouse_age")
