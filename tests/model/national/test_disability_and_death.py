import polars as pl
import pytest

from pensiondb.model.basis import Accrual
from tests.model.national.tiny import AGE, YEAR, Tiny

DISABILITY, SURVIVOR = {"kind": "disability"}, {"kind": "survivor"}


def with_grades(tiny, origin="disability"):
    for grade, share in ((1, 0.2), (2, 0.8)):
        row = {"pension": f"{origin}_grade{grade}", "grade_share": share}
        tiny.add("national_disability_grades", sex="male", **row)
    return tiny


def leaving(tiny, pension, age, survivor_age, award_rate=0.5):
    """A tenth of the men who reach `age` die, and leave this pension."""
    keys = {"pension": pension, "category": "category1", "sex": "male", "age": age}
    tiny.add("national_survivor_rates", **keys, award_rate=award_rate, survivor_age=survivor_age)
    return tiny.set("national_exit_rates", death=0.1)


def test_disability_pays_the_full_pension_and_a_quarter_more_in_grade_1():
    tiny = with_grades(Tiny()).member(39, 600).member(39, 400, category="category3")
    result = tiny.set("national_award_rates", disability=0.01 * (AGE == 40)).project()
    assert result("pensioners", 2022, **DISABILITY) == pytest.approx(10)
    assert result("pension", 2022, **DISABILITY) == pytest.approx((2 * 1.25 + 8) * 800_000)


def test_disability_from_before_20_arises_in_the_population_and_the_state_pays_a_fifth():
    tiny = with_grades(Tiny(), "early_disability")
    result = tiny.set("national_award_rates", early_disability=0.01 * (AGE == 20)).project()
    assert result("special_pension", 2022) == pytest.approx(0.2 * 10.5 * 800_000)
    assert result("pension", 2022) == pytest.approx(0.8 * 10.5 * 800_000)


def test_from_60_anyone_who_is_no_employee_can_become_disabled():
    tiny = with_grades(Tiny()).count(category2=700)
    result = tiny.set("national_award_rates", disability=0.01 * (AGE == 62)).project()
    assert result("pensioners", 2022, **DISABILITY) == pytest.approx(3)


def test_supplements_follow_the_children_of_each_age_and_are_suspended_with_the_pension():
    tiny = Tiny().pensioner("disability_grade2", 39, 8e6, pensioners=10)
    keys = {"pension": "disability_grade2", "sex": "male", "age": 40}
    tiny.add("national_children", **keys, children=0.5, later_children=0.1)
    result = tiny.set("national_in_payment", in_payment=0.9).project()
    assert result("supplement", 2022) == pytest.approx(9 * (100_000 + 7_000))
    assert result("supplement", 2023) == 0


def test_later_cohorts_have_their_own_share_in_payment():
    tiny = Tiny().pensioner("disability_grade2", 61, 100).pensioner("disability_grade2", 60, 100)
    keys = {"pension": "disability_grade2", "sex": "male", "age": 62}
    result = tiny.add(
        "national_in_payment_changes", **keys, born_from=1961, in_payment=0.7
    ).project()
    assert [result("pension", year, age=62) for year in (2022, 2023)] == pytest.approx([100, 70])


def test_a_longer_basic_period_raises_the_disability_pensions_of_the_cohorts_it_reaches():
    tiny = Tiny(last_year=2044, basic_years=45)
    for born in (1970, 1973, 1990):
        tiny.pensioner("disability_grade2", 2021 - born, 40)
    result = tiny.project()

    def pensions(year):
        return [result("pension", year, age=year - born) for born in (1970, 1973, 1990)]

    assert pensions(2030) == pytest.approx([40, 40, 40])
    assert pensions(2031) == pytest.approx([40, 41, 41])
    assert pensions(2044) == pytest.approx([40, 42, 45])


def test_survivors_are_split_between_the_ages_around_their_mean():
    result = leaving(Tiny().member(39, 200), "spouse", 40, survivor_age=37.25).project()
    wives = [result("pensioners", 2022, sex="female", age=age, **SURVIVOR) for age in (37, 38)]
    assert wives == pytest.approx([7.5, 2.5])
    assert result("pension", 2022, **SURVIVOR) == pytest.approx(10 * 800_000)


