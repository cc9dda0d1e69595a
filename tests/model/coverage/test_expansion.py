import polars as pl
import pytest

from tests.model.coverage.tiny import cell, from_year, project, step


def women(coverage, year, age=32):
    row = cell(coverage.national, year, "female", age)
    return row["category1"], row["category2"], row["category3"]


def test_a_step_moves_its_heads_to_the_part_timers_from_its_year():
    coverage = project(coverage_steps=step(from_category1=50, from_category3=100))
    assert women(coverage, 2024) == pytest.approx((400, 400, 200))
    assert women(coverage, 2025) == pytest.approx((390, 430, 180))
    firms = cell(coverage.employees, 2025, "female", 32, scheme="firms")
    assert (firms["part_time"], firms["category3"]) == pytest.approx((50, 160 * 0.9))


def test_a_step_grows_with_the_employees_who_work_its_hours():
    coverage = project(
        coverage_steps=step(hours="under_20", ages=(65, 69), from_uninsured=50),
        employment_rates={"employment_rate": from_year(2023, 0.88, 0.8)},
    )
    assert cell(coverage.newly_covered, 2030, "female", 67)["heads"] == pytest.approx(11)


def test_a_step_takes_no_more_than_there_are():
    steps = [step(from_category3=3000), step(hours="under_20", from_category3=1000)]
    coverage = project(coverage_steps=pl.concat(steps))
    assert women(coverage, 2030) == pytest.approx((400, 600, 0), abs=1e-9)
    under_20 = cell(coverage.newly_covered, 2030, "female", 32, hours="under_20")
    assert under_20["heads"] == pytest.approx(50)


def test_a_later_step_includes_the_earlier_one_and_is_reported_as_what_it_adds():
    steps = [step(2025, from_category1=50), step(2028, from_category1=200)]
    coverage = project(coverage_steps=pl.concat(steps))
    assert women(coverage, 2028) == pytest.approx((360, 440, 200))
    added = coverage.newly_covered.filter(fiscal_year=2028, age=32)
    assert dict(added.select("since", "heads").rows()) == pytest.approx({2025: 10, 2028: 30})


def test_a_step_that_is_already_in_the_counts_is_not_taken_again():
    coverage = project(coverage_steps=step(2021, from_category1=50))
    assert coverage.newly_covered.is_empty()
    assert women(coverage, 2030) == pytest.approx((400, 400, 200))


def test_under_45_years_the_once_uninsured_leave_categories_1_and_3_in_proportion():
    coverage = project(45, coverage_steps=step(ages=(60, 64), from_uninsured=250))
    # 30 of the 50 are married. Married women: 360 not members, 12 volunteers, 114 in category 3.
    spouses = 30 * 114 / (360 - 12)
    assert women(coverage, 2045, 62) == pytest.approx((486 - 50 + spouses, 450, 114 - spouses))


def test_full_time_workers_are_never_taken_from_category_3():
    steps = step(hours="over_30", ages=(60, 64), from_uninsured=250)
    assert women(project(45, coverage_steps=steps), 2045, 62) == pytest.approx((436, 450, 114))


@pytest.mark.parametrize(("twice", "category1"), [(False, 476), (True, 466)])
def test_the_ministrys_second_deduction_of_volunteers_is_a_setting(twice, category1):
    coverage = project(
        45,
        coverage_steps=step(ages=(60, 64), from_voluntary=50),
        coverage_settings={"voluntary_leave_twice": twice},
    )
    assert women(coverage, 2045, 62) == pytest.approx((category1, 410, 114))
