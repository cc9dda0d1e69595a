"""`Database.analyse`: the analyses of sustainability. docs/analyses lists the options of each."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from pensiondb.analysis.result import Analysis
from pensiondb.api.base import Base, RunRef
from pensiondb.api.datasets import DatasetRef
from pensiondb.store.datasets import DatasetVersion, find_dataset, read_dataset
from pensiondb.store.runs import find_run

if TYPE_CHECKING:
    from pensiondb.analysis.side_tables import TableSource
    from pensiondb.analysis.stored import StoredRun
    from pensiondb.inputs.dataset import Dataset


class AnalyseMethods(Base):
    @property
    def analyse(self) -> "Analyses":
        """The analyses of sustainability, such as `db.analyse.balance_sheet("past30")`."""
        return Analyses(self)


class Analyses:
    """Each method takes the options of its command as keywords, with `_` for `-`.

    It stores its result under `name`, or else under its own. A table may be a file or a frame.
    """

    def __init__(self, database: Base) -> None:
        self._db = database

    def stationary(
        self,
        *,
        life_table: "TableSource | None" = None,
        profile: "TableSource | None" = None,
        dataset: DatasetRef | None = None,
        name: str | None = None,
        **options: Any,
    ) -> Analysis:
        """A stationary pay-as-you-go scheme. `dataset` or `year` takes a dataset's life table."""
        from pensiondb.analysis import side_tables
        from pensiondb.analysis.balance.stationary import StationaryOptions, stationary
        from pensiondb.analysis.stored import demography

        given = StationaryOptions.of(options)
        version, people = None, None
        if dataset or given.year:
            version, tables = self._population_tables(dataset)
            people = demography(tables)
        own_table = side_tables.read(life_table, side_tables.LIFE_TABLE)
        by_age = side_tables.read(profile, side_tables.PROFILE)
        return self._keep(stationary(given, own_table, by_age, people), name, version)

    def balancing(
        self,
        *,
        profile: "TableSource | None" = None,
        dataset: DatasetRef | None = None,
        name: str | None = None,
        **options: Any,
    ) -> Analysis:
        """Sweden's automatic balance, on a simple scheme and a dataset's population."""
        from pensiondb.analysis import side_tables
        from pensiondb.analysis.balance.balancing import BalancingOptions, balancing
        from pensiondb.analysis.demography import Demography
        from pensiondb.analysis.profiles import employment
        from pensiondb.analysis.stored import LABOUR_TABLES, picked

        given = BalancingOptions.of(options)
        by_age = side_tables.read(profile, side_tables.PROFILE)
        version, variants = self._population_tables(dataset, *LABOUR_TABLES)
        keys = {"fertility", "mortality", "migration", "labour"}
        tables = picked(variants, **given.model_dump(include=keys))
        analysis = balancing(given, Demography.of(tables), employment(tables), by_age)
        return self._keep(analysis, name, version)

    def balance_sheet(self, run: RunRef, *, name: str | None = None, **options: Any) -> Analysis:
        """A run's balance sheet. It projects the scheme again several times, closed."""
        from pensiondb.analysis.balance.sheet import BalanceSheetOptions, balance_sheet

        given, stored = BalanceSheetOptions.of(options), self._run(run)
        if not stored.is_reproducible:
            self._db._notify(
                f"{stored.run} was made by another version of the engine, and its past service is "
                "projected by this one. Run it again for figures that agree exactly."
            )
        with self._db._steps(len(given.closing_years(stored.flows.years)) + 1) as step:
            analysis = balance_sheet(given, stored.flows, stored.closed_schemes(step))
        return self._keep(analysis, name, stored.run.dataset)

    def two_period(self, *, name: str | None = None, **options: Any) -> Analysis:
        """What a funded and a pay-as-you-go scheme return per yen."""
        from pensiondb.analysis.generations.two_period import TwoPeriodOptions, two_period

        return self._keep(two_period(TwoPeriodOptions.of(options)), name)

    def macro(
        self,
        run: RunRef | None = None,
        *,
        profile: "TableSource | None" = None,
        history: "TableSource | None" = None,
        dataset: DatasetRef | None = None,
        name: str | None = None,
        **options: Any,
    ) -> Analysis:
        """Ito and Tsuri's model of the whole system, from their settings or from a run's start."""
        from pensiondb.analysis import side_tables
        from pensiondb.analysis.generations.economy import MacroOptions
        from pensiondb.analysis.generations.macro import macro, starting_values
        from pensiondb.analysis.stored import demography

        stored = None if run is None else self._run(run)
        given = MacroOptions.of(options, starting_values(stored.flows) if stored else {})
        version, tables = self._population_tables(
            dataset or (stored.run.dataset if stored else None)
        )
        analysis = macro(
            given,
            {variant: demography(tables, fertility=variant) for variant in given.fertility},
            side_tables.read(profile, side_tables.PROFILE),
            side_tables.read(history, side_tables.MACRO_HISTORY),
        )
        if stored:
            inputs = {"run": str(stored.run), **analysis.inputs}
            analysis = replace(analysis, inputs=inputs, illustrative=stored.run.illustrative)
        return self._keep(analysis, name, version)

    def generations(
        self,
        run: RunRef,
        *,
        history: "TableSource | None" = None,
        name: str | None = None,
        **options: Any,
    ) -> Analysis:
        """What each year of birth pays and gets in a run, in all and as a model household."""
        from pensiondb.analysis import side_tables
        from pensiondb.analysis.generations.cohorts import GenerationsOptions, generations

        given = GenerationsOptions.of(options)
        past = side_tables.read(history, side_tables.ECONOMIC_HISTORY)
        stored = self._run(run)
        analysis = generations(given, stored.flows, stored.household, past)
        return self._keep(analysis, name, stored.run.dataset)

    def funded(
        self,
        *,
        returns: "Sequence[float] | TableSource | None" = None,
        dataset: DatasetRef | None = None,
        name: str | None = None,
        **options: Any,
    ) -> Analysis:
        """A fully funded system and a slump. `dataset` or `year` takes a dataset's population."""
        from pensiondb.analysis import side_tables
        from pensiondb.analysis.funded.system import FundedOptions, funded
        from pensiondb.analysis.stored import demography

        given = FundedOptions.of(options | {"returns": side_tables.path_of_returns(returns)})
        if not (dataset or given.year):
            return self._keep(funded(given), name)
        version, tables = self._population_tables(dataset)
        return self._keep(funded(given, demography(tables)), name, version)

    def _population_tables(
        self, dataset: DatasetRef | None, *others: str
    ) -> tuple[DatasetVersion, "Dataset"]:
        from pensiondb.analysis.stored import POPULATION_TABLES

        with self._db._store.reading() as reader:
            version = find_dataset(reader, None if dataset is None else str(dataset))
            return version, read_dataset(reader, version, (*POPULATION_TABLES, *others))

    def _run(self, run: RunRef) -> "StoredRun":
        from pensiondb.analysis.stored import StoredRun

        with self._db._store.reading() as reader:
            return StoredRun.read(reader, find_run(reader, str(run)))

    def _keep(
        self, analysis: Analysis, name: str | None, dataset: DatasetVersion | None = None
    ) -> Analysis:
        if dataset is not None:
            analysis = replace(
                analysis,
                inputs={**analysis.inputs, "dataset": str(dataset)},
                illustrative=analysis.illustrative or dataset.illustrative,
            )
        return self._db._keep(analysis, name)
