"""A file as people save it gives what a clean one gives, or a message that names the cause."""

from dataclasses import replace

import polars as pl
import pytest
import xlsxwriter

from pensiondb.errors import InputError
from pensiondb.inputs import limits
from pensiondb.inputs.schema import AGE, FISCAL_YEAR, SEX, Column, Table
from pensiondb.inputs.tidy import read_table
from pensiondb.units import Unit

GROWTH = Column("growth", "増加率", Unit.FRACTION, "", minimum=-0.1, maximum=0.2)
HEADS = Column("heads", "人数", Unit.PERSONS, "")
CENSUS = Table("census", "調査", "", (FISCAL_YEAR, SEX), (HEADS, GROWTH), gapless=("fiscal_year",))
DEATHS = Table(
    "deaths", "死亡", "", (SEX, AGE), (Column("rate", "死亡率", Unit.PROBABILITY, ""),), ("age",)
)

ROWS = [
    (2019, "female", 1000.0, 0.012),
    (2019, "male", 1234.0, -0.004),
    (2020, "female", 2000.0, 0.0),
    (2020, "male", 1234567.0, 0.021),
]
CLEAN = "fiscal_year,sex,heads,growth\n" + "".join(f"{y},{s},{h:.0f},{g}\n" for y, s, h, g in ROWS)
JAPANESE = """\
表1 人数の推移
（令和6年7月 作成）

性別,年度,増加率（％）,人数
女,令和元年度,１．２,"1,000"
男,R1,▲0.4,１２３４

女,平成32年,0.0,2000人
男,FY2020,2.1,"1,234,567"
,,,
注1: 2020年度は見込み。
資料：調査,2024
"""


@pytest.fixture
def read(tmp_path):
    def read(content, table=CENSUS):
        path = tmp_path / "file.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, table).rows()

    return read


@pytest.fixture
def problems(read):
    def problems(content, table=CENSUS):
        with pytest.raises(InputError) as refusal:
            read(content, table)
        assert all(problem.source.endswith("file.csv") for problem in refusal.value.problems)
        return [(problem.line, problem.column, problem.cause) for problem in refusal.value.problems]

    return problems


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp932", "euc_jp", "utf-16", "utf-16-be"]
)
def test_a_japanese_offices_file_is_read_in_any_encoding(read, encoding, line_end):
    assert read(JAPANESE.replace("\n", line_end).encode(encoding)) == ROWS


LAYOUTS = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t").replace("1234567", "1,234,567"),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ",").replace("1234567", "1.234.567"),
    "spaces and a trailing comma": CLEAN.replace(",", " , ").replace("\n", ",\n"),
    "headings as words": CLEAN.replace("fiscal_year,sex,heads", "Fiscal Year,SEX,Heads (人数)"),
    "both languages": CLEAN.replace("growth\n", "growth\n年度,性別,人数,増加率\n"),
    "a total": CLEAN + "Total,,1238801,\n",
    "a remarks column": CLEAN.replace("growth", "growth,remarks").replace("0.021", '0.021,"a\nb"'),
    "a line of units": """year,sex,heads,growth
        ,,(千人),%
        2019,F,1,1.2
        2019,M,1.234,-0.4
        2020,F,2,0
        2020,M,1234.567,2.1""",
    "units in the title, and an era named once": """（単位：千人、％）
        年度,性別,人数,増加率
        令和元年,女,1,1.2
        元,男,1.234,△0.4
        2,女,2,0
        2,男,1234.567,2.1""",
    "years across": """sex,item,令和元年度,2年度,計
        male,heads,1234,1234567,1235801
        male,growth (%),-0.4,2.1,
        female,人数,1000,2000,3000
        female,増加率,1.2%,0,""",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_rows(read, layout):
    assert read(LAYOUTS[layout]) == ROWS


@pytest.mark.parametrize(
    "text",
    [
        "性別,64歳,65歳\n男,0.01,0.02\n女,0.005,0.006\n",
        "死亡率(‰)\n年齢＼性別,男,女\n64,10,5\n65,20,6\n",
    ],
)
def test_a_table_of_one_value_can_have_any_key_across(read, text):
    rates = [("female", 64, 0.005), ("female", 65, 0.006), ("male", 64, 0.01), ("male", 65, 0.02)]
    assert read(text, DEATHS) == rates


