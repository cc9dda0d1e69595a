"""Storing a dataset version. A table whose content is there already is not stored again."""

from dataclasses import replace

import polars as pl

from pensiondb.inputs.dataset import Dataset
from pensiondb.store.datasets import DatasetVersion, find_dataset
from pensiondb.store.names import latest
from pensiondb.store.writer import Writer, now


def save_dataset(writer: Writer, name: str, dataset: Dataset, source: str) -> DatasetVersion:
    """A new version of `name`, unless its latest has this content."""
    load_order = writer.next_number("load")
    last = latest(writer, "dataset", name)
    if last and last["content_hash"] == dataset.content_hash:
        update = "UPDATE stored_dataset SET load_order = ? WHERE dataset_id = ?"
        writer.execute(update, load_order, last["dataset_id"])
        return find_dataset(writer, name)

    dataset_id = writer.next_number("dataset")
    writer.insert(
        "dataset",
        dataset_id=dataset_id,
        name=name,
        version=writer.next_number("dataset", name),
        content_hash=dataset.content_hash,
        source=source,
        created_at=now(),
        load_order=load_order,
        **dataset.tables["about"].row(0, named=True),
    )
    known = writer.rows("SELECT DISTINCT table_name, content_hash FROM stored_dataset_table")
    contents = []
    for table, frame in dataset.tables.items():
        content = {"table_name": table, "content_hash": dataset.hashes[table]}
        if content not in known:
            writer.append(f"input_{table}", frame, content_hash=dataset.hashes[table])
        contents.append(content | {"row_count": frame.height})
    writer.append("dataset_table", pl.DataFrame(contents), dataset_id=dataset_id)
    return replace(find_dataset(writer, name), is_new=True)
