"""The slide's rate (スライド調整率), from the fall in the number of insured persons."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.coverage.cells import totals
from pensiondb.model.coverage.national import usual_age_limit
from pensiondb.model.frames import AGE, YEAR

_PUBLISHED_DIGITS = 4


def slide_rate(longevity_term: pl.Expr | float) -> pl.Expr:
    """1 / min(1, growth of the insured × (1 - longevity term)) - 1, on a frame `slide_basis`.

    It is the rate before the nominal floor and carry-over, to a hundredth of a per cent.
    A factor that has been announced stands as it is.
    """
    factor = pl.coalesce("announced_factor", pl.col("insured_growth") * (1 - longevity_term))
    rate = 1 / factor.clip(upper_bound=1) - 1
    return rate.round(_PUBLISHED_DIGITS, mode="half_away_from_zero").alias("slide_rate")


def insured_growth(lag: int, years: int) -> pl.Expr:
    """公的年金被保険者数の変動率 = (N(t - lag) / N(t - lag - years)) ^ (1 / years).

    N is a year's average. Where its history is too short, the first rate known stands in.
    """
    insured = pl.col("average_insured")
    return ((insured.shift(lag) / insured.shift(lag + years)) ** (1 / years)).backward_fill()


def slide_basis(national: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """A longer basic period does not slow the slide: those whom it adds are not counted."""
    law = basis.law
    in_categories_1_and_3 = (
        pl.when(AGE.lt(usual_age_limit(law)))
        .then(pl.col("category1") + pl.col("category3"))
        .otherwise("voluntary")
    )
    year_ends = totals(
        national, ["fiscal_year"], insured=pl.col("category2") + in_categories_1_and_3
    )
    average = (pl.col("insured").shift() + pl.col("insured")) / 2
    return (
        basis.tables["slide_history"]
        .join(year_ends, on="fiscal_year", how="full", coalesce=True)
        .filter(YEAR.le(basis.timeline.last_year))
        .sort("fiscal_year")
        .with_columns(pl.col("average_insured").fill_null(average))
        .select(
            "fiscal_year",
            insured_growth(law.integer("slide.lag"), law.integer("slide.years_averaged")).alias(
                "insured_growth"
            ),
            "announced_factor",
        )
    )
