"""The rate at which a year's pay enters the earnings record (再評価率).

Once on the record, it is revised like a pension.
"""

import math

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.frames import AGE, YEAR
from pensiondb.model.indexation.cohorts import AGES, compound, years_later
from pensiondb.model.indexation.levels import is_wage_indexed
from pensiondb.model.indexation.revisions import is_shielded, published


def revaluation_rate(age: pl.Expr, law: Law) -> pl.Expr:
    """CHT(k, x) = T(k) p(k + 1) p(k + 2) / (RV(k + 1, x + 1) RV(k + 2, x + 2) RV(k + 3, x + 3)).

    T is the take-home ratio, p the growth of prices and RV the revision. The next three revisions
    pass on wage growth that this year's pay already holds, so the law gives it only prices in
    those years. The rate undoes them in advance.
    """
    lags = law.value("indexation.lags")
    waiting = range(1, lags["take_home_pay"] + 1)
    prices = (years_later("price_growth", n - lags["prices"]) for n in waiting[1:])
    revisions = (
        pl.when(is_wage_indexed(age + n, law))
        .then(years_later("wage_revision", n))
        .otherwise(years_later("price_revision", n))
        for n in waiting
    )
    return math.prod(prices, start=pl.col("take_home_ratio")) / math.prod(revisions)


def prior_rate_change(law: Law) -> pl.Expr:
    """The guarantee (従前額保障) values pay at 1994 wages: its rate falls as wages rise."""
    prices = pl.col("price_change")
    shielded = is_shielded(pl.col("wage_change"), prices, law)
    return 1 / pl.when(shielded).then("wage_revision").otherwise(
        prices * pl.col("real_wage_change")
    )


def prior_level(law: Law) -> pl.Expr:
    """The guarantee's own level (従前額改定率), which follows prices at every age."""
    known = law.value("indexation.prior_amount.level")
    since = pl.when(YEAR.gt(known["fiscal_year"])).then("price_revision").otherwise(1.0)
    return since.cum_prod() * float(known["level"])


def pay_revaluation(cohorts: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`cohorts`, with the rate for each of the three records: ordinary, guarantee and floor."""
    law, rounded = basis.law, published(basis)
    yearly = cohorts.gather_every(len(AGES))
    take_home = law.number("indexation.revaluation.opening_take_home_ratio")
    prior_rate = law.number("indexation.prior_amount.opening_rate")
    rates = yearly.select(
        "fiscal_year",
        take_home_ratio=compound(yearly, pl.col("take_home_change"), take_home, rounded),
        prior_rate=prior_level(law) * compound(yearly, prior_rate_change(law), prior_rate, rounded),
        slides_so_far=pl.col("past_slide").cum_prod(),
    )
    adjustment = pl.col("slides_so_far") * pl.col("cohort_adjustment")
    return cohorts.join(rates, on="fiscal_year", maintain_order="left").with_columns(
        pay_revaluation=revaluation_rate(AGE, law) * adjustment,
        prior_pay_revaluation=pl.col("prior_rate") * adjustment,
        floor_pay_revaluation=revaluation_rate(pl.lit(AGES.start), law) * adjustment,
    )
