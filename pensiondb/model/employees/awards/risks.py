"""The pensions that follow from a member's disability or death.

Each cell gives what would be awarded if all its members were struck. The rates do not vary with
service, so they are applied afterwards to the totals by age.
"""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.employees.awards.claimants import ROUNDING, at_least
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import EARNINGS, GRADE3_EARNINGS, Part, Pension
from pensiondb.model.employees.members.accrual import is_accruing
from pensiondb.model.employees.members.ages import KEYS, per
from pensiondb.model.frames import look_up
from pensiondb.model.steps import Step

AT_RISK = tuple(f"{record}_at_risk" for record in ("service", "pay", *EARNINGS))
"""The totals of last year's active members, on this year's records and with the guarantee."""

ENTITLED = ("entitled", *(f"{record}_entitled" for record in ("service", *EARNINGS)))
"""The totals of last year's deferred members whose service would leave a survivor's pension."""


def service_at_mid_year() -> pl.Expr:
    """The mean service of those insured at the year's end, less the half year since."""
    return pl.max_horizontal(per(pl.col("active_service"), pl.col("active")) - 1 / 2, 0.0)


def pension_at_mid_year(part: str) -> pl.Expr:
    """The earned pension of those at risk, less what half a year's pay has added."""
    return pl.col(f"{part}_at_risk") - pl.col("pay_at_risk") / 2 * pl.col(f"{part}_accrual")


def guarantee_uplift(law: Law) -> pl.Expr:
    """Service shorter than the guaranteed years counts as that many (300月みなし)."""
    service = pl.col("mid_year_service")
    uplift = pl.max_horizontal(law.number("employees.guaranteed_service") / service, 1.0)
    return pl.when(service > ROUNDING).then(uplift).otherwise(0.0)


def risk_steps(basis: Basis) -> list[Step]:
    """The steps that give each cell's `AT_RISK` and `ENTITLED`."""
    needed = basis.tables["employee_member_method"]["survivor_service"].item()
    qualifies = at_least(per(pl.col("deferred_service"), pl.col("deferred")), needed)
    exposure = {
        "service_at_risk": pl.col("active_before") * pl.col("mid_year_service"),
        "exposed": per(pl.col("active_before"), pl.col("active")) * guarantee_uplift(basis.law),
        "entitled_share": per(pl.col("entitled"), pl.col("deferred")),
    }
    totals = {f"{part}_at_risk": pl.col(f"active_{part}") * pl.col("exposed") for part in EARNINGS}
    totals["pay_at_risk"] = pl.col("pay") * pl.col("exposed")
    for record in ("service", *EARNINGS):
        totals[f"{record}_entitled"] = pl.col(f"deferred_{record}") * pl.col("entitled_share")
    means = {
        "mid_year_service": service_at_mid_year(),
        "entitled": pl.when(qualifies).then("deferred_before").otherwise(0.0),
    }
    return [means, exposure, totals]


def disability_awards(ages: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """障害厚生年金. Grades 1 and 2 bring a basic pension and supplements; grade 3 has a minimum."""
    law, share, disabled = basis.law, pl.col("share"), pl.col("disabled")
    grade = pl.col("grade")
    multiplier = pl.lit(pl.Series(law.value("employees.disability_multipliers"))).gather(grade - 1)
    is_lightest = grade == grade.max()
    grades = (
        by_group(basis, "employee_disability_grades")
        .with_columns(weight=share * multiplier, is_lightest=is_lightest)
        .group_by("group")
        .agg(
            severe=share.filter(~pl.col("is_lightest")).sum(),
            severe_weight=pl.col("weight").filter(~pl.col("is_lightest")).sum(),
            grade3_weight=pl.col("weight").filter("is_lightest").sum(),
        )
    )
    heads = pl.col("members_before") * disabled
    severe, severe_weight, grade3_weight = map(pl.col, ("severe", "severe_weight", "grade3_weight"))
    earned = [pension_at_mid_year(part) * disabled for part in EARNINGS]
    minimum = pl.col("disability_minimum") * pl.col("minimum_pension_factor")
    parts = {
        **{part: amount * severe_weight for part, amount in zip(EARNINGS, earned, strict=True)},
        **{
            part: amount * grade3_weight
            for part, amount in zip(GRADE3_EARNINGS, earned, strict=True)
        },
        Part.MINIMUM: heads * grade3_weight * minimum,
        Part.BASIC: heads * severe_weight * pl.col("full_pension"),
        Part.BASIC_CHILD_SUPPLEMENT: heads * severe * pl.col("child_supplement"),
        Part.SPOUSE_SUPPLEMENT: heads * severe * pl.col("spouse_supplement"),
        Part.TRANSFER_ADDITION: heads * severe * pl.col("transfer_addition"),
    }
    awards = look_up(ages, grades, "group").select(
        *KEYS,
        *(amount.alias(part) for part, amount in parts.items()),
        pension=pl.lit(Pension.DISABILITY.value),
        claim_age=pl.lit(law.integer("employees.standard_claim_age"), pl.Int32),
        long_service=False,
        heads=heads,
        service=pl.col("service_at_risk") * disabled,
    )
    return awards.filter(pl.col("heads") > 0, pl.col(Part.BASIC).is_not_null(), is_accruing(basis))


def deaths(ages: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Y1 and YE, with the records on which their survivors' pensions (遺族厚生年金) rest."""
    dead, lapse = pl.col("dead"), pl.col("lapse")
    active = pl.col("members_before") * dead
    of_active = {"service": pl.col("service_at_risk")} | {
        part: pension_at_mid_year(part) for part in EARNINGS
    }
    records = (
        (at_risk * dead + pl.col(f"{record}_entitled") * lapse).alias(record)
        for record, at_risk in of_active.items()
    )
    return ages.select(
        *KEYS, *records, heads=active + pl.col("entitled") * lapse, active_heads=active
    ).filter(pl.col("heads") > 0, is_accruing(basis))
