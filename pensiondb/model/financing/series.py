"""Yearly results in their one tidy form, and the checks that hold across them."""

from collections.abc import Iterable

import polars as pl

from pensiondb.model.financing.outcomes import Outcomes
from pensiondb.model.kinds import Account
from pensiondb.model.measures import MEASURES
from pensiondb.model.results import SERIES, Check

_TO_THE_YEN = 1e-9
_OVER_A_CENTURY = 1e-7
"""Two ways of reaching a reserve round differently in each of a hundred years."""
_ACCOUNT_SIZE = pl.max_horizontal("outgo", "reserve")


def tidy(frames: Iterable[pl.DataFrame]) -> pl.DataFrame:
    """Frames by `scheme` and `fiscal_year`, with a column for each measure, as one of `SERIES`."""
    tall = (
        frame.unpivot(index=["scheme", "fiscal_year"], variable_name="measure")
        .select(SERIES.names())
        .cast(SERIES)
        for frame in frames
    )
    return pl.concat(tall).drop_nulls("value")


def with_employees_total(series: pl.DataFrame) -> pl.DataFrame:
    """`series` and, under `employees`, its sum over the employees' schemes."""
    together = (
        series.filter(~pl.col("scheme").is_in(list(map(str, Account))))
        .group_by("measure", "fiscal_year")
        .agg(pl.col("value").sum())
        .with_columns(scheme=pl.lit(Account.EMPLOYEES.value))
    )
    return pl.concat([series, together], how="diagonal")


def check_values(series: pl.DataFrame) -> tuple[Check, ...]:
    value = pl.col("value")
    signed = [name for name, measure in MEASURES.items() if measure.signed]
    unsigned = value.filter(~pl.col("measure").is_in(signed))
    not_finite, negative = series.select(
        (~value.is_finite()).mean().alias("not_finite"), (unsigned < 0).mean()
    ).row(0)
    return (
        Check("every result is a finite number", not_finite, tolerance=0),
        Check("nothing is negative that cannot be", negative, tolerance=0),
    )


def check_levies(schemes: pl.DataFrame, basic: pl.DataFrame) -> Check:
    levies = schemes.group_by("fiscal_year").agg(pl.col("basic_levy").sum())
    years = levies.join(basic, on="fiscal_year")
    gap = pl.col("basic_levy") - pl.col("basic_benefits")
    return _check(
        "levies add up to the basic pensions that they fund", years, gap, pl.col("basic_benefits")
    )


def check_reserves(accounts: pl.DataFrame) -> Check:
    growth = pl.col("reserve").diff().over("scheme", order_by="fiscal_year")
    gap = growth - (pl.col("income") - pl.col("outgo") + pl.col("shortfall"))
    return _check("reserves roll forward", accounts, gap, _ACCOUNT_SIZE, _OVER_A_CENTURY)


def check_solution(accounts: pl.DataFrame, outcomes: Outcomes) -> Check:
    """The solver works on sums by account; the outlook is built up again from each scheme."""
    solved = outcomes.accounts.select("fiscal_year", scheme="account", solved="reserve")
    years = accounts.join(solved, on=["scheme", "fiscal_year"])
    gap = pl.col("reserve") - pl.col("solved")
    name = "the outlook's reserves are those that the slide was solved for"
    return _check(name, years, gap, _ACCOUNT_SIZE, _OVER_A_CENTURY)


def _check(
    name: str, rows: pl.DataFrame, gap: pl.Expr, scale: pl.Expr, tolerance: float = _TO_THE_YEN
) -> Check:
    error = rows.select((gap / scale.clip(lower_bound=1)).abs().nan_max()).item()
    return Check(name, error, tolerance)
