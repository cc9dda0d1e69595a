"""The share of pensioners for whom a supplement or a widow's addition is due.

Every award carries every supplement in full. The shares here say how much of each is due at each
age (加給年金額対象者割合, 有子割合).
"""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import Part, Pension
from pensiondb.model.employees.pensioners.grid import Grid
from pensiondb.model.employees.pensioners.kinds import OLD_LAW, SHORT_CAREER, kind_of
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR
from pensiondb.model.kinds import Kind, Sex

SPOUSE_PARTS = (Part.SPOUSE_SUPPLEMENT, Part.SPOUSE_SPECIAL_ADDITION, Part.DEEMED_SPOUSE_SUPPLEMENT)
CHILD_PARTS = (Part.CHILD_SUPPLEMENT, Part.BASIC_CHILD_SUPPLEMENT, Part.DEEMED_CHILD_SUPPLEMENT)


def with_dependants(grid: Grid, basis: Basis) -> Grid:
    """Adds the table `employee_dependants`, as it stands in each year.

    The children of each kind become one column, in which a third child counts as its supplement
    over a first child's. `short_career_share` is the share of short careers that are long enough
    for supplements, and `widows` marks the groups whose survivors are women.
    """
    law = basis.law
    later_child = pl.col("later_child_supplement_amount") / pl.col("child_supplement_amount")
    children = {
        f"{kind}_children": pl.col(f"{kind}_children")
        + pl.col(f"{kind}_later_children") * later_child
        for kind in Kind
    }
    years_between = law.schedule("employees.full_career").of(BIRTH_YEAR) - law.number(
        "employees.service_for_supplements"
    )
    grid = grid.joined(by_group(basis, "employee_dependants")).deriving(
        **children,
        short_career_share=pl.col("supplemented_short_careers") * years_between,
        widows=pl.col("sex") == Sex.MALE.value,
    )
    rates_year = basis.tables["employee_pensioner_method"]["rates_year"].item()
    growth = pl.when("widows").then(1.0).otherwise(_more_widowers_with_children(law, rates_year))
    return grid.deriving(
        survivor_children=pl.col("survivor_children") * growth,
        survivors_with_child=pl.col("survivors_with_child") * growth,
    )


def _more_widowers_with_children(law: Law, rates_year: int) -> pl.Expr:
    """Widowers' basic pensions are new, so their number grows with the years of awards.

    At each age it stops once those years reach back to the youngest age at award.
    """
    widowers = law.value("employees.survivors.widowers")
    year_before = widowers["basic_pension_from"] - 1
    years = pl.min_horizontal(YEAR - year_before, AGE - widowers["youngest_age"] + 0.5)
    return (years / max(rates_year - year_before, 1)).clip(1)


def spouses(pension: Pension) -> pl.Expr:
    """Spouses with a supplement, per pensioner."""
    kind = kind_of(pension)
    if kind is Kind.SURVIVOR:
        return pl.lit(1.0)
    return _if_long_enough(pension, f"{'old_law_' if pension in OLD_LAW else ''}{kind}_spouses")


def children(pension: Pension) -> pl.Expr:
    """Children with a supplement, per pensioner."""
    return _if_long_enough(pension, f"{kind_of(pension)}_children")


def transfer_spouses(pension: Pension, law: Law) -> pl.Expr:
    """Spouses with the transfer addition (振替加算), which starts when the spouse is 65."""
    if pension in OLD_LAW:
        return pl.lit(0.0)
    old_enough = _spouse_age() >= law.integer("employees.standard_claim_age")
    return _if_long_enough(pension, "transfer_spouses") * (old_enough & has_younger_spouse(law))


def has_younger_spouse(law: Law) -> pl.Expr:
    """Whether the spouse was born late enough to have a basic pension."""
    return YEAR - _spouse_age() >= law.integer("employees.first_cohort")


def _spouse_age() -> pl.Expr:
    return (pl.col("spouse_age") + 0.5).floor()


def _if_long_enough(pension: Pension, dependants: str) -> pl.Expr:
    share = pl.col(dependants)
    return share * pl.col("short_career_share") if pension in SHORT_CAREER else share
