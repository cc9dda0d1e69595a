"""What a command is given besides its own arguments: the database, and where its words go."""

import shutil
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import pensiondb
from pensiondb.errors import PensionDBError, suggestion
from pensiondb.units import Language

if TYPE_CHECKING:
    import polars as pl
    from rich.progress import Progress

    from pensiondb.analysis.result import Analysis, Sheet

Format = Literal["table", "csv", "json"]


@dataclass
class Session:
    """Results go to stdout; progress, warnings and errors go to stderr."""

    path: Path | None = None
    format: Format = "table"
    lang: Language = "en"
    table: str | None = None
    _bar: "Progress | None" = None

    @cached_property
    def db(self) -> "pensiondb.Database":
        return pensiondb.open(self.path, notify=self.say, progress=self._advance)

    @property
    def width(self) -> int:
        return max(shutil.get_terminal_size().columns, 40) if sys.stdout.isatty() else 80

    def say(self, message: str) -> None:
        print(message, file=sys.stderr)

    def print(self, text: str) -> None:
        self.close()
        print(text.rstrip("\n"))

    def print_sheet(self, sheet: "Sheet", *, compact: bool = False) -> None:
        """A table with every row; in JSON, a list of objects."""
        from pensiondb.report import plain, terminal

        match self.format:
            case "table":
                lines = terminal.table_lines(sheet, self.lang, self.width, compact=compact)
                self.print("\n".join(lines))
            case "csv":
                self.print(plain.csv_text(sheet.frame))
            case "json":
                self.print(plain.json_text(sheet.frame))

    def print_listing(self, frame: "pl.DataFrame") -> None:
        """What is stored: in short for a reader, and whole in CSV and JSON."""
        from pensiondb.report import listings

        if self.format != "table":
            self.print_sheet(listings.query_sheet(frame))
            return
        self.print_sheet(listings.listing(frame), compact=True)
        if frame["illustrative"].any():
            self.print(listings.SAMPLE_MARK(self.lang))

    def print_analysis(self, analysis: "Analysis", main: str | None = None) -> None:
        """All of it or, with --table, one table. CSV holds one: `main`, or else the first."""
        from pensiondb.report import numbers, plain, terminal

        if self.table is not None or self.format == "csv":
            if analysis.illustrative:
                self.say(numbers.ILLUSTRATIVE(self.lang))
            self.print_sheet(self._chosen_sheet(analysis, main))
        elif self.format == "json":
            self.print(plain.json_text(plain.analysis_object(analysis)))
        else:
            self.print(terminal.analysis_text(analysis, self.lang, self.width))

    def close(self) -> None:
        if self._bar is not None:
            self._bar.stop()
            self._bar = None

    def _chosen_sheet(self, analysis: "Analysis", main: str | None) -> "Sheet":
        sheets = {sheet.name: sheet for sheet in (*analysis.sheets, analysis.summary_sheet)}
        name = self.table or main or next(iter(sheets))
        if name not in sheets:
            raise PensionDBError(f'--table: there is no table "{name}". {suggestion(name, sheets)}')
        if self.table is None and len(sheets) > 1:
            self.say(f"This is the table {name}. --table takes: {', '.join(sheets)}.")
        return sheets[name]

    def _advance(self, step: str, done: int, total: int) -> None:
        if done >= total or not sys.stderr.isatty():
            self.close()
            return
        if self._bar is None:
            from rich.console import Console
            from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

            self._bar = Progress(
                TextColumn("{task.description}", markup=False),
                BarColumn(),
                TimeElapsedColumn(),
                console=Console(stderr=True),
                transient=True,
                redirect_stdout=False,
            )
            self._bar.add_task(step)
            self._bar.start()
        self._bar.update(self._bar.task_ids[0], description=step, completed=done, total=total)
