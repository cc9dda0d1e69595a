"""Columns of text to typed columns.

Plain numbers are cast in bulk. Only the distinct cells that are left go through `cells`.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import polars as pl

from pensiondb.inputs.schema import Column, Table
from pensiondb.inputs.tidy import cells
from pensiondb.inputs.tidy.cells import Dimension, WrittenUnit
from pensiondb.inputs.tidy.names import Labels
from pensiondb.inputs.validation import Frames, allowed_labels
from pensiondb.units import Unit

DIMENSIONS = {
    Unit.PERSONS: Dimension.PERSONS,
    Unit.YEN: Dimension.YEN,
    Unit.YEN_A_MONTH: Dimension.YEN,
    Unit.YEARS: Dimension.YEARS,
    Unit.AGE: Dimension.YEARS,
    Unit.COUNT: Dimension.YEARS,
    Unit.PROBABILITY: Dimension.FRACTION,
    Unit.FRACTION: Dimension.FRACTION,
    Unit.POINTS: Dimension.FRACTION,
    Unit.FACTOR: Dimension.FRACTION,
}

_FORMULA_GUARD = "'"
_DECIMAL_COMMA = r"^\D*(\d{1,3}(\.\d{3})+|[\d\s]+),\d+[^,.]*$"
_THOUSANDS_COMMAS = r"^\D*[1-9]\d{0,2}(,\d{3})+\D*$"
_THOUSANDS_POINTS = r"^\D*[1-9]\d{0,2}(\.\d{3})+(,\d+)?\D*$"


@dataclass(frozen=True)
class Reader:
    """Reads the cells of one column of a table."""

    column: Column
    labels: Labels | None = None

    @classmethod
    def of(cls, table: Table, column: Column, dataset: Frames) -> "Reader":
        """A reader that knows the labels which `dataset` already uses."""
        if column.unit is not Unit.LABEL or (column in table.values and not column.labels):
            return cls(column)
        if allowed := allowed_labels(column, dataset):
            return cls(column, Labels(allowed, None if column.labels else _scheme_names(dataset)))
        known = dataset[table.name][column.name].unique() if table.name in dataset else ()
        is_variant = column.name in table.variants
        return cls(column, Labels.of_variants(known) if is_variant else Labels(known))

    def parser(self, unit: WrittenUnit | None = None) -> Callable[[str], object]:
        dimension = DIMENSIONS.get(self.column.unit)
        match self.column.unit:
            case Unit.LABEL:
                return self._label
            case Unit.FLAG:
                return cells.parse_flag
            case Unit.FISCAL_YEAR:
                return cells.parse_year
            case Unit.AGE:
                return cells.parse_age
            case Unit.COUNT:
                return partial(cells.parse_whole_number, dimension=dimension)
            case _:
                return partial(cells.parse_number, dimension=dimension, column_unit=unit)

    def recognises(self, text: str) -> bool:
        """Whether `text` is surely a value of this column, and not just any text."""
        if self.column.unit is Unit.LABEL:
            return self.labels is not None and text in self.labels
        try:
            self.parser()(text)
        except ValueError:
            return False
        return True

    def read(
        self, texts: pl.Series, unit: WrittenUnit | None = None
    ) -> tuple[pl.Series, dict[str, str]]:
        """The values of `texts`, and why each text that became null could not be read."""
        dtype, values = self.column.dtype, None
        if dtype.is_float() and not (unit and unit.power):
            values = texts.cast(dtype, strict=False)
            if not values.has_nulls() and values.is_finite().all():
                return values, {}
            values = values.set(~values.is_finite().fill_null(True), None)
        texts = texts.fill_null("")
        left = texts if values is None else texts.filter(values.is_null())
        parsed, reasons = self._parse_distinct(left, unit)
        if dtype == pl.String and not reasons and all(t == v for t, v in parsed.items()):
            return texts.replace("", None) if self.column.nullable else texts, {}
        typed = texts.replace_strict(parsed, default=None, return_dtype=dtype)
        return typed if values is None else values.fill_null(typed), reasons

    def _parse_distinct(
        self, texts: pl.Series, unit: WrittenUnit | None
    ) -> tuple[dict[str, object], dict[str, str]]:
        parse, parsed, reasons = self.parser(unit), {}, {}
        for text in texts.unique().to_list():
            if text or not self.column.nullable:
                try:
                    parsed[text] = parse(text)
                except ValueError as error:
                    reasons[text] = str(error)
        if self.labels:
            reasons |= _spelled_otherwise(parsed, texts)
        return {text: value for text, value in parsed.items() if text not in reasons}, reasons

    def _label(self, text: str) -> str:
        if not text:
            raise ValueError("the cell is empty. Every row needs its own label here.")
        text = text.removeprefix(_FORMULA_GUARD)
        return self.labels(text) if self.labels else text


def with_eras(texts: pl.Series) -> pl.Series:
    """Printed tables name an era once and go on with 2, 3: give such years the era named last."""
    distinct = texts.drop_nulls().unique().to_list()
    bare = [text for text in distinct if cells.lacks_era(text)]
    if not bare:
        return texts
    named = {text: cells.named_era(text) for text in distinct}
    eras = texts.replace_strict(named, default=None, return_dtype=pl.String).forward_fill()
    return (eras + texts).zip_with(texts.is_in(bare).fill_null(False), texts).fill_null(texts)


def uses_decimal_comma(texts: pl.Series) -> bool:
    """Whether some cell can only have a decimal comma, and none can only have a decimal point."""
    has_comma = texts.str.contains(_DECIMAL_COMMA) & ~texts.str.contains(_THOUSANDS_COMMAS)
    has_point = texts.str.contains(r"\.|,.*,") & ~texts.str.contains(_THOUSANDS_POINTS)
    return has_comma.any() and not has_point.any()


def with_decimal_point(text: pl.Expr) -> pl.Expr:
    """`1.234,5` as `1234.5`."""
    return text.str.replace_all(".", "", literal=True).str.replace(",", ".", literal=True)


def guarded(text: pl.Expr) -> pl.Expr:
    """Text that a spreadsheet would run as a formula, behind the mark that `Reader` takes off."""
    return text.str.replace(rf"^([=+\-@{_FORMULA_GUARD}])", f"{_FORMULA_GUARD}$1")


def _spelled_otherwise(labels: Mapping[str, object], texts: pl.Series) -> dict[str, str]:
    """Why each text is refused whose label differs from a commoner one only in case or the like."""
    distinct = {str(label) for label in labels.values()}
    if len(set(map(cells.spelling, distinct))) == len(distinct):
        return {}
    commonest: dict[str, object] = {}
    reasons = {}
    for text in texts.value_counts(sort=True, name="_count").to_series():
        if label := labels.get(text):
            usual = commonest.setdefault(cells.spelling(str(label)), label)
            if usual != label:
                reasons[text] = f'"{text}" is also spelled "{usual}". Spell it one way.'
    return reasons


def _scheme_names(dataset: Frames) -> dict[str, str]:
    schemes = dataset["schemes"].drop_nulls(["scheme", "label", "label_ja"])
    return {
        name: scheme
        for scheme, *names in schemes.select("scheme", "label", "label_ja").iter_rows()
        for name in names
    }
