"""A database of its own with just some runs and analyses, which a dashboard may hold open."""

from collections.abc import Collection
from contextlib import closing
from pathlib import Path

import duckdb

from pensiondb.store.connection import CONFIG, FORMAT_TABLE, Reader, Store, open_file
from pensiondb.store.names import lookup

_TARGET = '"snapshot being written"'
_BLOCK_SIZE = 16_384
"""Each table takes a block at least, so a larger one would be mostly empty."""

_MARK = "snapshot"
"""The kind of the counter that tells a snapshot from a working database."""


def write_snapshot(
    store: Store, runs: Collection[str], analyses: Collection[str], path: Path
) -> None:
    """A new file at `path` with the same tables and views, and the rows that these need.

    A table is copied by the owner that its first column names. Downloads and the log of refreshes
    have none, and stay behind.
    """
    with store.reading() as reader, Store(path).explained():
        owners = _owners(reader, runs, analyses)
        _attach_empty_copy(reader, path)
        for row in reader.rows("""
            SELECT table_name, column_name FROM duckdb_columns()
            WHERE database_name = current_database() AND column_index = 1
                AND table_name ^@ 'stored_'
        """):
            table, key = row["table_name"], row["column_name"]
            if key in owners:
                # A plain filter keeps the order of the rows, which a join need not.
                rows = f"FROM {table} WHERE list_contains(?, {key})"
                reader.duck.execute(f"INSERT INTO {_TARGET}.{table} {rows}", [owners[key]])
        reader.duck.execute(f"""
            INSERT INTO {_TARGET}.{FORMAT_TABLE} FROM {FORMAT_TABLE};
            INSERT INTO {_TARGET}.stored_counter
            FROM stored_counter WHERE kind <> '{_MARK}' AND (name = '' OR name IN (
                SELECT name FROM {_TARGET}.stored_run
                UNION SELECT name FROM {_TARGET}.stored_dataset
                UNION SELECT name FROM {_TARGET}.stored_analysis
            ));
            INSERT INTO {_TARGET}.stored_counter VALUES ('{_MARK}', '', 1);
            CHECKPOINT {_TARGET};
            DETACH {_TARGET};
        """)


def is_working_database(path: Path) -> bool:
    """Whether `path` is a pensiondb file but no snapshot. One that a client has locked is not."""
    if not path.is_file():
        return False
    query = f"SELECT count(*) FROM {FORMAT_TABLE}, stored_counter WHERE kind = ?"
    try:
        with closing(open_file(path, read_only=True)) as duck:
            return not Reader(duck).value(query, _MARK)
    except duckdb.Error:
        return False


def _owners(
    reader: Reader, runs: Collection[str], analyses: Collection[str]
) -> dict[str, list[object]]:
    """The values to keep, of each key that rows belong to."""
    owners: dict[str, list[object]] = {
        "run_id": [lookup(reader, "run", run)["run_id"] for run in runs],
        "analysis_id": [lookup(reader, "analysis", name)["analysis_id"] for name in analyses],
    }
    for key, table, user in (
        ("result_id", "run", "run_id"),
        ("dataset_id", "run", "run_id"),
        ("projection_id", "result", "result_id"),
        ("law_hash", "result", "result_id"),
        ("content_hash", "dataset_table", "dataset_id"),
    ):
        query = f"SELECT DISTINCT {key} FROM stored_{table} WHERE list_contains(?, {user})"
        owners[key] = [row[key] for row in reader.rows(query, owners[user])]
    return owners


def _attach_empty_copy(reader: Reader, path: Path) -> None:
    source = reader.value("SELECT current_database()").replace('"', '""')
    target = str(path.absolute()).replace("'", "''")
    version = CONFIG["storage_compatibility_version"]
    reader.duck.execute(f"""
        ATTACH '{target}' AS {_TARGET}
            (READ_WRITE, STORAGE_VERSION '{version}', BLOCK_SIZE {_BLOCK_SIZE});
        COPY FROM DATABASE "{source}" TO {_TARGET} (SCHEMA);
    """)
