"""The sections in their order, set in the template."""

from collections.abc import Iterator
from dataclasses import replace
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from pensiondb.analysis.result import Analysis, Figure
from pensiondb.report.charts import draw
from pensiondb.report.contents import LABELS, Contents
from pensiondb.report.html.lead import cards, lead
from pensiondb.report.html.library import charting_library
from pensiondb.report.html.parts import WORDS, Facts, Section, pairs, table
from pensiondb.report.html.runs import RunSections
from pensiondb.report.listings import scenario_sheet
from pensiondb.report.numbers import ILLUSTRATIVE
from pensiondb.units import Language
from pensiondb.version import RELEASE

_EXPLANATION = "explanation"


def render(
    contents: Contents, comparison: Analysis | None, title: str | None, language: Language
) -> str:
    runs, sections = contents.runs, list(_sections(contents, comparison, language))
    drawings = [drawing for section in sections for drawing in section.drawings]
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    return environment.from_string(_asset("page.html")).render(
        language=language,
        words={name: text(language) for name, text in (WORDS.texts | LABELS.texts).items()},
        title=title or WORDS.texts["title" if runs else "analyses_title"](language),
        caution=contents.caution and contents.caution(language),
        is_all_illustrative=contents.caution == ILLUSTRATIVE,
        lead=lead(runs)(language) if runs else None,
        cards=cards(runs, language) if runs else [],
        warnings=[warning(language) for warning in contents.warnings],
        sections=sections,
        charts=[{"spec": drawing.spec, "tips": drawing.tips} for drawing in drawings],
        release=RELEASE,
        style=_asset("page.css"),
        scripts=[charting_library(), _asset("page.js")] if drawings else [],
    )


def _sections(
    contents: Contents, comparison: Analysis | None, language: Language
) -> Iterator[Section]:
    """The result and its causes first, then the accounts, the analyses and the reference."""
    if not contents.runs:
        yield from (_analysis(analysis, contents, language) for analysis in contents.analyses)
        return
    runs = RunSections(contents.runs, language)
    yield runs.replacement()
    if comparison is not None:
        title = WORDS.texts["differences"](language)
        yield replace(_analysis(comparison, contents, language), title=title)
    yield from (
        _analysis(a, contents, language) for a in contents.analyses if a.kind == _EXPLANATION
    )
    yield from (runs.flows(), runs.reserves(), runs.people(), runs.benefits())
    yield from (
        _analysis(a, contents, language) for a in contents.analyses if a.kind != _EXPLANATION
    )
    yield from (runs.outlook(), _provenance(contents, language))


def _analysis(analysis: Analysis, contents: Contents, language: Language) -> Section:
    sheets = {sheet.name: sheet for sheet in analysis.sheets}
    tables = [table(s, language) for s in analysis.sheets if not s.detail and s.frame.height]
    notes = [note(language) for note in analysis.notes]
    if analysis.name is not None:
        inputs = replace(scenario_sheet(analysis.inputs), title=LABELS.texts["inputs"])
        tables.append(table(inputs, language, folded=True))
        notes.append(WORDS.text("stored_as", name=analysis.name)(language))
    is_marked_apart = analysis.illustrative and contents.caution != ILLUSTRATIVE
    return Section(
        analysis.title(language),
        caution=ILLUSTRATIVE(language) if is_marked_apart and analysis.name else None,
        figures=pairs(analysis.figures, language),
        drawings=[d for c in analysis.charts for d in draw(c, sheets[c.sheet], language)],
        tables=tables,
        notes=notes,
    )


def _provenance(contents: Contents, language: Language) -> Section:
    sheet = contents.provenance()
    facts = [
        Facts(run, pairs(map(Figure, sheet.fields[1:], values), language))
        for run, *values in sheet.frame.iter_rows()
    ]
    return Section(sheet.title(language), facts=facts)


def _asset(name: str) -> str:
    return (files("pensiondb.report.html") / name).read_text(encoding="utf-8")
