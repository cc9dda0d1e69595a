import polars as pl
import pytest

from pensiondb import PensionDBError
from pensiondb.analysis.comparison.selection import Selection


def series(first, last):
    """Prices double each year and wages treble, from 1 in `first`. The reserve is always 36."""
    rows = [
        row
        for passed, year in enumerate(range(first, last + 1))
        for row in (
            ("system", "price_index", year, 2.0**passed),
            ("system", "wage_index", year, 3.0**passed),
            ("system", "replacement_rate", year, 0.5),
            ("employees", "reserve", year, 36.0),
            ("employees", "reserve_real", year, 36 / 3**passed),
            ("employees", "payroll", year, 1.0),
            ("private", "payroll", year, 1.0),
            ("national", "reserve", year, 1.0),
        )
    ]
    return pl.DataFrame(rows, ["scheme", "measure", "fiscal_year", "value"], orient="row")


RUNS = [series(2024, 2031), series(2029, 2035)]


@pytest.mark.parametrize(
    ("measure", "deflate", "expected"),
    [
        ("reserve", None, [36, 36, 36]),
        ("reserve", "prices", [36, 18, 9]),
        ("reserve", "wages", [36, 12, 4]),
        ("reserve_real", None, [36, 12, 4]),
        ("reserve_real", "wages", [36, 12, 4]),
        ("price_index", None, [1, 2, 4]),
        ("replacement_rate", "prices", [0.5, 0.5, 0.5]),
    ],
)
def test_runs_of_different_valuation_years_are_put_in_the_same_yen(measure, deflate, expected):
    schemes = ["employees"] if measure == "reserve" else []
    selection = Selection.of(RUNS, [measure], schemes, [], deflate)
    assert selection.years == [2029, 2030, 2031]
    for run in RUNS:
        assert selection.values(run).sort("fiscal_year")["value"].to_list() == pytest.approx(
            expected
        )


@pytest.mark.parametrize(
    ("measures", "schemes", "lines"),
    [
        (["reserve"], [], ["employees.reserve", "national.reserve"]),
        (["payroll"], [], ["employees.payroll"]),
        (
            ["payroll", "replacement_rate"],
            ["private"],
            ["private.payroll", "system.replacement_rate"],
        ),
    ],
)
def test_a_measure_is_of_the_accounts_unless_schemes_are_named(measures, schemes, lines):
    assert [line.name for line in Selection.of(RUNS, measures, schemes, [], None).lines] == lines


@pytest.mark.parametrize(
    ("measure", "schemes", "years", "message"),
    [
        ("reserv", [], [], 'Did you mean "reserve"'),
        ("reserve", ["employee"], [], 'Did you mean "employees"'),
        ("reserve", ["private"], [], "have it under: employees, national"),
        ("replacement_rate", ["private"], [], "private has none of"),
        ("reserve", [], [2024], "2029 to 2031"),
    ],
)
def test_what_the_runs_lack_is_refused_with_what_they_have(measure, schemes, years, message):
    with pytest.raises(PensionDBError, match=message):
        Selection.of(RUNS, [measure], schemes, years, None)


def test_runs_that_do_not_overlap_have_no_measure_to_compare():
    with pytest.raises(PensionDBError, match="no year in common"):
        Selection.of([series(2024, 2025), series(2029, 2030)], ["reserve"], [], [], None)
