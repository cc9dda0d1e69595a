"""The paper's simulated scheme, year by year: old-age pensions only, under the Swedish sheet.

Amounts are at the first year's wage level. A year starts with its balance sheet and any cut, then
contributions and benefits are paid, and what is left of the fund earns a year's return.
"""

from dataclasses import dataclass, replace
from typing import Self

import polars as pl

from pensiondb.analysis.balance import theory
from pensiondb.analysis.balance.theory import EARNINGS, BalanceSheet

ROUNDING = 1e-9
"""A ratio this close to one is one."""


@dataclass(frozen=True)
class Rules:
    initial_reserve: float
    """In years of benefits."""
    investment_return: float
    wage_growth: float
    automatic_balance: bool
    slide: bool
    """The first remedy: rights shrink with the number insured, whatever the balance ratio."""


@dataclass(frozen=True)
class SchemeYear:
    """All of a year that does not depend on the cuts so far. `cells` are by sex and age."""

    fiscal_year: int
    cells: pl.DataFrame
    insured: float
    payroll: float
    contribution_rate: float
    """The pay-as-you-go rate of a stationary population with this year's life table."""
    valuation_rate: float
    """The same with the balance sheet's population growth."""
    turnover_duration: float
    population_growth: float

    @property
    def contributions(self) -> float:
        return self.contribution_rate * self.payroll

    def benefits(self, rights: pl.Series) -> float:
        return float((self.cells["population"] * self.cells["payable"] * rights).sum())

    def accrued(self, rights: pl.Series) -> float:
        return float((self.cells["population"] * self.cells["annuity"] * rights).sum())

    def liability(self, rights: pl.Series) -> float:
        """Equation 4: members' future benefits less their future contributions."""
        to_come = self.cells["population"] * self.cells["future_service"]
        return self.accrued(rights) + float(to_come.sum())

    def sheet(self, rights: pl.Series, reserve: float) -> BalanceSheet:
        liability = self.liability(rights)
        return BalanceSheet(self.contributions, self.turnover_duration, reserve, liability)

    def aged(self, rights: pl.Series) -> pl.Series:
        """Next year's rights a head. The first age of each sex starts with none."""
        earned = rights + self.cells["accrual"]
        return earned.shift(1, fill_value=0.0) * (self.cells["uncut_rights"] > 0)

    def with_population_of(self, other: Self) -> Self:
        return replace(self, cells=self.cells.with_columns(other.cells["population"]))


def scheme_years(cells: pl.DataFrame, accrual_rate: float, growth: float) -> list[SchemeYear]:
    """Value each year on its own life table.

    `cells` is dense and sorted by fiscal_year, sex and age. It has population, survivors, coverage,
    earnings a head, and `payable`: the part of a pension right that is paid at that age.
    `growth` is the second remedy, a rate of population growth for the balance sheet alone.
    """
    life, year = ("fiscal_year", "sex"), "fiscal_year"
    rights = pl.col("uncut_rights")
    still_to_earn = accrual_rate * EARNINGS.sum() - rights
    still_to_pay = pl.col("valuation_rate") * theory.present_value(EARNINGS, growth)
    cells = (
        cells.with_columns(
            accrual=accrual_rate * EARNINGS,
            uncut_rights=accrual_rate * theory.earned_so_far().over(life),
            annuity=theory.present_value(pl.col("payable"), growth).over(life),
        )
        .with_columns(pension=rights * pl.col("payable"))
        .with_columns(valuation_rate=theory.level_rate(growth).over(year))
        .with_columns(future_service=(still_to_earn * pl.col("annuity") - still_to_pay).over(life))
    )
    totals = cells.group_by(year, maintain_order=True).agg(
        insured=(pl.col("population") * pl.col("coverage")).sum(),
        payroll=(pl.col("population") * EARNINGS).sum(),
        contribution_rate=theory.level_rate(0.0),
        valuation_rate=pl.col("valuation_rate").first(),
        turnover_duration=theory.turnover_duration(growth),
    )
    return [
        SchemeYear(cells=part, population_growth=growth, **row)
        for part, row in zip(cells.partition_by(year), totals.to_dicts(), strict=True)
    ]


