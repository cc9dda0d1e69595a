import csv
import io

import duckdb
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from polars.testing import assert_frame_equal

import pensiondb
from pensiondb import PensionDBError
from pensiondb.report.worksheet import sheet_name
from tests.report.conftest import FORMULA, SCRIPT
from tests.report.workbooks import column, read_workbook, values

pytestmark = pytest.mark.xdist_group("report")

MINISTRY_COLUMNS = (
    "収入合計 保険料収入 国庫負担 運用収入 その他収入 支出合計 独自給付 基礎年金拠出金 その他支出 "
    "収支差引残 年度末積立金 年度末積立金（基準年度価格） 積立度合 標準報酬総額 所得代替率"
)


def yearly(db, scheme, measure):
    rows = db.series("past30").filter(scheme=scheme, measure=measure)
    return rows.sort("fiscal_year")["value"].to_list()


def test_a_workbook_has_the_ministrys_sheets_and_columns_under_the_headline(db, tmp_path):
    book = read_workbook(db.export("past30", tmp_path / "a.xlsx", lang="ja"))
    assert {"厚生年金", "国民年金", "基礎年金"} <= set(book)
    cells = values(book["厚生年金"])
    start = cells.index("収入合計")
    assert cells[start : start + 15] == MINISTRY_COLUMNS.split()
    final = cells.index("最終所得代替率")
    assert final < start
    assert cells[final + 1] == pytest.approx(db.get_run("past30").headline.final_replacement_rate)
    assert all(any("例示用" in str(cell) for cell in values(rows)) for rows in book.values())


def test_a_workbooks_cells_are_unrounded_numbers_in_the_unit_above_them(db, tmp_path):
    rows = read_workbook(db.export("past30", tmp_path / "a.xlsx"))["Employees' Pension"]
    japanese, unit, *reserves = column(rows, "Reserve")
    assert (japanese.value, unit.value) == ("年度末積立金", "trn yen")
    assert [c.value * 1e12 for c in reserves] == pytest.approx(yearly(db, "employees", "reserve"))
    assert {cell.number_format for cell in reserves} == {"#,##0.0"}
    _, _, *rates = column(rows, "Replacement rate")
    assert [cell.value for cell in rates] == pytest.approx(yearly(db, "system", "replacement_rate"))
    assert {cell.number_format for cell in rates} == {"0.00%"}


def test_names_and_notes_stay_text_in_a_workbook(db, tmp_path):
    book = read_workbook(db.export([FORMULA, SCRIPT], tmp_path / "a.xlsx"))
    assert not any(c.is_formula for rows in book.values() for row in rows for c in row.values())
    assert {FORMULA, SCRIPT} <= set(values(book["Summary"]))
    assert "<r>bold</r>" in values(book["Provenance"])
    assert "Basic Pension 1 =1+1" in book


@given(st.lists(st.text("aA' []:*?/\\年𠮷", max_size=40), max_size=4))
def test_any_names_give_distinct_sheet_names_that_excel_accepts(names):
    taken = set()
    for wanted in names * 2:
        name = sheet_name(wanted, taken)
        assert name.lower() not in taken
        assert 0 < len(name.encode("utf-16-le")) <= 62
        assert not set(name) & set("[]:*?/\\")
        assert "'" not in (name[0], name[-1])
        taken.add(name.lower())


def test_a_csv_starts_with_the_mark_that_excel_needs_and_holds_no_formula(db, tmp_path):
    content = db.export([FORMULA], tmp_path / "a.csv", lang="ja").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    assert {(row["run"], row["illustrative"]) for row in rows} == {("'=1+1", "true")}
    mine = [
        r for r in rows if (r["scheme_label"], r["measure_label"]) == ("国民年金", "収支差引残")
    ]
    assert [float(row["value"]) for row in mine] == yearly(db, "national", "balance")


def test_parquet_holds_exactly_the_view_series(db, tmp_path):
    stored = db.sql("FROM series WHERE run <> 'past30'")
    written = pl.read_parquet(db.export([FORMULA, SCRIPT], tmp_path / "a.parquet"))
    assert_frame_equal(written[stored.columns], stored, check_row_order=False, check_dtypes=False)


