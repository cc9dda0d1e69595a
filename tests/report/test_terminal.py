import csv
import io
import json

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from pensiondb.analysis.result import Field, Sheet
from pensiondb.report.numbers import figure_text
from pensiondb.report.plain import csv_text, json_text
from pensiondb.report.terminal import table_lines
from pensiondb.units import Text, Unit

LABEL = Text("A heading of some length", "年度末積立金の長い見出し")


@pytest.mark.parametrize(
    ("unit", "value", "english", "japanese"),
    [
        (Unit.YEN, 2.90738e14, "290.7 trn yen", "290.7兆円"),
        (Unit.YEN, 816_000, "816,000 yen", "816,000円"),
        (Unit.PERSONS, 40_650_000, "40.65 million", "4,065万人"),
        (Unit.FRACTION, 0.503722, "50.37%", "50.37%"),
        (Unit.FRACTION, -1e-9, "0.00%", "0.00%"),
        (Unit.FISCAL_YEAR, 2057, "2057", "2057"),
    ],
)
def test_figures_read_as_people_say_them(unit, value, english, japanese):
    field = Field("x", LABEL, unit)
    assert (figure_text(value, field, "en"), figure_text(value, field, "ja")) == (english, japanese)


@given(
    names=st.lists(st.text("ab 年金\n\x1b", max_size=120), min_size=1, max_size=3),
    columns=st.integers(1, 20),
    language=st.sampled_from(["en", "ja"]),
)
def test_any_table_fits_80_columns(names, columns, language):
    frame = pl.DataFrame({"name": names}).with_columns(**{f"v{i}": 1.5e15 for i in range(columns)})
    fields = [Field(c, LABEL, Unit.LABEL if c == "name" else Unit.YEN) for c in frame.columns]
    lines = table_lines(Sheet("s", LABEL, fields, frame), language, 80)
    assert max(map(cell_len, lines)) <= 80
    assert "\x1b" not in "".join(lines)
    assert "".join(lines).count("1,500.0") == columns * len(names)


def test_numbers_line_up_beside_japanese_text():
    frame = pl.DataFrame({"name": ["厚生年金", "abc"], "value": [1.0, 22.0]})
    fields = [Field("name", LABEL, Unit.LABEL), Field("value", LABEL, Unit.COUNT)]
    *_, rule, first, second = table_lines(Sheet("s", LABEL, fields, frame), "ja", 80)
    assert cell_len(rule) == cell_len(first) == cell_len(second)


def test_csv_keeps_formulas_as_text_and_numbers_whole():
    frame = pl.DataFrame({"=name": ["=1+1", "@x", "-5", "a,b"], "value": [-0.1, 1 / 3, 1e15, None]})
    header, *rows = csv.reader(io.StringIO(csv_text(frame)))
    assert header == ["'=name", "value"]
    assert [row[0] for row in rows] == ["'=1+1", "'@x", "-5", "a,b"]
    assert [float(row[1]) for row in rows[:3]] == [-0.1, 1 / 3, 1e15]


def test_json_has_no_nan():
    assert json.loads(json_text(pl.DataFrame({"a": [float("nan")]}))) == [{"a": None}]
