import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pensiondb.model.basis import Accrual
from tests.model.national.tiny import AGE, BORN, MALE, YEAR, Tiny

A_YEAR = 20_000


def cohort(born, heads, until_age=60):
    return heads * (MALE & (born == BORN) & AGE.is_between(20, until_age - 1))


def test_forty_years_of_premiums_from_20_earn_the_full_pension():
    result = Tiny(last_year=2067).count(category1=cohort(2002, 10)).project()
    assert result("pension", 2066) == 0
    assert result("pension", 2067) == pytest.approx(10 * 800_000)


def test_a_year_in_category_3_counts_as_paid_whatever_category_1_pays():
    tiny = Tiny(last_year=2028).member(58, 10, category="category3", paid_years=20)
    tiny.count(category3=cohort(1963, 10)).set("national_payment_rates", payment_rate=0.5)
    assert tiny.project()("pension", 2028) == pytest.approx(10 * 21.5 * A_YEAR)


def test_leavers_keep_half_the_year_entrants_start_with_half_and_the_dead_get_nothing():
    tiny = Tiny(last_year=2028).member(58, 100, paid_years=10).count(category1=cohort(1963, 100))
    tiny.set("national_exit_rates", withdrawal=0.2 * (AGE == 59), death=0.1 * (AGE == 59))
    years = 70 * (10 + 1 + 0.5) + 20 * (10 + 0.5) + 30 * (0.5 + 0.5)
    assert tiny.project()("pension", 2028) == pytest.approx(years * A_YEAR)


def test_more_leave_when_coverage_has_no_room_for_those_who_would_stay():
    tiny = Tiny(last_year=2028).member(58, 100, paid_years=10).count(category1=cohort(1963, 40))
    assert tiny.project()("pension", 2028) == pytest.approx((40 * 11.5 + 60 * 10.5) * A_YEAR)


def test_an_exempt_year_earns_a_third_before_2009_and_a_half_since_at_the_states_cost():
    tiny = Tiny().member(
        64, 1, "deferred", early_fully_exempt_years=6, fully_exempt_years=4, student_years=4
    )
    result = tiny.project()
    assert result("pension", 2022) == 0
    assert result("special_pension", 2022) == pytest.approx((6 / 3 + 4 / 2) * A_YEAR)


def test_a_year_with_a_quarter_exempt_earns_seven_eighths():
    tiny = Tiny(last_year=2027).member(59, 2).classes(quarter_exempt=1.0)
    result = tiny.project()
    assert result("pension", 2027) == pytest.approx(3 / 4 * A_YEAR)
    assert result("special_pension", 2027) == pytest.approx(1 / 8 * A_YEAR)


def test_an_early_claim_takes_the_factor_of_its_cohort_and_the_rest_wait():
    tiny = Tiny(last_year=2027).member(59, 100, "deferred", paid_years=40)
    tiny.set("national_claim_rates", claim_rate=0.1 * (AGE == 60) + (AGE >= 65))
    tiny.add("national_claim_factors", born_from=1962, age=60, claim_factor=0.76)
    result = tiny.project()
    assert result("pension", 2022) == pytest.approx(10 * 0.76 * 800_000)
    assert result("pension", 2027) == pytest.approx((10 * 0.76 + 90) * 800_000)


def test_a_pension_lapses_and_is_revised_but_the_additional_pension_is_fixed_in_yen():
    tiny = Tiny().member(64, 100, "deferred", paid_years=40, additional_years=10)
    tiny.revision = 1.02
    result = tiny.set("national_lapse_rates", old_age=0.1).project()
    assert result("pension", 2023) == pytest.approx(100 * 0.9**2 * 800_000 * 1.02**2)
    assert result("additional_pension", 2023) == pytest.approx(100 * 0.9**2 * 10 * 2400)


def test_lapses_fall_with_the_life_table_and_nobody_outlives_115():
    tiny = Tiny().pensioner("old_age", 80, 1000).pensioner("old_age", 114, 1000)
    tiny.set("national_lapse_rates", old_age=0.2)
    tiny.set("life_table", death_probability=pl.when(YEAR <= 2021).then(0.02).otherwise(0.01))
    assert tiny.project()("pension", 2022) == pytest.approx(900)


def test_a_partial_pension_steps_up_at_65():
    tiny = Tiny().pensioner("partial_old_age", 63, 300)
    result = tiny.add(
        "national_partial_claims", sex="male", part="main", age=63, step_up=2
    ).project()
    assert [result("pension", year) for year in (2022, 2023, 2024)] == [300, 600, 600]