def test_survivors_awards_follow_the_fall_in_mortality_and_in_marriage():
    tiny = leaving(Tiny().member(39, 200), "child", 40, survivor_age=10)
    tiny.set("life_table", death_probability=pl.when(YEAR <= 2021).then(0.01).otherwise(0.009))
    tiny.add("national_married_shares", sex="male", age=40, fiscal_year=2022, married_share=0.4)
    assert tiny.project()("pensioners", 2022, **SURVIVOR) == pytest.approx(10 * 0.9 * 0.8)


def test_from_60_survivors_come_from_all_deaths_of_those_who_are_no_employees():
    tiny = leaving(Tiny().count(category2=600), "spouse", 62, survivor_age=55)
    assert tiny.project()("pensioners", 2022, **SURVIVOR) == pytest.approx(400 * 0.01 * 0.5)


def test_survivors_lapse_rates_move_in_a_line_to_their_final_level():
    tiny = Tiny().pensioner("spouse", 40, 1000)
    tiny.set("national_method", survivor_lapse_observed=2020, years_to_maturity=4)
    result = tiny.set("national_survivor_lapse_rates", lapse=0.1, final_lapse=0.5).project()
    assert result("pension", 2025) == pytest.approx(1000 * 0.7 * 0.6 * 0.5 * 0.5)


def test_a_widow_gets_three_quarters_of_a_ten_year_record_from_60_to_64():
    tiny = Tiny(last_year=2029).member(54, 100, service=20, paid_years=19.5)
    tiny.member(54, 100, service=5, paid_years=5)
    result = leaving(tiny, "widow", 55, survivor_age=58).project()
    pension = 5 * 0.75 * 20 * 20_000
    paid = [result("widow_pension", year) for year in (2023, 2024, 2028, 2029)]
    assert paid == pytest.approx([0, pension, pension, 0])


def test_student_years_qualify_a_widow_but_earn_her_nothing():
    tiny = Tiny().member(61, 100, "deferred", paid_years=6, student_years=4)
    tiny = leaving(tiny, "widow", 62, survivor_age=60).set("national_lapse_rates", old_age=0.1)
    assert tiny.project()("widow_pension", 2022) == pytest.approx(5 * 0.75 * 6 * 20_000)


def test_the_lump_sum_rises_in_steps_with_the_years_paid():
    amounts = {2: 0, 3: 120_000, 14.9: 120_000, 15: 145_000, 29: 220_000, 41: 320_000}
    tiny = Tiny().set("national_lapse_rates", old_age=0.1).set("national_award_rates", lump_sum=0.5)
    for age, years in enumerate(amounts, start=55):
        tiny.member(age, 20, "deferred", paid_years=years)
    result = tiny.project()
    paid = [result("death_lump_sum", 2022, age=age) for age in range(56, 62)]
    assert paid == pytest.approx(list(amounts.values()))


def test_three_years_of_additional_premiums_add_to_the_lump_sum():
    tiny = Tiny().set("national_lapse_rates", old_age=0.1).set("national_award_rates", lump_sum=1.0)
    tiny.set("national_additional_premiums", additional_share=0.1)
    for service, additional in ((10, 0.2), (11, 0.3)):
        tiny.member(
            50, 100, "deferred", service=service, paid_years=10, additional_years=additional
        )
    assert tiny.project()("additional_lump_sum", 2022) == pytest.approx(8500)


def test_a_closed_scheme_makes_no_award_for_disability_or_death():
    tiny = with_grades(Tiny(accrual=Accrual.PAST_SERVICE)).count(category1=100 * (AGE < 60))
    tiny.set("national_award_rates", disability=0.01 * (AGE == 40))
    result = leaving(tiny, "spouse", 40, survivor_age=38).project()
    for kind in (DISABILITY, SURVIVOR):
        assert result("pensioners", 2026, **kind) == pytest.approx(
            result("pensioners", 2024, **kind)
        )
        assert result("pensioners", 2024, **kind) > result("pensioners", 2023, **kind)
