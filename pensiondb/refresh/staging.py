"""Everything that a refresh will store, worked out while the database is not held.

Nothing is stored until every source has been read and every run has passed its checks, so a
failure at any point leaves the last good state.
"""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from functools import cache, partial

from pensiondb.inputs.dataset import Dataset, digest
from pensiondb.inputs.download import without_secrets
from pensiondb.inputs.sources import RawSource, fetch, interpret, is_url
from pensiondb.model.results import Projection
from pensiondb.refresh.job import JobSource
from pensiondb.refresh.record import Figures, Record, Step, StepKind
from pensiondb.scenario import Scenario, Setup, prepare
from pensiondb.store.connection import Store
from pensiondb.store.datasets import DatasetVersion, find_dataset, read_dataset
from pensiondb.store.downloads import last_download, save_download
from pensiondb.store.names import check_name, latest
from pensiondb.store.runs import Run, find_run, read_projection, result_id
from pensiondb.store.save_datasets import save_dataset
from pensiondb.store.save_runs import save_run
from pensiondb.store.writer import Writer
from pensiondb.valuation import Evaluation, evaluate
from pensiondb.version import RELEASE


@dataclass
class _StagedDataset:
    content_hash: str
    read: Callable[[], Dataset]
    """Gives the tables. A stored dataset's are fetched only if something needs them."""
    version: DatasetVersion | None
    """None while no stored version has this content."""


@dataclass(frozen=True)
class _StagedSource:
    raw: RawSource
    fingerprint: str
    dataset: _StagedDataset


@dataclass(frozen=True)
class _StagedRun:
    scenario: Scenario
    dataset: _StagedDataset
    setup: Setup
    evaluation: Evaluation | None
    """None if the results are stored already, or will be by an earlier run of the job."""


@dataclass
class Staging:
    store: Store
    last: Record
    """The job's last refresh that succeeded."""
    previous: dict[str, Figures] = field(default_factory=dict)
    """By run, the headline that this refresh is measured against."""
    _sources: dict[str, _StagedSource] = field(default_factory=dict)
    _runs: dict[str, _StagedRun] = field(default_factory=dict)
    _stored: dict[str | None, _StagedDataset] = field(default_factory=dict)
    _projections: dict[str, Projection] = field(default_factory=dict)

    def add_source(self, source: JobSource) -> None:
        """Fetches a source, and reads it unless it and its base are as they were last time."""
        name = check_name(source.name)
        base = self._dataset(source.base) if source.base or self._sources else None
        download, version = None, None
        if self.store.exists():
            with self.store.reading() as reader:
                if is_url(source.location):
                    download = last_download(reader, without_secrets(source.location))
                version = find_dataset(reader, name) if latest(reader, "dataset", name) else None
        raw = fetch(source.location, sha256=source.sha256, previous=download)
        fingerprint = digest([raw.fingerprint, base and base.content_hash, RELEASE])
        if self.last.has(StepKind.SOURCE, str(version), fingerprint):
            dataset = self._stored_dataset(str(version))
        else:
            read = interpret(raw, base.read() if base else None)
            for note in read.notes:
                self.store.notify(note)
            content = read.dataset.content_hash
            same = version if version and version.content_hash == content else None
            dataset = _StagedDataset(content, lambda: read.dataset, same)
        self._sources[name] = _StagedSource(raw, fingerprint, dataset)

    def add_run(self, name: str, scenario: Scenario, dataset: str | None) -> None:
        """Values a scenario, reusing what is stored and what earlier runs of the job computed."""
        staged = self._dataset(dataset)
        setup = prepare(staged.read(), scenario)
        known = any(run.setup.key == setup.key for run in self._runs.values())
        projection = self._projections.get(setup.projection_key)
        self.previous[name] = self.last.figures(name)
        if self.store.exists():
            with self.store.reading() as reader:
                if not self.previous[name] and latest(reader, "run", name):
                    self.previous[name] = asdict(find_run(reader, name).headline)
                known = known or result_id(reader, setup.key) is not None
                if not known and projection is None:
                    projection = read_projection(reader, setup.projection_key)
        evaluation = None if known else evaluate(setup, projection)
        if evaluation:
            self._projections[setup.projection_key] = evaluation.projection
        self._runs[name] = _StagedRun(scenario, staged, setup, evaluation)

    def commit(self) -> tuple[list[Step], dict[str, Run]]:
        """Stores all of it in one transaction. Gives what was done, and the runs by name."""
        with self.store.writing() as writer:
            steps = [_save_source(writer, name, source) for name, source in self._sources.items()]
            runs = {name: _save_run(writer, name, run) for name, run in self._runs.items()}
        steps += [
            Step(StepKind.RUN, name, str(run), run.reused != "run", run.key)
            for name, run in runs.items()
        ]
        return steps, runs

    def _dataset(self, reference: str | None) -> _StagedDataset:
        """One of the job's sources, by default the last so far; or else a stored dataset."""
        name = reference or next(reversed(self._sources), None)
        return self._sources[name].dataset if name in self._sources else self._stored_dataset(name)

    def _stored_dataset(self, reference: str | None) -> _StagedDataset:
        if reference not in self._stored:
            with self.store.reading() as reader:
                version = find_dataset(reader, reference)
            read = cache(partial(self._read, version))
            self._stored[reference] = _StagedDataset(version.content_hash, read, version)
        return self._stored[reference]

    def _read(self, version: DatasetVersion) -> Dataset:
        with self.store.reading() as reader:
            return read_dataset(reader, version)


def _save_source(writer: Writer, name: str, source: _StagedSource) -> Step:
    dataset = source.dataset
    if dataset.version is None:
        dataset.version = save_dataset(writer, name, dataset.read(), source.raw.origin)
    if source.raw.download:
        save_download(writer, source.raw.download, dataset.version)
    version = dataset.version
    return Step(StepKind.SOURCE, name, str(version), version.is_new, source.fingerprint)


def _save_run(writer: Writer, name: str, run: _StagedRun) -> Run:
    assert run.dataset.version is not None, "sources are saved before runs"
    return save_run(writer, name, run.dataset.version, run.scenario, run.setup, run.evaluation)
