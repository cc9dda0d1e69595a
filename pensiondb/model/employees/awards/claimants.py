"""Which members of each cell are awarded an old-age pension in the year.

Thresholds on service apply to each cell's mean, so claimants are picked cell by cell.
"""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.awards.claim_ages import Claimant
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


def awarded(claimant: Claimant) -> str:
    """The column with the share of a cell's active members, or its `candidates`, who claim so."""
    return f"{claimant.name.lower()}_awarded"


def claim_steps(basis: Basis) -> list[Step]:
    """The steps that give the shares `awarded`, and take those who retire out of the deferred.

    `candidates` and their records are the deferred members as they were before the claims.
    """
    service = credited_service(basis)
    served, worked, just_left = pl.col("served"), pl.col("worked"), pl.col("just_left")
    least, most = pl.col("least_service"), pl.col("most_service")
    is_long = at_least(served, basis.law.number("employees.long_service"))
    has_just_qualified = at_least(worked, least) & ~at_least(worked, most)
    long_service = pl.col("long_service_awarded")
    may_claim, unclaimed = pl.col("may_claim"), pl.col("unclaimed")
    retiring = long_service + pl.col("leaver_awarded") + pl.col("deferred_awarded")
    return [
        {
            "served": per(pl.col(f"deferred_{service}"), pl.col("deferred")),
            "worked": per(pl.col(f"active_{service}"), pl.col("active")),
            "just_left": pl.col("leaver_claims") * per(pl.col("leavers"), pl.col("deferred")),
        },
        {
            "working_awarded": pl.when(has_just_qualified).then("working_claims").otherwise(0.0),
            "long_service_awarded": pl.when(is_long).then("long_service_claims").otherwise(0.0),
        },
        {"may_claim": pl.when(at_least(served, least)).then(1 - long_service).otherwise(0.0)},
        {
            "leaver_awarded": may_claim * just_left,
            "deferred_awarded": may_claim * (1 - just_left) * pl.col("deferred_claims"),
        },
        {"unclaimed": pl.max_horizontal(1 - retiring, 0.0)},
        {
            "candidates": pl.col("deferred"),
            "deferred": pl.col("deferred") * unclaimed,
            **{f"candidates_{r}": pl.col(f"deferred_{r}") for r in records(basis)},
            **{f"deferred_{r}": pl.col(f"deferred_{r}") * unclaimed for r in records(basis)},
        },
    ]


def claimants_part(claimant: Claimant, basis: Basis) -> Step:
    """The `heads`, the `part_time` among them and the records of a cell's claimants of one kind."""
    share, is_working = pl.col(awarded(claimant)), claimant is Claimant.WORKING
    who = "active" if is_working else "candidates"
    return {
        "heads": pl.col(who) * share,
        "part_time": pl.col("part_time") * share if is_working else pl.lit(0.0),
        **{record: pl.col(f"{who}_{record}") * share for record in records(basis)},
    }


def claim_columns(basis: Basis) -> list[str]:
    """What `claimants_part` reads of a cell."""
    rules = (rule for claimant in Claimant for rule in claimants_part(claimant, basis).values())
    return sorted({name for rule in rules for name in rule.meta.root_names()})
