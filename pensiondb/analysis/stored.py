"""What the analyses of sustainability take from the store: a run, or a dataset's population."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import polars as pl

from pensiondb.analysis.balance.sheet import ClosedScheme
from pensiondb.analysis.demography import Demography
from pensiondb.analysis.generations.lifetimes import Household
from pensiondb.analysis.run_flows import RunFlows, closed_scheme, paid
from pensiondb.inputs.dataset import Dataset
from pensiondb.model.basis import Accrual
from pensiondb.model.results import ByAge, Progress
from pensiondb.scenario import Scenario, Setup, prepare
from pensiondb.scenario.variants import picked_tables
from pensiondb.store.by_age import read_by_age, read_slide_factors
from pensiondb.store.connection import Reader
from pensiondb.store.datasets import read_dataset
from pensiondb.store.runs import Run, read_series
from pensiondb.version import engine_version

POPULATION_TABLES = ("population", "life_table")
LABOUR_TABLES = ("employment_rates", "married_women")


def picked(tables: Dataset, **variants: str) -> dict[str, pl.DataFrame]:
    """The tables in these variants, and otherwise in the medium population."""
    medium = dict.fromkeys(("fertility", "mortality", "migration"), "medium")
    return picked_tables(tables, Scenario("analysis", medium | variants))


def demography(tables: Dataset, **variants: str) -> Demography:
    return Demography.of(picked(tables, **variants))


@dataclass(frozen=True)
class StoredRun:
    run: Run
    setup: Setup
    series: pl.DataFrame
    by_age: ByAge
    slide: pl.DataFrame

    @classmethod
    def read(cls, reader: Reader, run: Run) -> Self:
        setup = prepare(
            read_dataset(reader, run.dataset), Scenario(run.scenario_name, run.scenario)
        )
        by_age, slide = read_by_age(reader, run), read_slide_factors(reader, run)
        return cls(run, setup, read_series(reader, run), by_age, slide)

    @property
    def is_reproducible(self) -> bool:
        return self.run.engine_version == engine_version()

    @cached_property
    def flows(self) -> RunFlows:
        return RunFlows.of(str(self.run), self.setup.basis, self.series, self.by_age, self.slide)

    @property
    def household(self) -> Household:
        return Household.of(self.setup.basis, self.series, self.slide)

    def closed_schemes(self, progress: Progress) -> ClosedScheme:
        """Projects the run again with accrual stopped, and applies the open scheme's slide."""
        from pensiondb.model.engine import project
        from pensiondb.valuation import require

        basis, whole = self.setup.projection_basis, paid(self.by_age.benefits, self.slide)

        def benefits(accrual: Accrual, year: int) -> pl.DataFrame:
            progress(f"{accrual.replace('_', ' ')} at {year}")
            reforms = replace(basis.reforms, accrual=accrual, accrual_ends=year)
            projection, by_age = project(replace(basis, reforms=reforms))
            require(projection.checks)
            return closed_scheme(self.flows, whole, paid(by_age.benefits, self.slide))

        return benefits
