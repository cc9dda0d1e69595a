"""One year in the life of each cell: heads, pay, service and earned pension.

Each step is a set of columns over the cells, which have already been moved up one age. They hold
last year's totals until a step replaces them.
"""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.kinds import EARNINGS
from pensiondb.model.employees.members.accrual import service_records
from pensiondb.model.employees.members.ages import per
from pensiondb.model.steps import Step

_HOURS = ("full_time", "part_time")

BOTH_HOURS = {
    "active": pl.col("full_time") + pl.col("part_time"),
    "pay": pl.col("full_time_pay") + pl.col("part_time_pay"),
}


def _both(total: str, share: str) -> pl.Expr:
    """Full-timers' and part-timers' `total`, each times its own `share`."""
    full_time, part_time = (pl.col(f"{h}{total}") * pl.col(f"{h}{share}") for h in _HOURS)
    return full_time + part_time


def entrants(hours: str) -> pl.Expr:
    """GN + GNN. Those who come back keep their duration, and new entrants have none."""
    returning = pl.col("deferred") * pl.col(f"{hours}_return")
    return returning + pl.col(f"{hours}_new") * pl.col("is_entry")


def members(hours: str) -> pl.Expr:
    """G = GZ + GN + GNN."""
    return pl.col(hours) * pl.col(f"{hours}_stay") + pl.col(f"{hours}_entrants")


def deferred_members() -> pl.Expr:
    """GE = GEZ + Y0."""
    return pl.col("deferred") * pl.col("waiting") + pl.col("leavers")


def with_pay_shares(ages: pl.DataFrame) -> pl.DataFrame:
    """`ages` with what a yen of last year's pay becomes, for full-timers and for part-timers.

    Pay grows with wages, and full-timers' along the scale as well. `*_pay_kept` is stayers' pay at
    the year's end, `*_paid_staying` their pay for the year, and `*_paid_leaving` the half year's
    pay of those who leave alive.
    """
    growth, shares = pl.col("wage_growth"), {}
    for hours, pay_raise in (("full_time", pl.col("pay_raise")), ("part_time", pl.lit(1.0))):
        staying = pl.col(f"{hours}_stay") * growth
        shares[f"{hours}_pay_kept"] = staying * pay_raise * pl.col("covered")
        shares[f"{hours}_paid_staying"] = staying * (1 + pay_raise) / 2
        shares[f"{hours}_paid_leaving"] = pl.col(f"{hours}_leave") * growth / 2
    return ages.with_columns(**shares)


def year_end_pay(hours: str) -> pl.Expr:
    """BB × G: the pay of stayers and of entrants."""
    stayers = pl.col(f"{hours}_pay") * pl.col(f"{hours}_pay_kept")
    return stayers + pl.col(f"{hours}_entrants") * pl.col(f"{hours}_entry_pay")


def pay_of_active() -> pl.Expr:
    """The year's pay of those insured at its end: all of stayers', and half of entrants'."""
    return _both("_pay", "_paid_staying") + _both("_entrants", "_entry_pay") / 2


def carried_by_active(record: str) -> pl.Expr:
    """What stayers and those who come back bring with them."""
    stayers = pl.col(f"active_{record}") * pl.col("stayed")
    return stayers + pl.col(f"deferred_{record}") * pl.col("returning")


def carried_by_deferred(record: str) -> pl.Expr:
    """What leavers and those who go on waiting bring with them."""
    leavers = pl.col(f"active_{record}") * pl.col("left")
    return leavers + pl.col(f"deferred_{record}") * pl.col("waiting")


def service(record: str) -> dict[str, pl.Expr]:
    """Z × G and ZE × GE: the years carried, and those served in this one."""
    stayers, entering, leavers = (
        pl.col(f"{who}s") * pl.col(f"{record}_of_{who}") for who in ("stayer", "entrant", "leaver")
    )
    return {
        f"active_{record}": carried_by_active(record) + stayers + entering,
        f"deferred_{record}": carried_by_deferred(record) + leavers,
    }


def earned_pension(part: str) -> dict[str, pl.Expr]:
    """W × G and WE × GE, times the accrual rate: the past revised, and this year's pay added."""
    revision, accrual = pl.col(f"{part}_revision"), pl.col(f"{part}_accrual")
    active, deferred = carried_by_active(part), carried_by_deferred(part)
    return {
        f"active_{part}": active * revision + pl.col("pay_of_active") * accrual,
        f"deferred_{part}": deferred * revision + pl.col("pay_of_leavers") * accrual,
    }


def movement_steps(basis: Basis) -> list[Step]:
    """The steps from last year's state to this year's, before old-age pensions are claimed."""
    flows = {
        "active_before": BOTH_HOURS["active"],
        "deferred_before": pl.col("deferred"),
        "stayers": _both("", "_stay"),
        "leavers": _both("", "_leave"),
        **{f"{hours}_entrants": entrants(hours) for hours in _HOURS},
    }
    heads_and_pay = {
        "stayed": per(pl.col("stayers"), pl.col("active_before")),
        "left": per(pl.col("leavers"), pl.col("active_before")),
        "entrants": pl.col("full_time_entrants") + pl.col("part_time_entrants"),
        "pay_of_active": pay_of_active(),
        "pay_of_leavers": _both("_pay", "_paid_leaving"),
        "deferred": deferred_members(),
        **{hours: members(hours) for hours in _HOURS},
        **{f"{hours}_pay": year_end_pay(hours) for hours in _HOURS},
    }
    records = dict(BOTH_HOURS)
    for columns in (*map(service, service_records(basis)), *map(earned_pension, EARNINGS)):
        records |= columns
    return [flows, heads_and_pay, records]
