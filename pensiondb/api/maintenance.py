"""Looking after the file."""

from pathlib import Path

from pensiondb.api.base import Base, PathLike
from pensiondb.store import maintenance


class MaintenanceMethods(Base):
    def check(self) -> list[str]:
        """Reads the whole file. The faults found, of which a sound file has none."""
        with self._store.reading() as reader:
            return maintenance.find_faults(reader)

    def backup(self, path: PathLike | None = None) -> Path:
        """Copies the database to `path`, or else beside it, and says where."""
        return maintenance.backup(self._store, None if path is None else Path(path))

    def upgrade(self) -> Path | None:
        """Migrates an older file, and says where its backup is. None if it was up to date."""
        from pensiondb.store.migrate import upgrade

        return upgrade(self._store)

    def compact(self) -> int:
        """Gives back the room that deletions left, and says how many bytes that was."""
        return maintenance.compact(self._store)
