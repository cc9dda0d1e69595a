"""Units and bilingual labels, shared by inputs, results and reports."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

Language = Literal["en", "ja"]


@dataclass(frozen=True)
class Text:
    """A label or a sentence in English and Japanese."""

    en: str
    ja: str

    def __call__(self, language: Language) -> str:
        return self.ja if language == "ja" else self.en

    def __add__(self, other: "Text") -> "Text":
        return Text(self.en + other.en, self.ja + other.ja)


class Unit(StrEnum):
    """What a value counts. Stored values are never scaled: yen, persons and fractions."""

    LABEL = "label"
    FLAG = "true or false"
    FISCAL_YEAR = "fiscal year"
    AGE = "age"
    COUNT = "whole number"
    YEARS = "years"
    PERSONS = "persons"
    YEN = "yen"
    YEN_A_MONTH = "yen a month"
    PROBABILITY = "probability"
    """Between 0 and 1; shown as a percentage."""
    FRACTION = "fraction"
    """A share or a rate of change, 0.012 for 1.2%; shown as a percentage."""
    POINTS = "difference of fractions"
    """Shown in percentage points."""
    FACTOR = "factor"
    """A multiplier, an index, a ratio or a force; shown as it is."""
    BY_ROW = "given by the row"
    """Of a column of results whose unit is in each row's cell of the column `unit`."""
