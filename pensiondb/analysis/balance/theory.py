"""The formulas of the appendix of Ono's paper, in yearly steps with payments at the year's start.

They read a frame in order of age, with `survivors` l(x) and, for each person alive at that age,
`earnings` A(x) W(x) and `pension` R(x) k (1+φ)^-(x-r). Amounts are at one year's wage level, so
every rate of interest here is a rate above the growth of wages.
"""

from dataclasses import dataclass

import polars as pl

EARNINGS = pl.col("earnings")
PENSION = pl.col("pension")


@dataclass(frozen=True)
class BalanceSheet:
    """The Swedish balance sheet of a pay-as-you-go scheme."""

    contributions: float
    turnover_duration: float
    reserve: float
    liability: float

    @property
    def contribution_asset(self) -> float:
        """C x TD (保険料資産): the liability that these contributions can carry for ever."""
        return self.contributions * self.turnover_duration

    @property
    def surplus(self) -> float:
        """C x TD + F - PL, equation 11."""
        return self.contribution_asset + self.reserve - self.liability

    @property
    def balance_ratio(self) -> float:
        """(C x TD + F) / PL (貸借比率)."""
        return (self.contribution_asset + self.reserve) / self.liability


def stable_population(rate: float) -> pl.Expr:
    """l(x) (1+rate)^-x, x from the first age.

    It is both the shape of a population whose births grow at `rate`, and the value at entry of
    one yen paid at age x if alive, at that rate of interest.
    """
    return pl.col("survivors") * (1 + rate) ** (pl.col("age").min() - pl.col("age"))


def level_rate(rate: float) -> pl.Expr:
    """Equation 7: the pay-as-you-go rate if `rate` is population growth, the funded if interest."""
    people = stable_population(rate)
    return (people * PENSION).sum() / (people * EARNINGS).sum()


def mean_age(amount: pl.Expr, growth: float) -> pl.Expr:
    """Equations 1 and 2: the mean age at which `amount` is paid in a stable population."""
    paid = stable_population(growth) * amount
    return (pl.col("age") * paid).sum() / paid.sum()


def turnover_duration(growth: float) -> pl.Expr:
    """Equation 3 (平均回収期間): the years from the mean contribution to the mean pension."""
    return mean_age(PENSION, growth) - mean_age(EARNINGS, growth)


def present_value(amount: pl.Expr, rate: float) -> pl.Expr:
    """The value to a person of age x of `amount` at x and at every later age survived to."""
    weight = stable_population(rate)
    return pl.when(weight > 0).then((weight * amount).cum_sum(reverse=True) / weight).otherwise(0.0)


def earned_so_far() -> pl.Expr:
    """Earnings at the ages before x."""
    return EARNINGS.cum_sum() - EARNINGS
