import polars as pl
import pytest

from pensiondb.analysis import side_tables
from pensiondb.errors import InputError


def read(tmp_path, text, table=side_tables.LIFE_TABLE, encoding="utf-8"):
    path = tmp_path / "table.csv"
    path.write_bytes(text.encode(encoding))
    return side_tables.read(path, table)


def test_a_japanese_spreadsheet_reads_like_a_clean_file(tmp_path):
    messy = "簡易生命表\r\n年齢,死亡率\r\n６５歳,1.2%\r\n66歳,1.5%\r\n\r\n注) 男女計\r\n"
    rows = read(tmp_path, messy, encoding="cp932")
    assert rows.to_dict(as_series=False) == {"age": [65, 66], "death_probability": [0.012, 0.015]}


def test_a_path_of_returns_is_in_the_order_of_its_periods(tmp_path):
    path = tmp_path / "returns.csv"
    path.write_text("period,return\n2,34.4%\n1,▲4.6%\n", encoding="utf-8")
    assert side_tables.path_of_returns(path) == pytest.approx([-0.046, 0.344])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("age,death_probability\n20,0.1\n21,3.2\n", "line 3.*not a probability"),
        ("age,survivors\n20,100\n22,90\n", "age 21 is missing"),
        ("age,survivors\n20,100\n21,101\n", "must not rise"),
        ("age,survivors\n20,100\n21,\n22,90\n", "no value at age 21"),
    ],
)
def test_a_faulty_file_is_refused_with_its_place(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text)


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"age": [20], "wages": [1.0]}, 'Did you mean "wage"'),
        ({"age": [20], "coverage": [80.0]}, "not a probability"),
        ({"age": [20]}, "needs one of the columns"),
        ({"wage": [1.0]}, 'column "age"'),
        ({"age": ["twenty"], "wage": [1.0]}, "only numbers"),
    ],
)
def test_a_frame_is_checked_like_a_file(columns, message):
    with pytest.raises(InputError, match=message):
        side_tables.read(pl.DataFrame(columns), side_tables.PROFILE)
