"""The ministry's economic cases and life tables."""

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import Grid, MinistryFiles
from pensiondb.inputs.ministry.general import YEAR_ZERO
from pensiondb.model.kinds import Sex

_ECONOMY_CODES = {
    "high_growth": 3001,
    "growth": 3002,
    "past30": 3003,
    "zero_growth": 3004,
    "high_growth_cycle": 3201,
    "growth_cycle": 3202,
    "past30_cycle": 3203,
    "zero_growth_cycle": 3204,
}
_ECONOMY_YEARS = range(2001, 2121)
_ECONOMY_CELLS = (
    "year",
    "real_return",
    "national_real_return",
    None,
    None,
    "real_wage_growth",
    "price_inflation",
)

_MORTALITY_CODES = {"low": "L", "medium": "M", "high": "H"}
_EMPLOYEES_LIFE_YEARS = range(2015, 2071)
_NATIONAL_LIFE_YEARS = range(2019, 2071)
_LIFE_AGES = range(105)
"""The files close each table at 105 and pad it with zeros, which no projection reads."""
_RADIX = 100_000


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    return {
        "economy": pl.concat(_economy(files, name) for name in _ECONOMY_CODES),
        "life_table": pl.concat(_life_table(files, name) for name in _MORTALITY_CODES),
    } | {name: pl.DataFrame(rows) for name, rows in constants("indexation").items()}


def _economy(files: MinistryFiles, economy: str) -> pl.DataFrame:
    grid = files.grid(f"emp/data/u-rev/econ/econ-{_ECONOMY_CODES[economy]}.csv")
    filled = sum(1 for line in grid.lines if line.strip(", "))
    lines = range(1, max(filled, len(_ECONOMY_YEARS)) + 1)
    rows = grid.numbers(lines, _ECONOMY_CELLS, signed=True)
    grid.expect(rows, "year", [_ECONOMY_YEARS.start - YEAR_ZERO + line - 1 for line in lines])
    rates = rows.select(
        # Rounding gives 2.2% the same bits as a 0.022 typed by a user.
        (pl.exclude("year", "line") / 100).round(12),
        economy=pl.lit(economy),
        fiscal_year=pl.col("year") + YEAR_ZERO,
    )
    return rates.with_columns(_where_it_differs("national_real_return", "real_return"))


def _life_table(files: MinistryFiles, mortality: str) -> pl.DataFrame:
    name = f"QX-{_MORTALITY_CODES[mortality]}2023.csv"
    employees = _deaths(files.grid(f"emp/data/u-sinj/{name}"), _EMPLOYEES_LIFE_YEARS)
    national = _deaths(files.grid(f"nat/base_data/kisoritu/{name}"), _NATIONAL_LIFE_YEARS)
    national = national.rename({"death_probability": "national_death_probability"})
    return employees.join(national, on=["fiscal_year", "sex", "age"], how="left").with_columns(
        _where_it_differs("national_death_probability", "death_probability"),
        mortality=pl.lit(mortality),
    )


def _deaths(grid: Grid, years: range) -> pl.DataFrame:
    """Under a header of ages, a line for each year for men, and then for women."""
    ages = [str(age) for age in _LIFE_AGES]
    rows = grid.numbers(range(2, 2 + len(Sex) * len(years)), ["year", *ages])
    grid.expect(rows, "year", [year - YEAR_ZERO for _ in Sex for year in years])
    sexes = pl.Series("sex", [sex.value for sex in Sex for _ in years])
    cells = rows.with_columns(sexes).unpivot(ages, index=["year", "sex"], variable_name="age")
    return cells.select(
        "sex",
        pl.col("age").cast(pl.Int32),
        fiscal_year=pl.col("year") + YEAR_ZERO,
        death_probability=pl.col("value") / _RADIX,
    )


def _where_it_differs(column: str, usual: str) -> pl.Expr:
    return pl.when(pl.col(column) != pl.col(usual)).then(pl.col(column))
