"""Whole datasets: out to files and back, laid over a base, and checked table against table."""

import re
from functools import partial

import polars as pl
import pytest

from pensiondb.errors import InputError
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.sources import default_name, fetch, interpret
from pensiondb.inputs.tables import TABLES
from pensiondb.inputs.tidy import read_table
from pensiondb.inputs.tidy.write import FileFormat, write_tables
from pensiondb.inputs.tree import folder_tree
from tests.inputs.zips import zipped

OUTLOOK = """\
economy,fiscal_year,price_inflation,real_wage_growth,real_return
past30,2030,1.2%,0.6%,2.0%
past30,2031,1.5%,0.8%,2.0%
"""


def read_source(location, base=None):
    return interpret(fetch(location), base)


@pytest.fixture
def load(tmp_path, small_dataset):
    """Reads files, given as text or as frames, over the small dataset."""

    def load(**files):
        for name, content in files.items():
            text = content if isinstance(content, str) else content.write_csv()
            (tmp_path / f"{name}.csv").write_text(text, encoding="utf-8")
        return read_source(tmp_path, base=small_dataset)

    return load


def test_an_exported_dataset_loads_back_to_the_same_hash(small_dataset, tmp_path):
    write_tables(small_dataset.tables, tmp_path)
    (tmp_path / "README.txt").write_text("Exported for the audit, in July.")
    assert read_source(tmp_path).dataset.hashes == small_dataset.hashes


@pytest.mark.parametrize("file", ["book.xlsx", "parquet"])
def test_a_workbook_and_parquet_load_back_too(small_dataset, tmp_path, file):
    names = ["about", "economy", "employee_pensioner_groups", "national_survivor_lapse_rates"]
    tables = {name: small_dataset.tables[name] for name in names}
    write_tables(tables, tmp_path / file, FileFormat.PARQUET)
    source = read_source(tmp_path / file, base=small_dataset)
    assert source.dataset.hashes == small_dataset.hashes
    assert source.notes == ("Tables that differ from the base dataset's: none.",)


@pytest.mark.parametrize("file", ["out.xlsx", "out"])
def test_no_bit_of_a_number_and_no_character_of_a_text_is_lost(tmp_path, file):
    tables = Dataset.of(
        {
            "economy_actuals": pl.DataFrame(
                {"fiscal_year": [2021], "wage_growth": 0.1 + 0.02, "investment_return": 0.1 + 0.2}
            ),
            "about": pl.DataFrame({"title": ["=1+1 \"（試算）\", 'x'"], "illustrative": True}),
        }
    ).tables
    for name, frame in tables.items():
        [path] = write_tables({name: frame}, tmp_path / file)
        assert read_table(path, TABLES[name]).equals(frame)
    assert file.endswith(".xlsx") or "'=1+1" in path.read_text(encoding="utf-8")


def test_a_new_outlook_is_one_small_file_of_any_name(load, small_dataset):
    source = load(outlook=OUTLOOK)
    changed = {
        name for name, new in source.dataset.hashes.items() if new != small_dataset.hashes[name]
    }
    assert changed == {"economy"}

    new, old = source.dataset.tables["economy"], small_dataset.tables["economy"]
    replaced = (pl.col("economy") == "past30") & (pl.col("fiscal_year") >= 2030)
    assert new.filter(replaced)["price_inflation"].to_list() == [0.012, 0.015]
    assert new.filter(~replaced).equals(old.filter(~replaced))
    assert "economy: kept the base dataset's years before 2030." in source.notes


def test_a_replacement_that_leaves_out_a_scheme_says_so(load, small_dataset):
    members = small_dataset.tables["employee_members"].filter(pl.col("scheme") != "private")
    note = "employee_members: no longer has any row for scheme private."
    assert note in load(employee_members=members).notes


def test_labels_are_read_in_japanese(load):
    japanese = OUTLOOK.replace("past30", "過去30年投影ケース")
    assert load(outlook=japanese).dataset.hashes == load(outlook=OUTLOOK).dataset.hashes


def test_a_file_does_not_stand_for_every_variant_by_naming_none(load):
    with pytest.raises(InputError, match=r'line 1, column "economy".*which economy'):
        load(outlook=OUTLOOK.replace("economy,", "").replace("past30,", ""))


def test_a_file_that_is_no_table_is_not_passed_over_in_silence(load):
    with pytest.raises(InputError, match=r'econmy\.csv.*Did you mean "economy"'):
        load(outlook=OUTLOOK, econmy="a,b\n1,2\n")


