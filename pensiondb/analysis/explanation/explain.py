"""The explanation itself: from A's figures, through the part of each cause, to B's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import polars as pl

from pensiondb.analysis.comparison.runs import selection_notes
from pensiondb.analysis.comparison.selection import shared_years, years_of
from pensiondb.analysis.comparison.side_by_side import unit_of
from pensiondb.analysis.explanation import attribution
from pensiondb.analysis.explanation.attribution import Figures, State, Step
from pensiondb.analysis.explanation.causes import ENGINE
from pensiondb.analysis.explanation.states import States
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.result import Analysis, Chart, Field, Figure, Sheet
from pensiondb.errors import PensionDBError
from pensiondb.scenario import catalogue
from pensiondb.units import Text

KIND = "explanation"
MOST_SHAPLEY_CAUSES = 8

_LABELS = Labels.beside(__name__)
_LONGEST_NAMES = 55
_METHODS = {"stepwise": attribution.stepwise, "shapley": attribution.shapley}

Parts = Mapping[Step, Figures]


def states_to_value(causes: Sequence[str], method: str) -> int:
    """How many valuations lie between the two runs."""
    if method == "stepwise":
        return max(len(causes) - 1, 0)
    count: int = max(2 ** len(causes) - 2, 0)
    if len(causes) > MOST_SHAPLEY_CAUSES:
        raise PensionDBError(
            f"These runs differ in {len(causes)} causes, so the Shapley split would take {count:,} "
            f"valuations. It allows {MOST_SHAPLEY_CAUSES} causes. Explain them step by step."
        )
    return count


def explain(
    states: States, causes: Sequence[str], method: str, inputs: Mapping[str, Any]
) -> Analysis:
    a, b = states.bridge.a, states.bridge.b
    fields = states.explained.fields
    start, end = states.stored(a), states.stored(b)
    whole = {field.name: end[field.name] - start[field.name] for field in fields}
    parts = _METHODS[method](attribution.path(causes, states.value), states.value)
    if states.reruns_ends:
        # What today's engine gives between the two, less what the stored runs give.
        rest = {name: whole[name] - sum(part[name] for part in parts.values()) for name in whole}
        parts = {(ENGINE,): rest, **parts}
    cause = replace(_LABELS.fields["cause"], labels=_cause_labels(parts))
    return Analysis(
        kind=KIND,
        title=_title(str(a.run), str(b.run)),
        inputs=inputs,
        figures=[
            *_LABELS.figures(run_a=str(a.run), run_b=str(b.run), method=method),
            *(Figure(_change_in(field), whole[field.name]) for field in fields),
        ],
        sheets=[
            _parts_sheet(cause, fields, parts),
            _reconciliation(cause, fields, {("run_a",): start, **parts, ("run_b",): end}),
            _changes_sheet(cause, states, parts),
        ],
        charts=[Chart("reconciliation", fields[0].label, "waterfall", "cause", [fields[0].name])],
        notes=list(_notes(states, parts, method)),
        illustrative=a.run.illustrative or b.run.illustrative,
    )


def _title(a: str, b: str) -> Text:
    fits_a_line = len(a + b) <= _LONGEST_NAMES
    return _LABELS.text("title", a=a, b=b) if fits_a_line else _LABELS.texts["short_title"]


def _code(step: Step) -> str:
    return "+".join(step)


def _cause_labels(parts: Parts) -> dict[str, Text]:
    known = {name: key.label for name, key in catalogue().items()}
    known |= _LABELS.fields["cause"].labels
    return {
        _code(step): Text(
            " + ".join(known[cause].en for cause in step),
            "＋".join(known[cause].ja for cause in step),
        )
        for step in [("run_a",), *parts, ("run_b",)]
    }


def _change_in(field: Field) -> Field:
    label = Text(f"{field.label.en}, B - A", f"{field.label.ja}の変化")
    return Field(f"change_in_{field.name}", label, unit_of("differences", field.unit))


def _parts_sheet(cause: Field, fields: Sequence[Field], parts: Parts) -> Sheet:
    """One row for each figure and cause, and no totals, so that it can be summed."""
    rows = [
        (field.name, place, _code(step), unit_of("differences", field.unit), part[field.name])
        for field in fields
        for place, (step, part) in enumerate(parts.items(), 1)
    ]
    schema = {
        "figure": pl.String,
        "step": pl.Int64,
        "cause": pl.String,
        "unit": pl.String,
        "change": pl.Float64,
    }
    sheet = _LABELS.detail("parts", pl.DataFrame(rows, schema, orient="row"), keys=3)
    figure = replace(sheet.fields[0], labels={field.name: field.label for field in fields})
    return replace(sheet, fields=[figure, sheet.fields[1], cause, *sheet.fields[3:]])


def _reconciliation(cause: Field, fields: Sequence[Field], lines: Parts) -> Sheet:
    rows = [(_code(step), *(line[f.name] for f in fields)) for step, line in lines.items()]
    schema = {"cause": pl.String} | {field.name: pl.Float64 for field in fields}
    frame = pl.DataFrame(rows, schema, orient="row")
    return Sheet("reconciliation", _LABELS.texts["reconciliation"], [cause, *fields], frame)


def _changes_sheet(cause: Field, states: States, parts: Parts) -> Sheet:
    rows = [
        (_code(step), *change)
        for step in parts
        for name in step
        for change in states.bridge.changes(name)
    ]
    schema = dict.fromkeys(("cause", "item", "value_a", "value_b"), pl.String)
    sheet = _LABELS.sheet("changes", pl.DataFrame(rows, schema, orient="row"), keys=2)
    return replace(sheet, fields=[cause, *sheet.fields[1:]])


def _notes(states: States, parts: Parts, method: str) -> Iterator[Text]:
    series = (states.bridge.a.series, states.bridge.b.series)
    if not parts:
        yield _LABELS.texts["nothing_differs"]
    elif len(parts) > 1:
        yield _LABELS.texts[method]
    if states.reruns_ends:
        yield _LABELS.texts["engine"]
    if states.refused:
        state: State = next(iter(states.refused))
        example = {"causes": " + ".join(sorted(state)), "why": states.refused[state]}
        yield _LABELS.text(f"refused_{method}", **example)
    if any(len(step) > 1 for step in parts):
        yield _LABELS.texts["joined"]
    if states.has_endless_slide:
        yield _LABELS.texts["endless_slide"]
    if any(years_of(frame) != shared_years(series) for frame in series):
        a, b = (f"{years[0]}-{years[-1]}" for years in map(years_of, series))
        yield _LABELS.text("other_years", a=a, b=b)
    if states.explained.selection:
        yield from selection_notes(states.explained.selection)
