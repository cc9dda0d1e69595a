"""Who fills the vacancies: deferred members who come back (再加入), and new entrants (新規加入)."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.members.ages import IS_MINER, per
from pensiondb.model.frames import AGE
from pensiondb.model.steps import Step

ENTRIES = (
    "full_time_return",
    "part_time_return",
    "full_time_new",
    "part_time_new",
    "returning",
    "waiting",
)
"""What `entry_steps` gives."""

_ALIVE = pl.col("deferred_before") * pl.col("survival")


def with_entry_terms(ages: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`ages` with the terms of the rules below that do not depend on the deferred members.

    They come back only up to the pension age. Miners and seamen are not drawn from the population.
    """
    method = basis.tables["employee_member_method"].row(0, named=True)
    first, last = method["newly_covered_return_from"], method["newly_covered_return_to"]
    ramp = ((AGE - first) / max(last - first, 1)).clip(0, 1)
    survival = 1 - pl.col("lapse")
    outsiders = (pl.col("population") - pl.col("stayers")).clip(0)
    return ages.with_columns(
        survival=survival,
        may_return=survival * (pl.col("pension_age") >= AGE),
        outsiders=pl.when(IS_MINER).then(float("inf")).otherwise(outsiders),
        newly_covered_re_entry=pl.col("re_entry") * ramp,
    )


def outsiders_once_members() -> pl.Expr:
    """Deferred members as a share of everybody outside the scheme."""
    return per(_ALIVE, pl.col("outsiders")).clip(0, 1)


def returning_share() -> pl.Expr:
    """再加入率, R: the share of entrants who were members, at least that of all outsiders."""
    return pl.max_horizontal("re_entry", "once_members")


def newly_covered_returning_share() -> pl.Expr:
    """Few of the young whom wider coverage brings in were members, unless every outsider was."""
    return pl.when(pl.col("once_members") < 1).then("newly_covered_re_entry").otherwise(1.0)


def entry_steps() -> list[Step]:
    """The steps from the number of `deferred_before` at each age to the year's entries.

    GN = min(R × vacancies, GEZZ), up to the pension age, and GNN = vacancies - GN. `*_return` and
    `waiting` are shares of last year's deferred members; `*_new` are heads.
    """
    full_time, part_time = pl.col("full_time_vacancies"), pl.col("part_time_vacancies")
    newly_covered = pl.col("newly_covered")
    wanted = pl.col("full_time_wanted") + pl.col("part_time_wanted")

    def share_returning(hours: str) -> pl.Expr:
        share = per(pl.col(f"{hours}_wanted"), pl.max_horizontal(_ALIVE, wanted))
        return pl.col("may_return") * share

    def new_entrants(places: pl.Expr, hours: str) -> pl.Expr:
        return (places - pl.col("deferred_before") * pl.col(f"{hours}_return")).clip(0)

    returning = pl.col("full_time_return") + pl.col("part_time_return")
    return [
        {"once_members": outsiders_once_members()},
        {
            "full_time_wanted": returning_share() * full_time,
            "part_time_wanted": returning_share() * part_time
            + newly_covered_returning_share() * newly_covered,
        },
        {
            "full_time_return": share_returning("full_time"),
            "part_time_return": share_returning("part_time"),
        },
        {
            "full_time_new": new_entrants(full_time, "full_time"),
            "part_time_new": new_entrants(part_time + newly_covered, "part_time"),
            "returning": returning,
            "waiting": (pl.col("survival") - returning).clip(0),
        },
    ]
