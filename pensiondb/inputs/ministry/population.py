"""The ministry's population projections (`wakuc/data/sinj`) and labour outlooks (`roud2024`)."""

from collections.abc import Mapping, Sequence
from itertools import product

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import Grid, MinistryFiles
from pensiondb.model.coverage.kinds import SHORT_TIME_BANDS, WORK_PATTERNS, Group
from pensiondb.model.kinds import Sex

FOLDER = "wakuc/data"
SEX_CODES = {Sex.MALE: 1, Sex.FEMALE: 2}
CENSUS_YEAR = 2020
POPULATIONS = {
    "110": ("medium", "medium", "medium"),
    "210": ("high", "medium", "medium"),
    "310": ("low", "medium", "medium"),
    "120": ("medium", "high", "medium"),
    "130": ("medium", "low", "medium"),
    "111": ("medium", "medium", "low"),
    "112": ("medium", "medium", "high"),
}
"""Fertility, mortality and migration, by the code in a file's name."""

_LABOUR_CASES = dict(
    enumerate(product(("medium", "low", "high"), ("advancing", "gradual", "unchanged")), start=1)
)
_GROUP_CODES = {Group.MEN: 1, Group.MARRIED_WOMEN: 3, Group.UNMARRIED_WOMEN: 4}
_ALL_YEARS = range(CENSUS_YEAR, 2151)
_MARRIAGE_YEARS = range(CENSUS_YEAR, 2071)
_LABOUR_YEARS = range(CENSUS_YEAR, 2041)
_SURVEY_YEAR = 2022
_ALL_AGES, _ADULT_AGES = range(106), range(15, 106)


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    married = files.grid(f"{FOLDER}/sinj/yuhaigr_suikei-{CENSUS_YEAR}.csv")
    employees = files.grid(f"{FOLDER}/roud2024/koyour{_SURVEY_YEAR}.csv")
    return {
        "population": pl.concat(_population(files, c, sex) for c in POPULATIONS for sex in Sex),
        "birth_timing": _birth_timing(files.grid(f"{FOLDER}/sinj/wari-{CENSUS_YEAR}.csv")),
        "married_women": _by_age(
            married, 2, _MARRIAGE_YEARS, [SEX_CODES[Sex.FEMALE]], _ADULT_AGES, "married_share"
        ),
        "participation_rates": _by_case(files, "roudou", "participation_rate"),
        "employment_rates": _by_case(files, "syugyor", "employment_rate"),
        "employee_shares": _by_group(employees, _ALL_YEARS, "employee_share"),
        "work_patterns": _work_patterns(files),
        "labour_outlook": pl.concat(_labour_outlook(files, case) for case in _LABOUR_CASES),
    }


def population_variant(code: str) -> Mapping[str, pl.Expr]:
    labels = map(pl.lit, POPULATIONS[code])
    return dict(zip(("fertility", "mortality", "migration"), labels, strict=True))


def ages_down(rows: pl.DataFrame, keys: Sequence[str], ages: range, name: str) -> pl.DataFrame:
    """Rows with a column for each age, as a row for each."""
    long = rows.unpivot(list(map(str, ages)), index=keys, variable_name="age", value_name=name)
    return long.cast({"age": pl.Int32})


def _labour_variant(case: int) -> Mapping[str, pl.Expr]:
    migration, labour = _LABOUR_CASES[case]
    return {"labour": pl.lit(labour), "migration": pl.lit(migration)}


def _by_age(
    grid: Grid, first_line: int, years: range, codes: Sequence[int], ages: range, name: str
) -> pl.DataFrame:
    """A block for each of `codes`, two lines apart. A row has its year, code, total and ages."""
    lines = [
        first_line + block * (len(years) + 2) + row
        for block in range(len(codes))
        for row in range(len(years))
    ]
    rows = grid.numbers(lines, ["year", "sex", None, *map(str, ages)])
    grid.expect(rows, "year", [*years] * len(codes))
    grid.expect(rows, "sex", [code for code in codes for _ in years])
    return ages_down(rows.rename({"year": "fiscal_year"}), ["fiscal_year", "sex"], ages, name)


def _by_group(grid: Grid, years: range, name: str) -> pl.DataFrame:
    """The years before the survey are dropped: the insured of those years have been counted."""
    rows = _by_age(grid, 4, years, list(_GROUP_CODES.values()), _ADULT_AGES, name)
    groups = {float(code): group.value for group, code in _GROUP_CODES.items()}
    recent = rows.filter(pl.col("fiscal_year") >= _SURVEY_YEAR)
    return recent.with_columns(group=pl.col("sex").replace_strict(groups))


def _population(files: MinistryFiles, code: str, sex: Sex) -> pl.DataFrame:
    grid = files.grid(f"{FOLDER}/sinj/pop{SEX_CODES[sex]}-{code}.csv")
    people = _by_age(grid, 2, _ALL_YEARS, [SEX_CODES[sex]], _ALL_AGES, "population")
    return people.with_columns(sex=pl.lit(sex.value), **population_variant(code))


def _birth_timing(grid: Grid) -> pl.DataFrame:
    rows = grid.numbers(range(2, 2 + len(_ALL_AGES)), ["age", *map(str, SEX_CODES)])
    grid.expect(rows, "age", _ALL_AGES)
    return rows.select(*SEX_CODES, cohort=CENSUS_YEAR - pl.col("age")).unpivot(
        index="cohort", variable_name="sex", value_name="born_by_september"
    )


def _by_case(files: MinistryFiles, stem: str, name: str) -> pl.DataFrame:
    grids = {case: files.grid(f"{FOLDER}/roud2024/{stem}2024-{case}.csv") for case in _LABOUR_CASES}
    return pl.concat(
        _by_group(grid, _LABOUR_YEARS, name).with_columns(**_labour_variant(case))
        for case, grid in grids.items()
    )


def _work_patterns(files: MinistryFiles) -> pl.DataFrame:
    def surveyed(stem: str, name: str) -> pl.DataFrame:
        grid = files.grid(f"{FOLDER}/roud2024/{stem}{_SURVEY_YEAR}.csv")
        return _by_group(grid, _LABOUR_YEARS, name).filter(fiscal_year=_SURVEY_YEAR)

    surveyed("hiseikifurur", "non_regular")  # Only checked: these employees are the rest.
    older = pl.col("age") >= constants("coverage")["labour"]["short_time_spreads_from_age"]
    return (
        surveyed("seikir", "regular")
        .join(surveyed("hiseikitanr", "short_time"), on=["group", "age"])
        .with_columns(short_time_spreads=older | (pl.col("group") == Group.MARRIED_WOMEN.value))
    )


def _labour_outlook(files: MinistryFiles, case: int) -> pl.DataFrame:
    grid = files.grid(f"{FOLDER}/roud2024/syosettei{_SURVEY_YEAR}-{case}.csv")
    average_hours = [None] * 9
    columns = [
        *("year", "case", "short_time_share", *average_hours, "share_under_15"),
        *(f"share_{band}" for band in SHORT_TIME_BANDS),
        *(f"insured_{pattern}" for pattern in WORK_PATTERNS),
    ]
    rows = grid.numbers(range(3, 3 + len(_LABOUR_YEARS)), columns)
    grid.expect(rows, "year", _LABOUR_YEARS)
    grid.expect(rows, "case", [case] * len(_LABOUR_YEARS))
    return rows.filter(pl.col("year") >= _SURVEY_YEAR).with_columns(
        pl.col("share_under_20") + pl.col("share_under_15"),
        fiscal_year="year",
        **_labour_variant(case),
    )
