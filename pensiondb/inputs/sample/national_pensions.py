"""The sample's National Pension benefits: shares of its population, and rates to keep them so."""

from collections.abc import Iterator

import polars as pl

from pensiondb.inputs.sample import indexation
from pensiondb.inputs.sample.curves import (
    AGE,
    YEAR,
    bell,
    by_label,
    curves_by,
    grid,
    logistic,
    piecewise,
    scaled_to,
)
from pensiondb.inputs.sample.national_members import MEMBER_AGES, base_population
from pensiondb.inputs.sample.published import BASE_YEAR
from pensiondb.model.kinds import Category, Sex
from pensiondb.model.national.kinds import (
    EARLY_DISABILITY,
    GENERAL_DISABILITY,
    OLD_LAW_DISABILITY,
    Part,
    Pension,
)

_MALE, _FEMALE = Sex
_FULL_PENSION, _FULL_YEARS, _ADDITIONAL = 780_900, 40, 2400
_PENSION_AGE, _LAST_AGE = 65, 115
_ADULT_AGES, _CLAIM_AGES = range(20, _LAST_AGE + 1), range(60, 71)
_POPULATION, _PENSION = pl.col("population"), pl.col("pension")
_GRADE_SHARES = (0.25, 0.75)
_GRADE_MULTIPLIERS = (1.25, 1.0)

# Those older than this in the base year have pensions of the old law.
_NEW_LAW = AGE.le(95)
_OLD_AGE_SHARE = piecewise(AGE, {59: 0.0, 60: 0.015, 64: 0.04, 65: 0.72, 67: 0.87, 72: 0.93})
# Of the pensioners of these ages, a few claimed only a part early.
_PARTIAL = AGE.is_between(60, 75) * 0.02

# The years of each part in an old-age pension, net of what early claims took off.
_YEARS: dict[Part, dict[Sex, dict[int, float]]] = {
    Part.MAIN: {_MALE: {65: 5, 85: 9.5, 95: 13}, _FEMALE: {65: 6.5, 73: 11.5, 95: 22}},
    Part.CATEGORY3: {_MALE: {65: 0.1, 90: 0}, _FEMALE: {65: 13, 80: 5, 95: 0}},
    Part.FULL_EXEMPTION: {sex: {65: 0.5, 85: 0.2} for sex in Sex},
    Part.PARTIAL_EXEMPTION: {sex: {65: 0.02, 80: 0} for sex in Sex},
}
_ADDITIONAL_YEARS = piecewise(AGE, {65: 0.5, 90: 1.6})

# Old-law pensioners as a share of the oldest people, and their parts as shares of a full pension.
_OLD_LAW: dict[Pension, tuple[float, dict[Part, float]]] = {
    Pension.OLD_LAW_OLD_AGE: (
        0.55,
        {
            Part.MAIN: 0.55,
            Part.FULL_EXEMPTION: 0.008,
            Part.PAID_TOP_UP: 0.05,
            Part.EXEMPT_TOP_UP: 0.002,
            Part.FLOOR: 0.006,
            Part.ADDITIONAL: 0.004,
        },
    ),
    Pension.OLD_LAW_COORDINATED: (0.4, {Part.MAIN: 0.3, Part.FULL_EXEMPTION: 0.003}),
    Pension.OLD_LAW_FIVE_YEAR: (0.01, {Part.MAIN: 0.5}),
}
# Disability pensioners as a share of the population.
_DISABLED = {
    GENERAL_DISABILITY: piecewise(AGE, {22: 0.0, 50: 0.006, 68: 0.011, 95: 0.003}),
    EARLY_DISABILITY: piecewise(AGE, {19: 0.0, 20: 0.011, 30: 0.019, 55: 0.012, 80: 0.005}),
    OLD_LAW_DISABILITY: piecewise(AGE, {60: 0.0, 85: 0.0015}),
}
# Survivors: their number, mean age and its spread, and the ages at which the pension is held.
_SURVIVORS = {
    (Pension.SPOUSE, _FEMALE): (8_000, 46, 7, range(16, 70)),
    (Pension.SPOUSE, _MALE): (13_000, 48, 7, range(16, 70)),
    (Pension.CHILD, _MALE): (4_000, 15, 4, range(19)),
    (Pension.WIDOW, _FEMALE): (15_000, 61, 5, range(26, 65)),
}
_WIDOW_SHARE = 0.5
_WIDOW_PAID_FROM = 60


