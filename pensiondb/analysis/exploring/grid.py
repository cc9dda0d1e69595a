"""The scenarios of a sweep: every combination of some keys' values, or each value on its own."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Self

from pensiondb.analysis.options import refusal
from pensiondb.errors import InputError, Problem
from pensiondb.scenario.domains import Number, Value, Year, YearOr, spell
from pensiondb.scenario.terms import Term, parse_term

MOST_SCENARIOS = 1_000_000

Point = dict[str, Value]
"""The overrides that make one scenario of a sweep."""


@dataclass(frozen=True)
class Grid:
    values: Mapping[str, list[Value]]
    one_at_a_time: bool

    @classmethod
    def of(cls, vary: Mapping[str, object], one_at_a_time: bool) -> Self:
        """Each key has a sequence of values, or text such as `low,high` or `1%:3%:0.5%`."""
        values: dict[str, list[Value]] = {}
        problems = []
        for name, given in vary.items():
            try:
                key = parse_term(name)
                if key.name in values:
                    raise ValueError(f"{key.name} is given twice.")
                values[key.name] = _values(key, given)
            except ValueError as error:
                problems.append(Problem("--vary", str(error)))
        if problems:
            raise InputError(*problems)
        if not values:
            raise refusal("vary", "name a key and its values, as in fertility=low,high.")
        grid = cls(values, one_at_a_time)
        if grid.size > MOST_SCENARIOS:
            raise refusal(
                "vary", f"that is {grid.size:,} scenarios; the limit is {MOST_SCENARIOS:,}."
            )
        return grid

    @property
    def size(self) -> int:
        counts = [len(values) for values in self.values.values()]
        return sum(counts) if self.one_at_a_time else math.prod(counts)

    def points(self) -> list[Point]:
        if self.one_at_a_time:
            return [{key: value} for key, values in self.values.items() for value in values]
        combinations = itertools.product(*self.values.values())
        return [dict(zip(self.values, values, strict=True)) for values in combinations]


def _values(key: Term, given: object) -> list[Value]:
    if isinstance(given, str):
        given = [item.strip() for item in given.split(",")]
    items = list(given) if isinstance(given, Iterable) else [given]
    try:
        if not items:
            raise ValueError("there are no values.")
        return list(dict.fromkeys(value for item in items for value in _expanded(key, item)))
    except ValueError as error:
        raise ValueError(f"{key.name}: {error}") from None


def _expanded(key: Term, item: object) -> Iterator[Value]:
    domain = Year() if isinstance(key.domain, YearOr) else key.domain
    if isinstance(item, str) and ":" in item and isinstance(domain, Number):
        yield from map(domain.parse, _steps(item, domain))
    else:
        yield None if spell(item) == spell(None) else key.domain.parse(item)


def _steps(text: str, domain: Number) -> Iterator[float]:
    """FIRST:LAST:STEP, counted in decimal so that 0.1:0.3:0.1 ends on 0.3."""
    *ends, stride = text.split(":")
    if len(ends) != 2:
        raise ValueError(f'"{text}" is not FIRST:LAST:STEP.')
    first, last = (Decimal(repr(domain.parse(end))) for end in ends)
    step = Decimal(repr(Number(0, domain.high - domain.low, domain.percent).parse(stride)))
    if step == 0 or last < first:
        raise ValueError(f'"{text}" must rise from FIRST to LAST, by a STEP above zero.')
    if (last - first) / step >= MOST_SCENARIOS:
        raise ValueError(f'"{text}" is more than {MOST_SCENARIOS:,} values.')
    return (float(first + step * count) for count in range(int((last - first) / step) + 1))
