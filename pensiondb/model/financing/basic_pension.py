"""The Basic Pension account (基礎年金勘定): every scheme's basic pensions, shared out by heads."""

from collections.abc import Collection, Mapping, Sequence

import polars as pl

from pensiondb.model.financing.payments import (
    BASIC,
    LEVIED,
    MONTHS,
    OWN,
    OWN_SUBSIDY,
    SPECIAL,
    Track,
    amounts,
    total,
)
from pensiondb.model.kinds import Account, Kind

ALL_TRACKS = tuple(Track)


def calibration(tables: Mapping[str, pl.DataFrame]) -> pl.DataFrame:
    """The `factor` (実績補正) by year, scheme, kind and law. Where there is no row, it is 1."""
    national = pl.lit(Account.NATIONAL.value)
    factors = tables["basic_benefit_factors"]
    schemes = pl.concat([tables["schemes"].select("scheme"), pl.select(scheme=national)])
    new_law = factors.unpivot(
        list(Kind), index="fiscal_year", variable_name="kind", value_name="factor"
    ).join(schemes, how="cross")
    old_law = pl.concat(
        [
            factors.select("fiscal_year", factor="national_old_law", scheme=national),
            tables["scheme_old_law_factors"],
        ],
        how="diagonal",
    ).join(pl.DataFrame({"kind": [kind.value for kind in Kind]}), how="cross")
    return pl.concat(
        [new_law.with_columns(old_law=False), old_law.with_columns(old_law=True)], how="diagonal"
    )


def levy_share() -> pl.Expr:
    """A scheme's share of the levy: its heads (拠出金算定対象者) over all schemes' that year."""
    return pl.col("levy_heads") / pl.col("levy_heads").sum().over("fiscal_year")


def apportion(paid: pl.LazyFrame, shares: pl.DataFrame, by: Sequence[str]) -> pl.LazyFrame:
    """Payments by `scheme` and `by`, with the levied pensions moved to the schemes that fund them.

    `shares` has each scheme's `levy_share` by year.
    """
    levies = (
        paid.group_by(by)
        .agg(pl.col(*LEVIED).sum())
        .join(shares.lazy().select("scheme", "fiscal_year", "levy_share"), on="fiscal_year")
        .with_columns(pl.col(*LEVIED) * pl.col("levy_share"))
    )
    rebooked = pl.concat([paid.drop(*LEVIED), levies], how="diagonal")
    return rebooked.group_by("scheme", *by).agg(amounts().sum())


def basic_levy(tracks: Collection[Track] = ALL_TRACKS) -> pl.Expr:
    """基礎年金拠出金 of apportioned payments. The special subsidy passes through the National's."""
    return total(BASIC, tracks)


def own_benefits(tracks: Collection[Track] = ALL_TRACKS) -> pl.Expr:
    """独自給付."""
    return total(OWN, tracks)


def state_subsidy(tracks: Collection[Track] = ALL_TRACKS) -> pl.Expr:
    """国庫負担 of apportioned payments: a share of the levy, and all that the state funds alone."""
    return pl.col("subsidy_share") * total(LEVIED, tracks) + total(SPECIAL | OWN_SUBSIDY, tracks)


def levy_unit_price() -> pl.Expr:
    """拠出金単価: the levied pensions of all schemes, a head and a month."""
    return total(LEVIED) / pl.col("levy_heads") / MONTHS


def spouses_reserve_share() -> pl.Expr:
    """A scheme's share of what is released from the spouses' reserve (妻積).

    Half goes to all schemes by heads, and half to the employees' schemes by heads.
    """
    employees = pl.when(pl.col("scheme") != Account.NATIONAL).then("levy_heads").otherwise(0.0)
    return (levy_share() + employees / employees.sum().over("fiscal_year")) / 2
