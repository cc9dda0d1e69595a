"""The sample's seven populations and nine labour outlooks.

A pyramid for 2020 ages under the sample's life tables, and is joined by births and migrants.
"""

from functools import cache

import polars as pl

from pensiondb.inputs.sample import indexation
from pensiondb.inputs.sample.curves import (
    AGE,
    YEAR,
    bell,
    by_label,
    curves_by,
    grid,
    piecewise,
    scaled_to,
)
from pensiondb.inputs.sample.published import LAST_YEAR, MILLION
from pensiondb.model.coverage.kinds import SHORT_TIME_BANDS, WORK_PATTERNS, Group
from pensiondb.model.kinds import Sex

_CENSUS_YEAR, _CENSUS_TOTAL = 2020, 126 * MILLION
_OLDEST = 105
_THOUSAND = 1e3

# Thousands at each age in 2020, with the baby booms of 1947-49 and 1971-74.
_PYRAMID = {0: 850, 5: 1000, 18: 1170, 22: 1270, 31: 1290, 40: 1600, 47: 2030, 55: 1600}
_PYRAMID |= {63: 1480, 68: 1720, 71: 2100, 75: 1400, 78: 1450, 87: 750, 95: 170, 100: 30, 105: 3}
_MEN_SHARE = {0: 0.512, 50: 0.505, 70: 0.475, 85: 0.37, 100: 0.12}

_BIRTHS = {
    "low": {2020: 850, 2024: 660, 2040: 600, 2055: 430, 2075: 320, 2100: 200, 2125: 125},
    "medium": {2020: 850, 2024: 760, 2040: 730, 2055: 570, 2075: 480, 2100: 345, 2125: 255},
    "high": {2020: 850, 2024: 870, 2040: 870, 2055: 750, 2075: 720, 2100: 590, 2125: 505},
}
# Thousands of net migrants a year, most in their early twenties. Their children add to births.
_MIGRANTS = {"low": 70, "medium": 160, "high": 250}
_MIGRATION_EBBS = {2040: 1.0, 2120: 0.4}
_MIGRANTS_AGE, _MIGRANTS_SPREAD = 22, 6
_BIRTHS_GROWTH = {"low": -0.002, "medium": 0.0, "high": 0.002}
_VARIANTS = ("fertility", "mortality", "migration")

_MARRIED = {18: 0.0, 23: 0.1, 30: 0.5, 38: 0.7, 65: 0.7, 80: 0.5, 100: 0.02}
_MARRIAGE_DECLINES = {2020: 1.0, 2040: 0.93}

# In work in the survey year; and the share of the others who join them by the outlook's end.
_SURVEY_YEAR, _OUTLOOK_ENDS = 2022, 2040
_IN_WORK = {
    Group.MEN: {15: 0.02, 20: 0.55, 25: 0.9, 40: 0.95, 60: 0.9, 70: 0.5, 80: 0.2, 95: 0.0},
    Group.MARRIED_WOMEN: {15: 0.02, 23: 0.75, 55: 0.75, 60: 0.65, 70: 0.3, 80: 0.1, 95: 0.0},
    Group.UNMARRIED_WOMEN: {15: 0.02, 20: 0.6, 25: 0.9, 55: 0.8, 70: 0.35, 80: 0.1, 95: 0.0},
}
_JOINING = {
    Group.MEN: {55: 0.0, 65: 0.25, 85: 0.05},
    Group.MARRIED_WOMEN: {20: 0.0, 30: 0.4, 60: 0.35, 70: 0.1, 85: 0.0},
    Group.UNMARRIED_WOMEN: {55: 0.0, 65: 0.25, 85: 0.05},
}
_PROGRESS = {"unchanged": 0.0, "gradual": 1.0, "advancing": 1.8}
_UNEMPLOYMENT = 0.025

_EMPLOYEES = {20: 0.98, 60: 0.88, 85: 0.45}
_SELF_EMPLOYMENT_FALLS_BY = 0.05
_REGULAR = {
    Group.MEN: {18: 0.3, 27: 0.85, 55: 0.9, 65: 0.45},
    Group.MARRIED_WOMEN: {30: 0.6, 45: 0.4, 55: 0.35, 65: 0.25},
    Group.UNMARRIED_WOMEN: {18: 0.2, 25: 0.75, 55: 0.55, 65: 0.25},
}
_SHORT_TIME_OF_THE_REST = {Group.MEN: 0.5, Group.MARRIED_WOMEN: 0.8, Group.UNMARRIED_WOMEN: 0.6}
_SHORT_TIME_SPREADS_FROM = 60

# The survey's share, and its change under gradual progress: more short time, of longer hours.
_SHORT_TIME = (0.23, 0.035)
_HOURS = ((0.48, -0.18), (0.23, -0.06), (0.12, 0.06), (0.17, 0.18))
_INSURED = (0.93, 0.83, 0.1, 0.3, 0.55, 0.8)


