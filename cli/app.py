"""Every command, in the order of `--help`."""

from typing import Annotated

import typer

from pensiondb.cli import (
    analyse,
    analyses,
    compare,
    database,
    datasets,
    demo,
    exploring,
    outputs,
    query,
    refresh,
    runs,
    scenarios,
)
from pensiondb.cli.options import Db
from pensiondb.version import RELEASE

# Plain help: typer's rich help takes longer to import than `--help` is allowed in all.
app = typer.Typer(
    rich_markup_mode=None,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    add_completion=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"pensiondb {RELEASE}")
        raise typer.Exit


_VERSION = typer.Option("--version", callback=_print_version, is_eager=True, help="The release.")


@app.callback()
def _top(db: Db = None, version: Annotated[bool, _VERSION] = False) -> None:
    """Japan's public pension valuation (財政検証), with every run kept in DuckDB."""


app.command()(demo.demo)
app.command()(datasets.load)
app.command()(runs.run)
app.command()(runs.show)
app.command()(compare.compare)
app.command()(compare.explain)
app.command()(query.sql)
app.command()(outputs.report)
app.command()(outputs.export)
app.command()(refresh.refresh)
app.command()(exploring.solve)
app.command()(exploring.sweep)
app.command()(exploring.simulate)
app.add_typer(analyse.app, name="analyse")
app.add_typer(scenarios.app, name="scenarios")
app.add_typer(runs.app, name="runs")
app.add_typer(datasets.app, name="datasets")
app.add_typer(analyses.app, name="analyses")
app.add_typer(database.app, name="db")
