"""Legal parameters, each with its unit and statute.

A parameter is a TOML table in this folder with `unit`, `source`, and one of:

- `value`: a number, or a list or table of them;
- `from`: its value from each fiscal year on;
- `born_from`: its value for those born in each fiscal year or later;
- `from_age`: its value from each age on.

It may have a `description`. `range = [low, high]` lets a scenario amend a `from` parameter, and
is a promise that the model reads it year by year. `financing_only = true` hides it from the
projection before the slide, which a change in it can therefore reuse.
"""

import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import polars as pl

STEPPED_BY = ("from", "born_from", "from_age")


@dataclass(frozen=True)
class Schedule:
    """A step function of a year or an age. The first value also holds before the first step."""

    steps: Mapping[int, float]

    def at(self, point: int) -> float:
        reached = [step for step in self.steps if step <= point]
        return self.steps[max(reached) if reached else min(self.steps)]

    def of(self, point: pl.Expr | str) -> pl.Expr:
        """The value at each row's `point`, as a float."""
        first, last = min(self.steps), max(self.steps)
        values = pl.Series([self.at(p) for p in range(first, last + 1)], dtype=pl.Float64)
        column = pl.col(point) if isinstance(point, str) else point
        return pl.lit(values).gather(column.cast(pl.Int32).clip(first, last) - first)


@dataclass(frozen=True)
class Law:
    """The parameters in force, by dotted name, as their TOML tables."""

    parameters: Mapping[str, Mapping[str, Any]]

    def value(self, name: str) -> Any:
        return self.parameters[name]["value"]

    def number(self, name: str) -> float:
        return float(self.value(name))

    def integer(self, name: str) -> int:
        return int(self.value(name))

    def schedule(self, name: str) -> Schedule:
        (steps,) = (self.parameters[name][k] for k in STEPPED_BY if k in self.parameters[name])
        return Schedule({int(step): value for step, value in steps.items()})

    def amended(self, name: str, steps: Mapping[int, float]) -> "Law":
        """This law, with `steps` replacing all that `name` says from the first of them on."""
        kept = {y: v for y, v in self.schedule(name).steps.items() if y < min(steps)}
        earlier = kept or {min(steps) - 1: self.schedule(name).at(min(steps) - 1)}
        dated = {str(year): value for year, value in sorted({**earlier, **steps}.items())}
        since = min(*steps, self.parameters[name].get("amended_from", min(steps)))
        table = {**self.parameters[name], "from": dated, "amended_from": since}
        return Law({**self.parameters, name: table})

    def amended_from(self, name: str) -> int | None:
        """The first year that an amendment of `name` covers, if there is one."""
        return self.parameters[name].get("amended_from")

    def for_projection(self) -> "Law":
        return Law({n: p for n, p in self.parameters.items() if not p.get("financing_only")})


@cache
def current_law() -> Law:
    """The law as the 2024 valuation took it."""
    sources = sorted((f for f in files(__name__).iterdir() if f.name.endswith(".toml")), key=str)
    documents = (tomllib.loads(source.read_text(encoding="utf-8")) for source in sources)
    return Law({name: table for document in documents for name, table in _parameters(document)})


def _parameters(tree: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, dict[str, Any]]]:
    for key, table in tree.items():
        if "unit" in table:
            yield prefix + key, table
        else:
            yield from _parameters(table, f"{prefix}{key}.")
