"""Short-lived connections to the file.

Nobody holds the file while computing: read, close, compute, then write in one transaction.
Reading and writing need DuckDB alone. SQLAlchemy and Alembic own the schema, and take a second
to import, so they are loaded only to create or migrate a file.
"""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb
import polars as pl

from pensiondb.errors import StoreError
from pensiondb.store.locking import IN_PROCESS, when_free

if TYPE_CHECKING:
    from pensiondb.store.writer import Writer

FORMAT_TABLE = "stored_format"
"""Alembic's version table. Its name also tells our files from other DuckDB files."""

CONFIG: dict[str, Any] = {
    "storage_compatibility_version": "v1.4.0",
    "autoinstall_known_extensions": False,
    "autoload_known_extensions": False,
    # A quarter of the default: a hundred small tables take a block each.
    "default_block_size": 65_536,
    # Merging row groups rewrites earlier runs, which makes some saves slow and twice as large.
    "max_vacuum_tasks": 0,
    # Our own statements are small, and on a busy machine DuckDB spins while it awaits a worker.
    "threads": 1,
}

_MAGIC = slice(8, 12), b"DUCK"


def revisions() -> list[str]:
    """The formats that this release knows, oldest first."""
    scripts = (files("pensiondb.migrations") / "versions").iterdir()
    return sorted(s.name[:4] for s in scripts if s.name[:4].isdigit() and s.name.endswith(".py"))


@dataclass(frozen=True)
class Reader:
    """Queries on an open connection."""

    duck: duckdb.DuckDBPyConnection

    def rows(self, query: str, *parameters: object) -> list[dict[str, Any]]:
        cursor = self.duck.execute(query, parameters)
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]

    def value(self, query: str, *parameters: object) -> Any:
        """The first cell, or None if there is no row."""
        rows = self.duck.execute(query, parameters).fetchall()
        return rows[0][0] if rows else None

    def frame(self, query: str, *parameters: object) -> pl.DataFrame:
        return pl.DataFrame(self.duck.sql(query, params=parameters or None))

    def part(self, table: str, key: str, value: str | int, **others: str) -> pl.DataFrame:
        """The rows of a large table that have `value` and the `others`, without the column `key`.

        Ten times faster than `frame`, since DuckDB copies a query with parameters value by value.
        """
        rows = self.duck.table(table)
        for column, wanted in {key: value, **others}.items():
            rows = rows.filter(duckdb.ColumnExpression(column) == duckdb.ConstantExpression(wanted))
        return pl.DataFrame(rows.select(duckdb.StarExpression(exclude=[key])))


@dataclass(frozen=True)
class Store:
    """A database file, which need not exist yet."""

    path: Path
    notify: Callable[[str], None] = lambda _: None

    def exists(self) -> bool:
        return self.path.is_dir() or (self.path.exists() and self.path.stat().st_size > 0)

    @contextmanager
    def reading(self) -> Iterator[Reader]:
        with IN_PROCESS, self.explained():
            duck = self.connect(read_only=True)
            with closing(duck):
                if self.revision(duck) == revisions()[-1]:
                    yield Reader(duck)
                    return
            from pensiondb.store.migrate import upgrade

            upgrade(self)
            with closing(self.connect(read_only=True)) as duck:
                yield Reader(duck)

    @contextmanager
    def writing(self, *, create: bool = True) -> Iterator["Writer"]:
        """One transaction. A missing file is created, unless `create` is off."""
        from pensiondb.store.writer import transaction

        with IN_PROCESS, self.explained():
            if create and not self.exists():
                from pensiondb.store.migrate import create_database

                create_database(self.path)
            # Opening to write can change a file, so a read comes first to refuse what is not ours.
            with self.reading():
                pass
            with closing(self.connect(read_only=False)) as duck, transaction(duck) as writer:
                yield writer

    def connect(self, *, read_only: bool) -> duckdb.DuckDBPyConnection:
        if not self.exists():
            raise StoreError(
                f"{self.path}: there is no database here yet. Start with `pensiondb load SOURCE` "
                "or `pensiondb demo`, or name another file with --db."
            )
        place, magic = _MAGIC
        with self.path.open("rb") as file:
            if file.read(place.stop)[place] != magic:
                raise self._not_ours()
        return when_free(self.path, lambda: self._open_current(read_only), self.notify)

    def _open_current(self, read_only: bool) -> duckdb.DuckDBPyConnection:
        """Opens again if a compaction swapped the file meanwhile, or writes would be lost."""
        while True:
            inode = self.path.stat().st_ino
            duck = open_file(self.path, read_only)
            if self.path.stat().st_ino == inode:
                return duck
            duck.close()

    def revision(self, duck: duckdb.DuckDBPyConnection) -> str:
        """The file's format, if this release knows it."""
        try:
            revision = Reader(duck).value(f"SELECT version_num FROM {FORMAT_TABLE}")
        except duckdb.CatalogException:
            raise self._not_ours() from None
        if revision not in revisions():
            raise StoreError(
                f"{self.path}: written by a newer release of pensiondb (format {revision}; this "
                f"one reads up to {revisions()[-1]}). It was left untouched. Upgrade pensiondb."
            )
        return str(revision)

    @contextmanager
    def explained(self) -> Iterator[None]:
        """Turns the failures of the disk and of DuckDB into a message about this file."""
        try:
            yield
        except (duckdb.Error, OSError) as error:
            cause = (error.strerror if isinstance(error, OSError) else None) or str(error)
            if any(words in cause for words in ("No space left", "too large", "quota exceeded")):
                cause = f"the disk is full. What was stored before is intact. ({cause})"
            raise StoreError(f"{self.path}: {cause}") from error

    def _not_ours(self) -> StoreError:
        return StoreError(
            f"{self.path}: not a pensiondb database. It was left untouched. "
            "Name another file with --db."
        )


def open_file(path: Path, read_only: bool) -> duckdb.DuckDBPyConnection:
    # An absolute path keeps DuckDB from taking a name such as `md:x` or `:memory:` for a service.
    return duckdb.connect(str(path.absolute()), read_only=read_only, config=CONFIG)
