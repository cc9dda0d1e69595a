"""`load` and `datasets`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from pensiondb.cli.options import PRINTS, STORES, Name, command, listing_group
from pensiondb.cli.session import Session


@command(STORES)
def load(
    session: Session,
    source: Annotated[str, typer.Argument(help="A file, folder, zip, workbook, URL, or sample.")],
    name: Name = None,
    base: Annotated[
        str | None, typer.Option(metavar="DATASET", help="Take the tables not given from this.")
    ] = None,
    sha256: Annotated[
        str | None, typer.Option(metavar="HEX", help="Refuse a file with another checksum.")
    ] = None,
) -> None:
    """Store input data as a dataset version."""
    version = session.db.load(source, name=name, base=base, sha256=sha256)
    session.print(f"Stored {version}." if version.is_new else f"Unchanged: still {version}.")


@command(PRINTS)
def list_datasets(session: Session) -> None:
    """List the stored dataset versions."""
    session.print_listing(session.db.datasets())


app = listing_group("List, export and delete datasets.", list_datasets)


@app.command()
@command(STORES)
def export(
    session: Session,
    dataset: Annotated[str, typer.Argument(metavar="DATASET", help="name or name@2.")],
    path: Annotated[Path, typer.Argument(metavar="PATH", help="A folder, or FILE.xlsx.")],
    files: Annotated[
        Literal["csv", "parquet", "original"],
        typer.Option(help="What goes in the folder. original is the file that was downloaded."),
    ] = "csv",
    tables: Annotated[
        list[str] | None,
        typer.Option("--table", metavar="NAME", help="Only this table. May be repeated."),
    ] = None,
) -> None:
    """Write a dataset as files that `load` reads back."""
    written = session.db.export_dataset(dataset, path, files=files, tables=tables)
    what = written[0] if len(written) == 1 else f"{len(written)} files to {path}"
    session.print(f"Wrote {what}.")


@app.command()
@command(PRINTS)
def schema(
    session: Session,
    tables: Annotated[
        list[str] | None, typer.Argument(metavar="[TABLE]...", help="List these tables' columns.")
    ] = None,
    markdown: Annotated[bool, typer.Option("--markdown", help="As a page of the manual.")] = False,
) -> None:
    """Describe a dataset's tables and their columns."""
    from pensiondb.inputs import catalogue
    from pensiondb.report.listings import schema_sheet

    if markdown:
        session.print(catalogue.markdown(catalogue.tables_named(tables)))
    elif tables or session.format != "table":
        session.print_sheet(schema_sheet(session.db.dataset_schema(tables)))
    else:
        session.print_sheet(schema_sheet(catalogue.tables_frame()))


@app.command()
@command(STORES)
def delete(
    session: Session,
    datasets: Annotated[list[str], typer.Argument(metavar="DATASET...", help="name or name@2.")],
) -> None:
    """Delete dataset versions that no run uses."""
    session.print(f"Deleted {', '.join(map(str, session.db.delete_datasets(*datasets)))}.")
