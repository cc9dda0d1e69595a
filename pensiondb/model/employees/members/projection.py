"""The projection of members from the base year to the last."""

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
from pensiondb.model.employees.members.entries import with_entry_terms
from pensiondb.model.employees.members.exits import with_exits
from pensiondb.model.employees.members.pay import payroll, with_pay
from pensiondb.model.employees.members.recurrence import BOTH_HOURS, with_pay_shares
from pensiondb.model.employees.members.result import Members
from pensiondb.model.employees.members.years import by_age, follow_cells
from pensiondb.model.indexation import Indexation

_STOCKS = ("active", "deferred", "pay")


def project_members(basis: Basis, coverage: Coverage, indexation: Indexation) -> Members:
    """Builds the frame by age for all years, runs the cells through it, and reads off awards."""
    ages, members = insured_by_age(basis, coverage), base_members(basis)
    cells = Cells.of(ages.filter(fiscal_year=basis.timeline.base_year), members, basis)
    state = opening_state(members, cells, basis)
    opening = by_age(state.with_columns(**BOTH_HOURS), ("full_time", "part_time", *_STOCKS))

    ages = with_entry_terms(with_exits(ages, basis, opening), basis)
    ages = with_pay_shares(with_pay(ages, basis, coverage, indexation))
    ages = with_accrual(ages, basis, indexation)
    ages = with_amounts(ages, basis, indexation)
    shares = claim_shares(ages, basis)
    ages = claimants.with_claims(ages, shares, basis).rechunk()

    totals, assessed = follow_cells(state, cells, ages, basis)
    ages = ages.hstack(pl.concat([opening[list(_STOCKS)], totals], how="diagonal", rechunk=True))
    projected = ages.slice(opening.height)

    awards = pl.concat(
        [
            old_age.old_age_awards(assessed, ages, shares, basis, coverage),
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
