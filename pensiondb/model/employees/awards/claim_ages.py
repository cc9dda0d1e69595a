"""When old-age pensions are claimed: early (繰上げ), at the standard age, or late (繰下げ).

Only deferred members claim early. A member at work has an early or late pension only if it was in
payment in the base year, so every share here is known before the recurrence starts.
"""

from enum import IntEnum

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import Pension
from pensiondb.model.employees.members.ages import KEYS, a_year_ago, linked, per
from pensiondb.model.frames import AGE, YEAR, attach, sums

CLAIM_AGE = pl.col("claim_age")
_COHORT = ("group", "birth_year")
_NEGLIGIBLE = 1e-12
_WORKING = [pension.value for pension in Pension if pension.name.endswith("WORKING")]


class Claimant(IntEnum):
    """The ways of coming to an old-age award."""

    WORKING = 0
    LEAVER = 1
    """Left work in the year."""
    DEFERRED = 2
    LONG_SERVICE = 3


def claim_shares(ages: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """By `row` of `ages`, `claimant` and `claim_age`: the `share` of those who may claim who do."""
    law = basis.law
    old = ages.select(
        "row",
        *KEYS,
        "birth_year",
        "sex",
        "pension_age",
        "flat_pension_age",
        "insured",
        "insured_before",
        "staying",
    ).filter(law.integer("employees.earliest_claim_age") <= AGE)
    old, by_claim_age = _with_working_pensioners(linked(old), basis)
    old, by_claim_age = (
        rows.filter(basis.timeline.base_year < YEAR) for rows in (old, by_claim_age)
    )
    standard = pl.lit(law.integer("employees.standard_claim_age"))
    shares = {
        Claimant.WORKING: _of_working(old, by_claim_age, basis),
        Claimant.LEAVER: _of_leavers(old, by_claim_age, basis),
        Claimant.DEFERRED: _of_deferred(old, basis),
        Claimant.LONG_SERVICE: _claims(old, standard, has_only_earnings_part().cast(pl.Float64)),
    }
    return pl.concat(
        frame.with_columns(claimant=pl.lit(claimant.value, pl.UInt8))
        for claimant, frame in shares.items()
    )


def has_only_earnings_part() -> pl.Expr:
    """Whether the cohort has reached its pension age but not that of the flat part."""
    return AGE.is_between(pl.col("pension_age"), pl.col("flat_pension_age"), closed="left")


def is_reassessed(basis: Basis) -> pl.Expr:
    """Whether a working pensioner's pension is worked out afresh each year (在職定時改定)."""
    law = basis.law
    return AGE.is_between(
        law.integer("employees.standard_claim_age"), law.integer("employees.coverage_ends")
    )


def _claims(rows: pl.DataFrame, claim_age: pl.Expr, share: pl.Expr) -> pl.DataFrame:
    claims = rows.select("row", claim_age=claim_age.cast(pl.Int32), share=share)
    return claims.filter(pl.col("share") > _NEGLIGIBLE)


def _with_rest(others: pl.DataFrame, rows: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`others`, and at the standard age whoever they leave over in each of `rows`."""
    taken = sums(others.select("row", taken="share"), "row")
    standard = pl.lit(basis.law.integer("employees.standard_claim_age"))
    return pl.concat([others, _claims(attach(rows, taken, "row"), standard, 1 - pl.col("taken"))])


def _with_working_pensioners(old: pl.DataFrame, basis: Basis) -> tuple[pl.DataFrame, pl.DataFrame]:
    """`old` with its `pensioners` at work, and its rows for each claim age but the standard one.

    The base year's working pensioners leave work as other members do, and `remaining` is the share
    of them still there. Reassessment makes every member a pensioner; entrants after it are not.
    """
    law, base_year = basis.law, basis.timeline.base_year
    base = (
        by_group(basis, "employee_pensioners")
        .filter(pl.col("pension").is_in(_WORKING))
        .group_by("group", "claim_age", birth_year=base_year - AGE)
        .agg(pl.col("heads").sum())
    )
    reassessed = is_reassessed(basis) & (base_year < YEAR)
    staying = pl.when(base_year < YEAR).then("staying").otherwise(1.0)
    room = per(pl.col("insured"), pl.col("base_heads") * pl.col("remaining")).clip(upper_bound=1)
    at_most_all_members = pl.when(reassessed).then(room).otherwise(1.0).cum_min().over(_COHORT)
    last_reassessed = pl.when(reassessed).then("insured").forward_fill().over(_COHORT)
    past_coverage = law.integer("employees.coverage_ends") < AGE
    since = pl.when(past_coverage).then(staying).otherwise(1.0).cum_prod().over(_COHORT)
    old = (
        attach(old, base.group_by(_COHORT).agg(base_heads=pl.col("heads").sum()), *_COHORT)
        .with_columns(remaining=staying.cum_prod().over(_COHORT))
        .with_columns(remaining=pl.col("remaining") * at_most_all_members)
        .with_columns(
            pensioners=pl.coalesce(
                last_reassessed * since, pl.col("base_heads") * pl.col("remaining")
            )
        )
        .with_columns(
            remaining_before=a_year_ago(pl.col("remaining")),
            pensioners_before=a_year_ago(pl.col("pensioners")),
        )
    )
    others = base.filter(law.integer("employees.standard_claim_age") != CLAIM_AGE)
    return old, old.join(others, on=_COHORT)


def _of_working(old: pl.DataFrame, by_claim_age: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Members at work claim at the pension age, unless they draw an early pension already.

    At each reassessment they keep their claim age. The ministry does not deduct those who draw an
    early pension in the first year that it projects.
    """
    standard = basis.law.integer("employees.standard_claim_age")
    drawing = per(pl.col("pensioners"), pl.col("insured")).clip(upper_bound=1)
    deducted = (pl.col("pension_age") == AGE) & (basis.timeline.base_year + 1 < YEAR)
    before = old.filter(AGE.is_between(pl.col("pension_age"), standard, closed="left"))
    share = per(pl.col("heads") * pl.col("remaining"), pl.col("insured"))
    others = _claims(by_claim_age.filter(is_reassessed(basis)), CLAIM_AGE, share)
    return pl.concat(
        [
            _claims(before, pl.lit(standard), 1 - drawing * deducted),
            _with_rest(others, old.filter(is_reassessed(basis)), basis),
        ]
    )


def _of_leavers(old: pl.DataFrame, by_claim_age: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Working pensioners who retire keep their claim age, and older leavers without one are late.

    Up to the pension age, leavers who draw no early pension join the deferred members.
    """
    standard = basis.law.integer("employees.standard_claim_age")
    latest = basis.tables["employee_member_method"]["latest_leaver_claim_age"].item()
    members, pensioners = pl.col("insured_before"), pl.col("pensioners_before")
    retiring, had_members = pl.col("pension_age") < AGE, members > 0
    drawing = by_claim_age.filter(had_members, retiring | (CLAIM_AGE < AGE))
    share = per(
        pl.col("heads") * pl.col("remaining_before"), pl.max_horizontal(members, pensioners)
    )
    late = old.filter(had_members, standard < AGE)
    others = pl.concat(
        [
            _claims(drawing, CLAIM_AGE, share),
            _claims(late, AGE.clip(upper_bound=latest), 1 - pensioners / members),
        ]
    )
    return _with_rest(others, old.filter(retiring), basis)


def _of_deferred(old: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Deferred members claim early by the table's shares, and all the rest at the pension age.

    Those who had passed that age in the base year claim in equal parts up to the latest claim age.
    """
    law = basis.law
    standard, latest = (law.integer(f"employees.{age}_claim_age") for age in ("standard", "latest"))
    pension_age, share = pl.col("pension_age"), pl.col("share")
    claims = basis.tables["employee_claims"].select("sex", "claim_age", "share")
    early = (
        old.filter(pension_age >= AGE)
        .join(claims.cast({"sex": old.schema["sex"]}), on="sex")
        .filter(pl.col("flat_pension_age") > CLAIM_AGE)
        .with_columns(unclaimed=1 - (share * (CLAIM_AGE < AGE)).sum().over("row"))
        .filter((CLAIM_AGE == AGE) | ((CLAIM_AGE > AGE) & (pension_age == AGE)))
    )
    early = _claims(early, CLAIM_AGE, per(share, pl.col("unclaimed")).clip(upper_bound=1))
    overdue = pl.col("birth_year") + pension_age <= basis.timeline.base_year
    spread = pl.when(overdue).then(1 / (latest + 1 - AGE).clip(lower_bound=1)).otherwise(1.0)
    return pl.concat(
        [
            _with_rest(early, old.filter(pension_age == AGE), basis),
            _claims(old.filter(pension_age < AGE), AGE.clip(standard, latest), spread),
        ]
    )
