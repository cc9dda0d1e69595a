"""The parts of a page, as text in one language, for the template to set."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from pensiondb.analysis.labels import Labels
from pensiondb.analysis.result import Figure, Sheet
from pensiondb.report.charts import Drawing
from pensiondb.report.columns import shown_columns
from pensiondb.report.numbers import figure_text
from pensiondb.report.terminal import milestones
from pensiondb.units import Language

WORDS = Labels.beside(__name__)

_MOST_COLUMNS = 15
"""As many as fit across a sheet of A4."""
_MOST_ROWS, _MOST_ROWS_UNFOLDED = 300, 30


@dataclass(frozen=True)
class Column:
    heading: str
    unit: str
    cells: Sequence[str]
    numeric: bool


@dataclass(frozen=True)
class Table:
    title: str
    panels: Sequence[Sequence[Column]]
    """Its columns, in as many groups as they need. Each repeats the keys."""
    note: str | None
    folded: bool


@dataclass(frozen=True)
class Facts:
    """Labelled values."""

    title: str
    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Card:
    """A headline figure."""

    label: str
    value: str
    details: Sequence[str]
    colour: str


@dataclass(frozen=True)
class Section:
    title: str
    lead: str | None = None
    finding: str | None = None
    illustrative: bool = False
    """Whether its charts are marked so, since one may be copied without its page."""
    figures: Sequence[tuple[str, str]] = ()
    drawings: Sequence[Drawing] = ()
    tables: Sequence[Table] = ()
    facts: Sequence[Facts] = ()
    notes: Sequence[str] = ()


def table(sheet: Sheet, language: Language, *, folded: bool = False) -> Table:
    """A long yearly table is shown at every tenth year, and any other long one is cut short."""
    frame = milestones(sheet).frame.head(_MOST_ROWS)
    columns = [
        Column(column.field.label(language), column.caption, column.texts(language), column.numeric)
        for column in shown_columns(replace(sheet, frame=frame), language)
    ]
    keys, values = columns[: sheet.keys], columns[sheet.keys :]
    room = max(_MOST_COLUMNS - len(keys), 1)
    panels = [keys + values[start : start + room] for start in range(0, len(values) or 1, room)]
    note = WORDS.texts["rows_left_out"](language) if frame.height < sheet.frame.height else None
    return Table(sheet.title(language), panels, note, folded or frame.height > _MOST_ROWS_UNFOLDED)


def pairs(figures: Iterable[Figure], language: Language) -> list[tuple[str, str]]:
    return [
        (figure.field.label(language), figure_text(figure.value, figure.field, language))
        for figure in figures
        if figure.value is not None
    ]
