"""Finding a table in a grid: which table it is, where its header is, and what runs across it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

import polars as pl

from pensiondb.errors import InputError
from pensiondb.inputs.located import LINE
from pensiondb.inputs.schema import Column, Table
from pensiondb.inputs.tidy.cells import spelling
from pensiondb.inputs.tidy.columns import Reader, with_eras
from pensiondb.inputs.tidy.grid import Grid
from pensiondb.inputs.tidy.names import ColumnNames, Heading
from pensiondb.inputs.validation import Frames
from pensiondb.units import Unit

SHEET_NAME_LENGTH = 31
_HEADER_WITHIN = 60
_MEASURES_WITHIN = 200


@dataclass(frozen=True)
class Layout:
    """One row of a grid, read as the header of one table. Dictionaries go by position."""

    table: Table
    row: int
    line: int
    headings: Mapping[str, Heading]
    others: Mapping[str, str]
    """The header's cells that mean nothing to the table."""
    across: Column | None = None
    """The key whose values are headings, such as one age a column."""
    across_headings: Mapping[str, str] = field(default_factory=dict)
    measure_position: str | None = None
    """With a key across, the column that says which of the table's values a line holds."""
    measures: Mapping[str, Heading] = field(default_factory=dict)
    """What each text in that column names."""

    @property
    def named(self) -> set[str]:
        """The table's columns that the grid names."""
        headings = (*self.headings.values(), *self.measures.values())
        named = {heading.column.name for heading in headings}
        return named | {self.across.name} if self.across else named

    @property
    def missing(self) -> list[Column]:
        """The columns that the table needs and the grid lacks."""
        implied = self.table.values if self.across and len(self.table.values) == 1 else ()
        needed = (c for c in self.table.columns if not c.nullable and c not in implied)
        return [column for column in needed if column.name not in self.named]

    @property
    def fit(self) -> tuple[int, bool]:
        """More is better."""
        complete = all(column.name in self.table.variants for column in self.missing)
        return len(self.named), complete


def recognise(grid: Grid, tables: Iterable[Table], dataset: Frames) -> Layout | None:
    """The table that `grid` holds, by its name or else by its header; None if it holds none."""
    tables = list(tables)
    for table in tables:
        if spelling(grid.names[0]) in _names(table):
            return locate(grid, table, dataset)
    layouts = (_best_layout(grid, table, dataset) for table in tables)
    candidates = [layout for layout in layouts if layout and _is_plausible(layout)]
    if not candidates:
        return None
    ranks = [(*layout.fit, _hint(grid, layout)) for layout in candidates]
    best = [layout for layout, rank in zip(candidates, ranks, strict=True) if rank == max(ranks)]
    if len(best) > 1:
        names = ", ".join(layout.table.name for layout in best)
        raise InputError.at(
            grid.place,
            f"this header fits several tables: {names}. Name the file or sheet after one.",
            best[0].line,
        )
    return best[0]


def locate(grid: Grid, table: Table, dataset: Frames) -> Layout:
    """The header of `table` in a grid that is known to hold it."""
    if layout := _best_layout(grid, table, dataset):
        return layout
    found = "the file is empty" if grid.cells.is_empty() else "there is no header"
    columns = ", ".join(column.name for column in table.columns)
    raise InputError.at(grid.place, f'{found}. The table "{table.name}" has the columns {columns}.')


def _names(table: Table) -> set[str]:
    return {spelling(name) for name in (table.name, table.name[:SHEET_NAME_LENGTH], table.japanese)}


def _is_plausible(layout: Layout) -> bool:
    """Keys are shared by many tables, so it takes a value's name, or every key, to suggest one."""
    has_value = any(column.name in layout.named for column in layout.table.values)
    return len(layout.named) > 1 and (has_value or layout.fit[1])


def _hint(grid: Grid, layout: Layout) -> int:
    """The length of the longest name of the table or its values in the file's name or title."""
    title = grid.cells.head(layout.row).drop(LINE).rows()
    said = spelling("".join([*grid.names, *(cell for row in title for cell in row if cell)]))
    names = _names(layout.table) | {spelling(value.japanese) for value in layout.table.values}
    return max((len(name) for name in names if name in said), default=0)


def _best_layout(grid: Grid, table: Table, dataset: Frames) -> Layout | None:
    best = None
    for layout in _layouts(grid, table, dataset):
        if best is None or layout.fit > best.fit:
            best = layout
        if not layout.missing:
            break
    return best


def _layouts(grid: Grid, table: Table, dataset: Frames) -> Iterator[Layout]:
    names = ColumnNames(table.columns)
    for index, row in enumerate(grid.cells.head(_HEADER_WITHIN).iter_rows(named=True)):
        line = row.pop(LINE)
        found = {position: names.find(text) for position, text in row.items() if text}
        headings = {position: heading for position, heading in found.items() if heading}
        others = {position: row[position] for position in found if position not in headings}
        layout = Layout(table, index, line, headings, others)
        if others and not any(heading.column in table.values for heading in headings.values()):
            layout = _with_key_across(grid, layout, dataset)
        if layout.headings or layout.measures:
            yield layout


def _with_key_across(grid: Grid, layout: Layout, dataset: Frames) -> Layout:
    """`layout`, with its other cells read as the values of a key, if they are and only it lacks."""
    table = layout.table
    absent = [key for key in table.keys if key.name not in layout.named]
    needed = [key for key in absent if key.name not in table.variants]
    if len(needed) > 1 and not layout.headings:
        return layout
    for key in sorted(absent, key=lambda key: (key not in needed, key.unit is Unit.COUNT)):
        reader, texts = Reader.of(table, key, dataset), pl.Series(layout.others.values())
        meant = with_eras(texts) if key.unit is Unit.FISCAL_YEAR else texts
        across = {
            position: text
            for (position, text), value in zip(layout.others.items(), meant, strict=True)
            if reader.recognises(value)
        }
        if across and len(across) * 2 >= len(layout.others):
            others = {at: text for at, text in layout.others.items() if at not in across}
            wide = replace(layout, others=others, across=key, across_headings=across)
            return _with_measures(grid, wide)
    return layout


def _with_measures(grid: Grid, layout: Layout) -> Layout:
    names = ColumnNames(layout.table.values)
    body = grid.cells[layout.row + 1 :].drop(LINE, *layout.headings, *layout.across_headings)
    for texts in body:
        if any(map(names.find, texts.head(_MEASURES_WITHIN).drop_nulls().unique())):
            found = {text: names.find(text) for text in texts.drop_nulls().unique()}
            return replace(
                layout,
                others={at: text for at, text in layout.others.items() if at != texts.name},
                measure_position=texts.name,
                measures={text: heading for text, heading in found.items() if heading},
            )
    return layout
