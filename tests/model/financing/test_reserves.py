import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.model.financing.reserves import funding_ratio, investment_income, roll_forward
from pensiondb.model.financing.series import check_reserves


def rolled(opening, rates, nets):
    years = pl.DataFrame({"rate": rates, "net": nets}, schema=dict.fromkeys(("rate", "net"), float))
    years = years.with_row_index("fiscal_year").with_columns(opening=opening, outgo=50.0, path=0)
    return roll_forward(years, ["path"])


def test_cash_flow_earns_half_a_years_interest():
    year = rolled(100.0, [0.21], [10]).with_columns(earned=investment_income())
    assert year["reserve"].item() == pytest.approx(121 + 11)
    assert year["earned"].item() == pytest.approx(21 + 1)


def test_the_funding_ratio_is_last_years_reserve_over_this_years_outgo():
    ratios = rolled(100.0, [0, 0], [50, 50]).select(funding_ratio()).to_series()
    assert ratios.to_list() == [2, 3]


def test_a_shortfall_is_not_owed_once_the_account_recovers():
    years = rolled(10.0, [0, 0, 0], [-25, -5, 8])
    assert years["shortfall"].to_list() == [15, 5, 0]
    assert years["reserve"].to_list() == [0, 0, 8]


@given(
    opening=st.floats(0, 500),
    years=st.lists(st.tuples(st.floats(-0.2, 0.2), st.floats(-100, 100)), min_size=1, max_size=30),
)
def test_the_running_sum_equals_rolling_forward_a_year_at_a_time(opening, years):
    expected, reserve = [], opening
    for rate, net in years:
        reserve = max(0, reserve * (1 + rate) + net * (1 + rate) ** 0.5)
        expected.append(reserve)
    rates, nets = zip(*years, strict=True)
    assert rolled(opening, rates, nets)["reserve"].to_list() == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(("gap", "passes"), [(1e9, True), (1e15, False)])
def test_the_roll_forward_of_a_vast_reserve_is_checked_against_its_own_size(gap, passes):
    years = pl.DataFrame({"fiscal_year": [2030, 2031], "reserve": [1e20, 1e20 + gap]})
    accounts = years.with_columns(scheme=pl.lit("national"), income=1e12, outgo=1e12, shortfall=0)
    assert check_reserves(accounts).passed is passes
