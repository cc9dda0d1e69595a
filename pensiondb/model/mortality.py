"""The fall in mortality, by which rates observed up to the base year are carried forward."""

import polars as pl

from pensiondb.errors import ValuationError
from pensiondb.model.basis import Basis
from pensiondb.model.frames import AGE, YEAR, look_up, to_horizon

DEATH_PROBABILITY = pl.col("death_probability")


def mortality_trend(
    basis: Basis, reference_years: int, probability: pl.Expr = DEATH_PROBABILITY
) -> pl.DataFrame:
    """By `fiscal_year, sex, age`, from the base year: `trend`, by which a base rate is scaled.

    It is the life table's `probability` of death over its mean in the `reference_years` that end
    with the base year. The last life table holds for all later years.
    """
    base_year = basis.timeline.base_year
    table = basis.tables["life_table"].select(YEAR, "sex", AGE, trend=probability)
    first_year = base_year - reference_years + 1
    observed = table.filter(YEAR.is_between(first_year, base_year))
    if observed.height < reference_years * observed.filter(fiscal_year=base_year).height:
        raise ValuationError(
            f'The table "life_table" must start by FY{first_year}: the base rates are taken as '
            f"those of the {reference_years} years to FY{base_year} (reference_years)."
        )
    reference = observed.group_by("sex", "age").agg(reference=pl.mean("trend"))
    trend = look_up(table, reference, "sex", "age").select(
        YEAR, "sex", AGE, pl.col("trend") / pl.col("reference")
    )
    return to_horizon(trend, basis)
