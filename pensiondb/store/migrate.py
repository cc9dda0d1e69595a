"""Creating a database, and bringing an older one up to this release's format."""

import os
from contextlib import closing
from importlib.resources import files
from pathlib import Path

import duckdb
from alembic import command
from alembic.config import Config

from pensiondb.atomic import scratch_beside
from pensiondb.store.connection import Store, open_file, revisions
from pensiondb.store.maintenance import backup
from pensiondb.store.views import install_views
from pensiondb.store.writer import Writer, transaction


def alembic_config(writer: Writer) -> Config:
    config = Config(attributes={"connection": writer.connection})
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
    with closing(duck), transaction(duck) as writer:
        command.upgrade(alembic_config(writer), "head")
        install_views(writer)
