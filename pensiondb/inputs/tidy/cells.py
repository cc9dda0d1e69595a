"""Numbers, years, ages and names as people type them.

Each parser takes one cell's text, and raises `ValueError` with the reason if it cannot be sure
what the text means.
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache


class Dimension(StrEnum):
    """What a written unit measures."""

    FRACTION = "fractions"
    PERSONS = "persons"
    YEN = "yen"
    YEARS = "years"


@dataclass(frozen=True)
class WrittenUnit:
    """A unit such as % or 億円: a power of ten of a dimension, or of any dimension."""

    dimension: Dimension | None
    power: int = 0


_MULTIPLES = {
    "": 0,
    "百": 2,
    "千": 3,
    "万": 4,
    "百万": 6,
    "千万": 7,
    "億": 8,
    "十億": 9,
    "10億": 9,
    "兆": 12,
    "thousand": 3,
    "million": 6,
    "billion": 9,
    "trillion": 12,
}
_MULTIPLES |= {f"{word}s": power for word, power in _MULTIPLES.items() if word.isascii() and word}
_COUNTED = {
    "": None,
    **dict.fromkeys(("人", "persons", "people"), Dimension.PERSONS),
    **dict.fromkeys(("円", "yen", "jpy"), Dimension.YEN),
}
_UNITS = {
    **{
        multiple + word: WrittenUnit(dimension, power)
        for multiple, power in _MULTIPLES.items()
        for word, dimension in _COUNTED.items()
        if multiple + word
    },
    **dict.fromkeys(("%", "percent", "pct", "パーセント"), WrittenUnit(Dimension.FRACTION, -2)),
    **dict.fromkeys(("‰", "permille"), WrittenUnit(Dimension.FRACTION, -3)),
    **dict.fromkeys(("fraction", "割合"), WrittenUnit(Dimension.FRACTION)),
    **dict.fromkeys(("年", "歳", "year", "years"), WrittenUnit(Dimension.YEARS)),
}

_MINUS_SIGNS = str.maketrans(dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\u2015", "-"))
_INVISIBLE = dict.fromkeys(map(ord, "\x00\u200b\ufeff"))
_NO_VALUE = re.compile(r"[-ー…・.*x]*|n/?a|n\.a\.|nan|null|none|なし")
_NUMBER = re.compile(
    r"(?P<sign>[-+▲△]?)\s*(?P<yen>¥?)"
    r"(?P<digits>(?:[1-9]\d{0,2}(?:[, ]\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?P<exponent>e[-+]?\d{1,3})?"
    r"\s*(?P<unit>\D*)",
    re.ASCII,
)
_WHOLE = r"(\d{1,9})(?:\.0*)?"

# The calendar year before each era's first. The ministry's tables count 平成 on past its end.
_ERAS = {"昭和": 1925, "平成": 1988, "令和": 2018}
_ERAS |= {name[0]: start for name, start in _ERAS.items()}
_ERAS |= {"showa": 1925, "s": 1925, "heisei": 1988, "h": 1988, "reiwa": 2018, "r": 2018}
_YEAR = re.compile(
    rf"(?:fy|西暦)?(?:(?P<western>\d{{4}})(?:\.0*)?|(?P<era>{'|'.join(_ERAS)})?\.?(?P<n>\d{{1,3}}|元))"
    r"(?:年度末?|年|fy)?"
)


def plain(text: str) -> str:
    """`text` in half-width forms and composed accents, without surrounding space."""
    return unicodedata.normalize("NFKC", text).translate(_INVISIBLE).strip()


@lru_cache(maxsize=4096)
def spelling(text: str) -> str:
    """What is left of a name once case, width, spaces and punctuation are ignored."""
    return re.sub(r"[\W_]+", "", plain(text).casefold())


def written_unit(text: str) -> WrittenUnit | None:
    """The unit that `text` names, if it names one."""
    return _UNITS.get(re.sub(r"^in\s|\sof\s|[\s()\[\]]", "", plain(text).casefold()))


def holds_no_value(text: str) -> bool:
    """Whether a cell is empty, or has a dash or another mark for a missing value."""
    return _NO_VALUE.fullmatch(plain(text).casefold().translate(_MINUS_SIGNS)) is not None


def parse_number(
    text: str, dimension: Dimension | None = None, column_unit: WrittenUnit | None = None
) -> float:
    """Read `1,234`, `▲0.4`, `(0.4)`, `1.2%` or `3億円` as a number of `dimension`.

    A unit in the cell takes the place of `column_unit`, the unit in its header. Scaling is done
    in decimal, so that `1.2%` is the very same float as `0.012`.
    """
    if holds_no_value(text):
        what = f'"{plain(text)}" is not a number' if plain(text) else "the cell is empty"
        raise ValueError(f"{what}. If the value is zero, write 0.")
    cleaned = plain(text).casefold().translate(_MINUS_SIGNS)
    cleaned = re.sub(r"^\((.*)\)$|^(.*)-$|^ー(.*)", r"-\1\2\3", cleaned)
    match = _NUMBER.fullmatch(cleaned)
    if match is None:
        hint = " Write decimals with a point." if re.fullmatch(r"-?[\d.]+,\d+%?", cleaned) else ""
        raise ValueError(f'"{plain(text)}" is not a number.{hint}')
    unit = column_unit
    if suffix := match["unit"] or ("円" if match["yen"] else ""):
        unit = written_unit(suffix)
        if unit is None:
            raise ValueError(f'"{plain(text)}" is not a number.')
        if not fits(unit, dimension):
            raise ValueError(f'"{plain(text)}" is not in the unit of this column.')
    digits = re.sub("[, ]", "", match["digits"]) + (match["exponent"] or "")
    value = float(Decimal(digits).scaleb(unit.power if unit else 0))
    if not math.isfinite(value):
        raise ValueError(f'"{plain(text)}" is too large a number.')
    return -value if match["sign"] in {"-", "▲", "△"} and value else value


def fits(unit: WrittenUnit, dimension: Dimension | None) -> bool:
    """Whether a column of `dimension` can be written in `unit`."""
    if unit.dimension is None:
        return dimension in {Dimension.PERSONS, Dimension.YEN}
    return unit.dimension is dimension


def parse_year(text: str) -> int:
    """Read `2024`, `FY2024`, `令和6年度`, `R6`, `平成32年` or `2024(令和6)`."""
    cleaned = re.sub(r"\s", "", plain(text).casefold())
    if both := re.fullmatch(r"(.+)\((.+)\)(年度|年)?", cleaned):
        first = parse_year(both[1])
        if not both[2].isdigit() or len(both[2]) == len("2024"):
            second = parse_year(both[2])
            if first != second:
                raise ValueError(f'"{plain(text)}" names two years, {first} and {second}.')
        return first
    match = _YEAR.fullmatch(cleaned)
    if match is None:
        what = f'"{plain(text)}" is not a year' if cleaned else "the cell is empty"
        raise ValueError(f"{what}. Write a year like 2024, FY2024 or 令和6年度.")
    if match["western"]:
        return int(match["western"])
    era = match["era"]
    if era is None:
        raise ValueError(
            f'"{plain(text)}" is ambiguous: it does not say which era or century it is in. '
            "Write a year like 2019, 令和元年 or 平成31年."
        )
    number = 1 if match["n"] == "元" else int(match["n"])
    if number == 0:
        raise ValueError(f'"{plain(text)}" is not a year: an era begins with 1 or 元.')
    return _ERAS[era] + number


def named_era(text: str) -> str | None:
    """The era in a year such as `令和元年`, if it has one."""
    match = _YEAR.fullmatch(re.sub(r"\s|\(.*\)", "", plain(text).casefold()))
    return match["era"] if match else None


def lacks_era(text: str) -> bool:
    """Whether `text` is a year of an era that it does not name, such as `6` or `6年度`."""
    match = _YEAR.fullmatch(plain(text))
    return match is not None and not match["western"] and not match["era"]


def parse_age(text: str) -> int:
    """Read `65`, `65歳` or `age 65`."""
    cleaned = re.sub(r"[\s_]", "", plain(text).casefold())
    if match := re.fullmatch(rf"(?:age|満)?{_WHOLE}(?:歳|才|years?)?", cleaned):
        return int(match[1])
    if not cleaned:
        raise ValueError("the cell is empty. Write an age like 65 or 65歳.")
    is_group = re.search(r"\d.*([-~〜+]|以上|未満|over)", cleaned)
    hint = "Give single ages, not groups." if is_group else "Write an age like 65 or 65歳."
    raise ValueError(f'"{plain(text)}" is not an age. {hint}')


def parse_whole_number(text: str, dimension: Dimension | None = None) -> int:
    """Read a number that has no fraction, such as `40`, `40.0` or `650,000円`."""
    value = parse_number(text, dimension)
    if abs(value) >= 2**31:
        raise ValueError(f'"{plain(text)}" is too large a number.')
    if not value.is_integer():
        raise ValueError(f'"{plain(text)}" is not a whole number.')
    return int(value)


def parse_flag(text: str) -> bool:
    """Read `true`, `FALSE`, `yes`, `0` or `はい`."""
    word = plain(text).casefold().removesuffix(".0")
    if word in {"true", "yes", "1", "はい", "あり", "有"}:
        return True
    if word in {"false", "no", "0", "いいえ", "なし", "無"}:
        return False
    raise ValueError(f'"{plain(text)}" is neither true nor false.')
