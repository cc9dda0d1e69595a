"""The log of refreshes."""

from dataclasses import asdict
from datetime import datetime

from pensiondb.refresh.record import Move, Record, Status, Step, StepKind
from pensiondb.store.connection import Reader
from pensiondb.store.writer import Writer, now


def log_refresh(writer: Writer, job: str, started_at: datetime, record: Record) -> int:
    """Adds a refresh to the log, and gives its number."""
    number = writer.next_number("refresh")
    writer.insert(
        "refresh",
        refresh_id=number,
        job=job,
        started_at=started_at,
        finished_at=now(),
        status=record.status,
        error=record.error,
    )
    for step in record.steps:
        writer.insert("refresh_step", refresh_id=number, **asdict(step))
    for move in record.moves:
        writer.insert("refresh_move", refresh_id=number, **asdict(move))
    return number


def last_success(reader: Reader, job: str) -> Record:
    """The last refresh of `job` that did not fail; an empty record if there is none."""
    number = reader.value(
        "SELECT max(refresh_id) FROM stored_refresh WHERE job = ? AND status != ?",
        job,
        str(Status.FAILED),
    )
    query = "SELECT * EXCLUDE refresh_id FROM stored_refresh_{} WHERE refresh_id = ?"
    steps, moves = (reader.rows(query.format(part), number) for part in ("step", "move"))
    return Record(
        [Step(StepKind(step.pop("kind")), **step) for step in steps],
        [Move(**move) for move in moves],
    )
