"""Each cohort's level, the revaluation of pay and the fixed amounts, in steady economies."""

import math

import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pensiondb.model.indexation import project_indexation
from tests.model.indexation.economies import at, basis


@pytest.fixture(scope="module")
def growing():
    """Prices rise by 1% and real wages by 2% from FY2025, so revisions are steady from FY2029."""
    return project_indexation(basis(prices={2025: 0.01}, wages={2025: 0.02}))


def test_pensions_follow_wages_to_67_and_prices_after(growing):
    revisions = [at(growing.by_age, "revision", 2040, age) for age in (20, 67, 68, 115)]
    assert revisions == pytest.approx([1.0302, 1.0302, 1.01, 1.01])


@pytest.mark.parametrize("column", ["basic_revision", "earnings_revision"])
def test_a_pension_follows_wages_again_once_it_is_down_to_80_percent(growing, column):
    # 1.02 ** -11 = 0.804, and 1.02 ** -12 is below the floor.
    revisions = [at(growing.by_age, column, 2070, age) for age in (78, 79, 80)]
    assert revisions == pytest.approx([1.01, 1.0302 * 0.8 * 1.02**11, 1.0302])


def test_the_full_pension_of_the_very_old_is_80_percent_of_a_new_one(growing):
    old, new = (at(growing.basic_amounts, "full_pension", 2070, age) for age in (95, 65))
    assert old / new == pytest.approx(0.8)


def test_a_cohorts_level_falls_behind_by_real_wage_growth_each_year_after_67(growing):
    assert at(growing.by_age, "flat_level", 2070, 87) == pytest.approx(1.02**-20)
    assert at(growing.by_age, "earnings_level", 2070, 87) == pytest.approx(0.998 * 1.02**-20)


@pytest.mark.parametrize("age", [30, 65, 66, 67, 75])
def test_three_years_on_pay_has_been_raised_by_two_years_of_prices_at_any_age(growing, age):
    revisions = (at(growing.by_age, "revision", 2040 + n, age + n) for n in (1, 2, 3))
    value = at(growing.by_age, "pay_revaluation", 2040, age) * math.prod(revisions)
    # The take-home ratio of 0.980 lost 0.002 a year for 13 years, and 0.001 in FY2020.
    assert value == pytest.approx(0.953 * 1.01**2 * 0.998)


def test_the_floors_record_revalues_pay_as_if_its_earner_were_young(growing):
    young = at(growing.by_age, "pay_revaluation", 2040, 30)
    assert at(growing.by_age, "floor_pay_revaluation", 2040, 70) == pytest.approx(young)


def test_the_prior_amount_guarantee_gives_no_credit_for_real_wage_growth(growing):
    first, second = (at(growing.by_age, "prior_pay_revaluation", y, 40) for y in (2040, 2041))
    assert second / first == pytest.approx(1 / 1.02)


def test_slides_up_to_the_base_year_stay_in_and_later_ones_are_left_to_financing():
    plain = project_indexation(basis())
    slid = project_indexation(basis(slides={2015: 0.99, 2023: 0.95}))
    assert at(slid.basic_amounts, "full_pension", 2024, 65) == 773_100
    assert at(slid.by_age, "pay_revaluation", 2030, 40) == pytest.approx(
        0.99 * at(plain.by_age, "pay_revaluation", 2030, 40)
    )


@pytest.mark.parametrize(
    ("amount", "born", "yen"),
    [
        ("flat_unit", 1926, 1.875 * 1_627 * 12),
        ("flat_unit", 1960, 1_627 * 12),
        ("spouse_special_addition", 1933, 0),
        ("spouse_special_addition", 1941, 99_500),
        ("transfer_addition", 1925, 0),
        ("transfer_addition", 1941, 0.6 * 224_700),
        ("transfer_addition", 1965, 0.067 * 224_700),
        ("transfer_addition", 1966, 0),
        ("transitional_widow_addition", 1920, 585_700),
        ("transitional_widow_addition", 1927, 585_700 - 780_900 * 12 / 312),
        ("transitional_widow_addition", 1955, 585_700 - 780_900 * 348 / 480),
        ("transitional_widow_addition", 1956, 0),
    ],
)
def test_amounts_by_cohort_are_the_statutes(growing, amount, born, yen):
    assert at(growing.employee_amounts, amount, 2021, 2021 - born) == pytest.approx(yen)


rates = st.dictionaries(st.integers(2024, 2060), st.floats(-0.03, 0.05), max_size=6).map(
    lambda steps: dict(sorted(steps.items()))
)


@settings(max_examples=10)
@given(prices=rates, wages=rates)
def test_in_any_economy_a_pension_revised_year_by_year_is_the_full_pension_of_its_age(
    prices, wages
):
    indexation = project_indexation(basis(prices, wages))
    cohort = indexation.by_age.join(
        indexation.basic_amounts, on=["fiscal_year", "age"], maintain_order="left"
    ).filter(pl.col("fiscal_year") - pl.col("age") == 1965, pl.col("fiscal_year") >= 2025)
    revised = cohort["full_pension"][0] * cohort["basic_revision"][1:].cum_prod()
    assert revised.to_list() == pytest.approx(cohort["full_pension"][1:].to_list())
    assert all(check.passed for check in indexation.checks)
