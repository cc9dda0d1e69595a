"""A dataset's population and life tables, as the analyses read them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

import polars as pl

from pensiondb.analysis.options import refusal


def survivors() -> pl.Expr:
    """l(x), from one at the first age of rows that are in order of age."""
    return (1 - pl.col("death_probability")).cum_prod().shift(1, fill_value=1.0)


@dataclass(frozen=True)
class Demography:
    population: pl.DataFrame
    """fiscal_year, sex, age, population."""
    life_table: pl.DataFrame
    """fiscal_year, sex, age, death_probability."""

    @classmethod
    def of(cls, tables: Mapping[str, pl.DataFrame]) -> Self:
        """From tables that hold one variant."""
        keys = ("fiscal_year", "sex", "age")
        return cls(
            tables["population"].select(*keys, "population"),
            tables["life_table"].select(*keys, "death_probability"),
        )

    @property
    def years(self) -> range:
        years = self.population["fiscal_year"].unique().sort()
        return range(years[0], years[-1] + 1)

    def require_year(self, option: str, year: int) -> None:
        if year not in self.years:
            span = f"{self.years[0]} to {self.years[-1]}"
            raise refusal(option, f"the population covers {span}, and not {year}.")

    def by_age(self) -> pl.DataFrame:
        """fiscal_year, age, population: both sexes together."""
        totals = self.population.group_by("fiscal_year", "age").agg(pl.col("population").sum())
        return totals.sort("fiscal_year", "age")

    def mortality(self, years: range) -> pl.DataFrame:
        """The life table of each of `years`. A year that has none takes the nearest."""
        known = self.life_table["fiscal_year"].unique().sort()
        nearest = pl.col("fiscal_year").clip(known[0], known[-1])
        return (
            year_frame(years)
            .with_columns(table_year=nearest)
            .join(self.life_table.rename({"fiscal_year": "table_year"}), on="table_year")
            .drop("table_year")
            .sort("fiscal_year", "sex", "age")
        )

    def survival(self, years: range) -> pl.DataFrame:
        """fiscal_year, age, survivors: each year's l(x), with as many born of each sex."""
        return (
            self.mortality(years)
            .with_columns(survivors=survivors().over("fiscal_year", "sex"))
            .group_by("fiscal_year", "age")
            .agg(pl.col("survivors").mean())
            .sort("fiscal_year", "age")
        )


def year_frame(years: range) -> pl.DataFrame:
    return pl.DataFrame({"fiscal_year": pl.Series(years, dtype=pl.Int32)})


def age_frame(ages: range) -> pl.DataFrame:
    return pl.DataFrame({"age": pl.Series(ages, dtype=pl.Int32)})
