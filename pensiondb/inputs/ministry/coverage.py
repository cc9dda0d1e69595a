"""The ministry's counts of the insured (`wakuc/data/map`), and what carries them forward."""

from itertools import product

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import Grid, MinistryFiles
from pensiondb.inputs.ministry.general import SCHEME_CODES
from pensiondb.inputs.ministry.population import (
    CENSUS_YEAR,
    FOLDER,
    POPULATIONS,
    SEX_CODES,
    ages_down,
    population_variant,
)
from pensiondb.inputs.sums import row_sum
from pensiondb.law import current_law
from pensiondb.model.coverage.kinds import Hours
from pensiondb.model.kinds import Sex

_PRIVATE, *_MUTUAL = SCHEME_CODES
_AGE = pl.col("age")

_COUNTED_YEARS = range(CENSUS_YEAR, 2024)
_COUNTED_AGES = range(15, 90)
_COUNTS = (
    *("age", _PRIVATE, "miners_seamen", *_MUTUAL, "part_time"),
    *(f"spouses_{scheme}" for scheme in SCHEME_CODES),
    *("compulsory", "voluntary"),
)
_OLDEST_MEMBER = 84
_CATEGORY1_AGES, _USUAL_LIMIT = range(20, 70), 60
_MUTUAL_YEARS, _MUTUAL_AGES, _OLDEST_MUTUAL = range(CENSUS_YEAR, 2121), range(15, 101), 69
_ANNOUNCED_YEARS = range(2005, 2025)
_AGE_LIMIT_YEARS = range(CENSUS_YEAR, 2051)

_ENACTED_STEP, _FURTHER_STEPS = 2024, (2027, 2029)
_COVERAGE_CODES = {"900k": 1, "2000k": 2, "2700k": 3, "8600k": 4, "minimum_wage": 5}
_STEP_HOURS = (Hours.FROM_20_TO_30, Hours.OVER_30, Hours.UNDER_20)
_STEP_STATUSES = ("category1", "category3", "uninsured")
_BANDS, _BAND_YEARS = range(1, 12), 5


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    given = constants("coverage")
    counts = pl.concat(
        _counts(files, f"{year}map").with_columns(fiscal_year=year) for year in _COUNTED_YEARS
    )
    _check_age_limits(files.grid(f"{FOLDER}/prev/ichisanxend2022.csv"))
    uplift = given["spouse_uplift"]
    return {
        "employee_counts": _by_scheme(counts).filter(_AGE <= _OLDEST_MEMBER),
        "category1_counts": counts.filter(_AGE.is_in(_CATEGORY1_AGES)),
        "category1_married": _category1_married(files.grid(f"{FOLDER}/prev/ichiyuhaigr2022.csv")),
        "scheme_projections": pl.concat(
            _mutual_projection(files, scheme, code) for scheme in _MUTUAL for code in POPULATIONS
        ),
        "coverage_steps": _coverage_steps(files),
        "older_spouses": _older_spouses(files, counts.filter(fiscal_year=_COUNTED_YEARS[-1])),
        "spouse_uplift": pl.DataFrame(
            {"age": int(first) + step, "uplift": rise / uplift["years_added"]}
            for first, rise in uplift["from_age"].items()
            for step in range(_BAND_YEARS)
        ),
        "coverage_settings": pl.DataFrame([given["settings"]]),
        "slide_history": _slide_history(files, given["average_insured"]),
    }


def _counts(files: MinistryFiles, stem: str) -> pl.DataFrame:
    """A title, then a block with two lines of headings for each sex."""
    grid = files.grid(f"{FOLDER}/map/{stem}.csv")
    blocks = []
    for place, sex in enumerate(SEX_CODES):
        first = 4 + place * (len(_COUNTED_AGES) + 2)
        rows = grid.numbers(range(first, first + len(_COUNTED_AGES)), _COUNTS)
        grid.expect(rows, "age", _COUNTED_AGES)
        blocks.append(rows.with_columns(_AGE.cast(pl.Int32), sex=pl.lit(sex.value)))
    return pl.concat(blocks)


def _by_scheme(counts: pl.DataFrame) -> pl.DataFrame:
    """Only the private scheme has miners, seamen and insured part-timers."""
    return pl.concat(
        counts.with_columns(
            pl.col("miners_seamen", "part_time") * (scheme == _PRIVATE),
            scheme=pl.lit(scheme),
            full_time=scheme,
            category3=f"spouses_{scheme}",
        )
        for scheme in SCHEME_CODES
    )


def _older_spouses(files: MinistryFiles, last_counts: pl.DataFrame) -> pl.DataFrame:
    """The counts for a longer basic period repeat the last year's, and add the spouses over 59."""
    stem = f"{_COUNTED_YEARS[-1]}map"
    counts = _counts(files, f"{stem}-45")
    repeated = [
        pl.col(name) * (_AGE.lt(_USUAL_LIMIT) | (not name.startswith("spouses")))
        for name in _COUNTS
    ]
    gaps = counts.select(repeated) - last_counts.select(repeated)
    if (rows := gaps.select(pl.any_horizontal(pl.all().abs() >= 1)).to_series().arg_true()).len():
        files.notes.append(
            f"{stem}-45.csv differs from {stem}.csv, first on line {counts['line'][rows[0]]}. "
            f"Only its spouses aged {_USUAL_LIMIT} and over are used: every scenario takes the "
            f"other counts from {stem}.csv."
        )
    spouses = _by_scheme(counts).rename({"category3": "spouses"})
    return spouses.filter(_AGE >= _USUAL_LIMIT, pl.col("spouses") != 0)


