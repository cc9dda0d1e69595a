"""`sql`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from pensiondb.cli.options import PRINTS, assignments, command
from pensiondb.cli.session import Session
from pensiondb.errors import PensionDBError


@command(PRINTS)
def sql(
    session: Session,
    query: Annotated[
        str | None, typer.Argument(help="The query. With - or nothing, it is read from stdin.")
    ] = None,
    file: Annotated[
        Path | None, typer.Option("--file", "-f", help="Read the query from this file.")
    ] = None,
    parameters: Annotated[
        list[str] | None,
        typer.Option("--param", metavar="NAME=VALUE", help="The value of $NAME. May be repeated."),
    ] = None,
) -> None:
    """Query the database, read-only."""
    from pensiondb.report.listings import query_sheet

    frame = session.db.sql(_text(query, file), assignments(parameters, "--param"))
    session.print_sheet(query_sheet(frame))


def _text(query: str | None, file: Path | None) -> str:
    from pensiondb.inputs.text import decode

    if file is not None:
        if query is not None:
            raise PensionDBError("Give a query or --file, not both.")
        return decode(file.read_bytes(), str(file))
    if query is None and sys.stdin.isatty():
        raise PensionDBError('Give a query, such as: pensiondb sql "select * from headline"')
    return decode(sys.stdin.buffer.read(), "stdin") if query in (None, "-") else str(query)
