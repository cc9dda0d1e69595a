"""Exits and entries: section 3.1 (1) of the 2009 method paper."""

from math import exp

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pensiondb.errors import ValuationError
from tests.model.employees.tiny_members import (
    BASE,
    active,
    deferred,
    life_table,
    project,
    table,
    total,
)

RATES = {"withdrawal": 0.1, "disability": 0.01, "death": 0.02}
NEXT = BASE + 1


def staying(result, year=NEXT, age=41):
    return total(result.staying, "staying", fiscal_year=year, age=age, group=0)


def test_forces_keep_exp_of_minus_their_sum_and_strike_the_mean_exposure():
    result = project(active(40, 1000), exits=RATES, group={"exits_are_forces": True})
    exposure = (1000 + 1000 * exp(-0.13)) / 2
    assert staying(result) == pytest.approx(exp(-0.13))
    assert total(result.deaths, "heads") == pytest.approx(exposure * 0.02)
    assert total(result.awards, "heads", pension="disability") == pytest.approx(exposure * 0.01)


def test_probabilities_apply_to_the_opening_members():
    result = project(active(40, 1000), exits=RATES)
    assert staying(result) == pytest.approx(0.87)
    assert total(result.deaths, "heads") == pytest.approx(20)


def test_no_more_stay_than_are_to_be_insured():
    assert staying(
        project(active(40, 1000), insured={(NEXT, 41): 600}, exits=RATES)
    ) == pytest.approx(0.6)


def test_deaths_fall_with_the_life_table_whose_last_year_holds_on():
    table = life_table({BASE: 0.01, NEXT: 0.008})
    result = project(active(40, 1000), years=2, exits={"death": 0.02}, life_table=table)
    assert result.deaths.sort("fiscal_year")["heads"].to_list() == pytest.approx([16, 16])


def test_withdrawal_falls_in_a_straight_line_until_its_trend_is_reached():
    trend = ({"age": age, "fall": 0.4, "reached_in": BASE + 2} for age in (41, 42, 43))
    result = project(
        active(40, 1000),
        years=3,
        exits={"withdrawal": 0.1},
        employee_withdrawal_trend=table("employee_withdrawal_trend", *trend),
    )
    assert [staying(result, BASE + n, 40 + n) for n in (1, 2, 3)] == pytest.approx(
        [0.92, 0.94, 0.94]
    )


def test_a_later_retirement_age_cuts_withdrawal_from_its_year():
    cuts = table("employee_withdrawal_cuts", {"age": 61, "cut": 0.3, "cut_from": BASE + 2})
    members = active(60, 100), active(59, 100)
    result = project(*members, years=2, exits={"withdrawal": 0.4}, employee_withdrawal_cuts=cuts)
    assert [staying(result, year, 61) for year in (NEXT, BASE + 2)] == pytest.approx([0.6, 0.9])


def test_past_the_pension_age_members_leave_only_as_the_insured_fall():
    result = project(active(66, 100), insured={(NEXT, 67): 95}, exits={"withdrawal": 0.5})
    assert staying(result, age=67) == pytest.approx(0.95)


def service_at_work(vacancies, **changes):
    """The service of those who fill `vacancies` at 65, when 100 wait with 10 years each."""
    result = project(deferred(64, 100), insured={(NEXT, 65): vacancies}, **changes)
    return total(result.awards, "service", pension="short_career_working")


def test_the_re_entry_rate_splits_entrants_and_each_serves_half_a_year():
    assert service_at_work(50, exits={"re_entry": 0.8}) == pytest.approx(40 * 10.5 + 10 * 0.5)


def test_no_more_come_back_than_are_alive():
    found = service_at_work(500, exits={"re_entry": 0.8}, lapse=0.1)
    assert found == pytest.approx(90 * 10.5 + 410 * 0.5)


def test_entrants_were_members_at_least_as_often_as_everybody_outside():
    found = service_at_work(50, exits={"re_entry": 0.1}, population=200)
    assert found == pytest.approx(25 * 10.5 + 25 * 0.5)


def test_the_newly_covered_were_members_less_often_the_younger_they_are():
    result = project(
        deferred(44, 100, service=20.0),
        insured={(NEXT, 45): {"part_time": 50}},
        newly_covered=[{"since": NEXT, "fiscal_year": NEXT, "age": 45, "heads": 50}],
        exits={"re_entry": 0.8},
        years=2,
        lapse=lambda age, _: 0.1 * (age == 46),
    )
    still_deferred = 100 - 50 * 0.8 * (45 - 25) / (65 - 25)
    assert total(result.deaths, "heads") == pytest.approx(still_deferred * 0.1)


def test_insured_of_a_class_that_the_scheme_lacks_are_refused():
    with pytest.raises(ValuationError, match='"tiny" has insured miners_seamen'):
        project(active(40, 1), insured={(NEXT, 41): {"miners_seamen": 5}})


@settings(max_examples=8)
@given(
    rates=st.fixed_dictionaries(
        {name: st.floats(0, 1) for name in ("withdrawal", "disability", "death", "re_entry")}
    ),
    forces=st.booleans(),
    counts=st.lists(st.integers(0, 1000), min_size=6, max_size=6),
)
def test_whatever_the_rates_everybody_is_accounted_for(rates, forces, counts):
    insured = {
        (BASE + n, 62 + n): {"full_time": counts[2 * n - 2], "part_time": counts[2 * n - 1]}
        for n in (1, 2, 3)
    }
    members = active(62, 500, 30.5, part_timers=100), deferred(62, 300, 0.5), deferred(62, 9, 45.0)
    result = project(
        *members,
        insured=insured,
        years=3,
        exits=rates,
        lapse=0.01,
        group={"exits_are_forces": forces},
    )
    at_work = result.awards.filter(result.awards["pension"].str.ends_with("working"))
    assert total(at_work, "heads") == pytest.approx(counts[4] + counts[5], abs=1e-6)
