"""One person's funded pension, period by period, in units of a period's income.

A balance earns its return on the way from one period to the next. The period's contribution is
then paid in, or its pension paid out, and the balance is struck.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True)
class Plan:
    working: int
    retired: int
    expected_return: float
    replacement: float
    margin: float = 0.0

    def accumulation(self, periods: int) -> float:
        """s(k) = 1 + (1+r) + ... + (1+r)^(k-1): what k payments of one have grown to."""
        return sum((1 + self.expected_return) ** k for k in range(periods))

    def annuity(self, periods: int) -> float:
        """a(k) = (1+r)^-1 + ... + (1+r)^-k: what the next k payments of one are worth."""
        return sum((1 + self.expected_return) ** -k for k in range(1, periods + 1))

    @cached_property
    def minimum_rate(self) -> float:
        """x a(n) / s(m): the paper's formula A, in a form that also holds at r = 0."""
        return self.replacement * self.annuity(self.retired) / self.accumulation(self.working)

    @property
    def rate(self) -> float:
        return self.minimum_rate * (1 + self.margin)

    @property
    def survivable_fall(self) -> float:
        """y (1+r) / (1+y): the largest fall in one period's return that leaves no cohort short."""
        return self.margin * (1 + self.expected_return) / (1 + self.margin)

    @property
    def cash_flows(self) -> list[float]:
        return [self.rate] * self.working + [-self.replacement] * self.retired

    def minimum_balances(self) -> list[float]:
        """The balance at each age under the minimum rate. The last is zero."""
        saved = [self.minimum_rate * self.accumulation(k + 1) for k in range(self.working)]
        to_draw = [self.replacement * self.annuity(k) for k in reversed(range(self.retired))]
        return saved + to_draw

    def balances(self) -> list[float]:
        """The balance at each age with the margin, which is never drawn and goes on growing."""
        minimum = self.minimum_balances()
        saved = minimum[: self.working]
        kept = [saved[-1] * (1 + self.expected_return) ** (k + 1) for k in range(self.retired)]
        return [b + self.margin * extra for b, extra in zip(minimum, saved + kept, strict=True)]

    def required_balances(self) -> list[float]:
        """What each age must hold for its pension, given that the margin will still be paid."""
        to_come = [self.annuity(k) for k in reversed(range(self.working))] + [0.0] * self.retired
        extra = self.margin * self.minimum_rate
        return [b - extra * a for b, a in zip(self.minimum_balances(), to_come, strict=True)]

    def balances_along(self, returns: Sequence[float]) -> list[list[float]]:
        """Balances by age after each of `returns`, with contributions and pensions as planned."""
        balances, flows, path = self.balances(), self.cash_flows, []
        for earned in returns:
            brought = [0.0, *balances[:-1]]
            balances = [b * (1 + earned) + flow for b, flow in zip(brought, flows, strict=True)]
            path.append(balances)
        return path

    def polish_pensions_along(self, returns: Sequence[float]) -> list[list[float]]:
        """Pensions by retired age after each of `returns`, under Poland's rule.

        Each pension is the balance over the periods left to live, so no shortfall can arise. It
        follows that a pension in payment is revised by the return earned.
        """
        first = self.balances()[self.working - 1] / self.retired
        pensions = [first * (1 + self.expected_return) ** (k + 1) for k in range(self.retired)]
        earlier = [self.balances(), *self.balances_along(returns)]
        path = []
        for earned, balances in zip(returns, earlier, strict=False):
            retiring = balances[self.working - 1] / self.retired
            pensions = [pension * (1 + earned) for pension in (retiring, *pensions[:-1])]
            path.append(pensions)
        return path
