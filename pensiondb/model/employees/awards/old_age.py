"""The amounts of new old-age pensions (老齢厚生年金の新規裁定).

Thresholds and caps on service apply to each cell's mean, so amounts are worked out cell by cell.
Claim ages and supplements are added to their totals by age.
"""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.employees.awards.claim_ages import Claimant, is_reassessed
from pensiondb.model.employees.awards.claimants import at_least, claimants_part
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import EARNINGS, Part, Pension
from pensiondb.model.employees.members.accrual import credited_service, is_accruing
from pensiondb.model.employees.members.ages import KEYS, per
from pensiondb.model.frames import AGE, YEAR, attach, sums_of_runs
from pensiondb.model.steps import Step, Steps, as_written

_HEADS = pl.col("heads")
_TOTALS = ("heads", "part_time", "service", *EARNINGS, Part.FLAT, Part.BASIC, Part.TRANSITIONAL)
_SUPPLEMENTS = (
    Part.SPOUSE_SUPPLEMENT,
    Part.SPOUSE_SPECIAL_ADDITION,
    Part.CHILD_SUPPLEMENT,
    Part.TRANSFER_ADDITION,
)
_NOBODY = 1e-12


def flat_part(basis: Basis) -> pl.Expr:
    """定額部分: the unit for each year of service, up to the basic period.

    In a closed scheme, the share of it that was earned before the closure.
    """
    service = pl.col("service")
    years = pl.min_horizontal(service, pl.col("basic_period") * _HEADS)
    return pl.col("flat_unit") * years * per(pl.col(credited_service(basis)), service)


def basic_pension(law: Law) -> pl.Expr:
    """老齢基礎年金: a fortieth of the full pension for each year, up to the basic period."""
    years = pl.min_horizontal("basic_service", pl.col("basic_period") * _HEADS)
    return pl.col("full_pension") * years / law.number("employees.basic_period")


def transitional_addition() -> pl.Expr:
    """経過的加算: what the flat part exceeds the basic pension by."""
    return pl.max_horizontal(pl.col(Part.FLAT) - pl.col(Part.BASIC), 0.0)


def amount_steps(basis: Basis) -> list[Step]:
    """The steps from claimants' records to their amounts."""
    return [
        {
            Part.FLAT: flat_part(basis),
            Part.BASIC: basic_pension(basis.law),
            "has_full_career": at_least(per(pl.col("service"), _HEADS), pl.col("full_career")),
        },
        {Part.TRANSITIONAL: transitional_addition(), "service": pl.col(credited_service(basis))},
    ]


class Assessment:
    """Works out old-age awards from cells that have their shares awarded."""

    def __init__(self, basis: Basis) -> None:
        self._parts = {claimant: claimants_part(claimant, basis) for claimant in Claimant}
        self._amounts = {
            claimant: Steps([part, *amount_steps(basis)], ("row", "has_full_career", *_TOTALS))
            for claimant, part in self._parts.items()
        }

    def __call__(self, cells: pl.DataFrame, ages: pl.DataFrame) -> pl.DataFrame:
        """Totals with their `row` of `ages`, their `claimant` and `has_full_career`."""
        return pl.concat(self._of(claimant, cells, ages) for claimant in Claimant)

    def _of(self, claimant: Claimant, cells: pl.DataFrame, ages: pl.DataFrame) -> pl.DataFrame:
        amounts = self._amounts[claimant]
        cells = cells[[name for name in amounts.inputs if name in cells.columns]]
        claiming = cells.filter(self._parts[claimant]["heads"] > _NOBODY)
        # The cells of a row are in order of service, so its two kinds of career come in runs.
        career = 2 * pl.col("row") + pl.col("has_full_career")
        awards = amounts(claiming, ages).lazy().with_columns(run=career.rle_id())
        totals = sums_of_runs(awards, "run", _TOTALS, shared=("row", "has_full_career"))
        return as_written(totals.with_columns(claimant=pl.lit(claimant, pl.UInt8)))


def old_age_awards(
    assessed: pl.DataFrame,
    ages: pl.DataFrame,
    shares: pl.DataFrame,
    basis: Basis,
    coverage: Coverage,
) -> pl.DataFrame:
    """The `assessed` totals of all years as awards, with their supplements and claim ages."""
    is_working = pl.col("claimant") == Claimant.WORKING
    supported = _HEADS - pl.col("part_time") * pl.col("retired_before") * is_reassessed(basis)
    within_claimant = pl.col("share") / pl.col("share").sum().over("row", "claimant")
    terms = ages[["fiscal_year", "age", *_SUPPLEMENTS]][assessed["row"]]
    by_claim_age = (
        attach(assessed.hstack(terms), _retired_before(ages, coverage, basis), "row")
        .with_columns(
            pl.col(_SUPPLEMENTS) * supported * is_accruing(basis),
            pl.col(Part.TRANSITIONAL) * (~is_working | is_reassessed(basis)),
            pension=_pension(is_working),
            long_service=pl.col("claimant") == Claimant.LONG_SERVICE,
        )
        .join(shares.with_columns(share=within_claimant), on=["row", "claimant"])
    )
    classes = ("row", "pension", "claim_age", "long_service")
    amounts = pl.col(*_TOTALS, *_SUPPLEMENTS).exclude("part_time") * pl.col("share")
    awards = by_claim_age.select(*classes, amounts).group_by(classes).sum()
    return ages[list(KEYS)][awards["row"]].hstack(awards.drop("row").cast({"pension": pl.String}))


def _pension(is_working: pl.Expr) -> pl.Expr:
    def by_career(full: Pension, short: Pension) -> pl.Expr:
        label = pl.Enum(Pension)
        return pl.when("has_full_career").then(pl.lit(full, label)).otherwise(pl.lit(short, label))

    working = by_career(Pension.FULL_CAREER_WORKING, Pension.SHORT_CAREER_WORKING)
    retired = by_career(Pension.FULL_CAREER_RETIRED, Pension.SHORT_CAREER_RETIRED)
    return pl.when(is_working).then(working).otherwise(retired)


def _retired_before(ages: pl.DataFrame, coverage: Coverage, basis: Basis) -> pl.DataFrame:
    """The share of part-timers who had retired on a pension when wider coverage reached them.

    Their supplements are in payment already, and are not awarded again.
    """
    re_entry = by_group(basis, "employee_exit_rates").select("group", "re_entry", pension_age="age")
    by_sex = ("scheme", "fiscal_year", "sex", "age")
    rows = ages[["row", "group", *by_sex, "pension_age", "insured_part_time"]].filter(
        is_reassessed(basis), pl.col("insured_part_time") > 0
    )
    heads = pl.col("heads") * pl.col("re_entry")
    return (
        rows.cast({"scheme": pl.String, "sex": pl.String})
        .join(coverage.newly_covered.filter(is_reassessed(basis)), on=by_sex)
        .filter(AGE - (YEAR - pl.col("since")) > pl.col("pension_age"))
        .join(re_entry, on=["group", "pension_age"])
        .group_by("row")
        .agg(
            retired_before=per(heads.sum(), pl.col("insured_part_time").first()).clip(upper_bound=1)
        )
    )
