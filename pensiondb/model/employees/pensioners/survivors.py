"""Survivors' pensions (遺族厚生年金), from the deaths of members and of pensioners."""

from collections.abc import Iterator, Mapping

import polars as pl

from pensiondb.model.basis import Accrual, Basis
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import EARNINGS, Part, Pension
from pensiondb.model.employees.pensioners.claims import standard_claim
from pensiondb.model.employees.pensioners.cohorts import Stock, a_year_on, roll_forward
from pensiondb.model.employees.pensioners.grid import CELL, GROUP, Grid
from pensiondb.model.employees.pensioners.kinds import CAREERS, DISABILITY, ON_RETIRING
from pensiondb.model.employees.pensioners.levels import unindexed_awards
from pensiondb.model.employees.pensioners.totals import (
    HEADS,
    SERVICE,
    each,
    stacked,
    summed,
    total,
    without_empty_parts,
)
from pensiondb.model.frames import AGE, YEAR, quotient

_ENTITLED = ("with_basic", "with_widow_addition")
"""The deaths that also leave a basic pension, and those that leave a widow her additions."""

_LEFT = each("heads", *_ENTITLED, *SERVICE, *EARNINGS)

_SURVIVOR_AGES = ("surviving_spouse_age", "surviving_child_age")
_LEAVES = ("leaves_spouse", "leaves_child")
_DISABLED_LEAVES = ("disabled_leaves_spouse", "disabled_leaves_child")


def survivor_pensioners(
    grid: Grid,
    basis: Basis,
    opening: pl.DataFrame,
    member_deaths: pl.DataFrame,
    pensioners: Mapping[Pension, Stock],
) -> Stock:
    """Survivors under the current law, free of indexation, by their own age and the member's group.

    Free of indexation, a survivor's pension is a plain share of the deceased's: the difference in
    level between the two ages (TMRV) comes back when it is put in yen.
    """
    members = grid.locate(member_deaths).select(
        CELL, _LEFT, with_basic="active_heads", with_widow_addition="heads"
    )
    disabled = [_disabled_deaths(grid, basis, p, pensioners[p].rows) for p in DISABILITY]
    of_pensioners = [
        _survivors_of(grid, summed(_old_age_deaths(grid, pensioners)), _LEAVES),
        _survivors_of(grid, summed(disabled), _DISABLED_LEAVES),
    ]
    if basis.reforms.accrual is not Accrual.ALL:
        of_pensioners = [grid.filter(rows, basis.accrual_ends >= YEAR) for rows in of_pensioners]
    of_members = unindexed_awards(grid, _survivors_of(grid, members, _LEAVES))
    awards = _awards(grid, basis, summed([of_members, *of_pensioners]))
    uplifts = _uplifts_at_65(basis)
    entries = grid.with_columns(stacked([opening, awards]), *(each(*p) / u for p, u in uplifts))
    stock = roll_forward(grid, entries, 1 - pl.col("survivor_lapse"))
    rows = grid.revised(stock.rows, *(each(*parts) * uplift for parts, uplift in uplifts))
    return Stock(rows, stock.unexplained_heads)


def _old_age_deaths(grid: Grid, pensioners: Mapping[Pension, Stock]) -> Iterator[pl.DataFrame]:
    """Last year's old-age pensioners times this year's mortality.

    A full career leaves the basic pension and the additions. A short one leaves them to as many
    as drew its supplement for a spouse, if retired.
    """
    supplemented = (
        total(Part.SPOUSE_SUPPLEMENT) * pl.col("wage_level") / pl.col("spouse_supplement_amount")
    )
    entitled = {
        Pension.FULL_CAREER_RETIRED: HEADS,
        Pension.FULL_CAREER_WORKING: HEADS,
        Pension.OLD_LAW_FULL_CAREER_RETIRED: HEADS,
        Pension.SHORT_CAREER_RETIRED: supplemented,
    }
    mortality = dict.fromkeys(ON_RETIRING.values(), "old_age_lapse")
    mortality |= {working: "dying" for _, working in CAREERS}
    for pension, rate in mortality.items():
        rows = pensioners[pension].rows.select(CELL, _LEFT, each(Part.SPOUSE_SUPPLEMENT))
        if rate == "dying":
            rows = grid.filter(rows, grid.base_age > pl.col("oldest_base_age"))
        rows = grid.select(rows, CELL, _LEFT, with_basic=entitled.get(pension, pl.lit(0.0)))
        deaths = grid.select(a_year_on(grid, rows), CELL, _LEFT * pl.col(rate))
        yield deaths.with_columns(with_widow_addition="with_basic")


