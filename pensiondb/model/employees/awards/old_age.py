"""New old-age pensions (老齢厚生年金の新規裁定).

Thresholds and caps on service apply to each cell's mean, so claimants are picked and their amounts
worked out cell by cell. Their claim ages and supplements are added once, for all years.
"""

from dataclasses import dataclass
from typing import Self

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.employees.awards.claim_ages import Claimant, is_reassessed
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import EARNINGS, Part, Pension
from pensiondb.model.employees.members.accrual import is_accruing
from pensiondb.model.employees.members.ages import AGE, KEYS, YEAR, attach, per
from pensiondb.model.employees.members.cells import DEFERRED, RECORDS

_HEADS = pl.col("heads")
_TOTALS = ("heads", "part_time", "service", *EARNINGS, Part.FLAT, Part.BASIC, Part.TRANSITIONAL)
_SUPPLEMENTS = (
    Part.SPOUSE_SUPPLEMENT,
    Part.SPOUSE_SPECIAL_ADDITION,
    Part.CHILD_SUPPLEMENT,
    Part.TRANSFER_ADDITION,
)
TERMS = (*KEYS, "scheme", "sex", "pension_age", "insured_part_time", *_SUPPLEMENTS)
"""What `old_age_awards` reads of the frame by age."""

_NEVER = 1e9
_ROUNDING = 1e-6


def at_least(service: pl.Expr, years: pl.Expr | float) -> pl.Expr:
    """A cell's mean service often equals a threshold, and rounding must not decide the case."""
    return service + _ROUNDING >= years


def flat_part() -> pl.Expr:
    """定額部分: the unit for each year of service, up to the basic period.

    In a closed scheme, the share of it that was earned before the closure.
    """
    service = pl.col("service")
    years = pl.min_horizontal(service, pl.col("basic_period") * _HEADS)
    return pl.col("flat_unit") * years * per(pl.col("credited_service"), service)


def basic_pension(law: Law) -> pl.Expr:
    """老齢基礎年金: a fortieth of the full pension for each year, up to the basic period."""
    years = pl.min_horizontal("basic_service", pl.col("basic_period") * _HEADS)
    return pl.col("full_pension") * years / law.number("employees.basic_period")


def transitional_addition() -> pl.Expr:
    """経過的加算: what the flat part exceeds the basic pension by."""
    return (pl.col(Part.FLAT) - pl.col(Part.BASIC)).clip(lower_bound=0)


