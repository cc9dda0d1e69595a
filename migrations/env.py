"""Alembic's entry point.

pensiondb passes in its own connection. From the command line, name a file instead:
`alembic -x db=pension.duckdb revision --autogenerate --rev-id 0002 -m "..."`.
"""

from pathlib import Path

import sqlalchemy as sa
from alembic import context

from pensiondb.store.connection import FORMAT_TABLE, open_file
from pensiondb.store.migrate import schema_transaction
from pensiondb.store.tables import metadata


def _run(connection: sa.Connection) -> None:
    context.configure(connection=connection, target_metadata=metadata, version_table=FORMAT_TABLE)
    with context.begin_transaction():
        context.run_migrations()


if "connection" in context.config.attributes:
    _run(context.config.attributes["connection"])
else:
    _path = Path(context.get_x_argument(as_dictionary=True).get("db", "pension.duckdb"))
    with schema_transaction(open_file(_path, read_only=False)) as _connection:
        _run(_connection)
