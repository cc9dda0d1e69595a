"""The layout that the National Pension's files share: a title, then blocks of numbered lines."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Self

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import Grid, MinistryFiles
from pensiondb.model.kinds import Category, Sex

COUNTS = "nat/base_data/kisosu"
RATES = "nat/base_data/kisoritu"

MEMBER_AGES = range(20, 71)
ADULT_AGES = range(20, 116)
OLD_AGES = range(60, 116)
CLAIM_AGES = range(60, 71)
CHILD_AGES = range(20)
WIDOW_AGES = range(26, 65)
SPOUSE_AGES = {Sex.MALE: range(16, 116), Sex.FEMALE: range(18, 116)}
"""By the sex of the member who died, under which the files list survivors."""

BASE_YEAR: int = constants("general")["timeline"][0]["base_year"]


def group_code(sex: Sex, category: Category = Category.CATEGORY1) -> str:
    """How a group appears in the names of files: `1m`, `3f`."""
    return f"{category[-1]}{sex[0]}"


def labelled(frame: pl.DataFrame, **labels: str | int | bool) -> pl.DataFrame:
    return frame.with_columns(
        pl.lit(str(label) if isinstance(label, str) else label).alias(name)
        for name, label in labels.items()
    )


@dataclass
class Blocks:
    """A file that is read from top to bottom."""

    grid: Grid
    line: int

    @classmethod
    def open(cls, files: MinistryFiles, path: str, titles: int = 1) -> Self:
        return cls(files.grid(path), titles + 1)

    def take(self, keys: Mapping[str, Sequence[int]], values: Sequence[str | None]) -> pl.DataFrame:
        """The next lines, which must begin with each combination of `keys` in turn."""
        combinations = list(product(*keys.values()))
        lines = range(self.line, self.line + len(combinations))
        rows = self.grid.numbers(lines, [*keys, *values])
        for key, expected in zip(keys, zip(*combinations, strict=True), strict=True):
            self.grid.expect(rows, key, expected)
        self.line = lines.stop
        return rows.drop("line").cast(dict.fromkeys(keys, pl.Int32))

    def by_age(self, table: int, ages: Sequence[int], *values: str | None) -> pl.DataFrame:
        """The next block, whose lines begin with the number of the table and an age."""
        return self.take({"table": [table], "age": ages}, values).drop("table")
