"""New old-age pensions (老齢厚生年金の新規裁定).

Thresholds and caps on service apply to each cell's mean, so claimants are picked and their amounts
worked out cell by cell. Their claim ages and supplements are added once, for all years.
"""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.employees.awards.claim_ages import Claimant, is_reassessed
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import EARNINGS, Part, Pension, Status
from pensiondb.model.employees.members.accrual import is_accruing
from pensiondb.model.employees.members.ages import AGE, KEYS, YEAR, attach, per
from pensiondb.model.employees.members.cells import RECORDS
from pensiondb.model.employees.members.steps import Step, Steps

_HEADS = pl.col("heads")
_CLASSES = ("row", "claimant", "has_full_career")
_TOTALS = ("heads", "part_time", "service", *EARNINGS, Part.FLAT, Part.BASIC, Part.TRANSITIONAL)
_SUPPLEMENTS = (
    Part.SPOUSE_SUPPLEMENT,
    Part.SPOUSE_SPECIAL_ADDITION,
    Part.CHILD_SUPPLEMENT,
    Part.TRANSFER_ADDITION,
)
TERMS = (*KEYS, "scheme", "sex", "pension_age", "insured_part_time", *_SUPPLEMENTS)
"""What `old_age_awards` reads of the frame by age."""

_NOBODY = 1e-12
_NEVER = 1e9
ROUNDING = 1e-6


def at_least(service: pl.Expr, years: pl.Expr | float) -> pl.Expr:
    """A cell's mean service often equals a threshold, and rounding must not decide the case."""
    return service + ROUNDING >= years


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


def claim_steps(law: Law) -> list[Step]:
    """The steps that give the share of each cell awarded a pension as each `Claimant`.

    `unclaimed` is the share of its deferred members who go on waiting.
    """
    served, worked = pl.col("served"), pl.col("worked")
    least, most = pl.col("least_service"), pl.col("most_service")
    is_long = at_least(served, law.number("employees.long_service"))
    may_claim, just_left = pl.col("may_claim"), pl.col("just_left")
    retiring = pl.sum_horizontal("long_service_awarded", "leaver_awarded", "deferred_awarded")
    return [
        {
            "served": per(pl.col("deferred_credited_service"), pl.col("deferred")),
            "worked": per(pl.col("active_credited_service"), pl.col("active")),
            "just_left": pl.col("leaver_claims") * per(pl.col("leavers"), pl.col("deferred")),
        },
        {
            "working_awarded": pl.col("working_claims")
            * (at_least(worked, least) & ~at_least(worked, most)),
            "long_service_awarded": pl.col("long_service_claims") * is_long,
            "may_claim": at_least(served, least) * (1 - pl.col("long_service_claims") * is_long),
        },
        {
            "leaver_awarded": may_claim * just_left,
            "deferred_awarded": may_claim * (1 - just_left) * pl.col("deferred_claims"),
        },
        {"unclaimed": pl.max_horizontal(1 - retiring, 0.0)},
    ]


def amount_steps(law: Law) -> list[Step]:
    """The steps from claimants' records to their amounts."""
    has_full_career = at_least(per(pl.col("service"), _HEADS), pl.col("full_career"))
    return [
        {
            Part.FLAT: flat_part(),
            Part.BASIC: basic_pension(law),
            "has_full_career": has_full_career,
        },
        {Part.TRANSITIONAL: transitional_addition(), "service": pl.col("credited_service")},
    ]


class Assessment:
    """Works out a year's old-age awards from the cells that are old enough for one."""

    def __init__(self, law: Law) -> None:
        self._claimants = [_records_of(claimant) for claimant in Claimant]
        read = {name for _, rules in self._claimants for r in rules for name in r.meta.root_names()}
        self._claim = Steps(claim_steps(law), wanted={*read, "unclaimed"})
        self._value = Steps(amount_steps(law), wanted=(*_CLASSES, *_TOTALS))
        self._totals = pl.col(_TOTALS).sum()

    def __call__(self, cells: pl.DataFrame, by_age: pl.DataFrame) -> tuple[pl.DataFrame, pl.Series]:
        """The totals by `row`, `claimant` and `has_full_career`, and each cell's `unclaimed`."""
        cells = self._claim(cells, by_age)
        claims = pl.concat(
            (cells.filter(claiming).select(records) for claiming, records in self._claimants),
            rechunk=True,
        )
        return self._value(claims, by_age).group_by(_CLASSES).agg(self._totals), cells["unclaimed"]


def _records_of(claimant: Claimant) -> tuple[pl.Expr, list[pl.Expr]]:
    """Which cells have such claimants, and the claimants' part of those cells."""
    share = pl.col(f"{claimant.name.lower()}_awarded")
    status = Status.ACTIVE if claimant is Claimant.WORKING else Status.DEFERRED
    part_time = pl.col("part_time") * share if status is Status.ACTIVE else pl.lit(0.0)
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
        attach(
            assessed.filter(_HEADS > _NOBODY),
            _retired_before(assessed, newly_covered, basis),
            *KEYS,
        )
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
