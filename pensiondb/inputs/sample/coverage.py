"""The sample's insured: shares of its population by age, scaled to the published totals."""

from functools import cache

import polars as pl

from pensiondb.inputs.sample import population, published
from pensiondb.inputs.sample.curves import (
    AGE,
    YEAR,
    by_label,
    curves_by,
    grid,
    piecewise,
    scaled_to,
)
from pensiondb.inputs.sample.published import BASE_YEAR, MILLION, PRIVATE
from pensiondb.model.coverage.kinds import Hours
from pensiondb.model.kinds import Sex

_LAST_COUNTED = 2023
_AGES = range(15, 85)
_COMPULSORY = AGE.is_between(20, 59)
_INSURED = AGE < 70
_IS_PRIVATE = pl.col("scheme") == PRIVATE
_CELL = ("fiscal_year", "sex", "age")

# Shares of the population.
_MEMBERS = {
    Sex.MALE: {15: 0.0, 18: 0.03, 23: 0.6, 28: 0.82, 58: 0.82, 64: 0.62, 70: 0.18, 85: 0.0},
    Sex.FEMALE: {15: 0.0, 18: 0.02, 24: 0.72, 30: 0.67, 38: 0.52, 58: 0.52, 70: 0.07, 85: 0.0},
}
_SPOUSES = {
    Sex.MALE: {20: 0.0, 60: 0.008},
    Sex.FEMALE: {20: 0.005, 25: 0.06, 36: 0.31, 55: 0.33, 59: 0.28, 64: 0.2},
}
_VOLUNTARY = {19: 0.0, 20: 0.0005, 59: 0.0005, 60: 0.02, 64: 0.02, 65: 0.0003, 69: 0.0001, 70: 0.0}

# Each mutual aid scheme's share of their members, and its women's weight beside its men's.
_MUTUAL = {"central_gov": (0.23, 0.55), "local_gov": (0.645, 1.05), "private_school": (0.125, 2.0)}
_MUTUAL_BY_AGE = {18: 0.3, 23: 1.0, 59: 1.0, 62: 0.5, 69: 0.15, 70: 0.0}

# Shares of private employees.
_PART_TIME = {
    Sex.MALE: {58: 0.004, 65: 0.03, 69: 0.04, 70: 0.0},
    Sex.FEMALE: {25: 0.01, 45: 0.03, 60: 0.05, 69: 0.06, 70: 0.0},
}
_MINERS_SEAMEN = {Sex.MALE: 0.002, Sex.FEMALE: 0.0}

# Growth a year until the last count, as more people work and part-timers come to be insured.
_PRIVATE_GROWTH, _PART_TIME_GROWTH = 0.022, 0.25
_MUTUAL_GROWTH, _CATEGORY1_GROWTH, _CATEGORY3_GROWTH = -0.01, -0.025, -0.05

# Millions whom each step brings in, by hours. Later steps include the one already enacted.
_ENACTED_YEAR, _ENACTED = 2024, {Hours.FROM_20_TO_30: 0.2}
_REFORMS = {
    "900k": {Hours.FROM_20_TO_30: 0.95, Hours.OVER_30: 0.15},
    "2000k": {Hours.FROM_20_TO_30: 2.05, Hours.OVER_30: 0.15},
    "2700k": {Hours.FROM_20_TO_30: 2.15, Hours.OVER_30: 0.75},
    "8600k": {Hours.FROM_20_TO_30: 2.9, Hours.OVER_30: 1.8, Hours.UNDER_20: 4.1},
    "minimum_wage": {Hours.FROM_20_TO_30: 0.9},
}
# Who they are, in per cent: sex, ages, status, then among short-hours and full-time workers.
_MOVERS = (
    (Sex.MALE, 20, 59, "from_category1", 12, 57),
    (Sex.FEMALE, 20, 59, "from_category1", 21, 31),
    (Sex.FEMALE, 20, 59, "from_category3", 43, 0),
    (Sex.MALE, 60, 69, "from_uninsured", 6, 6),
    (Sex.FEMALE, 60, 69, "from_uninsured", 17.5, 5.5),
    (Sex.FEMALE, 60, 69, "from_voluntary", 0.5, 0.5),
)


@cache
def build() -> dict[str, pl.DataFrame]:
    populations = population.build()["population"].filter(AGE.is_in(_AGES))
    medium = populations.filter(fertility="medium", mortality="medium", migration="medium")
    people = medium.filter(YEAR.is_between(BASE_YEAR, _LAST_COUNTED)).select(*_CELL, "population")
    counts = _with_spouses(_members(people))
    last = counts.filter(fiscal_year=_LAST_COUNTED)
    history = grid(fiscal_year=published.SLIDE_FACTORS)
    insured = published.PRIVATE_EMPLOYEES + published.MUTUAL_AID_MEMBERS
    insured += published.CATEGORY1 + published.CATEGORY3
    return {
        "employee_counts": counts,
        "category1_counts": _category1(counts),
        "category1_married": grid(age=range(20, 70)).with_columns(
            married_share=piecewise(AGE, {20: 0.01, 40: 0.45, 60: 0.65}).round(4)
        ),
        "scheme_projections": _mutual_projections(last, populations),
        "coverage_steps": _coverage_steps(),
        "older_spouses": last.filter(AGE.is_between(60, 64)),
        "spouse_uplift": grid(age=range(50, 60)).with_columns(
            uplift=piecewise(AGE, {50: 0.0, 59: 0.015}).round(4)
        ),
        "coverage_settings": pl.select(
            oldest_members_retention=0.98,
            miners_join_until=29,
            unrecorded_from_age=21,
            unrecorded_gone_by=2040,
            voluntary_leave_twice=False,
        ),
        "slide_history": history.with_columns(
            announced_factor=YEAR.replace_strict(published.SLIDE_FACTORS),
            average_insured=pl.when(YEAR.le(BASE_YEAR)).then(insured),
        ),
    }


