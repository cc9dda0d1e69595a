"""What benefits cost without the slide: the measures of Muto's lecture, and of other actuaries."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Any

import polars as pl

from pensiondb.analysis.exploring.figures import headline_figures
from pensiondb.analysis.exploring.funding import Funding
from pensiondb.analysis.exploring.search import search
from pensiondb.analysis.exploring.solve import Scale, Solution
from pensiondb.analysis.exploring.valuer import Valuer
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.result import Analysis, Chart
from pensiondb.analysis.run_flows import measures
from pensiondb.errors import InputError
from pensiondb.model.basis import Basis
from pensiondb.model.kinds import Account
from pensiondb.scenario import Scenario, catalogue, prepare, term
from pensiondb.scenario.domains import Number
from pensiondb.scenario.resolve import slide_ends

LABELS = Labels.beside(__name__)

_RATE, _PREMIUM, _RATIO = "contribution_rate", "national_premium", "target_funding_ratio"
_TOLERANCE = 1e-7
"""The surplus that may be left, as a share of the present value of outgo."""
_DECIMALS = 10


class Measure(StrEnum):
    LEVEL_RATE = "level_rate"
    PERPETUAL_RATE = "perpetual_rate"
    STEPPED_RATE = "stepped_rate"
    PAY_AS_YOU_GO_RATE = "pay_as_you_go_rate"
    ACTUARIAL_BALANCE = "actuarial_balance"


@dataclass(frozen=True)
class Costing:
    """One measure of one scenario."""

    valuer: Valuer
    scenario: Scenario
    measure: Measure
    step: float | None = None

    def solve(self) -> Solution:
        if self.measure is Measure.PAY_AS_YOU_GO_RATE:
            return self._pay_as_you_go()
        if self.measure is Measure.ACTUARIAL_BALANCE:
            return self._actuarial_balance()
        self._refuse_what_is_replaced()
        return self._balancing_rates()

    @cached_property
    def _unslid(self) -> Scenario:
        """With no slide, but for one whose end is fixed. Each account then stands alone."""
        values = self.scenario.values
        ends = zip(("basic_slide_ends", "earnings_slide_ends"), slide_ends(values), strict=True)
        wanted = {name: "none" if end == "solve" else end for name, end in ends}
        wanted |= {n: catalogue()[n].default for n in ("aligned_slide", "stop_at_floor", _RATIO)}
        return self.scenario.override({n: v for n, v in wanted.items() if v != values[n]})

    @cached_property
    def _basis(self) -> Basis:
        return prepare(self.valuer.dataset, self.scenario).basis

    @property
    def _years(self) -> range:
        timeline = self._basis.timeline
        last = self.scenario.values["balance_year"] or timeline.balance_year
        return range(timeline.valuation_year + 1, last + 1)

    def _series(self, scenario: Scenario) -> pl.DataFrame:
        return self.valuer(scenario).valuation.series

    def _refuse_what_is_replaced(self) -> None:
        values = self.scenario.values
        idle = [name for name in values if term(name).key.name in (_RATE, _PREMIUM)]
        if self.measure is Measure.PERPETUAL_RATE and values[_RATIO] != catalogue()[_RATIO].default:
            idle.append(_RATIO)
        if idle:
            cause = f"{self.measure} would leave it without effect."
            raise InputError(*(self.scenario.problem(name, cause) for name in idle))

    def _balancing_rates(self) -> Solution:
        """The Employees' rate first, since it moves benefits; then the National premium."""
        today = self._in_law(_RATE, self._years[0] - 1)

        def rise(rate: float) -> dict[int, float]:
            return _progress(self._years, abs(rate - today), self.step)

        def with_rate(rate: float) -> Scenario:
            return self._phased(self._unslid, _RATE, rate, rise(rate))

        reach = self.step * len(self._years) if self.step else 1.0
        rate, rate_found = self._balance(Account.EMPLOYEES, _RATE, with_rate, reach)

        def with_premium(premium: float) -> Scenario:
            return self._phased(with_rate(rate), _PREMIUM, premium, rise(rate))

        premium, premium_found = self._balance(Account.NATIONAL, _PREMIUM, with_premium)
        scenario = replace(with_premium(premium), name=f"{self.scenario.name}+{self.measure}")
        figures: dict[str, Any] = {_RATE: rate, _PREMIUM: premium}
        if self.step:
            figures |= {"step": self.step, "final_rate_from": max(rise(rate))}
        if self.measure is Measure.PERPETUAL_RATE:
            growth, earned = Funding.of(self._series(scenario), Account.EMPLOYEES).tail
            figures |= {"tail_growth": growth, "tail_return": earned}
        return self._solution(scenario, figures, rate_found and premium_found)

    def _balance(
        self,
        account: Account,
        key: str,
        scenario_at: Callable[[float], Scenario],
        reach: float = 1e9,
    ) -> tuple[float, bool]:
        """The value of `key`, within `reach` of today's, that leaves `account` nothing unfunded."""
        domain, today = catalogue()[key].domain, self._in_law(key, self._years[0] - 1)
        assert isinstance(domain, Number)
        scale = Scale.of(domain, max(today - reach, domain.low), min(today + reach, domain.high))

        def position(point: int) -> tuple[float, float, float]:
            funding = Funding.of(self._series(scenario_at(scale.value(point))), account)
            if self.measure is Measure.PERPETUAL_RATE:
                unfunded, value = funding.unfunded_for_ever(), funding.perpetuity
            else:
                unfunded, value = funding.unfunded(self._funding_ratio), funding.present_value
            return unfunded, value("contributions"), value("outgo")

        unfunded, contributions, outgo = position(start := scale.point(today))
        found = search(
            lambda point: -position(point)[0] / outgo,
            start,
            scale.points,
            _TOLERANCE,
            guess=scale.point(today * (1 + unfunded / contributions)) if contributions else None,
        )
        return scale.value(found.point), found.crosses

    @property
    def _funding_ratio(self) -> float:
        return float(self.scenario.values[_RATIO])

    def _in_law(self, key: str, year: int) -> float:
        return self._basis.law.schedule(str(catalogue()[key].parameter)).at(year)

    def _phased(
        self, scenario: Scenario, key: str, final: float, progress: Mapping[int, float]
    ) -> Scenario:
        """`key` moving from today's value to `final`. The law as it is needs no new projection."""
        if key == _RATE and all(self._in_law(key, year) == final for year in self._years):
            return scenario
        today = self._in_law(key, self._years[0] - 1)
        return scenario.override(
            {
                f"{key}.from.{year}": round(today + (final - today) * share, _DECIMALS)
                for year, share in progress.items()
            }
        )

    def _pay_as_you_go(self) -> Solution:
        with_slide = _yearly(self._series(self.scenario)).select(
            "fiscal_year", pl.col("^pay_as_you_go.*$").name.suffix("_with_slide")
        )
        yearly = _yearly(self._series(self._unslid)).join(with_slide, on="fiscal_year")
        rate = yearly.sort("fiscal_year")["pay_as_you_go_rate"]
        peak = yearly.sort("pay_as_you_go_rate").row(-1, named=True)
        figures = {
            "first_rate": rate[0],
            "highest_rate": peak["pay_as_you_go_rate"],
            "highest_in": peak["fiscal_year"],
            "last_rate": rate[-1],
        }
        return self._solution(self._unslid, figures, yearly=yearly.sort("fiscal_year"))

    def _actuarial_balance(self) -> Solution:
        def balance(scenario: Scenario, account: Account) -> float:
            funding = Funding.of(self._series(scenario), account)
            return -funding.unfunded(self._funding_ratio) / funding.present_value("payroll")

        funding = Funding.of(self._series(self._unslid), Account.EMPLOYEES)
        figures = {
            "actuarial_balance": balance(self._unslid, Account.EMPLOYEES),
            "actuarial_balance_with_slide": balance(self.scenario, Account.EMPLOYEES),
            "national_actuarial_balance": balance(self._unslid, Account.NATIONAL),
            "opening_reserve": funding.reserve,
            "pv_contributions": funding.present_value("contributions"),
            "pv_cost": funding.present_value("cost"),
            "pv_closing_reserve": funding.closing_reserve(self._funding_ratio),
            "pv_payroll": funding.present_value("payroll"),
        }
        return self._solution(self._unslid, figures)

    def _solution(
        self,
        scenario: Scenario,
        figures: Mapping[str, Any],
        reached: bool = True,
        yearly: pl.DataFrame | None = None,
    ) -> Solution:
        valuation = self.valuer(scenario).valuation
        sheet = LABELS.sheet("rates", _yearly(valuation.series) if yearly is None else yearly)
        rates = [name for name in sheet.frame.columns if "_rate" in name]
        solved = {"reached": reached} if _RATE in figures else {}
        notes = [f"{self.measure}_note", "slide_note", *([] if reached else ["out_of_reach"])]
        analysis = Analysis(
            kind=self.measure.value,
            title=LABELS.text(self.measure, scenario=self.scenario.name),
            inputs={"scenario": dict(self.scenario.values), "step": self.step},
            figures=[*LABELS.figures(**solved, **figures), *headline_figures(valuation.headline)],
            sheets=[sheet],
            charts=[Chart(sheet.name, sheet.title, "line", "fiscal_year", rates)],
            notes=[LABELS.texts[name] for name in notes],
        )
        return Solution(scenario, reached, analysis)


