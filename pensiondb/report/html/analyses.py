"""The sections about analyses. Any can be shown; a comparison and an explanation are retitled."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from pensiondb.analysis.headline import warnings
from pensiondb.analysis.result import Analysis, Field, Sheet
from pensiondb.report.charts import draw
from pensiondb.report.contents import RunResults
from pensiondb.report.html.parts import WORDS, Section, pairs, table
from pensiondb.report.listings import scenario_sheet
from pensiondb.report.numbers import figure_text
from pensiondb.units import Language, Text, Unit


def analysis_section(analysis: Analysis, language: Language) -> Section:
    sheets = {sheet.name: sheet for sheet in analysis.sheets}
    tables = [table(s, language) for s in analysis.sheets if not s.detail and s.frame.height]
    if analysis.name is not None:
        title = WORDS.text("inputs_of", analysis=analysis.name)
        inputs = replace(scenario_sheet(analysis.inputs), title=title)
        tables.append(table(inputs, language, folded=True))
    return Section(
        analysis.title(language),
        illustrative=analysis.illustrative,
        figures=pairs(analysis.figures, language),
        drawings=[d for c in analysis.charts for d in draw(c, sheets[c.sheet], language)],
        tables=tables,
        notes=[note(language) for note in analysis.notes],
    )


def comparison_section(
    comparison: Analysis, runs: Sequence[RunResults], language: Language
) -> Section:
    """With names where a terminal has only room for numbers, and without the page's warnings."""
    labels = {str(results.run): results.label for results in runs}
    numbers = {f"#{n}": label for n, label in enumerate(labels.values(), 1)}
    headings = labels if comparison.tables["runs"].is_empty() else numbers
    said = tuple(warning.en for results in runs for warning in warnings(results.run.headline))
    sheets = [
        replace(_renamed(sheet, labels), title=_substituted(sheet.title, headings))
        for sheet in comparison.sheets
        if sheet.name != "runs"
    ]
    notes = [
        _substituted(note, headings) for note in comparison.notes if not note.en.endswith(said)
    ]
    shown = replace(comparison, title=WORDS.texts["differences"], sheets=sheets, notes=notes)
    return replace(analysis_section(shown, language), figures=())


def explanation_section(
    explanation: Analysis, runs: Sequence[RunResults], language: Language
) -> Section:
    """With the runs' names in place of A and B, under a sentence that names the largest cause."""
    labels = {str(results.run): results.label for results in runs}
    ends = explanation.inputs["run_a"], explanation.inputs["run_b"]
    a, b = (labels.get(run, run) for run in ends)
    names = {"run_a": a, "run_b": b, "value_a": a, "value_b": b}
    sheets = {sheet.name: _renamed(sheet, names) for sheet in explanation.sheets}
    steps = sheets["reconciliation"] = replace(sheets["reconciliation"], title=WORDS.texts["steps"])
    shown = replace(explanation, title=WORDS.text("why", a=a, b=b), sheets=list(sheets.values()))
    section = analysis_section(shown, language)
    tables = [replace(each, folded=place > 0) for place, each in enumerate(section.tables)]
    return replace(section, figures=(), finding=_largest(steps, language), tables=tables)


def _largest(steps: Sheet, language: Language) -> str | None:
    cause, figure, *_ = steps.fields
    (_, start), *parts, (_, end) = steps.frame.select(cause.name, figure.name).rows()
    if not parts:
        return None
    code, part = max(parts, key=lambda part: abs(part[1]))
    change = replace(figure, unit=Unit.POINTS) if figure.unit is Unit.FRACTION else figure
    return WORDS.text(
        "largest_cause" if len(parts) > 1 else "only_cause",
        figure=figure.label(language),
        start=figure_text(start, figure, language),
        end=figure_text(end, figure, language),
        cause=cause.labels[code](language),
        part=("−" if part < 0 else "+") + figure_text(abs(part), change, language),
    )(language)


def _renamed(sheet: Sheet, names: Mapping[str, str]) -> Sheet:
    """`sheet`, with `names` for the columns and the codes that they are given for."""
    texts = {code: Text(name, name) for code, name in names.items()}

    def renamed(field: Field) -> Field:
        codes = {code: texts.get(code, text) for code, text in field.labels.items()}
        return replace(field, label=texts.get(field.name, field.label), labels=codes)

    return replace(sheet, fields=[renamed(field) for field in sheet.fields])


def _substituted(text: Text, words: Mapping[str, str]) -> Text:
    pattern = re.compile("|".join(map(re.escape, sorted(words, key=len, reverse=True))))
    return Text(*(pattern.sub(lambda word: words[word[0]], each) for each in (text.en, text.ja)))
