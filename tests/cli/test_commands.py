import io
import json
import signal
import subprocess
import sys
import time

import polars as pl
import pytest
from rich.cells import cell_len


def test_help_imports_nothing_heavy():
    script = (
        "import sys, pensiondb.cli.app;"
        "print({'polars', 'duckdb', 'sqlalchemy', 'pydantic', 'httpx'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_running_again_says_that_the_run_is_reused(db, cli):
    result = cli("run", "past30")
    assert "Reused past30@1" in result.err
    assert "Final replacement rate" in result.out


@pytest.mark.parametrize(("language", "unit"), [("en", "trn yen"), ("ja", "兆円")])
def test_show_fits_80_columns_and_marks_the_sample(db, cli, language, unit):
    shown = cli("show", "past30", "--lang", language).out
    assert max(map(cell_len, shown.splitlines())) <= 80
    assert unit in shown
    assert ("ILLUSTRATIVE" if language == "en" else "例示用") in shown


def test_show_in_csv_and_json_is_whole_and_unrounded(db, cli):
    reserve = db.series("past30").filter(scheme="national", measure="reserve")["value"].to_list()
    table = pl.read_csv(
        io.StringIO(cli("show", "past30", "--format", "csv").out), infer_schema=False
    )
    assert table.filter(scheme="national")["reserve"].cast(float).to_list() == reserve
    document = json.loads(cli("show", "past30", "--format", "json").out)
    assert [row["reserve"] for row in document["tables"]["national"]] == reserve
    assert document["summary"] == vars(db.get_run("past30").headline)


def test_show_scenario_prints_every_key(db, cli):
    shown = cli("show", "past30", "--scenario").out
    assert all(key in shown for key in ("labour", "gradual", "pay_cap", "650000"))


def test_the_database_is_the_option_else_the_variable(db, cli, monkeypatch):
    monkeypatch.setenv("PENSIONDB_PATH", "elsewhere.duckdb")
    assert "elsewhere.duckdb: there is no database" in cli("runs").err
    assert "past30" in cli("--db", db.path, "runs").out
    assert "past30" in cli("runs", "list", "--db", db.path).out


def test_sql_comes_from_an_argument_a_file_or_stdin(db, cli, tmp_path, monkeypatch):
    query = "SELECT run AS 名前 FROM headline WHERE version = $v"
    (tmp_path / "query.sql").write_bytes(query.encode("cp932"))
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(query.encode())))
    for source in ([query], ["--file", "query.sql"], ["-"]):
        assert cli("sql", *source, "--param", "v=1", "--format", "csv").out == "名前\npast30\n"


def test_a_parameter_is_a_number_unless_it_is_quoted(db, cli):
    values = ["--param", "n=2059", "--param", "x=0.5", "--param", "t='7'", "--param", "z=007"]
    result = cli("sql", "SELECT $n + 1 n, $x * 3 x, $t t, $z z", *values, "--format", "json")
    assert json.loads(result.out) == [{"n": 2060, "x": 1.5, "t": "7", "z": "007"}]


def test_a_long_query_is_cut_short_only_for_a_reader(db, cli):
    query = "SELECT 290.6e12 AS yen FROM range(1500)"
    table = cli("sql", query)
    assert table.out.count("290.600 trn") == 1000
    assert "first 1,000 of 1,500 rows" in table.err
    assert cli("sql", query, "--format", "csv").out.count("290600000000000") == 1500


def test_ctrl_c_stops_an_endless_query_without_a_traceback(db):
    script = (
        "import signal, pensiondb.api, pensiondb.report.listings, pensiondb.cli.app;"
        "signal.signal(signal.SIGINT, signal.default_int_handler);"
        "print(flush=True); pensiondb.cli.main()"
    )
    query = "SELECT count(*) FROM range(1e15::BIGINT) WHERE range % 7 = 3"
    command = [sys.executable, "-c", script, "sql", query, "--db", db.path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        try:
            process.stdout.readline()
            time.sleep(1)
            process.send_signal(signal.SIGINT)
            _, errors = process.communicate(timeout=30)
        finally:
            process.kill()
    assert process.returncode in (130, -signal.SIGINT)
    assert errors == b""


def test_a_query_of_the_sample_is_marked_on_stderr(db, cli):
    assert "ILLUSTRATIVE" in cli("sql", "FROM series LIMIT 1", "--format", "csv").err
    assert "ILLUSTRATIVE" in cli("sql", "SELECT max(value) FROM series").err
    assert cli("sql", "SELECT 'another' AS run").err == ""


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize(("listed", "name"), [("runs", "past30@1 *"), ("datasets", "small@1 *")])
def test_a_listing_is_one_table_that_marks_the_sample(db, cli, listed, name, language):
    lines = cli(listed, "--lang", language).out.splitlines()
    assert max(map(cell_len, lines)) <= 80
    assert sum(line.startswith("---") for line in lines) == 1
    assert any(line.startswith(name) for line in lines)
    assert lines[-1].startswith("* ")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["sql", "selec 1"], "Parser Error"),
        (["sql", "select $year"], "--param year=VALUE"),
        (["run", ""], "neither a preset nor a file"),
        (["sql", "--file", "missing.sql"], "missing.sql: No such file"),
        (["show", "past3"], 'Did you mean "past30"'),
        (["show", "past30", "--table", "nationl"], 'Did you mean "national"'),
        (["run", "past30", "--set", "fertility"], "KEY=VALUE"),
        (["run", "past30", "--dataset", "none"], "no dataset"),
        (["datasets", "delete", "small"], "used by past30@1"),
        (["runs", "--db", "."], "directory"),
    ],
)
def test_a_mistake_is_a_message_on_stderr_and_a_failure(db, cli, arguments, message):
    result = cli(*arguments)
    assert (result.status, result.out) == (1, "")
    assert message in result.err


def test_runs_are_tagged_annotated_and_deleted(db, cli):
    cli("runs", "tag", "past30", "baseline")
    cli("runs", "annotate", "past30", "as published")
    (listed,) = json.loads(cli("runs", "--tag", "baseline", "--format", "json").out)
    assert (listed["run"], listed["note"]) == ("past30", "as published")
    assert cli("runs", "delete", "past30@1").out == "Deleted past30@1.\n"
    assert [cli("db", name).status for name in ("check", "backup", "upgrade", "compact")] == [0] * 4
