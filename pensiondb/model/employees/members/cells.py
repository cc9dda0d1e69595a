"""The state of the recurrence: one row for each group, age and duration that can be reached.

Every column is a total over the cell's members, so that merging members is adding.
"""

from dataclasses import dataclass
from typing import Self

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group, member_groups
from pensiondb.model.employees.kinds import EARNINGS, Status
from pensiondb.model.employees.members.accrual import basis_factors
from pensiondb.model.employees.members.ages import AGE, attach
from pensiondb.model.employees.members.pay import is_covered

SERVICE = ("service", "credited_service", "basic_service")
"""All service; the part that earns a pension, which is all unless the scheme closes; and the part
of that which counts for the basic pension."""

RECORDS = (*SERVICE, *EARNINGS)
"""What a member carries from year to year. `EARNINGS` are yearly pensions earned so far."""

ACTIVE = (
    "full_time",
    "part_time",
    "full_time_pay",
    "part_time_pay",
    *(f"active_{record}" for record in RECORDS),
)
DEFERRED = ("deferred", *(f"deferred_{record}" for record in RECORDS))

_CELL = ("group", "age", "duration")


@dataclass(frozen=True)
class Cells:
    """Where each cell lies, as row numbers that are worked out once."""

    keys: pl.DataFrame
    """`group`, `age` and `duration`, in the order of the state's rows, which is by age first."""
    row: pl.Series
    """The cell's row in one year of the frame by age."""
    active_source: pl.Series
    """The cell of its active members a year ago: a year younger and a year less of service."""
    deferred_source: pl.Series
    """The cell of its deferred members a year ago: a year younger."""

    @classmethod
    def of(cls, ages: pl.DataFrame, members: pl.DataFrame) -> Self:
        """The cells of one year of `ages`, with room for the longest service among `members`."""
        youngest = AGE.min().over("group") + 1
        rows = ages.select("group", "age", longest=AGE - youngest).with_row_index("row")
        excess = members.join(rows, on=["group", "age"]).select(
            pl.col("duration") - pl.col("longest")
        )
        longest = pl.col("longest") + excess.select(pl.all().max().fill_null(0).clip(0)).item()
        cells = (
            rows.with_columns(duration=pl.int_ranges(0, longest.clip(0) + 1, dtype=pl.Int32))
            .explode("duration")
            .with_row_index("cell")
        )

        def source(service_gained: int) -> pl.Series:
            # The first cell lies below the youngest age, and so is always empty.
            later = cells.select("group", AGE + 1, pl.col("duration") + service_gained, "cell")
            return attach(cells.select(_CELL), later, *_CELL)["cell"]

        return cls(cells.select(_CELL), cells["row"].set_sorted(), source(1), source(0))

    def aged(self, state: pl.DataFrame) -> pl.DataFrame:
        """`state` with everybody moved to the cell that they would be in a year on."""
        active, deferred = state[list(ACTIVE)], state[list(DEFERRED)]
        moved = [*active[self.active_source], *deferred[self.deferred_source]]
        return pl.DataFrame([self.row, self.keys["duration"], *moved])

    def first_of_age(self, age: int) -> int:
        """The cells from this one on are those of `age` and over."""
        return int(self.keys["age"].search_sorted(age))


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
    records = {
        "service": pl.col("service"),
        "credited_service": pl.col("service"),
        "basic_service": pl.col("basic_service"),
    } | {
        part.value: (pl.col(f"{part}_before_2003") * former_rate + pl.col(part) * rate) * factor
        for part, factor in basis_factors(law).items()
    }

    def totals(status: Status, **others: pl.Expr) -> pl.DataFrame:
        named = {f"{status}_{record}": mean * heads for record, mean in records.items()}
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
    return attach(attach(cells.keys, active, *_CELL), deferred, *_CELL)
