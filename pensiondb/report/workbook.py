"""A workbook laid out like the ministry's outlook (財政見通し)."""

import io
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from xlsxwriter import Workbook

from pensiondb.analysis.outlook import outlook
from pensiondb.analysis.result import Analysis, Field, Sheet
from pensiondb.model.kinds import Account
from pensiondb.report.contents import LABELS, Contents, RunResults
from pensiondb.report.listings import scenario_sheet
from pensiondb.report.numbers import ILLUSTRATIVE
from pensiondb.report.topics import people
from pensiondb.report.worksheet import Book, Worksheet
from pensiondb.units import Language, Text

_SUMMARY = Text("Summary", "要約")
_OF = Text(": ", "：")

Entry = tuple[Text, Worksheet]
"""A line of the table of contents."""


def write_workbook(contents: Contents, path: Path, language: Language) -> None:
    """A summary with links; each run's accounts; each analysis's tables; and the provenance."""
    content = io.BytesIO()
    with Workbook(content, {"in_memory": True}) as workbook:
        workbook.set_properties({"author": "pensiondb"})
        book = Book(workbook, language)
        summary = book.add(_SUMMARY(language))
        entries: list[Entry] = []
        for number, results in enumerate(contents.runs, 1):
            suffix = f" {number} {results.label}" if len(contents.runs) > 1 else ""
            entries += _run_sheets(book, results, suffix)
        for analysis in contents.analyses:
            entries += _analysis_sheets(book, analysis)
        if contents.runs:
            entries.append(_provenance(book, contents))
        _summarise(summary, contents, entries)
    path.write_bytes(content.getvalue())


def _summarise(page: Worksheet, contents: Contents, entries: list[Entry]) -> None:
    page.title(_SUMMARY, contents.caution)
    if contents.runs:
        page.table(contents.headlines())
    page.notes([*contents.warnings, LABELS.texts["not_official"]])
    page.gap()
    for entry in entries:
        page.link(*entry)


def _run_sheets(book: Book, results: RunResults, suffix: str) -> Iterator[Entry]:
    run = results.run
    whole = outlook(str(run), run.headline, results.series, run.illustrative)
    sheets = {sheet.name: sheet for sheet in whole.sheets}
    household = sheets[Account.SYSTEM]
    for sheet in (
        _beside(sheets[Account.EMPLOYEES], household),
        _beside(sheets[Account.NATIONAL], household),
        sheets[Account.BASIC],
        people(results),
    ):
        page = book.add(sheet.title(book.language) + suffix)
        title = whole.title + _OF + sheet.title
        page.title(title, ILLUSTRATIVE if run.illustrative else None)
        if sheet.name in {Account.EMPLOYEES, Account.NATIONAL}:
            page.figures(whole.figures)
        page.table(sheet, frozen=True)
        if sheet.name in {Account.EMPLOYEES, Account.NATIONAL}:
            page.notes(whole.notes)
        yield title, page


def _beside(left: Sheet, right: Sheet) -> Sheet:
    """Two yearly sheets as one."""
    fields: list[Field] = [*left.fields, *right.fields[right.keys :]]
    frame = left.frame.join(right.frame, on="fiscal_year", how="left", maintain_order="left")
    return replace(left, fields=fields, frame=frame)


def _analysis_sheets(book: Book, analysis: Analysis) -> Iterator[Entry]:
    """Its summary and inputs, then each of its tables."""
    name = str(analysis.name)
    caution = ILLUSTRATIVE if analysis.illustrative else None
    page = book.add(name)
    page.title(analysis.title, caution)
    page.figures(analysis.figures)
    page.line(LABELS.texts["inputs"], bold=True)
    page.table(scenario_sheet(analysis.inputs))
    page.notes(analysis.notes)
    yield Text(name, name) + _OF + analysis.title, page
    for sheet in analysis.sheets:
        page = book.add(f"{sheet.name} {name}")
        page.title(sheet.title, caution)
        page.table(sheet, frozen=True)
        yield Text(name, name) + _OF + sheet.title, page


def _provenance(book: Book, contents: Contents) -> Entry:
    sheet = contents.provenance()
    page = book.add(sheet.title(book.language))
    page.title(sheet.title, contents.caution)
    page.table(sheet)
    return sheet.title, page
