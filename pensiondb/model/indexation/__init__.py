"""Indexation (年金額の改定): how pensions, past pay and the premium follow wages and prices.

Nothing here knows of any slide after the base year: financing applies those.
"""

from dataclasses import dataclass

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.frames import YEAR
from pensiondb.model.indexation.amounts import basic_amounts, employee_amounts
from pensiondb.model.indexation.cohorts import by_cohort
from pensiondb.model.indexation.economy import investment_returns
from pensiondb.model.indexation.levels import pension_levels
from pensiondb.model.indexation.revaluation import pay_revaluation
from pensiondb.model.indexation.revisions import yearly_revisions
from pensiondb.model.results import Check

__all__ = ["Indexation", "investment_returns", "project_indexation"]


@dataclass(frozen=True)
class Indexation:
    """Dense frames from the base year to the last, sorted by `fiscal_year` and `age` (0 to 115).

    Growth and revisions are factors, 1.008 for 0.8%. Ages are at year end.
    """

    yearly: pl.DataFrame
    """By `fiscal_year`.

    - `price_growth`, `wage_growth`: nominal, over the year before.
    - `price_index`, `wage_index`: 1 in the base year.
    - `wage_revision`, `price_revision`: the revision up to age 67, and after it.
    - `amount_index`: what a fixed amount is multiplied by at award (改定率).
    - `wage_lead`: how far wage revisions have outrun price revisions since the first.
    - `premium_revision_rate`: what the National Pension's premium is multiplied by (保険料改定率).
    - `wage_deflator`: turns nominal yen into yen of the valuation year.
    """

    by_age: pl.DataFrame
    """By `fiscal_year` and `age`.

    - `revision`: the wage or the price revision, whichever the age has.
    - `basic_revision`: that of a basic pension, with the floor.
    - `earnings_revision`: that of an earnings-related pension, with the floor and the
      prior-amount guarantee.
    - `pay_revaluation`: the rate at which this year's pay enters the record (再評価率).
    - `prior_pay_revaluation`, `floor_pay_revaluation`: the same for the record of the prior-amount
      guarantee, which then follows prices, and for that of the floor, which follows wages.
    - `earnings_level`, `flat_level`: the level of this age's earnings-related pensions and fixed
      amounts over the wage-indexed level, without the floor.
    - `cohort_adjustment`: the part of `earnings_level` that is owed to the year of birth alone.
    """

    basic_amounts: pl.DataFrame
    """By `fiscal_year` and `age`, the National Pension's amounts in yen a year.

    `full_pension` (for 40 years), `child_supplement`, `later_child_supplement`.
    """

    employee_amounts: pl.DataFrame
    """By `fiscal_year` and `age`, the Employees' Pension's amounts at award in yen a year.

    `full_pension`, `flat_unit` (for a year of service), `spouse_supplement`, `child_supplement`,
    `later_child_supplement`, `spouse_special_addition`, `transfer_addition` (by the spouse's age),
    `disability_minimum`, `widow_addition`, `transitional_widow_addition` (by the widow's age).
    """

    checks: tuple[Check, ...]


_YEARLY = (
    "price_growth",
    "wage_growth",
    "price_index",
    "wage_index",
    "wage_revision",
    "price_revision",
    "amount_index",
    "wage_lead",
    "premium_revision_rate",
    "wage_deflator",
)
_BY_AGE = (
    "revision",
    "basic_revision",
    "earnings_revision",
    "pay_revaluation",
    "prior_pay_revaluation",
    "floor_pay_revaluation",
    "earnings_level",
    "flat_level",
    "cohort_adjustment",
)


def project_indexation(basis: Basis) -> Indexation:
    timeline = basis.timeline
    reported = YEAR.is_between(timeline.base_year, timeline.last_year)
    yearly = yearly_revisions(basis)
    cohorts = pay_revaluation(pension_levels(by_cohort(yearly), basis), basis).filter(reported)
    by_age = cohorts.select("fiscal_year", "age", *_BY_AGE)
    return Indexation(
        yearly=yearly.filter(reported).select("fiscal_year", *_YEARLY),
        by_age=by_age,
        basic_amounts=basic_amounts(cohorts, basis),
        employee_amounts=employee_amounts(cohorts, basis.law),
        checks=(_factors_are_positive(by_age), _revisions_lie_between_prices_and_wages(cohorts)),
    )


def _factors_are_positive(by_age: pl.DataFrame) -> Check:
    factors = pl.col(_BY_AGE)
    sound = pl.all_horizontal((factors.is_finite() & (factors > 0)).fill_null(False))
    return Check("indexation factors are positive", by_age.select((~sound).mean()).item())


def _revisions_lie_between_prices_and_wages(cohorts: pl.DataFrame) -> Check:
    revisions = pl.col("basic_revision", "earnings_revision")
    excess = revisions - revisions.clip(pl.col("price_revision"), pl.col("wage_revision"))
    worst = cohorts.select(pl.max_horizontal(excess.abs()).max()).item()
    return Check("pensions are revised by between prices and wages", worst)
