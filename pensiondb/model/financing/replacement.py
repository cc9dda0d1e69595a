"""The model household (モデル世帯) and its replacement rate (所得代替率).

The household retires at 65 in each year: one spouse earned the average male pay for a whole
career, and the other was a dependant throughout.
"""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.frames import YEAR


def model_household(yearly: pl.DataFrame, compulsory: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Pay, and the pension's two parts if the slide stopped at the valuation year; yen a month.

    Pay follows wages with a year's lag, and both pensions follow take-home pay. `yearly` has the
    `wage_growth`; `compulsory` lists the ages that must contribute in each year.
    """
    law, valuation_year = basis.law, basis.timeline.valuation_year
    given = basis.tables["model_household"].row(0, named=True)

    def since_valuation(index: pl.Expr) -> pl.Expr:
        return index / index.filter(YEAR.eq(valuation_year)).first()

    employee_rate = law.schedule("employees.contribution_rate").of(YEAR - 1) / 2
    wages = since_valuation(pl.col("wage_growth").shift().cum_prod())
    take_home = wages * since_valuation(law.number("indexation.take_home_share") - employee_rate)
    longer_career = pl.col("career_years") / law.number("replacement.career_years")
    return (
        yearly.join(_careers(yearly, compulsory, basis), on="fiscal_year")
        .sort("fiscal_year")
        .select(
            "fiscal_year",
            gross_pay=given["gross_pay"] * wages,
            take_home_pay=given["gross_pay"] * given["take_home_share"] * take_home,
            basic=given["basic_pension"] * given["pending_revision"] * longer_career * take_home,
            earnings=given["gross_pay"] * given["revaluation"] * pl.col("accrued") * take_home,
        )
        .filter(valuation_year <= YEAR)
    )


def replacement_rate(pension: pl.Expr) -> pl.Expr:
    """A pension at award over the take-home pay of those at work in that year."""
    return pension / pl.col("take_home_pay")


def _careers(years: pl.DataFrame, compulsory: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """For each year's household, its `career_years` and the share of pay `accrued` over them."""
    ages = basis.law.value("replacement.career")
    usual_end = ages["starts"] + basis.law.integer("replacement.career_years")
    worked = pl.select(age=pl.int_range(ages["starts"], ages["retires"], dtype=pl.Int32))
    return (
        years.select(retires_in=YEAR)
        .join(worked, how="cross")
        .with_columns(fiscal_year=pl.col("retires_in") - ages["retires"] + pl.col("age"))
        .join(compulsory.with_columns(compulsory=True), on=["fiscal_year", "age"], how="left")
        .filter((pl.col("age") < usual_end) | pl.col("compulsory"))
        .group_by("retires_in")
        .agg(
            career_years=pl.len(),
            accrued=basis.law.schedule("employees.accrual_rate").of(YEAR).sum(),
        )
        .rename({"retires_in": "fiscal_year"})
    )
