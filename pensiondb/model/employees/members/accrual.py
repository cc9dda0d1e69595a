"""What a year of membership adds to a member's record: service, and earned pension.

Past pay is carried as the pension that it has earned, so a change in the accrual rate touches only
later pay, and the periods before and after April 2003 need no columns of their own.
"""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Accrual, Basis
from pensiondb.model.employees.kinds import Part
from pensiondb.model.frames import AGE, YEAR, attach
from pensiondb.model.indexation import Indexation

_INDEXED_BY = {
    Part.EARNINGS: ("pay_revaluation", "revision"),
    Part.EARNINGS_PRIOR: ("prior_pay_revaluation", "price_revision"),
    Part.EARNINGS_FLOOR: ("floor_pay_revaluation", "wage_revision"),
}
"""On each basis, the rate at which pay enters the record (CHT), and its later revision (RV)."""


def basis_factors(law: Law) -> dict[Part, float]:
    """What each basis multiplies the statutory accrual rate by."""
    return {
        Part.EARNINGS: 1.0,
        Part.EARNINGS_PRIOR: 1 / law.number("employees.accrual_cut_of_2000"),
        Part.EARNINGS_FLOOR: law.number("indexation.floor"),
    }


def is_accruing(basis: Basis) -> pl.Expr:
    """Whether the year's service still earns anything."""
    return (
        YEAR.is_not_null() if basis.reforms.accrual is Accrual.ALL else basis.accrual_ends >= YEAR
    )


def credited_service(basis: Basis) -> str:
    """The record of the service that earns a pension: all service, unless the scheme closes."""
    return "service" if basis.reforms.accrual is Accrual.ALL else "credited_service"


def service_records(basis: Basis) -> tuple[str, ...]:
    """All service, the credited part, and the part of that which counts for the basic pension."""
    return tuple(dict.fromkeys(("service", credited_service(basis), "basic_service")))


def basic_period(basis: Basis) -> pl.Expr:
    """The years of service that a cohort can count for the basic pension (加入可能年数)."""
    longer = basis.law.schedule("employees.longer_basic_period").of("birth_year")
    return longer.clip(basis.law.number("employees.basic_period"), basis.reforms.basic_years)


def years_served(
    record: str, first_age: pl.Expr, last_age: pl.Expr, counts: pl.Expr
) -> dict[str, pl.Expr]:
    """The years that a stayer, an entrant and a leaver add to a record kept between two birthdays.

    Birthdays, entries and exits fall at mid-year, so a stayer adds half a year at either end.
    """
    inside = (AGE.is_between(first_age, last_age) & counts).cast(pl.Float64)
    at_start, at_end = first_age == AGE, last_age == AGE
    return {
        f"{record}_of_stayer": pl.when(at_start | at_end).then(inside / 2).otherwise(inside),
        f"{record}_of_entrant": inside / 2,
        f"{record}_of_leaver": pl.when(at_start).then(0.0).otherwise(inside / 2),
    }


def pension_per_yen(basis: Basis) -> pl.Expr:
    """The accrual rate (給付乗率) on the year's pay as the record counts it, before revaluation."""
    counted = pl.col("pay_cap_uplift") * (1 + pl.col("childcare_credit")) * is_accruing(basis)
    return basis.law.schedule("employees.accrual_rate").of(YEAR) * counted


def with_accrual(ages: pl.DataFrame, basis: Basis, indexation: Indexation) -> pl.DataFrame:
    """`ages` with the years that each record gains, and `*_accrual` and `*_revision` by basis."""
    law, accruing = basis.law, is_accruing(basis)
    birth, coverage_ends = pl.lit(0), pl.lit(law.integer("employees.coverage_ends"))
    basic_starts = pl.lit(law.integer("employees.basic_period_starts"))
    spans = {
        "service": (birth, coverage_ends, pl.lit(True)),
        "credited_service": (birth, coverage_ends, accruing),
        "basic_service": (basic_starts, basic_starts + pl.col("basic_period"), accruing),
    }
    served: dict[str, pl.Expr] = {}
    for record in service_records(basis):
        served |= years_served(record, *spans[record])
    indices = indexation.by_age.join(indexation.yearly, on="fiscal_year").select(
        "fiscal_year",
        "age",
        **{f"{part}_accrual": entering for part, (entering, _) in _INDEXED_BY.items()},
        **{f"{part}_revision": later for part, (_, later) in _INDEXED_BY.items()},
    )
    return (
        attach(ages, indices, "fiscal_year", "age")
        .with_columns(basic_period=basic_period(basis), pension_per_yen=pension_per_yen(basis))
        .with_columns(
            (
                pl.col(f"{part}_accrual") * pl.col("pension_per_yen") * factor
                for part, factor in basis_factors(law).items()
            ),
            **served,
        )
    )