@dataclass(frozen=True)
class _Outcome:
    """What was done in a year."""

    year: SchemeYear
    sheet: BalanceSheet
    """Before the year's cut."""
    cut: float
    rights: pl.Series
    """After it."""
    due: float
    paid: float

    @classmethod
    def of(cls, year: SchemeYear, rights: pl.Series, reserve: float, rules: Rules) -> Self:
        sheet = year.sheet(rights, reserve)
        short = rules.automatic_balance and sheet.balance_ratio < 1 - ROUNDING
        cut = min(1.0, -sheet.surplus / year.accrued(rights)) if short else 0.0
        rights = rights * (1 - cut)
        due = year.benefits(rights)
        return cls(year, sheet, cut, rights, due, min(due, reserve + year.contributions))

    @property
    def invested(self) -> float:
        return self.sheet.reserve + self.year.contributions - self.paid

    def row(self) -> dict[str, float]:
        uncut = self.year.benefits(self.year.cells["uncut_rights"])
        return {
            "fiscal_year": self.year.fiscal_year,
            "contribution_rate": self.year.contribution_rate,
            "contributions": self.sheet.contributions,
            "benefits": self.paid,
            "turnover_duration": self.sheet.turnover_duration,
            "contribution_asset": self.sheet.contribution_asset,
            "reserve": self.sheet.reserve,
            "liability": self.sheet.liability,
            "surplus": self.sheet.surplus,
            "balance_ratio": self.sheet.balance_ratio,
            "cut": self.cut,
            "unpaid": 1 - self.paid / self.due if self.due else 0.0,
            "benefit_level": self.paid / uncut,
        }


@dataclass(frozen=True)
class Simulation:
    sheets: pl.DataFrame
    gains: pl.DataFrame
    """What moves the surplus from each year's sheet to the next, by cause."""
    returns: pl.DataFrame


def simulate(years: list[SchemeYear], rules: Rules) -> Simulation:
    real_return = (1 + rules.investment_return) / (1 + rules.wage_growth) - 1
    rights = years[0].cells["uncut_rights"]
    now = _Outcome.of(years[0], rights, rules.initial_reserve * years[0].benefits(rights), rules)
    sheets, gains, returns = [now.row()], [], []
    for year in years[1:]:
        slide = min(1.0, year.insured / now.year.insured) if rules.slide else 1.0
        rights = now.year.aged(now.rights) * slide
        then = _Outcome.of(year, rights, now.invested * (1 + real_return), rules)
        key = {"fiscal_year": now.year.fiscal_year}
        sheets.append(then.row())
        gains.append(key | _gains(now, then))
        returns.append(key | _internal_return(now, then, rules))
        now = then
    return Simulation(*(pl.DataFrame(rows) for rows in (sheets, gains, returns)))


def _gains(now: _Outcome, then: _Outcome) -> dict[str, float]:
    """Each cause is measured with those before it already changed, so that they add up."""
    old, new = now.year, then.year
    after_cut = old.liability(now.rights)
    carried = after_cut + old.valuation_rate * old.payroll - now.due
    expected = carried * (1 + old.population_growth)
    aged = old.aged(now.rights)
    on_old_table = old.with_population_of(new).liability(aged)
    on_new_table = new.liability(aged)
    underpaid = (old.valuation_rate - old.contribution_rate) * old.payroll
    rate_rise = new.contribution_rate - old.contribution_rate
    return {
        "investment": then.sheet.reserve - now.invested,
        "contributors": (new.payroll - old.payroll) * old.contribution_rate * old.turnover_duration,
        "rate_change": new.payroll * rate_rise * old.turnover_duration,
        "duration_change": new.contributions * (new.turnover_duration - old.turnover_duration),
        "migration": expected - on_old_table,
        "longevity": on_old_table - on_new_table,
        "assumed_growth": carried - expected - underpaid,
        "slide": on_new_table - then.sheet.liability,
        "balancing": now.sheet.liability - after_cut,
        "unpaid_benefits": now.due - now.paid,
        "total_gain": then.sheet.surplus - now.sheet.surplus,
    }


def _internal_return(now: _Outcome, then: _Outcome, rules: Rules) -> dict[str, float]:
    """Equation 13, nominal: i = (TD ΔC + C ΔTD + F j) / PL."""
    old, new = now.sheet, then.sheet
    liability = now.year.liability(now.rights)
    contributions = new.contributions * (1 + rules.wage_growth)
    parts = {
        "from_scale": old.turnover_duration * (contributions - old.contributions),
        "from_structure": contributions * (new.turnover_duration - old.turnover_duration),
        "from_fund": now.invested * rules.investment_return,
    }
    rates = {name: part / liability for name, part in parts.items()}
    return rates | {"internal_rate_of_return": sum(rates.values())}
