"""The projection of members from the base year to the last."""

import polars as pl

from pensiondb.model.basis import Accrual, Basis
from pensiondb.model.coverage import Coverage
from pensiondb.model.employees.awards import old_age, risks
from pensiondb.model.employees.awards.amounts import with_amounts
from pensiondb.model.employees.awards.claim_ages import claim_shares
from pensiondb.model.employees.members.accrual import is_accruing, with_accrual
from pensiondb.model.employees.members.ages import KEYS, attach, insured_by_age
from pensiondb.model.employees.members.cells import (
    ACTIVE,
    DEFERRED,
    Cells,
    base_members,
    opening_state,
)
from pensiondb.model.employees.members.checks import member_checks
from pensiondb.model.employees.members.entries import ENTRIES, entry_steps
from pensiondb.model.employees.members.exits import with_exits
from pensiondb.model.employees.members.pay import payroll, with_pay
from pensiondb.model.employees.members.recurrence import movement_steps
from pensiondb.model.employees.members.result import Members
from pensiondb.model.employees.members.steps import Steps
from pensiondb.model.indexation import Indexation

_STOCKS = ("active", "deferred", "pay")


def project_members(basis: Basis, coverage: Coverage, indexation: Indexation) -> Members:
    """Builds the frame by age for all years, runs the cells through it, and reads off awards."""
    base_year = basis.timeline.base_year
    ages = insured_by_age(basis, coverage)
    members = base_members(basis)
    cells = Cells.of(ages.filter(fiscal_year=base_year), members)
    state = opening_state(members, cells, basis)
    opening = _opening_totals(state, base_year)

    ages = with_exits(ages, basis, opening)
    ages = with_pay(ages, basis, coverage, indexation)
    ages = with_accrual(ages, basis, indexation)
    ages = with_amounts(ages, basis, indexation)
    shares = claim_shares(ages, basis)
    ages = old_age.with_claims(ages, shares, basis).rechunk()

    base = ages.filter(fiscal_year=base_year)
    projected = ages.slice(base.height)
    totals, assessed = _recur(state, cells, projected, basis)
    projected = projected.hstack(totals)
    base = attach(base, opening.select(*KEYS, *_STOCKS), *KEYS)
    ages = pl.concat([base, projected], how="diagonal", rechunk=False)

    awards = _awards(projected, assessed, shares, basis, coverage)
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


def _awards(
    ages: pl.DataFrame,
    assessed: pl.DataFrame,
    shares: pl.DataFrame,
    basis: Basis,
    coverage: Coverage,
) -> pl.DataFrame:
    """Old-age and disability awards in one frame, where each has zero for the other's parts."""
    assessed = assessed.hstack(ages[list(old_age.TERMS)][assessed["row"]])
    awards = [
        old_age.old_age_awards(assessed, shares, basis, coverage.newly_covered),
        risks.disability_awards(ages, basis),
    ]
    return pl.concat(awards, how="diagonal").with_columns(pl.col(pl.Float64).fill_null(0.0))


def _opening_totals(state: pl.DataFrame, base_year: int) -> pl.DataFrame:
    totals = state.group_by("group", "age").agg(
        pl.col("full_time", "part_time", "deferred").sum(),
        active=(pl.col("full_time") + pl.col("part_time")).sum(),
        pay=(pl.col("full_time_pay") + pl.col("part_time_pay")).sum(),
    )
    return totals.with_columns(fiscal_year=pl.lit(base_year, pl.Int32))


def _recur(
    state: pl.DataFrame, cells: Cells, ages: pl.DataFrame, basis: Basis
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Each year's totals for the rows of `ages`, and its old-age awards by their `row` in it."""
    summed = (*_STOCKS, *risks.AT_RISK, *risks.ENTITLED)
    enter = Steps(entry_steps(basis), wanted=ENTRIES)
    live = Steps(
        [*movement_steps(), *risks.risk_steps(basis)],
        wanted=("row", "leavers", *ACTIVE, *DEFERRED, *summed),
    )
    assess = old_age.Assessment(basis.law)
    young = cells.first_of_age(basis.law.integer("employees.earliest_claim_age"))
    too_young_to_claim = pl.ones(young, eager=True)
    deferred_before, sums = pl.col("deferred").sum().alias("deferred_before"), pl.col(summed).sum()

    totals, assessed = [], []
    rows_in_year = ages.height // len(basis.timeline.projected_years)
    for first_row in range(0, ages.height, rows_in_year):
        state = cells.aged(state)
        by_age = ages.slice(first_row, rows_in_year).hstack(_by_age(state, deferred_before))
        entries = enter(by_age)
        state = live(state, by_age.hstack(entries))
        awards, unclaimed = assess(state.slice(young), by_age)
        waiting = pl.concat([too_young_to_claim, unclaimed], rechunk=True)
        state = state.with_columns(state[column] * waiting for column in DEFERRED)
        assessed.append(awards.with_columns(awards["row"] + first_row))
        totals.append(_by_age(state, sums).hstack(entries))
    return pl.concat(totals, rechunk=True), pl.concat(assessed, rechunk=True)


def _by_age(state: pl.DataFrame, sums: pl.Expr) -> pl.DataFrame:
    return state.group_by("row", maintain_order=True).agg(sums).drop("row")
