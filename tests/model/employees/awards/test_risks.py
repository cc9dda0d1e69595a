"""Disability and death: section 3.1 (3) ② and ③ of the 2009 method paper."""

import pytest

from pensiondb.model.basis import Accrual, Reforms
from tests.model.employees.tiny_members import BASE, RATE, active, deferred, project, total


@pytest.mark.parametrize(("service", "uplift"), [(9.5, 25 / 10), (29.5, 1)])
def test_a_member_dies_at_mid_year_with_at_least_three_hundred_months(service, uplift):
    member = active(50, 100, service, earnings=4e7, pay=4e6)
    deaths = project(member, exits={"death": 0.01}).deaths
    assert deaths.select("heads", "active_heads", "service").row(0) == pytest.approx(
        (1, 1, service + 0.5)
    )
    assert total(deaths, "earnings") == pytest.approx((4e7 + 2e6) * RATE * uplift)


def test_the_first_grade_is_a_quarter_more_and_the_third_has_a_minimum_but_no_basic_pension():
    result = project(
        active(50, 1000, 29.5, earnings=1e8),
        exits={"disability": 0.01},
        group={"minimum_pension_factor": 1.2},
    )
    award = result.awards.row(0, named=True)
    assert award["earnings"] == pytest.approx((2 * 1.25 + 3) * 1e8 * RATE)
    assert award["basic"] == pytest.approx((2 * 1.25 + 3) * 800_000)
    assert award["spouse_supplement"] == pytest.approx(5 * 200_000)
    assert award["basic_child_supplement"] == pytest.approx(5 * 220_000)
    assert award["grade3_earnings"] == pytest.approx(5 * 1e8 * RATE)
    assert award["minimum"] == pytest.approx(5 * 600_000 * 1.2)


def test_nobody_is_awarded_a_disability_pension_from_sixty_five():
    result = project(active(63, 100), years=2, exits={"disability": 0.01})
    assert result.awards.filter(pension="disability")["age"].to_list() == [64]


def test_a_deferred_member_leaves_a_pension_after_twenty_years_and_without_the_guarantee():
    members = deferred(50, 100, 20.0, earnings=5e7), deferred(50, 900, 19.0, earnings=5e7)
    deaths = project(*members, lapse=0.02).deaths
    assert deaths.select("heads", "active_heads", "earnings").row(0) == pytest.approx(
        (2, 0, 1e8 * RATE)
    )


def test_after_a_closure_disability_and_death_count_as_future_service():
    result = project(
        active(50, 100),
        years=2,
        exits={"death": 0.01, "disability": 0.01},
        reforms=Reforms(accrual=Accrual.PAST_SERVICE, accrual_ends=BASE + 1),
    )
    assert {*result.deaths["fiscal_year"], *result.awards["fiscal_year"]} == {BASE + 1}


def test_rounding_in_the_vacancies_gives_no_record_to_a_cell_that_nobody_entered():
    """Part-timers enter alone at 68, and all leave at 70. 49 × (1 / 49) is just under 1."""
    insured = {(BASE + 1, 68): {"full_time": 1, "part_time": 1000}}
    insured |= {(BASE + 2, 69): {"full_time": 1, "part_time": 1000}, (BASE + 3, 70): 1}
    members = active(67, 49, 30.5), active(40, 1)
    result = project(*members, insured=insured, years=3, lapse=0.01, pay={"entry_pay": 4e6})
    at_seventy = result.deaths.filter(age=70)
    assert total(at_seventy, "heads") > 1
    assert total(at_seventy, "service") < 1
