"""One year in the life of each cell: heads, pay, service and earned pension.

Each step is a set of columns over the cells, which have already been moved up one age. They hold
last year's totals until a step replaces them.
"""

import polars as pl

from pensiondb.model.employees.kinds import EARNINGS
from pensiondb.model.employees.members.ages import per
from pensiondb.model.employees.members.cells import SERVICE
from pensiondb.model.employees.members.steps import Step

_HOURS = ("full_time", "part_time")


def _both(total: str, share: str) -> pl.Expr:
    """Full-timers' and part-timers' `total`, each times its own `share`."""
    full_time, part_time = (pl.col(f"{h}{total}") * pl.col(f"{h}{share}") for h in _HOURS)
    return full_time + part_time


def entrants(hours: str) -> pl.Expr:
    """GN + GNN. Those who come back keep their duration, and new entrants have none."""
    returning = pl.col("deferred") * pl.col(f"{hours}_return")
    return returning + pl.col(f"{hours}_new") * (pl.col("duration") == 0)


def members(hours: str) -> pl.Expr:
    """G = GZ + GN + GNN."""
    return pl.col(hours) * pl.col(f"{hours}_stay") + pl.col(f"{hours}_entrants")


def deferred_members() -> pl.Expr:
    """GE = GEZ + Y0."""
    return pl.col("deferred") * pl.col("waiting") + pl.col("leavers")


def year_end_pay(hours: str) -> pl.Expr:
    """BB × G: stayers' pay grows with wages, and full-timers' along the scale as well."""
    growth = pl.col("wage_growth") * pl.col("covered")
    if hours == "full_time":
        growth *= pl.col("pay_raise")
    stayers = pl.col(f"{hours}_pay") * pl.col(f"{hours}_stay") * growth
    return stayers + pl.col(f"{hours}_entrants") * pl.col(f"{hours}_entry_pay")


def pay_of_active() -> pl.Expr:
    """The year's pay of those insured at its end: stayers' at mid-year, and half entrants'."""
    half_raise = (pl.col("pay_raise") - 1) / 2
    raises = pl.col("full_time_pay") * pl.col("full_time_stay") * half_raise
    stayers = (_both("_pay", "_stay") + raises) * pl.col("wage_growth")
    return stayers + _both("_entrants", "_entry_pay") / 2


def pay_of_leavers() -> pl.Expr:
    """The half year's pay of those who leave alive."""
    return _both("_pay", "_leave") * pl.col("wage_growth") / 2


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


def movement_steps() -> list[Step]:
    """The steps from last year's state to this year's, before old-age pensions are claimed."""
    flows = {
        "active_before": pl.col("full_time") + pl.col("part_time"),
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
        "pay_of_leavers": pay_of_leavers(),
        "deferred": deferred_members(),
        **{hours: members(hours) for hours in _HOURS},
        **{f"{hours}_pay": year_end_pay(hours) for hours in _HOURS},
    }
    records = {
        "active": pl.col("full_time") + pl.col("part_time"),
        "pay": pl.col("full_time_pay") + pl.col("part_time_pay"),
    }
    for columns in (*map(service, SERVICE), *map(earned_pension, EARNINGS)):
        records |= columns
    return [flows, heads_and_pay, records]