def _disabled_deaths(
    grid: Grid, basis: Basis, pension: Pension, rows: pl.DataFrame
) -> pl.DataFrame:
    """Deaths in grades 1 and 2, with earnings freed of grade 1's multiplier."""
    law, old_law = basis.law, pension is Pension.OLD_LAW_DISABILITY
    share, grade = pl.col("old_law_share" if old_law else "share"), pl.col("grade")
    multipliers = pl.Series(law.value("employees.disability_multipliers"))
    severe = (
        by_group(basis, "employee_disability_grades")
        .filter(grade < len(multipliers))
        .group_by("group")
        .agg(share=share.sum(), weight=(share * pl.lit(multipliers).gather(grade - 1)).sum())
        .sort("group")
        .select("share", per_grade_2=quotient(pl.col("share"), pl.col("weight")))
    )
    restated = law.number("employees.survivors.old_law_disability") if old_law else 1.0
    lapse = pl.col("disability_lapse")
    deaths = grid.select(
        a_year_on(grid, rows.select(CELL, _LEFT)),
        CELL,
        each("heads", *SERVICE) * (lapse * pl.lit(severe["share"]).gather(GROUP)),
        each(*EARNINGS) * (lapse * pl.lit(severe["per_grade_2"] * restated).gather(GROUP)),
    )
    return deaths.with_columns(with_widow_addition="heads")


def _survivors_of(grid: Grid, deaths: pl.DataFrame, leaves: tuple[str, str]) -> pl.DataFrame:
    """Deaths times RS, the survivors for each, shared between the two ages around their mean YX."""
    survivors = []
    for rate, mean_age in zip(leaves, _SURVIVOR_AGES, strict=True):
        leaving = grid.filter(deaths, pl.col(rate) > 0)
        younger, beyond = pl.col(mean_age).floor(), pl.col(mean_age) % 1
        for age, weight in ((younger, 1 - beyond), (younger + 1, beyond)):
            cell = CELL - AGE + age.clip(upper_bound=grid.ages[-1]).cast(pl.Int32)
            survivors.append(grid.select(leaving, cell, _LEFT * (pl.col(rate) * weight)))
    return pl.concat(survivors)


def _awards(grid: Grid, basis: Basis, survivors: pl.DataFrame) -> pl.DataFrame:
    """Three quarters of the deceased's earnings-related pension, and the fixed amounts in full."""
    law = basis.law
    is_late = law.integer("employees.standard_claim_age") <= AGE
    uplift = pl.when(is_late).then("late_award_uplift").otherwise(1.0)
    is_spouse = basis.tables["employee_pensioner_method"]["youngest_spouse_age"].item() <= AGE
    widows = pl.col("with_widow_addition") * (pl.col("widows") & is_spouse)
    fixed = {
        Part.BASIC: pl.col("with_basic") * pl.col("full_pension_amount"),
        Part.BASIC_CHILD_SUPPLEMENT: pl.col("with_basic") * pl.col("child_supplement_amount"),
        Part.WIDOW_ADDITION: widows * pl.col("widow_addition_amount"),
        Part.TRANSITIONAL_WIDOW_ADDITION: widows * pl.col("transitional_widow_addition_amount"),
    }
    awards = grid.select(
        grid.filter(survivors, grid.ages[-1] > AGE),
        CELL,
        each("heads", *SERVICE),
        each(*EARNINGS) * (law.number("employees.survivors.share") * uplift),
        *((amount / pl.col("wage_level")).alias(part) for part, amount in fixed.items()),
    )
    return without_empty_parts(awards).with_columns(standard_claim(law))


def _uplifts_at_65(basis: Basis) -> list[tuple[tuple[Part, ...], pl.Expr]]:
    """A pension rises at 65, when it is set against the survivor's own (併給調整).

    Entries from that age are divided by the rise and the stock from that age multiplied by it, so
    that only those who pass the age as pensioners gain.
    """
    reached = pl.when(basis.law.integer("employees.standard_claim_age") <= AGE)
    return [
        (EARNINGS[:1], reached.then("uplift_at_65").otherwise(1.0)),
        (EARNINGS[1:], reached.then("guarantee_uplift_at_65").otherwise(1.0)),
    ]
