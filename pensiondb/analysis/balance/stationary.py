"""`analyse stationary`: a pay-as-you-go scheme whose population keeps its shape."""

from typing import Annotated

import polars as pl
from pydantic import Field

from pensiondb.analysis.balance import theory
from pensiondb.analysis.balance.theory import EARNINGS, PENSION
from pensiondb.analysis.demography import Demography, age_frame, survivors
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.options import Age, Amount, Options, Share, Year, YearlyRate, refusal
from pensiondb.analysis.profiles import require_ages, with_profile
from pensiondb.analysis.result import Analysis, Chart

LABELS = Labels.beside(__name__)

_RETIRED_WITHOUT_A_LIFE_TABLE = 20

Years = Annotated[int, Field(ge=1, le=120)]


class StationaryOptions(Options):
    """The defaults are the paper's simple case."""

    working: Years = 40
    retired: Years | None = None
    """None is to the end of the life table, or 20 years without one."""
    replacement: Annotated[float, Field(gt=0, le=2)] = 0.4
    entry_age: Age = 20
    cohort_size: Amount = 1e6
    """Persons at the entry age."""
    wage: Amount = 5e6
    """Contributors' mean, in yen a year."""
    coverage: Share = 1.0
    """Of the working ages, unless a profile gives it by age."""
    population_growth: YearlyRate = 0.0
    indexation_gap: YearlyRate = 0.0
    """How much more slowly than wages a pension in payment grows."""
    interest: YearlyRate = 0.015
    """Above the growth of wages. Only the funded rate and the unit-credit liability use it."""
    year: Year | None = None
    """The year of the life table, if a dataset gives it."""

    @property
    def pension_age(self) -> int:
        return self.entry_age + self.working


def stationary(
    options: StationaryOptions,
    life_table: pl.DataFrame | None = None,
    profile: pl.DataFrame | None = None,
    demography: Demography | None = None,
) -> Analysis:
    if demography is not None:
        if life_table is not None:
            raise refusal("life_table", "give either your own life table or a dataset's.")
        year = options.year or demography.years[0]
        demography.require_year("year", year)
        life_table = demography.survival(range(year, year + 1)).drop("fiscal_year")
    growth = options.population_growth
    ages = _ages(options, life_table, profile)
    people = pl.col("population")
    net_cost = PENSION - theory.level_rate(growth) * EARNINGS
    earned_share = theory.earned_so_far() / EARNINGS.sum()
    amounts = ages.select(
        "age",
        "population",
        contributions=people * EARNINGS * theory.level_rate(growth),
        benefits=people * PENSION,
        liability=people * theory.present_value(net_cost, growth),
        unit_credit_liability=people
        * earned_share
        * theory.present_value(PENSION, options.interest),
    )
    rates = ages.select(
        contribution_rate=theory.level_rate(growth),
        mean_contributor_age=theory.mean_age(EARNINGS, growth),
        mean_pensioner_age=theory.mean_age(PENSION, growth),
        turnover_duration=theory.turnover_duration(growth),
        funded_rate=theory.level_rate(options.interest),
    ).row(0, named=True)
    total = amounts.sum().row(0, named=True)
    sheet = theory.BalanceSheet(
        total["contributions"], rates["turnover_duration"], 0.0, total["liability"]
    )
    funded_rate = rates.pop("funded_rate")
    figures = LABELS.figures(
        **rates,
        contributions=sheet.contributions,
        contribution_asset=sheet.contribution_asset,
        liability=sheet.liability,
        funded_rate=funded_rate,
        rate_above_funded=rates["contribution_rate"] - funded_rate,
        unit_credit_liability=total["unit_credit_liability"],
    )
    liabilities = ["liability", "unit_credit_liability"]
    return Analysis(
        "stationary",
        LABELS.text("title"),
        options.inputs(life_table=life_table, profile=profile),
        figures,
        [LABELS.sheet("ages", amounts)],
        [
            Chart("ages", LABELS.text("flows"), "bar", "age", ["contributions", "benefits"]),
            Chart("ages", LABELS.text("liabilities"), "line", "age", liabilities),
        ],
        [LABELS.text("discounting", interest=options.interest)],
    )


def _ages(
    options: StationaryOptions, life_table: pl.DataFrame | None, profile: pl.DataFrame | None
) -> pl.DataFrame:
    """The frame that `theory` reads, with the population, in persons and yen."""
    retired = pl.col("age") >= options.pension_age
    working_ages = range(options.entry_age, options.pension_age)
    ages = with_profile(
        _survival(options, life_table),
        profile,
        working_ages,
        coverage=(~retired) * options.coverage,
        wage=pl.lit(1.0),
        retired=retired * 1.0,
    ).with_columns(
        population=options.cohort_size * theory.stable_population(options.population_growth)
    )
    contributors = pl.col("population") * pl.col("coverage")
    mean_wage = (contributors * pl.col("wage")).sum() / contributors.sum()
    lag = (1 + options.indexation_gap) ** (options.pension_age - pl.col("age"))
    ages = ages.with_columns(
        earnings=options.wage * pl.col("coverage") * pl.col("wage") / mean_wage,
        pension=options.wage * options.replacement * pl.col("retired") * lag,
    )
    for amount, who in ((EARNINGS.fill_nan(0), "earns"), (PENSION, "lives to draw a pension")):
        if not ages.select((pl.col("population") * amount).sum() > 0).item():
            raise refusal("life_table" if profile is None else "profile", f"nobody {who}.")
    return ages


def _survival(options: StationaryOptions, life_table: pl.DataFrame | None) -> pl.DataFrame:
    if life_table is None:
        end = options.pension_age + (options.retired or _RETIRED_WITHOUT_A_LIFE_TABLE)
        return age_frame(range(options.entry_age, end)).with_columns(survivors=1.0)
    needed = range(options.entry_age, options.pension_age + (options.retired or 1))
    require_ages("life_table", life_table, needed)
    ages = life_table.filter(pl.col("age") >= options.entry_age).sort("age")
    if options.retired:
        ages = ages.head(len(needed))
    alive = pl.col("survivors") if "survivors" in ages.columns else survivors()
    return ages.select("age", survivors=(alive / alive.first()).fill_nan(0))
