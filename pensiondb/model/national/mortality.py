"""The rates at which members die and pensions end, as mortality falls."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.frames import AGE, YEAR, years
from pensiondb.model.mortality import mortality_trend

DEATH_PROBABILITY = pl.coalesce("national_death_probability", "death_probability")
_LAPSES = ("old_age", "disability", "early_disability")


def lapse_rates(basis: Basis) -> pl.DataFrame:
    """By `fiscal_year, sex, age`: the 失権率 `old_age`, `disability` and `early_disability`.

    Each follows the fall in mortality. Nobody outlives the last age of the rates.
    """
    method = basis.tables["national_method"].row(0, named=True)
    trend = mortality_trend(basis, method["reference_years"], DEATH_PROBABILITY)
    rates = basis.tables["national_lapse_rates"].with_columns(
        trend_age=AGE.clip(upper_bound=method["oldest_trend_age"])
    )
    lapses = (pl.col(_LAPSES) * pl.col("trend")).clip(upper_bound=1)
    return rates.join(trend, left_on=["sex", "trend_age"], right_on=["sex", "age"]).select(
        YEAR, "sex", AGE, pl.when(AGE.lt(AGE.max())).then(lapses).otherwise(1.0)
    )


def survivor_lapse_rates(basis: Basis) -> pl.DataFrame:
    """By `pension, fiscal_year, sex, age`: `lapse`, in a line from the observed to the final rate.

    These pensions end mostly as children grow up, so they do not follow mortality.
    """
    method = basis.tables["national_method"].row(0, named=True)
    maturity = ((YEAR - method["survivor_lapse_observed"]) / method["years_to_maturity"]).clip(0, 1)
    lapse = pl.col("lapse") * (1 - maturity) + pl.col("final_lapse") * maturity
    rates = basis.tables["national_survivor_lapse_rates"].join(years(basis), how="cross")
    return rates.select("pension", YEAR, "sex", AGE, lapse=lapse)
