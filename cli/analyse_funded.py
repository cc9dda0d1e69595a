"""`analyse funded`."""

from typing import Annotated

from pensiondb.cli.analyse_options import EntryAge, Float, Int, Rate, Word, given, option, rate
from pensiondb.cli.options import PRINTS_TABLES, DatasetOption, Name, command
from pensiondb.cli.session import Session


@command(PRINTS_TABLES)
def funded(
    session: Session,
    working: Annotated[Int, option("Periods of work.", default="4")] = None,
    retired: Annotated[Int, option("Periods of pension.", default="2")] = None,
    expected_return: Annotated[
        Rate, rate("In a period.", "--return", "--expected-return", default="0.344")
    ] = None,
    replacement: Annotated[Rate, rate("Pension over income.", default="0.5")] = None,
    margin: Annotated[Rate, rate("Paid on top of the minimum, such as 15%.")] = None,
    shock: Annotated[Rate, rate("The return in one period of slump.")] = None,
    returns: Annotated[
        Word, option("A path: 0.044,0.1 or a file with period and return.", metavar="LIST|FILE")
    ] = None,
    income: Annotated[Float, option("Yen a person a period, for results in yen.")] = None,
    cohort_size: Annotated[Float, option("People in each of the equal cohorts.")] = None,
    period_years: Annotated[Int, option("Years in a period.", default="40 / working")] = None,
    entry_age: EntryAge = None,
    year: Annotated[Int, option("Take the dataset's population of this year.")] = None,
    dataset: DatasetOption = None,
    name: Name = None,
) -> None:
    """A fully funded system, and one slump (Hoshida)."""
    options = given(locals())
    options["returns"] = None if returns is None else _numbers_or_file(returns)
    session.print_analysis(session.db.analyse.funded(**options))


def _numbers_or_file(text: str) -> list[float] | str:
    from pensiondb.scenario.domains import parse_number

    items = text.split(",")
    numbers = [n for item in items if (n := parse_number(item, percent=True)) is not None]
    return numbers if len(numbers) == len(items) else text
