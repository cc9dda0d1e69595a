"""`refresh`."""

from pathlib import Path
from typing import Annotated

import typer

from pensiondb.cli.options import PRINTS_TABLES, command
from pensiondb.cli.session import Session

EXIT_PAST_THRESHOLD = 3
"""1 is a failure, and 2 a mistake in the command line."""


@command(PRINTS_TABLES)
def refresh(
    session: Session,
    job: Annotated[Path, typer.Argument(metavar="JOB.toml", help="Sources, runs and outputs.")],
) -> None:
    """Load what changed, rerun, and write a job's outputs.

    Exits with 0 if all is well, 1 on failure, and 3 if a figure moved past the job's threshold.
    """
    from pensiondb.refresh.record import Status

    outcome = session.db.refresh(job)
    session.print_analysis(outcome)
    if outcome.summary["status"] == Status.PAST_THRESHOLD:
        raise typer.Exit(EXIT_PAST_THRESHOLD)
