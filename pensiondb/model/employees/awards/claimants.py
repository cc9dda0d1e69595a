"""Which members of each cell are awarded an old-age pension in the year.

Thresholds on service apply to each cell's mean, so claimants are picked cell by cell.
"""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.awards.claim_ages import Claimant
from pensiondb.model.employees.kinds import Status
from pensiondb.model.employees.members.accrual import credited_service
from pensiondb.model.employees.members.ages import per
from pensiondb.model.employees.members.cells import records
from pensiondb.model.frames import AGE, attach, sums
from pensiondb.model.steps import Step

ROUNDING = 1e-6
_NEVER = 1e9


def at_least(service: pl.Expr, years: pl.Expr | float) -> pl.Expr:
    """A cell's mean service often equals a threshold, and rounding must not decide the case."""
    return service >= years - ROUNDING


def with_claims(ages: pl.DataFrame, shares: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`ages` with the share of each `Claimant` who claim, and the service that a claim takes.

    Before the standard age a pension takes a year's service. A member at work who is past the
    pension age therefore claims in the year of completing it.
    """
    law, share = basis.law, pl.col("share")
    of_each = {
        f"{who.name.lower()}_claims": share * (pl.col("claimant") == who) for who in Claimant
    }
    claiming = sums(shares.select("row", **of_each), "row").with_columns(pl.col(of_each).round(12))
    is_early = law.integer("employees.standard_claim_age") > AGE
    least = law.number("employees.service_for_early_pension")
    return attach(ages, claiming, "row").with_columns(
        least_service=is_early * least,
        most_service=pl.when(is_early, pl.col("pension_age") < AGE)
        .then(least + 1)
        .otherwise(_NEVER),
        full_career=law.schedule("employees.full_career").of("birth_year"),
    )


def working_steps(basis: Basis) -> list[Step]:
    """The steps to `working_awarded`, the share of a cell's active members awarded a pension."""
    worked = pl.col("worked")
    qualifies = at_least(worked, pl.col("least_service")) & ~at_least(
        worked, pl.col("most_service")
    )
    return [
        {"worked": per(pl.col(f"active_{credited_service(basis)}"), pl.col("active"))},
        {"working_awarded": pl.when(qualifies).then("working_claims").otherwise(0.0)},
    ]


def retirement_steps(basis: Basis) -> list[Step]:
    """The steps to the shares of a cell's deferred members awarded one as each other `Claimant`.

    `unclaimed` is the share of them who go on waiting.
    """
    served, just_left = pl.col("served"), pl.col("just_left")
    is_long = at_least(served, basis.law.number("employees.long_service"))
    qualifies = at_least(served, pl.col("least_service"))
    long_service, may_claim = pl.col("long_service_awarded"), pl.col("may_claim")
    retiring = long_service + pl.col("leaver_awarded") + pl.col("deferred_awarded")
    return [
        {
            "served": per(pl.col(f"deferred_{credited_service(basis)}"), pl.col("deferred")),
            "just_left": pl.col("leaver_claims") * per(pl.col("leavers"), pl.col("deferred")),
        },
        {"long_service_awarded": pl.when(is_long).then("long_service_claims").otherwise(0.0)},
        {"may_claim": pl.when(qualifies).then(1 - long_service).otherwise(0.0)},
        {
            "leaver_awarded": may_claim * just_left,
            "deferred_awarded": may_claim * (1 - just_left) * pl.col("deferred_claims"),
        },
        {"unclaimed": pl.max_horizontal(1 - retiring, 0.0)},
    ]


def claimants_part(claimant: Claimant, basis: Basis) -> Step:
    """The `heads`, the `part_time` among them and the records of a cell's claimants of one kind."""
    share = pl.col(f"{claimant.name.lower()}_awarded")
    status = Status.ACTIVE if claimant is Claimant.WORKING else Status.DEFERRED
    return {
        "heads": pl.col(status) * share,
        "part_time": pl.col("part_time") * share if status is Status.ACTIVE else pl.lit(0.0),
        **{record: pl.col(f"{status}_{record}") * share for record in records(basis)},
    }


def claim_columns(basis: Basis) -> list[str]:
    """What `claimants_part` reads of a cell."""
    rules = (rule for claimant in Claimant for rule in claimants_part(claimant, basis).values())
    return sorted({name for rule in rules for name in rule.meta.root_names()})
