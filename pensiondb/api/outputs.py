"""Files for other people and programs: exports and reports."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from pensiondb.analysis.result import Analysis
from pensiondb.api.base import PathLike, RunRef
from pensiondb.api.compare import CompareMethods
from pensiondb.atomic import replacing
from pensiondb.errors import InputError, PensionDBError
from pensiondb.store.analyses import analyses_about, read_analysis
from pensiondb.store.connection import Reader
from pensiondb.store.datasets import read_dataset
from pensiondb.store.runs import Run, find_run, read_checks, read_law, read_series
from pensiondb.units import Language, Text

if TYPE_CHECKING:
    from pensiondb.report.contents import Contents, RunResults

AnalysisRef = str | Analysis
"""`name`, `name@2`, or an analysis that an earlier call stored."""

_FLAT = (".csv", ".parquet")
_EXPORTS = (".xlsx", *_FLAT, ".duckdb")
REPORT_SUFFIXES = (".html", ".htm")


class OutputMethods(CompareMethods):
    def export(
        self,
        runs: RunRef | Iterable[RunRef],
        path: PathLike,
        *,
        analyses: AnalysisRef | Iterable[AnalysisRef] = (),
        table: str | None = None,
        lang: Language = "en",
    ) -> Path:
        """Writes runs and stored analyses to an .xlsx, .csv, .parquet or .duckdb file.

        CSV and Parquet hold one table: the runs' yearly results, or else `table` of each analysis,
        which is by default its first.
        """
        path = self._destination(path, _EXPORTS, lang)
        contents, suffix = self._contents(runs, analyses), path.suffix.lower()
        if table is not None and (contents.runs or suffix not in _FLAT):
            raise PensionDBError("A table is chosen only for analyses in a .csv or .parquet file.")
        if suffix == ".duckdb":
            self._snapshot(contents, path)
        elif suffix == ".xlsx":
            from pensiondb.report.workbook import write_workbook

            with _writing(path) as draft:
                write_workbook(contents, draft, lang)
        else:
            from pensiondb.report.flat import flat_table, write_csv, write_parquet

            frame = flat_table(contents, table, lang)
            with _writing(path) as draft:
                (write_csv if suffix == ".csv" else write_parquet)(frame, draft)
        return path

    def report(
        self,
        runs: RunRef | Iterable[RunRef],
        path: PathLike,
        *,
        analyses: AnalysisRef | Iterable[AnalysisRef] = (),
        explain: bool = True,
        title: str | None = None,
        lang: Language = "en",
    ) -> Path:
        """Writes one self-contained HTML page, with `analyses` and those stored about these runs.

        Each later run is explained from the first, which reruns the steps between them and stores
        the explanation, unless `explain` is off.
        """
        from pensiondb.report.contents import Contents
        from pensiondb.report.html.page import render

        path = self._destination(path, REPORT_SUFFIXES, lang)
        asked = self._contents(runs, analyses)
        shown = [results.run for results in asked.runs]
        comparison = self.compare(shown) if len(shown) > 1 else None
        explained = self._explanations(shown) if explain else []
        with self._store.reading() as reader:
            related = analyses_about(reader, [str(run) for run in shown])
            found = [*explained, *asked.analyses, *(read_analysis(reader, n) for n in related)]
        contents = Contents(asked.runs, list({each.name: each for each in found}.values()))
        with self._steps(1) as step:
            step("drawing")
            page = render(contents, comparison, title, lang)
        with _writing(path) as draft:
            draft.write_text(page, encoding="utf-8")
        return path

    def _destination(self, path: PathLike, suffixes: Collection[str], lang: str) -> Path:
        """`path`, if it may be written. Whatever is wrong with it is said before the work."""
        path = Path(path).expanduser()
        if lang not in get_args(Language):
            raise PensionDBError(f'There is no language "{lang}". Available: en, ja.')
        if path.suffix.lower() not in suffixes:
            raise InputError.at(str(path), f"the name must end in one of {', '.join(suffixes)}.")
        if path.is_dir():
            raise InputError.at(str(path), "this is a folder. Name a file.")
        if path.resolve() == self.path.resolve() or (
            path.exists() and self.path.exists() and path.samefile(self.path)
        ):
            raise InputError.at(str(path), "this is the database itself. Name another file.")
        return path

    def _contents(
        self, runs: RunRef | Iterable[RunRef], analyses: AnalysisRef | Iterable[AnalysisRef]
    ) -> "Contents":
        from pensiondb.report.contents import Contents

        runs = [runs] if isinstance(runs, str | Run) else list(runs)
        analyses = [analyses] if isinstance(analyses, str | Analysis) else list(analyses)
        if not runs and not analyses:
            raise PensionDBError("Name at least one run, or a stored analysis.")
        with self._store.reading() as reader:
            found = {str(run): run for run in (find_run(reader, str(ref)) for ref in runs)}
            versions = Counter(run.name for run in found.values())
            stored = (read_analysis(reader, _stored_name(analysis)) for analysis in analyses)
            return Contents(
                [_results(reader, run, versions[run.name] > 1) for run in found.values()],
                list({analysis.name: analysis for analysis in stored}.values()),
            )

    def _snapshot(self, contents: "Contents", path: Path) -> None:
        from pensiondb.store.snapshot import is_working_database, write_snapshot

        if is_working_database(path):
            cause = "this is a pensiondb database, not a snapshot. It was left untouched."
            raise InputError.at(str(path), cause)
        runs = [str(results.run) for results in contents.runs]
        with _writing(path) as draft:
            write_snapshot(self._store, runs, [str(a.name) for a in contents.analyses], draft)

    def _explanations(self, runs: list[Run]) -> list[Analysis]:
        """A pair that cannot be explained costs the report its waterfall, and no more."""
        explained = []
        for run in runs[1:]:
            try:
                explained.append(self.explain(runs[0], run))
            except PensionDBError as error:
                self._notify(f"No explanation from {runs[0]} to {run}: {error}")
        return explained


def _stored_name(analysis: AnalysisRef) -> str:
    if isinstance(analysis, str):
        return analysis
    if analysis.name is None:
        raise PensionDBError(f"This {analysis.kind} is not a stored analysis. Name its runs.")
    return analysis.name


def _results(reader: Reader, run: Run, with_version: bool) -> "RunResults":
    from pensiondb.report.contents import RunResults

    schemes = read_dataset(reader, run.dataset, ["schemes"]).tables["schemes"]
    labels = schemes.select("scheme", "label", "label_ja").iter_rows()
    return RunResults(
        run=run,
        label=str(run) if with_version else run.name,
        series=read_series(reader, run),
        checks=read_checks(reader, run),
        floor=read_law(reader, run).number("replacement.floor"),
        schemes={scheme: Text(en, ja) for scheme, en, ja in labels},
    )


@contextmanager
def _writing(path: Path) -> Iterator[Path]:
    """A draft that replaces `path`. A failure names `path`, not the draft."""
    try:
        with replacing(path) as draft:
            yield draft
    except OSError as error:
        raise InputError.at(str(path), f"not written: {error.strerror or error}.") from error
