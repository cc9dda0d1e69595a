"""Single cells, as people type them."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.inputs.tidy.cells import Dimension, parse_age, parse_number, parse_year


@pytest.mark.parametrize(
    ("text", "dimension", "value"),
    [
        ("1,234", None, 1234),
        ("１，２３４．５", None, 1234.5),
        ("1\u00a0234", None, 1234),
        ("▲0.4", None, -0.4),
        ("△ 0.4", None, -0.4),
        ("−0.4", None, -0.4),
        ("(0.4)", None, -0.4),
        ("0.4-", None, -0.4),
        ("1.5E-03", None, 0.0015),
        ("1.2%", Dimension.FRACTION, 0.012),
        ("▲０．４％", Dimension.FRACTION, -0.004),
        ("3‰", Dimension.FRACTION, 0.003),
        ("1.5万人", Dimension.PERSONS, 15_000),
        ("2.3兆円", Dimension.YEN, 2.3e12),
        ("¥17,000", Dimension.YEN, 17_000),
    ],
)
def test_a_number_means_what_its_writer_meant(text, dimension, value):
    assert parse_number(text, dimension) == value


@pytest.mark.parametrize("text", ["", " ", "-", "―", "ー", "－", "…", "n/a", "NaN"])
def test_a_dash_or_an_empty_cell_is_never_zero(text):
    with pytest.raises(ValueError, match="write 0"):
        parse_number(text)


@pytest.mark.parametrize("text", ["1,23", "0,123", "1.2.3", "inf", "1e999", "▲-1", "5%", "約3"])
def test_what_is_not_surely_a_count_is_refused(text):
    with pytest.raises(ValueError, match=r"number|unit"):
        parse_number(text, Dimension.PERSONS)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_percentage_is_the_very_same_float_as_its_fraction(value):
    assert parse_number(f"{Decimal(repr(value)).scaleb(2)}%", Dimension.FRACTION) == value


@pytest.mark.parametrize(
    ("year", "texts"),
    [
        (
            2024,
            ["2024", "2024.0", "２０２４年度", "FY2024", "fy 2024", "令和6年度", "R6", "Ｒ０６"],
        ),
        (2024, ["2024(令和6)", "令和6(2024)年度", "2024年度末"]),
        (2020, ["平成32年", "H32", "令和2年"]),
        (2019, ["令和元年", "R元", "平成31年度"]),
        (1986, ["昭和61年", "S61"]),
    ],
)
def test_years_are_read_in_either_calendar(year, texts):
    assert {parse_year(text) for text in texts} == {year}


@pytest.mark.parametrize(
    ("text", "cause"),
    [("24", "ambiguous"), ("元年", "ambiguous"), ("2024(令和5)", "two years"), ("R0", "begins")],
)
def test_a_year_in_doubt_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_year(text)


def test_ages_are_single_years():
    assert {parse_age(text) for text in ["65", "65歳", "６５才", "Age 65", "65.0"]} == {65}
    for group in ["65～69歳", "100歳以上", "100+"]:
        with pytest.raises(ValueError, match="single ages"):
            parse_age(group)