def build() -> dict[str, pl.DataFrame]:
    stock = pl.concat(_stock(), how="vertical_relaxed").with_columns(
        pl.col("pensioners", "amount").round()
    )
    pensions = stock.filter(pl.col("amount") > 0)
    months_early = (_PENSION_AGE - AGE).clip(lower_bound=0) * 12
    months_late = (AGE - _PENSION_AGE).clip(lower_bound=0) * 12
    reduction = pl.when(pl.col("born_from") < 1962).then(0.005).otherwise(0.004)
    return {
        "national_pensioners": pensions.filter(part=Part.MAIN),
        "national_pensions": pensions,
        "national_partial_claims": pensions.filter(
            AGE.lt(_PENSION_AGE), pension=Pension.PARTIAL_OLD_AGE
        ).with_columns(step_up=2.0),
        "national_claim_rates": grid(sex=Sex, age=_CLAIM_AGES).with_columns(
            claim_rate=piecewise(AGE, {60: 0.015, 62: 0.006, 64: 0.006, 65: 1.0}).round(4)
        ),
        "national_claim_factors": grid(born_from=(1941, 1962), age=_CLAIM_AGES).with_columns(
            claim_factor=(1 - reduction * months_early + 0.007 * months_late).round(3)
        ),
        "national_late_claims": _late_claims(),
        "national_award_rates": _award_rates(),
        "national_disability_grades": pl.concat(
            grid(pension=[grade], sex=Sex).with_columns(grade_share=share)
            for grades in (GENERAL_DISABILITY, EARLY_DISABILITY)
            for grade, share in zip(grades, _GRADE_SHARES, strict=True)
        ),
        "national_survivor_rates": pl.concat(_survivor_rates()),
        "national_married_shares": _married_shares(),
        "national_uninsured_mortality": grid(sex=Sex).with_columns(
            life_table_sex="sex", age_shift=0
        ),
        "national_lapse_rates": _lapse_rates(),
        "national_survivor_lapse_rates": _survivor_lapse_rates(),
        "national_in_payment": _in_payment(pensions),
        "national_in_payment_changes": grid(
            pension=GENERAL_DISABILITY, sex=Sex, age=range(60, _PENSION_AGE)
        ).with_columns(born_from=1961, in_payment=0.97),
        "national_children": pl.concat(_children()),
        "national_method": pl.select(
            reference_years=3,
            oldest_trend_age=104,
            survivor_lapse_observed=BASE_YEAR,
            years_to_maturity=10,
            relative_fertility=0.6,
            ages_averaged=5,
        ),
    }


def _stock() -> Iterator[pl.DataFrame]:
    people = base_population()

    def part(pension: Pension, name: Part, heads: pl.Expr, each: pl.Expr | float) -> pl.DataFrame:
        labels = {"pension": pl.lit(str(pension)), "part": pl.lit(str(name))}
        return people.select("sex", AGE, **labels, pensioners=heads, amount=heads * each)

    retired = _POPULATION * _OLD_AGE_SHARE * _NEW_LAW
    for pension, share in ((Pension.OLD_AGE, 1 - _PARTIAL), (Pension.PARTIAL_OLD_AGE, _PARTIAL)):
        for name, curves in _YEARS.items():
            years = curves_by("sex", curves)
            yield part(pension, name, retired * share, years * _FULL_PENSION / _FULL_YEARS)
        yield part(pension, Part.ADDITIONAL, retired * share, _ADDITIONAL_YEARS * _ADDITIONAL)
    for pension, (holders, parts) in _OLD_LAW.items():
        for name, level in parts.items():
            yield part(pension, name, _POPULATION * ~_NEW_LAW * holders, level * _FULL_PENSION)
    for grades, disabled in _DISABLED.items():
        for grade, split, multiple in zip(grades, _GRADE_SHARES, _GRADE_MULTIPLIERS, strict=True):
            yield part(grade, Part.MAIN, _POPULATION * disabled * split, multiple * _FULL_PENSION)
    for (pension, sex), (number, mean, spread, ages) in _SURVIVORS.items():
        shape = bell(AGE, mean, spread) * (AGE.is_in(ages) & (pl.col("sex") == sex))
        level = _WIDOW_SHARE if pension is Pension.WIDOW else 1.0
        yield part(pension, Part.MAIN, scaled_to(number, shape), level * _FULL_PENSION)


def _late_claims() -> pl.DataFrame:
    """They claim evenly until 75, which on average adds a quarter to their pensions."""
    claimed = ((YEAR - BASE_YEAR) / (76 - AGE)).clip(upper_bound=1)
    cells = grid(sex=Sex, age=range(66, 71), fiscal_year=range(BASE_YEAR + 1, BASE_YEAR + 11))
    return cells.with_columns(
        claimed=claimed.round(4), amount_factor=(claimed * (1 + claimed / 4)).round(4)
    )


def _award_rates() -> pl.DataFrame:
    early = piecewise(AGE, {20: 0.01, 21: 0.0025, 23: 0.001, 32: 0.0003, 65: 0.00005, 66: 0.0})
    return (
        grid(sex=Sex, age=MEMBER_AGES)
        .with_columns(
            disability=piecewise(AGE, {22: 0.0, 29: 0.001, 64: 0.0014, 66: 0.0}),
            early_disability=early,
            lump_sum=piecewise(AGE, {22: 0.0, 23: 0.33, 64: 0.33, 65: 0.0}),
        )
        .with_columns(pl.col(pl.Float64).round(6))
    )


