"""Nominal growth and returns, from the real figures that the economy is assumed in."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.frames import YEAR


def nominal(real: pl.Expr) -> pl.Expr:
    """1 + nominal rate = (1 + real rate)(1 + inflation)."""
    return (1 + real) * (1 + pl.col("price_inflation"))


def growth(basis: Basis, years: range) -> pl.DataFrame:
    """`price_growth`, `real_wage_growth` and `wage_growth` in each of `years`, as factors."""
    return _economy(basis, years).select(
        "fiscal_year",
        price_growth=1 + pl.col("price_inflation"),
        real_wage_growth=1 + pl.col("real_wage_growth"),
        wage_growth=pl.coalesce(1 + pl.col("wage_growth"), nominal(pl.col("real_wage_growth"))),
    )


def investment_returns(basis: Basis) -> pl.DataFrame:
    """The nominal rate of return (運用利回り) of the accounts `employees` and `national`.

    A row for each `fiscal_year` from the base year on. The projection does not depend on it.
    """
    timeline = basis.timeline
    return _economy(basis, range(timeline.base_year, timeline.last_year + 1)).select(
        "fiscal_year",
        employees=pl.coalesce("investment_return", nominal(pl.col("real_return")) - 1),
        national=nominal(pl.coalesce("national_real_return", "real_return")) - 1,
    )


def _economy(basis: Basis, years: range) -> pl.DataFrame:
    """The economy beside the actuals. Its last year stands for all later ones."""
    return (
        pl.select(fiscal_year=pl.int_range(years.start, years.stop, dtype=pl.Int32))
        .join_asof(basis.tables["economy"], on=YEAR)
        .join(basis.tables["economy_actuals"], on="fiscal_year", how="left", maintain_order="left")
    )
