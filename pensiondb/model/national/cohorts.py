"""Frames by year and age, and recurrences along their cohorts."""

from collections.abc import Sequence

import polars as pl

from pensiondb.model.frames import BIRTH_YEAR, YEAR

CELL = ("fiscal_year", "sex", "age")


def along_cohorts(frame: pl.DataFrame, keys: Sequence[str]) -> pl.DataFrame:
    """`frame` with each cohort's years in a run, the first of them marked `is_first`."""
    cohort = (*map(pl.col, keys), BIRTH_YEAR)
    changes = (key.ne_missing(key.shift()) for key in cohort)
    return frame.sort(*cohort, YEAR).with_columns(is_first=pl.any_horizontal(changes))


def last_year(value: pl.Expr) -> pl.Expr:
    """The cohort's `value` a year earlier, or zero, in a frame from `along_cohorts`."""
    return pl.when("is_first").then(0.0).otherwise(value.shift())


def accumulate(cohorts: pl.DataFrame, kept: pl.Expr, **inflows: pl.Expr) -> pl.DataFrame:
    """Add x(K) = x(K-1) * kept(K) + inflow(K), for each inflow, to a frame from `along_cohorts`.

    With P the running product of `kept`, x is P times the running sum of inflow / P. The product
    starts afresh wherever nothing is kept, so that it is never zero.
    """
    restarts = pl.col("is_first") | (pl.col("kept") == 0)
    product = pl.when(restarts).then(1.0).otherwise("kept").cum_prod()
    runs = cohorts.select("is_first", kept=kept, **inflows).with_columns(
        run=restarts.cum_sum().set_sorted()
    )
    stocks = runs.with_columns(product=_within_run(product)).select(
        _within_run((pl.col(name) / pl.col("product")).cum_sum()) * pl.col("product")
        for name in inflows
    )
    return cohorts.with_columns(stocks)


def _within_run(running: pl.Expr) -> pl.Expr:
    """Runs are unbroken and in order, so their results need only be laid end to end."""
    return running.over("run", mapping_strategy="explode")


def ratio(numerator: pl.Expr, denominator: pl.Expr) -> pl.Expr:
    """A quotient that is zero where there is nobody to divide by."""
    return pl.when(denominator != 0).then(numerator / denominator).otherwise(0.0)
