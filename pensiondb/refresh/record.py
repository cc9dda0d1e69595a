"""What one refresh did and found. The log keeps it, and the next refresh starts from it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

Figures = Mapping[str, float | None]
"""A run's headline, by the figures' names."""


class Status(StrEnum):
    UNCHANGED = "unchanged"
    UPDATED = "updated"
    PAST_THRESHOLD = "past_threshold"
    FAILED = "failed"


class StepKind(StrEnum):
    SOURCE = "source"
    RUN = "run"
    OUTPUT = "output"


@dataclass(frozen=True)
class Step:
    kind: StepKind
    name: str
    result: str
    """The version or the path that it stands at."""
    changed: bool
    fingerprint: str
    """A hash of what it was made from."""


@dataclass(frozen=True)
class Move:
    """One headline figure of one run. A year is None where the event does not happen."""

    run: str
    figure: str
    previous: float | None
    latest: float | None
    past_threshold: bool


@dataclass
class Record:
    steps: list[Step] = field(default_factory=list)
    moves: list[Move] = field(default_factory=list)
    error: str | None = None

    @property
    def status(self) -> Status:
        if self.error is not None:
            return Status.FAILED
        if any(move.past_threshold for move in self.moves):
            return Status.PAST_THRESHOLD
        return Status.UPDATED if any(step.changed for step in self.steps) else Status.UNCHANGED

    def has(self, kind: StepKind, result: str, fingerprint: str) -> bool:
        """Whether it made `result` from the same things."""
        return any(
            (step.kind, step.result, step.fingerprint) == (kind, result, fingerprint)
            for step in self.steps
        )

    def figures(self, run: str) -> Figures:
        return {move.figure: move.latest for move in self.moves if move.run == run}


def moves(run: str, previous: Figures, latest: Figures, threshold: Figures) -> Iterator[Move]:
    """How each watched figure moved. A first run, with no `previous`, is past no threshold."""
    for figure, limit in threshold.items():
        before, after = previous.get(figure), latest[figure]
        if limit is None or not previous:
            past = False
        elif before is None or after is None:
            past = before != after
        else:
            # Sums of floats differ in their last bits from run to run, and that is no move.
            past = round(abs(after - before), 10) > limit
        yield Move(run, figure, before, after, past)
