"""How the sample's employees' pensions end, and the families that they provide for."""

import polars as pl

from pensiondb.inputs.sample.curves import AGE, YEAR, bell, gompertz, grid, logistic, piecewise
from pensiondb.inputs.sample.employees_members import IS_MALE, by_sex, each_group, groups
from pensiondb.inputs.sample.published import BASE_YEAR

_ALL_AGES, _ADULT_AGES = range(116), range(15, 116)
_MARRIAGE_SETTLES = BASE_YEAR + 25


def build() -> dict[str, pl.DataFrame]:
    tables = {
        "employee_lapse_rates": _lapse_rates(),
        "employee_mortality_method": pl.select(reference_years=3, oldest_trend_age=104),
        "employee_disability_grades": _grades(),
        "employee_surviving_spouses": _surviving_spouses(),
        "employee_families": _families(),
        "employee_dependants": _dependants(),
    }
    return {name: t.with_columns(pl.col(pl.Float64).round(6)) for name, t in tables.items()}


def _probability(force: pl.Expr) -> pl.Expr:
    return 1 - (-force).exp()


def _lapse_rates() -> pl.DataFrame:
    """Gompertz mortality. A survivor is of the other sex, and a young one may marry again."""
    men = 0.0003 + gompertz(AGE, 0.045, 80, 0.11)
    women = 0.0002 + gompertz(AGE, 0.021, 80, 0.13)
    impairment = gompertz(AGE.clip(30, 75), 0.023, 60, 0.04) * by_sex(1, 0.65)
    remarriage = 0.055 * bell(AGE, 27, 9) * (AGE >= 20) * IS_MALE
    return each_group(_ALL_AGES).with_columns(
        old_age=_probability(by_sex(men, women)),
        disability=_probability(by_sex(men, women) + impairment),
        survivor=_probability(by_sex(women + 0.001, men * 1.2) + remarriage),
    )


def _grades() -> pl.DataFrame:
    share = pl.col("grade").replace_strict({1: 0.1, 2: 0.45, 3: 0.45})
    grades = groups().join(grid(grade=(1, 2, 3)), how="cross")
    return grades.with_columns(share=share, old_law_share=share)


def _surviving_spouses() -> pl.DataFrame:
    """Fewer old men leave a widow as the cohorts that married less grow old."""
    widows = piecewise(AGE, {18: 0, 50: 0.65, 65: 0.7, 80: 0.67, 90: 0.5, 102: 0.1, 115: 0})
    fewer = piecewise(YEAR, {BASE_YEAR: 0, _MARRIAGE_SETTLES: 0.15}) * logistic(AGE, 55, 4)
    widowers = 0.25 * bell(AGE, 58, 6) + 0.05 * bell(AGE, 75, 12)
    years = grid(fiscal_year=range(BASE_YEAR, _MARRIAGE_SETTLES + 1))
    return (
        each_group(_ADULT_AGES)
        .join(years, how="cross")
        .with_columns(leaves_spouse=by_sex(widows * (1 - fewer), widowers))
    )


def _families() -> pl.DataFrame:
    """A wife is about three years younger; a widower has a pension only from 55."""
    wife = piecewise(AGE, {15: 18, 30: 30, 60: 57, 90: 86, 115: 102})
    husband = piecewise(AGE, {15: 18, 80: 82, 115: 108})
    leaves_child = by_sex(0, 0.27 * bell(AGE, 44, 8))
    return each_group(_ADULT_AGES).with_columns(
        spouse_age=by_sex(wife, husband),
        surviving_spouse_age=by_sex(wife, husband.clip(lower_bound=55)),
        surviving_child_age=by_sex(0, piecewise(AGE, {20: 0, 58: 17})),
        leaves_child=leaves_child,
        disabled_leaves_spouse=by_sex(0.4 * bell(AGE, 65, 20), 0.2 * bell(AGE, 65, 10)),
        disabled_leaves_child=leaves_child * 0.75,
    )


def _dependants() -> pl.DataFrame:
    """A spouse brings a supplement until 65, and a child until 18."""
    young_spouse = by_sex(0.5 * logistic(AGE, 69, -1.8), 0.15 * logistic(AGE, 63, -2.5))
    married = by_sex(piecewise(AGE, {20: 0, 60: 1}), piecewise(AGE, {18: 0, 35: 2}))
    children = 0.35 * bell(AGE, 42, 8)
    late_children = by_sex(0.025, 0.001) * logistic(AGE, 65, -3) * (AGE >= 60)
    mothers = piecewise(AGE, {18: 0, 20: 0.5, 30: 0.8, 42: 0.8, 56: 0.05, 62: 0})
    orphans = piecewise(AGE, {18: 0.5, 19: 0})
    survivor_children = orphans + by_sex(mothers * 1.5, 0)
    return each_group(_ALL_AGES).with_columns(
        old_age_spouses=young_spouse * (AGE >= 60),
        old_law_old_age_spouses=by_sex(0.25, 0.01) * (AGE >= 60),
        old_age_children=late_children,
        old_age_later_children=late_children / 30,
        disability_spouses=young_spouse * married,
        old_law_disability_spouses=by_sex(0.25, 0.03) * logistic(AGE, 60, 5),
        disability_children=children,
        disability_later_children=children / 10,
        survivor_children=survivor_children,
        survivor_later_children=survivor_children / 10,
        transfer_spouses=by_sex(piecewise(AGE, {60: 0, 72: 0.55, 90: 1}), 0.06 * (AGE >= 60)),
        survivors_with_child=by_sex(mothers, 0.1 * bell(AGE, 55, 4)),
    )