def _check_age_limits(grid: Grid) -> None:
    """The age limit under a longer basic period is law, which this file may only repeat."""
    rows = grid.numbers(range(2, 2 + len(_AGE_LIMIT_YEARS)), ["year", "age"])
    grid.expect(rows, "year", _AGE_LIMIT_YEARS)
    period = current_law().schedule("employees.longer_basic_period")
    for year, (_, given, line) in zip(_AGE_LIMIT_YEARS, rows.iter_rows(), strict=True):
        limit = next(
            age for age in _CATEGORY1_AGES if age >= _CATEGORY1_AGES.start + period.at(year - age)
        )
        if given != limit:
            cause = (
                f"the age limit of FY{year} is {limit} under the reform, not {given:g}. "
                "pensiondb takes it from the law, and cannot follow an edit of this file."
            )
            raise grid.error(line, cause, 2)


def _category1_married(grid: Grid) -> pl.DataFrame:
    rows = grid.numbers(range(2, 2 + len(_CATEGORY1_AGES)), ["age", "married_share"])
    grid.expect(rows, "age", _CATEGORY1_AGES)
    return rows


def _mutual_projection(files: MinistryFiles, scheme: str, code: str) -> pl.DataFrame:
    """Men's years, then women's. Anyone past the last insured age is counted at that age."""
    grid = files.grid(f"{FOLDER}/kyos/{SCHEME_CODES[scheme]}2022-{code}.csv")
    sexes, years = zip(*product(SEX_CODES.values(), _MUTUAL_YEARS), strict=True)
    columns = ["scheme", "sex", "year", None, *map(str, _MUTUAL_AGES)]
    rows = grid.numbers(range(2, 2 + len(years)), columns)
    grid.expect(rows, "year", years)
    grid.expect(rows, "sex", sexes)
    grid.expect(rows, "scheme", [_MUTUAL.index(scheme) + 1] * len(years))
    oldest = map(str, range(_OLDEST_MUTUAL, _MUTUAL_AGES.stop))
    rows = rows.with_columns(
        row_sum(*oldest),
        pl.col("sex").replace_strict({float(c): sex.value for sex, c in SEX_CODES.items()}),
        fiscal_year="year",
    )
    ages = range(_MUTUAL_AGES.start, _OLDEST_MUTUAL + 1)
    members = ages_down(rows, ["fiscal_year", "sex"], ages, "members")
    return members.with_columns(scheme=pl.lit(scheme), **population_variant(code))


def _coverage_steps(files: MinistryFiles) -> pl.DataFrame:
    """Every variant starts with the step already enacted. One that changes nothing is dropped."""
    stem = f"{FOLDER}/part/partnin{CENSUS_YEAR}"
    enacted = _step(files.grid(f"{stem}-{_ENACTED_STEP}.csv"))
    steps = {(name, _ENACTED_STEP): enacted for name in ("current", *_COVERAGE_CODES)}
    for name, code in _COVERAGE_CODES.items():
        previous = enacted
        for year in _FURTHER_STEPS:
            step = _step(files.grid(f"{stem}-{year}-{code}.csv"))
            if not step.equals(previous):
                steps[name, year] = previous = step
    return pl.concat(
        step.with_columns(coverage=pl.lit(name), since=year) for (name, year), step in steps.items()
    )


def _step(grid: Grid) -> pl.DataFrame:
    """A row for each five-year band from 15, with a column for each hours, sex and status."""
    columns = ["/".join(column) for column in product(_STEP_HOURS, SEX_CODES, _STEP_STATUSES)]
    rows = grid.numbers(range(2, 2 + len(_BANDS)), ["band", *columns])
    grid.expect(rows, "band", _BANDS)
    first_age = _COUNTED_AGES.start + (pl.col("band") - 1) * _BAND_YEARS
    rows = rows.with_columns(first_age=first_age, last_age=first_age + _BAND_YEARS - 1)
    bands = pl.concat(_by_status(rows, *key) for key in product(_STEP_HOURS, SEX_CODES))
    anyone = pl.any_horizontal(pl.col("^from_.*$") != 0)
    return bands.filter(anyone | (pl.col("hours") == Hours.FROM_20_TO_30.value))


def _by_status(rows: pl.DataFrame, hours: Hours, sex: Sex) -> pl.DataFrame:
    """At compulsory ages nobody is uninsured, and nobody who works full time is in category 3.

    Both are counted in category 1. Past those ages, category 1 means its voluntary members.
    """
    category1, category3, uninsured = (pl.col(f"{hours}/{sex}/{s}") for s in _STEP_STATUSES)
    compulsory = pl.col("first_age").is_between(_CATEGORY1_AGES.start, _USUAL_LIMIT - 1)
    full_time = hours is Hours.OVER_30
    return rows.select(
        "first_age",
        "last_age",
        hours=pl.lit(hours.value),
        sex=pl.lit(sex.value),
        from_category1=(category1 + uninsured + category3 * full_time) * compulsory,
        from_category3=category3 * (not full_time) * compulsory,
        from_voluntary=(category1 + category3 * full_time) * (pl.col("first_age") >= _USUAL_LIMIT),
        from_uninsured=uninsured * ~compulsory,
    )


def _slide_history(files: MinistryFiles, averages: dict[str, int]) -> pl.DataFrame:
    grid = files.grid(f"{FOLDER}/map/cut_jisseki.csv")
    rows = grid.numbers(range(1, 1 + len(_ANNOUNCED_YEARS)), ["year", "announced_factor"])
    grid.expect(rows, "year", _ANNOUNCED_YEARS)
    counted = pl.Series([averages.get(str(year)) for year in _ANNOUNCED_YEARS])
    return rows.with_columns(fiscal_year="year", average_insured=counted)
