"""`db`: looking after the file."""

from pathlib import Path
from typing import Annotated

import typer

from pensiondb.cli.options import STORES, command, group
from pensiondb.cli.session import Session
from pensiondb.errors import StoreError

app = group("Check, back up, upgrade and compact the database.")


@app.command()
@command(STORES)
def check(session: Session) -> None:
    """Read the whole file and verify it."""
    if faults := session.db.check():
        raise StoreError("\n".join([f"{session.db.path} is damaged. Restore a backup.", *faults]))
    session.print(f"{session.db.path} is sound.")


@app.command()
@command(STORES)
def backup(
    session: Session,
    file: Annotated[Path | None, typer.Argument(help="By default, beside the database.")] = None,
) -> None:
    """Copy the database to a new file."""
    session.print(f"Wrote {session.db.backup(file)}.")


@app.command()
@command(STORES)
def upgrade(session: Session) -> None:
    """Back up an older file, then migrate it to this release's format."""
    copy = session.db.upgrade()
    session.print(f"{session.db.path} {'was upgraded' if copy else 'is up to date'}.")


@app.command()
@command(STORES)
def compact(session: Session) -> None:
    """Give back the room that deletions left."""
    session.print(
        f"Compacted {session.db.path}: {max(session.db.compact(), 0) / 1e6:.1f} MB freed."
    )