@cache
def build() -> dict[str, pl.DataFrame]:
    adults = range(15, _OLDEST + 1)
    people = grid(group=Group, age=adults)
    years = range(_SURVEY_YEAR, _OUTLOOK_ENDS + 1)
    cases = grid(labour=_PROGRESS, migration=_MIGRANTS, fiscal_year=years)
    on_the_way = piecewise(YEAR, {_SURVEY_YEAR: 0, _OUTLOOK_ENDS: 1})
    progress = on_the_way * by_label("labour", _PROGRESS)
    self_employed = (1 - piecewise(AGE, _EMPLOYEES)) * (1 - _SELF_EMPLOYMENT_FALLS_BY * on_the_way)
    in_work = cases.join(people, how="cross").with_columns(
        employment_rate=_employment_rate(progress).round(4)
    )
    participation = (pl.col("employment_rate") / (1 - _UNEMPLOYMENT)).clip(upper_bound=1)
    return {
        "population": _populations(),
        "birth_timing": grid(
            sex=Sex, cohort=range(_CENSUS_YEAR - _OLDEST, _CENSUS_YEAR + 1)
        ).with_columns(born_by_september=0.5),
        "married_women": grid(fiscal_year=years, age=adults).with_columns(
            married_share=(piecewise(AGE, _MARRIED) * piecewise(YEAR, _MARRIAGE_DECLINES)).round(4)
        ),
        "participation_rates": in_work.with_columns(participation_rate=participation.round(4)),
        "employment_rates": in_work,
        "employee_shares": grid(fiscal_year=years, group=Group, age=adults).with_columns(
            employee_share=(1 - self_employed).round(4)
        ),
        "work_patterns": _work_patterns(people),
        "labour_outlook": _labour_outlook(cases, progress),
    }


def _populations() -> pl.DataFrame:
    """The medium variant, and those that depart from it in one assumption."""
    medium = dict.fromkeys(_VARIANTS, "medium")
    others = ({**medium, name: level} for name in _VARIANTS for level in ("low", "high"))
    life_tables = indexation.build()["life_table"]
    return pl.concat(
        _population(variant, life_tables.filter(mortality=variant["mortality"])).with_columns(
            **{name: pl.lit(level) for name, level in variant.items()}
        )
        for variant in (medium, *others)
    )


def _population(variant: dict[str, str], life_table: pl.DataFrame) -> pl.DataFrame:
    """P(t, x) = P(t - 1, x - 1) × survival + arrivals, solved along each cohort."""
    men = piecewise(AGE, _MEN_SHARE)
    of_sex = by_label("sex", {Sex.MALE: men, Sex.FEMALE: 1 - men})
    births = piecewise(YEAR, _BIRTHS[variant["fertility"]]) * _THOUSAND
    births *= (_BIRTHS_GROWTH[variant["migration"]] * (YEAR - _CENSUS_YEAR)).exp()
    migrants = scaled_to(
        _MIGRANTS[variant["migration"]] * _THOUSAND * piecewise(YEAR, _MIGRATION_EBBS),
        bell(AGE, _MIGRANTS_AGE, _MIGRANTS_SPREAD),
        "fiscal_year",
    )
    census = scaled_to(_CENSUS_TOTAL, piecewise(AGE, _PYRAMID) * of_sex, "fiscal_year")
    later = migrants + births * of_sex * (AGE == 0)
    survival = life_table.select(
        "sex", AGE + 1, table_year=YEAR, survival=1 - pl.col("death_probability")
    )
    surviving = pl.col("survival").fill_null(1).cum_prod()
    heads = surviving * (pl.col("arrivals") / surviving).cum_sum()
    return (
        grid(fiscal_year=range(_CENSUS_YEAR, LAST_YEAR + 2), sex=Sex, age=range(_OLDEST + 1))
        .with_columns(
            arrivals=pl.when(YEAR == _CENSUS_YEAR).then(census).otherwise(later),
            table_year=YEAR.clip(upper_bound=life_table.select(YEAR.max()).item()),
        )
        .join(survival, on=["sex", "age", "table_year"], how="left", maintain_order="left")
        .select("fiscal_year", "sex", "age", population=heads.over("sex", YEAR - AGE).round())
    )


def _employment_rate(progress: pl.Expr) -> pl.Expr:
    surveyed = curves_by("group", _IN_WORK)
    return surveyed + (1 - surveyed) * curves_by("group", _JOINING) * progress


def _work_patterns(cells: pl.DataFrame) -> pl.DataFrame:
    regular = curves_by("group", _REGULAR)
    return cells.with_columns(
        regular=regular.round(4),
        short_time=((1 - regular) * by_label("group", _SHORT_TIME_OF_THE_REST)).round(4),
        short_time_spreads=AGE.ge(_SHORT_TIME_SPREADS_FROM)
        | (pl.col("group") == Group.MARRIED_WOMEN.value),
    )


def _labour_outlook(cells: pl.DataFrame, progress: pl.Expr) -> pl.DataFrame:
    names = ("short_time_share", *(f"share_{band}" for band in SHORT_TIME_BANDS))
    moving = zip(names, (_SHORT_TIME, *_HOURS), strict=True)
    return cells.with_columns(
        **{name: (surveyed + change * progress).round(4) for name, (surveyed, change) in moving},
        **{f"insured_{p}": share for p, share in zip(WORK_PATTERNS, _INSURED, strict=True)},
    )
