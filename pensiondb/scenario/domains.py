"""The values that a scenario key can take, read from TOML, from Python or from typed text.

Each `parse` gives a plain JSON value, or raises ValueError with what to tell the user.
"""

import json
import numbers
import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal

from pensiondb.errors import suggestion
from pensiondb.inputs.schema import FISCAL_YEAR

Value = str | int | float | bool | None

_NUMBER = re.compile(
    r"(?P<digits>[+-]?(\d{1,3}([,_]\d{3})+|\d+|(?=\.\d))(\.\d*)?(e[+-]?\d{1,3})?)\s*(?P<percent>%?)",
    re.ASCII,
)
_MINUS_SIGNS = str.maketrans("▲△−", "---")


def spell(value: object) -> str:
    """A value as `--set` takes it."""
    match value:
        case None:
            return "default"
        case bool():
            return json.dumps(value)
        case float():
            return repr(float(value)).removesuffix(".0")
        case _:
            return str(value)


def _typed(value: object) -> str:
    """`value` as text, with the full-width characters of a Japanese keyboard made plain."""
    return unicodedata.normalize("NFKC", spell(value)).strip()


def parse_number(value: object, *, percent: bool) -> float | None:
    """A number as people type it, or None if it is not one."""
    if isinstance(value, numbers.Real) and not isinstance(value, bool | int):
        return float(value)
    found = _NUMBER.fullmatch(_typed(value).lower().translate(_MINUS_SIGNS))
    if not found or (found["percent"] and not percent) or re.match(r"[+-]?0,", found["digits"]):
        return None
    # In decimal, so that 18.3% is the very same float as 0.183.
    return float(Decimal(found["digits"].replace(",", "")) / (100 if found["percent"] else 1))


@dataclass(frozen=True)
class Flag:
    def __str__(self) -> str:
        return "true, false"

    def parse(self, value: object) -> bool:
        text = _typed(value).lower()
        if text not in ("true", "false"):
            raise ValueError(f'"{spell(value)}" is neither true nor false.')
        return text == "true"


@dataclass(frozen=True)
class Variant:
    """A label in the dataset's tables. Only the dataset can refuse one: users add their own."""

    usual: tuple[str, ...]

    def __str__(self) -> str:
        return ", ".join(self.usual)

    def parse(self, value: object) -> str:
        if not isinstance(value, str | int) or isinstance(value, bool) or not str(value).strip():
            raise ValueError(f'"{spell(value)}" is not a name. The usual ones are {self}.')
        return str(value).strip()


@dataclass(frozen=True)
class OneOf:
    options: tuple[int, ...]

    def __str__(self) -> str:
        return ", ".join(map(str, self.options))

    def parse(self, value: object) -> int:
        number = parse_number(value, percent=False)
        if number is None or number not in self.options:
            raise ValueError(f'"{spell(value)}" is not one of {self}.')
        return int(number)


@dataclass(frozen=True)
class Number:
    """Any number from `low` to `high`, both included."""

    low: float
    high: float
    percent: bool = True
    """Whether 2% is a way to write 0.02."""
    whole: bool = False

    def __str__(self) -> str:
        return f"{self.low:g} to {self.high:g}"

    def parse(self, value: object) -> float:
        number = parse_number(value, percent=self.percent)
        if number is None:
            raise ValueError(f'"{spell(value)}" is not a number. It may be {self}.')
        if not self.low <= number <= self.high:
            meant_percent = self.percent and self.low <= number / 100 <= self.high
            hint = f" If it is a percentage, write {number:g}%." if meant_percent else ""
            raise ValueError(f"{spell(value)} is outside the range {self}.{hint}")
        if self.whole and not number.is_integer():
            raise ValueError(f"{spell(value)} is not a whole number.")
        return int(number) if self.whole else number + 0.0


@dataclass(frozen=True)
class Year(Number):
    """A fiscal year. Which years can be used is for the dataset to say."""

    low: float = FISCAL_YEAR.minimum or 0
    high: float = FISCAL_YEAR.maximum or 0
    percent: bool = False
    whole: bool = True

    def __str__(self) -> str:
        return "a fiscal year"

    def parse(self, value: object) -> int:
        try:
            return int(super().parse(_typed(value).upper().removeprefix("FY")))
        except ValueError:
            raise ValueError(f'"{spell(value)}" is not a fiscal year, such as 2040.') from None


@dataclass(frozen=True)
class YearOr:
    """A fiscal year, or one of a few words."""

    words: tuple[str, ...]

    def __str__(self) -> str:
        return ", ".join([*self.words, "or a fiscal year"])

    def parse(self, value: object) -> int | str:
        text = _typed(value).lower()
        if text in self.words:
            return text
        try:
            return Year().parse(value)
        except ValueError:
            cause = f'"{spell(value)}" is not a fiscal year. {suggestion(text, self.words)}'
            raise ValueError(cause) from None


Domain = Flag | Variant | OneOf | Number | YearOr
