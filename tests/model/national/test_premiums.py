import polars as pl
import pytest

from tests.model.national.tiny import AGE, MALE, YEAR, Tiny

CLASS = pl.col("premium_class")


def with_members(**reforms):
    """A hundred men of every age from 20 to 59, in every year after the base year."""
    return Tiny(last_year=2030, **reforms).count(category1=100 * (MALE & AGE.is_between(20, 59)))


def test_a_partly_exempt_member_counts_towards_the_levy_as_the_share_paid():
    tiny = with_members().classes(
        full=0.4, quarter_exempt=0.2, half_exempt=0.1, three_quarters_exempt=0.2, student=0.1
    )
    assert tiny.project()("levy_heads", 2023, age=30) == pytest.approx(40 + 15 + 5 + 5)


def test_those_who_turn_20_or_60_count_for_half_the_year():
    result = with_members().project()
    assert [result("levy_heads", 2023, age=age) for age in (20, 21, 60, 61)] == [50, 100, 50, 0]


@pytest.mark.parametrize(
    ("target", "young", "old"),
    [
        pytest.param(0.35, 0.3, 0.4, id="a fall takes the same share of all payers"),
        pytest.param(0.85, 0.8, 0.9, id="a rise wins the same share of all who do not pay"),
    ],
)
def test_payment_rates_move_to_the_years_target(target, young, old):
    tiny = Tiny().count(category1=100 * (MALE & AGE.is_in([30, 50])))
    observed = pl.when(CLASS != "full").then(1.0).when(AGE < 40).then(0.6).otherwise(0.8)
    tiny.set("national_premium_classes", payment_rate=observed)
    result = tiny.set("national_payment_rates", payment_rate=target).project()
    assert result("levy_heads", 2023, age=30) == pytest.approx(50 * young)
    assert result("levy_heads", 2023, age=50) == pytest.approx(50 * old)


@pytest.mark.parametrize(("multiplier", "paying"), [(0.5, 40), (2.0, 100)])
def test_the_multiplier_scales_the_payment_rate_after_the_valuation_year_up_to_one(
    multiplier, paying
):
    tiny = with_members(payment_rate_multiplier=multiplier)
    result = tiny.set("national_payment_rates", payment_rate=0.8).project()
    assert result("levy_heads", 2024, age=30) == pytest.approx(80)
    assert result("levy_heads", 2025, age=30) == pytest.approx(paying)


def test_wider_coverage_raises_the_payment_rate_from_2027():
    tiny = with_members().set("national_payment_rates", payment_rate=0.8)
    result = tiny.set("national_coverage_effects", payment_rate_rise=0.03).project()
    assert [result("levy_heads", year, age=30) for year in (2026, 2027)] == pytest.approx([80, 83])


def test_premiums_paid_back_over_ten_years_count_at_once():
    tiny = with_members().classes(full=0.5, student=0.5)
    tiny.set("national_premium_behaviour", paid_back_at_once=0.02, paid_back_yearly=0.01)
    assert tiny.project()("levy_heads", 2023, age=30) == pytest.approx(50 + 50 * 0.12)


def test_students_follow_the_population_when_category_1_shrinks():
    tiny = Tiny(last_year=2028).classes(full=0.6, student=0.2, exempt_on_request=0.2)
    result = tiny.count(category1=pl.when(YEAR < 2025).then(100).otherwise(50)).project()
    # Of 50 members, 20 are still students and a fifth are exempt.
    assert result("levy_heads", 2027, age=30, sex="male") == pytest.approx(50 - 20 - 10)


def test_students_keep_their_share_while_wider_coverage_takes_them_too():
    tiny = Tiny(last_year=2030).classes(full=0.8, student=0.2)
    tiny.count(category1=pl.when(YEAR < 2027).then(100).otherwise(50))
    result = tiny.set("national_coverage_effects", covers_students=True).project()
    assert result("levy_heads", 2030, age=30, sex="male") == pytest.approx(40)


def test_students_are_cut_back_for_good_once_no_full_payer_is_left():
    tiny = Tiny(last_year=2030).classes(full=0.5, student=0.5)
    dip = pl.when(YEAR.is_between(2024, 2026)).then(25).otherwise(100)
    result = tiny.count(category1=dip).project()
    assert result("levy_heads", 2025, age=30, sex="male") == pytest.approx(0)
    assert result("levy_heads", 2030, age=30, sex="male") == pytest.approx(75)


def test_new_parents_are_exempt_for_their_months_and_count_as_paying():
    tiny = Tiny(last_year=2027).count(category1=100).classes(exempt_on_request=1.0)
    result = tiny.set("birth_rates", birth_rate=0.12).project()
    mothers, fathers = ({"age": 30, "sex": sex} for sex in ("female", "male"))
    assert result("maternity_exempt", 2025, **mothers) == pytest.approx(12 * 4 / 12)
    assert result("childcare_exempt", 2025) == 0
    assert result("childcare_exempt", 2026, **mothers) == pytest.approx(12 * 9 / 12 / 2)
    assert result("childcare_exempt", 2027, **fathers) == pytest.approx(12)
    assert result("levy_heads", 2027, **mothers) == pytest.approx(4 + 9)


def test_only_those_who_pay_in_full_can_pay_the_additional_premium():
    tiny = with_members().classes(full=0.1, exempt_on_request=0.9)
    tiny.set(
        "national_additional_premiums", additional_share=pl.when(AGE < 40).then(0.05).otherwise(0.3)
    )
    result = tiny.project()
    assert result("additional_contributors", 2023, age=30) == pytest.approx(5)
    assert result("additional_contributors", 2023, age=50) == pytest.approx(10)


def test_full_payers_are_as_given_in_the_first_year_and_the_rest_after_it():
    result = with_members().classes(full=0.4, student=0.5).project()
    assert result("levy_heads", 2022, age=30) == pytest.approx(40 / 2)
    assert result("levy_heads", 2023, age=30) == pytest.approx(50)
