"""The frame of every year and age, and indexes that compound along its cohorts."""

from dataclasses import dataclass

import polars as pl

from pensiondb.model.frames import YEAR

AGES = range(116)


@dataclass(frozen=True)
class Rounding:
    """Figures are rounded as the law says while they are published, and exact once projected."""

    last_year: int
    digits: int

    def __call__(self, value: pl.Expr) -> pl.Expr:
        rounded = value.round(self.digits, "half_away_from_zero")
        return pl.when(YEAR.le(self.last_year)).then(rounded).otherwise(value)


def ages() -> pl.DataFrame:
    return pl.select(age=pl.int_range(AGES.start, AGES.stop, dtype=pl.Int32))


def by_cohort(yearly: pl.DataFrame) -> pl.DataFrame:
    """`yearly`, with a row for every age in every year."""
    return yearly.join(ages(), how="cross", maintain_order="left_right")


def years_later(column: str, years: int) -> pl.Expr:
    """The value at the same age so many years on, in a frame from `by_cohort`."""
    return pl.col(column).shift(-years * len(AGES))


def a_year_younger(column: str) -> pl.Expr:
    """The same cohort's value last year, in a frame from `by_cohort`. Not for age 0."""
    return pl.col(column).shift(len(AGES) + 1)


def compound(
    frame: pl.DataFrame,
    factor: pl.Expr,
    opening: float | pl.Series,
    rounding: Rounding | None = None,
) -> pl.Series:
    """index(k, x) = index(k - 1, x - 1) * factor(k, x), from `opening` before the first year.

    `opening` has a value for each age, or is one number if `frame` has a row a year. The newborn
    take over the index of last year's. Each published index builds on the last one as rounded,
    which is why this is no cumulative product.
    """
    index = opening if isinstance(opening, pl.Series) else pl.Series([opening])
    width = len(index)
    younger = pl.Series([0, *range(width - 1)], dtype=pl.UInt32)
    factors = frame.select(factor).to_series()
    indexes = []
    for place, year in enumerate(frame["fiscal_year"].gather_every(width)):
        index = index[younger] * factors.slice(place * width, width)
        if rounding and year <= rounding.last_year:
            index = index.round(rounding.digits, "half_away_from_zero")
        indexes.append(index)
    return pl.concat(indexes, rechunk=True)
