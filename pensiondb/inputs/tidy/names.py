"""The names by which people call columns and labels, in English and Japanese."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache

from pensiondb.inputs.schema import Column
from pensiondb.inputs.tidy.cells import plain, spelling, written_unit

_COLUMN_SYNONYMS = {
    "fiscal_year": ("year", "fy", "年", "会計年度", "西暦", "和暦"),
    "age": ("歳", "年令"),
    "sex": ("gender", "性", "男女", "男女別"),
    "labour": ("labor",),
}

_LABEL_SYNONYMS = {
    "male": ("男", "男性", "男子", "m", "man", "men", "males"),
    "female": ("女", "女性", "女子", "f", "woman", "women", "females"),
    "low": ("低位",),
    "medium": ("中位",),
    "high": ("高位",),
    "high_growth": ("高成長実現", "高成長実現ケース"),
    "growth": ("成長型経済移行・継続", "成長型経済移行・継続ケース"),
    "past30": ("過去30年投影", "過去30年投影ケース"),
    "zero_growth": ("1人当たりゼロ成長", "1人当たりゼロ成長ケース"),
    "advancing": ("労働参加進展", "進展"),
    "gradual": ("労働参加漸進", "漸進"),
    "unchanged": ("労働参加現状", "現状"),
    "current": ("現行",),
    "old_age": ("老齢",),
    "disability": ("障害",),
    "survivor": ("遺族",),
    "category1": ("第1号", "1号"),
    "category3": ("第3号", "3号"),
    "employees": ("厚生年金",),
    "national": ("国民年金",),
}

_BRACKETED_END = re.compile(r"(.+?)\s*[(\[【]([^()\[\]【】]*)[)\]】]", re.S)
_UNIT_AT_END = re.compile(r"(.+?)(?:[\s,:_]*(?:in\s)?([%‰])|[\s,:_]+(?:in[\s_])?(\w+))", re.S)


@dataclass(frozen=True)
class Heading:
    """A column's name as a file has it."""

    column: Column
    text: str
    remark: str | None = None
    """What follows the name, such as the % of `物価上昇率(%)`."""


class ColumnNames:
    """Finds which of some columns a heading names."""

    def __init__(self, columns: Iterable[Column]) -> None:
        known = list(columns)
        self._columns = {
            **{spelling(s): c for c in known for s in _COLUMN_SYNONYMS.get(c.name, ())},
            **{spelling(column.japanese): column for column in known},
            **{spelling(column.name): column for column in known},
        }

    def find(self, text: str) -> Heading | None:
        for name, remark in _readings(text):
            if column := self._columns.get(name):
                is_translation = (
                    remark is not None and self._columns.get(spelling(remark)) is column
                )
                return Heading(column, text, None if is_translation else remark)
        return None


@lru_cache(maxsize=4096)
def _readings(text: str) -> tuple[tuple[str, str | None], ...]:
    """The ways to read a heading as a name and a remark, the likeliest first."""
    text = plain(text)
    readings: list[tuple[str, str | None]] = []
    if not re.search(r"\D[%‰]", text):  # a sign after a figure is part of a name, not a unit
        readings.append((text, None))
    if bracketed := _BRACKETED_END.fullmatch(text):
        readings.append((bracketed[1], bracketed[2] or None))
    elif (ending := _UNIT_AT_END.fullmatch(text)) and written_unit(ending[2] or ending[3]):
        readings.append((ending[1], ending[2] or ending[3]))
    if corner := re.fullmatch(r"(.+)[\\/](.+)", text):  # 年齢\年度, above the ages
        readings.append((corner[1], None))
    return tuple((spelling(name), remark) for name, remark in readings)


class Labels:
    """Finds which label a cell means. One that it does not know is left as it is."""

    def __init__(self, labels: Iterable[str], synonyms: Mapping[str, str] | None = None) -> None:
        self._labels = set(labels)
        self._by_spelling = {
            **{
                spelling(s): label for label in self._labels for s in _LABEL_SYNONYMS.get(label, ())
            },
            **{spelling(synonym): label for synonym, label in (synonyms or {}).items()},
            **{spelling(label): label for label in sorted(self._labels)},
        }
        self._by_spelling.pop("", None)

    @classmethod
    def of_variants(cls, known: Iterable[str]) -> "Labels":
        """The `known` variants of a dataset, and those that every dataset may have."""
        return cls({*known, *_LABEL_SYNONYMS})

    def __contains__(self, text: str) -> bool:
        return text in self._labels or spelling(text) in self._by_spelling

    def __call__(self, text: str) -> str:
        return text if text in self._labels else self._by_spelling.get(spelling(text), plain(text))
