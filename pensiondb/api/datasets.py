"""Loading, listing and deleting datasets."""

import polars as pl

from pensiondb.api.base import Base, PathLike
from pensiondb.store.datasets import DatasetVersion, find_dataset, list_datasets
from pensiondb.store.names import check_name

DatasetRef = str | DatasetVersion
"""`name`, `name@2`, or a version that an earlier call returned."""


class DatasetMethods(Base):
    def load(
        self, source: PathLike, *, name: str | None = None, base: DatasetRef | None = None
    ) -> DatasetVersion:
        """Stores a file, folder, zip, workbook or URL as a dataset version."""
        from pathlib import Path

        from pensiondb.inputs.dataset import Dataset
        from pensiondb.inputs.ministry import read_ministry
        from pensiondb.inputs.ministry.files import MinistryFiles
        from pensiondb.store.save_datasets import save_dataset

        name = check_name(Path(source).stem if name is None else name)
        dataset = Dataset.of(read_ministry(MinistryFiles.in_folder(Path(source))))
        with self._store.writing() as writer:
            return save_dataset(writer, name, dataset, str(source))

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
