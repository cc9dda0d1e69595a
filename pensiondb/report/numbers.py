"""How values read to a person: trillions or 兆円, millions or 万人, percentages."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from pensiondb.analysis.result import Field, Sheet
from pensiondb.units import Language, Text, Unit

MISSING = "-"

ILLUSTRATIVE = Text(
    "ILLUSTRATIVE: from the sample dataset, not from the ministry's data. Do not quote.",
    "例示用: サンプルデータによる結果であり、厚生労働省のデータによるものではない。引用不可。",
)

_WHOLE = (Unit.FISCAL_YEAR, Unit.AGE)
_LARGE_YEN = 1e10
_MANY_PERSONS = 1e5


@dataclass(frozen=True)
class Scale:
    """One way to show a set of values: divided by `divisor`, under a `caption` that says so."""

    divisor: float = 1
    decimals: int = 0
    caption: str = ""
    grouped: bool = True

    def __call__(self, value: float) -> str:
        return f"{value / self.divisor:z{',' if self.grouped else ''}.{self.decimals}f}"


def scale_for(unit: Unit, values: Iterable[object], language: Language) -> Scale:
    """The scale that shows the largest of `values` to about four figures."""
    numbers = [abs(v) for v in values if isinstance(v, int | float) and math.isfinite(v)]
    largest = max(numbers, default=0)

    def fitted(divisor: float, caption: Text, most: int = 3) -> Scale:
        digits = len(str(int(largest / divisor)))
        return Scale(divisor, max(0, min(most, 4 - digits)), caption(language))

    match unit:
        case Unit.YEN if largest >= _LARGE_YEN:
            scale = fitted(1e12, Text("trn yen", "兆円"))
            return Scale(scale.divisor, max(1, scale.decimals), scale.caption)
        case Unit.YEN:
            return fitted(1, Text("yen", "円"), most=2 if largest else 0)
        case Unit.YEN_A_MONTH:
            return Scale(caption=Text("yen/month", "円/月")(language))
        case Unit.PERSONS if largest >= _MANY_PERSONS:
            return fitted(1e4 if language == "ja" else 1e6, Text("million", "万人"))
        case Unit.PERSONS:
            return fitted(1, Text("persons", "人"), most=1)
        case Unit.FRACTION | Unit.PROBABILITY:
            return Scale(0.01, 2, "%")
        case Unit.POINTS:
            return Scale(0.01, 2, Text("points", "ポイント")(language))
        case Unit.YEARS:
            whole = all(number == int(number) for number in numbers)
            return Scale(1, 0 if whole else 2, Text("years", "年")(language))
        case Unit.FACTOR:
            return Scale(1, 4 if largest < 2 else fitted(1, Text("", "")).decimals)
        case _:
            whole = all(number == int(number) for number in numbers)
            return Scale(1, 0 if whole else 2, grouped=unit not in _WHOLE)


def row_scales(sheet: Sheet, language: Language) -> list[Scale]:
    """The scale of each row's cells in the fields whose unit is given by the row."""
    names = [field.name for field in sheet.fields if field.unit is Unit.BY_ROW]
    rows = sheet.frame.select("unit", *names).rows()
    return [scale_for(Unit(unit), values, language) for unit, *values in rows]


def cell_text(value: object, field: Field, scale: Scale, language: Language) -> str:
    match value:
        case None:
            return MISSING
        case bool():
            return (Text("yes", "はい") if value else Text("no", "いいえ"))(language)
        case int() | float() if field.unit is not Unit.LABEL:
            return scale(value)
        case float() if _LARGE_YEN <= abs(value) < math.inf:
            return f"{value / 1e12:,.3f}{Text(' trn', '兆')(language)}"
        case float():
            return f"{value:.10g}"
        case datetime():
            return value.isoformat(" ", "minutes" if not value.second else "seconds")
        case str() if value in field.labels:
            return field.labels[value](language)
        case _:
            return str(value)


def figure_text(value: object, field: Field, language: Language) -> str:
    """A value on its own, with its unit."""
    scale = scale_for(field.unit, [value], language)
    text = cell_text(value, field, scale, language)
    return with_unit(text, scale, language) if isinstance(value, int | float) else text


def with_unit(number: str, scale: Scale, language: Language) -> str:
    space = "" if scale.caption in {"", "%"} or language == "ja" else " "
    return f"{number}{space}{scale.caption}"
