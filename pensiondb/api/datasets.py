"""Loading, listing, exporting and deleting datasets."""

from collections.abc import Collection
from pathlib import Path
from typing import Literal

import polars as pl

from pensiondb.api.base import Base, PathLike
from pensiondb.atomic import replacing
from pensiondb.errors import PensionDBError
from pensiondb.inputs.catalogue import columns_frame, tables_named
from pensiondb.store.datasets import DatasetVersion, find_dataset, list_datasets, read_dataset
from pensiondb.store.names import check_name

DatasetRef = str | DatasetVersion
"""`name`, `name@2`, or a version that an earlier call returned."""

SAMPLE = "sample"


class DatasetMethods(Base):
    def load(
        self,
        source: PathLike,
        *,
        name: str | None = None,
        base: DatasetRef | None = None,
        sha256: str | None = None,
    ) -> DatasetVersion:
        """Stores a file, folder, zip, workbook or URL as a dataset version.

        The tables that it lacks come from `base`. With `sha256`, any other content is refused.
        "sample" is the illustrative dataset that pensiondb builds, unless a path has that name.
        """
        from pensiondb.inputs.sources import default_name, fetch, interpret
        from pensiondb.store.downloads import save_download
        from pensiondb.store.save_datasets import save_dataset

        location = source if isinstance(source, str) else Path(source)
        name = check_name(default_name(location) if name is None else name)
        if source == SAMPLE and not Path(SAMPLE).exists():
            if base is not None or sha256 is not None:
                raise PensionDBError("The sample is built whole. It takes no base and no checksum.")
            self._notify("The sample is illustrative: it holds none of the ministry's data.")
            return self._store_sample(name)
        beneath = None
        if base is not None:
            with self._store.reading() as reader:
                beneath = read_dataset(reader, find_dataset(reader, str(base)))
        with self._steps(3) as step:
            step("fetching")
            raw = fetch(location, sha256=sha256)
            step("reading")
            read = interpret(raw, beneath)
            step("storing")
            with self._store.writing() as writer:
                version = save_dataset(writer, name, read.dataset, raw.origin)
                if raw.download:
                    save_download(writer, raw.download, version)
        for note in read.notes:
            self._notify(note)
        return version

    def export_dataset(
        self,
        dataset: DatasetRef,
        path: PathLike,
        *,
        files: Literal["csv", "parquet", "original"] = "csv",
        tables: Collection[str] | None = None,
    ) -> list[Path]:
        """Writes a dataset, or some of its `tables`, as files that `load` reads back.

        A `path` that ends in .xlsx becomes one workbook, and any other a folder of `files`.
        "original" is the download that the dataset was loaded from, byte for byte.
        """
        from pensiondb.inputs.tidy.write import FileFormat, write_tables

        path = Path(path).expanduser()
        if files == "original":
            if tables:
                raise PensionDBError("The original download is one file. It has no tables to pick.")
            return [self._export_download(dataset, path)]
        only = [table.name for table in tables_named(tables)] if tables else None
        with self._store.reading() as reader:
            content = read_dataset(reader, find_dataset(reader, str(dataset)), only)
        return write_tables(content.tables, path, FileFormat(files))

    def dataset_schema(self, tables: Collection[str] | None = None) -> pl.DataFrame:
        """One row for each column of a dataset's tables, with unit, timing and Japanese name."""
        return columns_frame(tables_named(tables))

    def datasets(self) -> pl.DataFrame:
        """One row for each stored dataset version."""
        with self._store.reading() as reader:
            return list_datasets(reader)

    def delete_datasets(self, *datasets: DatasetRef) -> list[DatasetVersion]:
        """Deletes all of these versions, or none if a run uses one of them."""
        from pensiondb.store.editing import delete_dataset

        with self._store.writing(create=False) as writer:
            versions = list(dict.fromkeys(find_dataset(writer, str(d)) for d in datasets))
            for version in versions:
                delete_dataset(writer, version)
        return versions

    def _store_sample(self, name: str) -> DatasetVersion:
        from pensiondb.inputs.sample import sample_dataset
        from pensiondb.store.save_datasets import save_dataset

        with self._steps(2) as step:
            step("building the sample")
            dataset = sample_dataset()
            step("storing")
            with self._store.writing() as writer:
                return save_dataset(writer, name, dataset, SAMPLE)

    def _export_download(self, dataset: DatasetRef, folder: Path) -> Path:
        from pensiondb.store.downloads import download_of

        with self._store.reading() as reader:
            download = download_of(reader, find_dataset(reader, str(dataset)))
        with replacing(folder / download.filename) as draft:
            draft.write_bytes(download.content)
        return folder / download.filename
