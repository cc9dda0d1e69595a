"""The ministry's files as lines of cells, wherever they are kept."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

import polars as pl

from pensiondb.errors import InputError, Problem
from pensiondb.inputs.text import decode_numbers, separator_of
from pensiondb.inputs.tidy.cells import parse_number
from pensiondb.inputs.tree import folder_tree

_GROUPED = re.compile(r"(?<![\d,.])[-▲△]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?(?![\d,])")
_SAMPLE_CHARACTERS = 20_000
_SMALLEST_BLOCK = 5
_LAST_LINES = 10
_ENOUGH_CHARACTERS = 7
"""A number that keeps this many has lost next to nothing by being cut."""


@dataclass(frozen=True)
class Grid:
    """One file. Lines and columns count from 1, as in a spreadsheet."""

    name: str
    lines: Sequence[str]
    ends_with_line_break: bool = True

    def error(self, line: int | None, cause: str, column: int | None = None) -> InputError:
        return InputError(Problem(self.name, cause, line, column))

    def numbers(
        self, lines: Sequence[int], columns: Sequence[str | None], *, signed: bool = False
    ) -> pl.DataFrame:
        """The leading cells of `lines` as floats, with the line's number in the column `line`.

        `columns` names the cells from the left; None skips one. One call for many lines is
        much faster than many calls. A cell that is missing or is no number is an error,
        and so is a negative one unless the numbers are `signed`.
        """
        if lines and not self.lines:
            raise self.error(None, "the file is empty.")
        if lines and max(lines) > len(self.lines):
            cause = f"the file ends here, but its tables run to line {max(lines)}. Is it cut off?"
            raise self.error(len(self.lines), cause)
        if not self.ends_with_line_break and len(self.lines) in lines:
            self._check_last_number()
        named = {name: place for place, name in enumerate(columns) if name is not None}
        text = pl.Series("text", [self.lines[line - 1] for line in lines], dtype=pl.String)
        self._check_widths(text, lines, len(columns))
        cells = text.str.split_exact(",", len(columns)).struct.unnest()
        cells = cells.select(pl.nth(place).str.strip_chars().alias(n) for n, place in named.items())
        values = cells.cast(pl.Float64, strict=False)
        plain = values.select(pl.all().is_finite().fill_null(False).all()).row(0, named=True)
        values = values.with_columns(
            self._with_other_notations(cells[name], values[name], lines, place + 1)
            for name, place in named.items()
            if not plain[name]
        )
        if not signed and values.select(pl.min_horizontal(pl.all().min()) < 0).item():
            for name, place in named.items():
                self._refuse_negatives(values[name], lines, place + 1)
        return values.with_columns(line=pl.Series(lines, dtype=pl.Int32))

    def _refuse_negatives(self, values: pl.Series, lines: Sequence[int], column: int) -> None:
        if (negative := (values < 0).arg_true()).len():
            row = negative[0]
            raise self.error(lines[row], f"{values[row]:g} cannot be negative.", column)

    def _check_last_number(self) -> None:
        """Refuse a file that stops at a number shorter than those above it, all of one length."""
        *above, last = (line.rpartition(",")[2] for line in self.lines[-_LAST_LINES:])
        lengths = set(map(len, above))
        if len(lengths) == 1 and len(last) < min(*lengths, _ENOUGH_CHARACTERS):
            cause = f'the file ends at "{last}". Is it cut off? If not, end the line.'
            raise self.error(len(self.lines), cause)

    def _with_other_notations(
        self, cells: pl.Series, values: pl.Series, lines: Sequence[int], column: int
    ) -> pl.Series:
        """`values`, with the cells that are no plain numbers, such as ▲0.4, read one by one."""
        rows = (~values.is_finite()).fill_null(True).arg_true()
        numbers = []
        for row in rows:
            if not self.lines[lines[row] - 1].strip(", "):
                raise self.error(lines[row], "the line is empty, where numbers should be.")
            if not cells[row]:
                raise self.error(lines[row], "a number is missing.", column)
            try:
                numbers.append(parse_number(cells[row]))
            except ValueError as error:
                raise self.error(lines[row], str(error), column) from None
        return values.scatter(rows, numbers)

    def _check_widths(self, text: pl.Series, lines: Sequence[int], cells: int) -> None:
        """Refuse the only line of a block that has one cell more or less than the rest.

        A block too small to show what is usual is held against the number of `cells` asked for.
        """
        widths = text.str.strip_chars_end(", ").str.count_matches(",").cast(pl.Int64) + 1
        if widths.n_unique() < 2:
            return
        width, block = pl.col("width"), pl.col("line") - pl.int_range(pl.len())
        rows = pl.DataFrame({"line": lines, "width": widths}).with_columns(block=block)
        usual = pl.when(pl.len() >= _SMALLEST_BLOCK).then(width.median()).otherwise(cells)
        odd = rows.with_columns(usual=usual.over("block")).filter(
            (width - pl.col("usual")).abs() == 1,
            (width != pl.col("usual")).sum().over("block") == 1,
            pl.len().over("block") > 1,
        )
        for line, found, around in odd.select("line", "width", "usual").head(1).iter_rows():
            cause = f"this line has {found} cells, and those around it {around:g}."
            raise self.error(line, f"{cause} Its numbers may be in the wrong columns.")

    def expect(self, rows: pl.DataFrame, column: str, expected: Sequence[float]) -> None:
        """Refuse `rows`, from `numbers`, unless `column` holds `expected`, such as the ages."""
        wrong = (rows[column] != pl.Series(expected, dtype=pl.Float64)).arg_true()
        if wrong.len():
            row = wrong[0]
            raise self.error(
                rows["line"][row],
                f"expected {column} {expected[row]:g}, found {rows[column][row]:g}. "
                "A line above is missing or extra.",
            )


@dataclass(frozen=True)
class MinistryFiles:
    """The `rev2024` tree, in a folder or a zip."""

    root: str
    """Where the tree is, for messages."""
    contents: Mapping[str, bytes]
    """Each file by its path inside the tree."""
    notes: list[str] = field(default_factory=list)
    """What the readers have found that is no error, but that the user should know."""

    @classmethod
    def in_folder(cls, folder: Path) -> Self:
        return cls(str(folder), folder_tree(folder))

    def grid(self, path: str) -> Grid:
        name = f"{self.root}/{path}"
        if path not in self.contents:
            raise InputError.at(name, "the file is missing.")
        text = decode_numbers(self.contents[path])
        return Grid(name, _plain_lines(text), text.endswith("\n"))


def _plain_lines(text: str) -> list[str]:
    """Lines of cells between commas, as they were before a spreadsheet saved them its own way."""
    separator = separator_of(text[:_SAMPLE_CHARACTERS])
    if '"' in text:
        text = "\n".join(map(_unquoted, text.split("\n")))
    if separator != ",":
        text = _GROUPED.sub(lambda number: number[0].replace(",", ""), text)
        text = text.replace(",", "，").replace(separator, ",")
    return text.removesuffix("\n").split("\n") if text else []


def _unquoted(line: str) -> str:
    """A line without its quotes. A comma that they held must not come to split a cell."""
    parts = line.split('"')
    parts[1::2] = [
        cell.replace(",", "" if _GROUPED.fullmatch(cell.strip()) else "，") if "," in cell else cell
        for cell in parts[1::2]
    ]
    return "".join(parts)