def _progress(years: range, distance: float, step: float | None) -> dict[int, float]:
    """By year, until it is all, the share of `distance` that yearly steps have covered."""
    shares = {}
    for count, year in enumerate(years, start=1):
        arrived = step is None or round(count * step, _DECIMALS) >= round(distance, _DECIMALS)
        shares[year] = 1.0 if step is None or arrived else count * step / distance
        if arrived:
            break
    return shares


def _yearly(series: pl.DataFrame) -> pl.DataFrame:
    """What is charged, and what would meet each year's cost with no reserve (賦課保険料率)."""
    employees = Funding.of(series, Account.EMPLOYEES).years.select(
        "fiscal_year", pay_as_you_go_rate=pl.col("cost") / pl.col("payroll")
    )
    national = Funding.of(series, Account.NATIONAL).years.select(
        "fiscal_year", needed=pl.col("cost") / pl.col("contributions").replace(0, None)
    )
    premium = pl.col(_PREMIUM) / pl.col("wage_index")
    return (
        measures(series, Account.SYSTEM)
        .join(employees, on="fiscal_year")
        .join(national, on="fiscal_year")
        .sort("fiscal_year")
        .select(
            "fiscal_year",
            "pay_as_you_go_rate",
            charged_rate=_RATE,
            pay_as_you_go_premium=premium * pl.col("needed"),
            charged_premium=premium,
        )
    )
