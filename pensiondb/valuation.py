"""One valuation from start to end, timed and checked, with no database in sight."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from pensiondb.errors import ValuationError
from pensiondb.model import engine
from pensiondb.model.results import ByAge, Check, Progress, Projection, Valuation
from pensiondb.scenario import Setup


@dataclass(frozen=True)
class Evaluation:
    projection: Projection
    by_age: ByAge | None
    """None if the projection was reused."""
    valuation: Valuation
    timings: dict[str, float]

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(dict.fromkeys(self.projection.checks + self.valuation.checks))


def evaluate(
    setup: Setup, projection: Projection | None = None, progress: Progress = lambda _: None
) -> Evaluation:
    """Projects, unless given the projection with `setup.projection_key`, and then finances."""
    timings: dict[str, float] = {}

    @contextmanager
    def timed(stage: str) -> Iterator[None]:
        progress(stage)
        started = time.perf_counter()
        yield
        timings[stage] = time.perf_counter() - started

    by_age = None
    if projection is None:
        projection, by_age = engine.project(setup.projection_basis, timed)
        require(projection.checks)
    with timed("financing"):
        valuation = engine.finance(projection, setup.basis, setup.rules)
    require(valuation.checks)
    return Evaluation(projection, by_age, valuation, timings)


def require(checks: Iterable[Check]) -> None:
    failed = [f"- {c.name}: off by {c.error:.3g}" for c in checks if not c.passed]
    if failed:
        heading = "The valuation failed its own checks, so nothing was stored. Look at its inputs."
        raise ValuationError("\n".join([heading, *failed]))
