"""`export` and `report`."""

from pathlib import Path
from typing import Annotated

import typer

from pensiondb.cli.options import STORES, command
from pensiondb.cli.session import Session
from pensiondb.units import Language

_Runs = Annotated[list[str] | None, typer.Argument(metavar="[RUN]...", help="As name or name@2.")]
_Analyses = Annotated[
    list[str] | None,
    typer.Option("--analysis", metavar="NAME", help="Add a stored analysis. May be repeated."),
]
_Lang = Annotated[Language, typer.Option("--lang", help="The language of labels.")]


@command(STORES)
def export(
    session: Session,
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE", help=".xlsx, .csv, .parquet or .duckdb."),
    ],
    runs: _Runs = None,
    analyses: _Analyses = None,
    table: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Which of an analysis's tables a CSV or Parquet holds."),
    ] = None,
    lang: _Lang = "en",
) -> None:
    """Write runs as a workbook, CSV, Parquet or a DuckDB snapshot."""
    path = session.db.export(runs or (), output, analyses=analyses or (), table=table, lang=lang)
    session.print(f"Wrote {path}.")


@command(STORES)
def report(
    session: Session,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="FILE.html.")],
    runs: _Runs = None,
    analyses: _Analyses = None,
    explain: Annotated[
        bool, typer.Option(help="Explain each later run from the first. This reruns steps.")
    ] = True,
    title: Annotated[str | None, typer.Option(help="The page's heading.")] = None,
    lang: _Lang = "en",
) -> None:
    """Write runs as one self-contained HTML page, with charts."""
    path = session.db.report(
        runs or (), output, analyses=analyses or (), explain=explain, title=title, lang=lang
    )
    session.print(f"Wrote {path}.")
