"""Valuing one scenario after another, projecting only where it cannot be avoided."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from pensiondb.inputs.dataset import Dataset
from pensiondb.model.results import Projection
from pensiondb.scenario import Scenario, prepare
from pensiondb.valuation import Evaluation, evaluate

_KEPT = 3
"""A search ends on one of its last trials, and each takes some tens of megabytes."""


@dataclass
class Valuer:
    dataset: Dataset
    stored_projection: Callable[[str], Projection | None]
    """The projection with a key, if there is one to reuse."""
    progress: Callable[[int], None] = lambda _: None
    """Told how many valuations are done as each starts."""
    valuations: int = 0
    _recent: dict[str, tuple[str, Evaluation]] = field(default_factory=dict)

    def __call__(self, scenario: Scenario) -> Evaluation:
        """It has the detail by age unless its projection is a stored one, and so can be stored."""
        setup = prepare(self.dataset, scenario)
        if setup.key in self._recent:
            return self._recent[setup.key][1]
        self.progress(self.valuations)
        self.valuations += 1
        alike = [found for key, found in self._recent.values() if key == setup.projection_key]
        if alike:
            evaluation = replace(evaluate(setup, alike[0].projection), by_age=alike[0].by_age)
        else:
            evaluation = evaluate(setup, self.stored_projection(setup.projection_key))
        self._recent[setup.key] = setup.projection_key, evaluation
        self._recent = dict(list(self._recent.items())[-_KEPT:])
        return evaluation
