"""Retired pensioners who become working ones because coverage reaches their part-time jobs."""

from dataclasses import dataclass

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import Part, Pension
from pensiondb.model.employees.pensioners.claims import standard_claim
from pensiondb.model.employees.pensioners.cohorts import CLAIM, roll_forward
from pensiondb.model.employees.pensioners.grid import CELL, GROUP, Grid
from pensiondb.model.employees.pensioners.kinds import CAREERS
from pensiondb.model.employees.pensioners.levels import in_yen
from pensiondb.model.employees.pensioners.rates import ordinary_groups
from pensiondb.model.employees.pensioners.totals import HEADS, each, stacked
from pensiondb.model.frames import AGE, YEAR, quotient


@dataclass(frozen=True)
class Expansions:
    """What the expansions of coverage change, for each old-age pension."""

    entries: dict[Pension, pl.DataFrame]
    """The entries given, with the heads that move."""
    amounts: dict[Pension, list[pl.DataFrame]]
    """By `cell` and `CLAIM`: earnings-related yen that move, for as long as the job lasts."""


def back_to_work(
    grid: Grid, basis: Basis, coverage: Coverage, entries: dict[Pension, pl.DataFrame]
) -> Expansions:
    """Moves heads and their earnings-related pensions from retired to working.

    From 65 the heads only leave, since every member of that age is awarded afresh in any case.
    """
    law = basis.law
    standard = law.integer("employees.standard_claim_age")
    last_age = pl.lit(law.integer("employees.coverage_ends"))
    entries, amounts = dict(entries), {pension: list[pl.DataFrame]() for pension in entries}
    newly_covered = _newly_covered_pensioners(grid, basis, coverage)
    for expansion in newly_covered.sort("fiscal_year").partition_by("fiscal_year"):
        movers = _movers(grid, expansion, entries)
        for retired, working in CAREERS:
            heads = movers[retired].select("cell", *CLAIM, HEADS)
            entries[retired] = stacked([entries[retired], heads.with_columns(-HEADS)])
            entries[working] = stacked([entries[working], grid.filter(heads, standard > AGE)])
            moved = movers[retired].with_columns(standard_claim(law))
            at_work = roll_forward(grid, moved, pl.col("staying"), last_age).rows
            pensions = in_yen(grid, at_work).drop("heads")
            amounts[retired].append(pensions.with_columns(-each(Part.EARNINGS)))
            amounts[working].append(pensions)
    return Expansions(entries, amounts)


def _newly_covered_pensioners(grid: Grid, basis: Basis, coverage: Coverage) -> pl.DataFrame:
    """By `cell`: those newly covered past the pension age who have been members before.

    Their share is the share of re-entrants at the pension age.
    """
    covered = (
        coverage.newly_covered.filter(pl.col("since") == YEAR, grid.years.start < YEAR)
        .join(ordinary_groups(basis), on=["scheme", "sex"])
        .group_by("group", "fiscal_year", "age")
        .agg(HEADS.sum())
    )
    re_entry = by_group(basis, "employee_exit_rates").select("group", "re_entry", pension_age=AGE)
    last_age = basis.law.integer("employees.coverage_ends")
    return (
        grid.fetch(covered.with_columns(grid.cell()), ["pension_age"])
        .filter(AGE.is_between(pl.col("pension_age") + 1, last_age))
        .join(re_entry, on=["group", "pension_age"])
        .select("cell", "group", "fiscal_year", "age", returning=HEADS * pl.col("re_entry"))
    )


def _movers(
    grid: Grid, expansion: pl.DataFrame, entries: dict[Pension, pl.DataFrame]
) -> dict[Pension, pl.DataFrame]:
    """The same share of every retired pension of the cohort, but for those of long service."""
    cohort = GROUP * len(grid.years) * len(grid.ages) + YEAR - AGE
    affected = cohort.is_in(expansion.select(cohort).to_series().implode())
    eligible = ~pl.col("long_service") | (pl.col("flat_pension_age") <= AGE)
    retired = {}
    for pension, _ in CAREERS:
        own = grid.filter(entries[pension], affected).select(
            CELL, *CLAIM, HEADS, each(Part.EARNINGS)
        )
        stock = roll_forward(grid, own, 1 - pl.col("old_age_lapse")).rows
        retired[pension] = grid.filter(stock.join(expansion, on="cell", how="semi"), eligible)
    shares = (
        stacked(retired.values())
        .group_by("cell")
        .agg(HEADS.sum())
        .join(expansion, on="cell")
        .select("cell", share=quotient(pl.col("returning"), HEADS).clip(upper_bound=1))
    )
    return {
        pension: rows.join(shares, on="cell").select(
            CELL, *CLAIM, each("heads", Part.EARNINGS) * pl.col("share")
        )
        for pension, rows in retired.items()
    }
