"""Two or more runs: what differs in their inputs, and then in their results."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Self, get_args

import polars as pl

from pensiondb.analysis.comparison.law import law_values
from pensiondb.analysis.comparison.selection import (
    Deflator,
    Line,
    Selection,
    check_choice,
    shared_years,
    years_of,
)
from pensiondb.analysis.comparison.side_by_side import LABELS, Subjects, Values, differing, unit_of
from pensiondb.analysis.comparison.tables import table_sheets
from pensiondb.analysis.headline import HEADLINE_FIELDS, warnings
from pensiondb.analysis.result import Analysis, Chart, Figure, Sheet
from pensiondb.inputs.dataset import Dataset
from pensiondb.law import Law
from pensiondb.store.connection import Reader
from pensiondb.store.datasets import read_dataset, table_hashes
from pensiondb.store.runs import Run, read_law, read_series
from pensiondb.units import Text, Unit

DEFAULT_MEASURES = ("replacement_rate", "reserve")
"""What is shown if years, schemes or a form are asked for, but no measure."""


@dataclass(frozen=True)
class Compared:
    """All that a comparison reads."""

    runs: Sequence[Run]
    series: Sequence[pl.DataFrame]
    laws: Sequence[Law]
    base_years: Sequence[int]
    first_tables: Dataset
    """Those of the first run's tables that differ in some other run."""
    other_tables: dict[str, Dataset]
    """By dataset, its tables that differ from the first run's."""

    @classmethod
    def read(cls, reader: Reader, runs: Sequence[Run]) -> Self:
        first, *others = datasets = list(dict.fromkeys(run.dataset for run in runs))
        hashes = {dataset: table_hashes(reader, dataset) for dataset in datasets}
        changed = {other: differing([hashes[first], hashes[other]]) for other in others}
        timelines = {d: read_dataset(reader, d, ["timeline"]).tables["timeline"] for d in datasets}
        return cls(
            runs,
            [read_series(reader, run) for run in runs],
            [read_law(reader, run) for run in runs],
            [timelines[run.dataset]["base_year"].item() for run in runs],
            read_dataset(reader, first, differing(list(hashes.values()))),
            {str(d): read_dataset(reader, d, names) for d, names in changed.items() if names},
        )


def compare_runs(
    compared: Compared,
    measures: Sequence[str] = (),
    schemes: Sequence[str] = (),
    years: Sequence[int] = (),
    values: Values = "levels",
    deflate: Deflator | None = None,
) -> Analysis:
    check_choice("form of values", values, get_args(Values))
    runs, shared = compared.runs, shared_years(compared.series)
    subjects = Subjects.of(map(str, runs))
    inputs = _input_sheet(subjects, compared)
    sheets = [
        subjects.legend("runs", "run"),
        inputs,
        *table_sheets(str(runs[0].dataset), compared.first_tables, compared.other_tables),
        *subjects.figures("headline", [_headline(run) for run in runs]),
    ]
    notes = [LABELS.texts["same_inputs"]] if inputs.frame.is_empty() else []
    notes += [*_overlap_notes(subjects, compared), *_warnings(subjects, runs)]
    yearly: list[Sheet] = []
    if measures or schemes or years or deflate or values != "levels":
        asked = measures or DEFAULT_MEASURES
        selection = Selection.of(compared.series, asked, schemes, years, deflate)
        yearly = _yearly_sheets(subjects, compared.series, selection, values)
        notes += selection_notes(selection)
    return Analysis(
        kind="comparison",
        title=_title(subjects),
        inputs={
            "runs": [str(run) for run in runs],
            "measures": list(measures),
            "schemes": list(schemes),
            "years": list(years),
            "values": values,
            "deflate": deflate,
        },
        figures=LABELS.figures(
            first_year=min(shared, default=None), last_year=max(shared, default=None)
        ),
        sheets=[*sheets, *yearly],
        charts=[
            Chart(sheet.name, sheet.title, "line", "fiscal_year", sheet.frame.columns[1:])
            for sheet in yearly
            if not sheet.detail
        ],
        notes=notes,
        illustrative=any(run.illustrative for run in runs),
    )


