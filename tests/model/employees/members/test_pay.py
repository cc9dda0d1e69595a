"""Pay, payroll and the earnings record: section 3.1 (2) of the 2009 method paper."""

import pytest

from pensiondb.errors import ValuationError
from pensiondb.law import current_law
from pensiondb.model.basis import Reforms
from tests.model.employees.tiny_members import BASE, RATE, active, deferred, project, table, total

NEXT = BASE + 1
MILLION = 1e6


def payroll(result, year=NEXT, **where):
    return total(result.payroll, "payroll", fiscal_year=year, **where)


def test_pay_grows_with_wages_and_the_scale_and_payroll_weighs_both_year_ends():
    result = project(
        active(40, 10, pay=4 * MILLION),
        wages=1.02,
        pay={"pay_scale": lambda age, _: 1.05**age},
        group={"year_end_pay_weight": 7 / 12},
    )
    assert payroll(result) == pytest.approx(40 * MILLION * (5 + 7 * 1.02 * 1.05) / 12)


def test_part_timers_follow_wages_but_not_the_scale():
    member = active(40, 10, part_timers=10, pay=MILLION, part_time_pay=MILLION)
    insured = {(NEXT, 41): {"part_time": 10}}
    result = project(member, insured=insured, wages=1.02, pay={"pay_scale": lambda age, _: age})
    assert payroll(result) == pytest.approx(10 * MILLION * 1.01)


def test_entrants_earn_entry_pay_for_half_the_year_and_leave_exempts_its_share():
    insured = {(NEXT, 30): {"full_time": 10, "part_time": 5}}
    result = project(insured=insured, wages=1.1, pay={"entry_pay": 3 * MILLION, "on_leave": 0.2})
    expected = (10 * 3 * MILLION + 5 * 1.2 * MILLION) * 1.1 / 2
    assert payroll(result) == pytest.approx(expected)
    assert total(result.payroll, "exempt_payroll") == pytest.approx(expected * 0.2)


def test_pay_is_not_insured_from_seventy():
    result = project(
        active(69, 1, pay=4 * MILLION), insured={(NEXT, 70): 1, (BASE + 2, 71): 1}, years=2
    )
    assert (payroll(result), payroll(result, BASE + 2)) == pytest.approx((2 * MILLION, 0))


def test_a_reform_brings_in_full_timers_and_part_timers_at_their_own_pay():
    newly = {"since": 2027, "fiscal_year": 2027, "age": 30}
    result = project(
        base=2026,
        insured={(2027, 30): {"part_time": 4}},
        newly_covered=[
            newly | {"hours": "over_30", "heads": 1},
            newly | {"hours": "under_20", "heads": 3},
        ],
        pay={"newly_covered_pay": 3 * MILLION},
    )
    assert payroll(result, 2027) == pytest.approx((3 * MILLION + 3 * 600_000) / 2)


def test_men_and_women_close_their_gap_by_each_others_weight():
    gap = table("employee_pay_gap", {"closing": 0.1, "closes_until": NEXT, "scale_age": 20})
    result = project(
        insured={(NEXT, 30): 3, (NEXT, 30, "women"): {"sex": "female", "full_time": 1}},
        pay={"entry_pay": lambda _, who: {"men": 5, "women": 3}[who] * MILLION},
        employee_pay_gap=gap,
    )
    assert payroll(result, sex="male") == pytest.approx(3 * 4.95 * MILLION / 2)
    assert payroll(result, sex="female") == pytest.approx(3.15 * MILLION / 2)


def test_a_higher_cap_raises_payroll_and_pension_by_half_in_its_first_year():
    result = project(
        active(62, 1, pay=MILLION), base=2025, years=3, reforms=Reforms(pay_cap=750_000)
    )
    assert [payroll(result, year) / MILLION for year in (2026, 2027, 2028)] == pytest.approx(
        [1, 1.01, 1.02]
    )
    assert total(result.awards, "earnings") == pytest.approx(3.03 * MILLION * RATE)


def test_a_cap_that_the_dataset_lacks_is_refused_with_those_it_has():
    with pytest.raises(ValuationError, match="Available: 650000, 750000"):
        project(reforms=Reforms(pay_cap=700_000))


def test_part_timers_pay_of_a_year_without_a_wage_index_is_refused():
    stale = table("employee_part_time_pay", {"pay_year": BASE - 1})
    with pytest.raises(ValuationError, match="pay_year"):
        project(employee_part_time_pay=stale)


def test_a_stayer_adds_mid_year_pay_to_the_revised_record():
    result = project(
        active(64, 1, earnings=100 * MILLION, pay=4 * MILLION),
        wages=1.02,
        revision=1.01,
        pay={"pay_scale": lambda age, _: 0.9**age},
    )
    record = 100 * MILLION * 1.01 + 4 * MILLION * 1.02 * (1 + 0.9) / 2
    assert total(result.awards, "earnings") == pytest.approx(record * RATE)


def test_a_leaver_adds_half_a_year_of_pay_and_service():
    result = project(active(64, 1, 30.5, pay=4 * MILLION), insured={}, wages=1.02)
    assert total(result.awards, "earnings") == pytest.approx(2 * MILLION * 1.02 * RATE)
    assert total(result.awards, "service", pension="full_career_retired") == pytest.approx(31)


def test_pay_before_2003_earns_its_own_rate():
    result = project(deferred(64, 1, earnings=50 * MILLION, earnings_before_2003=20 * MILLION))
    assert total(result.awards, "earnings") == pytest.approx(50_000 * 5.481 + 20_000 * 7.125)


def test_the_prior_amount_keeps_the_uncut_rate_and_the_floor_is_four_fifths():
    awards = project(deferred(64, 1, earnings=95 * MILLION), revision=1.1).awards
    assert total(awards, "earnings_prior") == pytest.approx(100 * MILLION * RATE)
    assert total(awards, "earnings_floor") == pytest.approx(0.8 * 1.1 * 95 * MILLION * RATE)


def test_a_new_accrual_rate_applies_only_to_pay_from_its_year():
    law = current_law().amended("employees.accrual_rate", {BASE + 2: 0.004})
    result = project(active(63, 1, earnings=10 * MILLION, pay=MILLION), years=2, law=law)
    assert total(result.awards, "earnings") == pytest.approx(11 * MILLION * RATE + MILLION * 0.004)


def test_the_childcare_credit_raises_the_record_but_not_the_payroll():
    result = project(active(64, 1, pay=MILLION), pay={"childcare_credit": 0.05})
    assert total(result.awards, "earnings") == pytest.approx(1.05 * MILLION * RATE)
    assert payroll(result) == pytest.approx(MILLION)
