"""The ministry's files as lines of cells, wherever they are kept."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import polars as pl

from pensiondb.errors import InputError, Problem


@dataclass(frozen=True)
class Grid:
    """One file. Lines and columns count from 1, as in a spreadsheet."""

    name: str
    lines: Sequence[str]

    def error(self, line: int | None, cause: str, column: int | None = None) -> InputError:
        return InputError(Problem(self.name, cause, line, column))

    def numbers(self, lines: Sequence[int], columns: Sequence[str | None]) -> pl.DataFrame:
        """The leading cells of `lines` as floats, with the line's number in the column `line`.

        `columns` names the cells from the left; None skips one. One call for many lines is
        much faster than many calls. A cell that is missing or is no number is an error.
        """
        if lines and max(lines) > len(self.lines):
            cause = f"the file ends here, but its tables run to line {max(lines)}. Is it cut off?"
            raise self.error(len(self.lines), cause)
        named = {name: place for place, name in enumerate(columns) if name is not None}
        text = pl.Series("text", [self.lines[line - 1] for line in lines], dtype=pl.String)
        cells = text.str.split_exact(",", len(columns)).struct.unnest()
        cells = cells.select(pl.nth(place).str.strip_chars().alias(n) for n, place in named.items())
        values = cells.cast(pl.Float64, strict=False)
        for name, place in named.items():
            unreadable = (~values[name].is_finite()).fill_null(True)
            if unreadable.any():
                row = unreadable.arg_true()[0]
                cell = cells[name][row]
                cause = f'"{cell}" is not a number.' if cell else "a number is missing."
                raise self.error(lines[row], cause, place + 1)
        return values.with_columns(line=pl.Series(lines, dtype=pl.Int32))

    def expect(self, rows: pl.DataFrame, column: str, expected: Sequence[float]) -> None:
        """Refuse `rows`, from `numbers`, unless `column` holds `expected`, such as a run of ages."""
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
    read_bytes: Callable[[str], bytes]
    """The content at a path inside the tree; raises FileNotFoundError."""

    @classmethod
    def in_folder(cls, folder: Path) -> Self:
        return cls(str(folder), lambda path: (folder / path).read_bytes())

    def grid(self, path: str) -> Grid:
        name = f"{self.root}/{path}"
        try:
            content = self.read_bytes(path)
        except FileNotFoundError:
            raise InputError(Problem(name, "the file is missing.")) from None
        # Only numbers are read, and the titles around them come in four encodings.
        text = content.removeprefix(b"\xef\xbb\xbf").decode("ascii", errors="replace")
        return Grid(name, text.splitlines())
