"""Writing headings, figures and tables down a worksheet. Text is never taken for a formula."""

import math
import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from functools import cache
from typing import Any

from rich.cells import cell_len
from xlsxwriter import Workbook

from pensiondb.analysis.result import Field, Figure, Sheet
from pensiondb.errors import PensionDBError
from pensiondb.report.columns import ShownColumn, shown_columns
from pensiondb.report.numbers import Scale, cell_text, scale_for
from pensiondb.units import Language, Text, Unit

_NAME_LENGTH = 31
_ROWS = 1_048_576
_UNFIT_FOR_A_NAME = re.compile(r"[\[\]:*?/\\\U00010000-\U0010ffff]")
_COLUMN_WIDTH, _WIDEST_COLUMN = 14, 60
_FIGURE_COLUMN = 3
"""Where the value of a figure stands, so that its label has room to run on."""

_INK, _MUTED, _HEADING_FILL = "#14283C", "#66717C", "#E8EEF4"
_HEADING = {"bg_color": _HEADING_FILL, "text_wrap": True, "valign": "top", "font_color": _INK}


class Book:
    """A workbook that gives out worksheets under names that Excel accepts."""

    def __init__(self, workbook: Workbook, language: Language) -> None:
        self.language = language
        self._workbook = workbook
        # Excel keeps the name History for itself.
        self._names = {"history"}
        self.style = cache(lambda **properties: workbook.add_format(properties))

    def add(self, name: str) -> "Worksheet":
        fit = sheet_name(name, self._names)
        self._names.add(fit.lower())
        return Worksheet(self, self._workbook.add_worksheet(fit))


def sheet_name(wanted: str, taken: Collection[str]) -> str:
    """The nearest to `wanted` that is valid and whose lower case is not `taken`."""
    clean = _UNFIT_FOR_A_NAME.sub("_", wanted).strip("' ") or "_"
    name, copy = clean[:_NAME_LENGTH].rstrip("' "), 1
    while name.lower() in taken:
        copy += 1
        name = f"{clean[: _NAME_LENGTH - len(f' ({copy})')]} ({copy})"
    return name


class Worksheet:
    """Each call writes below what is there."""

    def __init__(self, book: Book, sheet: Any) -> None:
        self.name: str = sheet.name
        self._book, self._sheet, self._row = book, sheet, 0
        self._widths: dict[int, int] = {}
        sheet.hide_gridlines(2)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)

    def title(self, text: Text, caution: Text | None) -> None:
        self.line(text, bold=True, font_size=14, font_color=_INK)
        if caution:
            self.line(caution, bold=True, font_color="#B3261E")
        self.gap()

    def line(self, text: Text, **style: object) -> None:
        self._text(0, text(self._book.language), **style)
        self._row += 1

    def notes(self, notes: Iterable[Text]) -> None:
        for note in notes:
            self.line(note, font_color=_MUTED)

    def gap(self) -> None:
        self._row += 1

    def link(self, text: Text, target: "Worksheet") -> None:
        place = "internal:'{}'!A1".format(target.name.replace("'", "''"))
        self._sheet.write_url(self._row, 0, place, string=text(self._book.language))
        self._row += 1

    def figures(self, figures: Iterable[Figure]) -> None:
        """A line for each that has a value: label, value and unit."""
        for figure in (figure for figure in figures if figure.value is not None):
            scale = scale_for(figure.field.unit, [figure.value], self._book.language)
            self._text(0, figure.field.label(self._book.language))
            self._cell(_FIGURE_COLUMN, figure.value, figure.field, scale, bold=True)
            if scale.caption != "%":
                self._text(_FIGURE_COLUMN + 1, scale.caption, font_color=_MUTED)
            self._row += 1
        for column in range(_FIGURE_COLUMN + 1):
            self._widen(column, _COLUMN_WIDTH)
        self.gap()

    def table(self, sheet: Sheet, *, frozen: bool = False) -> None:
        """Headings in both languages, a row of units, and the values in those units."""
        if self._row + sheet.frame.height + 3 > _ROWS:
            raise PensionDBError(
                f'The table "{sheet.name}" has more rows than a worksheet holds. '
                "Export it to .csv, .parquet or .duckdb."
            )
        columns = shown_columns(sheet, self._book.language)
        for place, column in enumerate(columns):
            self._heading(place, column)
        self._row += 3
        if frozen:
            self._sheet.repeat_rows(self._row - 3, self._row - 1)
            self._sheet.freeze_panes(self._row, min(sheet.keys, 1))
        for row in range(sheet.frame.height):
            for place, column in enumerate(columns):
                self._cell(place, column.values[row], column.field, column.scales[row])
            self._row += 1
        self.gap()

    def _heading(self, place: int, column: ShownColumn) -> None:
        language = self._book.language
        texts = [] if column.numeric else column.texts(language)
        self._widen(place, max([_COLUMN_WIDTH, *(cell_len(text) + 2 for text in texts)]))
        style = _HEADING | {"align": "right" if column.numeric else "left"}
        small = style | {"font_size": 9, "font_color": _MUTED}
        self._text(place, column.field.label(language), **style, bold=True)
        self._text(place, column.field.label("ja" if language == "en" else "en"), below=1, **small)
        self._text(place, column.caption, below=2, **small, bottom=1)

    def _cell(
        self, column: int, value: object, field: Field, scale: Scale, **style: object
    ) -> None:
        if value is None or (isinstance(value, float) and not math.isfinite(value)):
            return
        if isinstance(value, bool) or not isinstance(value, int | float):
            self._text(column, cell_text(value, field, scale, self._book.language), **style)
            return
        if scale.caption == "%":
            scale = replace(scale, divisor=1)
        shown = self._book.style(num_format=_number_format(field.unit, scale), **style)
        self._sheet.write_number(self._row, column, value / scale.divisor, shown)

    def _text(self, column: int, text: str, below: Any = 0, **style: object) -> None:
        row, shown = self._row + below, self._book.style(**style)
        if not text:
            self._sheet.write_blank(row, column, None, shown)
        elif text.startswith("<r>"):
            # xlsxwriter would copy this into the file as the XML of a rich string.
            self._sheet.write_rich_string(row, column, text[0], text[1], text[2:], shown)
        else:
            self._sheet.write_string(row, column, text, shown)

    def _widen(self, column: int, width: int) -> None:
        self._widths[column] = min(max(width, self._widths.get(column, 0)), _WIDEST_COLUMN)
        self._sheet.set_column(column, column, self._widths[column])


def _number_format(unit: Unit, scale: Scale) -> str:
    if unit is Unit.LABEL:
        return "General"
    decimals = "." + "0" * scale.decimals if scale.decimals else ""
    if scale.caption == "%":
        return f"0{decimals}%"
    return f"#,##0{decimals}" if scale.grouped else f"0{decimals}"
