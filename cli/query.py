"""`sql`."""

import re
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from pensiondb.cli.options import PRINTS, assignments, command
from pensiondb.cli.session import Session
from pensiondb.errors import PensionDBError
from pensiondb.units import Text

if TYPE_CHECKING:
    import polars as pl

_ROWS_SHOWN = 1000
_DECIMAL = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?(e[+-]?[0-9]{1,2})?")
_ILLUSTRATIVE = Text(
    "ILLUSTRATIVE: this may hold figures from the sample dataset. Do not quote those.",
    "例示用: サンプルデータによる数値を含む可能性がある。その数値は引用不可。",
)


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

    values = {name: _typed(text) for name, text in assignments(parameters, "--param").items()}
    with _ended_by_ctrl_c():
        frame = session.db.sql(_text(query, file), values)
    if session.format == "table" and frame.columns == ["explain_key", "explain_value"]:
        session.print("\n".join(frame["explain_value"]))
        return
    shown = frame.head(_ROWS_SHOWN) if session.format == "table" else frame
    session.print_sheet(query_sheet(shown), compact=True)
    if shown.height < frame.height:
        session.say(
            f"These are the first {shown.height:,} of {frame.height:,} rows. "
            "--format csv or json has them all."
        )
    if _may_be_illustrative(session, frame):
        session.say(_ILLUSTRATIVE(session.lang))


@contextmanager
def _ended_by_ctrl_c() -> Iterator[None]:
    """Python hears no signal while polars waits for rows, and a query has nothing to undo."""
    handler = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _typed(text: str) -> str | int | float:
    """A number if it is written as one. Quotes, as in SQL, keep it text."""
    if quoted := re.fullmatch(r"'(.*)'", text):
        return quoted[1]
    if re.fullmatch(r"0|-?[1-9][0-9]{0,17}", text):
        return int(text)
    return float(text) if _DECIMAL.fullmatch(text) else text


def _may_be_illustrative(session: Session, frame: "pl.DataFrame") -> bool:
    """By the runs that the result names. If it names none, by whether the file has the sample."""
    if not session.db.datasets()["illustrative"].any():
        return False
    if "illustrative" in frame.columns:
        return True in frame["illustrative"].unique().to_list()
    if "run" not in frame.columns:
        return True
    from_sample = set(session.db.runs().filter("illustrative")["run"])
    return any(str(run) in from_sample for run in frame["run"].unique())


def _text(query: str | None, file: Path | None) -> str:
    from pensiondb.inputs.text import decode

    if file is not None:
        if query is not None:
            raise PensionDBError("Give a query or --file, not both.")
        return decode(file.read_bytes(), str(file))
    if query is None and sys.stdin.isatty():
        raise PensionDBError('Give a query, such as: pensiondb sql "select * from headline"')
    return decode(sys.stdin.buffer.read(), "stdin") if query in (None, "-") else str(query)
