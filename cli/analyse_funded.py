"""`analyse funded`."""

from typing import Annotated

from pensiondb.cli.analyse_options import EntryAge, Float, Int, Word, given, option
from pensiondb.cli.options import PRINTS_TABLES, DatasetOption, Name, command
from pensiondb.cli.session import Session


@command(PRINTS_TABLES)
def funded(
    session: Session,
    working: Annotated[Int, option("Periods of work.", default="4")] = None,
    retired: Annotated[Int, option("Periods of pension.", default="2")] = None,
    expected_return: Annotated[
        Float, option("In a period.", "--return", "--expected-return", default="0.344")
    ] = None,
    replacement: Annotated[Float, option("Pension over income.", default="0.5")] = None,
    margin: Annotated[Float, option("Paid on top of the minimum: 0.15 for 15%.")] = None,
    shock: Annotated[Float, option("The return in one period of slump.")] = None,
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
    options["returns"] = returns and _numbers_or_file(returns)
    session.print_analysis(session.db.analyse.funded(**options))


def _numbers_or_file(text: str) -> list[float] | str:
    try:
        return [float(number) for number in text.split(",")]
    except ValueError:
        return text
