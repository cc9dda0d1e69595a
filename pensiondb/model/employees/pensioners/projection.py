"""The projection of pensioners, from the base year's and the members' awards to what is paid."""

from dataclasses import dataclass

import polars as pl
import polars.selectors as cs

from pensiondb.model.basis import Basis
from pensiondb.model.coverage import Coverage
from pensiondb.model.employees.kinds import Pension
from pensiondb.model.employees.members.result import Members
from pensiondb.model.employees.pensioners.benefits import by_recipient, paid
from pensiondb.model.employees.pensioners.careers import CareerCorrections
from pensiondb.model.employees.pensioners.claims import Claims
from pensiondb.model.employees.pensioners.entitlements import entitlements
from pensiondb.model.employees.pensioners.grid import Grid
from pensiondb.model.employees.pensioners.kinds import OLD_AGE
from pensiondb.model.employees.pensioners.levels import (
    in_yen,
    unindexed_awards,
    without_long_service_floor,
)
from pensiondb.model.employees.pensioners.opening import opening_pensioners
from pensiondb.model.employees.pensioners.part_timers import back_to_work
from pensiondb.model.employees.pensioners.payment_ratios import PaymentRatios
from pensiondb.model.employees.pensioners.rates import pensioner_rates
from pensiondb.model.employees.pensioners.stocks import pensioner_stocks
from pensiondb.model.employees.pensioners.survivors import survivor_pensioners
from pensiondb.model.employees.pensioners.totals import stacked, without_empty_parts
from pensiondb.model.indexation import Indexation
from pensiondb.model.kinds import Kind
from pensiondb.model.results import Check


@dataclass(frozen=True)
class Pensioners:
    """The two frames of `EmployeesFlows` that have these names, and their identities."""

    own_benefits: pl.DataFrame
    basic_benefits: pl.DataFrame
    checks: tuple[Check, ...]


def project_pensioners(
    basis: Basis, coverage: Coverage, indexation: Indexation, members: Members
) -> Pensioners:
    ratios = PaymentRatios(pensioner_rates(basis, coverage, indexation, members.staying), basis)
    grid, claims = ratios.grid, Claims(basis)

    awards = _awards_by_pension(grid, members)
    entries = opening_pensioners(grid, basis, indexation, claims)
    for pension, rows in awards.items():
        entries[pension] = stacked([entries[pension], unindexed_awards(grid, rows)])
    old_age = {pension: claims.applied(grid, entries[pension]) for pension in OLD_AGE}
    expansions = back_to_work(grid, basis, coverage, old_age)

    stocks = pensioner_stocks(grid, basis, entries | expansions.entries)
    stocks[Pension.SURVIVOR] = survivor_pensioners(
        grid, basis, entries[Pension.SURVIVOR], members.deaths, stocks
    )
    unexplained = max(stock.unexplained_heads for stock in stocks.values())
    pensions = {pension: in_yen(grid, stocks.pop(pension).rows) for pension in Pension}
    pensions[Pension.FULL_CAREER_RETIRED] = without_long_service_floor(
        grid, pensions[Pension.FULL_CAREER_RETIRED], claims.standard
    )

    corrections = CareerCorrections(grid, basis).of(awards, pensions)
    for pension in OLD_AGE:
        corrected = [pensions[pension], corrections.moved[pension], *expansions.amounts[pension]]
        pensions[pension] = claims.in_payment(grid, stacked(corrected))

    flows: dict[Kind, list[pl.DataFrame]] = {kind: [] for kind in Kind}
    for pension, rows in pensions.items():
        due = entitlements(grid, basis, pension, rows)
        if pension in corrections.held_back:
            due = stacked([due, corrections.held_back[pension]])
        for kind, amounts in paid(basis, ratios, pension, due):
            flows[kind].append(amounts)
    own, basic = by_recipient(grid, basis, flows)
    conserved = Check("employees' pensioners are those entered less those lapsed", unexplained)
    return Pensioners(own, basic, (conserved, _finite(own, basic), _not_negative(own, basic)))


def _awards_by_pension(grid: Grid, members: Members) -> dict[Pension, pl.DataFrame]:
    awards = grid.locate(members.awards).with_columns(pl.col("claim_age").cast(pl.Int32))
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
