"""A tour on the sample dataset, for someone who has no data yet."""

from typing import Any

from pensiondb.analysis.result import Analysis
from pensiondb.api.base import PathLike
from pensiondb.api.datasets import SAMPLE, DatasetMethods
from pensiondb.api.outputs import REPORT_SUFFIXES, OutputMethods
from pensiondb.api.runs import RunMethods
from pensiondb.errors import PensionDBError
from pensiondb.store.datasets import find_dataset
from pensiondb.store.names import latest
from pensiondb.store.runs import find_run
from pensiondb.units import Language

_RUNS: dict[str, tuple[str, dict[str, Any]]] = {
    "sample_past30": ("past30", {}),
    "sample_growth": ("growth", {}),
    "sample_low_fertility": ("past30", {"fertility": "low"}),
}
"""Their names are their own, so that a user's `past30` never becomes a run on the sample."""


class DemoMethods(OutputMethods, RunMethods, DatasetMethods):
    def demo(self, path: PathLike = "demo.html", *, lang: Language = "en") -> Analysis:
        """Stores the sample, values three scenarios on it, and writes their report to `path`.

        It returns their comparison. A second call reuses what the first stored.
        """
        path = self._destination(path, REPORT_SUFFIXES, lang)
        self._check_names_are_free()
        sample = self._store_sample(SAMPLE)
        runs = [
            self.run(scenario, overrides, name=name, dataset=sample)
            for name, (scenario, overrides) in _RUNS.items()
        ]
        self.report(runs, path, lang=lang)
        return self.compare(runs)

    def _check_names_are_free(self) -> None:
        if not self._store.exists():
            return
        with self._store.reading() as reader:
            named = [find_run(reader, name) for name in _RUNS if latest(reader, "run", name)]
            taken = [f"run {run.name}" for run in named if not run.illustrative]
            if latest(reader, "dataset", SAMPLE) and not find_dataset(reader, SAMPLE).illustrative:
                taken.append(f"dataset {SAMPLE}")
        if taken:
            raise PensionDBError(
                f"{self.path}: the demo would add a version to your own {', '.join(taken)}. "
                "Give it another database with --db."
            )
