"""The cells of the projection, one for each group, year and age, and the rates that hold in each.

Pensioners are kept as sparse rows that carry the number of their cell. A rule names the rates it
reads as if they were columns of those rows, and the grid fetches them by that number.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

import polars as pl

from pensiondb.model.frames import AGE, YEAR, attach

CELL, GROUP = pl.col("cell"), pl.col("group")

_KEYS = ("group", "fiscal_year", "age")


@dataclass(frozen=True)
class Grid:
    """Rates by `group, fiscal_year, age`: dense, and in that order."""

    rates: pl.DataFrame
    years: range
    ages: range

    @classmethod
    def of(cls, groups: int, years: range, ages: range) -> Self:
        cell = pl.int_range(groups * len(years) * len(ages), dtype=pl.Int32)
        keys = pl.select(
            cell=cell,
            group=cell // (len(years) * len(ages)),
            fiscal_year=cell // len(ages) % len(years) + years.start,
            age=cell % len(ages),
        )
        return cls(keys, years, ages)

    @property
    def year_older(self) -> int:
        """What a year adds to the number of a cohort's cell."""
        return len(self.ages) + 1

    @property
    def years_passed(self) -> pl.Expr:
        """The years since the base year."""
        return YEAR - self.years.start

    @property
    def base_age(self) -> pl.Expr:
        """The cohort's age in the base year."""
        return AGE - self.years_passed

    def cell(self, group: pl.Expr = GROUP, year: pl.Expr = YEAR, age: pl.Expr = AGE) -> pl.Expr:
        number = (group * len(self.years) + year - self.years.start) * len(self.ages) + age
        return number.cast(pl.Int32).alias("cell")

    def locate(self, rows: pl.DataFrame) -> pl.DataFrame:
        """`rows` with the number of their cell in place of its keys."""
        return rows.with_columns(self.cell()).drop(_KEYS)

    def joined(self, table: pl.DataFrame) -> Self:
        """This grid with the columns of `table`, which has some of its keys. No row means 0."""
        keys = (key for key in _KEYS if key in table.columns)
        return replace(self, rates=attach(self.rates, table, *keys))

    def deriving(self, **rates: pl.Expr) -> Self:
        """This grid with more rates, worked out from those that it has."""
        return replace(self, rates=self.rates.with_columns(**rates))

    def fetch(self, rows: pl.DataFrame, names: Iterable[str]) -> pl.DataFrame:
        """`rows` with the rates named, unless it has them."""
        missing = sorted(set(names).intersection(self.rates.columns).difference(rows.columns))
        return rows.hstack(self.rates[missing][rows["cell"]]) if missing else rows

    def with_columns(self, rows: pl.DataFrame, *rules: pl.Expr, **named: pl.Expr) -> pl.DataFrame:
        """`rows.with_columns`, for rules that may read the rates."""
        return self._supplying(rows, *rules, *named.values()).with_columns(*rules, **named)

    def revised(self, rows: pl.DataFrame, *rules: pl.Expr) -> pl.DataFrame:
        """`rows` with the columns that `rules` change, and none of the rates that they read."""
        return self.with_columns(rows, *rules)[rows.columns]

    def select(self, rows: pl.DataFrame, *rules: pl.Expr, **named: pl.Expr) -> pl.DataFrame:
        """`rows.select`, for rules that may read the rates."""
        return self._supplying(rows, *rules, *named.values()).select(*rules, **named)

    def filter(self, rows: pl.DataFrame, condition: pl.Expr) -> pl.DataFrame:
        """`rows.filter`, for a condition that may read the rates."""
        return rows.filter(self.select(rows, condition).to_series())

    def _supplying(self, rows: pl.DataFrame, *rules: pl.Expr) -> pl.DataFrame:
        return self.fetch(rows, (name for rule in rules for name in rule.meta.root_names()))
