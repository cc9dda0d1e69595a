"""Valuing the states between two runs, with as little work as what is stored allows."""

from dataclasses import dataclass, field
from functools import cached_property

from pensiondb.analysis.explanation.attribution import Figures, State
from pensiondb.analysis.explanation.causes import Bridge, End
from pensiondb.analysis.explanation.figures import Explained
from pensiondb.errors import InputError, ValuationError
from pensiondb.model.results import Progress, Projection
from pensiondb.scenario import Setup
from pensiondb.store.connection import Store
from pensiondb.store.runs import read_projection
from pensiondb.store.steps import Outcome, read_outcome
from pensiondb.valuation import evaluate
from pensiondb.version import engine_version


@dataclass
class States:
    """Each state is valued once, and each distinct projection is made once."""

    bridge: Bridge
    explained: Explained
    store: Store
    progress: Progress = lambda _: None
    computed: dict[str, Outcome] = field(default_factory=dict)
    """What the engine was run for, by the hash of its inputs."""
    refused: dict[State, str] = field(default_factory=dict)
    """The states that cannot be valued, and why not."""
    has_endless_slide: bool = False
    _figures: dict[State, Figures] = field(default_factory=dict)
    _projections: dict[str, Projection] = field(default_factory=dict)

    @cached_property
    def reruns_ends(self) -> bool:
        """Whether the engine may account for some of the change, and so needs a line.

        Only today's engine can value a state in between, so a run from another is valued again.
        """
        engines = {self.bridge.a.run.engine_version, self.bridge.b.run.engine_version}
        has_between = len(self._ends) < 2 ** len(self.bridge.causes())
        return len(engines) > 1 or (has_between and engines != {engine_version()})

    def stored(self, end: End) -> Figures:
        return self._read(Outcome(end.run.headline, end.series))

    def value(self, state: State) -> Figures | None:
        if state not in self._figures and state not in self.refused:
            try:
                self._figures[state] = self._value(state)
            except (InputError, ValuationError) as error:
                if state in self._ends:
                    run = self._ends[state].run
                    raise ValuationError(f"This release cannot rerun {run}. {error}") from error
                self.refused[state] = str(error).splitlines()[0]
        return self._figures.get(state)

    @cached_property
    def _ends(self) -> dict[State, End]:
        return {State(): self.bridge.a, State(self.bridge.causes()): self.bridge.b}

    def _value(self, state: State) -> Figures:
        end = self._ends.get(state)
        if end and (end.run.engine_version == engine_version() or not self.reruns_ends):
            return self.stored(end)
        self.progress(" + ".join(sorted(state)) or str(self.bridge.a.run))
        return self._read(self._outcome(self.bridge.setup(state)))

    def _outcome(self, setup: Setup) -> Outcome:
        projection = self._projections.get(setup.projection_key)
        with self.store.reading() as reader:
            if stored := read_outcome(reader, setup.key):
                return stored
            projection = projection or read_projection(reader, setup.projection_key)
        evaluation = evaluate(setup, projection)
        self._projections[setup.projection_key] = evaluation.projection
        outcome = Outcome(evaluation.valuation.headline, evaluation.valuation.series)
        return self.computed.setdefault(setup.key, outcome)

    def _read(self, outcome: Outcome) -> Figures:
        self.has_endless_slide |= self.explained.never_ends(outcome)
        return self.explained.read(outcome)