def with_claims(ages: pl.DataFrame, shares: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`ages` with the share of each `Claimant` who claim, and the service that a claim takes.

    Before the standard age a pension takes a year's service. A member at work who is past the
    pension age therefore claims in the year of completing it.
    """
    law, share = basis.law, pl.col("share")
    claiming = shares.group_by(KEYS).agg(
        (share * (pl.col("claimant") == claimant.value)).sum().round(12).alias(_claims(claimant))
        for claimant in Claimant
    )
    is_early = law.integer("employees.standard_claim_age") > AGE
    least = law.number("employees.service_for_early_pension")
    return attach(ages, claiming, *KEYS).with_columns(
        least_service=is_early * least,
        most_service=pl.when(is_early, pl.col("pension_age") < AGE)
        .then(least + 1)
        .otherwise(_NEVER),
        full_career=law.schedule("employees.full_career").of("birth_year"),
    )


def _claims(claimant: Claimant) -> str:
    return f"{claimant.name.lower()}_claims"


def claim_steps(law: Law) -> list[dict[str, pl.Expr]]:
    """The steps that give the share of each cell who are awarded a pension as each `Claimant`."""
    deferred_service = per(pl.col("deferred_credited_service"), pl.col("deferred"))
    active_service = per(pl.col("active_credited_service"), pl.col("active"))
    served, working_for = pl.col("deferred_for"), pl.col("working_for")
    is_long = at_least(served, law.number("employees.long_service"))
    long_service, leavers = pl.col("long_service_awarded"), pl.col("leaver_awarded")
    may_claim = at_least(served, pl.col("least_service")) * (1 - long_service)
    works_and_claims = at_least(working_for, pl.col("least_service")) & ~at_least(
        working_for, pl.col("most_service")
    )
    just_left = per(pl.col("leavers"), pl.col("deferred"))
    return [
        {"deferred_for": deferred_service, "working_for": active_service},
        {
            "working_awarded": pl.col("working_claims") * works_and_claims,
            "long_service_awarded": pl.col("long_service_claims") * is_long,
        },
        {"leaver_awarded": may_claim * pl.col("leaver_claims") * just_left},
        {"deferred_awarded": may_claim * pl.col("deferred_claims") * (1 - leavers)},
    ]


def retirement_steps() -> list[dict[str, pl.Expr]]:
    """The steps that take those awarded a pension out of the deferred members."""
    retiring = pl.sum_horizontal("long_service_awarded", "leaver_awarded", "deferred_awarded")
    return [
        {"unclaimed": (1 - retiring).clip(lower_bound=0)},
        {column: pl.col(column) * pl.col("unclaimed") for column in DEFERRED},
    ]


@dataclass(frozen=True)
class Assessment:
    """Works out one year's awards. Its expressions are built once."""

    claimants: dict[Claimant, tuple[pl.Expr, list[pl.Expr]]]
    amounts: list[pl.Expr]

    @classmethod
    def under(cls, law: Law) -> Self:
        has_full_career = at_least(per(pl.col("service"), _HEADS), pl.col("full_career"))
        amounts = [
            flat_part().alias(Part.FLAT),
            basic_pension(law).alias(Part.BASIC),
            has_full_career.alias("has_full_career"),
        ]
        return cls({claimant: _records_of(claimant) for claimant in Claimant}, amounts)

    def __call__(self, cells: pl.DataFrame, by_age: pl.DataFrame) -> pl.DataFrame:
        """The totals by `row` of `by_age`, `claimant` and `has_full_career`."""
        claims = pl.concat(
            cells.lazy().filter(claiming).select(records)
            for claiming, records in self.claimants.values()
        ).collect(engine="in-memory")
        terms = by_age[["basic_period", "full_career", "flat_unit", "full_pension"]][claims["row"]]
        return (
            claims.hstack(terms)
            .with_columns(self.amounts)
            .with_columns(
                transitional_addition().alias(Part.TRANSITIONAL), service="credited_service"
            )
            .group_by("row", "claimant", "has_full_career")
            .agg(pl.col(_TOTALS).sum())
        )


def _records_of(claimant: Claimant) -> tuple[pl.Expr, list[pl.Expr]]:
    """Which cells have such claimants, and the claimants' part of those cells."""
    share = pl.col(f"{claimant.name.lower()}_awarded")
    status = "active" if claimant is Claimant.WORKING else "deferred"
    part_time = pl.col("part_time") * share if claimant is Claimant.WORKING else pl.lit(0.0)
    return share * pl.col(status) > 0, [
        pl.col("row"),
        pl.lit(claimant.value, pl.UInt8).alias("claimant"),
        (pl.col(status) * share).alias("heads"),
        part_time.alias("part_time"),
        *((pl.col(f"{status}_{record}") * share).alias(record) for record in RECORDS),
    ]


def old_age_awards(
    assessed: pl.DataFrame, shares: pl.DataFrame, basis: Basis, newly_covered: pl.DataFrame
) -> pl.DataFrame:
    """The `assessed` totals of all years, beside their rows of the frame by age, as awards."""
    is_working = pl.col("claimant") == Claimant.WORKING.value
    long_service = pl.col("claimant") == Claimant.LONG_SERVICE.value
    supported = _HEADS - pl.col("part_time") * pl.col("retired_before") * is_reassessed(basis)
    within_claimant = pl.col("share") / pl.col("share").sum().over(*KEYS, "claimant")
    return (
        attach(assessed, _retired_before(assessed, newly_covered, basis), *KEYS)
        .with_columns(
            pl.col(_SUPPLEMENTS) * supported * is_accruing(basis),
            pl.col(Part.TRANSITIONAL) * (~is_working | is_reassessed(basis)),
            pension=_pension(is_working),
            long_service=long_service,
        )
        .join(shares.with_columns(share=within_claimant), on=[*KEYS, "claimant"])
        .with_columns(pl.col(*_TOTALS, *_SUPPLEMENTS) * pl.col("share"))
        .group_by(*KEYS, "pension", "claim_age", "long_service")
        .agg(pl.col(*_TOTALS, *_SUPPLEMENTS).sum())
        .drop("part_time")
    )


def _pension(is_working: pl.Expr) -> pl.Expr:
    def by_career(full: Pension, short: Pension) -> pl.Expr:
        return pl.when("has_full_career").then(pl.lit(full.value)).otherwise(pl.lit(short.value))

    working = by_career(Pension.FULL_CAREER_WORKING, Pension.SHORT_CAREER_WORKING)
    retired = by_career(Pension.FULL_CAREER_RETIRED, Pension.SHORT_CAREER_RETIRED)
    return pl.when(is_working).then(working).otherwise(retired)


def _retired_before(ages: pl.DataFrame, newly_covered: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """The share of part-timers who had retired on a pension when wider coverage reached them.

    Their supplements are in payment already, and are not awarded again.
    """
    re_entry = by_group(basis, "employee_exit_rates").select("group", "re_entry", pension_age="age")
    rows = ages.select(*KEYS, "scheme", "sex", "pension_age", "insured_part_time").unique(KEYS)
    heads = pl.col("heads") * pl.col("re_entry")
    return (
        rows.join(newly_covered, on=["scheme", "fiscal_year", "sex", "age"])
        .filter(AGE - (YEAR - pl.col("since")) > pl.col("pension_age"))
        .join(re_entry, on=["group", "pension_age"])
        .group_by(KEYS)
        .agg(
            retired_before=per(heads.sum(), pl.col("insured_part_time").first()).clip(upper_bound=1)
        )
    )
