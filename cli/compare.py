"""`compare` and `explain`."""

import re
from collections.abc import Sequence
from typing import Annotated, Literal

import typer

from pensiondb.cli.options import PRINTS_TABLES, Name, RunArguments, command
from pensiondb.cli.session import Session
from pensiondb.errors import PensionDBError

_YEARS = re.compile(r"(?P<first>\d{4})(?:-(?P<last>\d{4}))?")

Measures = Annotated[
    list[str] | None,
    typer.Option("--measure", metavar="MEASURE,...", help="Yearly results, such as reserve."),
]
Schemes = Annotated[
    list[str] | None,
    typer.Option("--scheme", metavar="SCHEME,...", help="By default, each account that has them."),
]
Years = Annotated[
    list[str] | None,
    typer.Option("--year", metavar="YEAR,...", help="Fiscal years, such as 2040,2060-2065."),
]
Deflate = Annotated[
    Literal["prices", "wages"] | None,
    typer.Option("--deflate", help="Give yen in real terms. By default they are nominal."),
]


@command(PRINTS_TABLES)
def compare(
    session: Session,
    runs: RunArguments,
    measures: Measures = None,
    schemes: Schemes = None,
    years: Years = None,
    values: Annotated[
        Literal["levels", "differences", "percentages"],
        typer.Option("--values", help="Show measures as they are, or against the first run."),
    ] = "levels",
    deflate: Deflate = None,
) -> None:
    """Show what differs between runs, in inputs and results."""
    comparison = session.db.compare(
        runs,
        measures=_items(measures),
        schemes=_items(schemes),
        years=_years(years),
        values=values,
        deflate=deflate,
    )
    session.print_analysis(comparison, "series" if "series" in comparison.tables else "headline")


@command(PRINTS_TABLES)
def explain(
    session: Session,
    a: Annotated[str, typer.Argument(metavar="A", help="The run that the change is from.")],
    b: Annotated[str, typer.Argument(metavar="B", help="The run that the change is to.")],
    shapley: Annotated[
        bool, typer.Option("--shapley", help="Average over every order of the causes.")
    ] = False,
    order: Annotated[
        list[str] | None,
        typer.Option("--order", metavar="CAUSE,...", help="Apply these causes first."),
    ] = None,
    measures: Measures = None,
    schemes: Schemes = None,
    years: Years = None,
    deflate: Deflate = None,
    name: Name = None,
) -> None:
    """Split the change between two runs among its causes.

    By default it is of the final replacement rates and the end years. The causes are applied in
    the order: engine, law, base data, population, labour, economy, each reform, balance rule.
    """
    explanation = session.db.explain(
        a,
        b,
        shapley=shapley,
        order=_items(order),
        measures=_items(measures),
        schemes=_items(schemes),
        years=_years(years),
        deflate=deflate,
        name=name,
    )
    session.say(f"Stored as {explanation.name}.")
    session.print_analysis(explanation)


def _items(options: Sequence[str] | None) -> list[str]:
    """The values of an option that may be repeated, and may hold a list."""
    return [item.strip() for option in options or () for item in option.split(",")]


def _years(options: Sequence[str] | None) -> list[int]:
    years: list[int] = []
    for item in _items(options):
        found = _YEARS.fullmatch(item)
        span = found and range(int(found["first"]), int(found["last"] or found["first"]) + 1)
        if not span:
            raise PensionDBError(f'--year "{item}": write a year or a range, as in 2040,2060-2065.')
        years += span
    return years
