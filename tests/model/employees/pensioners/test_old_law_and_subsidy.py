import polars as pl
import pytest

from tests.model.employees.pensioners.tiny import AGE, Tiny

OLD_AGE = "old_law_full_career_retired"


def test_the_basic_account_pays_what_counts_as_basic_and_the_state_for_service_before_1961():
    amounts = {"earnings": 1000, "flat": 900, "deemed_old_age_basic": 600, "deemed_top_up": 100}
    result = Tiny().pensioner(OLD_AGE, 96, service=40, service_before_1961=10, **amounts).project()
    assert result.basic("pension", 2022, old_law=True) == pytest.approx(600 + 75)
    assert result.own("flat", 2022) == pytest.approx(900 - 675)
    assert result.own("earnings_related_subsidy", 2022) == pytest.approx(1000 * 0.25 * 0.2)
    assert result.own("flat_subsidy", 2022) == pytest.approx(900 * 0.25 * 0.2 + 25)


def test_a_flat_part_smaller_than_what_counts_as_basic_costs_the_scheme_nothing():
    result = Tiny().pensioner(OLD_AGE, 96, flat=500, deemed_old_age_basic=600).project()
    assert result.own("flat", 2022) == 0
    assert result.basic("pension", 2022) == pytest.approx(600)


def test_an_old_law_cohort_keeps_its_payment_ratio_and_others_take_that_of_their_age():
    by_age = pl.when(AGE <= 96).then(0.9).otherwise(0.5)
    tiny = Tiny().ratio(OLD_AGE, by_age).ratio("full_career_retired", by_age)
    tiny.pensioner(OLD_AGE, 96, earnings=1000)
    result = tiny.pensioner("full_career_retired", 95, earnings=1000).project()
    assert [result.own("earnings_related", 2024, age=age) for age in (99, 98)] == pytest.approx(
        [900, 500]
    )


def test_calibration_scales_the_base_pensions_and_arrears_run_off():
    tiny = Tiny().set("pension_calibration", base_pension=1.1, paid_pension=2.0, arrears=0.1)
    result = tiny.pensioner(OLD_AGE, 96, earnings=100).project()
    paid = [result.own("earnings_related", year) for year in (2022, 2023, 2024)]
    assert paid == pytest.approx([220 * 1.1, 220 * 1.05, 220])


def test_an_old_law_widow_has_at_least_the_minimum_and_an_old_age_basic_supplement():
    amounts = {"grade3_earnings_prior": 200, "grade3_flat": 300, "old_law_widow_addition": 150}
    tiny = Tiny().pensioner(
        "old_law_survivor", 99, minimum=800, deemed_transfer_addition=220, **amounts
    )
    result = tiny.project()
    assert result.own("earnings_related", 2022) + result.own("flat", 2022) == pytest.approx(
        800 - 220
    )
    assert result.basic("supplement", 2022, kind="old_age", sex="female") == pytest.approx(220)
