"""What an account lacks, by Thiele's equation in whole years.

    V + PV(contributions) = PV(cost) + PV(the reserve to be left)

V is the reserve at the end of the valuation year, and cost is outgo less the state's subsidy and
other income. Cash flows fall at mid-year and are discounted at the account's own return.
"""

from dataclasses import dataclass
from typing import Self

import polars as pl

from pensiondb.analysis.run_flows import LONG_RUN_YEARS, measures
from pensiondb.errors import ValuationError
from pensiondb.model.financing.reserves import accumulation, mid_year_discount
from pensiondb.model.kinds import Account

_COST = pl.col("outgo") - pl.col("state_subsidy") - pl.col("other_income")


@dataclass(frozen=True)
class Funding:
    reserve: float
    years: pl.DataFrame
    """After the valuation year: contributions, cost, outgo, employees' payroll, and the return."""

    @classmethod
    def of(cls, series: pl.DataFrame, account: Account) -> Self:
        payroll = measures(series, Account.EMPLOYEES).select("fiscal_year", "payroll")
        flows = measures(series, account)
        years = flows.select(
            "fiscal_year", "contributions", "outgo", cost=_COST, rate="investment_return"
        )
        return cls(flows["reserve"][0], years.join(payroll, "fiscal_year").sort("fiscal_year")[1:])

    def present_value(self, flow: str) -> float:
        """Up to the start of the balance year, when its funding ratio is measured."""
        return _discounted(self.years[:-1], flow)

    def closing_reserve(self, funding_ratio: float) -> float:
        """The present value of that many times the balance year's outgo, held at its start."""
        required = funding_ratio * pl.col("outgo") / accumulation().shift()
        return float(self.years.select(required.last()).item())

    def unfunded(self, funding_ratio: float) -> float:
        """Over the finite balance period (有限均衡方式). A surplus is negative."""
        needs = self.present_value("cost") + self.closing_reserve(funding_ratio)
        return needs - self.present_value("contributions") - self.reserve

    @property
    def tail(self) -> tuple[float, float]:
        """The growth of payroll and the return that go on for ever: the last years' means."""
        last = self.years.tail(LONG_RUN_YEARS)
        growth = pl.col("payroll").log().diff().tail(LONG_RUN_YEARS).mean().exp() - 1
        earned = pl.col("rate").log1p().mean().exp() - 1
        return self.years.select(growth).item(), last.select(earned).item()

    def perpetuity(self, flow: str) -> float:
        """The present value for ever, with the balance year's flow growing as payroll does."""
        growth, earned = self.tail
        if growth >= earned:
            raise ValuationError(
                f"There is no level rate in perpetuity: in the long run payroll grows by "
                f"{growth:.2%} a year and the reserve earns {earned:.2%}, so the present values "
                "diverge. Ask for level_rate, which is for the finite period."
            )
        last = self.years.select((pl.col(flow) * mid_year_discount()).last()).item()
        return _discounted(self.years, flow) + float(last) * (1 + growth) / (earned - growth)

    def unfunded_for_ever(self) -> float:
        """In perpetuity (永久均衡方式)."""
        return self.perpetuity("cost") - self.perpetuity("contributions") - self.reserve


def _discounted(years: pl.DataFrame, flow: str) -> float:
    return float(years.select((pl.col(flow) * mid_year_discount()).sum()).item())
