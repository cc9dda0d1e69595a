"""The projection of members from the base year to the last."""

from collections.abc import Iterator

import polars as pl

from pensiondb.model.basis import Accrual, Basis
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.employees.awards import claimants, old_age, risks
from pensiondb.model.employees.awards.amounts import with_amounts
from pensiondb.model.employees.awards.claim_ages import claim_shares
from pensiondb.model.employees.members.accrual import is_accruing, with_accrual
from pensiondb.model.employees.members.ages import KEYS, insured_by_age
from pensiondb.model.employees.members.cells import Cells, base_members, opening_state
from pensiondb.model.employees.members.checks import member_checks
from pensiondb.model.employees.members.entries import ENTRIES, entry_steps, with_entry_terms
from pensiondb.model.employees.members.exits import with_exits
from pensiondb.model.employees.members.pay import payroll, with_pay
from pensiondb.model.employees.members.recurrence import BOTH_HOURS, movement_steps, with_pay_shares
from pensiondb.model.employees.members.result import Members
from pensiondb.model.frames import sums_of_runs
from pensiondb.model.indexation import Indexation
from pensiondb.model.steps import Steps, as_written, side_by_side

_STOCKS = ("active", "deferred", "pay")
_SUMMED = (*_STOCKS, *risks.AT_RISK, *risks.ENTITLED)

_YEARS_ASSESSED_TOGETHER = 8
"""Enough to spread the fixed cost of a query, and few enough to keep their cells in the cache."""


def project_members(basis: Basis, coverage: Coverage, indexation: Indexation) -> Members:
    """Builds the frame by age for all years, runs the cells through it, and reads off awards."""
    ages, members = insured_by_age(basis, coverage), base_members(basis)
    cells = Cells.of(ages.filter(fiscal_year=basis.timeline.base_year), members, basis)
    state = opening_state(members, cells, basis)
    opening = _by_age(state.with_columns(**BOTH_HOURS), ("full_time", "part_time", *_STOCKS))

    ages = with_entry_terms(with_exits(ages, basis, opening), basis)
    ages = with_pay_shares(with_pay(ages, basis, coverage, indexation))
    ages = with_accrual(ages, basis, indexation)
    ages = with_amounts(ages, basis, indexation)
    shares = claim_shares(ages, basis)
    ages = claimants.with_claims(ages, shares, basis).rechunk()

    assess = old_age.Assessment(basis)
    totals, claiming, assessed = [opening[list(_STOCKS)]], [], []
    for by_age, old_cells in _recur(state, opening, cells, ages, basis):
        totals.append(by_age)
        claiming.append(old_cells)
        if len(claiming) == _YEARS_ASSESSED_TOGETHER or len(totals) * opening.height == ages.height:
            assessed.append(assess(pl.concat(claiming, rechunk=False), ages))
            claiming.clear()
    ages = ages.hstack(pl.concat(totals, how="diagonal", rechunk=True))
    projected = ages.slice(opening.height)

    awards = pl.concat(
        [
            old_age.old_age_awards(pl.concat(assessed), ages, shares, basis, coverage),
            risks.disability_awards(projected, basis),
        ],
        how="diagonal",
    ).with_columns(pl.col(pl.Float64).fill_null(0.0))
    checks = member_checks(ages, awards, basis)
    if basis.reforms.accrual is Accrual.CURRENT_PENSIONERS:
        awards = awards.filter(is_accruing(basis))
    return Members(
        awards=awards,
        deaths=risks.deaths(projected, basis),
        staying=projected.select(*KEYS, "staying").filter(projected["followed"]),
        payroll=payroll(ages, basis),
        checks=checks,
    )


def _recur(
    state: pl.DataFrame, totals: pl.DataFrame, cells: Cells, ages: pl.DataFrame, basis: Basis
) -> Iterator[tuple[pl.DataFrame, pl.DataFrame]]:
    """For each projected year, the totals for its rows of `ages`, and its cells of claim age."""
    claims = claimants.claim_columns(basis)
    enter = Steps(entry_steps(), wanted=ENTRIES)
    live = Steps(
        movement_steps(basis) + side_by_side(risks.risk_steps(basis), claimants.claim_steps(basis)),
        wanted={"row", *cells.active, *cells.deferred, *_SUMMED, *claims},
    )
    young = cells.first_of_age(basis.law.integer("employees.earliest_claim_age"))
    rates = ages[[name for name in ages.columns if name in {*enter.inputs, *live.inputs}]]

    for first_row in range(totals.height, ages.height, totals.height):
        deferred_before = totals["deferred"][cells.row_before].alias("deferred_before")
        by_age = rates.slice(first_row, totals.height).hstack([deferred_before])
        entries = enter(by_age)
        state = live(cells.aged(state), by_age.hstack(entries))
        totals = _by_age(state, _SUMMED)
        old = state.slice(young)
        yield totals.hstack(entries), old[claims].hstack([old["row"] + first_row])


def _by_age(state: pl.DataFrame, columns: tuple[str, ...]) -> pl.DataFrame:
    cells = state[["row", *columns]].lazy()
    return as_written(sums_of_runs(cells, "row", columns))[list(columns)]
