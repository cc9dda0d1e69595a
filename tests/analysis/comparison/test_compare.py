import io
import json
import shutil
import subprocess
import sys

import polars as pl
import pytest
from rich.cells import cell_len

import pensiondb
from pensiondb import PensionDBError
from tests.analysis.editing import backdate, store_edited

LONG = "保険料を下げた場合の試算, with a name that is far too long to head any column"
CHANGES = {"national_premium.from.2030": 9_000, "balance_year": 2038}

pytestmark = pytest.mark.xdist_group("compare")


@pytest.fixture(scope="module")
def several(small_file, small_dataset, tmp_path_factory):
    """past30; `cheap`, also under a long name, with `CHANGES`; and `edited` on other data."""
    db = pensiondb.open(shutil.copy(small_file, tmp_path_factory.mktemp("compare") / "several"))
    for name in ("cheap", LONG):
        db.run("past30", CHANGES, name=name)
    economy = small_dataset.tables["economy"].filter(pl.col("economy") != "high_growth")
    slump = pl.when(economy="past30", fiscal_year=2030).then(-0.1)
    rally = slump.when(economy="past30", fiscal_year=2031).then(0.04).otherwise(0)
    edited = economy.with_columns(pl.col("real_return") + rally)
    db.run("past30", name="edited", dataset=store_edited(db, "new", small_dataset, economy=edited))
    return db.path


@pytest.fixture
def db(several, tmp_path):
    return pensiondb.open(shutil.copy(several, tmp_path / "pension.duckdb"))


def value(db, run, measure, scheme="national"):
    return db.series(run).filter(scheme=scheme, measure=measure, fiscal_year=2035)["value"].item()


def test_only_the_inputs_that_differ_are_listed(db):
    today = db.get_run("cheap").engine_version
    backdate(db, db.get_run("past30"), rate_higher_by=0)
    assert db.compare(["past30", "cheap", "edited"]).tables["inputs"].rows() == [
        ("scenario", "balance_year", None, "2038", None),
        ("scenario", "national_premium.from.2030", None, "9000", None),
        ("law", "national.premium.from.2030", "17000", "9000", "17000"),
        ("data", "dataset", "small@1", "small@1", "new@1"),
        ("engine", "engine_version", "0.9", today, today),
    ]


def test_a_changed_table_is_named_with_the_size_of_the_change(db, small_dataset):
    tables = db.compare(["past30", "edited"]).tables
    economy = small_dataset.tables["economy"]
    dropped = economy.filter(economy="high_growth").height
    assert tables["tables"].rows() == [
        ("new@1", "economy", economy.height - dropped, 2, 0, dropped)
    ]
    (change,) = tables["columns"].to_dicts()
    assert (change["column"], change["rows_changed"]) == ("real_return", 2)
    assert change["largest_change"] == pytest.approx(-0.1)
    assert change["mean_after"] - change["mean_before"] == pytest.approx(-0.03)


def test_headlines_stand_side_by_side_with_their_differences(db):
    tables = db.compare(["past30", "cheap"]).tables
    a, b = (db.get_run(run).headline.final_replacement_rate for run in ("past30", "cheap"))
    assert tables["headline"].row(0) == ("final_replacement_rate", "fraction", a, b)
    assert tables["differences"]["cheap@1"][0] == b - a
    assert tables["differences"].row(-1) == ("balance_year", "years", -2)


@pytest.mark.parametrize(("deflate", "index"), [("prices", "price_index"), ("wages", "wage_index")])
def test_measures_come_as_levels_differences_or_percentages(db, deflate, index):
    a, b = (value(db, r, "reserve") / value(db, r, index, "system") for r in ("past30", "cheap"))
    asked = {"measures": "reserve", "years": 2035, "deflate": deflate}
    for values, row in (("levels", (a, b)), ("differences", [b - a]), ("percentages", [b / a - 1])):
        table = db.compare(["past30", "cheap"], values=values, **asked).tables["national.reserve"]
        assert table.rows() == [pytest.approx((2035, *row))]


