"""The one shape of a computed answer, so that each can be printed, stored, drawn and exported."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import polars as pl

from pensiondb.units import Text, Unit


@dataclass(frozen=True)
class Field:
    """A column, or a figure of a summary."""

    name: str
    label: Text
    unit: Unit
    labels: Mapping[str, Text] = field(default_factory=dict)
    """How the codes in a column of labels read."""


@dataclass(frozen=True)
class Figure:
    field: Field
    value: float | int | str | bool | None


@dataclass(frozen=True)
class Sheet:
    """A table whose values are unscaled, with what a reader needs to make sense of them."""

    name: str
    title: Text
    fields: Sequence[Field]
    frame: pl.DataFrame
    keys: int = 1
    """How many of the leading fields identify a row."""
    detail: bool = False
    """Too long to read through: it is there for SQL, charts and exports, and printed on request."""


@dataclass(frozen=True)
class Chart:
    """How to draw a sheet: the fields `y` against `x`, split by `series` if that is given.

    A `fan` takes its `y` from the lowest percentile to the highest. A `heatmap` colours one `y`
    by `x` and `series`. A `tornado` has the low and the high case as its `y`.
    """

    sheet: str
    title: Text
    mark: Literal["line", "area", "bar", "waterfall", "tornado", "heatmap", "fan"]
    x: str
    y: Sequence[str]
    series: str | None = None
    rule: float | None = None
    """A level to mark with a line, such as a ratio of one."""


@dataclass(frozen=True)
class Analysis:
    """An answer, with the inputs that gave it. The first sheet is the main one."""

    kind: str
    title: Text
    inputs: Mapping[str, Any]
    """Plain JSON values. Runs appear as `name@version`."""
    figures: Sequence[Figure]
    sheets: Sequence[Sheet]
    charts: Sequence[Chart] = ()
    notes: Sequence[Text] = ()
    illustrative: bool = False
    """Whether it rests on the sample dataset."""
    name: str | None = None
    """`name@version`, once it is stored."""

    @property
    def summary(self) -> dict[str, float | int | str | bool | None]:
        return {figure.field.name: figure.value for figure in self.figures}

    @property
    def tables(self) -> dict[str, pl.DataFrame]:
        return {sheet.name: sheet.frame for sheet in self.sheets}

    @property
    def summary_sheet(self) -> Sheet:
        """The summary as a table of one row."""
        frame = pl.DataFrame({name: [value] for name, value in self.summary.items()})
        fields = [figure.field for figure in self.figures]
        return Sheet("summary", Text("Summary", "要約"), fields, frame, keys=0)
