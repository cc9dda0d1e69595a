"""Ito and Tsuri's model of the whole system, for one case of the economy. Amounts are real."""

from dataclasses import dataclass
from typing import Annotated

import polars as pl
from pydantic import Field

from pensiondb.analysis.demography import age_frame, year_frame
from pensiondb.analysis.options import Amount, Options, Share, Year, YearlyRate
from pensiondb.model.frames import AGE, YEAR

WORKING_AGES = range(20, 65)
PENSION_AGE = WORKING_AGES.stop
LAST_COUNTED_AGE = 80
OLDEST_AGE = 105
COHORT_AGES = range(20, 81)
"""In the reference year."""

Rates = Annotated[tuple[YearlyRate, ...], Field(min_length=1, max_length=6)]


class MacroOptions(Options):
    """The defaults are the paper's. Income, benefit and heads, which it omits, are round."""

    growth: Rates = (0.01, 0.02, 0.03)
    """Of real national income a head."""
    interest: Rates = (0.01, 0.02)
    inflation: Rates = (0.0, 0.009)
    fertility: Annotated[tuple[str, ...], Field(min_length=1)] = ("medium", "low")

    start_year: Year = 1998
    national_income: Amount = 380e12
    burden_rate: Share = 0.1065
    """Contributions and subsidy over national income."""
    benefit_per_head: Amount = 1.87e6
    reserve: Annotated[float, Field(ge=0, le=1e18)] = 241e12
    people: Amount = 126e6
    workers: Amount = 79e6
    pensioners: Amount = 20.5e6
    """These three are the start year's counts, used if the population begins later."""

    reform_year: Year = 2004
    """The burden rate rises from this year. After it, pensions in payment follow prices."""
    burden_step: Annotated[float, Field(ge=-0.02, le=0.02)] = 0.5 * 0.00354 + 0.5 * 0.0003
    burden_step_ends: Year = 2017
    slide_rate: Annotated[float, Field(ge=0, le=0.1)] = 0.009
    slide_ends: Year = 2022

    reference_year: Year = 2000
    """Cohorts are named by their age in this year."""
    last_year: Year = 2100
    full_lifetime: bool = False
    """Count benefits for the whole expectation of life, in place of the paper's equation 10."""

    @property
    def years(self) -> range:
        """Long enough for the youngest cohort's old age."""
        youngest_dies = self.reference_year + OLDEST_AGE - COHORT_AGES[0]
        return range(self.start_year, max(self.last_year, youngest_dies) + 1)


@dataclass(frozen=True)
class Case:
    growth: float
    interest: float
    inflation: float
    slide: bool


def benefits_per_head(options: MacroOptions, case: Case) -> pl.DataFrame:
    """fiscal_year, age, benefit: what is due to each pensioner before any cut.

    Up to the reform every pension grows by g. After it a new award grows by g and one in payment
    not at all. The slide takes s off the first, but no more than g, and off the second, but no
    more than inflation.
    """
    reformed = options.reform_year < YEAR
    slide = (reformed & (options.slide_ends >= YEAR)) * (options.slide_rate * case.slide)
    new_award = case.growth - slide.clip(upper_bound=max(case.growth, 0))
    eroded = slide.clip(upper_bound=max(case.inflation, 0))
    in_payment = pl.when(reformed).then(-eroded).otherwise(case.growth)
    indexes = year_frame(options.years).select(
        "fiscal_year", award=_index(new_award), payment=_index(in_payment)
    )
    awarded = (YEAR - (AGE - PENSION_AGE) - options.start_year).clip(lower_bound=0)
    at_award = pl.lit(indexes["award"] / indexes["payment"]).gather(awarded)
    return indexes.join(age_frame(range(PENSION_AGE, OLDEST_AGE + 1)), how="cross").select(
        "fiscal_year", "age", benefit=options.benefit_per_head * at_award * pl.col("payment")
    )


def accounts(
    options: MacroOptions, case: Case, population: pl.DataFrame, benefits: pl.DataFrame
) -> pl.DataFrame:
    """The account by year. Once the reserve is gone, benefits are cut to the revenue."""
    heads = pl.col("population")
    rises = YEAR.is_between(
        max(options.reform_year, options.start_year + 1), options.burden_step_ends
    )
    income_per_head = options.national_income / pl.col("people").first()
    yearly = (
        population.join(benefits, on=("fiscal_year", "age"), how="left")
        .group_by("fiscal_year")
        .agg(
            people=heads.sum(),
            workers=heads.filter(AGE.is_in(WORKING_AGES)).sum(),
            due=(heads * pl.col("benefit")).sum(),
        )
        .sort("fiscal_year")
        .with_columns(
            national_income=income_per_head
            * pl.col("people")
            * (1 + case.growth) ** (YEAR - YEAR.min()),
            burden_rate=options.burden_rate + options.burden_step * rises.cum_sum(),
        )
        .with_columns(revenue=pl.col("national_income") * pl.col("burden_rate"))
    )
    reserves, outgo = [options.reserve], [yearly["due"][0]]
    for revenue, due in yearly.select("revenue", "due").slice(1).rows():
        available = reserves[-1] * (1 + case.interest) + revenue
        outgo.append(min(due, available))
        reserves.append(available - outgo[-1])
    return yearly.with_columns(outgo=pl.Series(outgo), reserve=pl.Series(reserves)).with_columns(
        balance=pl.col("reserve").diff(), benefit_level=pl.col("outgo") / pl.col("due")
    )


