"""`demo`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from pensiondb.cli.options import PRINTS, command
from pensiondb.cli.session import Session
from pensiondb.units import Text

_MINISTRY_ZIP = "https://www.mhlw.go.jp/content/001365945.zip"
_ITS_SHA256 = "5f653fad27c26f6ace87513b3775e6529e342c99ce69e9563cda7aea2dff2476"

_CLOSING = Text(
    "Wrote {report}. Open it in a browser.\nFor real figures, load the ministry's own inputs:",
    "{report} を作成した。ブラウザで開ける。\n"
    "実際の数値を得るには、厚生労働省の基礎データを読み込む:",
)


@command(PRINTS)
def demo(
    session: Session,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Where the report goes.")
    ] = Path("demo.html"),
) -> None:
    """Value, compare and report on an illustrative sample."""
    session.print_analysis(session.db.demo(output, lang=session.lang))
    load = ["pensiondb", "load", _MINISTRY_ZIP, "--name", "ministry", "--sha256", _ITS_SHA256]
    load += ["--db", str(session.path)] if session.path else []
    tell = session.print if session.format == "table" else session.say
    tell(f"\n{_CLOSING(session.lang).format(report=output)}\n\n  {shlex.join(load)}")
