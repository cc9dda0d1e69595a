"""The level of each cohort's pensions: wage-indexed, then price-indexed, then held by the floor."""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR
from pensiondb.model.indexation.cohorts import AGES, a_year_younger, ages, compound
from pensiondb.model.indexation.revisions import published


def is_wage_indexed(age: pl.Expr, law: Law) -> pl.Expr:
    return age <= law.integer("indexation.wage_indexed_to_age")


def by_age(wage_revision: str, law: Law) -> pl.Expr:
    """RV(k, x): the column `wage_revision` up to age 67, and the price revision after it."""
    return pl.when(is_wage_indexed(AGE, law)).then(wage_revision).otherwise("price_revision")


def with_floor(index: pl.Expr, law: Law) -> pl.Expr:
    """index(k, x), but at least 80% of the wage-indexed index(k, 0) (8割下支え)."""
    wage_indexed = index.first().over(YEAR)
    return index.clip(lower_bound=law.number("indexation.floor") * wage_indexed)


def revision_with_floor(index: str, basis: Basis) -> pl.Expr:
    """index(k, x) / index(k - 1, x - 1), except where the revision is published or is wages'."""
    known = YEAR.le(basis.timeline.valuation_year) | is_wage_indexed(AGE, basis.law)
    return pl.when(known).then("revision").otherwise(pl.col(index) / a_year_younger(index))


def pension_levels(cohorts: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`cohorts`, with each age's revisions and the levels that they have led to."""
    law = basis.law

    def opening(name: str) -> pl.Series:
        return ages().select(law.schedule(f"indexation.revaluation.{name}").of(AGE)).to_series()

    earnings, amounts = by_age("wage_revision", law), by_age("amount_revision", law)
    ones = pl.ones(len(AGES), eager=True)
    return (
        cohorts.with_columns(
            revision=earnings,
            cohort_adjustment=law.schedule("indexation.revaluation.cohort_adjustment").of(
                BIRTH_YEAR
            ),
            basic_index=compound(cohorts, amounts * pl.col("past_slide"), ones, published(basis)),
            earnings_index=compound(
                cohorts, earnings, opening("opening_level"), published(basis, "earnings_level")
            ),
            flat_level=compound(cohorts, amounts / pl.col("amount_revision"), ones),
            earnings_level=compound(
                cohorts, earnings / pl.col("wage_revision"), 1 / opening("opening_wage_gap")
            ),
        )
        .with_columns(
            with_floor(pl.col("basic_index"), law),
            with_floor(pl.col("earnings_index"), law),
            pl.col("earnings_level") * pl.col("cohort_adjustment"),
        )
        .with_columns(
            basic_revision=revision_with_floor("basic_index", basis),
            earnings_revision=revision_with_floor("earnings_index", basis),
        )
    )