def lives(options: MacroOptions, incomes: pl.DataFrame, expectancy: pl.DataFrame) -> pl.DataFrame:
    """Each cohort at each age, with the weights of a worker's burden and of a pensioner's benefit.

    `incomes` has age and wage. `expectancy` has the expectation of life at 65 by fiscal_year.
    Equation 10 counts ages 65 to 80 and scales them by (65 + e) / 80.
    """
    years_left, pensioner = pl.col("life_expectancy"), AGE >= PENSION_AGE
    if options.full_lifetime:
        counted = (PENSION_AGE + years_left - AGE).clip(0, 1)
    else:
        counted = (AGE <= LAST_COUNTED_AGE) * (PENSION_AGE + years_left) / LAST_COUNTED_AGE
    born = options.reference_year - pl.col("cohort_age")
    return (
        age_frame(COHORT_AGES)
        .select(cohort_age="age")
        .with_columns(fiscal_year=born + PENSION_AGE)
        .join(expectancy, on="fiscal_year")
        .join(age_frame(range(WORKING_AGES[0], OLDEST_AGE + 1)), how="cross")
        .join(incomes, on="age", how="left")
        .select(
            "cohort_age",
            "age",
            fiscal_year=born + AGE,
            pays=pl.col("wage").fill_null(0),
            draws=counted * pensioner,
        )
    )


def cohorts(
    case: Case,
    lives: pl.DataFrame,
    yearly: pl.DataFrame,
    benefits: pl.DataFrame,
    history: pl.DataFrame | None,
) -> pl.DataFrame:
    """Equations 10 and 12: each cohort's benefits and burden a head, valued at age 65."""
    timeline = _with_past(
        case, yearly, benefits["benefit"][0], history, lives["fiscal_year"].sort()[0]
    )
    value = pl.col("accumulation").filter(AGE == PENSION_AGE).first() / pl.col("accumulation")
    received = pl.coalesce(pl.col("benefit") * pl.col("benefit_level"), "benefit_per_head")
    return (
        lives.join(timeline, on="fiscal_year")
        .join(benefits, on=("fiscal_year", "age"), how="left")
        .group_by("cohort_age")
        .agg(
            benefits=(value * pl.col("draws") * received).sum(),
            burden=(value * pl.col("pays") * pl.col("burden_per_worker")).sum(),
            completed_years=pl.col("completed").sum().cast(pl.Int32),
        )
        .with_columns(ratio=pl.col("benefits") / pl.col("burden"))
        .sort("cohort_age")
    )


def _with_past(
    case: Case, yearly: pl.DataFrame, benefit: float, history: pl.DataFrame | None, first: int
) -> pl.DataFrame:
    """The model's years after those of `history`, and before them the earliest, shrunk by g."""
    per_worker = pl.col("national_income") * pl.col("burden_rate") / pl.col("workers")
    known = yearly.with_columns(benefit_per_head=benefit, interest=case.interest)
    if history is not None:
        past = history.filter(yearly["fiscal_year"][0] > YEAR)
        known = pl.concat([past, known], how="diagonal_relaxed")
    earliest, last = known["fiscal_year"][0], known["fiscal_year"][-1]
    shrunk = (1 + case.growth) ** (YEAR - earliest).clip(upper_bound=0)
    return (
        year_frame(range(min(first, earliest), last + 1))
        .join(known, on="fiscal_year", how="left", maintain_order="left")
        .select(
            "fiscal_year",
            "benefit_level",
            burden_per_worker=per_worker.backward_fill() * shrunk,
            benefit_per_head=pl.col("benefit_per_head").backward_fill() * shrunk,
            accumulation=_index(pl.col("interest").fill_null(case.interest)),
            completed=earliest > YEAR,
        )
    )


def _index(rate: pl.Expr) -> pl.Expr:
    """One in the first year, then compounded at each later year's rate."""
    return (1 + rate).cum_prod() / (1 + rate).first()
