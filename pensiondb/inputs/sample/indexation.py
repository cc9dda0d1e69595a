"""The sample's eight economies and three life tables."""

import math

import polars as pl

from pensiondb.inputs.sample.curves import AGE, YEAR, gompertz
from pensiondb.model.kinds import Sex

_PER_CENT = 100

# The past, in per cent, from FY2011 to FY2024. Prices from 2014 are the published ones. Real wages
# are chosen so that their three-year averages give the published revisions of FY2015-2024.
_RECENT_YEARS = range(2011, 2025)
_RECENT_PRICES = (-0.1, 0.0, 0.4, 2.7, 0.8, -0.1, 0.5, 1.0, 0.5, 0.0, -0.2, 2.5, 3.2, 2.6)
_RECENT_WAGES = (0.2, -0.3, -0.5, -1.6, -0.3, -0.2, -0.1, 0.0, -0.2, -0.4, 1.5, -1.4, -1.2, -0.1)
# Before them, mild deflation with wages falling faster than prices.
_EARLY_YEARS = range(2001, _RECENT_YEARS.start)
_EARLY_PRICES, _EARLY_WAGES = -0.2, -0.5
# Made-up real returns, with the mean (4%) and spread (7%) of a fund that is half in shares.
_PAST_RETURNS = (2, 0, 6, 3, 8, 2, -4, -9, 10, 1, 3, 11, 7, 9, -4, 5, 6, 0, -6, 22, 5, -1, 9)

_APPLIED_SLIDE = {2015: 0.991, 2019: 0.995, 2020: 0.999, 2023: 0.994, 2024: 0.996}

# In per cent: prices, real wages and the real return, in the first ten years and in the long run.
_OUTLOOKS = {
    "high_growth": ((2.0, 1.2, 2.9), (2.0, 2.0, 3.4)),
    "growth": ((2.0, 0.8, 2.8), (2.0, 1.5, 3.2)),
    "past30": ((0.8, 0.1, 2.2), (0.8, 0.5, 2.2)),
    "zero_growth": ((0.8, 0.1, 1.4), (0.4, 0.1, 1.4)),
}
_LONG_RUN_FROM = 2034
_EXCESS_INFLATION_KEPT_A_YEAR = 0.4
_LAST_YEAR = 2120

# Three ten-year cycles in which prices and real wages swing together. Nominal returns do not.
_CYCLE_YEARS = (2027, 2057)
_CYCLE_LENGTH = 10
_PRICE_SWING, _WAGE_SWING = 1.4, 2.2

# Gompertz-Makeham in 2020: the force of mortality at 65, and its rise with each year of age.
_GOMPERTZ = {Sex.MALE: (0.0088, 0.110), Sex.FEMALE: (0.0033, 0.128)}
_MAKEHAM = 0.0002
_REFERENCE_AGE, _REFERENCE_YEAR = 65, 2020
_IMPROVEMENT = {"low": 0.0125, "medium": 0.0095, "high": 0.0065}
_IMPROVEMENT_FADES = (90, 115)
_LIFE_YEARS, _LIFE_AGES = range(2015, 2071), range(105)


def build() -> dict[str, pl.DataFrame]:
    plain = pl.concat(_economy(name) for name in _OUTLOOKS)
    rates = pl.col("price_inflation", "real_wage_growth", "real_return")
    return {
        "economy": pl.concat([plain, _with_cycle(plain)]).with_columns(
            (rates / _PER_CENT).round(4), national_real_return=None
        ),
        "economy_actuals": pl.DataFrame(
            {"fiscal_year": [2022], "wage_growth": [0.014], "investment_return": [0.015]}
        ),
        "applied_slide": pl.DataFrame(
            {"fiscal_year": list(_APPLIED_SLIDE), "factor": list(_APPLIED_SLIDE.values())}
        ),
        "life_table": _life_tables(),
    }


def _economy(name: str) -> pl.DataFrame:
    """The past, then inflation easing to the outlook's, then the long run; all in per cent."""
    near, far = _OUTLOOKS[name]

    def path(place: int, past: list[float], gap: pl.Expr | float = 0) -> pl.Expr:
        known = dict(enumerate(past, start=_EARLY_YEARS.start))
        outlook = pl.when(YEAR.lt(_LONG_RUN_FROM)).then(near[place] + gap).otherwise(far[place])
        return YEAR.replace_strict(known, default=outlook, return_dtype=pl.Float64)

    easing = _EXCESS_INFLATION_KEPT_A_YEAR ** (YEAR - _RECENT_YEARS[-1])
    early = len(_EARLY_YEARS)
    return pl.DataFrame({"fiscal_year": range(_EARLY_YEARS.start, _LAST_YEAR + 1)}).with_columns(
        economy=pl.lit(name),
        price_inflation=path(
            0, [*[_EARLY_PRICES] * early, *_RECENT_PRICES], (_RECENT_PRICES[-1] - near[0]) * easing
        ),
        real_wage_growth=path(1, [*[_EARLY_WAGES] * early, *_RECENT_WAGES]),
        real_return=path(2, [float(rate) for rate in _PAST_RETURNS]),
    )


def _with_cycle(economies: pl.DataFrame) -> pl.DataFrame:
    phase = 2 * math.pi * (YEAR - _CYCLE_YEARS[0]) / _CYCLE_LENGTH
    boom = pl.when(YEAR.is_between(*_CYCLE_YEARS)).then(-phase.sin()).otherwise(0)
    return economies.with_columns(
        pl.col("economy") + "_cycle",
        pl.col("price_inflation") + _PRICE_SWING * boom,
        pl.col("real_wage_growth") + _WAGE_SWING * boom,
        pl.col("real_return") - _PRICE_SWING * boom,
    )


def _life_tables() -> pl.DataFrame:
    """Mortality falls by a steady share a year from the last one observed, less so past 90."""
    cells = pl.DataFrame({"fiscal_year": _LIFE_YEARS}).join(
        pl.DataFrame({"age": _LIFE_AGES}), how="cross"
    )
    starts, ends = _IMPROVEMENT_FADES
    reach = ((ends - AGE) / (ends - starts)).clip(upper_bound=1)
    years = (YEAR - _REFERENCE_YEAR).clip(lower_bound=0)

    def table(mortality: str, sex: Sex) -> pl.DataFrame:
        level, slope = _GOMPERTZ[sex]
        force = _MAKEHAM + gompertz(AGE, level, _REFERENCE_AGE, slope)
        improved = force * (-_IMPROVEMENT[mortality] * reach * years).exp()
        return cells.with_columns(
            mortality=pl.lit(mortality),
            sex=pl.lit(sex.value),
            death_probability=(1 - (-improved).exp()).round(7),
            national_death_probability=None,
        )

    return pl.concat(table(mortality, sex) for mortality in _IMPROVEMENT for sex in Sex)
