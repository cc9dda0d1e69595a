"""Sheets with a column for each thing compared."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

import polars as pl

from pensiondb.analysis.labels import Labels
from pensiondb.analysis.result import Field, Figure, Sheet
from pensiondb.units import Text, Unit

Values = Literal["levels", "differences", "percentages"]

LABELS = Labels.beside(__name__)

_LONGEST_HEADING = 16
_DIFFERENCE_UNITS = {
    Unit.FRACTION: Unit.POINTS,
    Unit.PROBABILITY: Unit.POINTS,
    Unit.FISCAL_YEAR: Unit.YEARS,
    Unit.AGE: Unit.YEARS,
}


@dataclass(frozen=True)
class Subjects:
    """Runs or analyses, as `name@version`. Differences are from the first."""

    names: Sequence[str]

    @classmethod
    def of(cls, names: Iterable[str]) -> Self:
        """One that is given twice gets a column each time."""
        seen, distinct = Counter[str](), []
        for name in names:
            seen[name] += 1
            distinct.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
        return cls(distinct)

    @property
    def numbered(self) -> bool:
        """Whether some name is too long to head a column, so that all go by number."""
        return any(len(name.encode()) > _LONGEST_HEADING for name in self.names)

    def heading(self, name: str) -> str:
        return f"#{self.names.index(name) + 1}" if self.numbered else name

    def legend(self, sheet: str, column: str) -> Sheet:
        """What the numbers stand for. It has no rows if names head the columns."""
        frame = pl.DataFrame({"number": map(self.heading, self.names), column: self.names})
        return LABELS.sheet(sheet, frame if self.numbered else frame.clear())

    def fields(self, frame: pl.DataFrame, unit: Unit) -> list[Field]:
        """The fields of `frame`, whose columns for the subjects are in `unit`."""
        return [
            Field(name, Text(self.heading(name), self.heading(name)), unit)
            if name in self.names
            else LABELS.fields[name]
            for name in frame.columns
        ]

    def shown(self, frame: pl.DataFrame, values: Values) -> pl.DataFrame:
        """`frame` as it is, or without the first subject and with the others' change from it."""
        if values == "levels":
            return frame
        first, *others = map(pl.col, self.names)
        size = first.abs().replace(0, None) if values == "percentages" else 1
        changes = frame.with_columns((other - first) / size for other in others)
        return changes.drop(self.names[0])

    def texts(self, name: str, groups: Mapping[str, Sequence[Mapping[str, Any]]]) -> Sheet:
        """Of each group's values by subject, those that are not the same in all."""
        rows = [
            (group, key, *(spelled(values.get(key)) for values in subjects))
            for group, subjects in groups.items()
            for key in differing(subjects)
        ]
        schema = dict.fromkeys(("group", "item", *self.names), pl.String)
        frame = pl.DataFrame(rows, schema, orient="row")
        return Sheet(name, LABELS.texts[name], self.fields(frame, Unit.LABEL), frame, keys=2)

    def figures(self, name: str, figures: Sequence[Sequence[Figure]]) -> Iterator[Sheet]:
        """The sheet `name`, with each subject's figures, and the sheet of their differences."""
        fields = {(f.field.name, f.field.unit): f.field for own in figures for f in own}
        values = [{(f.field.name, f.field.unit): f.value for f in own} for own in figures]
        rows = [(*key, *(_number(own.get(key)) for own in values)) for key in fields]
        schema = {"figure": pl.String, "unit": pl.String} | dict.fromkeys(self.names, pl.Float64)
        levels = pl.DataFrame(rows, schema, orient="row")
        differences = (
            self.shown(levels, "differences")
            .filter(pl.col("unit") != Unit.FLAG)
            .with_columns(pl.col("unit").replace(_DIFFERENCE_UNITS))
        )
        labels = {field.name: field.label for field in fields.values()}
        for sheet, frame in ((name, levels), ("differences", differences)):
            figure, *others = self.fields(frame, Unit.BY_ROW)
            filled = frame.filter(pl.any_horizontal(pl.col(pl.Float64).is_not_null()))
            title = LABELS.text(sheet, first=self.heading(self.names[0]))
            yield Sheet(sheet, title, [replace(figure, labels=labels), *others], filled)


def unit_of(values: Values, unit: Unit) -> Unit:
    """The unit in which `values` of a quantity in `unit` come."""
    if values == "percentages":
        return Unit.FRACTION
    return _DIFFERENCE_UNITS.get(unit, unit) if values == "differences" else unit


def differing(subjects: Sequence[Mapping[str, Any]]) -> list[str]:
    """The keys whose value is not the same in all. A missing key counts as None."""
    first, *others = subjects
    keys = dict.fromkeys(key for values in subjects for key in values)
    return [key for key in keys if any(other.get(key) != first.get(key) for other in others)]


def flattened(tree: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested tables as one, with dotted keys."""
    flat: dict[str, Any] = {}
    for key, value in tree.items():
        is_table = isinstance(value, Mapping)
        flat |= flattened(value, f"{prefix}{key}.") if is_table else {prefix + key: value}
    return flat


def spelled(value: object) -> str | None:
    """A plain value as a user would write it."""
    if value is None or isinstance(value, str):
        return value
    return json.dumps(value, ensure_ascii=False).removesuffix(".0")


def _number(value: object) -> float | None:
    return float(value) if isinstance(value, int | float) else None
