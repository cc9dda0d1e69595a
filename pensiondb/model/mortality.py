"""The fall in mortality, by which rates observed up to the base year are carried forward."""

import polars as pl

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
    observed = table.filter(YEAR.is_between(base_year - reference_years + 1, base_year))
    reference = observed.group_by("sex", "age").agg(reference=pl.mean("trend"))
    trend = look_up(table, reference, "sex", "age").select(
        YEAR, "sex", AGE, pl.col("trend") / pl.col("reference")
    )
    return to_horizon(trend, basis)
