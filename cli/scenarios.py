"""`scenarios`."""

from typing import TYPE_CHECKING, Annotated

import typer

from pensiondb.cli.options import (
    PRINTS,
    Overrides,
    ScenarioArgument,
    assignments,
    command,
    listing_group,
)
from pensiondb.cli.session import Session
from pensiondb.units import Text, Unit

if TYPE_CHECKING:
    import polars as pl

_HEADINGS = {
    "scenario": Text("Scenario", "シナリオ"),
    "economy": Text("Economy", "経済前提"),
    "labour": Text("Labour", "労働参加"),
    "description": Text("Description", "説明"),
    "key": Text("Key", "キー"),
    "values": Text("Values", "値"),
    "default": Text("Default", "既定値"),
    "by_year": Text("By year", "年度の指定"),
}


def _print(session: Session, name: str, frame: "pl.DataFrame") -> None:
    from pensiondb.analysis.result import Field, Sheet

    fields = [Field(column, _HEADINGS[column], Unit.LABEL) for column in frame.columns]
    session.print_sheet(Sheet(name, Text(name, name), fields, frame))


@command(PRINTS)
def list_presets(session: Session) -> None:
    """List the built-in scenarios."""
    _print(session, "scenarios", session.db.scenarios(lang=session.lang))


app = listing_group("List the built-in scenarios and the keys, or check a file.", list_presets)


@app.command()
@command(PRINTS)
def keys(session: Session) -> None:
    """List every key that --set and scenario files take."""
    _print(session, "keys", session.db.scenario_keys(lang=session.lang))


@app.command()
@command(PRINTS)
def show(
    session: Session,
    scenario: ScenarioArgument,
    overrides: Overrides = None,
    toml: Annotated[bool, typer.Option("--toml", help="Print it as a scenario file.")] = False,
) -> None:
    """Print what a scenario resolves to, without running it."""
    from pensiondb.report.listings import scenario_sheet
    from pensiondb.scenario import resolve

    resolved = resolve(scenario, assignments(overrides))
    session.say(f"A run of it is named {resolved.name}.")
    if toml:
        session.print(resolved.to_toml())
    else:
        session.print_sheet(scenario_sheet(resolved.values))
