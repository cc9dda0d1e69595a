"""A table's rows together with where they came from, so that a problem can be pointed at."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from pensiondb.errors import Problem
from pensiondb.inputs.schema import Table

SOURCE = "_source"
"""The column that holds a row's file."""
LINE = "_line"
"""The column that holds a row's line in that file."""
ACROSS = "_across"
"""The column that holds the heading above a row's values, if a key runs across the file."""

_LISTED = 5

Row = dict[str, Any]


def line_of(column: str) -> str:
    """The column that holds the line of one value, if a row's values are on several lines."""
    return f"{LINE}_{column}"


@dataclass(frozen=True)
class Located:
    """Typed rows, with any of the columns above. A row without a line is named by its keys."""

    table: Table
    rows: pl.DataFrame
    source: str
    headings: Mapping[str, str] = field(default_factory=dict)
    """How the file spells each column."""
    in_percent: frozenset[str] = frozenset()
    """The columns that the file gives as percentages."""

    def problems(
        self, faulty: pl.DataFrame, column: str | None, cause: Callable[[Row], str]
    ) -> list[Problem]:
        """A problem for each of the first few `faulty` rows. The last one counts the rest."""
        problems = []
        for count, row in enumerate(faulty.head(_LISTED).iter_rows(named=True), start=1):
            text = cause(row)
            if count == _LISTED < faulty.height:
                text += f" The same goes for {faulty.height - _LISTED:,} more."
            problems.append(self._problem(row, column, text))
        return problems

    def _problem(self, row: Row, column: str | None, cause: str) -> Problem:
        line = row.get(line_of(column or "")) or row.get(LINE)
        heading = column and self.headings.get(column, row.get(ACROSS) or column)
        source = row.get(SOURCE) or self.source
        keys = [key.name for key in self.table.keys]
        if line is None and keys and all(key in row for key in keys):
            source += f", {describe(row, keys)}"
        return Problem(source, cause, line, heading)


def describe(row: Row, keys: Iterable[str]) -> str:
    """A row's keys in words: `sex male, age 40`."""
    return ", ".join(f"{key} {row[key]}" for key in keys)
