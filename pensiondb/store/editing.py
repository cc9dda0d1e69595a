"""Tagging, annotating and deleting. What nothing refers to any more goes with its last user."""

from collections.abc import Iterable

from pensiondb.errors import StoreError
from pensiondb.inputs.tables import TABLES
from pensiondb.store.datasets import DatasetVersion
from pensiondb.store.runs import Run
from pensiondb.store.writer import Writer


def set_tags(writer: Writer, run: Run, tags: Iterable[str]) -> None:
    writer.execute("DELETE FROM stored_run_tag WHERE run_id = ?", run._id)
    for tag in sorted(set(tags)):
        writer.insert("run_tag", run_id=run._id, tag=tag)


def set_note(writer: Writer, run: Run, note: str | None) -> None:
    writer.execute("UPDATE stored_run SET note = ? WHERE run_id = ?", note, run._id)


def delete_run(writer: Writer, run: Run) -> None:
    _delete(writer, "run_id", run._id)
    projection = writer.value(
        "SELECT projection_id FROM stored_result WHERE result_id = ?", run._result_id
    )
    if not writer.rows("FROM stored_run WHERE result_id = ?", run._result_id):
        _delete(writer, "result_id", run._result_id)
    if not writer.value("SELECT count(*) FROM stored_result WHERE projection_id = ?", projection):
        _delete(writer, "projection_id", projection)
    _keep_only(writer, "law", "law_hash", "stored_result")


def delete_dataset(writer: Writer, dataset: DatasetVersion) -> None:
    users = writer.rows("FROM stored_run WHERE dataset_id = ? ORDER BY run_id", dataset._id)
    if users:
        named = ", ".join(f"{row['name']}@{row['version']}" for row in users[:5])
        more = f" and {len(users) - 5} more" if len(users) > 5 else ""
        raise StoreError(f"{dataset} is used by {named}{more}. Delete those runs first.")
    for table in ("dataset", "dataset_table", "download"):
        writer.execute(f"DELETE FROM stored_{table} WHERE dataset_id = ?", dataset._id)
    _keep_only(writer, "download_content", "sha256", "stored_download")
    for name in TABLES:
        listed = f"stored_dataset_table WHERE table_name = '{name}'"
        _keep_only(writer, f"input_{name}", "content_hash", listed)


def delete_analysis(writer: Writer, analysis_id: int) -> None:
    _delete(writer, "analysis_id", analysis_id)


def _delete(writer: Writer, key: str, number: int) -> None:
    """Removes a thing and its parts: the rows, in every table, whose first column names it."""
    owned = """
        SELECT table_name FROM duckdb_columns() SEMI JOIN duckdb_tables() USING (table_oid)
        WHERE table_name ^@ 'stored_' AND column_index = 1 AND column_name = ?
    """
    for row in writer.rows(owned, key):
        writer.execute(f"DELETE FROM {row['table_name']} WHERE {key} = ?", number)


def _keep_only(writer: Writer, table: str, key: str, users: str) -> None:
    writer.execute(f"DELETE FROM stored_{table} WHERE {key} NOT IN (SELECT {key} FROM {users})")
