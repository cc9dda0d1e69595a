"""A projection laid out for financing under given rules. Nothing here depends on returns."""

from dataclasses import dataclass
from typing import Self

import polars as pl

from pensiondb.errors import InputError
from pensiondb.model.basis import BalanceRules, Basis
from pensiondb.model.coverage.slide import slide_rate
from pensiondb.model.financing.budget import budget
from pensiondb.model.financing.payments import amounts, instalments
from pensiondb.model.financing.slide import running_levels
from pensiondb.model.frames import YEAR
from pensiondb.model.kinds import Account
from pensiondb.model.results import Projection


def account_of_scheme() -> pl.Expr:
    """Every scheme but the National Pension belongs to the Employees' account."""
    national = pl.col("scheme") == Account.NATIONAL
    return pl.when(national).then("scheme").otherwise(pl.lit(Account.EMPLOYEES.value))


@dataclass(frozen=True)
class Books:
    projection: Projection
    basis: Basis
    rules: BalanceRules
    years: range
    """From the year after the opening reserves to the last of the balance period."""
    budget: pl.DataFrame
    """By scheme and year: see `budget.budget`."""
    slide_rates: pl.DataFrame
    levels: pl.DataFrame
    """By cohort and year: see `slide.running_levels`."""
    due: pl.DataFrame
    """Instalments before the slide, by age, with each account in place of its schemes."""

    @classmethod
    def open(cls, projection: Projection, basis: Basis, rules: BalanceRules) -> Self:
        frames, years = projection.frames, _balance_period(basis, rules)
        in_period = YEAR.is_between(years[0], years[-1])
        longevity = basis.law.schedule("slide.longevity_term").of(YEAR)
        slide_rates = frames["slide_basis"].select("fiscal_year", slide_rate=slide_rate(longevity))
        by_account = (
            frames["pensions"]
            .group_by(account_of_scheme(), "fiscal_year", "age")
            .agg(amounts().sum())
        )
        due = instalments(by_account.lazy(), frames["revisions"], basis.law)
        return cls(
            projection,
            basis,
            rules,
            years,
            budget(frames, basis).filter(in_period),
            slide_rates,
            running_levels(frames["revisions"], slide_rates, basis, rules),
            due.filter(in_period).collect(),
        )

    @property
    def opening_reserves(self) -> pl.DataFrame:
        tables = self.basis.tables
        reserves = {
            Account.NATIONAL.value: tables["opening_position"]["national_reserve"].item(),
            Account.EMPLOYEES.value: tables["scheme_accounts"]["reserve"].sum(),
        }
        return pl.DataFrame({"account": list(reserves), "opening": list(reserves.values())})

    @property
    def new_award_levels(self) -> pl.DataFrame:
        """Each slide's level for a new pension if it never ends, as a share of today's."""
        youngest = self.levels.filter(
            pl.col("cohort") == pl.col("cohort").max(),
            YEAR.is_between(self.basis.timeline.valuation_year, self.years[-1]),
        )
        slides = pl.col("basic", "earnings")
        return youngest.select("fiscal_year", slides / slides.first())


def _balance_period(basis: Basis, rules: BalanceRules) -> range:
    timeline = basis.timeline
    opening_year = basis.tables["opening_position"]["fiscal_year"].item()
    if not timeline.base_year <= opening_year < timeline.valuation_year:
        cause = (
            f"the reserves are of {opening_year}, but must be of a year from "
            f"{timeline.base_year} to {timeline.valuation_year - 1}."
        )
        raise InputError.at("opening_position", cause)
    last, earliest = rules.balance_year or timeline.balance_year, timeline.valuation_year + 2
    if not earliest <= last <= timeline.last_year:
        cause = f"{last} is out of range: this dataset allows {earliest} to {timeline.last_year}."
        raise InputError.at("balance_year", cause)
    return range(opening_year + 1, last + 1)
