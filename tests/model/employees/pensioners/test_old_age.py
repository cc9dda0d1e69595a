import polars as pl
import pytest

from tests.model.employees.pensioners.tiny import AGE, YEAR, Tiny

RETIRED, WORKING = "full_career_retired", "full_career_working"


def test_pensions_lapse_and_follow_wages_to_67_and_prices_after():
    tiny = Tiny(wages=1.03, prices=1.01).set("lapse_rates", old_age=0.1)
    result = tiny.pensioner(RETIRED, 65, heads=100, earnings=1000, basic=500).project()
    left = 0.9**4 * 1.03**2 * 1.01**2
    assert result.own("pensioners", 2025, age=69) == pytest.approx(100 * 0.9**4)
    assert result.own("earnings_related", 2025) == pytest.approx(1000 * left)
    assert result.basic("pension", 2025) == pytest.approx(500 * left)


def test_lapse_rates_fall_with_the_life_table_and_nobody_outlives_the_last_age():
    tiny = Tiny().set("lapse_rates", old_age=0.2).pensioner(RETIRED, 80, heads=100)
    halved = pl.when(YEAR > 2021).then(0.005).otherwise(0.01)
    tiny.tables["life_table"] = tiny.tables["life_table"].with_columns(death_probability=halved)
    result = tiny.pensioner(RETIRED, 115, heads=7).project()
    assert result.own("pensioners", 2021, age=114) == 7
    assert result.own("pensioners", 2022) == pytest.approx(90)


def test_the_highest_of_the_pension_its_prior_amount_and_its_floor_is_paid():
    tiny = Tiny(wages=1.1).pensioner(RETIRED, 70, earnings=100, earnings_floor=80, basic=100)
    result = tiny.pensioner(RETIRED, 80, earnings=100, earnings_prior=104).project()
    paid = [result.own("earnings_related", 2021 + n, age=70 + n) for n in range(5)]
    assert paid == pytest.approx([100, 100, 100, 80 * 1.1**3, 80 * 1.1**4])
    assert result.basic("pension", 2025) == pytest.approx(80 * 1.1**4)
    assert result.own("earnings_related", 2025, age=84) == pytest.approx(104)


def test_an_early_claim_is_cut_for_life_and_a_late_one_raised():
    amounts = {"earnings": 1000, "basic": 1000, "transitional": 100}
    tiny = Tiny(last_year=2028).award(RETIRED, 2022, 60, claim_age=60, **amounts)
    tiny.award(RETIRED, 2022, 61, claim_age=61, **amounts)
    result = tiny.award(RETIRED, 2022, 70, claim_age=70, **amounts).project()
    # 0.4% a month for those born from FY1962, 0.5% before them, and 0.7% a month for waiting.
    for age, factor in {60: 1 - 60 * 0.004, 61: 1 - 48 * 0.005, 70: 1 + 60 * 0.007}.items():
        for later in (0, 6):
            cell = {"year": 2022 + later, "age": age + later}
            assert result.own("earnings_related", **cell) == pytest.approx(1000 * factor)
            assert result.own("flat", **cell) == pytest.approx(100 * factor)
            assert result.basic("pension", **cell) == pytest.approx(1000 * factor)


def test_before_65_only_long_service_brings_the_flat_part_and_supplements():
    amounts = {"earnings": 900, "flat": 800, "transitional": 50, "basic": 750}
    tiny = Tiny().set("dependants", old_age_spouses=0.5)
    tiny.award(RETIRED, 2023, 64, spouse_supplement=200, **amounts)
    tiny.award(RETIRED, 2024, 64, long_service=True, spouse_supplement=200, **amounts)
    result = tiny.project()

    def parts(year, age):
        own = [
            result.own(part, year, age=age) for part in ("earnings_related", "flat", "supplement")
        ]
        return [*own, result.basic("pension", year, age=age)]

    assert parts(2023, 64) == pytest.approx([900, 0, 0, 0])
    assert parts(2024, 64) == pytest.approx([900, 800, 100, 0])
    assert parts(2024, 65) == parts(2025, 65) == pytest.approx([900, 50, 100, 750])


