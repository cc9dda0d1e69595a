"""Hoshida's tables 1 to 5, to the digit that he prints."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.analysis.funded.plan import Plan
from pensiondb.analysis.funded.system import FundedOptions, funded
from pensiondb.errors import InputError
from tests.analysis.made_up import demography

COUNTRY_B = {"income": 36e6, "cohort_size": 15e6}
TRILLION = 1e12

plans = st.builds(
    Plan,
    working=st.integers(1, 12),
    retired=st.integers(1, 8),
    expected_return=st.floats(-0.3, 0.5),
    replacement=st.floats(0.1, 1),
    margin=st.floats(0.01, 1),
)


def analyse(people=None, **options):
    return funded(FundedOptions.of(options), people)


def printed(values, digits, unit=1.0):
    """Each value, and then their total."""
    return [round(value / unit, digits) for value in [*values, sum(values)]]


def both_ways(table, column, period=None, **options):
    """A column in units of bp, and in trillions of yen for country B."""
    frames = (analyse(**options, **size).tables[table] for size in ({}, COUNTRY_B))
    plain, yen = (frame if period is None else frame.filter(period=period) for frame in frames)
    return printed(plain[column], 3), printed(yen[column], 1, TRILLION)


def test_table_1_the_minimum_rate_and_balances():
    analysis = analyse()
    assert round(analysis.summary["contribution_rate"], 4) == 0.0986
    assert round(analysis.summary["total_reserve"], 3) == 1.760
    balances = printed(analysis.tables["balances"]["balance"], 3)
    assert balances == [0.099, 0.231, 0.409, 0.649, 0.372, 0, 1.760]


def test_table_2_country_b_holds_three_and_a_half_years_of_income():
    analysis = analyse(**COUNTRY_B)
    table = analysis.tables["balances"]
    assert printed(table["balance"], 1, 1e4)[:-1] == [355.1, 832.3, 1473.7, 2335.8, 1339.3, 0]
    assert printed(table["reserve"], 1, TRILLION) == [53.3, 124.8, 221.1, 350.4, 200.9, 0, 950.4]
    assert round(analysis.summary["reserve_to_income"], 1) == 3.5
    assert round(analysis.summary["reserve_to_benefits"], 1) == 17.6


def test_table_3_a_slump_with_no_margin():
    assert both_ways("slump", "reserve", shock=0.044) == (
        [0.099, 0.202, 0.340, 0.526, 0.177, -0.112, 1.232],
        [53.3, 108.9, 183.6, 284.0, 95.8, -60.3, 665.3],
    )
    assert both_ways("slump", "shortfall", shock=0.044) == (
        [0, 0.030, 0.069, 0.123, 0.195, 0.112, 0.528],
        [0, 16.0, 37.5, 66.3, 105.1, 60.3, 285.1],
    )
    assert both_ways("cohorts", "reserve", period=2, shock=0.044) == (
        [0.099, 0.231, 0.370, 0.556, 0.207, -0.262, 1.200],
        [53.3, 124.8, 199.6, 300.0, 111.8, -141.3, 648.2],
    )


def test_table_4_a_margin_of_fifteen_per_cent():
    assert both_ways("balances", "reserve", margin=0.15) == (
        [0.113, 0.266, 0.471, 0.746, 0.503, 0.176, 2.275],
        [61.3, 143.6, 254.2, 402.9, 271.5, 94.9, 1228.4],
    )
    balances = analyse(margin=0.15, **COUNTRY_B).tables["balances"]["balance"]
    assert printed(balances, 1, 1e4)[:-1] == [408.3, 957.2, 1694.8, 2686.1, 1810.2, 632.9]


def test_table_5_a_slump_with_the_margin():
    case = {"margin": 0.15, "shock": 0.044}
    assert both_ways("slump", "required_reserve", **case) == (
        [0.073, 0.212, 0.398, 0.649, 0.372, 0, 1.705],
        [39.6, 114.5, 215.1, 350.4, 200.9, 0, 920.5],
    )
    # The paper prints 150.6 for what comes to 150.6503.
    assert both_ways("slump", "reserve", **case) == (
        [0.113, 0.232, 0.391, 0.605, 0.279, 0.025, 1.645],
        [61.3, 125.2, 211.1, 326.7, 150.7, 13.5, 888.4],
    )
    assert both_ways("slump", "shortfall", **case) == (
        [-0.040, -0.020, 0.007, 0.044, 0.093, -0.025, 0.059],
        [-21.6, -10.7, 4.0, 23.7, 50.2, -13.5, 32.1],
    )
    assert both_ways("cohorts", "reserve", period=2, **case) == (
        [0.113, 0.266, 0.425, 0.639, 0.313, -0.125, 1.631],
        [61.3, 143.6, 229.5, 345.0, 169.0, -67.5, 880.9],
    )


def test_without_transfers_no_surplus_makes_good_a_shortfall():
    summary = analyse(margin=0.15, shock=0.044, **COUNTRY_B).summary
    names = ("reserve_lost", "shortfall", "shortfall_without_transfers")
    assert [round(summary[name] / TRILLION, 1) for name in names] == [340.0, 32.1, 77.9]


def test_a_margin_of_fifteen_per_cent_survives_a_fall_of_0_175():
    summary = analyse(margin=0.15).summary
    assert round(summary["survivable_fall"], 3) == 0.175
    assert round(summary["lowest_survivable_return"], 3) == 0.169


def test_hungarys_decade_breaks_even_a_margin_of_forty_per_cent():
    assert analyse(margin=0.4, shock=-0.046).summary["shortfall_without_transfers"] > 0


def test_with_no_return_savings_simply_add_up():
    summary = analyse(expected_return=0).summary
    assert summary["contribution_rate"] == 0.25
    assert summary["total_reserve"] == 0.25 + 0.5 + 0.75 + 1 + 0.5


def test_polands_rule_passes_the_whole_loss_to_pensions():
    assert analyse(shock=0.044).summary["benefit_cut"] == pytest.approx(1 - 1.044 / 1.344)


def test_polands_rule_pays_the_balance_over_the_periods_left():
    plan = Plan(working=1, retired=2, expected_return=0, replacement=0.5)
    assert plan.polish_pensions_along([1.0, 0.0]) == [[1.0, 1.0], [0.5, 1.0]]


def test_a_path_is_judged_at_its_worst_and_its_losses_die_with_their_cohorts():
    analysis = analyse(returns=[0.344, 0.044, 0.344, 0.344, 0.344])
    assert analysis.summary["worst_period"] == 3
    shortfalls = analysis.tables["periods"]["shortfall"]
    assert shortfalls[:2].to_list() == pytest.approx([0, 0.528], abs=5e-4)
    assert shortfalls[-1] == pytest.approx(0, abs=1e-12)


def test_a_population_weights_the_balances_by_age():
    twice_as_many_old = demography([2020], lambda born: 2000 if born <= 1960 else 1000)
    reserve = analyse(twice_as_many_old, expected_return=0).summary["total_reserve"]
    assert reserve == pytest.approx(0.25 + 0.5 + 0.75 + 1 + 2 * 0.5)
    in_yen = analyse(twice_as_many_old, expected_return=0, income=100).summary["total_reserve"]
    assert in_yen == pytest.approx(reserve * 100 * 10_000)


@given(plans)
def test_the_expected_return_keeps_every_balance_as_it_is(plan):
    (after,) = plan.balances_along([plan.expected_return])
    assert after == pytest.approx(plan.balances(), abs=1e-9)


@given(plans)
def test_the_survivable_fall_is_where_the_first_cohort_falls_short(plan):
    (after,) = plan.balances_along([plan.expected_return - plan.survivable_fall])
    surpluses = [b - needed for b, needed in zip(after, plan.required_balances(), strict=True)]
    assert min(surpluses) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"working": 0}, "--working: 0 is refused"),
        ({"expected_return": -1}, "greater than -1"),
        ({"expected_return": float("nan")}, "finite"),
        ({"replacement": 50.0}, "If it is a percentage, write 50%"),
        ({"margn": 0.1}, 'Did you mean "margin"'),
        ({"shock": 0, "returns": [0]}, "either one shock or a path"),
        ({"working": 900, "expected_return": 5}, "the return a period"),
    ],
)
def test_an_impossible_plan_is_refused_with_its_cause(options, message):
    with pytest.raises(InputError, match=message):
        analyse(**options)
