"""Frames by year and age, and recurrences along their cohorts."""

from collections.abc import Sequence

import polars as pl

from pensiondb.model.basis import Basis

YEAR = pl.col("fiscal_year")
AGE = pl.col("age")
BIRTH_YEAR = YEAR - AGE
CELL = ("fiscal_year", "sex", "age")


def years(basis: Basis) -> pl.DataFrame:
    """`fiscal_year`, from the base year to the last."""
    first, last = basis.timeline.base_year, basis.timeline.last_year
    return pl.select(fiscal_year=pl.int_range(first, last + 1, dtype=pl.Int32))


def to_horizon(table: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`table` from the base year to the last, its own last year holding for all later ones."""
    last = table.select(YEAR.max()).item()
    given = years(basis).with_columns(given=YEAR.clip(upper_bound=last))
    return given.join(table, left_on="given", right_on="fiscal_year").drop("given")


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
    product = pl.when(restarts).then(1.0).otherwise("kept").cum_prod().over("run")
    runs = cohorts.select("is_first", kept=kept, **inflows).with_columns(
        run=restarts.cum_sum().set_sorted()
    )
    stocks = runs.with_columns(product=product).select(
        (pl.col(name) / pl.col("product")).cum_sum().over("run") * pl.col("product")
        for name in inflows
    )
    return cohorts.with_columns(stocks)


def ratio(numerator: pl.Expr, denominator: pl.Expr) -> pl.Expr:
    """A quotient that is zero where there is nobody to divide by."""
    return pl.when(denominator != 0).then(numerator / denominator).otherwise(0.0)
