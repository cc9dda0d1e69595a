"""A transaction that takes rows and polars frames."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime

import duckdb
import polars as pl

from pensiondb.store.connection import Reader


class _ArrowStream:
    """A frame as a bare Arrow stream, which DuckDB reads without pyarrow."""

    def __init__(self, frame: pl.DataFrame) -> None:
        self._frame = frame

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._frame.__arrow_c_stream__(requested_schema)


@dataclass(frozen=True)
class Writer(Reader):
    """Its queries see what it has written. A `table` is named without its prefix `stored_`."""

    def execute(self, statement: str, *parameters: object) -> None:
        self.duck.execute(statement, parameters)

    def insert(self, table: str, **values: object) -> None:
        columns = ", ".join(f'? AS "{name}"' for name in values)
        self.execute(f"INSERT INTO stored_{table} BY NAME SELECT {columns}", *values.values())

    def append(self, table: str, frame: pl.DataFrame, **constants: str | int) -> None:
        """Adds the rows of `frame`, each with the columns `constants`."""
        self.duck.register("incoming", _ArrowStream(frame))
        extra = "".join(f', ? AS "{name}"' for name in constants)
        self.execute(
            f"INSERT INTO stored_{table} BY NAME SELECT *{extra} FROM incoming", *constants.values()
        )
        self.duck.unregister("incoming")

    def next_number(self, kind: str, name: str = "") -> int:
        """The next version of a name or, with no name, the next id of a kind."""
        this = "WHERE kind = ? AND name = ?"
        last = self.value(f"SELECT last FROM stored_counter {this}", kind, name)
        if last is None:
            self.insert("counter", kind=kind, name=name, last=1)
            return 1
        self.execute(f"UPDATE stored_counter SET last = last + 1 {this}", kind, name)
        return int(last) + 1


@contextmanager
def transaction(duck: duckdb.DuckDBPyConnection) -> Iterator[Writer]:
    """Commits at the end. After an error it does not, and closing `duck` rolls back."""
    duck.begin()
    yield Writer(duck)
    duck.commit()


def now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None, microsecond=0)
