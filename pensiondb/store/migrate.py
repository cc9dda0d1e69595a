"""Creating a database, and bringing an older one up to this release's format."""

import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from importlib.resources import files
from pathlib import Path

import duckdb
import sqlalchemy as sa
from alembic import command
from alembic.config import Config
from duckdb_sqlalchemy import ConnectionWrapper

from pensiondb.atomic import scratch_beside
from pensiondb.store.connection import Store, open_file, revisions
from pensiondb.store.maintenance import backup
from pensiondb.store.views import install_views
from pensiondb.store.writer import Writer


@contextmanager
def schema_transaction(duck: duckdb.DuckDBPyConnection) -> Iterator[sa.Connection]:
    """`duck` as a SQLAlchemy connection, in one transaction. It is closed afterwards."""
    engine = sa.create_engine(
        "duckdb://", creator=lambda: ConnectionWrapper(duck), poolclass=sa.NullPool
    )
    try:
        with closing(duck), engine.begin() as connection:
            yield connection
    except sa.exc.DBAPIError as error:
        raise error.orig or error from None


def alembic_config(connection: sa.Connection) -> Config:
    config = Config(attributes={"connection": connection})
    location = str(files("pensiondb.migrations"))
    config.set_main_option("script_location", location.replace("%", "%%"))
    return config


def create_database(path: Path) -> None:
    """An empty database at `path`, whole or not at all. The first process to make one wins."""
    with scratch_beside(path) as scratch:
        _migrate(open_file(scratch, read_only=False))
        try:
            os.link(scratch, path)
        except OSError:
            # The path holds an empty file, or its file system has no hard links.
            if not Store(path).exists():
                scratch.replace(path)


def upgrade(store: Store) -> Path | None:
    """Migrates the file, after a backup whose path is returned. None if it was up to date."""
    with store.explained():
        with closing(store.connect(read_only=True)) as duck:
            revision = store.revision(duck)
        if revision == revisions()[-1]:
            return None
        copy = backup(store, label=f"format-{revision}")
        _migrate(store.connect(read_only=False))
    store.notify(f"Upgraded {store.path} to format {revisions()[-1]}. The old file is {copy}.")
    return copy


def _migrate(duck: duckdb.DuckDBPyConnection) -> None:
    with schema_transaction(duck) as connection:
        command.upgrade(alembic_config(connection), "head")
        install_views(Writer(duck))
