"""The state of the recurrence: one row for each group, age and duration that can be reached.

Every column is a total over the cell's members, so that merging members is adding.
"""

from dataclasses import dataclass
from typing import Self

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group, member_groups
from pensiondb.model.employees.kinds import EARNINGS, Status
from pensiondb.model.employees.members.accrual import basis_factors, service_records
from pensiondb.model.employees.members.pay import is_covered
from pensiondb.model.frames import AGE, attach

_CELL = ("group", "age", "duration")


def records(basis: Basis) -> tuple[str, ...]:
    """What a member carries from year to year: service, and the yearly pensions earned so far."""
    return (*service_records(basis), *EARNINGS)


@dataclass(frozen=True)
class Cells:
    """What a cell holds, and where it lies, as row numbers that are worked out once.

    The first cell and the first row lie below the youngest age. They are always empty, and stand
    for every place that does not exist.
    """

    keys: pl.DataFrame
    """`group`, `age` and `duration`, in the order of the state's rows, which is by age first."""
    places: pl.DataFrame
    """The cell's `row` in one year of the frame by age, and `is_entry`: 1 if it has no duration."""
    active: list[str]
    """The columns of its active members."""
    deferred: list[str]
    active_source: pl.Series
    """The cell of its active members a year ago: a year younger and a year less of service."""
    deferred_source: pl.Series
    """The cell of its deferred members a year ago: a year younger."""
    row_before: pl.Series
    """For each row of a year, the row of its cohort in the year before."""

    @classmethod
    def of(cls, ages: pl.DataFrame, members: pl.DataFrame, basis: Basis) -> Self:
        """The cells of the base year's `ages`, with room for the longest service in each group."""
        duration = pl.col("duration")
        started = members.group_by("group").agg(started=(AGE - duration).min())
        longest = AGE - pl.min_horizontal("started", "youngest_insured", AGE)
        rows = ages.select("row", "group", "age", "youngest_insured")
        cells = (
            rows.join(started, on="group", how="left", maintain_order="left")
            .select("row", "group", "age", duration=pl.int_ranges(longest + 1, dtype=pl.Int32))
            .explode("duration")
            .rechunk()
        )

        def source(frame: pl.DataFrame, *later: pl.Expr | str) -> pl.Series:
            moved = frame.select("group", AGE + 1, *later)
            return attach(frame, moved.with_row_index("source"), *moved.columns)["source"]

        hours = ("full_time", "part_time", "full_time_pay", "part_time_pay")
        return cls(
            keys=cells.select(_CELL),
            places=cells.select("row", is_entry=(duration == 0).cast(pl.Float64)),
            active=[*hours, *(f"active_{record}" for record in records(basis))],
            deferred=["deferred", *(f"deferred_{record}" for record in records(basis))],
            active_source=source(cells, duration + 1),
            deferred_source=source(cells, duration),
            row_before=source(rows),
        )

    def aged(self, state: pl.DataFrame) -> pl.DataFrame:
        """`state` with everybody moved to the cell that they would be in a year on."""
        active = state[self.active][self.active_source]
        return self.places.hstack(active).hstack(state[self.deferred][self.deferred_source])


def base_members(basis: Basis) -> pl.DataFrame:
    """The base year's members of the cohorts that are followed."""
    oldest = member_groups(basis).select("group", "oldest_base_age")
    members = by_group(basis, "employee_members").join(oldest, on="group")
    return members.filter(pl.col("oldest_base_age") >= AGE)


def opening_state(members: pl.DataFrame, cells: Cells, basis: Basis) -> pl.DataFrame:
    """The state at the end of the base year, from its members' means per head."""
    law, heads = basis.law, pl.col("heads")
    rate = law.schedule("employees.accrual_rate").at(basis.timeline.base_year)
    former_rate = law.number("employees.accrual_rate_before_2003")
    means = {
        "service": pl.col("service"),
        "credited_service": pl.col("service"),
        "basic_service": pl.col("basic_service"),
    } | {
        part.value: (pl.col(f"{part}_before_2003") * former_rate + pl.col(part) * rate) * factor
        for part, factor in basis_factors(law).items()
    }

    def totals(status: Status, **others: pl.Expr) -> pl.DataFrame:
        named = {f"{status}_{record}": means[record] * heads for record in records(basis)}
        return members.filter(status=status.value).select(*_CELL, **named, **others)

    part_time_pay = pl.col("part_timers") * pl.col("part_time_pay")
    active = totals(
        Status.ACTIVE,
        full_time=heads - pl.col("part_timers"),
        part_time=pl.col("part_timers"),
        full_time_pay=(heads * pl.col("pay") - part_time_pay) * is_covered(law),
        part_time_pay=part_time_pay * is_covered(law),
    )
    deferred = totals(Status.DEFERRED, deferred=heads)
    return attach(attach(cells.keys.hstack(cells.places), active, *_CELL), deferred, *_CELL)