def test_a_percentage_of_nothing_is_null(db):
    comparison = db.compare(["past30", "cheap"], measures="shortfall", values="percentages")
    assert comparison.tables["series"]["cheap@1"].is_null().all()


def test_different_horizons_compare_where_they_overlap_and_say_so(db):
    comparison = db.compare(["past30", "cheap"], measures="outgo", years=range(2037, 2041))
    assert comparison.tables["national.outgo"]["fiscal_year"].to_list() == [2037, 2038]
    notes = " ".join(note.en for note in comparison.notes)
    assert "where they overlap, in FY2024-2038" in notes
    assert "not every run has them: FY2039-2040" in notes


def test_a_run_does_not_differ_from_itself(db):
    comparison = db.compare(["past30", "past30@1"])
    assert comparison.notes[0].en == "The inputs are the same."
    assert set(comparison.tables["differences"]["past30@1 (2)"]) == {0}


@pytest.mark.parametrize(("language", "unit"), [("en", "trn yen"), ("ja", "兆円")])
def test_the_table_fits_80_columns_with_long_names(db, cli, language, unit):
    shown = cli("compare", "past30", LONG, "edited", "--measure", "reserve", "--lang", language).out
    lines = shown.splitlines()
    assert max(map(cell_len, lines)) <= 80
    assert any(line.startswith("#2") and LONG[:10] in line for line in lines)
    rates = [f"{100 * rate:.2f}" for rate in db.runs()["final_replacement_rate"].gather([0, 2, 3])]
    assert ["%", *rates] in [line.split()[-4:] for line in lines]
    assert unit in shown


def test_csv_and_json_hold_unrounded_numbers_under_whole_names(db, cli):
    command = ["compare", "past30", LONG, "--measure", "reserve,outgo", "--year", "2030,2034-2035"]
    table = pl.read_csv(io.StringIO(cli(*command, "--format", "csv").out))
    assert table.height == 2 * 2 * 3
    row = table.filter(scheme="national", measure="reserve", fiscal_year=2035)
    assert row[f"{LONG}@1"].item() == value(db, LONG, "reserve")
    assert json.loads(cli(*command, "--format", "json").out)["tables"]["series"] == table.to_dicts()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "two or more runs"),
        (["chep"], 'Did you mean "cheap"'),
        (["cheap", "--year", "2040-2030"], "write a year or a range"),
    ],
)
def test_a_mistake_gets_a_message(db, cli, arguments, message):
    result = cli("compare", "past30", *arguments)
    assert (result.status, result.out) == (1, "")
    assert message in result.err


def test_comparing_only_reads_and_loads_neither_the_engine_nor_sqlalchemy(db):
    before = db.path.read_bytes()
    script = (
        "import sys, pensiondb;"
        "pensiondb.open(sys.argv[1]).compare(['past30', 'edited'], years=2030);"
        "print({'sqlalchemy', 'pydantic', 'pensiondb.model.engine'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script, db.path]).strip() == b"set()"
    assert db.path.read_bytes() == before


def test_analyses_of_one_kind_compare_by_inputs_and_summaries(db, cli):
    for working in (40, 30):
        db.analyse.stationary(working=working, retired=20, replacement=0.3)
    tables = db.compare_analyses(["stationary@1", "stationary"]).tables
    assert tables["inputs"].rows() == [("input", "working", "40", "30")]
    rates = tables["summaries"].filter(figure="contribution_rate").row(0)[2:]
    assert rates == pytest.approx((0.3 * 20 / 40, 0.3 * 20 / 30))
    shown = cli("analyses", "compare", "stationary@1", "stationary@2").out
    assert ["%", "15.00", "20.00"] in [line.split()[-3:] for line in shown.splitlines()]


def test_analyses_of_two_kinds_are_refused(db):
    names = [db.analyse.stationary().name, db.explain("past30", "past30").name]
    with pytest.raises(PensionDBError, match="Only analyses of one kind"):
        db.compare_analyses(names)
