"""The recurrence, year after year, and what is read off its cells."""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import islice

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.awards import claimants, risks
from pensiondb.model.employees.awards.old_age import Assessment
from pensiondb.model.employees.members.cells import Cells
from pensiondb.model.employees.members.entries import ENTRIES, entry_steps
from pensiondb.model.employees.members.recurrence import movement_steps
from pensiondb.model.frames import sums_of_runs
from pensiondb.model.steps import Steps, as_written

_SUMMED = ("active", "pay", *risks.AT_RISK, *risks.ENTITLED)

_YEARS_READ_TOGETHER = 5
"""Enough to spread the fixed cost of a query, and few enough to keep their cells in the cache."""

_Year = tuple[pl.DataFrame, pl.DataFrame]
"""A year's entries and deferred members by age, and its cells before their claims are taken out."""


def follow_cells(
    opening: pl.DataFrame, cells: Cells, ages: pl.DataFrame, basis: Basis
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The totals for the rows of `ages` after the base year, and their `Assessment`.

    No later year needs either, so they are worked out on a second thread as the recurrence goes on.
    """
    assess = Assessment(basis)
    read = Steps(
        [*risks.risk_steps(basis), *claimants.working_steps(basis)],
        wanted={"row", *_SUMMED, *claimants.claim_columns(basis)},
    )

    def read_off(years: list[_Year]) -> tuple[pl.DataFrame, pl.DataFrame]:
        flows, states = (pl.concat(frames, rechunk=True) for frames in zip(*years, strict=True))
        states = read(states, ages)
        return flows.hstack(by_age(states, _SUMMED)), assess(states, ages)

    years = _recur(
        opening, cells, ages, basis, kept=[n for n in read.inputs if n not in {*ages.columns}]
    )
    batches = iter(lambda: list(islice(years, _YEARS_READ_TOGETHER)), [])
    with ThreadPoolExecutor(max_workers=1) as reader:
        totals, assessed = zip(*reader.map(read_off, batches), strict=True)
    return pl.concat(totals), pl.concat(assessed, rechunk=True)


def by_age(state: pl.DataFrame, columns: Sequence[str]) -> pl.DataFrame:
    """The sums of `columns` over the cells of each row."""
    cells = state[["row", *columns]].lazy()
    return as_written(sums_of_runs(cells, "row", columns))[list(columns)]


def _recur(
    state: pl.DataFrame, cells: Cells, ages: pl.DataFrame, basis: Basis, kept: list[str]
) -> Iterator[_Year]:
    """The projected years. Their cells have the columns `kept`, and their `row` of `ages`."""
    enter = Steps(entry_steps(), wanted=ENTRIES)
    live = Steps(
        [*movement_steps(basis), *claimants.retirement_steps(basis)],
        wanted={"row", "unclaimed", *cells.active, *cells.deferred, *kept},
    )
    rates = ages[[name for name in ages.columns if name in {*enter.inputs, *live.inputs}]]
    deferred = by_age(state, ["deferred"])

    for first_row in range(deferred.height, ages.height, deferred.height):
        deferred_before = deferred["deferred"][cells.row_before].alias("deferred_before")
        year = rates.slice(first_row, deferred.height).hstack([deferred_before])
        entries = enter(year)
        lived = live(cells.aged(state), year.hstack(entries))
        waiting = [lived[column] * lived["unclaimed"] for column in cells.deferred]
        state = lived[["row", *cells.active]].hstack(waiting)
        deferred = by_age(state, ["deferred"])
        yield entries.hstack(deferred), lived[kept].hstack([lived["row"] + first_row])
