"""`load` and `datasets`."""

from typing import Annotated

import typer

from pensiondb.cli.options import PRINTS, STORES, Name, command, listing_group
from pensiondb.cli.session import Session


@command(STORES)
def load(
    session: Session,
    source: Annotated[str, typer.Argument(help="A file, folder, zip, workbook or URL.")],
    name: Name = None,
    base: Annotated[
        str | None, typer.Option(metavar="DATASET", help="Take the tables not given from this.")
    ] = None,
) -> None:
    """Store input data as a dataset version."""
    version = session.db.load(source, name=name, base=base)
    session.print(f"Stored {version}." if version.is_new else f"Unchanged: still {version}.")


@command(PRINTS)
def list_datasets(session: Session) -> None:
    """List the stored dataset versions."""
    from pensiondb.report.listings import listing

    session.print_sheet(listing("datasets", session.db.datasets()))


app = listing_group("List, export and delete datasets.", list_datasets)


@app.command()
@command(STORES)
def delete(
    session: Session,
    datasets: Annotated[list[str], typer.Argument(metavar="DATASET...", help="name or name@2.")],
) -> None:
    """Delete dataset versions that no run uses."""
    session.print(f"Deleted {', '.join(map(str, session.db.delete_datasets(*datasets)))}.")
