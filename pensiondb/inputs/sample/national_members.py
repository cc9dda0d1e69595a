"""The sample's categories 1 and 3: their records, exits and premiums."""

import polars as pl

from pensiondb.inputs.sample import coverage, population
from pensiondb.inputs.sample.curves import (
    AGE,
    YEAR,
    bell,
    by_label,
    curves_by,
    gompertz,
    grid,
    piecewise,
)
from pensiondb.inputs.sample.published import BASE_YEAR
from pensiondb.model.kinds import Category, Sex
from pensiondb.model.national.kinds import CATEGORIES, PARTLY_EXEMPT, PremiumClass, Status

MEMBER_AGES = range(20, 71)

_MALE, _FEMALE = Sex
_CATEGORY1, _CATEGORY3 = CATEGORIES
_IS_CATEGORY1 = pl.col("category") == Category.CATEGORY1

_Curves = dict[tuple[Category, Sex], dict[int, float]]

# Deferred records, as a share of the population.
_DEFERRED: _Curves = {
    (_CATEGORY1, _MALE): {20: 0, 25: 0.7, 40: 0.8, 59: 0.35, 60: 0.55, 64: 0.55, 65: 0.15, 70: 0},
    (_CATEGORY1, _FEMALE): {20: 0, 25: 0.7, 40: 0.85, 59: 0.55, 60: 0.8, 64: 0.8, 65: 0.15, 70: 0},
    (_CATEGORY3, _MALE): {20: 0, 50: 0.02, 64: 0.02, 65: 0.004, 70: 0},
    (_CATEGORY3, _FEMALE): {22: 0, 45: 0.28, 59: 0.45, 60: 0.7, 64: 0.65, 65: 0.1, 70: 0},
}
# The mean years on a record.
_YEARS: dict[Status, _Curves] = {
    Status.INSURED: {
        (_CATEGORY1, _MALE): {20: 0.5, 35: 12, 50: 21, 59: 24},
        (_CATEGORY1, _FEMALE): {20: 0.5, 35: 11, 50: 19, 59: 20},
        (_CATEGORY3, _MALE): {20: 0.5, 59: 8},
        (_CATEGORY3, _FEMALE): {20: 0.5, 35: 7, 59: 27},
    },
    Status.DEFERRED: {
        (_CATEGORY1, _MALE): {20: 0.5, 25: 2, 59: 8, 60: 15, 69: 19},
        (_CATEGORY1, _FEMALE): {20: 0.5, 25: 2, 59: 7, 60: 13, 69: 18},
        (_CATEGORY3, _MALE): {20: 0.5, 59: 4},
        (_CATEGORY3, _FEMALE): {20: 0.5, 35: 4, 55: 12, 60: 19},
    },
}
# What category 1's years were spent as. The rest went unpaid.
_SPENT = {
    "paid": piecewise(AGE, {25: 0.35, 45: 0.45, 60: 0.5}),
    "fully_exempt": piecewise(AGE, {25: 0.12, 45: 0.13, 65: 0.06}),
    "early_fully_exempt": piecewise(AGE, {32: 0.0, 45: 0.1}),
    **{str(name): pl.lit(0.005) for name in PARTLY_EXEMPT},
    **{f"early_{name}": piecewise(AGE, {32: 0.0, 45: 0.001}) for name in PARTLY_EXEMPT},
    "student": piecewise(AGE, {22: 0.4, 45: 0.02, 55: 0.0}),
    "postponed": piecewise(AGE, {30: 0.08, 55: 0.0}),
    "additional": piecewise(AGE, {20: 0.015, 65: 0.045}),
}

_WITHDRAWAL: _Curves = {
    (_CATEGORY1, _MALE): {21: 0.15, 23: 0.45, 28: 0.2, 40: 0.1, 59: 0.06, 60: 0.95, 61: 0.15},
    (_CATEGORY1, _FEMALE): {21: 0.2, 23: 0.5, 28: 0.25, 40: 0.13, 59: 0.06, 60: 0.95, 61: 0.2},
    (_CATEGORY3, _MALE): {20: 0.4, 59: 0.15},
    (_CATEGORY3, _FEMALE): {20: 0.2, 35: 0.07, 55: 0.06, 59: 0.1},
}
_ALL_LEAVE_FROM: dict[str, float] = {_CATEGORY1: 65, _CATEGORY3: 60}
# Deaths at 50. Category 1 holds many who are too ill to work.
_DEATHS = {_MALE: 0.006, _FEMALE: 0.003}
_CATEGORY3_DEATHS, _DEATH_SLOPE = 0.5, 0.085

