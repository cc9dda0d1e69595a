"""Old-age and disability pensioners, and all those under the old law, year by year."""

from collections.abc import Mapping
from dataclasses import replace

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.kinds import Part, Pension
from pensiondb.model.employees.pensioners.cohorts import CLAIM, Stock, a_year_on, roll_forward
from pensiondb.model.employees.pensioners.grid import CELL, GROUP, Grid
from pensiondb.model.employees.pensioners.kinds import CAREERS, OLD_LAW, kind_of
from pensiondb.model.employees.pensioners.totals import HEADS, TOTALS, each, stacked, total
from pensiondb.model.frames import AGE, YEAR, quotient


def old_law_stocks(
    grid: Grid, basis: Basis, opening: Mapping[Pension, pl.DataFrame]
) -> dict[Pension, Stock]:
    """The pensions that nobody is awarded any more."""
    stocks = {p: roll_forward(grid, opening[p], _survival(p)) for p in OLD_LAW}
    widows = stocks[Pension.OLD_LAW_SURVIVOR]
    covered = replace(widows, rows=_covering_deemed_basic(grid, basis, widows.rows))
    return stocks | {Pension.OLD_LAW_SURVIVOR: covered}


def pensioner_stocks(
    grid: Grid, basis: Basis, entries: Mapping[Pension, pl.DataFrame]
) -> dict[Pension, Stock]:
    """The current law's pensions, but for the survivors', which arise from these."""
    disability = Pension.DISABILITY
    stocks = {disability: roll_forward(grid, entries[disability], _survival(disability))}
    for retired, working in CAREERS:
        stocks[working] = roll_forward(
            grid, entries[working], _stays_at_work(basis), pl.col("oldest_working_age")
        )
        retiring = _retiring(grid, stocks[working].rows)
        stocks[retired] = roll_forward(
            grid, stacked([entries[retired], retiring]), _survival(retired)
        )
    return stocks


def _survival(pension: Pension) -> pl.Expr:
    """TMQ(K, X, I) = 1 - Q(K, X)."""
    return 1 - pl.col(f"{kind_of(pension)}_lapse")


def _stays_at_work(basis: Basis) -> pl.Expr:
    """Nobody is carried into an age at which all working pensioners are awarded afresh."""
    law = basis.law
    afresh = AGE.is_between(
        law.integer("employees.standard_claim_age"), law.integer("employees.coverage_ends")
    )
    return pl.when(afresh).then(0.0).otherwise("staying")


def _retiring(grid: Grid, working: pl.DataFrame) -> pl.DataFrame:
    """Those too old to be followed as members keep their pension as it is when they retire."""
    unfollowed = grid.filter(working, grid.base_age > pl.col("oldest_base_age"))
    leavers = grid.filter(a_year_on(grid, unfollowed), pl.col("retiring") > 0)
    return grid.select(leavers, CELL, pl.col(CLAIM), each(*TOTALS) * pl.col("retiring"))


def _covering_deemed_basic(grid: Grid, basis: Basis, rows: pl.DataFrame) -> pl.DataFrame:
    """An old-law spouse's flat part rises, for good, to what counts as a basic pension in it."""
    with_child = pl.col("survivors_with_child")
    deemed = (
        total(Part.DEEMED_BASIC) * with_child
        + total(Part.DEEMED_TRANSFER_ADDITION) * (1 - with_child)
        - total(Part.FLAT)
    )
    is_spouse = basis.tables["employee_pensioner_method"]["youngest_spouse_age"].item() <= AGE
    needed = quotient(deemed, HEADS) * (is_spouse & (grid.years_passed > 0))
    least = needed.cum_max().over(GROUP, YEAR - AGE) * HEADS
    raised = pl.max_horizontal(total(Part.GRADE3_FLAT), least).alias(Part.GRADE3_FLAT)
    return grid.with_columns(rows, raised).select(each(*rows.columns, Part.GRADE3_FLAT))
