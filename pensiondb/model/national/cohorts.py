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
    starts afresh wherever nothing is kept, so that it is never zero, unless the stock is
    zero already.
    """
    nothing_kept, product = pl.col("kept") == 0, pl.col("product")
    is_empty = nothing_kept & pl.all_horizontal(pl.col(inflows) == 0)
    restarts = pl.col("is_first") | (nothing_kept & ~is_empty.shift(fill_value=False))
    stocks = (
        cohorts.select("is_first", kept=kept, **inflows)
        .with_columns(
            run=restarts.cum_sum().set_sorted(),
            kept=pl.when(restarts | nothing_kept).then(1.0).otherwise("kept"),
        )
        .with_columns(product=pl.col("kept").cum_prod().over("run"))
        .with_columns(pl.col(inflows) / product)
        .select(pl.col(inflows).cum_sum().over("run") * product)
    )
    return cohorts.with_columns(stocks)
