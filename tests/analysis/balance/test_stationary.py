import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.analysis.balance.stationary import StationaryOptions, stationary
from pensiondb.analysis.balance.theory import BalanceSheet
from pensiondb.errors import InputError
from tests.analysis.made_up import demography, dying_at

TRILLION = 1e12


def summary(life_table=None, profile=None, people=None, **options):
    return stationary(StationaryOptions.of(options), life_table, profile, people).summary


def test_onos_simple_case_carries_1200_trillion_on_20_per_cent():
    simple = summary(working=40, retired=20, replacement=0.4)
    assert simple["contribution_rate"] == pytest.approx(0.2)
    assert simple["turnover_duration"] == pytest.approx(30)
    assert simple["contributions"] == pytest.approx(40 * TRILLION)
    assert simple["liability"] == pytest.approx(1200 * TRILLION)
    assert simple["contribution_asset"] == pytest.approx(1200 * TRILLION)


def test_funded_at_one_and_a_half_per_cent_it_costs_12_65_and_owes_943_trillion():
    funded = summary(interest=0.015)
    assert round(funded["funded_rate"], 4) == 0.1265
    assert round(funded["unit_credit_liability"] / TRILLION) == 943


def test_with_no_interest_above_wages_funding_changes_nothing():
    funded = summary(interest=0)
    assert funded["funded_rate"] == pytest.approx(0.2)
    assert funded["unit_credit_liability"] == pytest.approx(1200 * TRILLION)


def test_swedens_2005_balance_sheet():
    sheet = BalanceSheet(0.17812, 32.11771, reserve=0.769, liability=6.461)
    assert round(sheet.contribution_asset, 3) == 5.721
    assert sheet.balance_ratio == pytest.approx(1.0044, abs=1e-4)


def test_growth_mortality_and_the_indexation_gap_on_three_ages():
    # A worker supports 0.5 / 1.25 of age 21, and 0.25 / 1.25² of age 22 on 1 / 1.25 as much.
    life_table = pl.DataFrame({"age": [20, 21, 22], "death_probability": [0.5, 0.5, 1.0]})
    small = summary(
        life_table, working=1, replacement=1, population_growth=0.25, indexation_gap=0.25
    )
    assert small["contribution_rate"] == pytest.approx(0.4 + 0.128)
    assert small["mean_pensioner_age"] == pytest.approx((21 * 0.4 + 22 * 0.128) / 0.528)


def test_a_profile_weights_the_mean_age_by_pay_and_coverage():
    profile = pl.DataFrame({"age": [20, 21], "wage": [1.0, 6.0], "coverage": [1.0, 0.5]})
    small = summary(profile=profile, working=2, retired=1, replacement=0.3)
    assert small["mean_contributor_age"] == pytest.approx(20.75)
    assert small["contribution_rate"] == pytest.approx(0.3 / 1.5)


def test_a_datasets_life_table_can_stand_for_the_fixed_lifetime():
    people = demography([2020], deaths=dying_at(79))
    assert summary(people=people)["liability"] == pytest.approx(1200 * TRILLION)


@given(
    deaths=st.lists(st.floats(0, 0.5), min_size=12, max_size=12),
    wages=st.lists(st.floats(0.1, 5), min_size=7, max_size=7),
    coverage=st.lists(st.floats(0.1, 1), min_size=7, max_size=7),
    growth=st.floats(-0.05, 0.05),
    gap=st.floats(-0.02, 0.05),
)
def test_the_liability_is_contributions_times_duration(deaths, wages, coverage, growth, gap):
    life_table = pl.DataFrame({"age": range(20, 32), "death_probability": deaths})
    profile = pl.DataFrame({"age": range(20, 27), "wage": wages, "coverage": coverage})
    case = summary(life_table, profile, working=6, population_growth=growth, indexation_gap=gap)
    assert case["liability"] == pytest.approx(case["contributions"] * case["turnover_duration"])


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"life_table": {"age": range(50), "survivors": [1.0] * 50}}, "no row for 50"),
        ({"life_table": {"age": range(70), "death_probability": [1.0] * 70}}, "nobody lives"),
        ({"profile": {"age": range(25, 60), "wage": [1.0] * 35}}, "no row for 20"),
        ({"profile": {"age": range(20, 60), "coverage": [0.0] * 40}}, "nobody earns"),
    ],
)
def test_a_table_that_leaves_no_scheme_is_refused(tables, message):
    with pytest.raises(InputError, match=message):
        summary(**{name: pl.DataFrame(columns) for name, columns in tables.items()})