def test_an_analysis_is_exported_without_any_run(db, tmp_path):
    book = read_workbook(db.export([], tmp_path / "a.xlsx", analyses="stationary"))
    assert pytest.approx(0.2) in values(book["stationary@1"])
    assert len(column(book["ages stationary@1"], "Age")) == 2 + 60
    summary = db.export([], tmp_path / "a.parquet", analyses=["stationary"], table="summary")
    assert pl.read_parquet(summary)["turnover_duration"].item() == pytest.approx(30)


def test_a_snapshot_is_a_sound_database_of_just_what_was_named(db, tmp_path):
    path = db.export([SCRIPT], tmp_path / "bi.duckdb", analyses=["stationary"])
    comments = "SELECT table_name, column_name, comment FROM duckdb_columns() WHERE NOT internal"
    with duckdb.connect(path, read_only=True) as dashboard:
        assert dashboard.sql("SELECT DISTINCT run FROM series").fetchall() == [(SCRIPT,)]
        assert set(dashboard.sql(comments).fetchall()) == set(db.sql(comments).rows())
        db.tag("past30", "while the dashboard is open")
    snapshot = pensiondb.open(path)
    assert snapshot.check() == []
    assert_frame_equal(snapshot.series(SCRIPT), db.series(SCRIPT))
    assert snapshot.analyses()["analysis"].to_list() == ["stationary"]
    assert snapshot.sql("SELECT count(*) FROM stored_result").item() == 1
    assert pensiondb.open(db.export("past30", path)).runs()["run"].to_list() == ["past30"]


def test_no_working_database_is_written_over(db, tmp_path):
    (link := tmp_path / "link.duckdb").symlink_to(db.path)
    (twin := tmp_path / "twin.csv").hardlink_to(db.path)
    for path in (db.path, link, twin):
        with pytest.raises(PensionDBError, match="the database itself"):
            db.export("past30", path)
    other = db.backup(tmp_path / "other.duckdb")
    with pytest.raises(PensionDBError, match="not a snapshot"):
        db.export("past30", other)
    assert pensiondb.open(other).runs().height == 3


def test_a_failed_export_leaves_the_old_file_and_nothing_else(db, tmp_path, monkeypatch):
    def run_out_of_room(frame, path):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("pensiondb.report.flat.write_csv", run_out_of_room)
    (old := tmp_path / "a.csv").write_text("old")
    with pytest.raises(PensionDBError, match=r"a\.csv: not written: No space left"):
        db.export("past30", old)
    assert old.read_text() == "old"
    assert {path.name for path in tmp_path.iterdir()} == {"a.csv", "pension.duckdb"}


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("export past30 -o a.txt", "must end in one of .xlsx, .csv"),
        ("report past30 -o a.pdf", "must end in one of .html"),
        ("export -o a.csv", "at least one run"),
        ("report past31 -o a.html", 'Did you mean "past30"?'),
        ("export past30 --analysis stationary -o a.csv", "holds one table"),
        ("export --analysis stationary --table age -o a.csv", 'Did you mean "ages"?'),
        ("export past30 --table ages -o a.xlsx", "only for analyses"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(db, cli, tmp_path, line, cause):
    result = cli(*line.split())
    assert (result.status, result.out) == (1, "")
    assert cause in result.err
    assert not list(tmp_path.glob("a.*"))


def test_a_refresh_writes_every_format(db, tmp_path):
    names = [f"out/a.{suffix}" for suffix in ("xlsx", "csv", "parquet", "duckdb", "html")]
    outputs = "".join(f'[[outputs]]\npath = "{name}"\n' for name in names)
    (job := tmp_path / "job.toml").write_text(f'[[runs]]\nscenario = "past30"\n{outputs}')
    db.refresh(job)
    starts = [(tmp_path / name).read_bytes()[:15] for name in names]
    marks = (b"PK", b"run,version", b"PAR1", b"DUCK", b"<!doctype html>")
    assert all(mark in start for mark, start in zip(marks, starts, strict=True))
    assert len(list((tmp_path / "out").iterdir())) == len(names)
