"""The value of a scenario key that meets a target."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import polars as pl

from pensiondb.analysis.exploring.figures import headline_figures, key_field
from pensiondb.analysis.exploring.search import Found, search
from pensiondb.analysis.exploring.targets import Target
from pensiondb.analysis.exploring.valuer import Valuer
from pensiondb.analysis.headline import warnings
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.options import refusal
from pensiondb.analysis.result import Analysis, Chart, Figure, Sheet
from pensiondb.model.basis import Basis
from pensiondb.scenario import Scenario, Term, prepare
from pensiondb.scenario.domains import Number, Year, YearOr, spell
from pensiondb.scenario.keys import Form
from pensiondb.units import Text, Unit

LABELS = Labels.beside(__name__)

_DIGITS = 7
"""A solution has about this many, so that it can be typed and names its run."""


@dataclass(frozen=True)
class Solution:
    scenario: Scenario
    """The one to store as a run: the solution, or else the nearest to it."""
    reached: bool
    analysis: Analysis


@dataclass(frozen=True)
class Scale:
    """A key's values as whole numbers, which is what `search` takes."""

    decimals: int
    points: range

    @classmethod
    def of(cls, domain: Number, low: float | None = None, high: float | None = None) -> Self:
        width = domain.high - domain.low
        decimals = 0 if domain.whole else _DIGITS - math.floor(math.log10(width))
        ends = domain.low if low is None else low, domain.high if high is None else high
        first, last = (round(end * 10**decimals) for end in ends)
        return cls(decimals, range(first, last + 1))

    def point(self, value: float) -> int:
        return min(max(round(value * 10.0**self.decimals), self.points[0]), self.points[-1])

    def value(self, point: int) -> float:
        return point / float(10**self.decimals) if self.decimals else point


def solve(
    valuer: Valuer,
    scenario_with: Callable[[dict[str, Any]], Scenario],
    key: Term,
    target: Target,
    between: Sequence[object] | None,
) -> Solution:
    """`scenario_with` gives the user's scenario with further overrides."""
    base = scenario_with({})
    basis = prepare(valuer.dataset, base).basis
    scale = _scale(key, base, basis, between)
    start = scale.point(_own_value(key, base, basis))
    figures: dict[int, float] = {}

    def scenario_at(point: int) -> Scenario:
        return scenario_with({key.name: scale.value(point)})

    def miss(point: int) -> float:
        valuation = valuer(scenario_at(point)).valuation
        figures[point] = target.figure(valuation)
        return target.miss(valuation)

    tolerance = target.tolerance(valuer(scenario_at(start)).valuation)
    found = search(miss, start, scale.points, tolerance, exact=target.exact)
    always_met = not (found.crosses or target.exact) and target.is_met(
        valuer(scenario_at(start)).valuation, tolerance
    )
    point = start if always_met else found.point
    valuation = valuer(scenario_at(point)).valuation
    reached = target.is_met(valuation, tolerance)

    value, aimed_at = scale.value(point), target.reading.field
    setting = f"{key.name}={spell(value)}"
    ends = [scale.value(end) for end in (scale.points[0], scale.points[-1])]
    words = {"key": key.name, "target": target, "setting": setting}
    words |= {"low": spell(ends[0]), "high": spell(ends[1])}
    trials = _trials(key, target, {scale.value(point): figures[point] for point in sorted(figures)})
    level = target.value if math.isfinite(target.value) else None
    analysis = Analysis(
        kind="solution",
        title=LABELS.text("title", scenario=base.name, **words),
        inputs={"for": key.name, "target": str(target), "between": ends},
        figures=[
            *LABELS.figures(reached=reached, setting=setting),
            Figure(replace(key_field(key), name="value"), value),
            Figure(replace(LABELS.fields["target"], unit=aimed_at.unit), level),
            Figure(replace(LABELS.fields["achieved"], unit=aimed_at.unit), _cell(figures[point])),
            *headline_figures(valuation.headline),
        ],
        sheets=[trials],
        charts=[Chart("trials", trials.title, "line", "value", ["figure"], rule=level)],
        notes=[*_caveats(found, reached, words), *warnings(valuation.headline)],
    )
    return Solution(scenario_at(point), reached, analysis)


def _scale(key: Term, scenario: Scenario, basis: Basis, between: Sequence[object] | None) -> Scale:
    domain = Year() if isinstance(key.domain, YearOr) else key.domain
    if not isinstance(domain, Number):
        cause = f"{key.name} is no range of numbers: it takes {domain}. `sweep` tries each."
        raise refusal("for", cause)
    if between is not None:
        try:
            ends = sorted(domain.parse(end) for end in between)
        except ValueError as error:
            raise refusal("between", f"{key.name}: {error}") from None
        if len(ends) != 2 or ends[0] == ends[1]:
            raise refusal("between", "give two different values, a low one and a high one.")
        return Scale.of(domain, *ends)
    timeline = basis.timeline
    if isinstance(key.domain, YearOr):
        last_year = scenario.values["balance_year"] or timeline.balance_year
        return Scale.of(domain, timeline.valuation_year, last_year)
    if isinstance(domain, Year):
        return Scale.of(domain, timeline.valuation_year, timeline.last_year)
    return Scale.of(domain)


def _own_value(key: Term, scenario: Scenario, basis: Basis) -> float:
    """Where the search starts: what the scenario, the law or the dataset has for `key`."""
    timeline = basis.timeline
    if isinstance(given := scenario.values.get(key.name), int | float):
        return given
    if key.form is Form.SHOCK:
        return 0.0
    if key.key.parameter:
        return basis.law.schedule(key.key.parameter).at(key.year or timeline.valuation_year + 1)
    if key.key.forms:
        economy = basis.tables["economy"]
        in_year = economy.filter(fiscal_year=key.year or timeline.last_year)
        return float(
            (in_year if key.form is Form.PATH and len(in_year) else economy)[key.key.name][-1]
        )
    return timeline.valuation_year if isinstance(key.domain, YearOr) else timeline.balance_year


def _cell(figure: float) -> float | None:
    return figure if math.isfinite(figure) else None


def _trials(key: Term, target: Target, figures: dict[float, float]) -> Sheet:
    value = replace(key_field(key), name="value")
    if value.unit is Unit.LABEL:
        value = replace(value, unit=Unit.FACTOR)
    fields = [value, replace(target.reading.field, name="figure")]
    frame = pl.DataFrame({"value": list(figures), "figure": [_cell(f) for f in figures.values()]})
    dtype = pl.Int64 if fields[1].unit is Unit.FISCAL_YEAR else pl.Float64
    return Sheet(
        "trials", LABELS.texts["trials"], fields, frame.cast({"figure": dtype}), detail=True
    )


def _caveats(found: Found, reached: bool, words: dict[str, Any]) -> list[Text]:
    names = ["no_effect"] if found.is_flat else []
    if not reached:
        names.append("jumps_over" if found.crosses else "out_of_reach")
    elif not found.crosses:
        names.append("always_met")
    return [LABELS.text(name, **words) for name in names]
