"""The projection of pensioners, from the base year's and the members' awards to what is paid."""

from dataclasses import dataclass
from typing import Self

import polars as pl
import polars.selectors as cs

from pensiondb.model.basis import Basis
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.employees.kinds import Pension
from pensiondb.model.employees.members.result import Members
from pensiondb.model.employees.pensioners.benefits import Paid, by_recipient, paid
from pensiondb.model.employees.pensioners.careers import CareerCorrections
from pensiondb.model.employees.pensioners.claims import Claims
from pensiondb.model.employees.pensioners.cohorts import Stock
from pensiondb.model.employees.pensioners.entitlements import entitlements
from pensiondb.model.employees.pensioners.grid import Grid
from pensiondb.model.employees.pensioners.kinds import OLD_AGE
from pensiondb.model.employees.pensioners.lapse import with_working_rates
from pensiondb.model.employees.pensioners.levels import (
    in_yen,
    unindexed_awards,
    without_long_service_floor,
)
from pensiondb.model.employees.pensioners.opening import opening_pensioners
from pensiondb.model.employees.pensioners.part_timers import back_to_work
from pensiondb.model.employees.pensioners.payment_ratios import PaymentRatios
from pensiondb.model.employees.pensioners.rates import pensioner_rates
from pensiondb.model.employees.pensioners.stocks import old_law_stocks, pensioner_stocks
from pensiondb.model.employees.pensioners.survivors import survivor_pensioners
from pensiondb.model.employees.pensioners.totals import stacked, without_empty_parts
from pensiondb.model.indexation import Indexation
from pensiondb.model.results import Check


@dataclass(frozen=True)
class Pensioners:
    """The two frames of `EmployeesFlows` that have these names, and their identities."""

    own_benefits: pl.DataFrame
    basic_benefits: pl.DataFrame
    checks: tuple[Check, ...]


@dataclass(frozen=True)
class Outset:
    """All that does not depend on the members, and so can be worked out beside them."""

    ratios: PaymentRatios
    claims: Claims
    opening: dict[Pension, pl.DataFrame]
    old_law: dict[Pension, Stock]
    paid_under_old_law: list[Paid]

    @classmethod
    def of(cls, basis: Basis, indexation: Indexation) -> Self:
        ratios = PaymentRatios(pensioner_rates(basis, indexation), basis)
        grid, claims = ratios.grid, Claims(basis)
        opening = opening_pensioners(grid, basis, indexation, claims)
        old_law = old_law_stocks(grid, basis, opening)
        flows: list[Paid] = []
        for pension, stock in old_law.items():
            if not stock.rows.is_empty():
                due = entitlements(grid, basis, pension, in_yen(grid, stock.rows))
                flows += paid(basis, ratios, pension, due)
        return cls(ratios, claims, opening, old_law, flows)


def project_pensioners(
    basis: Basis, coverage: Coverage, outset: Outset, members: Members
) -> Pensioners:
    grid = with_working_rates(outset.ratios.grid, basis, coverage, members.staying)
    claims, entries = outset.claims, dict(outset.opening)

    awards = _awards_by_pension(grid, members)
    for pension, rows in awards.items():
        entries[pension] = stacked([entries[pension], unindexed_awards(grid, rows)])
    entries |= {pension: claims.applied(grid, entries[pension]) for pension in OLD_AGE}
    expansions = back_to_work(grid, basis, coverage, {p: entries.pop(p) for p in OLD_AGE})

    stocks = pensioner_stocks(grid, basis, entries | expansions.entries)
    stocks[Pension.SURVIVOR] = survivor_pensioners(
        grid, basis, entries[Pension.SURVIVOR], members.deaths, stocks | outset.old_law
    )
    unexplained = max(stock.unexplained_heads for stock in (stocks | outset.old_law).values())
    pensions = {pension: in_yen(grid, stocks.pop(pension).rows) for pension in list(stocks)}
    pensions[Pension.FULL_CAREER_RETIRED] = without_long_service_floor(
        grid, pensions[Pension.FULL_CAREER_RETIRED], claims.standard
    )

    corrections = CareerCorrections(grid, basis).of(awards, pensions)
    for pension in OLD_AGE:
        corrected = [pensions[pension], corrections.moved[pension], *expansions.amounts[pension]]
        pensions[pension] = claims.in_payment(grid, stacked(corrected))

    flows = list(outset.paid_under_old_law)
    for pension in list(pensions):
        due = entitlements(grid, basis, pension, pensions.pop(pension))
        if pension in corrections.held_back:
            due = stacked([due, corrections.held_back[pension]])
        flows += paid(basis, outset.ratios, pension, due)
    own, basic = by_recipient(grid, basis, flows)
    conserved = Check("employees' pensioners are those entered less those lapsed", unexplained)
    return Pensioners(own, basic, (conserved, _finite(own, basic), _not_negative(own, basic)))


def _awards_by_pension(grid: Grid, members: Members) -> dict[Pension, pl.DataFrame]:
    awards = grid.locate(members.awards).cast({"claim_age": pl.Int32, "pension": pl.Enum(Pension)})
    return {
        pension: without_empty_parts(awards.filter(pension=pension.value).drop("pension"))
        for pension in (*OLD_AGE, Pension.DISABILITY)
    }


def _finite(*frames: pl.DataFrame) -> Check:
    unsound = pl.any_horizontal(~cs.float().is_finite().fill_null(False)).mean().fill_null(0.0)
    return Check("employees' pensions are finite", max(f.select(unsound).item() for f in frames))


def _not_negative(own: pl.DataFrame, basic: pl.DataFrame) -> Check:
    """A scheme's own flat part is left out: it is net of what counts as a basic pension."""
    columns = [own["pensioners"], own["earnings_related"], basic["pension"]]
    shares = (float((-c).clip(0).sum()) / max(float(c.abs().sum()), 1.0) for c in columns)
    return Check("employees' pensioners and pensions are not negative", max(shares), 1e-6)