def _grown(total: pl.Expr | float, growth: float) -> pl.Expr:
    return total * (1 + growth) ** (YEAR - BASE_YEAR)


def _members(people: pl.DataFrame) -> pl.DataFrame:
    shape = pl.col("population") * curves_by("sex", _MEMBERS)
    women = by_label("scheme", {scheme: weight for scheme, (_, weight) in _MUTUAL.items()})
    size = by_label("scheme", {scheme: share for scheme, (share, _) in _MUTUAL.items()})
    mutual = scaled_to(
        _grown(published.MUTUAL_AID_MEMBERS * size, _MUTUAL_GROWTH),
        shape * piecewise(AGE, _MUTUAL_BY_AGE) * by_label("sex", {Sex.MALE: 1, Sex.FEMALE: women}),
        "scheme",
        "fiscal_year",
    )
    rest = shape - pl.col("mutual").sum().over(_CELL)
    insured = (pl.col("rest") * _INSURED).sum().over("scheme", "fiscal_year")
    private = pl.col("rest") * _grown(published.PRIVATE_EMPLOYEES, _PRIVATE_GROWTH) / insured
    members = pl.col("members")
    part_time = members * _IS_PRIVATE * _grown(curves_by("sex", _PART_TIME), _PART_TIME_GROWTH)
    miners = members * _IS_PRIVATE * by_label("sex", _MINERS_SEAMEN)
    return (
        grid(scheme=published.SCHEMES)
        .join(people, how="cross")
        .with_columns(mutual=mutual)
        .with_columns(rest=rest)
        .with_columns(members=pl.coalesce("mutual", private))
        .with_columns(
            full_time=_whole(members - part_time - miners),
            miners_seamen=_whole(miners),
            part_time=_whole(part_time),
        )
    )


def _whole(heads: pl.Expr) -> pl.Expr:
    return heads.round().abs()


def _with_spouses(members: pl.DataFrame) -> pl.DataFrame:
    """A scheme has its share of the other sex's members' spouses."""
    heads = pl.col("members")
    partners = heads.sum().over("scheme", "fiscal_year", "age") - heads
    shape = pl.col("population") * curves_by("sex", _SPOUSES) * pl.col("share").fill_nan(0)
    counted = (pl.col("shape") * _COMPULSORY).sum().over("fiscal_year")
    spouses = pl.col("shape") * _grown(published.CATEGORY3, _CATEGORY3_GROWTH) / counted
    return (
        members.with_columns(partners=partners)
        .with_columns(share=scaled_to(1, pl.col("partners"), *_CELL))
        .with_columns(shape=shape)
        .with_columns(spouses=_whole(spouses), category3=_whole(spouses * _COMPULSORY))
    )


def _category1(counts: pl.DataFrame) -> pl.DataFrame:
    """Those of compulsory age who are left over, and a few volunteers."""
    people = pl.col("population")
    total = _grown(published.CATEGORY1, _CATEGORY1_GROWTH)
    return (
        counts.filter(AGE.is_between(20, 69))
        .group_by(_CELL, maintain_order=True)
        .agg(people.first(), others=(pl.col("members") + pl.col("category3")).sum())
        .with_columns(
            voluntary=_whole(people * piecewise(AGE, _VOLUNTARY)),
            left=(people - pl.col("others")) * _COMPULSORY,
        )
        .with_columns(total=total - pl.col("voluntary").sum().over("fiscal_year"))
        .with_columns(compulsory=_whole(scaled_to(pl.col("total"), pl.col("left"), "fiscal_year")))
    )


def _mutual_projections(last: pl.DataFrame, populations: pl.DataFrame) -> pl.DataFrame:
    """Each scheme keeps its share of the population at every age."""
    shares = last.filter(~_IS_PRIVATE, _INSURED).select(
        "scheme", "sex", "age", share=pl.col("members") / pl.col("population")
    )
    return (
        populations.filter(YEAR.is_between(BASE_YEAR, published.BALANCE_YEAR))
        .join(shares, on=["sex", "age"])
        .with_columns(members=_whole(pl.col("population") * pl.col("share")))
    )


def _coverage_steps() -> pl.DataFrame:
    steps = [(name, _ENACTED_YEAR, _ENACTED) for name in ("current", *_REFORMS)]
    steps += [(name, published.REFORM_YEAR, millions) for name, millions in _REFORMS.items()]
    keys = ["coverage", "since", "hours", "sex", "first_age", "last_age"]
    rows = [
        (name, since, str(hours), str(sex), first, last, status, millions * MILLION * share / 100)
        for name, since, by_hours in steps
        for hours, millions in by_hours.items()
        for sex, first, last, status, short_hours, full_time in _MOVERS
        for share in [full_time if hours is Hours.OVER_30 else short_hours]
    ]
    heads = pl.DataFrame(rows, schema=[*keys, "status", "heads"], orient="row")
    return heads.with_columns(_whole(pl.col("heads"))).pivot("status", index=keys).fill_null(0)
