"""The base year's pensioners, put on the footing of new awards and calibrated."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import EARNINGS, GRADE3_EARNINGS, Part, Pension
from pensiondb.model.employees.pensioners import dependants
from pensiondb.model.employees.pensioners.claims import Claims
from pensiondb.model.employees.pensioners.grid import Grid
from pensiondb.model.employees.pensioners.kinds import OLD_AGE, kind_of
from pensiondb.model.employees.pensioners.levels import unindexed_pensions
from pensiondb.model.employees.pensioners.rates import Calibration, calibration
from pensiondb.model.employees.pensioners.totals import (
    DEEMED_SUPPLEMENTS,
    FLAT_PARTS,
    SUPPLEMENTS,
    each,
    without_empty_parts,
)
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR
from pensiondb.model.indexation import Indexation
from pensiondb.model.kinds import Kind

_NEGLIGIBLE_SHARE = 1e-6
"""A smaller share of dependants is no guide to the amount per dependant."""


def opening_pensioners(
    grid: Grid, basis: Basis, indexation: Indexation, claims: Claims
) -> dict[Pension, pl.DataFrame]:
    """For each pension, by `cell` and `CLAIM`: the base year's totals, free of indexation."""
    table = by_group(basis, "employee_pensioners").with_columns(
        AGE.clip(upper_bound=grid.ages[-1] - 1),
        fiscal_year=pl.lit(grid.years.start, pl.Int32),
        long_service=False,
    )
    table = grid.locate(_with_grade3_bases(table, basis, indexation))
    opening, factors = {}, calibration(basis)
    for pension in Pension:
        rows = without_empty_parts(table.filter(pension=pension.value).drop("pension"))
        if pension in OLD_AGE:
            rows = grid.revised(rows, *claims.removed())
        for rules in (_in_full(pension, basis), _calibrated(factors[pension])):
            rows = grid.revised(rows, *rules)
        opening[pension] = unindexed_pensions(grid, rows)
    return opening


def _with_grade3_bases(table: pl.DataFrame, basis: Basis, indexation: Indexation) -> pl.DataFrame:
    """Grade 3 comes on the prior basis alone. The other two follow from the cohort's revaluation.

    Also drops any service before 1961 of those who were too young to have had any.
    """
    law, base_year = basis.law, basis.timeline.base_year
    revaluation = law.schedule("employees.revaluation_over_prior_amount")
    levels = indexation.by_age.filter(base_year == YEAR).select(
        "age", missed_wage_growth=pl.col("earnings_level") / pl.col("cohort_adjustment")
    )
    gap = law.schedule("indexation.revaluation.opening_wage_gap")
    age_at_first_revision = law.integer("indexation.first_revision") - 1 - BIRTH_YEAR
    wage_indexed = (
        pl.col(Part.GRADE3_EARNINGS_PRIOR)
        * law.number("employees.accrual_cut_of_2000")
        * indexation.yearly["wage_lead"][0]
    )
    since_first_revision = pl.col("missed_wage_growth") * gap.of(age_at_first_revision)
    is_survivor = pl.col("pension").is_in([p for p in Pension if kind_of(p) is Kind.SURVIVOR])
    old_enough = law.integer("employees.last_cohort_insured_before_1961") >= BIRTH_YEAR
    return (
        table.join(levels, on="age")
        .with_columns(
            pl.col("service_before_1961") * (old_enough | is_survivor),
            (wage_indexed * revaluation.of(BIRTH_YEAR) * since_first_revision).alias(
                Part.GRADE3_EARNINGS
            ),
            (wage_indexed * revaluation.at(base_year) * law.number("indexation.floor")).alias(
                Part.GRADE3_EARNINGS_FLOOR
            ),
        )
        .drop("missed_wage_growth")
    )


def _in_full(pension: Pension, basis: Basis) -> list[pl.Expr]:
    """Amounts that were counted only where due, as if everyone had them; and the reverse."""
    awarded = pl.col("amounts_as_awarded")

    def undone(share: pl.Expr) -> pl.Expr:
        return pl.when(awarded & (share >= _NEGLIGIBLE_SHARE)).then(share).otherwise(1.0)

    as_given = SUPPLEMENTS if pension in OLD_AGE else ()
    rules = [
        each(*(part for part in parts if part not in as_given)) / undone(share)
        for parts, share in (
            (dependants.SPOUSE_PARTS, dependants.spouses(pension)),
            (dependants.CHILD_PARTS, dependants.children(pension)),
        )
    ]
    is_spouse = basis.tables["employee_pensioner_method"]["youngest_spouse_age"].item() <= AGE
    with_child = pl.when(is_spouse).then("survivors_with_child")
    if pension in (Pension.SURVIVOR, Pension.OLD_LAW_SURVIVOR):
        rules.append(each(Part.BASIC, Part.DEEMED_BASIC) / undone(with_child))
        rules.append(each(Part.DEEMED_TRANSFER_ADDITION) / undone(1 - with_child))
    elif pension is Pension.OLD_LAW_SHORT_CAREER_SURVIVOR:
        rules.append(each(Part.DEEMED_BASIC) * pl.when(~awarded).then(with_child).fill_null(1.0))
    elif pension is Pension.DISABILITY:
        spread = pl.when(awarded).then(1.0).otherwise("minimum_pension_factor")
        rules.append(each(Part.MINIMUM) * spread)
    return rules


def _calibrated(factor: Calibration) -> list[pl.Expr]:
    deemed = (Part.DEEMED_OLD_AGE_BASIC, Part.DEEMED_BASIC, Part.DEEMED_TRANSFER_ADDITION)
    factors = {
        "base_pension": (*EARNINGS, *GRADE3_EARNINGS, *FLAT_PARTS),
        "base_supplement": SUPPLEMENTS,
        "base_deemed": (*deemed, *DEEMED_SUPPLEMENTS),
        "base_top_up": (Part.DEEMED_TOP_UP,),
    }
    return [each(*parts) * factor[name] for name, parts in factors.items()]
