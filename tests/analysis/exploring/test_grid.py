import pytest

from pensiondb import PensionDBError
from pensiondb.analysis.exploring.grid import Grid


@pytest.mark.parametrize(
    ("key", "given", "values"),
    [
        ("real_return", "0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("real_return", "-1%:1%:1%, 0, default", [-0.01, 0.0, 0.01, None]),
        ("basic_slide_ends", "none,2030:2041:5", ["none", 2030, 2035, 2040]),
        ("nominal_floor", (True, "false"), [True, False]),
        ("balance_year", range(2100, 2102), [2100, 2101]),
        ("pay_cap", 750_000, [750_000]),
    ],
)
def test_values_are_listed_or_stepped_and_each_is_taken_once(key, given, values):
    assert Grid.of({key: given}, False).values == {key: values}


def test_a_grid_has_every_combination_and_a_sensitivity_set_each_value():
    vary = {"fertility": "low,high", "basic_years": "40,45", "carry_over": "false"}
    assert [Grid.of(vary, alone).size for alone in (False, True)] == [4, 5]
    assert Grid.of(vary, False).points()[1] == dict(zip(vary, ("low", 45, False), strict=True))
    assert Grid.of(vary, True).points()[2] == {"basic_years": 40}


@pytest.mark.parametrize(
    ("vary", "message"),
    [
        ({}, "name a key"),
        ({"fertilty": "low"}, 'Did you mean "fertility"'),
        ({"real_return": "1,2"}, "write 1%"),
        ({"real_return": []}, "no values"),
        ({"real_return": "1%:2%"}, "not FIRST:LAST:STEP"),
        ({"real_return": "2%:1%:1%"}, "must rise"),
        ({"real_return": "1%:2%:0"}, "must rise"),
        ({"real_return": "0:0.5:1e-12"}, "more than 1,000,000"),
        ({"real_return": "0:0.5:0.0001", "subsidy_share": "0:1:0.001"}, "the limit is"),
        ({"subsidy_share": "0.5", "basic.subsidy_share": "0.6"}, "given twice"),
    ],
)
def test_values_that_no_scenario_could_take_are_refused_at_once(vary, message):
    with pytest.raises(PensionDBError, match=message):
        Grid.of(vary, False)
