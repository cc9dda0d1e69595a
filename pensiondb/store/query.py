"""Users' own SQL, which can neither change the database nor touch another file."""

from collections.abc import Mapping, Sequence

import duckdb
import polars as pl

from pensiondb.errors import StoreError
from pensiondb.store.connection import Store

# A read-only connection without external access can still `COPY` over the database itself.
_SANDBOX = """
    RESET threads;
    SET python_enable_replacements = false;
    SET temp_directory = '';
    SET enable_external_access = false;
    SET disabled_filesystems = 'LocalFileSystem';
    SET lock_configuration = true;
"""

_READING = (duckdb.StatementType.SELECT, duckdb.StatementType.EXPLAIN)
# A PIVOT first creates a temporary type, and a script may want a temporary table or a variable.
_PREPARING = (duckdb.StatementType.CREATE, duckdb.StatementType.SET)

_NOT_IN_POLARS = ("INTERVAL", "UNION", "BIT", "BIGNUM", "UHUGEINT", "TIME WITH TIME ZONE")


def run_query(
    store: Store, query: str, parameters: Mapping[str, object] | Sequence[object] | None
) -> pl.DataFrame:
    with store.reading() as reader:
        reader.duck.execute(_SANDBOX)
        try:
            statements = reader.duck.extract_statements(query)
            _refuse_writes(statements)
            if not parameters and (unbound := sorted(statements[-1].named_parameters)):
                raise StoreError(
                    f"The query needs a value for ${unbound[0]}: --param {unbound[0]}=VALUE."
                )
            relation = reader.duck.sql(query, params=parameters or None)
            return pl.DataFrame() if relation is None else _as_frame(relation)
        except (duckdb.Error, pl.exceptions.ComputeError) as error:
            raise StoreError(str(error)) from error


def _refuse_writes(statements: Sequence[duckdb.Statement]) -> None:
    if not statements:
        raise StoreError("The query is empty.")
    for statement in statements:
        if statement.type not in (*_READING, *_PREPARING):
            raise StoreError(
                f"Queries are read-only, so {statement.type.name} is not allowed. "
                "To write a file, use --format csv or `pensiondb export`."
            )


def _as_frame(relation: duckdb.DuckDBPyRelation) -> pl.DataFrame:
    columns, names = [], list[str]()
    for place, (name, kind) in enumerate(zip(relation.columns, relation.types, strict=True), 1):
        names.append(f"{name}_{place}" if name in names else name)
        cast = "::VARCHAR" if any(odd in str(kind) for odd in _NOT_IN_POLARS) else ""
        columns.append(f"#{place}{cast} AS column{place}")
    frame = pl.DataFrame(relation.project(", ".join(columns)))
    frame.columns = names
    return frame
