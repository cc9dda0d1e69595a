"""The identities that the projection of members must satisfy."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.kinds import EARNINGS, GRADE3_EARNINGS, Pension
from pensiondb.model.employees.members.ages import KEYS, a_year_ago, per
from pensiondb.model.frames import YEAR, attach, sums
from pensiondb.model.results import Check

_FLOWS = (
    "row_before",
    "insured",
    "active",
    "deferred",
    "full_time_new",
    "part_time_new",
    "dead",
    "disabled",
    "lapse",
)
_RETIRED = [Pension.FULL_CAREER_RETIRED.value, Pension.SHORT_CAREER_RETIRED.value]

# The base year's records of the two guarantees can be negative, and so can what rests on them.
_SIGNED = (*EARNINGS[1:], *GRADE3_EARNINGS[1:])


def member_checks(ages: pl.DataFrame, awards: pl.DataFrame, basis: Basis) -> tuple[Check, ...]:
    """`ages` has each year's totals of the cells, from the base year."""
    retired = awards.filter(pl.col("pension").is_in(_RETIRED)).select(*KEYS, retired="heads")
    ages = ages.select(*KEYS, *_FLOWS)
    flows = (
        attach(ages, sums(retired, *KEYS), *KEYS)
        .with_columns(
            active_before=a_year_ago(pl.col("active")),
            deferred_before=a_year_ago(pl.col("deferred")),
        )
        .filter(basis.timeline.base_year < YEAR)
    )
    active, deferred = pl.col("active_before"), pl.col("deferred_before")
    opening = active + deferred + pl.col("full_time_new") + pl.col("part_time_new")
    gone = active * (pl.col("dead") + pl.col("disabled")) + deferred * pl.col("lapse")
    closing = pl.col("active") + pl.col("deferred") + pl.col("retired") + gone
    amounts = pl.col(pl.Float64)
    sound = pl.all_horizontal(amounts.is_finite(), amounts.exclude(_SIGNED) >= 0)
    return (
        Check("members add up to the insured", _gap(flows, pl.col("active"), pl.col("insured"))),
        Check("members are conserved", _gap(flows, closing, opening)),
        Check("new awards are finite and not negative", awards.select((~sound).mean()).item() or 0),
    )


def _gap(flows: pl.DataFrame, found: pl.Expr, expected: pl.Expr) -> float:
    """The largest sum of differences in a year, as a share of that year's total."""
    yearly = sums(flows.select(YEAR, gap=(found - expected).abs(), total=expected), "fiscal_year")
    gap = per(pl.col("gap"), pl.col("total")).fill_nan(float("inf"))
    return float(yearly.select(gap.max()).item())
