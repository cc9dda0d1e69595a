"""What surrounds a table's rows: titles, a line of units, totals and notes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import polars as pl

from pensiondb.inputs.located import LINE
from pensiondb.inputs.tidy.cells import WrittenUnit, holds_no_value, plain, written_unit
from pensiondb.inputs.tidy.columns import Reader
from pensiondb.inputs.tidy.grid import Grid
from pensiondb.inputs.tidy.layout import Layout
from pensiondb.inputs.tidy.names import ColumnNames
from pensiondb.units import Unit

TOTAL = r"(?i)^((grand |sub)?totals?|sum|合\s*計|総\s*計|小\s*計|計|総\s*数|男女計):?$"
_NOTE = r"(?i)^([#※*＊]|[(（]?(注|備考|出典|出所|資料|単位)|(notes?|sources?|units?)\s*\d*\s*[:.])"
_UNIT_NOTE = re.compile(r"(?:単位\s*[:は]?|\bunits?\s*:)([^)\]。]+)", re.I)
_BRACKETED = re.compile(r"[(\[]([^()\[\]]+)[)\]]")


@dataclass(frozen=True)
class Body:
    """The rows of data under a header."""

    cells: pl.DataFrame
    units_line: Mapping[str, str]
    """By position, the cells of a line of units under the header."""
    stated_units: tuple[WrittenUnit, ...]
    """The units that a title or a note gives for the whole table, as in (単位:千人)."""
    totals: int
    """How many lines of totals were left out."""


def find_body(grid: Grid, layout: Layout, readers: Mapping[str, Reader]) -> Body:
    """The rows of `grid` that are data. A line in doubt counts as data, and so gets reported."""
    below = grid.cells[layout.row + 1 :]
    units_line: dict[str, str] = {}
    if below.height and _repeats_header(_filled(below, 0), layout):
        below = below[1:]
    if below.height and _gives_units(row := _filled(below, 0), layout):
        units_line = {at: text for at, text in row.items() if not holds_no_value(text)}
        below = below[1:]
    end = below.height
    while end and not _holds_data(_filled(below, end - 1), layout, readers):
        end -= 1

    first_cell = pl.coalesce(pl.exclude(LINE))
    keys = [at for at, heading in layout.headings.items() if heading.column in layout.table.keys]
    totalled = (pl.col(at).str.contains(TOTAL) for at in keys)
    rows = below[:end].with_columns(
        _note=first_cell.str.contains(_NOTE),
        _total=pl.any_horizontal(first_cell.str.contains(TOTAL), *totalled).fill_null(False),
    )
    notes = pl.concat([below[end:], rows.filter("_note").select(below.columns)])
    return Body(
        cells=rows.filter(~pl.col("_note"), ~pl.col("_total")).select(below.columns),
        units_line=units_line,
        stated_units=tuple(_stated_units(grid.cells[: layout.row], layout, notes)),
        totals=int(rows["_total"].sum()),
    )


def _filled(cells: pl.DataFrame, index: int) -> dict[str, str]:
    return {at: text for at, text in cells.row(index, named=True).items() if text and at != LINE}


def _repeats_header(row: Mapping[str, str], layout: Layout) -> bool:
    """Whether a line is the header again, as in the other language."""
    names = ColumnNames(layout.table.columns)
    return len(row) > 1 and all(map(names.find, row.values()))


def _gives_units(row: Mapping[str, str], layout: Layout) -> bool:
    """Whether a line has a unit, or has only words and those only under columns of numbers."""
    if any(is_figure(text) for text in row.values()):
        return False
    numbers = {at for at, heading in layout.headings.items() if heading.column.dtype.is_float()}
    only_under_numbers = bool(layout.table.keys) and row.keys() <= numbers
    return only_under_numbers or any(map(written_unit, row.values()))


def _holds_data(row: Mapping[str, str], layout: Layout, readers: Mapping[str, Reader]) -> bool:
    """Whether any cell of a line near the end is a value of its column."""
    if all(column.unit is Unit.LABEL for column in layout.table.columns) and len(row) > 1:
        return True
    return any(
        readers[layout.headings[at].column.name].recognises(text)
        if at in layout.headings
        else at in layout.across_headings and is_figure(text)
        for at, text in row.items()
    )


def is_figure(text: str) -> bool:
    """Whether `text` looks like a number, however it is written."""
    return re.fullmatch(r"[\W\d]*\d[\W\d]*(e[-+]?\d+)?", plain(text), re.I) is not None


def _stated_units(
    title: pl.DataFrame, layout: Layout, notes: pl.DataFrame
) -> Iterator[WrittenUnit]:
    above = [*_lines(title), *map(plain, layout.others.values())]
    phrases = [match for line in above for match in _BRACKETED.findall(line)]
    phrases += [match for line in above + _lines(notes) for match in _UNIT_NOTE.findall(line)]
    for phrase in phrases:
        yield from filter(None, map(written_unit, re.split("[,、・]", phrase.rstrip(". "))))


def _lines(cells: pl.DataFrame) -> list[str]:
    return [plain(",".join(filter(None, row))) for row in cells.drop(LINE).iter_rows()]
