import polars as pl
import pytest
from polars.testing import assert_frame_equal

from pensiondb.errors import ValuationError
from tests.model.coverage.tiny import AGE, FIRMS, WOMAN, YEAR, basis, cell, from_year, project, when

MORE_WORK = {"employment_rate": from_year(2025, 0.88, 0.8)}


def firms(coverage, year, age, sex="male"):
    return cell(coverage.employees, year, sex, age, scheme="firms")


def test_a_stationary_country_keeps_the_members_that_were_counted():
    members = project().employees.filter(AGE < 70)
    counted = members.filter(fiscal_year=2021).drop("fiscal_year")
    assert_frame_equal(members.filter(fiscal_year=2045).drop("fiscal_year"), counted)


def test_members_grow_with_employment_and_the_private_scheme_takes_all_the_growth():
    coverage = project(employment_rates=MORE_WORK)
    private = firms(coverage, 2030, 40)
    assert (private["part_time"], private["full_time"]) == pytest.approx((22, 440 - 22 - 80))
    assert cell(coverage.employees, 2030, "male", 40, scheme="state")["full_time"] == 80


def test_a_projected_scheme_grows_at_the_cost_of_the_private_one():
    coverage = project(scheme_projections={"members": 100})
    assert firms(coverage, 2030, 40)["full_time"] == pytest.approx(280)


def test_a_projection_that_ends_goes_on_at_its_last_trend():
    given = basis().tables["scheme_projections"].filter(YEAR <= 2030)
    coverage = project(scheme_projections=given.with_columns(members=from_year(2030, 72, 80)))
    state = cell(coverage.employees, 2032, "male", 40, scheme="state")
    assert state["full_time"] == pytest.approx(72 * 0.9**2)


def test_past_70_a_cohort_shrinks_however_much_work_there_is():
    booming = when(AGE >= 71, from_year(2023, 1.0, 0.5), 0.5)
    coverage = project(employment_rates={"employment_rate": booming})
    at_72, at_73 = (firms(coverage, 1958 + age, age)["full_time"] for age in (72, 73))
    assert at_73 == pytest.approx(0.98 * at_72)


def test_past_70_a_cohort_keeps_the_lowest_coverage_of_the_ages_it_has_passed():
    dip = when(FIRMS & (AGE == 71), 10, pl.col("full_time"))
    coverage = project(
        employee_counts={"full_time": dip}, coverage_settings={"oldest_members_retention": 1.0}
    )
    assert firms(coverage, 2022, 73)["full_time"] == pytest.approx(70)
    assert firms(coverage, 2023, 73)["full_time"] == pytest.approx(10)


def test_miners_keep_their_share_of_a_cohort_and_the_young_take_that_of_their_age():
    miners = when(FIRMS & ~WOMAN, when(AGE == 40, 30, when(AGE == 29, 3)))
    coverage = project(
        employee_counts={"miners_seamen": miners, "full_time": pl.col("full_time") - miners}
    )
    found = {age: firms(coverage, 2031, age)["miners_seamen"] for age in (28, 29, 35, 40, 50)}
    assert found == pytest.approx({28: 0, 29: 3, 35: 3, 40: 0, 50: 30})


def test_schemes_without_a_projection_share_the_remainder_as_they_were_counted():
    tables = basis().tables
    heads = pl.col("full_time", "part_time", "category3")
    counts = tables["employee_counts"]
    shops = counts.filter(FIRMS).with_columns(heads / 4, scheme=pl.lit("shops"))
    coverage = project(
        schemes=pl.concat(
            [tables["schemes"], tables["schemes"][:1].with_columns(scheme=shops["scheme"][:1])]
        ),
        employee_counts=pl.concat([counts.with_columns(heads * when(FIRMS, 0.75, 1)), shops]),
        employment_rates=MORE_WORK,
    )
    found = cell(coverage.employees, 2030, "male", 40, scheme="shops")
    assert (found["full_time"], found["part_time"]) == pytest.approx((338 / 4, 22 / 4))


def test_some_scheme_must_be_left_to_take_the_remainder():
    given = basis().tables["scheme_projections"]
    with pytest.raises(ValuationError, match="has every scheme"):
        project(scheme_projections=pl.concat([given, given.with_columns(scheme=pl.lit("firms"))]))
