"""The law's fixed amounts, indexed to each year."""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.frames import BIRTH_YEAR
from pensiondb.model.indexation.cohorts import Rounding

_MONTHS = 12
_SAME_FOR_ALL_COHORTS = (
    "full_pension",
    "spouse_supplement",
    "child_supplement",
    "later_child_supplement",
    "disability_minimum",
    "widow_addition",
)


def basic_amounts(cohorts: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """The full pension (満額) follows its holder's cohort; supplements (子の加算) follow wages."""
    law = basis.law
    step = law.number("indexation.amounts_rounded_to")
    whole = Rounding(basis.timeline.valuation_year, digits=0)

    def indexed(name: str, index: str) -> pl.Expr:
        return (whole(law.number(f"amounts.{name}") * pl.col(index) / step) * step).alias(name)

    return cohorts.select(
        "fiscal_year",
        "age",
        indexed("full_pension", "basic_index"),
        indexed("child_supplement", "amount_index"),
        indexed("later_child_supplement", "amount_index"),
    )


def flat_unit(law: Law) -> pl.Expr:
    """The flat part (定額部分) for a year of service."""
    multiplier = law.schedule("amounts.flat_unit_multiplier").of(BIRTH_YEAR)
    return multiplier * law.number("amounts.flat_unit") * _MONTHS


def transfer_addition(law: Law) -> pl.Expr:
    """What is left of the spouse supplement when it moves to the spouse's pension (振替加算)."""
    share = law.schedule("amounts.transfer_addition_share").of(BIRTH_YEAR)
    return share * law.number("amounts.spouse_supplement")


def transitional_widow_addition(law: Law) -> pl.Expr:
    """The widow's addition, less the basic pension that she could earn from 1986 (経過的寡婦加算).

    widow's addition - full pension * (years before 60 under the new law / insurable years)
    """
    rule = law.value("amounts.transitional_widow_addition")
    years = (BIRTH_YEAR - int(rule["first_cohort"])).clip(lower_bound=0)
    insurable = (years + rule["first_cohort_years"]).clip(upper_bound=rule["full_years"])
    own_pension = law.number("amounts.full_pension") * years / insurable
    addition = law.number("amounts.widow_addition") - own_pension
    return pl.when(BIRTH_YEAR.le(rule["last_cohort"])).then(addition).otherwise(0.0)


def employee_amounts(cohorts: pl.DataFrame, law: Law) -> pl.DataFrame:
    """Each amount at the wage-indexed level, which is the one that an award starts from."""
    amounts = {name: pl.lit(law.number(f"amounts.{name}")) for name in _SAME_FOR_ALL_COHORTS} | {
        "flat_unit": flat_unit(law),
        "spouse_special_addition": law.schedule("amounts.spouse_special_addition").of(BIRTH_YEAR),
        "transfer_addition": transfer_addition(law),
        "transitional_widow_addition": transitional_widow_addition(law),
    }
    indexed = {name: amount * pl.col("amount_index") for name, amount in amounts.items()}
    return cohorts.select("fiscal_year", "age", **indexed)
