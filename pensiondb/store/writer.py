"""A SQLAlchemy transaction that also takes polars frames."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

import duckdb
import polars as pl
import sqlalchemy as sa
from duckdb_sqlalchemy import ConnectionWrapper

from pensiondb.store import tables
from pensiondb.store.connection import Reader


class _ArrowStream:
    """A frame as a bare Arrow stream, which DuckDB reads without pyarrow."""

    def __init__(self, frame: pl.DataFrame) -> None:
        self._frame = frame

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._frame.__arrow_c_stream__(requested_schema)


@dataclass(frozen=True)
class Writer(Reader):
    """Its queries see what it has written."""

    connection: sa.Connection

    def execute(self, statement: sa.Executable) -> None:
        self.connection.execute(statement)

    def insert(self, table: sa.Table, **values: Any) -> None:
        self.execute(table.insert().values(**values))

    def append(self, table: sa.Table, frame: pl.DataFrame, **constants: str | int) -> None:
        """Adds the rows of `frame`, each with the columns `constants`."""
        self.duck.register("incoming", _ArrowStream(frame))
        extra = "".join(f", ${name} AS {name}" for name in constants)
        self.duck.execute(
            f"INSERT INTO {table.name} BY NAME SELECT *{extra} FROM incoming", constants
        )
        self.duck.unregister("incoming")

    def next_number(self, kind: str, name: str = "") -> int:
        """The next version of a name or, with no name, the next id of a kind."""
        counter = tables.counter
        last = self.value(f"SELECT last FROM {counter} WHERE kind = ? AND name = ?", kind, name)
        if last is None:
            self.insert(counter, kind=kind, name=name, last=1)
            return 1
        this = (counter.c.kind == kind) & (counter.c.name == name)
        self.execute(counter.update().where(this).values(last=last + 1))
        return int(last) + 1


@contextmanager
def transaction(duck: duckdb.DuckDBPyConnection) -> Iterator[Writer]:
    """Commits at the end, or rolls back on any error. The connection is closed afterwards."""
    engine = sa.create_engine(
        "duckdb://", creator=lambda: ConnectionWrapper(duck), poolclass=sa.NullPool
    )
    try:
        with engine.begin() as connection:
            yield Writer(duck, connection)
    except sa.exc.DBAPIError as error:
        raise error.orig or error from None


def now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None, microsecond=0)
