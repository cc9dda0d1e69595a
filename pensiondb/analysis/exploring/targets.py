"""What `solve` aims at: a figure of a run, a relation and a value."""

import math
import re
from dataclasses import dataclass
from typing import Self

from pensiondb.analysis.exploring.figures import Reading
from pensiondb.analysis.exploring.search import SLACK
from pensiondb.analysis.options import refusal
from pensiondb.model.results import Valuation
from pensiondb.scenario.domains import Number, Year, spell
from pensiondb.units import Unit

NEVER = "never"

_TARGET = re.compile(r"\s*(?P<figure>[^<>=]+?)\s*(?P<relation>[<>]?=)\s*(?P<value>[^<>=]+?)\s*")
_SLIDES = {"basic_slide_ends": "basic", "earnings_slide_ends": "earnings"}
_RATE = Number(-1, 1)
_ANY = Number(-1e20, 1e20, percent=False)

_RELATIVE_TOLERANCE = 1e-5
_YEAR_TOLERANCE = 0.009
"""With its slack, still less than a year."""
_INSTANT = 1e-5
_FAR_FUTURE = 10_000
"""Stands for never, so that a later year counts as nearer to it."""


@dataclass(frozen=True)
class Target:
    reading: Reading
    relation: str
    value: float
    """Infinite for a year that is never to come."""

    @classmethod
    def parse(cls, text: str) -> Self:
        if not (found := _TARGET.fullmatch(text)):
            cause = (
                f'"{text}" is not FIGURE=VALUE, FIGURE>=VALUE or FIGURE<=VALUE. In a shell, '
                "the last two need quotes: 'basic_slide_ends<=2040'."
            )
            raise refusal("target", cause)
        reading = Reading.named(found["figure"], "target")
        unit = reading.field.unit
        if unit is Unit.FISCAL_YEAR and found["value"] == NEVER:
            return cls(reading, found["relation"], math.inf)
        domain = {Unit.FISCAL_YEAR: Year(), Unit.FRACTION: _RATE}.get(unit, _ANY)
        try:
            return cls(reading, found["relation"], domain.parse(found["value"]))
        except ValueError as error:
            raise refusal("target", f"{found['figure']}: {error}") from None

    def __str__(self) -> str:
        value = NEVER if math.isinf(self.value) else spell(self.value)
        return f"{self.reading.field.name}{self.relation}{value}"

    @property
    def exact(self) -> bool:
        return self.relation == "="

    def figure(self, valuation: Valuation) -> float:
        found = self.reading.of(valuation.headline, valuation.series)
        return math.inf if found is None else found

    def miss(self, valuation: Valuation) -> float:
        """How far the figure is on the right side of the target; negative on the wrong side.

        An end year moves in steps, so the fraction of its last step guides the search instead.
        """
        figure, aim, at_most = self.figure(valuation), self.value, self.relation == "<="
        slide = _SLIDES.get(self.reading.field.name)
        if slide and math.isfinite(aim):
            figure = valuation.stops[slide] if math.isfinite(figure) else figure
            at_most = self.relation != ">="
            aim = aim if at_most else aim - 1 + _INSTANT
        if math.isinf(aim):
            figure, aim = min(figure, _FAR_FUTURE), _FAR_FUTURE
        return aim - figure if at_most else figure - aim

    def tolerance(self, start: Valuation) -> float:
        if self.reading.field.unit is Unit.FISCAL_YEAR:
            return _YEAR_TOLERANCE
        return _RELATIVE_TOLERANCE * (abs(self.value) or abs(self.figure(start)) or 1)

    def is_met(self, valuation: Valuation, tolerance: float) -> bool:
        figure = self.figure(valuation)
        if self.exact:
            return figure == self.value or abs(figure - self.value) <= SLACK * tolerance
        return self.miss(valuation) >= -tolerance / SLACK**2
