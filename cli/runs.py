"""`run`, `show` and `runs`."""

from dataclasses import replace
from typing import Annotated

import typer

from pensiondb.cli.options import (
    PRINTS,
    PRINTS_TABLES,
    STORES,
    DatasetOption,
    Name,
    Overrides,
    RunArgument,
    RunArguments,
    ScenarioArgument,
    assignments,
    command,
    listing_group,
)
from pensiondb.cli.session import Session
from pensiondb.units import Text

_REUSE = {
    "nothing": "Stored {run} on {dataset}.",
    "projection": "Stored {run} on {dataset}, reusing a stored projection before the slide.",
    "results": "Stored {run} on {dataset}, reusing the results of a run with the same inputs.",
    "run": "Reused {run}: its inputs are the same, so nothing new is stored.",
}


@command(PRINTS)
def run(
    session: Session,
    scenario: ScenarioArgument,
    overrides: Overrides = None,
    name: Name = None,
    dataset: DatasetOption = None,
    force: Annotated[bool, typer.Option("--force", help="Reuse nothing.")] = False,
) -> None:
    """Value a scenario and store the run."""
    from pensiondb.analysis.headline import summarise

    made = session.db.run(scenario, assignments(overrides), name=name, dataset=dataset, force=force)
    session.say(_REUSE[made.reused].format(run=made, dataset=made.dataset))
    first_year = min(session.db.series(made)["fiscal_year"].unique())
    session.print_analysis(summarise(str(made), made.headline, first_year, made.illustrative))


@command(PRINTS_TABLES)
def show(
    session: Session,
    run: RunArgument,
    scenario: Annotated[
        bool, typer.Option("--scenario", help="Print what the run's scenario resolved to.")
    ] = False,
) -> None:
    """Print a run's headline and outlook."""
    from pensiondb.analysis.outlook import stacked
    from pensiondb.report.listings import scenario_sheet

    if scenario:
        found = session.db.get_run(run)
        session.say(
            f"{found}: {found.scenario_name} on {found.dataset}, engine {found.engine_version}"
        )
        session.print_sheet(scenario_sheet(found.scenario))
        return
    outlook = session.db.show(run)
    if session.format == "csv":
        whole = stacked("outlook", Text("Outlook", "財政見通し"), outlook.sheets)
        outlook = replace(outlook, sheets=[whole, *outlook.sheets])
    session.print_analysis(outlook)


@command(PRINTS)
def list_runs(
    session: Session,
    tag: Annotated[str | None, typer.Option(help="Only runs with this tag.")] = None,
) -> None:
    """List the stored run versions."""
    session.print_listing(session.db.runs(tag))


app = listing_group("List, tag, annotate and delete runs.", list_runs)


@app.command()
@command(STORES)
def tag(
    session: Session,
    run: RunArgument,
    tags: Annotated[list[str], typer.Argument(metavar="TAG...")],
    remove: Annotated[bool, typer.Option("--remove", help="Take the tags off instead.")] = False,
) -> None:
    """Tag a run version."""
    tagged = session.db.tag(run, *tags, remove=remove)
    session.print(f"Tags of {tagged}: {', '.join(tagged.tags) or 'none'}.")


@app.command()
@command(STORES)
def annotate(
    session: Session,
    run: RunArgument,
    note: Annotated[str, typer.Argument(help="An empty note clears it.")],
) -> None:
    """Set the note on a run version."""
    session.print(f"Annotated {session.db.annotate(run, note)}.")


@app.command()
@command(STORES)
def delete(session: Session, runs: RunArguments) -> None:
    """Delete run versions. A bare name means its latest version alone."""
    session.print(f"Deleted {', '.join(map(str, session.db.delete_runs(*runs)))}.")
