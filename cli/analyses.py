"""`analyses`: what `analyse`, `explain`, `sweep` and `simulate` stored."""

from typing import Annotated

import typer

from pensiondb.cli.options import PRINTS, PRINTS_TABLES, STORES, command, listing_group
from pensiondb.cli.session import Session

Analyses = Annotated[list[str], typer.Argument(metavar="ANALYSIS...", help="As name or name@2.")]


@command(PRINTS)
def list_analyses(session: Session) -> None:
    """List the stored analyses."""
    session.print_listing(session.db.analyses())


app = listing_group("List, show, compare and delete stored analyses.", list_analyses)


@app.command()
@command(PRINTS_TABLES)
def show(
    session: Session, analysis: Annotated[str, typer.Argument(help="As name or name@2.")]
) -> None:
    """Print a stored analysis."""
    session.print_analysis(session.db.get_analysis(analysis))


@app.command()
@command(PRINTS_TABLES)
def compare(session: Session, analyses: Analyses) -> None:
    """Put analyses of one kind side by side."""
    session.print_analysis(session.db.compare_analyses(analyses), "summaries")


@app.command()
@command(STORES)
def delete(session: Session, analyses: Analyses) -> None:
    """Delete versions of analyses."""
    session.print(f"Deleted {', '.join(session.db.delete_analyses(*analyses))}.")
