import polars as pl
import pytest

from pensiondb.model.basis import Accrual
from tests.model.employees.pensioners.tiny import AGE, Tiny

RETIRED = "full_career_retired"


def widowing(**options):
    tiny = Tiny(**options).set("surviving_spouses", leaves_spouse=0.5)
    return tiny.set("families", surviving_spouse_age=(AGE - 2.25).clip(0))


def test_a_death_leaves_three_quarters_to_survivors_on_both_sides_of_their_mean_age():
    tiny = widowing().set("lapse_rates", old_age=0.1)
    result = tiny.pensioner(RETIRED, 79, heads=1000, claim_age=70, earnings=8000).project()
    widows = {"year": 2022, "kind": "survivor", "sex": "female"}
    assert [result.own("pensioners", age=age, **widows) for age in (77, 78)] == pytest.approx(
        [12.5, 37.5]
    )
    # The husband's increase for claiming late does not pass to his widow.
    assert result.own("earnings_related", **widows) == pytest.approx(8000 * 0.1 * 0.5 * 0.75)
    assert result.own("flat", **widows) == pytest.approx(50 * 300_000)


def test_a_young_survivor_of_a_price_indexed_pensioner_starts_at_the_wage_indexed_level():
    tiny = widowing(wages=1.02).set("families", surviving_spouse_age=60.0)
    tiny.set("lapse_rates", old_age=pl.when(AGE == 82).then(1.0).otherwise(0.0))
    result = tiny.pensioner(RETIRED, 80, earnings=1000).project()
    assert result.own("earnings_related", 2023) == pytest.approx(1000 * 0.5 * 0.75 * 1.02**2)


def test_a_widow_has_the_basic_pension_with_a_child_and_the_addition_without():
    tiny = widowing().set("dependants", survivors_with_child=0.25, survivor_children=0.4)
    result = tiny.death(2022, 50, heads=12, active_heads=8, earnings=4000).project()
    assert result.own("earnings_related", 2022) == pytest.approx(1500)
    assert result.own("flat", 2022) == pytest.approx(6 * 0.75 * 600_000)
    assert result.basic("pension", 2022) == pytest.approx(4 * 0.25 * 800_000)
    assert result.basic("supplement", 2022) == pytest.approx(4 * 0.4 * 200_000)


def test_only_survivors_who_pass_65_as_pensioners_have_its_uplift_and_children_leave_at_19():
    tiny = Tiny().set("pensioner_groups", uplift_at_65=1.1)
    for age in (17, 63, 70):
        tiny.pensioner("survivor", age, earnings=100)
    result = tiny.project()
    paid = [result.own("earnings_related", 2023, age=age) for age in (19, 65, 72)]
    assert paid == pytest.approx([0, 110, 100])


def test_a_closed_scheme_awards_no_survivors_pension_after_it_closes():
    tiny = widowing(accrual=Accrual.CURRENT_PENSIONERS).set("lapse_rates", old_age=0.5)
    result = tiny.pensioner(RETIRED, 80, heads=16).project()
    survivors = [result.own("pensioners", year, kind="survivor") for year in (2024, 2026)]
    assert survivors == pytest.approx([7, 7])


def test_what_older_survivors_lose_to_the_rule_of_2007_is_paid_as_their_own_pension():
    tiny = Tiny().ratio("survivor", pl.when(AGE < 80).then(0.6).otherwise(0.9))
    tiny.set("pensioner_groups", survivor_ratio_drift=0.9)
    tiny.pensioner("survivor", 85, earnings=1000).pensioner("survivor", 79, earnings=1000)
    result = tiny.project()
    paid = [result.own("earnings_related", 2022, age=86, kind=k) for k in ("survivor", "old_age")]
    assert paid == pytest.approx([810, 90])
    assert result.own("earnings_related", 2023, age=81) == pytest.approx(600)


def test_grades_1_and_2_leave_survivors_without_the_multiplier_of_grade_1():
    tiny = widowing().set("families", disabled_leaves_spouse=1.0)
    tiny.set("lapse_rates", old_age=0.01, disability=0.1)
    # 20 in grade 1 at 125 and 30 in grade 2 at 100.
    result = tiny.award("disability", 2022, 50, heads=100, earnings=5500).project()
    assert result.own("pensioners", 2023, kind="disability") == pytest.approx(90)
    assert result.own("pensioners", 2023, kind="survivor") == pytest.approx(5)
    assert result.own("earnings_related", 2023, kind="survivor") == pytest.approx(5 * 100 * 0.75)


def test_grade_3_is_topped_up_to_the_minimum():
    tiny = Tiny().award("disability", 2022, 40, grade3_earnings=400, minimum=600)
    result = tiny.award("disability", 2022, 50, grade3_earnings=700, minimum=600).project()
    assert [result.own("flat", 2022, age=age) for age in (40, 50)] == pytest.approx([200, 0])


def test_45_basic_years_raise_disability_pensions_a_year_at_a_time_for_later_cohorts():
    tiny = Tiny(last_year=2034, basic_years=45)
    result = (
        tiny.pensioner("disability", 30, basic=400).pensioner("disability", 55, basic=400).project()
    )
    young = [result.basic("pension", year, age=year - 1991) for year in (2030, 2031, 2034)]
    assert young == pytest.approx([400, 410, 420])
    assert result.basic("pension", 2034, age=68) == pytest.approx(400)