def test_a_sheet_is_found_among_others_with_numbers_and_text_mixed(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        book.add_worksheet("About").write("A1", "Made in 2024")
        sheet = book.add_worksheet()
        sheet.write_row("B3", ["年度", "性別", "人数", "増加率"])
        for line, row in enumerate(ROWS, start=3):
            sheet.write_row(line, 1, row)
        sheet.write_row("B5", ["令和元年", "男", "1,234", "▲0.4%"])
    assert read_table(tmp_path / "book.xlsx", CENSUS).rows() == ROWS


def test_parquet_is_read_by_its_column_names_whatever_their_types(tmp_path):
    frame = pl.read_csv(CLEAN.encode()).cast({"growth": pl.Float32, "sex": pl.Categorical})
    frame.select(reversed(frame.columns)).write_parquet(tmp_path / "any.parquet")
    assert read_table(tmp_path / "any.parquet", CENSUS).rows() == ROWS


def test_all_problems_are_reported_together_with_line_and_column(problems):
    found = problems("""A title

        fiscal_year,sex,heads,growth
        2019,male,-5,0.01
        2019,male,1,0.01
        2022,male,-,1.2
        2019,femail,,0.01""")
    assert found == [
        (4, "heads", "-5 is negative."),
        (5, "sex", "duplicate key: fiscal_year 2019, sex male is given twice, first on line 4."),
        (6, "fiscal_year", "a gap: fiscal_year 2020 to 2021 is missing for sex male."),
        (
            6,
            "growth",
            "1.2 is out of range (-0.1 to 0.2). "
            "If these are percentages, write 1.2%, or put (%) in the header.",
        ),
        (6, "heads", '"-" is not a number. If the value is zero, write 0.'),
        (7, "heads", "the cell is empty. If the value is zero, write 0."),
        (7, "sex", '"femail" is not a known sex. Did you mean "female"?'),
    ]


ACROSS = LAYOUTS["years across"]


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        (CLEAN.replace("growth", "growth (%)"), 5, "growth (%)", "look like fractions"),
        (CLEAN.replace("heads", "heads (%)"), 1, "heads (%)", "not a unit"),
        (CLEAN.replace("heads", "head"), 1, "heads", 'missing. Is it meant by "head"'),
        (CLEAN.replace("growth", "growth,人数"), 1, "人数", "a second column"),
        (CLEAN.replace("1000,0.012", "1,000,0.012"), 2, 5, "no heading"),
        (CLEAN.replace("2019,male", '2019,"male'), 3, None, "not closed"),
        (CLEAN.removesuffix(",0.021\n"), 5, "growth", "empty"),
        (CLEAN.replace("2019,female", "元年,female"), 2, "fiscal_year", "which era"),
        (CLEAN.encode().replace(b"1000", b"1\x81 0"), 2, None, "encoding"),
        (ACROSS.replace("2.1", "-"), 3, "2年度", "not a number"),
        (ACROSS.replace("計", "2021年度以降"), 1, "2021年度以降", "no fiscal_year"),
        (ACROSS + "\nmale,deaths,1,2", 6, None, "none of the table's values"),
        ("<!DOCTYPE html><p>Not found", None, None, "web page"),
        ("", None, None, "empty"),
    ],
)
def test_what_is_ambiguous_is_named(problems, text, line, column, cause):
    [found] = problems(text)
    assert found[:2] == (line, column)
    assert cause in found[2]


def test_a_line_repeated_with_years_across_is_a_duplicate(problems):
    assert {line for line, _, cause in problems("sex,64,65\nM,0,0\nM,0,0\n", DEATHS)} == {3}


def test_a_label_spelled_two_ways_is_not_taken_for_two(problems):
    regions = Table("regions", "", "", (Column("region", "地域", Unit.LABEL, ""), AGE), (HEADS,))
    assert problems("region,age,heads\nnorth,1,1\nNorth,2,1\nnorth,3,1\n", regions) == [
        (3, "region", '"North" is also spelled "north". Spell it one way.')
    ]


def test_many_problems_of_one_kind_are_counted_and_hide_no_other(problems):
    found = problems(
        "sex,age,rate\n" + "".join(f"male,{age},2\n" for age in range(90)) + "x,1,0", DEATHS
    )
    assert len(found) == 6
    assert found[4][2].endswith("The same goes for 85 more.")


def test_an_optional_value_may_be_empty_or_absent_but_not_a_dash(read, problems):
    table = replace(CENSUS, values=(HEADS, replace(GROWTH, nullable=True)))
    assert read("year,sex,heads\n2019,male,1\n", table) == [(2019, "male", 1, None)]
    assert read("year,sex,heads,growth\n2019,male,1,\n", table) == [(2019, "male", 1, None)]
    assert problems("year,sex,heads,growth\n2019,male,1,-\n", table)[0][:2] == (2, "growth")


def test_too_many_rows_are_refused(problems, monkeypatch):
    monkeypatch.setattr(limits, "ROWS", 3)
    assert "limit of 3 rows" in problems(CLEAN)[0][2]


def test_a_stray_cell_in_a_sheets_far_corner_is_refused_before_it_fills_memory(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 1)
    with pytest.raises(InputError, match="cells"):
        read_table(tmp_path / "book.xlsx", CENSUS)