def selection_notes(selection: Selection) -> Iterator[Text]:
    """Which yen the amounts are in, and which years had to be left out."""
    if selection.has_yen:
        yield LABELS.text(selection.deflate or "nominal", year=selection.base_year)
    elif selection.deflate:
        yield LABELS.texts["nothing_to_deflate"]
    if selection.left_out:
        yield LABELS.text("left_out", years=_spans(selection.left_out))


def _title(subjects: Subjects) -> Text:
    if subjects.numbered:
        return LABELS.text("numbered_title", count=len(subjects.names))
    return LABELS.text("title", names=", ".join(subjects.names))


def _input_sheet(subjects: Subjects, compared: Compared) -> Sheet:
    runs = compared.runs
    data = [
        {"dataset": str(run.dataset), "base_year": year, "valuation_year": years_of(series)[0]}
        for run, year, series in zip(runs, compared.base_years, compared.series, strict=True)
    ]
    groups: dict[str, Sequence[Mapping[str, Any]]] = {
        "scenario": [run.scenario for run in runs],
        "law": law_values(compared.laws),
        "data": data,
        "engine": [{"engine_version": run.engine_version} for run in runs],
    }
    return subjects.texts("inputs", groups)


def _headline(run: Run) -> list[Figure]:
    values = asdict(run.headline)
    return [Figure(field, values[field.name]) for field in HEADLINE_FIELDS]


def _yearly_sheets(
    subjects: Subjects, series: Sequence[pl.DataFrame], selection: Selection, values: Values
) -> list[Sheet]:
    """A sheet for each line, and then all of them as one."""
    columns = (
        selection.values(frame).rename({"value": name})
        for name, frame in zip(subjects.names, series, strict=True)
    )
    table = subjects.shown(pl.concat(columns, how="align"), values)
    suffix = LABELS.text(f"as_{values}", first=subjects.heading(subjects.names[0]))

    def sheet(name: str, title: Text, frame: pl.DataFrame, unit: Unit) -> Sheet:
        return Sheet(name, title + suffix, subjects.fields(frame, unit), frame)

    def rows(line: Line) -> pl.DataFrame:
        own = table.filter(scheme=line.scheme, measure=line.measure)
        return own.insert_column(3, pl.lit(unit_of(values, line.unit).value).alias("unit"))

    frames = {line: rows(line) for line in selection.lines}
    sheets = [
        sheet(
            line.name,
            line.label,
            frame.drop("scheme", "measure", "unit"),
            unit_of(values, line.unit),
        )
        for line, frame in frames.items()
    ]
    stacked = sheet("series", LABELS.texts["series"], pl.concat(frames.values()), Unit.BY_ROW)
    return [*sheets, replace(stacked, keys=3, detail=True)]


def _overlap_notes(subjects: Subjects, compared: Compared) -> Iterator[Text]:
    spans = [years_of(series) for series in compared.series]
    if len(base_years := sorted(set(compared.base_years))) > 1:
        yield LABELS.text("other_base_years", years=", ".join(map(str, base_years)))
    if len(set(spans)) == 1:
        return
    for name, span in zip(subjects.names, spans, strict=True):
        yield LABELS.text("span", run=subjects.heading(name), first=span[0], last=span[-1])
    if shared := shared_years(compared.series):
        yield LABELS.text("overlap", first=shared[0], last=shared[-1])
    else:
        yield LABELS.texts["no_overlap"]
    if len({span[-1] for span in spans}) > 1:
        yield LABELS.texts["other_horizons"]


def _warnings(subjects: Subjects, runs: Sequence[Run]) -> Iterator[Text]:
    for name, run in zip(map(subjects.heading, subjects.names), runs, strict=True):
        for warning in warnings(run.headline):
            yield Text(f"{name}: ", f"{name}: ") + warning


def _spans(years: Iterable[int]) -> str:
    """Rising years, with each unbroken stretch as `first-last`."""
    stretches: list[list[int]] = []
    for year in years:
        if stretches and stretches[-1][-1] == year - 1:
            stretches[-1][1:] = [year]
        else:
            stretches.append([year])
    return ", ".join("-".join(map(str, stretch)) for stretch in stretches)
