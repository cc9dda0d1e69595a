"""`analyse stationary`, `balancing` and `balance-sheet`."""

from typing import Annotated, Literal

from pensiondb.cli.analyse_options import (
    EntryAge,
    File,
    Flag,
    Float,
    Int,
    Rate,
    Wage,
    Word,
    given,
    option,
    rate,
)
from pensiondb.cli.options import PRINTS_TABLES, DatasetOption, Name, RunArgument, command
from pensiondb.cli.session import Session


@command(PRINTS_TABLES)
def stationary(
    session: Session,
    working: Annotated[Int, option("Years of work.", default="40")] = None,
    retired: Annotated[Int, option("Years of pension.", default="20, or the life table's")] = None,
    replacement: Annotated[Rate, rate("New pension over mean wage.", default="0.4")] = None,
    entry_age: EntryAge = None,
    cohort_size: Annotated[Float, option("People at the entry age.", default="1000000")] = None,
    wage: Wage = None,
    coverage: Annotated[Rate, rate("Share of workers who contribute.", default="1")] = None,
    population_growth: Annotated[Rate, rate("Growth of births.", default="0")] = None,
    indexation_gap: Annotated[Rate, rate("Pensions' lag behind wages.", default="0")] = None,
    interest: Annotated[Rate, rate("Above wages, for funding.", default="0.015")] = None,
    life_table: Annotated[File, option("age, and death_probability or survivors.")] = None,
    profile: Annotated[File, option("age, and any of wage, coverage and retired.")] = None,
    year: Annotated[Int, option("Take the dataset's life table of this year.")] = None,
    dataset: DatasetOption = None,
    name: Name = None,
) -> None:
    """Pay-as-you-go in a stationary state (Ono)."""
    session.print_analysis(session.db.analyse.stationary(**given(locals())))


@command(PRINTS_TABLES)
def balancing(
    session: Session,
    scenario: Annotated[Int, option("One of the paper's, 1 to 5.", default="4")] = None,
    initial_reserve: Annotated[Float, option("In years of benefits: 0 or 4 by scenario.")] = None,
    spread: Annotated[Rate, rate("Return less wage growth: 0.011 or 0.021.")] = None,
    automatic_balance: Annotated[Flag, option("Cut when the ratio is below one.")] = None,
    slide: Annotated[Flag, option("First remedy: rights shrink with the insured.")] = None,
    population_growth: Annotated[Rate, rate("Second remedy: add it to the discount.")] = None,
    wage_growth: Annotated[Rate, rate("Nominal.", default="0.021")] = None,
    inflation: Annotated[Rate, rate("Pensions in payment follow it.", default="0.01")] = None,
    accrual_rate: Annotated[Rate, rate("Pension for a year's pay.", default="0.01")] = None,
    entry_age: EntryAge = None,
    pension_age: Annotated[Int, option("Age at which pensions start.", default="65")] = None,
    wage: Wage = None,
    profile: Annotated[File, option("age, and wage or coverage or both.")] = None,
    fertility: Annotated[Word, option("Population variant.", default="medium")] = None,
    mortality: Annotated[Word, option("Population variant.", default="medium")] = None,
    migration: Annotated[Word, option("Population variant.", default="medium")] = None,
    labour: Annotated[Word, option("Whose employment rates to take.", default="gradual")] = None,
    first_year: Annotated[Int, option("Start here.", default="the population's first")] = None,
    last_year: Annotated[Int, option("Stop here.", default="the population's last")] = None,
    dataset: DatasetOption = None,
    name: Name = None,
) -> None:
    """Sweden's automatic balance on a dataset's population (Ono)."""
    session.print_analysis(session.db.analyse.balancing(**given(locals())))


@command(PRINTS_TABLES)
def balance_sheet(
    session: Session,
    run: RunArgument,
    discount: Annotated[
        Literal["return", "wages"] | None, option("For the summary.", default="return")
    ] = None,
    step: Annotated[Int, option("Years between runs with accrual stopped.", default="20")] = None,
    name: Name = None,
) -> None:
    """A run's balance sheet, Sweden's way and the ministry's."""
    session.print_analysis(session.db.analyse.balance_sheet(**given(locals())))
