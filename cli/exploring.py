"""`solve`, `sweep` and `simulate`."""

from collections.abc import Sequence
from typing import Annotated

import typer

from pensiondb.cli.options import (
    PRINTS_TABLES,
    DatasetOption,
    Name,
    Overrides,
    ScenarioArgument,
    assignments,
    command,
)
from pensiondb.cli.session import Session

EXIT_INCOMPLETE = 3
"""There is a result, but not all that was asked for. 1 is a failure, and 2 a mistyped command."""

Workers = Annotated[
    int | None,
    typer.Option(
        "--workers", metavar="N", help="Local processes. By default, one a core, up to 8."
    ),
]
Scheduler = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help="Work on a Dask cluster instead."),
]

_FOR = (
    "A numeric scenario key, or a measure: level_rate, perpetual_rate, stepped_rate, "
    "pay_as_you_go_rate or actuarial_balance."
)
_TARGET = (
    "For a key. A headline figure or scheme.measure.year, then =, >= or <=, then a value: "
    "final_replacement_rate=50%, 'basic_slide_ends<=2040'."
)


@command(PRINTS_TABLES)
def solve(
    session: Session,
    scenario: ScenarioArgument,
    unknown: Annotated[str, typer.Option("--for", metavar="KEY|MEASURE", help=_FOR)],
    target: Annotated[
        str | None, typer.Option("--target", metavar="FIGURE=VALUE", help=_TARGET)
    ] = None,
    between: Annotated[
        tuple[str, str] | None,
        typer.Option("--between", metavar="LOW HIGH", help="Search only these values of the key."),
    ] = None,
    step: Annotated[
        str | None,
        typer.Option("--step", metavar="RISE", help="For stepped_rate: a year's, such as 0.354%."),
    ] = None,
    overrides: Overrides = None,
    name: Name = None,
    dataset: DatasetOption = None,
) -> None:
    """Find the value that meets a target, or an actuarial rate.

    The solution is stored as a run. A target out of reach gives the nearest, and exits with 3.
    """
    solution = session.db.solve(
        scenario,
        unknown,
        target,
        overrides=assignments(overrides),
        between=between,
        step=step,
        name=name,
        dataset=dataset,
    )
    session.say(f"Stored as {solution.name}, with the run {solution.summary['run']}.")
    session.print_analysis(solution, "summary" if target else None)
    if solution.summary.get("reached") is False:
        session.say("The target was not reached. This is the nearest.")
        raise typer.Exit(EXIT_INCOMPLETE)


@command(PRINTS_TABLES)
def sweep(
    session: Session,
    scenario: ScenarioArgument,
    vary: Annotated[
        list[str],
        typer.Option(
            "--vary",
            metavar="KEY=VALUE,...",
            help="Values to try, each of which may be FIRST:LAST:STEP. May be repeated.",
        ),
    ],
    one_at_a_time: Annotated[
        bool, typer.Option("--one-at-a-time", help="Change one key at a time, and not as a grid.")
    ] = False,
    figures: Annotated[
        list[str] | None,
        typer.Option(
            "--figure",
            metavar="FIGURE,...",
            help="Headline figures or scheme.measure.year to show. The first is drawn.",
        ),
    ] = None,
    overrides: Overrides = None,
    name: Name = None,
    dataset: DatasetOption = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Run a grid or a sensitivity set, as a named group.

    Repeat the command to resume it. If some scenarios fail, the rest are kept and it exits with 3.
    """
    swept = session.db.sweep(
        scenario,
        assignments(vary, "--vary"),
        overrides=assignments(overrides),
        one_at_a_time=one_at_a_time,
        figures=[figure.strip() for listed in figures or () for figure in listed.split(",")],
        name=name,
        dataset=dataset,
        workers=workers,
        scheduler=scheduler,
    )
    session.say(f"Stored as {swept.name}.")
    session.print_analysis(swept)
    if failed := swept.summary["failed"]:
        session.say(f"{failed} of {swept.summary['scenarios']} scenarios failed.")
        raise typer.Exit(EXIT_INCOMPLETE)


@command(PRINTS_TABLES)
def simulate(
    session: Session,
    scenario: ScenarioArgument,
    paths: Annotated[
        int | None,
        typer.Option("--paths", metavar="N", help="By default 1000, or 100 with prices or wages."),
    ] = None,
    seed: Annotated[
        int, typer.Option("--seed", metavar="N", help="The same seed gives the same paths.")
    ] = 0,
    prices: Annotated[
        bool, typer.Option("--prices", help="Draw prices too. Each path is then a whole valuation.")
    ] = False,
    wages: Annotated[bool, typer.Option("--wages", help="Draw real wages too, likewise.")] = False,
    volatility: Annotated[
        list[str] | None,
        typer.Option("--volatility", metavar="[SERIES=]VALUE", help="Such as 10% or prices=1%."),
    ] = None,
    persistence: Annotated[
        list[str] | None,
        typer.Option("--persistence", metavar="[SERIES=]VALUE", help="Such as prices=0.7."),
    ] = None,
    correlation: Annotated[
        list[str] | None,
        typer.Option("--correlation", metavar="[PAIR=]VALUE", help="Such as returns,prices=-0.3."),
    ] = None,
    overrides: Overrides = None,
    name: Name = None,
    dataset: DatasetOption = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Draw random paths of returns, and solve each with foresight.

    The series are returns, prices and wages. A parameter without a name is for all that are drawn,
    and one that is not given is estimated from the dataset's history.
    """
    simulation = session.db.simulate(
        scenario,
        overrides=assignments(overrides),
        paths=paths,
        seed=seed,
        prices=prices,
        wages=wages,
        volatility=_parameter(volatility, "--volatility"),
        persistence=_parameter(persistence, "--persistence"),
        correlation=_parameter(correlation, "--correlation"),
        name=name,
        dataset=dataset,
        workers=workers,
        scheduler=scheduler,
    )
    session.say(f"Stored as {simulation.name}.")
    session.print_analysis(simulation)


def _parameter(given: Sequence[str] | None, flag: str) -> str | dict[str, str] | None:
    if given and len(given) == 1 and "=" not in given[0]:
        return given[0]
    return assignments(given, flag) or None
