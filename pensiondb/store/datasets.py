"""Reading dataset versions."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from typing import Any

import polars as pl

from pensiondb.errors import NotFoundError
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.tables import TABLES
from pensiondb.store.connection import Reader
from pensiondb.store.names import lookup


@dataclass(frozen=True)
class DatasetVersion:
    """A stored version of a dataset. It never changes."""

    name: str
    version: int
    content_hash: str
    title: str
    illustrative: bool
    source: str
    created_at: datetime
    _id: int = field(repr=False)
    is_new: bool = field(default=False, compare=False)
    """Whether the call that returned this stored it."""

    def __str__(self) -> str:
        return f"{self.name}@{self.version}"


def as_version(row: dict[str, Any]) -> DatasetVersion:
    names = ("name", "version", "content_hash", "title", "illustrative", "source", "created_at")
    return DatasetVersion(**{name: row[name] for name in names}, _id=row["dataset_id"])


def find_dataset(reader: Reader, reference: str | None) -> DatasetVersion:
    """With no reference, the one loaded last, but never the sample if there is another."""
    if reference is not None:
        return as_version(lookup(reader, "dataset", reference))
    rows = reader.rows("FROM stored_dataset ORDER BY illustrative, load_order DESC LIMIT 1")
    if not rows:
        raise NotFoundError("There is no dataset yet. Start with `pensiondb load SOURCE`.")
    return as_version(rows[0])


def table_hashes(reader: Reader, dataset: DatasetVersion) -> dict[str, str]:
    rows = reader.rows("FROM stored_dataset_table WHERE dataset_id = ?", dataset._id)
    return {row["table_name"]: row["content_hash"] for row in rows}


def read_dataset(
    reader: Reader, dataset: DatasetVersion, only: Collection[str] | None = None
) -> Dataset:
    """Its tables, or `only` those. DuckDB returns rows in the order in which they were written."""
    hashes = table_hashes(reader, dataset)
    wanted = {name: hashes[name] for name in (hashes if only is None else only)}
    frames = {
        name: reader.part(f"stored_input_{name}", "content_hash", content)
        for name, content in wanted.items()
    }
    return Dataset({name: frame.rechunk() for name, frame in frames.items()}, wanted)


def read_variants(reader: Reader, dataset: DatasetVersion, picks: Mapping[str, Any]) -> Dataset:
    """The dataset as far as one scenario needs it, which is less than half its rows.

    A table that lacks the variant picked is read whole, so that the refusal can say what it has.
    """
    hashes, frames = table_hashes(reader, dataset), {}
    for name, content in hashes.items():
        read = partial(reader.part, f"stored_input_{name}", "content_hash", content)
        frame = read(**{key: picks[key] for key in TABLES[name].variants})
        frames[name] = (read() if frame.is_empty() else frame).rechunk()
    return Dataset(frames, hashes)


def list_datasets(reader: Reader) -> pl.DataFrame:
    return reader.frame("""
        SELECT
            name AS dataset, version, created_at, illustrative,
            (SELECT count(*) FROM stored_run r WHERE r.dataset_id = d.dataset_id) AS runs,
            content_hash, source
        FROM stored_dataset d
        ORDER BY dataset_id
    """)
