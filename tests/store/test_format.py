import shutil
from importlib.resources import files

import duckdb
import pytest
from alembic import command

import pensiondb
from pensiondb.errors import StoreError
from pensiondb.store import connection, migrate
from pensiondb.store.connection import Store
from pensiondb.store.migrate import alembic_config, schema_transaction

NEXT_MIGRATION = """
import sqlalchemy as sa
from alembic import op

revision = "9999"
down_revision = "{latest}"


def upgrade():
    op.add_column("stored_run", sa.Column("owner", sa.String))
    {then}
"""


def edit(path, statement):
    with duckdb.connect(str(path)) as duck:
        duck.execute(statement)


def refused_untouched(path, message):
    before = path.read_bytes()
    db = pensiondb.open(path)
    for call in (db.runs, db.upgrade, db.backup, db.compact, lambda: db.tag("past30", "x")):
        with pytest.raises(StoreError, match=message):
            call()
    assert path.read_bytes() == before


@pytest.fixture
def next_release(tmp_path, monkeypatch):
    """Installs one more migration, as a later release would."""

    def install(then=""):
        folder = shutil.copytree(str(files("pensiondb.migrations")), tmp_path / "migrations")
        script = NEXT_MIGRATION.format(latest=connection.revisions()[-1], then=then)
        (folder / "versions" / "9999_next.py").write_text(script)
        for module in (connection, migrate):
            monkeypatch.setattr(module, "files", lambda _: folder)

    return install


def test_the_migrations_build_the_declared_tables(db):
    with schema_transaction(Store(db.path).connect(read_only=False)) as opened:
        command.check(alembic_config(opened))
    assert db.sql("FROM stored_format").item() == connection.revisions()[-1]


def test_files_are_written_in_a_format_that_older_duckdb_opens(db):
    for path in (db.path, db.backup()):
        tags = pensiondb.open(path).sql("SELECT tags FROM duckdb_databases() WHERE path NOT NULL")
        assert "v1.4.0" in tags.item()["storage_version"]


def test_a_file_from_a_newer_release_is_refused_untouched(db):
    edit(db.path, "UPDATE stored_format SET version_num = '9999'")
    refused_untouched(db.path, "newer release")


def test_someone_elses_duckdb_file_is_refused_untouched(tmp_path):
    edit(tmp_path / "other.duckdb", "CREATE TABLE orders AS SELECT 1 AS id")
    refused_untouched(tmp_path / "other.duckdb", "not a pensiondb database")


def test_a_file_that_is_no_database_is_refused_untouched(tmp_path):
    (tmp_path / "data.csv").write_text("a,b\n1,2\n")
    refused_untouched(tmp_path / "data.csv", "not a pensiondb database")


def test_reading_a_missing_database_creates_none(tmp_path):
    with pytest.raises(StoreError, match="no database here yet"):
        pensiondb.open(tmp_path / "none.duckdb").runs()
    assert not list(tmp_path.iterdir())


def test_an_older_file_is_backed_up_and_upgraded_on_first_use(db, next_release):
    headline = db.sql("FROM headline")
    next_release()
    assert db.sql("FROM headline").equals(headline)
    assert "owner" in db.sql("FROM stored_run").columns
    (backup,) = db.path.parent.glob("pension.format-*.duckdb")
    with duckdb.connect(str(backup), read_only=True) as old:
        assert "owner" not in old.sql("FROM stored_run").columns
    assert db.upgrade() is None


def test_a_migration_that_fails_changes_nothing(db, next_release):
    next_release(then='op.execute("SELECT * FROM missing")')
    with pytest.raises(StoreError, match="missing"):
        db.upgrade()
    with duckdb.connect(str(db.path), read_only=True) as duck:
        assert "owner" not in duck.sql("FROM stored_run").columns


def test_a_backup_is_whole_and_never_replaces_a_file(db, tmp_path):
    copy = pensiondb.open(db.backup(tmp_path / "it's a copy.duckdb"))
    assert copy.check() == []
    assert copy.series("past30").equals(db.series("past30"))
    with pytest.raises(StoreError, match="exists already"):
        db.backup(db.path)


def test_compacting_frees_what_was_deleted_and_keeps_the_rest(db):
    comments = "SELECT count(comment) FROM duckdb_columns() WHERE NOT internal"
    before = db.sql(comments).item(), db.datasets()["content_hash"].item()
    db.delete_runs("past30")
    assert db.compact() > 0
    assert (db.sql(comments).item(), db.datasets()["content_hash"].item()) == before
    assert str(db.run("past30")) == "past30@2"


def test_check_finds_lost_rows_and_edited_inputs(db):
    edit(db.path, "DELETE FROM stored_series; UPDATE stored_input_timeline SET base_year = 2020")
    lost, edited = db.check()
    assert "stored_series" in lost
    assert "timeline" in edited


def test_check_finds_a_damaged_block(db):
    content = bytearray(db.path.read_bytes())
    for place in range(len(content) // 2, len(content), 100_000):
        content[place] ^= 0xFF
    db.path.write_bytes(content)
    with pytest.raises(StoreError, match=r"(?i)corrupt"):
        db.check()