def test_without_a_base_the_missing_tables_are_named(tmp_path):
    (tmp_path / "economy.csv").write_text(OUTLOOK)
    with pytest.raises(InputError, match=r"tables are missing: about.*--base"):
        read_source(tmp_path / "economy.csv")


def test_percentages_that_fit_the_range_are_caught_against_the_base(load, small_dataset):
    economy = small_dataset.tables["economy"].filter(
        pl.col("fiscal_year") == 2030, economy="past30"
    )
    # Real wage growth of 0.19%, typed without its sign, is 19% and so within the range.
    with pytest.raises(InputError, match=r'line 2, column "real_wage_growth".*like percentages'):
        load(economy=economy.with_columns(real_wage_growth=0.19))


def test_fractions_under_a_percent_heading_are_caught_against_the_base(load, small_dataset):
    economy = small_dataset.tables["economy"].rename({"real_return": "real_return (%)"})
    with pytest.raises(InputError, match=r'"real_return \(%\)".*look like fractions'):
        load(economy=economy)


@pytest.mark.parametrize(
    ("table", "edit", "message"),
    [
        (
            "life_table",
            partial(pl.DataFrame.filter, sex="male"),
            "sex female is missing",
        ),
        (
            "national_premiums",
            lambda rows: rows.filter(pl.col("fiscal_year") < 2026),
            r"fiscal_year 2026 to \d+ is missing, and the valuation needs it",
        ),
        (
            "scheme_accounts",
            lambda rows: rows.with_columns(pl.col("scheme").replace("private", "privat")),
            'line .*"privat" is not a known scheme. Did you mean "private"',
        ),
        (
            "employee_groups",
            lambda rows: rows.head(-1),
            'base dataset.s table "employee_.*is not in the table "employee_groups"',
        ),
        (
            "timeline",
            lambda rows: rows.with_columns(last_year=2130),
            'table "national_premiums".*to 2130 is missing',
        ),
        ("applied_slide", pl.DataFrame.clear, "no rows"),
    ],
)
def test_a_table_must_agree_with_the_others(load, small_dataset, table, edit, message):
    with pytest.raises(InputError) as refusal:
        load(**{table: edit(small_dataset.tables[table])})
    assert any(re.search(message, str(problem)) for problem in refusal.value.problems)


def test_a_rule_between_columns_is_held(tmp_path):
    path = tmp_path / "timeline.csv"
    path.write_text("base_year,valuation_year,balance_year,last_year\n2024,2021,2120,2125")
    with pytest.raises(InputError, match=r"line 2.*must be after base_year"):
        read_table(path, TABLES["timeline"])


def test_a_zip_of_tables_is_read_in_memory(tmp_path, small_dataset):
    files = {"見通し/経済前提.csv": OUTLOOK.encode(), "../escaped.csv": b"1"}
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.zip").write_bytes(zipped(files, names="cp932"))
    source = read_source(tmp_path / "in" / "a.zip", base=small_dataset)
    assert source.dataset.hashes["economy"] != small_dataset.hashes["economy"]
    assert [path.name for path in tmp_path.rglob("*")] == ["in", "a.zip"]


def test_the_ministrys_tree_is_found_at_any_depth_of_its_zip(
    tmp_path, ministry_folder, ministry_dataset
):
    files = {f"データ/suuri/rev2024/{p}": data for p, data in folder_tree(ministry_folder).items()}
    files |= {"プログラム/suuri/rev2024/emp/data/a.c": b"", "データ/bunpu/a.csv": b"1"}
    (tmp_path / "001.zip").write_bytes(zipped(files, names="cp932"))
    assert read_source(tmp_path / "001.zip").dataset.hashes == ministry_dataset.hashes


def test_a_missing_file_of_the_ministrys_is_named(tmp_path):
    (tmp_path / "emp" / "data").mkdir(parents=True)
    (tmp_path / "emp" / "data" / "a.csv").touch()
    with pytest.raises(InputError, match=r"econ-3001\.csv: the file is missing"):
        read_source(tmp_path)


@pytest.mark.parametrize(
    ("location", "name"),
    [("https://example.org/a/%E8%A1%A8.zip?v=2", "表"), ("data/outlook.v2.csv", "outlook.v2")],
)
def test_a_dataset_is_named_after_its_file(location, name):
    assert default_name(location) == name