def test_those_already_past_65_come_to_claim_year_by_year():
    tiny = Tiny().member(66, 10, "deferred", paid_years=40)
    for year, claimed, factor in ((2022, 0.5, 0.5), (2023, 1.0, 1.04)):
        row = {"fiscal_year": year, "claimed": claimed, "amount_factor": factor}
        tiny.add("national_late_claims", sex="male", age=67, **row)
    result = tiny.project()
    assert result("pensioners", 2022, age=67, sex="male") == pytest.approx(5)
    assert [result("pension", y) for y in (2022, 2026)] == pytest.approx([4e6, 1.04 * 8e6])


def test_the_state_pays_its_share_of_each_part_of_an_old_law_pension():
    tiny = Tiny().pensioner("old_law_five_year", 110, 800)
    for part, amount in (("main", 1000), ("paid_top_up", 400), ("floor", 30)):
        tiny.pensioner("old_law_old_age", 100, amount, part=part)
    result = tiny.project()
    assert result("special_pension", 2022, old_law=True) == pytest.approx(100 + 100 + 30)
    assert result("pension", 2022, old_law=True) == pytest.approx(700 + 1000 + 300)


def test_a_share_in_payment_that_belongs_to_a_cohort_ages_with_it():
    tiny = Tiny().pensioner("old_law_old_age", 96, 100).pensioner("old_age", 96, 100)
    tiny.set(
        "national_in_payment",
        in_payment=pl.when(AGE <= 96).then(0.9).otherwise(0.5),
        by_cohort=pl.col("pension") == "old_law_old_age",
    )
    result = tiny.project()
    assert result("pension", 2024, old_law=True) == pytest.approx(90)
    assert result("pension", 2024, old_law=False) == pytest.approx(50)


@pytest.mark.parametrize(("born", "limit"), [(1970, 60), (1971, 61), (1975, 63), (1979, 65)])
def test_a_longer_basic_period_adds_a_fortieth_for_each_year(born, limit):
    tiny = Tiny(last_year=born + 65, basic_years=45)
    tiny.member(2021 - born, 1, paid_years=2021 - born - 19.5)
    result = tiny.count(category1=cohort(born, 1, until_age=limit)).project()
    assert result("pension", born + 65) == pytest.approx((limit - 20) * A_YEAR)


def test_those_who_claim_early_and_must_still_pay_get_the_added_years_at_65():
    tiny = Tiny(last_year=2044, basic_years=45).member(42, 1, paid_years=22.5)
    tiny.count(category1=cohort(1979, 1, until_age=65))
    result = tiny.set("national_claim_rates", claim_rate=AGE >= 60).project()
    assert result("pension", 2043) == pytest.approx(40.5 * A_YEAR)
    assert result("pension", 2044) == pytest.approx(45 * A_YEAR)
    assert result("levy_heads", 2042) == pytest.approx(1)


def test_added_ages_pay_like_the_late_fifties_not_like_volunteers():
    tiny = Tiny(last_year=2044, basic_years=45).count(category1=100 * (MALE & (AGE < 65)))
    exempt = pl.when(AGE < 60).then(0.3).otherwise(0.0)
    is_class = pl.col("premium_class").eq
    share = is_class("exempt_on_request") * exempt + is_class("full") * (1 - exempt)
    result = tiny.set("national_premium_classes", share=share).project()
    assert result("levy_heads", 2030, age=62) == pytest.approx(100)
    assert result("levy_heads", 2044, age=62) == pytest.approx(70)


@pytest.mark.parametrize(
    ("accrual", "years"),
    [(Accrual.ALL, 36.5), (Accrual.PAST_SERVICE, 33), (Accrual.CURRENT_PENSIONERS, 0)],
)
def test_a_closed_scheme_pays_only_what_was_earned_or_in_payment_by_the_valuation(accrual, years):
    tiny = Tiny(last_year=2033, accrual=accrual).member(53, 1, paid_years=30)
    result = tiny.pensioner("old_age", 70, 500).count(category1=cohort(1968, 1)).project()
    assert result("pension", 2033) == pytest.approx(500 + years * A_YEAR)


@settings(max_examples=6)
@given(withdrawal=st.floats(0, 1), heads=st.lists(st.integers(0, 500), min_size=5, max_size=5))
def test_the_years_awarded_are_the_years_paid_however_members_come_and_go(withdrawal, heads):
    by_year = YEAR.replace_strict(dict(enumerate(heads, start=2022)), default=0)
    tiny = Tiny(last_year=2033).count(category1=cohort(1968, by_year))
    result = tiny.set("national_exit_rates", withdrawal=withdrawal).project()
    paid = sum(result("levy_heads", year) for year in range(2022, 2034))
    assert paid == pytest.approx(sum(heads))
    assert result("pension", 2033) == pytest.approx(paid * A_YEAR)
