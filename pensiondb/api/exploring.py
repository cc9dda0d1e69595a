"""What it would take, and how sure it is. docs/exploring.md has the methods and their limits."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import polars as pl

from pensiondb.analysis.result import Analysis
from pensiondb.api.base import PathLike
from pensiondb.api.datasets import DatasetRef
from pensiondb.api.runs import RunMethods
from pensiondb.errors import PensionDBError, ValuationError
from pensiondb.store.analyses import find_analysis_by_inputs, read_analysis
from pensiondb.store.names import check_name
from pensiondb.store.runs import Run, read_projection, read_series

if TYPE_CHECKING:
    from pensiondb.analysis.exploring.draws import Parameter
    from pensiondb.analysis.exploring.figures import Reading
    from pensiondb.model.results import Projection
    from pensiondb.scenario import Scenario

_USUAL_TRIALS = 8


class ExploringMethods(RunMethods):
    def solve(
        self,
        scenario: PathLike,
        unknown: str,
        target: str | None = None,
        *,
        overrides: Mapping[str, Any] | None = None,
        between: Sequence[float | str] | None = None,
        step: float | str | None = None,
        name: str | None = None,
        dataset: DatasetRef | None = None,
    ) -> Analysis:
        """The value of the key `unknown` that meets `target`, such as `basic_slide_ends<=2040`.

        With no target, `unknown` is a measure: `level_rate`, `perpetual_rate`, `stepped_rate`,
        `pay_as_you_go_rate` or `actuarial_balance`. The summary's `run` is the stored solution or,
        if its `reached` is false, the nearest to one.
        """
        from pensiondb.analysis.exploring.question import Question
        from pensiondb.analysis.exploring.solve import LABELS
        from pensiondb.analysis.exploring.valuer import Valuer
        from pensiondb.scenario import prepare
        from pensiondb.store.save_runs import save_run

        scenario_with = _variations(scenario, overrides)
        question = Question.of(unknown, target, between, step)
        title = _name(name, scenario_with({}).name, "solve", question.unknown)
        version, tables = self._dataset(dataset)
        with self._counting("solving", _USUAL_TRIALS) as progress:
            valuer = Valuer(tables, self._projection, lambda n: progress(min(n, _USUAL_TRIALS - 1)))
            solution = question.answer(valuer, scenario_with)
            found, evaluation = solution.scenario, valuer(solution.scenario)
        run_name, setup = name if name and solution.reached else found.name, prepare(tables, found)
        with self._store.writing() as writer:
            run = save_run(writer, run_name, version, found, setup, evaluation)
        analysis = replace(
            solution.analysis,
            inputs={**solution.analysis.inputs, "run": str(run)},
            figures=[*solution.analysis.figures, *LABELS.figures(run=str(run))],
            illustrative=run.illustrative,
        )
        return self._keep(analysis, title)

    def sweep(
        self,
        scenario: PathLike,
        vary: Mapping[str, object],
        *,
        overrides: Mapping[str, Any] | None = None,
        one_at_a_time: bool = False,
        figures: Sequence[str] = (),
        name: str | None = None,
        dataset: DatasetRef | None = None,
        workers: int | None = None,
        scheduler: str | None = None,
    ) -> Analysis:
        """Stores a run for every combination of the values in `vary`, or for each on its own.

        The runs are tagged with the sweep's name. What is stored already is not done again, so
        repeating a sweep resumes it. A scenario that fails has its `error` in the table `runs`.
        """
        from pensiondb.analysis.exploring.figures import Reading
        from pensiondb.analysis.exploring.grid import Grid
        from pensiondb.analysis.exploring.members import Members
        from pensiondb.analysis.exploring.sweep import Sweep
        from pensiondb.analysis.workers import Workers

        scenario_with, grid = _variations(scenario, overrides), Grid.of(vary, one_at_a_time)
        names = [figures] if isinstance(figures, str) else figures or ["final_replacement_rate"]
        asked = [Reading.named(figure, "figure") for figure in dict.fromkeys(names)]
        pool, plain = Workers(workers, scheduler, self._notify), scenario_with({})
        name = _name(name, plain.name, "sweep", *grid.values)
        version, tables = self._dataset(dataset)
        base = self._run(plain.name, plain, version, tables)
        readings = {str(base): self._read(base, asked, required=True)}
        with self._counting("sweeping", grid.size) as progress:
            members = Members(self._store, version, tables, name, progress)
            outcomes = members.make(grid.points(), scenario_with, pool)
        runs = [outcome for outcome in outcomes if isinstance(outcome, Run)]
        if not runs:
            raise PensionDBError(f"Every scenario of the sweep failed. The first: {outcomes[0]}")
        if members.reused:
            self._notify(f"Reused the stored results of {members.reused:,} of {grid.size:,}.")
        readings |= {str(run): self._read(run, asked) for run in runs}
        sweep = Sweep(grid, base, outcomes, [reading.field for reading in asked], readings)
        return self._keep(sweep.analysis(), name)

    def simulate(
        self,
        scenario: PathLike,
        *,
        overrides: Mapping[str, Any] | None = None,
        paths: int | None = None,
        seed: int = 0,
        prices: bool = False,
        wages: bool = False,
        volatility: "Parameter" = None,
        persistence: "Parameter" = None,
        correlation: "Parameter" = None,
        name: str | None = None,
        dataset: DatasetRef | None = None,
        workers: int | None = None,
        scheduler: str | None = None,
    ) -> Analysis:
        """Draws paths of returns, and of prices and wages if asked, and solves each with foresight.

        A parameter is one number for all that is drawn, or numbers by name: `{"returns": 0.1}`,
        `{"returns,prices": -0.3}`. What is not given is estimated from the dataset's history.
        """
        from pensiondb.analysis.exploring.simulation import Simulation, SimulationOptions
        from pensiondb.analysis.workers import Workers
        from pensiondb.scenario import prepare
        from pensiondb.valuation import evaluate

        plain = _variations(scenario, overrides)({})
        given = SimulationOptions.of(
            {"paths": paths, "seed": seed, "prices": prices, "wages": wages}
        )
        pool, name = (
            Workers(workers, scheduler, self._notify),
            _name(name, plain.name, "simulation"),
        )
        version, tables = self._dataset(dataset)
        setup = prepare(tables, plain)
        simulation = Simulation.of(setup, given, volatility, persistence, correlation)
        run = str(self._run(plain.name, plain, version, tables))
        with self._store.reading() as reader:
            stored = find_analysis_by_inputs(reader, "simulation", simulation.inputs(run))
            analysis = read_analysis(reader, stored) if stored else None
        if analysis:
            self._notify(f"Reused {stored}: its inputs are the same.")
            return self._keep(analysis, name)
        if simulation.projects_each_path:
            self._notify(f"Each path takes a whole valuation. Paths to do: {simulation.paths:,}.")
        projection = self._projection(setup.projection_key) or evaluate(setup).projection
        with self._counting("simulating", simulation.paths) as progress:
            analysis = simulation.analysis(run, projection, pool, progress)
        return self._keep(replace(analysis, illustrative=version.illustrative), name)

    def _projection(self, key: str) -> "Projection | None":
        with self._store.reading() as reader:
            return read_projection(reader, key)

    def _read(
        self, run: Run, asked: Sequence["Reading"], *, required: bool = False
    ) -> dict[str, float | None]:
        """A figure that the run lacks, as it may with a shorter balance period, is None."""
        found: dict[str, float | None] = {}
        series = pl.DataFrame()
        if any(reading.cell for reading in asked):
            with self._store.reading() as reader:
                series = read_series(reader, run)
        for reading in asked:
            try:
                found[reading.field.name] = reading.of(run.headline, series)
            except ValuationError:
                if required:
                    raise
                found[reading.field.name] = None
        return found

    @contextmanager
    def _counting(self, step: str, total: int) -> Iterator[Callable[[int], None]]:
        """A function to tell how many of `total` are done."""
        self._progress(step, 0, total)
        yield lambda done: self._progress(step, done, total)
        self._progress("done", total, total)


def _variations(
    scenario: PathLike, overrides: Mapping[str, Any] | None
) -> Callable[[Mapping[str, Any]], "Scenario"]:
    """The scenario with further overrides, which is named as `run` would name it."""
    from pensiondb.scenario import resolve, term
    from pensiondb.scenario.files import flatten

    source = scenario if isinstance(scenario, str) else Path(scenario)
    resolve(source, overrides)
    given = {term(name).name: value for name, value in flatten(overrides or {})}
    return lambda further: resolve(source, {**given, **further})


def _name(given: str | None, *parts: str) -> str:
    return check_name("-".join(parts) if given is None else given)
