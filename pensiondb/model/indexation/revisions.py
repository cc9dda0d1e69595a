"""The yearly revisions (改定率), and the indexes that are the same at every age."""

import math
from dataclasses import replace

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.frames import YEAR
from pensiondb.model.indexation.cohorts import Rounding, compound
from pensiondb.model.indexation.economy import growth


def first_year_needed(law: Law) -> int:
    """The earliest year of the economy that a revision looks back to."""
    return law.integer("indexation.first_revision") - int(
        max(law.value("indexation.lags")["real_wages"])
    )


def published(basis: Basis, figure: str = "index") -> Rounding:
    return Rounding(basis.timeline.valuation_year, basis.law.value("indexation.digits")[figure])


def price_change(law: Law) -> pl.Expr:
    """P(k) = the growth of prices in the calendar year k - 1 (物価変動率)."""
    return pl.col("price_growth").shift(law.value("indexation.lags")["prices"])


def real_wage_change(law: Law) -> pl.Expr:
    """G(k) = the geometric mean of real wage growth in k - 4 to k - 2 (実質賃金変動率)."""
    lags = law.value("indexation.lags")["real_wages"]
    product = math.prod((pl.col("real_wage_growth").shift(lag) for lag in lags), start=pl.lit(1.0))
    announced = law.value("indexation.published_real_wage_factor")
    return YEAR.replace_strict(
        {int(year): factor for year, factor in announced.items()},
        default=product ** (1 / len(lags)),
    )


def take_home_change(law: Law) -> pl.Expr:
    """D(k) = (0.91 - c(k - 3) / 2) / (0.91 - c(k - 4) / 2) (可処分所得割合変化率).

    c is the contribution rate, of which the employee pays half.
    """
    rate = law.schedule("employees.contribution_rate")
    year = YEAR - law.value("indexation.lags")["take_home_pay"]
    share = law.number("indexation.take_home_share")
    return (share - rate.of(year) / 2) / (share - rate.of(year - 1) / 2)


def is_shielded(wages: pl.Expr, prices: pl.Expr, law: Law) -> pl.Expr:
    """Whether the old rule kept a fall in wages, beyond any in prices, from reaching pensions."""
    old_rule = YEAR.lt(law.integer("indexation.falling_wages_count_from"))
    return old_rule & (wages < prices.clip(upper_bound=1))


def wage_revision(wages: pl.Expr, prices: pl.Expr, law: Law) -> pl.Expr:
    """The revision up to age 67: W(k), the change in take-home wages; if shielded, min(P(k), 1)."""
    shielded = is_shielded(wages, prices, law)
    return pl.when(shielded).then(prices.clip(upper_bound=1)).otherwise(wages)


def price_revision(wages: pl.Expr, prices: pl.Expr, law: Law) -> pl.Expr:
    """The revision after age 67: P(k), but never more than the younger get."""
    return pl.min_horizontal(prices, wage_revision(wages, prices, law))


def for_amounts(with_wages: pl.Expr, prices_only: pl.Expr, law: Law) -> pl.Expr:
    """Fixed amounts began to follow wages later than earnings-related pensions did."""
    follows_wages = YEAR.ge(law.integer("indexation.amounts_follow_wages_from"))
    return pl.when(follows_wages).then(with_wages).otherwise(prices_only)


def slide_to_base_year(basis: Basis) -> pl.Expr:
    """The slide applied in each year up to the base year, which the base amounts already hold."""
    applied = basis.tables["applied_slide"].filter(YEAR.le(basis.timeline.base_year))
    return YEAR.replace_strict(applied["fiscal_year"], applied["factor"], default=1.0)


def yearly_revisions(basis: Basis) -> pl.DataFrame:
    """A row a year, from the first revision to as far past the last year as revaluation looks."""
    law, timeline, rounded = basis.law, basis.timeline, published(basis)
    end = timeline.last_year + law.value("indexation.lags")["take_home_pay"]
    prices, wages = pl.col("price_change"), pl.col("wage_change")
    yearly = (
        growth(basis, range(first_year_needed(law), end + 1))
        .with_columns(
            exact_real_wage_change=real_wage_change(law),
            exact_price_change=price_change(law),
            take_home_change=rounded(take_home_change(law)),
        )
        .filter(YEAR.ge(law.integer("indexation.first_revision")))
        .with_columns(
            price_change=rounded(pl.col("exact_price_change")),
            real_wage_change=rounded(pl.col("exact_real_wage_change")),
        )
        # W(k) = P(k) G(k) D(k) (名目手取り賃金変動率)
        .with_columns(
            wage_change=rounded(prices * pl.col("real_wage_change") * pl.col("take_home_change"))
        )
        .with_columns(
            wage_revision=wage_revision(wages, prices, law),
            price_revision=price_revision(wages, prices, law),
            amount_revision=for_amounts(wage_revision(wages, prices, law), prices, law),
            past_slide=slide_to_base_year(basis),
        )
    )
    return _with_indexes(yearly, basis)


def premium_revision_rate(yearly: pl.DataFrame, basis: Basis) -> pl.Series:
    """rate(k) = rate(k - 1) P(k - 1) G(k - 1) (保険料改定率): gross wages, a year later.

    So it is published a year further ahead than the revision of pensions.
    """
    law, rounded = basis.law, replace(published(basis), last_year=basis.timeline.valuation_year + 1)
    real_wages = for_amounts(pl.col("exact_real_wage_change"), pl.lit(1.0), law).shift(1)
    change = rounded(pl.col("exact_price_change").shift(1) * rounded(real_wages))
    return compound(yearly, change.fill_null(1), 1.0, rounded)


def _with_indexes(yearly: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    timeline, rounded = basis.timeline, published(basis)

    def since_base_year(column: str) -> pl.Expr:
        return pl.when(YEAR.gt(timeline.base_year)).then(column).otherwise(1.0)

    premium = premium_revision_rate(yearly, basis)
    return yearly.with_columns(
        price_index=since_base_year("price_growth").cum_prod(),
        wage_index=compound(yearly, since_base_year("wage_growth"), 1.0, rounded),
        amount_index=compound(
            yearly, pl.col("amount_revision") * pl.col("past_slide"), 1.0, rounded
        ),
        wage_lead=(pl.col("wage_revision") / pl.col("price_revision")).cum_prod(),
        premium_revision_rate=premium,
        wage_deflator=premium / premium.filter(yearly["fiscal_year"] == timeline.valuation_year),
    )
