"""What pensioners are entitled to before suspension: TK(K, X, I, J) of the method."""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.employees.kinds import Part, Pension
from pensiondb.model.employees.pensioners import dependants
from pensiondb.model.employees.pensioners.grid import Grid
from pensiondb.model.employees.pensioners.kinds import OLD_LAW, kind_of
from pensiondb.model.employees.pensioners.totals import each, total
from pensiondb.model.frames import AGE
from pensiondb.model.kinds import Kind
from pensiondb.model.national.basic_period import BasicPeriod


def entitlements(grid: Grid, basis: Basis, pension: Pension, rows: pl.DataFrame) -> pl.DataFrame:
    """`rows`, in yen, with each part cut down to what is due at its age."""
    steps = [_for_dependants(pension, basis.law), _by_age(basis.law), _top_up_to_minimum(pension)]
    if kind_of(pension) is Kind.SURVIVOR:
        steps.insert(0, _by_family(pension, basis))
    if pension not in OLD_LAW and kind_of(pension) is not Kind.OLD_AGE:
        steps.append(_for_longer_basic_period(basis))
    due = rows
    for rules in steps:
        due = grid.with_columns(due, *rules)
    return due[rows.columns]


def _for_dependants(pension: Pension, law: Law) -> list[pl.Expr]:
    return [
        each(*dependants.SPOUSE_PARTS) * dependants.spouses(pension),
        each(*dependants.CHILD_PARTS) * dependants.children(pension),
        each(Part.TRANSFER_ADDITION) * dependants.transfer_spouses(pension, law),
        each(Part.DEEMED_TRANSFER_ADDITION) * ~dependants.has_younger_spouse(law),
    ]


def _by_family(pension: Pension, basis: Basis) -> list[pl.Expr]:
    """A spouse with a child has the basic pension, and a widow without one the additions.

    The old law gave a widower nothing that counts as a basic pension.
    """
    is_child = basis.tables["employee_pensioner_method"]["youngest_spouse_age"].item() > AGE
    not_widower = is_child | pl.col("widows")
    if pension is Pension.OLD_LAW_SHORT_CAREER_SURVIVOR:
        return [each(Part.DEEMED_BASIC) * not_widower]
    with_child = pl.when(is_child).then(1.0).otherwise("survivors_with_child")
    alone = pl.when(is_child | ~pl.col("widows")).then(1.0).otherwise(1 - with_child)
    return [
        each(Part.BASIC) * with_child,
        each(Part.WIDOW_ADDITION, Part.TRANSITIONAL_WIDOW_ADDITION) * alone,
        each(Part.DEEMED_BASIC) * (with_child * not_widower),
        each(Part.DEEMED_TRANSFER_ADDITION) * (alone * not_widower),
        each(Part.DEEMED_CHILD_SUPPLEMENT) * not_widower,
    ]


def _by_age(law: Law) -> list[pl.Expr]:
    standard = law.integer("employees.standard_claim_age")
    middle_aged = AGE.is_between(
        law.integer("employees.survivors.widow_addition_from"), standard - 1
    )
    from_standard = (
        Part.TRANSITIONAL_WIDOW_ADDITION,
        Part.DEEMED_OLD_AGE_BASIC,
        Part.DEEMED_TOP_UP,
    )
    return [each(Part.WIDOW_ADDITION) * middle_aged, each(*from_standard) * (standard <= AGE)]


def _top_up_to_minimum(pension: Pension) -> list[pl.Expr]:
    """What the minimum (最低保障) adds to the pension that it is set against."""
    counted = [Part.GRADE3_EARNINGS, Part.GRADE3_FLAT]
    if pension is Pension.OLD_LAW_SURVIVOR:
        counted += [Part.CHILD_SUPPLEMENT, Part.OLD_LAW_WIDOW_ADDITION]
    return [(each(Part.MINIMUM) - total(*counted)).clip(0)]


def _for_longer_basic_period(basis: Basis) -> list[pl.Expr]:
    """Under the reform, fixed amounts grow with the years for which the cohort can have paid.

    The top-up to the minimum grows twice over: the minimum is higher, and more fall short of it.
    """
    period = BasicPeriod.of(basis)
    growth = period.length() / period.standard_years
    return [
        each(Part.BASIC, Part.FLAT, Part.GRADE3_FLAT, Part.WIDOW_ADDITION) * growth,
        each(Part.MINIMUM) * growth**2,
    ]