_CLASS_SHARES: dict[str, pl.Expr | float] = {
    PremiumClass.QUARTER_EXEMPT: piecewise(AGE, {20: 0.0, 30: 0.006}),
    PremiumClass.HALF_EXEMPT: piecewise(AGE, {20: 0.0, 30: 0.01}),
    PremiumClass.THREE_QUARTERS_EXEMPT: piecewise(AGE, {20: 0.0, 50: 0.02}),
    PremiumClass.EXEMPT_BY_LAW: piecewise(AGE, {20: 0.02, 23: 0.03, 28: 0.1, 59: 0.15}),
    PremiumClass.EXEMPT_ON_REQUEST: piecewise(AGE, {20: 0.03, 23: 0.06, 28: 0.22}),
    PremiumClass.STUDENT: piecewise(AGE, {22: 0.55, 25: 0.15, 30: 0.01, 45: 0.0}),
    PremiumClass.POSTPONED: piecewise(AGE, {20: 0.03, 26: 0.13, 51: 0.0}),
}
_LAST_EXEMPT_AGE = 60
_PAID_BACK_YEARLY: dict[str, float] = {
    PremiumClass.FULL: 0.0,
    PremiumClass.EXEMPT_BY_LAW: 0.0003,
    PremiumClass.STUDENT: 0.01,
    PremiumClass.POSTPONED: 0.01,
}
_OTHERS_PAID_BACK_YEARLY = 0.0035

# A point on the payment rate for every three million people brought in.
_PAYMENT_RATE_RISE = {
    "current": 0.0,
    "900k": 0.003,
    "2000k": 0.007,
    "2700k": 0.009,
    "8600k": 0.029,
    "minimum_wage": 0.002,
}
_CHILDREN_PER_WOMAN = {"low": 1.13, "medium": 1.36, "high": 1.64}
_CHILDREN_NOW, _FERTILITY_SETTLES = 1.3, 2040


def build() -> dict[str, pl.DataFrame]:
    births = grid(
        fertility=_CHILDREN_PER_WOMAN,
        fiscal_year=range(BASE_YEAR, _FERTILITY_SETTLES + 1),
        age=range(15, 50),
    )
    settled = (YEAR - BASE_YEAR) / (_FERTILITY_SETTLES - BASE_YEAR)
    children = (
        _CHILDREN_NOW + (by_label("fertility", _CHILDREN_PER_WOMAN) - _CHILDREN_NOW) * settled
    )
    by_age = bell(AGE, peak=31, width=5)
    is_class = pl.col("premium_class").eq
    paid_back = by_label("premium_class", _PAID_BACK_YEARLY).fill_null(_OTHERS_PAID_BACK_YEARLY)
    additional = piecewise(AGE, {25: 0.015, 45: 0.055, 60: 0.06, 61: 0.7, 65: 0.7, 66: 0.0})
    return {
        "national_members": _records(),
        "national_exit_rates": _exit_rates(),
        "national_premium_classes": _premium_classes(),
        "national_premium_behaviour": grid(sex=Sex, premium_class=PremiumClass).with_columns(
            paid_back_at_once=(paid_back / 5).round(5),
            paid_back_yearly=paid_back,
            parenthood=~is_class(PremiumClass.STUDENT),
        ),
        "national_additional_premiums": grid(sex=Sex, age=MEMBER_AGES).with_columns(
            additional_share=additional.round(4)
        ),
        "national_payment_rates": grid(fiscal_year=range(BASE_YEAR, 2027)).with_columns(
            payment_rate=piecewise(YEAR, {BASE_YEAR: 0.83, 2026: 0.85}).round(4)
        ),
        "national_coverage_effects": grid(coverage=_PAYMENT_RATE_RISE).with_columns(
            payment_rate_rise=by_label("coverage", _PAYMENT_RATE_RISE),
            covers_students=pl.col("coverage") == "8600k",
        ),
        "birth_rates": births.with_columns(
            birth_rate=(children * by_age / by_age.sum().over("fertility", YEAR)).round(5)
        ),
    }


