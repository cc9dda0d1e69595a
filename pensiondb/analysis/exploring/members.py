"""Making the runs of a sweep. Each is stored as it arrives, so a repeat does only the rest."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

from pensiondb.analysis.exploring.batches import Batch, value_batch
from pensiondb.analysis.exploring.grid import Point
from pensiondb.analysis.workers import Workers
from pensiondb.errors import InputError
from pensiondb.inputs.dataset import Dataset
from pensiondb.scenario import Scenario, prepare
from pensiondb.store.connection import Store
from pensiondb.store.datasets import DatasetVersion
from pensiondb.store.editing import set_tags
from pensiondb.store.runs import Run, projection_id, read_projection, result_id
from pensiondb.store.save_runs import save_run
from pensiondb.valuation import Evaluation

_BATCH = 4
"""Scenarios to a task: enough to be worth sending a projection, and few enough to share out."""
_STORED_TOGETHER = 10


@dataclass
class Members:
    store: Store
    version: DatasetVersion
    dataset: Dataset
    tag: str
    progress: Callable[[int], None]
    """Told how many scenarios are settled."""
    outcomes: dict[int, Run | str] = field(default_factory=dict)
    """By place in the sweep: the stored run, or why there is none."""
    reused: int = 0
    _scenarios: dict[int, Scenario] = field(default_factory=dict)

    def make(
        self, points: Sequence[Point], scenario_at: Callable[[Point], Scenario], workers: Workers
    ) -> list[Run | str]:
        """First each missing projection, with a few of its scenarios; then all the others."""
        groups = self._still_to_value(self._identified(points, scenario_at))
        with self.store.reading() as reader:
            missing = [key for key in groups if projection_id(reader, key) is None]
        batches = {key: list(_batched(places, _BATCH)) for key, places in groups.items()}
        tasks = sum(map(len, batches.values()))
        leading = {key: [batches[key].pop(0)] for key in missing}
        with workers.doing(partial(value_batch, self.dataset), tasks) as value:
            for wave in (leading, batches):
                for results in value(self._tasks(wave)):
                    self._store(results)
        return [self.outcomes[place] for place in range(len(points))]

    def _identified(
        self, points: Sequence[Point], scenario_at: Callable[[Point], Scenario]
    ) -> dict[int, tuple[str, str]]:
        """The run's key and the projection's, for each scenario that the dataset can value."""
        keys = {}
        for place, point in enumerate(points):
            try:
                self._scenarios[place] = scenario_at(point)
                setup = prepare(self.dataset, self._scenarios[place])
            except InputError as error:
                self.outcomes[place] = " ".join(problem.cause for problem in error.problems)
            else:
                keys[place] = setup.key, setup.projection_key
        return keys

    def _still_to_value(self, keys: Mapping[int, tuple[str, str]]) -> dict[str, list[int]]:
        """Their places, by projection. Those whose results are stored join the sweep at once."""
        with self.store.reading() as reader:
            known = {place for place, (key, _) in keys.items() if result_id(reader, key)}
        for places in _batched(sorted(known), _STORED_TOGETHER):
            self._store(dict.fromkeys(places))
        self.reused = len(known)
        groups = defaultdict(list)
        for place, (_, projection_key) in keys.items():
            if place not in known:
                groups[projection_key].append(place)
        return groups

    def _tasks(self, wave: Mapping[str, Iterable[Sequence[int]]]) -> Iterator[Batch]:
        for key, batches in wave.items():
            if batches:
                with self.store.reading() as reader:
                    projection = read_projection(reader, key)
                for places in batches:
                    yield Batch({place: self._scenarios[place] for place in places}, projection)

    def _store(self, results: Mapping[int, Evaluation | str | None]) -> None:
        """In one transaction. None stands for results that are stored already."""
        self.outcomes |= {place: why for place, why in results.items() if isinstance(why, str)}
        ready = [
            (place, self._scenarios[place], prepare(self.dataset, self._scenarios[place]), result)
            for place, result in results.items()
            if not isinstance(result, str)
        ]
        with self.store.writing(create=False) as writer:
            for place, scenario, setup, evaluation in ready:
                run = save_run(writer, scenario.name, self.version, scenario, setup, evaluation)
                if self.tag not in run.tags:
                    set_tags(writer, run, (*run.tags, self.tag))
                self.outcomes[place] = run
        self.progress(len(self.outcomes))


def _batched(places: Sequence[int], size: int) -> Iterator[Sequence[int]]:
    return (places[start : start + size] for start in range(0, len(places), size))
