"""The solver, on the system of `tiny`.

If a slide stops in 2025 at the level L, an amount of 1 a year costs 1 in 2024, 1/6 + 5L/6 in 2025
and L after that. To the end of 2033 that is 7/6 + 53L/6.
"""

from dataclasses import asdict

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pensiondb.errors import InputError
from pensiondb.law import current_law
from pensiondb.model.basis import BalanceRules
from pensiondb.model.financing.books import Books
from pensiondb.model.financing.choices import Choices
from pensiondb.model.financing.outcomes import solve_paths
from pensiondb.model.measures import MEASURES
from tests.model.financing.tiny import basis, finance, projection, series, yearly

# National: 500 + 900 - 120 (7/6 + 53L/6) = 240 L.
BASIC_LEVEL = 1260 / 1300
# Employees': 2000 + 9000 - 480 (7/6 + 53B/6) - 600 (7/6 + 53L/6) = 960 B + 600 L.
EARNINGS_LEVEL = (9740 - 5200 * BASIC_LEVEL) / 5900


def test_the_basic_slide_takes_just_the_part_of_a_step_that_balances_the_national_account():
    valuation = finance()
    assert valuation.headline.basic_slide_ends == 2025
    assert valuation.headline.final_replacement_rate_basic == pytest.approx(0.36 * BASIC_LEVEL)
    assert series(valuation, "national", "funding_ratio")[2034] == pytest.approx(1)


def test_the_earnings_slide_is_solved_against_the_basic_one():
    headline = finance(basis(employees_reserve=2500.0)).headline
    assert headline.earnings_slide_ends == 2025
    level = EARNINGS_LEVEL + 500 / 5900
    assert headline.final_replacement_rate_earnings == pytest.approx(0.24 * level)


def test_a_slide_runs_on_into_a_second_year_when_one_step_is_not_enough():
    valuation = finance()
    assert EARNINGS_LEVEL < 0.8
    assert valuation.headline.earnings_slide_ends == 2026
    assert series(valuation, "system", "replacement_rate_earnings")[2025] == pytest.approx(0.192)
    assert series(valuation, "employees", "funding_ratio")[2034] == pytest.approx(1)


def test_a_rich_account_needs_no_slide_and_ends_above_its_target():
    valuation = finance(basis(national_reserve=780.0))
    assert valuation.headline.basic_slide_ends == 2024
    assert series(valuation, "national", "funding_ratio")[2034] == pytest.approx(480 / 240)


def test_the_target_and_the_balance_year_can_be_moved():
    # 500 + 540 - 120 (7/6 + 29L/6) = 2 x 240 L.
    valuation = finance(balance_year=2030, target_funding_ratio=2)
    assert valuation.headline.final_replacement_rate_basic == pytest.approx(0.36 * 900 / 1060)
    assert valuation.series["fiscal_year"].max() == 2030


def test_an_aligned_slide_balances_the_two_accounts_as_one():
    # 2500 + 9900 - 1200 (7/6 + 53L/6) = 1800 L.
    valuation = finance(aligned_slide=True)
    assert valuation.headline.final_replacement_rate == pytest.approx(0.6 * 11000 / 12400)
    assert valuation.headline.basic_slide_ends == valuation.headline.earnings_slide_ends == 2025
    for account in ("national", "employees"):
        assert series(valuation, account, "funding_ratio")[2034] == pytest.approx(1)
    transfers = valuation.series.filter(measure="pooling_transfer")
    assert transfers["value"].sum() == pytest.approx(0, abs=1e-9)


def test_an_account_that_no_slide_can_save_pays_what_its_income_pays_for():
    # Rounded to 10 yen, the premium is nothing until 2025; then it brings in 36 a year.
    valuation = finance(basis(national_reserve=200.0, premiums=36.0))
    headline = valuation.headline
    # The reserve is 80 after 2024, and 2025 costs 100.
    assert (headline.basic_slide_ends, headline.national_reserve_runs_out) == (None, 2025)
    assert series(valuation, "national", "reserve")[2025] == 0
    assert series(valuation, "national", "basic_levy")[2025] == pytest.approx(2 * 80)
    assert series(valuation, "national", "basic_levy")[2030] == pytest.approx(2 * 36)
    assert headline.final_replacement_rate_basic == pytest.approx(0.36 * 36 / 120)
    assert set(series(valuation, "national", "shortfall").values()) == {0}


def test_both_slides_run_until_the_national_reserve_is_gone_even_if_the_other_is_rich():
    poor = basis(national_reserve=200.0, premiums=36.0, employees_reserve=1e6)
    headline = finance(poor).headline
    assert headline.earnings_slide_ends == 2025
    assert headline.final_replacement_rate_earnings == pytest.approx(0.24 * 0.8)


def test_an_employees_account_that_no_slide_can_save_cuts_the_earnings_related_part():
    poor = basis(national_reserve=780.0, employees_reserve=600.0)
    headline = finance(poor, projection(contributions=600.0)).headline
    assert (headline.earnings_slide_ends, headline.employees_reserve_runs_out) == (None, 2025)
    assert headline.final_replacement_rate_earnings == pytest.approx(0.24 * (600 - 480) / 600)


