"""`analyse macro`: Ito and Tsuri's model over a grid of economies and populations."""

from collections.abc import Mapping
from dataclasses import asdict
from itertools import product

import polars as pl

from pensiondb.analysis.demography import Demography, age_frame, year_frame
from pensiondb.analysis.generations import economy
from pensiondb.analysis.generations.economy import (
    COHORT_AGES,
    OLDEST_AGE,
    PENSION_AGE,
    WORKING_AGES,
    Case,
    MacroOptions,
)
from pensiondb.analysis.generations.macro_tables import CASE, LABELS, presentation
from pensiondb.analysis.options import refusal
from pensiondb.analysis.profiles import typical_wage, with_profile
from pensiondb.analysis.result import Analysis
from pensiondb.analysis.run_flows import RunFlows
from pensiondb.model.frames import AGE, YEAR

_START_COUNTS = ("people", "workers", "pensioners")


def macro(
    options: MacroOptions,
    populations: Mapping[str, Demography],
    profile: pl.DataFrame | None = None,
    history: pl.DataFrame | None = None,
) -> Analysis:
    """`populations` has one entry for each fertility variant of the grid."""
    first = next(iter(populations.values()))
    _check(options, first, history)
    incomes = with_profile(age_frame(WORKING_AGES), profile, WORKING_AGES, wage=typical_wage())
    incomes = incomes.with_columns(pl.col("wage") / pl.col("wage").mean())
    grid = list(product(*map(dict.fromkeys, (options.growth, options.interest, options.inflation))))
    cohorts, years = [], []
    for fertility, demography in populations.items():
        population = _population(options, demography)
        lives = economy.lives(options, incomes, _life_expectancy(options, demography))
        for (growth, interest, inflation), slide in product(grid, (True, False)):
            case = Case(growth, interest, inflation, slide)
            keys = {k: pl.lit(v) for k, v in ({"fertility": fertility} | asdict(case)).items()}
            benefits = economy.benefits_per_head(options, case)
            yearly = economy.accounts(options, case, population, benefits)
            years.append(yearly.filter(options.last_year >= YEAR).with_columns(**keys))
            cohorts.append(
                economy.cohorts(case, lives, yearly, benefits, history).with_columns(**keys)
            )
    by_cohort = pl.concat(cohorts).select(
        *CASE, "cohort_age", "benefits", "burden", "ratio", "completed_years"
    )
    by_year = pl.concat(years).select(
        *CASE, "fiscal_year", "revenue", "outgo", "balance", "reserve", "benefit_level"
    )
    figures, sheets, charts = presentation(options, by_cohort, by_year)
    notes = [LABELS.text("values", start=options.start_year, reference=options.reference_year)]
    if by_cohort["completed_years"].sum():
        notes.append(LABELS.text("completed"))
    if options.start_year < first.years[0]:
        notes.append(LABELS.text("bridged", start=options.start_year, first=first.years[0]))
    inputs = options.inputs(profile=profile, history=history)
    return Analysis("macro", LABELS.text("title"), inputs, figures, sheets, charts, notes)


def starting_values(run: RunFlows) -> dict[str, float]:
    """Options that start the model in a run's valuation year, with the paper's slide ahead of it.

    A run has no national income. The model needs only its product with the burden rate, so the
    income is the one at which the paper's rate yields the run's contributions and subsidy.
    """
    paper, first = MacroOptions(), run.system.row(0, named=True)
    year = first["fiscal_year"]
    pensioners = run.demography.population.filter(AGE >= PENSION_AGE, fiscal_year=year)
    return {
        "start_year": year,
        "reference_year": year,
        "reform_year": year,
        "slide_ends": year + paper.slide_ends - paper.reform_year,
        "last_year": run.years[-1],
        "burden_step": 0.0,
        "national_income": (first["contributions"] + first["subsidy"]) / paper.burden_rate,
        "benefit_per_head": first["benefits"] / pensioners["population"].sum(),
        "reserve": first["reserve"],
    }


def _check(options: MacroOptions, demography: Demography, history: pl.DataFrame | None) -> None:
    start = options.start_year
    demography.require_year("last_year", options.last_year)
    if options.last_year < start + 5:
        raise refusal("last_year", f"it must be at least five years after the start, {start}.")
    if not start <= options.reference_year <= options.last_year:
        raise refusal("reference_year", f"it must lie from {start} to {options.last_year}.")
    rises = max(0, options.burden_step_ends - max(options.reform_year - 1, start))
    if options.burden_rate + rises * options.burden_step <= 0:
        raise refusal("burden_step", "it takes the burden rate below zero.")
    if options.workers + options.pensioners >= options.people:
        raise refusal("people", "it must be more than the workers and pensioners together.")
    given = options.model_fields_set.intersection(_START_COUNTS)
    if given and start in demography.years:
        raise refusal(min(given), f"the dataset's population already covers {start}.")
    if history is not None and start - 1 not in history["fiscal_year"]:
        raise refusal("history", f"it must run up to {start - 1}, the year before the start.")


def _population(options: MacroOptions, demography: Demography) -> pl.DataFrame:
    """fiscal_year, age, population over the model's years.

    Before the dataset's first year, the young, the workers and the pensioners each go from their
    count in the start year to the dataset's at a constant rate, with its first shape by age.
    After its last year, that year stands.
    """
    first, last = demography.years[0], demography.years[-1]
    young = options.people - options.workers - options.pensioners
    at_start = (
        pl.when(AGE >= PENSION_AGE)
        .then(options.pensioners)
        .when(AGE.is_in(WORKING_AGES))
        .then(options.workers)
        .otherwise(young)
    )
    group = (WORKING_AGES[0] <= AGE).cast(pl.Int8) + (AGE >= PENSION_AGE)
    way_back = (first - YEAR).clip(lower_bound=0) / max(first - options.start_year, 1)
    scale = (at_start / pl.col("population").sum().over(YEAR, group)) ** way_back
    return (
        year_frame(options.years)
        .with_columns(data_year=YEAR.clip(first, last))
        .join(demography.by_age().rename({"fiscal_year": "data_year"}), on="data_year")
        .select(YEAR, AGE.clip(upper_bound=OLDEST_AGE), pl.col("population") * scale)
    )


def _life_expectancy(options: MacroOptions, demography: Demography) -> pl.DataFrame:
    """At 65, on the life table of each year in which a cohort reaches that age."""
    youngest = options.reference_year + PENSION_AGE - COHORT_AGES[0]
    alive = pl.col("survivors")
    return (
        demography.survival(range(youngest - len(COHORT_AGES) + 1, youngest + 1))
        .filter(AGE >= PENSION_AGE)
        .group_by("fiscal_year")
        .agg(life_expectancy=alive.sum() / alive.first() - 0.5)
    )
