"""Reading what is stored."""

from collections.abc import Mapping, Sequence

import polars as pl

from pensiondb.analysis.result import Analysis
from pensiondb.api.base import Base, RunRef
from pensiondb.store.analyses import list_analyses, read_analysis
from pensiondb.store.names import lookup
from pensiondb.store.query import run_query
from pensiondb.store.runs import find_run, read_series


class ResultMethods(Base):
    def show(self, run: RunRef) -> Analysis:
        """A run's headline, and its outlook as the ministry lays it out."""
        from pensiondb.analysis.outlook import outlook

        with self._store.reading() as reader:
            found = find_run(reader, str(run))
            series = read_series(reader, found)
        return outlook(str(found), found.headline, series, found.illustrative)

    def series(self, run: RunRef) -> pl.DataFrame:
        """Every yearly result of a run: `scheme, measure, fiscal_year, value`."""
        with self._store.reading() as reader:
            return read_series(reader, find_run(reader, str(run)))

    def sql(
        self, query: str, parameters: Mapping[str, object] | Sequence[object] | None = None
    ) -> pl.DataFrame:
        """The result of a read-only query, with `$name` or `?` bound to `parameters`."""
        return run_query(self._store, query, parameters)

    def analyses(self) -> pl.DataFrame:
        """One row for each stored analysis, explanation, sweep and simulation."""
        with self._store.reading() as reader:
            return list_analyses(reader)

    def get_analysis(self, analysis: str) -> Analysis:
        """A stored analysis, by `name` or `name@2`."""
        with self._store.reading() as reader:
            return read_analysis(reader, analysis)

    def delete_analyses(self, *analyses: str) -> list[str]:
        """Deletes all of these versions, or none if one is unknown."""
        from pensiondb.store.editing import delete_analysis

        with self._store.writing(create=False) as writer:
            rows = [lookup(writer, "analysis", analysis) for analysis in analyses]
            for row in rows:
                delete_analysis(writer, row["analysis_id"])
        return [f"{row['name']}@{row['version']}" for row in rows]
