"""Category 1 (第1号被保険者): voluntary members, and everyone whom nothing else insures."""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.coverage.cells import (
    CELL,
    IS_MARRIED,
    IS_UNMARRIED,
    YEARS_ON,
    anchored,
    at_anchor,
    of_sex,
    totals,
)
from pensiondb.model.frames import AGE, YEAR, attach, quotient

_POPULATION = pl.col("population")


def usual_age_limit(law: Law) -> int:
    """The age at which categories 1 and 3 end under today's law."""
    return law.integer("employees.basic_period_starts") + law.integer("employees.basic_period")


def is_compulsory(law: Law, basic_years: int) -> pl.Expr:
    """Whether everyone of the row's age must be insured in the row's year.

    A longer basic period is phased in by year of birth.
    """
    starts = law.integer("employees.basic_period_starts")
    period = law.schedule("employees.longer_basic_period").of(YEAR - AGE)
    return AGE.is_between(starts, starts + period.clip(upper_bound=basic_years), closed="left")


def with_outsiders(people: pl.DataFrame, spouses: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`people` with `voluntary` members, dependent `spouses` and those `unrecorded` anywhere."""
    limit = usual_age_limit(basis.law)
    frame = attach(people, totals(spouses, CELL, spouses=pl.col("spouses")), *CELL)
    frame = attach(frame, at_anchor(basis, "category1_counts"), "sex", "age")
    frame = attach(frame, basis.tables["category1_married"], "age").with_columns(
        pl.col("spouses") * ~IS_UNMARRIED,
        eligible=_POPULATION - pl.col("members") * (limit <= AGE),
        sex_population=of_sex("population"),
    )
    return (
        _with_unrecorded(frame, basis)
        .with_columns(eligible=of_sex("eligible"), of_women=quotient(_POPULATION, "sex_population"))
        .with_columns(voluntary=voluntary_members())
        .with_columns(married=married_voluntary_members())
        .with_columns(voluntary=_by_marriage(pl.col("voluntary"), married=of_sex("married")))
    )


def voluntary_members() -> pl.Expr:
    """任意加入被保険者 of a sex keep their ratio to those who could join.

    That is the population, less the employees' members from the age at which category 1 ends.
    """
    return pl.col("voluntary") * quotient(
        pl.col("eligible").clip(lower_bound=0), anchored("eligible")
    )


def married_voluntary_members() -> pl.Expr:
    """Their married share moves in step with that of all women."""
    share = pl.col("married_share") * quotient("of_women", anchored("of_women"))
    return pl.col("voluntary") * share.clip(upper_bound=1) * IS_MARRIED


def _by_marriage(total: pl.Expr, *, married: pl.Expr) -> pl.Expr:
    """A group's part of its sex's `total`, given the married women's part."""
    rest = pl.when(IS_UNMARRIED).then(total - married).otherwise(total)
    return pl.when(IS_MARRIED).then(married).otherwise(rest)


def _with_unrecorded(frame: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """The gap between the population and the insured, which may have either sign.

    A cohort keeps its gap as a share of its population, fading in a straight line to nothing.
    """
    settings = basis.tables["coverage_settings"].row(0, named=True)
    category1 = pl.col("compulsory") + pl.col("voluntary")
    category1 = _by_marriage(category1, married=category1 * pl.col("married_share"))
    ages = AGE.is_between(settings["unrecorded_from_age"], usual_age_limit(basis.law) - 1)
    gaps = (
        frame.filter(YEARS_ON == 0, ages)
        .with_columns(gap=_POPULATION - pl.col("members") - pl.col("spouses") - category1)
        .select(
            "group",
            cohort=YEAR - AGE,
            sex_gap=quotient(of_sex("gap"), "sex_population"),
            unmarried_gap=quotient("gap", _POPULATION) * IS_UNMARRIED,
        )
    )
    ends = settings["unrecorded_gone_by"]
    fading = quotient((ends - YEAR).clip(lower_bound=0), ends - YEAR.min())
    total = pl.col("sex_population") * pl.col("sex_gap")
    return (
        attach(frame.with_columns(cohort=YEAR - AGE), gaps, "group", "cohort")
        .with_columns(unmarried=_POPULATION * pl.col("unmarried_gap"))
        .with_columns(unrecorded=fading * _by_marriage(total, married=total - of_sex("unmarried")))
    )


def with_categories(people: pl.DataFrame, basis: Basis, basic_years: int) -> pl.DataFrame:
    """`people` with `category3` and compulsory `category1`, for a basic period of that length."""
    frame = attach(people, basis.tables["spouse_uplift"], "age")
    return (
        frame.with_columns(compulsory=is_compulsory(basis.law, basic_years))
        .with_columns(category3=category3(usual_age_limit(basis.law)))
        .with_columns(category1=category1())
    )


def category3(usual_limit: int) -> pl.Expr:
    """Dependent spouses of compulsory age. Each year added to the limit brings in more of them."""
    years_added = pl.col("compulsory") * AGE.add(1 - usual_limit).clip(lower_bound=0)
    uplift = pl.col("uplift") * years_added.max().over("fiscal_year")
    return pl.col("spouses") * pl.col("compulsory") * (1 + uplift)


def category1() -> pl.Expr:
    """Population - unrecorded - employees' members - category 3 - voluntary members."""
    others = pl.sum_horizontal("unrecorded", "members", "category3", "voluntary")
    return (_POPULATION - others).clip(lower_bound=0) * pl.col("compulsory")
