"""Making, listing, marking and deleting runs."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import polars as pl

from pensiondb.api.base import Base, PathLike, RunRef
from pensiondb.api.datasets import DatasetRef
from pensiondb.inputs.dataset import Dataset
from pensiondb.store.datasets import DatasetVersion, find_dataset, read_dataset, read_variants
from pensiondb.store.names import check_name, latest
from pensiondb.store.runs import Run, find_run, list_runs, read_projection, result_id

if TYPE_CHECKING:
    from pensiondb.scenario import Scenario


class RunMethods(Base):
    def run(
        self,
        scenario: PathLike,
        overrides: Mapping[str, Any] | None = None,
        *,
        name: str | None = None,
        dataset: DatasetRef | None = None,
        force: bool = False,
    ) -> Run:
        """Values a preset or a scenario file, with `overrides` by key, and stores the run.

        Whatever is stored for the same inputs is reused, unless `force` is set.
        """
        from pensiondb.scenario import resolve

        resolved = resolve(scenario if isinstance(scenario, str) else Path(scenario), overrides)
        name = check_name(resolved.name if name is None else name)
        with self._store.reading() as reader:
            version = find_dataset(reader, None if dataset is None else str(dataset))
            tables = read_variants(reader, version, resolved.values)
        return self._run(name, resolved, version, tables, force=force)

    def runs(self, tag: str | None = None) -> pl.DataFrame:
        """One row for each stored run version, or for those with `tag`."""
        with self._store.reading() as reader:
            return list_runs(reader, tag)

    def tag(self, run: RunRef, *tags: str, remove: bool = False) -> Run:
        """Adds tags to a run version, or removes them."""
        from pensiondb.store.editing import set_tags

        given = {check_name(tag, "tag") for tag in tags}
        with self._store.writing(create=False) as writer:
            found = find_run(writer, str(run))
            set_tags(writer, found, set(found.tags) - given if remove else set(found.tags) | given)
            return find_run(writer, str(found))

    def annotate(self, run: RunRef, note: str | None) -> Run:
        """Sets the note on a run version. An empty one clears it."""
        from pensiondb.store.editing import set_note

        with self._store.writing(create=False) as writer:
            found = find_run(writer, str(run))
            set_note(writer, found, note or None)
            return find_run(writer, str(found))

    def delete_runs(self, *runs: RunRef) -> list[Run]:
        """Deletes all of these run versions, or none if one is unknown."""
        from pensiondb.store.editing import delete_run

        with self._store.writing(create=False) as writer:
            found = {str(run): run for run in (find_run(writer, str(ref)) for ref in runs)}
            for run in found.values():
                delete_run(writer, run)
        return list(found.values())

    def _dataset(self, dataset: DatasetRef | None) -> tuple[DatasetVersion, Dataset]:
        with self._store.reading() as reader:
            version = find_dataset(reader, None if dataset is None else str(dataset))
            return version, read_dataset(reader, version)

    def _run(
        self,
        name: str,
        scenario: "Scenario",
        version: DatasetVersion,
        dataset: Dataset,
        *,
        force: bool = False,
    ) -> Run:
        from pensiondb.model.engine import STAGES
        from pensiondb.scenario import prepare
        from pensiondb.store.save_runs import save_run
        from pensiondb.valuation import evaluate

        setup = prepare(dataset, scenario)
        known, projection = False, None
        if not force:
            with self._store.reading() as reader:
                if (
                    latest(reader, "run", name)
                    and (last := find_run(reader, name)).key == setup.key
                ):
                    return last
                known = result_id(reader, setup.key) is not None
                projection = None if known else read_projection(reader, setup.projection_key)
        with self._steps(2 if known or projection else len(STAGES) + 2) as step:
            evaluation = None if known else evaluate(setup, projection, step)
            step("storing")
            with self._store.writing() as writer:
                return save_run(writer, name, version, scenario, setup, evaluation, force=force)
