"""Reserves rolled forward, with half a year's interest on each year's cash flow.

    A(N) = A(N-1) (1 + i) + net (1 + i)^(1/2)

Discounted to the opening date that is a running sum, so no loop is needed. The expressions read
the columns `opening`, `rate` (i), `net` and `outgo` of one account's years, in order.
"""

from collections.abc import Sequence

import polars as pl

from pensiondb.model.frames import YEAR
from pensiondb.model.kinds import Account

_ROUNDING = 1e-9
"""Less than this share of a year's outgo is what floating point leaves of zero."""

_rate = pl.col("rate")


def accumulation() -> pl.Expr:
    """What a yen of the opening reserve has grown to by the year's end."""
    return (1 + _rate).cum_prod()


def mid_year_discount() -> pl.Expr:
    """The value, at the opening date, of a yen of the year's cash flow."""
    return (1 + _rate).sqrt() / accumulation()


def roll_forward(years: pl.DataFrame, by: Sequence[str]) -> pl.DataFrame:
    """`years` with the `reserve` at year end, and the `shortfall` that keeps it at zero or more.

    An account cannot borrow: what it lacks in a year is its shortfall, and is not owed later.
    """
    with_debt = pl.col("opening") + (pl.col("net") * pl.col("discount")).cum_sum()
    lacking = (-pl.col("with_debt")).clip(lower_bound=0).cum_max()
    in_year = pl.col("lacking") - pl.col("lacking").shift(fill_value=0.0)
    return (
        years.lazy()
        .sort(*by, "fiscal_year")
        .with_columns(grown=accumulation().over(by), discount=mid_year_discount().over(by))
        .with_columns(with_debt=with_debt.over(by))
        .with_columns(lacking=lacking.over(by))
        .select(
            *years.columns,
            reserve=_snapped((pl.col("with_debt") + pl.col("lacking")) * pl.col("grown")),
            shortfall=_snapped(in_year.over(by) / pl.col("discount")),
        )
        .collect()
    )


def last_reserve() -> pl.Expr:
    """The reserve that the year opens with."""
    return pl.col("reserve").shift().fill_null(pl.col("opening"))


def investment_income() -> pl.Expr:
    """運用収入: a year's return on last year's reserve, and half a year's on the cash flow."""
    cash_flow = pl.col("net") + pl.col("shortfall")
    return last_reserve() * _rate + cash_flow * ((1 + _rate).sqrt() - 1)


def funding_ratio() -> pl.Expr:
    """積立度合: the reserve that the year opens with, in years of its outgo."""
    return last_reserve() / pl.col("outgo")


def pooling_transfers(years: pl.DataFrame, valuation_year: int) -> pl.DataFrame:
    """The yearly `transfer` to each account, by `path`, when the two are solved as one.

    The pool has one reserve. The National Pension's share of it moves evenly from what it is in
    the valuation year to its share of the last year's outgo, so both end on one funding ratio.
    """
    pool = years.group_by("path", "fiscal_year").agg(
        pl.col("opening", "net", "outgo").sum(), _rate.first()
    )
    national = roll_forward(years.filter(account=Account.NATIONAL), ["path"]).join(
        roll_forward(pool, ["path"]),
        on=["path", "fiscal_year"],
        suffix="_pool",
        maintain_order="left",
    )
    opening_share = (pl.col("reserve") / pl.col("reserve_pool")).fill_nan(0.0).clip(0, 1)
    first = opening_share.filter(YEAR.eq(valuation_year)).first()
    last = (pl.col("outgo") / pl.col("outgo_pool")).last()
    progress = ((YEAR - valuation_year) / (YEAR.max() - 1 - valuation_year)).clip(0, 1)
    share = pl.col("share")
    reserve = share * pl.col("reserve_pool")
    needed = (reserve - reserve.shift() * (1 + _rate)) / (1 + _rate).sqrt()
    transfer = needed - pl.col("net") - share * pl.col("shortfall_pool")
    received = national.with_columns(share=(first + (last - first) * progress).over("path")).select(
        "path",
        "fiscal_year",
        "account",
        transfer=pl.when(valuation_year < YEAR).then(transfer.over("path")).otherwise(0.0),
    )
    given = received.with_columns(
        transfer=0 - pl.col("transfer"), account=pl.lit(Account.EMPLOYEES.value)
    )
    return pl.concat([received, given])


def roll_accounts(years: pl.DataFrame, pooled_after: int | None) -> pl.DataFrame:
    """Both accounts of each `path` rolled forward, apart or as one pool after a given year."""
    keys = ["path", "account"]
    if pooled_after is None:
        return roll_forward(years.with_columns(transfer=0.0), keys)
    pooled = years.join(pooling_transfers(years, pooled_after), on=[*keys, "fiscal_year"])
    return roll_forward(pooled.with_columns(pl.col("net") + pl.col("transfer")), keys)


def _snapped(yen: pl.Expr) -> pl.Expr:
    return pl.when(yen < _ROUNDING * pl.col("outgo")).then(0.0).otherwise(yen)
