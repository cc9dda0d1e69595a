"""Category 3 (第3号被保険者): employees' dependent spouses, under the employee's scheme.

Husband and wife are taken to be the same age.
"""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.coverage.cells import CELL, IS_MARRIED, SEXES, anchored, at_anchor, totals
from pensiondb.model.coverage.employees import MEMBERS
from pensiondb.model.coverage.kinds import Group
from pensiondb.model.frames import attach, quotient
from pensiondb.model.kinds import Sex

_YEAR_AND_AGE = ("fiscal_year", "age")


def dependent_spouses(people: pl.DataFrame, members: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """By scheme, year, sex and age: the `spouses` who are category 3 if their age allows it."""
    past_the_limit = basis.tables["older_spouses"].rename({"spouses": "category3"})
    counted = totals(
        pl.concat([at_anchor(basis, "employee_counts"), past_the_limit], how="diagonal"),
        ["scheme", "sex", "age"],
        counted=pl.col("category3"),
    )
    men, women = members.filter(sex=Sex.MALE.value), members.filter(sex=Sex.FEMALE.value)
    husbands = attach(women, counted.filter(sex=Sex.MALE.value).drop("sex"), "scheme", "age")
    wives = attach(men, _all_wives(people, counted), *_YEAR_AND_AGE)
    return pl.concat(
        frame.select(
            "scheme", "fiscal_year", pl.lit(sex.value, SEXES).alias("sex"), "age", spouses=rule
        )
        for frame, sex, rule in (
            (husbands, Sex.MALE, dependent_husbands()),
            (wives, Sex.FEMALE, pl.col("wives") * quotient(MEMBERS, "insured_men")),
        )
    ).select("scheme", *CELL, "spouses")


def dependent_husbands() -> pl.Expr:
    """Men in category 3 keep their ratio to the married women whom the scheme insures."""
    return pl.col("counted") * quotient("married", anchored("married", within="scheme"))


def dependent_wives() -> pl.Expr:
    """Counted wives × growth of married women who are not members × growth of men's coverage."""

    def growth(column: str) -> pl.Expr:
        return quotient(column, pl.col(column).first().over("age"))

    return pl.col("counted") * growth("not_members") * growth("men_covered")


def _all_wives(people: pl.DataFrame, counted: pl.DataFrame) -> pl.DataFrame:
    population, members = pl.col("population"), pl.col("members")
    is_man = pl.col("group") == Group.MEN.value
    couples = totals(
        people,
        _YEAR_AND_AGE,
        not_members=(population - members).clip(lower_bound=0) * IS_MARRIED,
        men_covered=quotient(members, population) * is_man,
        insured_men=members * is_man,
    )
    wives = totals(counted.filter(sex=Sex.FEMALE.value), ["age"], counted=pl.col("counted"))
    return attach(couples, wives, "age").select(
        *_YEAR_AND_AGE, "insured_men", wives=dependent_wives()
    )
