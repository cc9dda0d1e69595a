"""Running a job file."""

from contextlib import ExitStack, suppress
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from pensiondb.analysis.result import Analysis
from pensiondb.api.base import PathLike
from pensiondb.api.outputs import REPORT_SUFFIXES, OutputMethods
from pensiondb.atomic import replacing
from pensiondb.errors import InputError, StoreError, suggestion
from pensiondb.inputs.dataset import digest
from pensiondb.refresh.record import Record, Step, StepKind, moves
from pensiondb.store.names import check_name
from pensiondb.store.runs import Run
from pensiondb.version import RELEASE

if TYPE_CHECKING:
    from pensiondb.refresh.job import Job
    from pensiondb.scenario import Scenario


class RefreshMethods(OutputMethods):
    def refresh(self, job: PathLike) -> Analysis:
        """Loads what changed in a job's sources, reruns what that affects, and writes its outputs.

        The summary's `status` is "unchanged", "updated" or "past_threshold". A failure is raised,
        and is in the log as well.
        """
        from pensiondb.refresh.summary import summarise
        from pensiondb.store.refreshes import log_refresh
        from pensiondb.store.writer import now

        path, started_at, record = Path(job).expanduser(), now(), Record()
        if not path.is_file():
            raise InputError.at(str(path), "there is no such file.")
        try:
            runs = self._carry_out(path, record)
        except Exception as error:
            if isinstance(error, StoreError) and not record.steps:
                raise  # The log is in the very file that has failed.
            record.error = str(error)
            with suppress(StoreError), self._store.writing() as writer:
                log_refresh(writer, str(path.resolve()), started_at, record)
            raise
        with self._store.writing() as writer:
            number = log_refresh(writer, str(path.resolve()), started_at, record)
        return summarise(str(path), number, record, any(run.illustrative for run in runs.values()))

    def _carry_out(self, path: Path, record: Record) -> dict[str, Run]:
        from pensiondb.refresh.job import read_job
        from pensiondb.refresh.staging import Staging
        from pensiondb.store.refreshes import last_success
        from pensiondb.store.snapshot import is_working_database

        job = read_job(path)
        scenarios = _scenarios(path, job)
        for target in (output.path for output in job.outputs):
            if target.resolve() == self.path.resolve() or is_working_database(target):
                raise InputError.at(str(path), f"the output {target} would replace a database.")
        last = Record()
        if self._store.exists():
            with self._store.reading() as reader:
                last = last_success(reader, str(path.resolve()))

        staging = Staging(self._store, last)
        with self._steps(len(job.sources) + len(job.runs) + 2) as step:
            for source in job.sources:
                step(source.name)
                staging.add_source(source)
            for (name, scenario), run in zip(scenarios.items(), job.runs, strict=True):
                step(name)
                staging.add_run(name, scenario, run.dataset)
            step("storing")
            record.steps, runs = staging.commit()
            threshold = job.threshold.model_dump()
            for name, made in runs.items():
                record.moves += moves(
                    name, staging.previous[name], asdict(made.headline), threshold
                )
            step("writing")
            record.steps += self._write_outputs(job, runs, last)
        return runs

    def _write_outputs(self, job: "Job", runs: dict[str, Run], last: Record) -> list[Step]:
        """Writes those that are missing or out of date. None is replaced until all are written."""
        steps = []
        with ExitStack() as drafts:
            for output in job.outputs:
                path, shown = output.path, [runs[name] for name in output.runs or runs]
                fingerprint = digest([list(map(str, shown)), output.lang, RELEASE])
                result = str(path.resolve())
                stale = not (path.is_file() and last.has(StepKind.OUTPUT, result, fingerprint))
                if stale:
                    write = self.report if path.suffix.lower() in REPORT_SUFFIXES else self.export
                    write(shown, drafts.enter_context(replacing(path)), lang=output.lang)
                steps.append(Step(StepKind.OUTPUT, path.name, result, stale, fingerprint))
        return steps


def _scenarios(path: Path, job: "Job") -> dict[str, "Scenario"]:
    """The scenario of each run, by the run's name. A slip in one is found before any download."""
    from pensiondb.scenario import resolve

    scenarios = {}
    for run in job.runs:
        scenario = resolve(run.scenario, run.set)
        name = check_name(run.name or scenario.name)
        if name in scenarios:
            raise InputError.at(str(path), f'two runs are named "{name}". Give one a `name`.')
        scenarios[name] = scenario
    for name in (name for output in job.outputs for name in output.runs or ()):
        if name not in scenarios:
            cause = f'an output names "{name}", which is not one of the job\'s runs.'
            raise InputError.at(str(path), f"{cause} {suggestion(name, scenarios)}")
    return scenarios
