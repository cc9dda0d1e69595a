"""Many paths of the economy, each solved with foresight, and the spread of their results."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any, Self

import polars as pl
import polars.selectors as cs
import pydantic

from pensiondb.analysis.exploring.draws import PRICES, RETURNS, WAGES, Parameter, Process
from pensiondb.analysis.exploring.figures import HEADLINE, measure_label
from pensiondb.analysis.exploring.paths import Draws, EconomyPaths, ReturnPaths
from pensiondb.analysis.exploring.percentiles import PERCENTILES, Spool
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.options import Options
from pensiondb.analysis.result import Analysis, Chart, Field, Sheet
from pensiondb.analysis.workers import Workers
from pensiondb.model.measures import MEASURES
from pensiondb.model.results import Projection
from pensiondb.scenario import Setup
from pensiondb.units import Text

_OWN_LABELS = Labels.beside(__name__)
LABELS = replace(_OWN_LABELS, fields={**_OWN_LABELS.fields, **HEADLINE})

_PATHS, _PATHS_IF_PROJECTED = 1000, 100
_FINAL_RATE = pl.col("final_replacement_rate")
_REPLACEMENT = "system.replacement_rate"
_DRAWN = (_REPLACEMENT, "employees.funding_ratio", "national.funding_ratio")

# The last bits of a grouped sum depend on its order, which differs between processes. They are
# rounded away, so that a seed gives the same figures wherever it is run.
_DECIMALS, _SIGNIFICANT_FIGURES = 9, 7


class SimulationOptions(Options):
    paths: Annotated[int, pydantic.Field(ge=1, le=1_000_000)] | None = None
    seed: Annotated[int, pydantic.Field(ge=0, lt=2**32)] = 0
    prices: bool = False
    wages: bool = False

    @property
    def series(self) -> list[str]:
        return [RETURNS, *[PRICES] * self.prices, *[WAGES] * self.wages]


@dataclass(frozen=True)
class Simulation:
    setup: Setup
    options: SimulationOptions
    process: Process

    @classmethod
    def of(cls, setup: Setup, options: SimulationOptions, *parameters: Parameter) -> Self:
        """`parameters` are the volatility, persistence and correlation that the user gave."""
        estimated = Process.estimated(_history(setup), options.series)
        return cls(setup, options, estimated.overridden(*parameters))

    @property
    def projects_each_path(self) -> bool:
        return self.options.series != [RETURNS]

    @property
    def paths(self) -> int:
        return self.options.paths or (_PATHS_IF_PROJECTED if self.projects_each_path else _PATHS)

    def inputs(self, run: str) -> dict[str, Any]:
        return {"run": run, "paths": self.paths, "seed": self.options.seed, **vars(self.process)}

    def analysis(
        self,
        run: str,
        projection: Projection,
        workers: Workers,
        progress: Callable[[int], None],
    ) -> Analysis:
        """`projection` is that of the plain `run`. `progress` is told how many paths are done."""
        headlines, percentiles = self._solved(projection, workers, progress)
        fans = {name: _fan(name, frame) for name, frame in percentiles.items()}
        years = _history(self.setup)["fiscal_year"]
        return Analysis(
            kind="simulation",
            title=LABELS.text("title", run=run),
            inputs=self.inputs(run),
            figures=LABELS.figures(
                paths=self.paths, seed=self.options.seed, **self._chances(headlines), run=run
            ),
            sheets=[
                replace(fans.pop(_REPLACEMENT), detail=False),
                LABELS.sheet("chances", _chances_by_year(headlines, percentiles[_REPLACEMENT])),
                LABELS.sheet("parameters", self._parameters()),
                LABELS.detail("paths", headlines),
                *fans.values(),
            ],
            charts=[self._chart(name) for name in _DRAWN],
            notes=[
                LABELS.texts["foresight"],
                LABELS.text("estimated", first=years[0], last=years[-1]),
            ],
        )

    @property
    def _floor(self) -> float:
        return self.setup.basis.law.number("replacement.floor")

    def _solved(
        self, projection: Projection, workers: Workers, progress: Callable[[int], None]
    ) -> tuple[pl.DataFrame, dict[str, pl.DataFrame]]:
        timeline = self.setup.basis.timeline
        years = range(timeline.valuation_year + 1, timeline.last_year + 1)
        draws = Draws(self.process, self.options.seed, years)
        job: EconomyPaths | ReturnPaths = (
            EconomyPaths(draws, self.setup)
            if self.projects_each_path
            else ReturnPaths.of(draws, self.setup, projection)
        )
        numbers, size = range(1, self.paths + 1), job.PATHS_A_TASK
        tasks = [numbers[start : start + size] for start in range(0, self.paths, size)]
        parts = []
        with TemporaryDirectory(prefix="pensiondb-") as folder:
            spool = Spool(Path(folder))
            with workers.doing(job, len(tasks)) as solve:
                progress(0)
                for solved in solve(tasks):
                    spool.add(solved.yearly.drop("path"))
                    parts.append(solved.headlines)
                    progress(min(len(parts) * size, self.paths))
            percentiles = spool.percentiles()
        return pl.concat(parts).sort("path").with_columns(cs.float().round(_DECIMALS)), percentiles

    def _chances(self, headlines: pl.DataFrame) -> dict[str, float]:
        national = pl.col("national_reserve_runs_out").is_not_null()
        employees = pl.col("employees_reserve_runs_out").is_not_null()
        found = headlines.select(
            chance_below_floor=(self._floor > _FINAL_RATE).mean(),
            chance_reserve_runs_out=(national | employees).mean(),
            chance_national_reserve_runs_out=national.mean(),
            chance_employees_reserve_runs_out=employees.mean(),
            **{
                f"final_replacement_rate_{name}": _FINAL_RATE.quantile(PERCENTILES[name], "linear")
                for name in ("p5", "p50", "p95")
            },
        ).row(0, named=True)
        chance = found["chance_below_floor"]
        error = math.sqrt(chance * (1 - chance) / self.paths)
        return {"chance_below_floor": chance, "standard_error": error} | found

    def _parameters(self) -> pl.DataFrame:
        process = self.process
        series = list(process.volatility)
        correlations = {
            f"correlation_with_{other}": [process.correlation.get(f"{other},{s}") for s in series]
            for other in series[:-1]
        }
        return pl.DataFrame(
            {
                "series": series,
                "volatility": process.volatility.values(),
                "persistence": process.persistence.values(),
                **correlations,
            }
        )

    def _chart(self, name: str) -> Chart:
        rule = self._floor if name == _REPLACEMENT else None
        return Chart(name, _title(name), "fan", "fiscal_year", list(PERCENTILES), rule=rule)


def _history(setup: Setup) -> pl.DataFrame:
    is_past = pl.col("fiscal_year") < setup.basis.timeline.valuation_year
    return setup.basis.tables["economy"].filter(is_past)


def _title(name: str) -> Text:
    return measure_label(*name.split(".")) + LABELS.texts["percentiles"]


def _fan(name: str, percentiles: pl.DataFrame) -> Sheet:
    unit = MEASURES[name.split(".")[1]].unit
    ranks = [
        Field(p, LABELS.text("percentile", rank=p.removeprefix("p")), unit) for p in PERCENTILES
    ]
    frame = percentiles.with_columns(cs.float().round_sig_figs(_SIGNIFICANT_FIGURES))
    return Sheet(name, _title(name), [LABELS.fields["fiscal_year"], *ranks], frame, detail=True)


def _chances_by_year(headlines: pl.DataFrame, years: pl.DataFrame) -> pl.DataFrame:
    """The share of paths on which each thing has happened by each year."""
    events = {
        "has_been_below_floor": "below_floor_from",
        "national_has_run_out": "national_reserve_runs_out",
        "employees_has_run_out": "employees_reserve_runs_out",
    }
    so_far = {
        name: pl.lit(headlines[event].drop_nulls().sort()).search_sorted(
            pl.col("fiscal_year"), side="right"
        )
        / headlines.height
        for name, event in events.items()
    }
    return years.select("fiscal_year", **so_far)
