"""The sections in their order, set in the template."""

from collections.abc import Iterator
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from pensiondb.analysis.result import Analysis, Figure
from pensiondb.report.contents import LABELS, Contents
from pensiondb.report.html.analyses import analysis_section, comparison_section, explanation_section
from pensiondb.report.html.lead import cards, lead
from pensiondb.report.html.library import charting_library
from pensiondb.report.html.parts import WORDS, Facts, Section, pairs
from pensiondb.report.html.runs import RunSections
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
        words={name: text(language) for name, text in {**WORDS.texts, **LABELS.texts}.items()},
        title=title or WORDS.texts["title" if runs else "analyses_title"](language),
        caution=contents.caution and contents.caution(language),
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
    runs = RunSections(contents.runs, language)
    if contents.runs:
        yield runs.replacement()
    if comparison is not None:
        yield comparison_section(comparison, contents.runs, language)
    for analysis in contents.analyses:
        if analysis.kind == _EXPLANATION:
            yield explanation_section(analysis, contents.runs, language)
    if contents.runs:
        yield from (runs.flows(), runs.reserves(), runs.people(), runs.benefits())
    for analysis in contents.analyses:
        if analysis.kind != _EXPLANATION:
            yield analysis_section(analysis, language)
    if contents.runs:
        yield from (runs.outlook(), _provenance(contents, language))


def _provenance(contents: Contents, language: Language) -> Section:
    sheet = contents.provenance()
    facts = [
        Facts(run, pairs(map(Figure, sheet.fields[1:], values), language))
        for run, *values in sheet.frame.iter_rows()
    ]
    return Section(sheet.title(language), facts=facts)


def _asset(name: str) -> str:
    return (files("pensiondb.report.html") / name).read_text(encoding="utf-8")