def test_supplements_count_the_dependants_and_the_transfer_waits_for_the_spouse_to_be_65():
    tiny = Tiny().set("families", spouse_age=AGE - 3)
    tiny.set("dependants", old_age_children=0.2, old_age_later_children=0.1, transfer_spouses=0.4)
    result = tiny.pensioner(RETIRED, 67, child_supplement=1000, transfer_addition=100).project()
    assert result.own("supplement", 2021) == pytest.approx(1000 * (0.2 + 0.1 / 2))
    assert result.basic("transferred_supplement", 2021) == 0
    assert result.basic("transferred_supplement", 2022) == pytest.approx(40)


def test_base_amounts_that_allow_for_the_claim_age_are_not_raised_twice():
    tiny = Tiny().set("pensioner_groups", amounts_as_awarded=pl.col("member_class") == "men")
    for member_class in ("men", "women"):
        tiny.pensioner(RETIRED, 75, member_class=member_class, claim_age=70, earnings=1000)
    result = tiny.project()
    assert result.own("earnings_related", 2022, sex="male") == pytest.approx(1000)
    assert result.own("earnings_related", 2022, sex="female") == pytest.approx(1420)


def working_pensioners(**reforms):
    tiny = Tiny(last_year=2027, **reforms).ratio(WORKING, 0.8)
    for year, earnings in ((2026, 1000), (2027, 1100)):
        tiny.award(WORKING, year, year - 1961, earnings=earnings, basic=500)
    return tiny.project()


def test_working_pensioners_are_awarded_afresh_each_year_and_keep_their_basic_pension():
    result = working_pensioners()
    assert result.own("pensioners", 2027) == 1
    assert result.own("earnings_related", 2027) == pytest.approx(880)
    assert result.basic("pension", 2027) == pytest.approx(500)


def test_without_the_earnings_test_they_are_paid_in_full_from_2027():
    result = working_pensioners(earnings_test_over_65=False)
    assert [result.own("earnings_related", y) for y in (2026, 2027)] == pytest.approx([800, 1100])


def test_working_pensioners_over_70_retire_as_the_insured_of_their_age_fall():
    tiny = Tiny().ratio(WORKING, 0.5).pensioner(WORKING, 72, heads=100, earnings=1000)
    tiny.insured = 1000 * pl.lit(0.6) ** (YEAR - 2021)
    result = tiny.project()
    assert result.own("pensioners", 2023) == pytest.approx(100)
    assert result.own("earnings_related", 2023) == pytest.approx(360 * 0.5 + 640)


def test_wider_coverage_puts_retired_pensioners_under_the_earnings_test():
    tiny = Tiny().ratio(WORKING, 0.5).set("exit_rates", re_entry=0.5).cover(2024, 68, heads=40)
    tiny.staying = pl.lit(0.5)
    result = tiny.pensioner(RETIRED, 65, heads=100, earnings=1000).project()
    # Half of the 40 were members before. Their heads come back with the members' own awards.
    assert result.own("pensioners", 2024) == pytest.approx(80)
    paid = [result.own("earnings_related", year) for year in (2023, 2024, 2025)]
    assert paid == pytest.approx([1000, 800 + 200 * 0.5, 900 + 100 * 0.5])


def test_excess_short_careers_become_full_ones_with_supplements():
    tiny = Tiny(last_year=2027).set("dependants", old_age_spouses=1.0)
    for measure in ("heads", "earnings", "basic"):
        ratios = {"short_retired": 0.75, "short_working": 1.0, "working_share": 0.0}
        tiny.add("career_corrections", member_class="men", measure=measure, **ratios)
    tiny.award("short_career_retired", 2026, 65, heads=100, earnings=500, spouse_supplement=1000)
    result = tiny.project()
    assert result.own("pensioners", 2027) == pytest.approx(100)
    assert result.own("earnings_related", 2027) == pytest.approx(500)
    assert result.own("supplement", 2027) == pytest.approx(250)


def test_new_awards_are_cut_to_the_share_claimed_until_the_delay_has_run_off():
    tiny = Tiny().set("claims_made", amount=0.8)
    for year in (2022, 2023, 2024):
        tiny.award(WORKING, year, 67, earnings=1000)
    result = tiny.project()
    assert [result.own("earnings_related", y) for y in (2022, 2023, 2024)] == pytest.approx(
        [800, 900, 1000]
    )
