import pytest

from pensiondb.errors import StoreError


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM stored_run",
        "DROP VIEW series",
        "CREATE TABLE mine AS SELECT 1",
        "SELECT 1; UPDATE stored_run SET name = 'x'",
        "EXPLAIN ANALYZE DELETE FROM stored_run",
        "COPY (SELECT 1) TO '{db}' (use_tmp_file false)",
        "EXPLAIN ANALYZE COPY (SELECT 1) TO '{db}' (use_tmp_file false)",
        "COPY (SELECT 1) TO '{folder}/out.csv'",
        "FROM read_csv('{folder}/secret.csv')",
        "FROM read_blob('{db}')",
        "ATTACH '{folder}/other.duckdb'",
        "EXPORT DATABASE '{folder}/dump'",
        "SET enable_external_access = true",
    ],
)
def test_a_query_neither_changes_the_database_nor_touches_a_file(db, tmp_path, query):
    (tmp_path / "secret.csv").write_text("a\n1\n")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(StoreError):
        db.sql(query.format(db=db.path, folder=tmp_path))
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_the_sandbox_ends_with_its_query(db):
    db.sql("SELECT 1")
    assert db.backup().exists()


def test_parameters_are_values_by_name_or_by_place(db):
    assert db.sql("SELECT $text", {"text": "'; --"}).item() == "'; --"
    assert db.sql("SELECT ? + ?", [1, 2]).item() == 3


def test_a_mistake_gets_duckdbs_message(db):
    with pytest.raises(StoreError, match='Did you mean "series"'):
        db.sql("FROM serie")
    with pytest.raises(StoreError, match="Conversion Error"):
        db.sql("SELECT measure::INTEGER FROM series")


def test_a_pivot_runs_although_it_creates_a_type(db):
    assert "past30" in db.sql("PIVOT headline ON run USING first(version)").columns


def test_repeated_names_and_odd_types_come_through(db):
    row = db.sql("SELECT 1 AS a, 2 AS a, INTERVAL 1 DAY AS b").row(0, named=True)
    assert row == {"a": 1, "a_2": 2, "b": "1 day"}
