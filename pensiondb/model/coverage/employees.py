"""Members of the Employees' Pension (厚生年金被保険者), before any widening of coverage.

Their total follows employment. A scheme that has a projection of its own, as the mutual aid
schemes do, takes that many; the other schemes share the remainder.
"""

import polars as pl

from pensiondb.errors import ValuationError
from pensiondb.model.basis import Basis
from pensiondb.model.coverage.cells import (
    CELL,
    IS_MARRIED,
    YEARS_ON,
    anchor_year,
    anchored,
    at_anchor,
    of_sex,
    totals,
)
from pensiondb.model.coverage.kinds import Hours
from pensiondb.model.frames import AGE, YEAR, attach, quotient

STANDARD = pl.col("full_time") + pl.col("miners_seamen")
"""Members who are not insured as part-timers (短時間労働者)."""
MEMBERS = STANDARD + pl.col("part_time")


def with_members(people: pl.DataFrame, projected: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """The workforce with its `members`: `part_time`, `projected` and the `remainder`."""
    last_insured_age = basis.law.integer("employees.coverage_ends") - 1
    retention = basis.tables["coverage_settings"]["oldest_members_retention"].item()
    counted = totals(
        at_anchor(basis, "employee_counts"),
        ["sex", "age"],
        counted=MEMBERS,
        counted_part_time=pl.col("part_time"),
    )
    frame = attach(people, counted, "sex", "age")
    frame = attach(frame, totals(projected, CELL, projected=pl.col("projected")), *CELL)
    return (
        _with_calibration(frame, last_insured_age)
        .with_columns(short_hours=of_sex(Hours.FROM_20_TO_30))
        .with_columns(regular_share=quotient("regular", of_sex("regular")))
        .with_columns(
            part_time=part_time(), projected=pl.col("projected") * pl.col("regular_share")
        )
        .with_columns(remainder=remainder())
        .with_columns(remainder=thinning_with_age(last_insured_age, retention))
        .with_columns(members=pl.sum_horizontal("remainder", "projected", "part_time"))
    )


def part_time() -> pl.Expr:
    """Insured part-timers keep their ratio to employees who work 20 to 30 hours a week."""
    return pl.col("counted_part_time") * quotient(Hours.FROM_20_TO_30, anchored("short_hours"))


def remainder() -> pl.Expr:
    """Insurable employees × calibration (調整率) - part-timers - the projected schemes."""
    members = pl.col("insurable") * pl.col("calibration")
    return (members - pl.col("part_time") - pl.col("projected")).clip(lower_bound=0)


def thinning_with_age(last_insured_age: int, retention: float) -> pl.Expr:
    """Past the last insured age a cohort only shrinks: L(t, x) ≤ retention × L(t - 1, x - 1).

    Divided by retention^x, that bound is a running minimum along the cohort.
    """
    decay, heads = retention**AGE, pl.col("remainder")
    bounded = pl.when(last_insured_age <= AGE).then(heads / decay)
    return pl.coalesce(bounded.cum_min().over("group", YEAR - AGE) * decay, heads)


def _with_calibration(frame: pl.DataFrame, last_insured_age: int) -> pl.DataFrame:
    """Counted over insurable employees in the anchor year, by sex and age.

    Past the last insured age, a cohort keeps the lowest factor of the ages it has been through.
    """
    factors = (
        frame.filter(YEARS_ON == 0)
        .group_by("sex", pl.col("age").alias("origin"))
        .agg(calibration=quotient(pl.col("counted").first(), pl.col("insurable").sum()))
    )
    origin = pl.min_horizontal(AGE, (AGE - YEARS_ON).clip(lower_bound=last_insured_age))
    return attach(frame.with_columns(origin=origin), factors, "sex", "origin").with_columns(
        pl.col("calibration").cum_min().over("group", "age")
    )


def projected_schemes(basis: Basis) -> pl.DataFrame:
    """By scheme, year, sex and age from the anchor year, the members that it has `projected`.

    After a scheme's projection ends, its share of the population goes on changing as it did in
    the last year, and its members keep their mix of sex and age.
    """
    given = basis.tables["scheme_projections"].rename({"members": "projected"})
    anchor = anchor_year(basis)
    counted = basis.tables["employee_counts"].filter(fiscal_year=anchor)
    counted = counted.join(given, on="scheme", how="semi").select(
        "scheme", *CELL, projected=STANDARD
    )
    later = (
        given.filter(YEAR.eq(YEAR.max().over("scheme")))
        .drop("fiscal_year")
        .join(_growth_after_projection(given, basis), on="scheme")
        .select("scheme", *CELL, pl.col("projected") * pl.col("growth"))
    )
    return pl.concat([counted, pl.concat([given, later]).filter(anchor < YEAR)])


def _growth_after_projection(given: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    population = totals(basis.tables["population"], ["fiscal_year"], people=pl.col("population"))
    share = pl.col("members") / pl.col("people")
    ends = (
        totals(given, ["scheme", "fiscal_year"], members=pl.col("projected"))
        .join(population, on="fiscal_year", maintain_order="left")
        .group_by("scheme")
        .agg(
            ends=YEAR.last(),
            people_then=pl.col("people").last(),
            trend=quotient(share.last(), share.shift().last()),
        )
    )
    growth = pl.col("people") / pl.col("people_then") * pl.col("trend") ** (YEAR - pl.col("ends"))
    return (
        ends.join(population, how="cross")
        .filter(YEAR.is_between(pl.col("ends") + 1, basis.timeline.last_year))
        .select("scheme", "fiscal_year", growth=growth)
    )


def scheme_shares(basis: Basis) -> pl.DataFrame:
    """By scheme, sex and age: its share of the remainder and of the insured part-timers."""
    shared = set(basis.schemes) - set(basis.tables["scheme_projections"]["scheme"].unique())
    if not shared:
        raise ValuationError(
            'The table "scheme_projections" has every scheme. Leave out the one that covers '
            "private employees: it takes those whom the others do not insure."
        )
    shares_it = pl.col("scheme").is_in(shared)
    standard, part_timers = STANDARD * shares_it, pl.col("part_time")
    together = standard.sum().over("sex", "age")
    evenly = shares_it / len(shared)
    return at_anchor(basis, "employee_counts").select(
        "scheme",
        "sex",
        "age",
        remainder_share=pl.when(together > 0).then(standard / together).otherwise(evenly),
        part_time_share=quotient(part_timers, part_timers.sum().over("sex", "age")),
    )


def members_by_scheme(
    people: pl.DataFrame, projected: pl.DataFrame, shares: pl.DataFrame, basis: Basis
) -> pl.DataFrame:
    """By scheme, year, sex and age: the three classes of member, and the `married` women."""
    by_sex = totals(
        people,
        CELL,
        remainder=pl.col("remainder"),
        part_time=pl.col("part_time"),
        married_remainder=pl.col("remainder") * IS_MARRIED,
        married_part_time=pl.col("part_time") * IS_MARRIED,
        married_regular_share=pl.col("regular_share") * IS_MARRIED,
    )
    schemes = shares.select(pl.col("scheme").unique().sort())
    frame = schemes.join(by_sex.sort(CELL), how="cross", maintain_order="left_right")
    frame = attach(frame, shares, "scheme", "sex", "age")
    frame = attach(frame, projected, "scheme", *CELL)
    frame = _with_miners_share(frame, basis)
    own, of_remainder, of_part_time = map(
        pl.col, ("projected", "remainder_share", "part_time_share")
    )
    standard = own + pl.col("remainder") * of_remainder
    return frame.select(
        "scheme",
        *CELL,
        full_time=standard * (1 - pl.col("miners_share")),
        miners_seamen=standard * pl.col("miners_share"),
        part_time=pl.col("part_time") * of_part_time,
        married=own * pl.col("married_regular_share")
        + pl.col("married_remainder") * of_remainder
        + pl.col("married_part_time") * of_part_time,
    )


def _with_miners_share(frame: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Miners and seamen (第3種) are a share of members that a cohort keeps once it has joined.

    Up to the last age of joining, the share is the mean of the years counted.
    """
    joined_by = basis.tables["coverage_settings"]["miners_join_until"].item()
    share = quotient("miners_seamen", STANDARD)
    counted = (
        basis.tables["employee_counts"]
        .group_by("scheme", "sex", pl.col("age").alias("origin"))
        .agg(mean_share=share.mean(), last_share=share.last())
    )
    age_then = AGE - YEARS_ON
    had_joined = (age_then >= joined_by) & (joined_by < AGE)
    origin = pl.when(had_joined).then(age_then).otherwise(AGE.clip(upper_bound=joined_by))
    return attach(
        frame.with_columns(origin=origin), counted, "scheme", "sex", "origin"
    ).with_columns(miners_share=pl.when(had_joined).then("last_share").otherwise("mean_share"))
