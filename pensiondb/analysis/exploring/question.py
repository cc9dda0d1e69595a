"""What `solve` is asked: a key and a target, or one of the actuarial measures."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, Self

from pensiondb.analysis.exploring.actuarial import Costing, Measure
from pensiondb.analysis.exploring.solve import Solution, solve
from pensiondb.analysis.exploring.targets import Target
from pensiondb.analysis.exploring.valuer import Valuer
from pensiondb.analysis.options import refusal
from pensiondb.scenario import Scenario, catalogue, term
from pensiondb.scenario.domains import Number
from pensiondb.scenario.terms import parse_term

_MEASURES = [measure.value for measure in Measure]
_STEP = Number(0.00001, 0.1)


@dataclass(frozen=True)
class Question:
    unknown: str
    target: Target | None = None
    between: Sequence[object] | None = None
    step: float | None = None

    @classmethod
    def of(
        cls, unknown: str, target: str | None, between: Sequence[object] | None, step: object
    ) -> Self:
        if unknown in _MEASURES:
            for option, value in (("target", target), ("between", between)):
                if value is not None:
                    raise refusal(option, f"it is for a scenario key, and {unknown} is a measure.")
            return cls(unknown, step=_step(unknown, step))
        key = _key(unknown)
        if target is None:
            raise refusal("target", f"{key} needs one, such as final_replacement_rate=50%.")
        return cls(key, Target.parse(target), between, _step(key, step))

    def answer(
        self, valuer: Valuer, scenario_with: Callable[[Mapping[str, Any]], Scenario]
    ) -> Solution:
        if self.target is None:
            return Costing(valuer, scenario_with({}), Measure(self.unknown), self.step).solve()
        return solve(valuer, scenario_with, term(self.unknown), self.target, self.between)


def _key(name: str) -> str:
    try:
        return parse_term(name).name
    except ValueError as error:
        cause = f"{error} The measures are {', '.join(_MEASURES)}."
    nearest = get_close_matches(name, [*_MEASURES, *catalogue()], n=1)
    if nearest and nearest[0] in _MEASURES:
        cause = f'there is no key or measure "{name}". Did you mean "{nearest[0]}"?'
    raise refusal("for", cause)


def _step(unknown: str, step: object) -> float | None:
    if step is None and unknown == Measure.STEPPED_RATE:
        raise refusal("step", "stepped_rate needs the rise in each year, such as 0.354%.")
    if step is not None and unknown != Measure.STEPPED_RATE:
        raise refusal("step", "only stepped_rate takes it.")
    try:
        return None if step is None else _STEP.parse(step)
    except ValueError as error:
        raise refusal("step", str(error)) from None
