"""What goes into an export or a report, once it has been read from the database."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import PureWindowsPath
from urllib.parse import urlsplit

import polars as pl

from pensiondb.analysis.headline import HEADLINE_FIELDS, warnings
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.outlook import FISCAL_YEAR, measure_field
from pensiondb.analysis.result import Analysis, Figure, Sheet
from pensiondb.model.results import Check
from pensiondb.report.numbers import ILLUSTRATIVE
from pensiondb.scenario import catalogue
from pensiondb.scenario.domains import spell
from pensiondb.store.runs import Run
from pensiondb.units import Text

LABELS = Labels.beside(__name__)


@dataclass(frozen=True)
class RunResults:
    run: Run
    label: str
    """Its name, with the version if another version of it is shown too."""
    series: pl.DataFrame
    checks: Sequence[Check]
    floor: float
    """The legal floor of the replacement rate."""
    schemes: Mapping[str, Text]
    """The names of its dataset's employees' schemes."""

    @cached_property
    def first_year(self) -> int:
        year: int = self.series.select(pl.min("fiscal_year")).item()
        return year

    @property
    def headline(self) -> list[Figure]:
        values = asdict(self.run.headline)
        return [Figure(field, values[field.name]) for field in HEADLINE_FIELDS]

    @property
    def settings(self) -> list[str]:
        """The scenario keys that are not at their defaults, as `--set` takes them."""
        defaults = {name: key.default for name, key in catalogue().items()}
        values = self.run.scenario.items()
        return [f"{name}={spell(value)}" for name, value in values if value != defaults.get(name)]

    def yearly(self, scheme: str, *measures: str) -> pl.DataFrame:
        """A row for each year, with a column for each of `measures`."""
        rows = self.series.filter(scheme=scheme)
        columns = (pl.col("value").filter(measure=name).first().alias(name) for name in measures)
        return rows.group_by("fiscal_year").agg(columns).sort("fiscal_year")


@dataclass(frozen=True)
class Contents:
    runs: Sequence[RunResults]
    analyses: Sequence[Analysis]

    @property
    def illustrative(self) -> bool:
        return any(self._marks())

    @property
    def caution(self) -> Text | None:
        """What must be said first, if anything rests on the sample."""
        if not self.illustrative:
            return None
        if all(self._marks()):
            return ILLUSTRATIVE
        names = [results.label for results in self.runs if results.run.illustrative]
        names += [str(analysis.name) for analysis in self.analyses if analysis.illustrative]
        return LABELS.text("partly_illustrative", names=", ".join(names))

    @property
    def warnings(self) -> list[Text]:
        """What a reader must know before quoting a run's final rate."""
        return [
            LABELS.text("about_run", run=results.label) + note if len(self.runs) > 1 else note
            for results in self.runs
            for note in warnings(results.run.headline)
        ]

    def headlines(self) -> Sheet:
        """A row for each run, without the figures that none of them has."""
        rows = [{"run": results.label, **asdict(results.run.headline)} for results in self.runs]
        frame = pl.DataFrame(rows, infer_schema_length=None)
        fields = [field for field in HEADLINE_FIELDS if frame[field.name].is_not_null().any()]
        return Sheet("headline", LABELS.texts["headline"], [LABELS.fields["run"], *fields], frame)

    def provenance(self) -> Sheet:
        """A row for each run, with all that it was made from."""
        frame = pl.DataFrame(map(_provenance, self.runs), infer_schema_length=None)
        return LABELS.sheet("provenance", frame[[c.name for c in frame if c.is_not_null().any()]])

    def _marks(self) -> Iterator[bool]:
        yield from (results.run.illustrative for results in self.runs)
        yield from (analysis.illustrative for analysis in self.analyses)


def measures_sheet(name: str, frame: pl.DataFrame) -> Sheet:
    """Yearly measures, under the title that has the sheet's name."""
    fields = [FISCAL_YEAR, *map(measure_field, frame.columns[1:])]
    return Sheet(name, LABELS.texts[name], fields, frame)


def _provenance(results: RunResults) -> dict[str, object]:
    run, dataset = results.run, results.run.dataset
    return {
        "run": str(run),
        "scenario": run.scenario_name,
        "settings": ", ".join(results.settings),
        "dataset": str(dataset),
        "dataset_title": dataset.title,
        "source": _public_source(dataset.source),
        "illustrative": run.illustrative,
        "content_hash": dataset.content_hash,
        "engine_version": run.engine_version,
        "run_key": run.key,
        "checks": f"{sum(check.passed for check in results.checks)} / {len(results.checks)}",
        "created_at": run.created_at.isoformat(" ", "minutes"),
        "tags": ", ".join(run.tags) or None,
        "note": run.note,
    }


def _public_source(source: str) -> str:
    """These files are passed on, so a path loses its folders and a URL its query."""
    address = urlsplit(source)
    if address.scheme in {"http", "https"}:
        return address._replace(query="", fragment="").geturl()
    return PureWindowsPath(source).name