def base_population() -> pl.DataFrame:
    people = population.build()["population"]
    medium = people.filter(fertility="medium", mortality="medium", migration="medium")
    return medium.filter(fiscal_year=BASE_YEAR).select("sex", AGE, "population")


def _by_group(curves: _Curves) -> pl.Expr:
    by_sex = {c: curves_by("sex", {sex: curves[c, sex] for sex in Sex}) for c in CATEGORIES}
    return by_label("category", by_sex)


def _records() -> pl.DataFrame:
    """Each age is three equal groups: of a short, an average and a long record."""
    counts = coverage.build()
    category1 = (
        counts["category1_counts"]
        .filter(fiscal_year=BASE_YEAR)
        .select("sex", AGE, category1=pl.col("compulsory") + pl.col("voluntary"))
    )
    category3 = (
        counts["employee_counts"]
        .filter(fiscal_year=BASE_YEAR)
        .group_by("sex", AGE)
        .agg(pl.col("category3").sort().sum() * AGE.first().lt(_ALL_LEAVE_FROM[_CATEGORY3]))
    )
    cells = grid(
        category=CATEGORIES, status=Status, sex=Sex, age=MEMBER_AGES[:-1], group=(-1, 0, 1)
    )
    for frame in (category1, category3, base_population()):
        cells = cells.join(frame, on=["sex", "age"], how="left", maintain_order="left")
    heads: dict[str, pl.Expr] = {
        Status.INSURED: pl.when(_IS_CATEGORY1).then("category1").otherwise("category3"),
        Status.DEFERRED: pl.col("population") * _by_group(_DEFERRED),
    }
    mean, years = pl.col("mean"), pl.col("years")
    longest = AGE - MEMBER_AGES.start + 0.5
    spread = 0.8 * pl.min_horizontal(mean, longest - mean)
    spent = {
        f"{name}_years": years * pl.when(_IS_CATEGORY1).then(share).otherwise(int(name == "paid"))
        for name, share in _SPENT.items()
    }
    return (
        cells.with_columns(mean=by_label("status", {s: _by_group(_YEARS[s]) for s in Status}))
        .with_columns(years=mean + pl.col("group") * spread, members=by_label("status", heads) / 3)
        .group_by("category", "status", "sex", AGE, service=years.floor(), maintain_order=True)
        .agg(pl.sum("members").round(), years.mean())
        .filter(pl.col("members") > 0)
        .with_columns(value.round(3).alias(name) for name, value in spent.items())
    )


def _exit_rates() -> pl.DataFrame:
    all_leave = AGE.ge(by_label("category", _ALL_LEAVE_FROM))
    deaths = gompertz(AGE, 1, at=50, slope=_DEATH_SLOPE) * by_label("sex", _DEATHS)
    return grid(category=CATEGORIES, sex=Sex, age=MEMBER_AGES).with_columns(
        withdrawal=pl.when(all_leave).then(1.0).otherwise(_by_group(_WITHDRAWAL)).round(4),
        death=(deaths * pl.when(_IS_CATEGORY1).then(1).otherwise(_CATEGORY3_DEATHS)).round(6),
    )


def _premium_classes() -> pl.DataFrame:
    excused = (by_label("premium_class", _CLASS_SHARES) * AGE.le(_LAST_EXEMPT_AGE)).round(4)
    paying: dict[str, pl.Expr | float] = {
        PremiumClass.FULL: piecewise(AGE, {30: 0.67, 59: 0.85, 61: 0.98}),
        **dict.fromkeys(PARTLY_EXEMPT, 0.55),
    }
    share = pl.col("share")
    return (
        grid(sex=Sex, age=MEMBER_AGES, premium_class=PremiumClass)
        .with_columns(share=excused, payment_rate=by_label("premium_class", paying).fill_null(1))
        .with_columns(share.fill_null(1 - share.sum().over("sex", "age")))
        .with_columns(pl.col("share", "payment_rate").round(4))
    )
