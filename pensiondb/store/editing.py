"""Tagging, annotating and deleting. What nothing refers to any more goes with its last user."""

from collections.abc import Iterable

import sqlalchemy as sa

from pensiondb.errors import StoreError
from pensiondb.store import tables
from pensiondb.store.datasets import DatasetVersion
from pensiondb.store.runs import Run
from pensiondb.store.writer import Writer


def set_tags(writer: Writer, run: Run, tags: Iterable[str]) -> None:
    writer.execute(tables.run_tag.delete().where(tables.run_tag.c.run_id == run._id))
    for tag in sorted(set(tags)):
        writer.insert(tables.run_tag, run_id=run._id, tag=tag)


def set_note(writer: Writer, run: Run, note: str | None) -> None:
    writer.execute(tables.run.update().where(tables.run.c.run_id == run._id).values(note=note))


def delete_run(writer: Writer, run: Run) -> None:
    _delete(writer, "run_id", run._id)
    projection = writer.value(
        "SELECT projection_id FROM stored_result WHERE result_id = ?", run._result_id
    )
    if not writer.rows("FROM stored_run WHERE result_id = ?", run._result_id):
        _delete(writer, "result_id", run._result_id)
    if not writer.value("SELECT count(*) FROM stored_result WHERE projection_id = ?", projection):
        _delete(writer, "projection_id", projection)
    in_use = sa.select(tables.result.c.law_hash)
    writer.execute(tables.law.delete().where(tables.law.c.law_hash.not_in(in_use)))


def delete_dataset(writer: Writer, dataset: DatasetVersion) -> None:
    users = writer.rows("FROM stored_run WHERE dataset_id = ? ORDER BY run_id", dataset._id)
    if users:
        named = ", ".join(f"{row['name']}@{row['version']}" for row in users[:5])
        more = f" and {len(users) - 5} more" if len(users) > 5 else ""
        raise StoreError(f"{dataset} is used by {named}{more}. Delete those runs first.")
    for table in (tables.dataset, tables.dataset_table, tables.download):
        writer.execute(table.delete().where(table.c.dataset_id == dataset._id))
    raw = tables.download_content
    writer.execute(raw.delete().where(raw.c.sha256.not_in(sa.select(tables.download.c.sha256))))
    listing = tables.dataset_table.c
    for name, table in tables.inputs.items():
        in_use = sa.select(listing.content_hash).where(listing.table_name == name)
        writer.execute(table.delete().where(table.c.content_hash.not_in(in_use)))


def delete_analysis(writer: Writer, analysis_id: int) -> None:
    _delete(writer, "analysis_id", analysis_id)


def _delete(writer: Writer, key: str, number: int) -> None:
    """Removes a thing and its parts: the rows, in every table, whose first column names it."""
    for table in tables.metadata.tables.values():
        if table.c[0].name == key:
            writer.execute(table.delete().where(table.c[key] == number))