def test_a_target_out_of_reach_leaves_the_slide_running_without_cuts():
    headline = finance(target_funding_ratio=1000).headline
    assert (headline.basic_slide_ends, headline.national_reserve_runs_out) == (None, None)
    assert headline.final_replacement_rate == pytest.approx(0.6 * 0.8**10)


def test_the_slide_runs_long_enough_that_the_account_is_never_overdrawn():
    # With a high premium from 2030 the target needs no slide, but the years before it do.
    law = current_law().amended("national.premium", {2030: 1000.0})
    valuation = finance(basis(national_reserve=120.0, law=law))
    assert series(valuation, "national", "reserve")[2029] == 0
    # 120 + 540 - 120 (7/6 + 29L/6) = 0.
    assert valuation.headline.final_replacement_rate_basic == pytest.approx(0.36 * 520 / 580)


def test_without_a_slide_benefits_are_paid_in_full_and_the_shortfall_is_shown():
    valuation = finance(basis(national_reserve=100.0), basic_slide_ends="none")
    shortfall = series(valuation, "national", "shortfall")
    assert [shortfall[year] for year in (2026, 2027, 2028)] == pytest.approx([0, 20, 30])
    assert valuation.headline.final_replacement_rate_basic == pytest.approx(0.36)
    assert valuation.headline.national_reserve_runs_out == 2027


def test_a_slide_fixed_to_end_in_a_year_takes_that_whole_step():
    headline = finance(basic_slide_ends=2027, earnings_slide_ends=2025).headline
    assert headline.final_replacement_rate == pytest.approx(0.36 * 0.8**3 + 0.24 * 0.8)
    assert headline.below_floor_from == 2025


def test_stopping_at_the_floor_holds_half_of_pay_and_leaves_a_shortfall():
    poor = basis(national_reserve=200.0, premiums=36.0)
    valuation = finance(poor, stop_at_floor=True)
    assert valuation.headline.final_replacement_rate == pytest.approx(0.5)
    assert valuation.headline.below_floor_from is None
    assert series(valuation, "national", "shortfall")[2030] == pytest.approx(120 * 5 / 6 - 36)


def test_the_floor_changes_nothing_where_it_is_not_reached():
    assert asdict(finance(stop_at_floor=True).headline) == pytest.approx(asdict(finance().headline))


def test_the_states_share_and_the_contribution_rate_change_from_their_year():
    law = current_law().amended("basic.subsidy_share", {2030: 0.75})
    law = law.amended("employees.contribution_rate", {2030: 0.366})
    valuation = finance(basis(law=law), basic_slide_ends="none")
    subsidy, paid_in = (series(valuation, "firm", m) for m in ("state_subsidy", "contributions"))
    assert [subsidy[2029], subsidy[2030]] == pytest.approx([480, 720])
    assert [paid_in[year] for year in (2029, 2030, 2031)] == pytest.approx([900, 1350, 1800])


def test_slide_factors_turn_payments_before_the_slide_into_payments_after_it():
    factors = finance().slide_factors.filter(fiscal_year=2025, age=30).row(0, named=True)
    assert factors["basic_pension"] == pytest.approx(1 / 6 + 5 / 6 * BASIC_LEVEL)
    assert factors["earnings_related"] == pytest.approx(1 / 6 + 5 / 6 * 0.8)
    assert factors["unindexed"] == 1


def test_every_result_is_in_the_catalogue():
    assert set(finance().series["measure"]) <= set(MEASURES)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ({"balance_year": 2040}, "allows 2026 to 2036"),
        ({"basic_slide_ends": 2035}, "runs from 2024 to 2034"),
        (
            {"aligned_slide": True, "basic_slide_ends": 2026, "earnings_slide_ends": "none"},
            "one year",
        ),
    ],
)
def test_rules_that_cannot_be_followed_are_refused(rules, message):
    with pytest.raises(InputError, match=message):
        finance(**rules)


@pytest.mark.parametrize("rules", [{}, {"aligned_slide": True}, {"stop_at_floor": True}])
def test_paths_solved_together_give_what_each_gives_alone(rules):
    rates = (-0.6, -0.05, 0.0, 0.2)
    books = Books.open(projection(), basis(), BalanceRules(nominal_floor=False, **rules))
    returns = pl.concat(yearly(path=n, employees=i, national=i) for n, i in enumerate(rates))
    together = solve_paths(Choices.of(books), returns).headlines.drop("path").to_dicts()
    alone = [asdict(finance(basis(real_return=rate), **rules).headline) for rate in rates]
    assert together == [pytest.approx(headline) for headline in alone]


@settings(max_examples=12)
@given(
    national=st.floats(0, 1000),
    employees=st.floats(0, 5000),
    real_return=st.floats(-0.3, 0.1),
    aligned=st.booleans(),
    floor=st.booleans(),
)
def test_no_reserve_is_ever_negative_and_no_rate_ever_rises_above_todays(
    national, employees, real_return, aligned, floor
):
    start = basis(national_reserve=national, employees_reserve=employees, real_return=real_return)
    valuation = finance(start, aligned_slide=aligned, stop_at_floor=floor)
    assert valuation.series.filter(measure="reserve")["value"].min() >= 0
    assert max(series(valuation, "system", "replacement_rate").values()) <= 0.6 + 1e-12
