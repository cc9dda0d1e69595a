"""Checking, copying and compacting the file."""

import shutil
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from pensiondb.atomic import replacing, scratch_beside
from pensiondb.errors import StoreError
from pensiondb.inputs.dataset import content_hash
from pensiondb.store.connection import CONFIG, Reader, Store, open_file
from pensiondb.store.datasets import as_version, read_dataset
from pensiondb.store.locking import IN_PROCESS

_LINKS = (
    # (table, key, the table that must hold the key)
    ("run", "dataset_id", "dataset"),
    ("run", "result_id", "result"),
    ("run", "run_id", "run_setting"),
    ("run_tag", "run_id", "run"),
    ("dataset", "dataset_id", "dataset_table"),
    ("result", "projection_id", "projection"),
    ("result", "law_hash", "law"),
    ("result", "result_id", "series"),
    ("result", "result_id", "slide_factors"),
    ("result", "result_id", "check"),
    ("series", "result_id", "result"),
    ("projection", "projection_id", "projection_frame"),
    ("projection", "projection_id", "members"),
    ("projection", "projection_id", "benefits"),
    ("analysis_cell", "analysis_id", "analysis"),
    ("step", "analysis_id", "analysis"),
    ("download", "dataset_id", "dataset"),
    ("download", "sha256", "download_content"),
)


def find_faults(reader: Reader) -> list[str]:
    """Reads every stored value, which makes DuckDB verify its checksums, and holds the links."""
    faults = []
    for row in reader.rows("SELECT table_name FROM duckdb_tables() WHERE table_name ^@ 'stored_'"):
        reader.rows(f"SELECT bit_xor(hash(COLUMNS(*))) FROM {_quoted(row['table_name'])}")
    for table, key, holder in _LINKS:
        query = f"SELECT count(DISTINCT {key}) FROM stored_{table} ANTI JOIN stored_{holder}"
        if lost := reader.value(f"{query} USING ({key})"):
            faults.append(f"stored_{table}: {lost} {key} with no row in stored_{holder}.")
    for dataset in map(as_version, reader.rows("FROM stored_dataset")):
        content = read_dataset(reader, dataset)
        faults += [
            f"{dataset}: the table {name} no longer matches its content hash."
            for name, frame in content.tables.items()
            if content_hash(frame) != content.hashes[name]
        ]
    return faults


def backup(store: Store, destination: Path | None = None, label: str = "backup") -> Path:
    """A whole copy in one file, by default beside the database and named after the time."""
    if destination is None:
        stamp = datetime.now(UTC).strftime("%Y%m%dT%H%M%S")
        destination = store.path.with_name(f"{store.path.stem}.{label}-{stamp}{store.path.suffix}")
    if destination.exists():
        raise StoreError(f"{destination}: exists already. A backup never replaces a file.")
    with IN_PROCESS, store.explained(), closing(store.connect(read_only=True)) as duck:
        store.revision(duck)
        with Store(destination).explained(), replacing(destination) as scratch:
            _copy(Reader(duck), scratch)
    return destination


def compact(store: Store) -> int:
    """Rewrites the file without the room that deletions left. Returns the bytes saved."""
    with store.reading():
        before = store.path.stat().st_size
    with IN_PROCESS, store.explained(), scratch_beside(store.path.resolve()) as scratch:
        # The lock is held until the new file is in place, so that no write can fall between.
        with closing(store.connect(read_only=False)) as duck:
            duck.execute("CHECKPOINT")
            _copy(Reader(duck), scratch)
            shutil.copymode(store.path, scratch)
            with closing(open_file(scratch, read_only=True)) as copy:
                if faults := find_faults(Reader(copy)):
                    raise StoreError("\n".join([f"{store.path}: not compacted.", *faults]))
            scratch.replace(store.path.resolve())
        return before - store.path.stat().st_size


def _copy(reader: Reader, destination: Path) -> None:
    source = _quoted(reader.value("SELECT current_database()"))
    target = str(destination.absolute()).replace("'", "''")
    version = CONFIG["storage_compatibility_version"]
    reader.duck.execute(f"""
        ATTACH '{target}' AS "copy of database" (READ_WRITE, STORAGE_VERSION '{version}');
        COPY FROM DATABASE {source} TO "copy of database";
        CHECKPOINT "copy of database";
        DETACH "copy of database";
    """)


def _quoted(identifier: str) -> str:
    return '"' + identifier.replace('"', '""') + '"'
