"""`analyse two-period`, `macro` and `generations`."""

from typing import Annotated, Literal

import typer

from pensiondb.cli.analyse_options import File, Flag, Float, Int, Rate, Word, given, option, rate
from pensiondb.cli.options import PRINTS_TABLES, DatasetOption, Name, RunArgument, command
from pensiondb.cli.session import Session

Rates = list[str] | None


@command(PRINTS_TABLES)
def two_period(
    session: Session,
    growth: Annotated[Rate, rate("Of wages, in a period.", default="0.01")] = None,
    population_growth: Annotated[Rate, rate("In a period.", default="-0.01")] = None,
    survival: Annotated[Rate, rate("Chance of reaching old age.", default="0.8")] = None,
    time_preference: Annotated[Rate, rate("For a period.", default="0")] = None,
    risk_aversion: Annotated[Float, option("Relative, and constant.", default="1")] = None,
    name: Name = None,
) -> None:
    """Funded against pay-as-you-go, per yen (Ito and Tsuri)."""
    session.print_analysis(session.db.analyse.two_period(**given(locals())))


@command(PRINTS_TABLES)
def macro(
    session: Session,
    run: Annotated[Word, typer.Argument(metavar="[RUN]", help="Take the start from it.")] = None,
    growth: Annotated[Rates, rate("Real, a head.", default="0.01, 0.02, 0.03")] = None,
    interest: Annotated[Rates, rate("Real.", default="0.01, 0.02")] = None,
    inflation: Annotated[Rates, rate("It limits the slide.", default="0, 0.009")] = None,
    fertility: Annotated[list[str] | None, option("Variant.", default="medium, low")] = None,
    start_year: Annotated[Int, option("Year of the starting values.", default="1998")] = None,
    national_income: Annotated[Float, option("At the start.", default="380e12")] = None,
    burden_rate: Annotated[Rate, rate("Revenue over that income.", default="0.1065")] = None,
    benefit_per_head: Annotated[Float, option("From age 65.", default="1870000")] = None,
    reserve: Annotated[Float, option("At the start year's end.", default="241e12")] = None,
    people: Annotated[Float, option("At a start before the data.", default="126e6")] = None,
    workers: Annotated[Float, option("Of them, aged 20 to 64.", default="79e6")] = None,
    pensioners: Annotated[Float, option("Of them, from 65.", default="20.5e6")] = None,
    reform_year: Annotated[Int, option("Rises and the slide start.", default="2004")] = None,
    burden_step: Annotated[Rate, rate("Yearly rise in the rate.", default="0.00192")] = None,
    burden_step_ends: Annotated[Int, option("Its last year.", default="2017")] = None,
    slide_rate: Annotated[Rate, rate("Yearly slide.", default="0.009")] = None,
    slide_ends: Annotated[Int, option("Its last year.", default="2022")] = None,
    reference_year: Annotated[Int, option("Cohorts' ages are of it.", default="2000")] = None,
    last_year: Annotated[Int, option("Of the reserve.", default="2100")] = None,
    full_lifetime: Annotated[Flag, option("Count benefits for the whole life expected.")] = None,
    profile: Annotated[File, option("age and wage: the profile of income.")] = None,
    history: Annotated[File, option("Income, burden and benefits before the start.")] = None,
    dataset: DatasetOption = None,
    name: Name = None,
) -> None:
    """Cohorts and the reserve in a macro model (Ito and Tsuri).

    Repeat --growth, --interest, --inflation or --fertility for each level of the grid.
    """
    session.print_analysis(session.db.analyse.macro(**given(locals())))


@command(PRINTS_TABLES)
def generations(
    session: Session,
    run: RunArgument,
    valuation: Annotated[
        Literal["wages", "return", "prices", "none"] | None,
        option("What yen of different years are valued by.", default="wages"),
    ] = None,
    employer: Annotated[Flag, option("Count the employer's half.", default="employer")] = None,
    subsidy: Annotated[Flag, option("Count the state subsidy.", default="no-subsidy")] = None,
    birth_year: Annotated[Int, option("The summary's cohort.", default="those now 20")] = None,
    history: Annotated[File, option("Wages, prices, returns and rates before the run.")] = None,
    name: Name = None,
) -> None:
    """What each year of birth pays and gets in a run."""
    session.print_analysis(session.db.analyse.generations(**given(locals())))