def _survivor_rates() -> Iterator[pl.DataFrame]:
    has_child = bell(AGE, peak=39, width=7)
    category1, category3 = Category.CATEGORY1, Category.CATEGORY3
    for pension, category, sex, rate, age in (
        (Pension.SPOUSE, category1, _MALE, 0.08 * has_child, piecewise(AGE, {20: 20, 64: 56})),
        (Pension.SPOUSE, category1, _FEMALE, 0.12 * has_child, AGE + 2.5),
        (Pension.SPOUSE, category3, _FEMALE, 0.35 * has_child, AGE + 2.5),
        (Pension.CHILD, category1, _MALE, 0.06 * has_child, piecewise(AGE, {20: 3, 52: 16})),
        (Pension.WIDOW, category1, _MALE, piecewise(AGE, {30: 0.0, 62: 0.1}), AGE - 2.5),
    ):
        cells = grid(pension=[pension], category=[category], sex=[sex], age=range(20, _PENSION_AGE))
        rates = cells.with_columns(award_rate=rate.round(4), survivor_age=age.round(2))
        yield rates.filter(pl.col("award_rate") > 0)


def _married_shares() -> pl.DataFrame:
    married = 0.01 + 0.7 * logistic(AGE, middle=29, width=3)
    fewer = piecewise(YEAR, {BASE_YEAR: 1.0, 2050: 0.9})
    cells = grid(sex=Sex, age=MEMBER_AGES, fiscal_year=range(BASE_YEAR, 2051))
    return cells.with_columns(married_share=(married * fewer).round(4))


def _lapse_rates() -> pl.DataFrame:
    """The life table, half a year younger since ages are at year end, and more for the disabled."""
    table = indexation.build()["life_table"].filter(fiscal_year=BASE_YEAR, mortality="medium")
    dying = pl.col("death_probability").forward_fill()
    old_age = (dying + dying.shift().backward_fill()).over("sex") / 2
    frailty = piecewise(AGE, {20: 0.003, 45: 0.007, 65: 0.04, 90: 0.07})
    frailty *= by_label("sex", {_MALE: 1.0, _FEMALE: 0.55})
    return (
        grid(sex=Sex, age=_ADULT_AGES)
        .join(table, on=["sex", "age"], how="left", maintain_order="left")
        .with_columns(old_age=old_age)
        .with_columns(
            disability=pl.col("old_age") + frailty, early_disability=pl.col("old_age") + frailty / 2
        )
        .with_columns(pl.col("old_age", "disability", "early_disability").clip(0, 1).round(6))
    )


def _survivor_cells() -> pl.DataFrame:
    return pl.concat(
        grid(pension=[pension], sex=[sex], age=ages)
        for (pension, sex), (*_, ages) in _SURVIVORS.items()
    )


def _survivor_lapse_rates() -> pl.DataFrame:
    """A spouse's pension ends as the last child turns 18. Widowers' pensions are still young."""
    lapses: dict[str, pl.Expr | float] = {
        Pension.SPOUSE: piecewise(AGE, {40: 0.04, 50: 0.17, 60: 0.4}),
        Pension.CHILD: 0.0005,
        Pension.WIDOW: 0.006,
    }
    final = by_label("pension", lapses)
    is_widower = (_PENSION == Pension.SPOUSE) & (pl.col("sex") == _MALE)
    return _survivor_cells().with_columns(
        lapse=(final * pl.when(is_widower).then(0.6).otherwise(1)).round(4),
        final_lapse=final.round(4),
    )


def _in_payment(pensions: pl.DataFrame) -> pl.DataFrame:
    """Some disabled people take an old-age pension instead, and many orphans live with a parent."""
    disabled = piecewise(AGE, {20: 1.0, 40: 0.97, 60: 0.96, 90: 0.88})
    shares: dict[str, pl.Expr | float] = {
        **dict.fromkeys((*GENERAL_DISABILITY, *EARLY_DISABILITY, *OLD_LAW_DISABILITY), disabled),
        **dict.fromkeys(_OLD_LAW, piecewise(AGE, {96: 0.98, 108: 0.7})),
        Pension.CHILD: 0.6,
        Pension.WIDOW: 0.92 * AGE.ge(_WIDOW_PAID_FROM),
    }
    others = pl.when(pl.col("part") == Part.FULL_EXEMPTION).then(0.85).otherwise(0.99)
    series = pensions.select("pension", "part").unique().filter(_PENSION != Pension.PARTIAL_OLD_AGE)
    return series.join(grid(sex=Sex, age=range(_LAST_AGE + 1)), how="cross").with_columns(
        in_payment=by_label("pension", shares).fill_null(others).round(4),
        by_cohort=_PENSION.is_in(list(_OLD_LAW)),
    )


def _children() -> Iterator[pl.DataFrame]:
    parenthood = bell(AGE, peak=42, width=9)
    for pensions, ages, children in (
        (GENERAL_DISABILITY, range(20, 70), 0.25 * parenthood),
        (EARLY_DISABILITY, range(20, 70), 0.1 * parenthood),
        ([Pension.SPOUSE], range(16, 70), 1 + 0.55 * parenthood),
        ([Pension.CHILD], range(19), piecewise(AGE, {10: 0.5, 19: 0.0})),
    ):
        cells = grid(pension=pensions, sex=Sex, age=ages)
        yield cells.with_columns(
            children=children.round(4), later_children=(children / 10).round(4)
        )
