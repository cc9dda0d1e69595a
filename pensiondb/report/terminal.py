"""Tables for a terminal: they fit its width, and line up with Japanese text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import polars as pl
from rich.cells import cell_len, chop_cells

from pensiondb.analysis.result import Analysis, Figure, Sheet
from pensiondb.report.columns import shown_columns
from pensiondb.report.numbers import ILLUSTRATIVE, figure_text
from pensiondb.units import Language, Text, Unit

_GAP = "  "
_LONG_TABLE = 40
_JAPANESE_JOINTS = re.compile(
    r"(?<=[、。の])(?![、。）他])|(?=（|代替率|拠出金)|(?<![0-9])(?=年度)"
)
_JOINTS = re.compile(rf"(?<=[+_/])|(?<=[a-z][.-])|{_JAPANESE_JOINTS.pattern}")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")

_THINNED = Text(
    "Some years are left out. --format csv or json has them all.",
    "一部の年度は省略。全年度は --format csv または json で出力できる。",
)


@dataclass(frozen=True)
class _Column:
    heading: str
    caption: str
    cells: Sequence[str]
    numeric: bool
    width: int

    def pad(self, text: str) -> str:
        filler = " " * (self.width - cell_len(text))
        return filler + text if self.numeric else text + filler


def analysis_text(analysis: Analysis, language: Language, width: int) -> str:
    blocks = [wrap(analysis.title(language), width)]
    if analysis.illustrative:
        blocks[0] += wrap(ILLUSTRATIVE(language), width)
    blocks.append(figure_lines(analysis.figures, language, width))
    notes = list(analysis.notes)
    sheets = [sheet for sheet in analysis.sheets if not sheet.frame.is_empty()]
    if details := ", ".join(sheet.name for sheet in sheets if sheet.detail):
        notes.append(Text(f"More with --table: {details}.", f"--table で表示できる表: {details}"))
    for sheet in (sheet for sheet in sheets if not sheet.detail):
        shown = milestones(sheet)
        if shown is not sheet and _THINNED not in notes:
            notes.append(_THINNED)
        blocks.append(wrap(sheet.title(language), width) + table_lines(shown, language, width))
    blocks.append([line for note in notes for line in wrap(note(language), width)])
    return "\n\n".join("\n".join(block) for block in blocks if block)


def figure_lines(figures: Sequence[Figure], language: Language, width: int) -> list[str]:
    pairs = [
        (f.field.label(language), figure_text(f.value, f.field, language))
        for f in figures
        if f.value is not None
    ]
    if not pairs:
        return []
    labels, values = zip(*pairs, strict=True)
    columns = _fit([_column("", "", labels, False), _column("", "", values, False)], width - 2)
    return [f"  {line}" for row in range(len(pairs)) for line in _row(columns, row)]


def table_lines(
    sheet: Sheet, language: Language, width: int, *, compact: bool = False
) -> list[str]:
    """The sheet, in as many panels as its columns need. Each panel repeats the keys.

    A `compact` table wraps its texts instead, if that keeps it in one panel.
    """
    columns = [
        _column(shown.field.label(language), shown.caption, shown.texts(language), shown.numeric)
        for shown in shown_columns(sheet, language)
    ]
    repeated = (
        len(columns) if compact and _total(_fit(columns, width)) <= width else _leading(sheet)
    )
    leading, values = columns[:repeated], columns[repeated:]
    room = width - _total(values) - len(_GAP) if values else width
    keys = _fit(leading, room if room >= width // 3 else width // 2)
    lines: list[str] = []
    for panel in _panels(keys, values, width):
        lines += ["", *_heading(panel)] if lines else _heading(panel)
        lines += [line for row in range(sheet.frame.height) for line in _row(panel, row)]
    return lines


def wrap(text: str, width: int) -> list[str]:
    """Lines of at most `width` cells, broken at spaces, or else between the parts of a name."""
    if cell_len(text) <= width:
        return [text]
    lines: list[str] = []
    for word in text.split(" "):
        if lines and cell_len(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines += _broken(word, max(width, 2))
    return lines


def _broken(word: str, width: int) -> list[str]:
    lines = [""]
    for part in _JOINTS.split(word):
        if cell_len(lines[-1] + part) <= width:
            lines[-1] += part
        else:
            lines += chop_cells(part, width)
    return [line for line in lines if line] or [""]


def milestones(sheet: Sheet) -> Sheet:
    """A long yearly table at its first two years, its last, and every tenth."""
    years = [f.name for f in sheet.fields[: sheet.keys] if f.unit is Unit.FISCAL_YEAR]
    if not years or sheet.frame[years[0]].n_unique() <= _LONG_TABLE:
        return sheet
    year = pl.col(years[0])
    kept = (year <= year.min() + 1) | (year % 10 == 0) | (year == year.max())
    return replace(sheet, frame=sheet.frame.filter(kept))


def _leading(sheet: Sheet) -> int:
    """How many columns each panel repeats: the keys, or all up to a column of units."""
    if any(field.unit is Unit.BY_ROW for field in sheet.fields):
        return [field.name for field in sheet.fields].index("unit") + 1
    return sheet.keys


def _column(heading: str, caption: str, cells: Sequence[str], numeric: bool) -> _Column:
    heading, *cells = (_CONTROL.sub(" ", text) for text in (heading, *cells))
    widest = max(map(cell_len, [caption, *cells]))
    # Japanese has no spaces to break at, so a long word may be cut at any character.
    parts = _JAPANESE_JOINTS.sub(" ", heading).replace("-", "- ").split(" ")
    words = [cell_len(part) if part.isascii() else min(cell_len(part), 12) for part in parts]
    return _Column(heading, caption, cells, numeric, max(widest, *words, cell_len(heading) // 3, 1))


def _total(columns: Sequence[_Column]) -> int:
    return sum(column.width for column in columns) + len(_GAP) * (len(columns) - 1)


def _fit(columns: Sequence[_Column], width: int) -> list[_Column]:
    """The columns, with the widest texts narrowed until all fit."""
    fitted = list(columns)
    while _total(fitted) > width:
        texts = [place for place, c in enumerate(fitted) if not c.numeric and c.width > 8]
        if not texts:
            break
        place = max(texts, key=lambda place: fitted[place].width)
        fitted[place] = replace(fitted[place], width=fitted[place].width - 1)
    return fitted


def _panels(keys: list[_Column], values: Sequence[_Column], width: int) -> Iterator[list[_Column]]:
    panel = list(keys)
    for column in values:
        if len(panel) > len(keys) and _total([*panel, column]) > width:
            yield _fit(panel, width)
            panel = list(keys)
        panel.append(column)
    yield _fit(panel, width)


def _heading(columns: Sequence[_Column]) -> list[str]:
    titles = [wrap(column.heading, column.width) for column in columns]
    height = max(map(len, titles), default=0)
    stacks = [[""] * (height - len(title)) + title for title in titles]
    if any(column.caption for column in columns):
        stacks = [[*stack, c.caption] for stack, c in zip(stacks, columns, strict=True)]
    return [*_side_by_side(columns, stacks), _GAP.join("-" * c.width for c in columns)]


def _row(columns: Sequence[_Column], row: int) -> list[str]:
    return _side_by_side(columns, [wrap(column.cells[row], column.width) for column in columns])


def _side_by_side(columns: Sequence[_Column], stacks: Sequence[Sequence[str]]) -> list[str]:
    return [
        _GAP.join(
            column.pad(stack[line] if line < len(stack) else "")
            for column, stack in zip(columns, stacks, strict=True)
        ).rstrip()
        for line in range(max(map(len, stacks), default=0))
    ]
