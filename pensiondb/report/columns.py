"""A sheet's columns as they are shown: each value with the scale that it is shown in."""

from collections.abc import Sequence
from dataclasses import dataclass

from pensiondb.analysis.result import Field, Sheet
from pensiondb.report.numbers import Scale, cell_text, row_scales, scale_for
from pensiondb.units import Language, Unit


@dataclass(frozen=True)
class ShownColumn:
    field: Field
    caption: str
    """The unit of the whole column. Where each row has its own, the column `unit` says it."""
    values: Sequence[object]
    scales: Sequence[Scale]
    numeric: bool

    def texts(self, language: Language) -> list[str]:
        cells = zip(self.values, self.scales, strict=True)
        return [cell_text(value, self.field, scale, language) for value, scale in cells]


def shown_columns(sheet: Sheet, language: Language) -> list[ShownColumn]:
    has_row_units = any(field.unit is Unit.BY_ROW for field in sheet.fields)
    by_row = row_scales(sheet, language) if has_row_units else []

    def shown(field: Field) -> ShownColumn:
        column = sheet.frame[field.name]
        if has_row_units and field.name == "unit":
            return ShownColumn(field, "", [scale.caption for scale in by_row], by_row, False)
        values = column.to_list()
        if field.unit is Unit.BY_ROW:
            units = zip(values, sheet.frame["unit"], strict=True)
            values = [bool(v) if unit == Unit.FLAG and v is not None else v for v, unit in units]
            return ShownColumn(field, "", values, by_row, True)
        scale = scale_for(field.unit, values, language)
        numeric = column.dtype.is_numeric()
        return ShownColumn(field, scale.caption, values, [scale] * len(values), numeric)

    return [shown(field) for field in sheet.fields]
