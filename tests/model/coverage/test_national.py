import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pensiondb.errors import ValuationError
from tests.model.coverage.tiny import AGE, FIRMS, WOMAN, basis, cell, from_year, project, when


def more_work_for(group):
    rate = when(pl.col("group") == group, from_year(2025, 0.88, 0.8), 0.8)
    return {"employment_rate": rate}


def test_dependent_wives_fall_with_the_married_women_who_are_not_members():
    national = project(employment_rates=more_work_for("married_women")).national
    assert cell(national, 2030, "female", 40)["category3"] == pytest.approx(200 * (600 - 264) / 360)


def test_dependent_wives_rise_with_mens_coverage_and_are_shared_like_the_men():
    coverage = project(employment_rates=more_work_for("men"))
    assert cell(coverage.national, 2030, "female", 40)["category3"] == pytest.approx(220)
    state = cell(coverage.employees, 2030, "female", 40, scheme="state")
    assert state["category3"] == pytest.approx(220 * 80 / 440)


def test_dependent_husbands_follow_the_married_women_in_their_scheme():
    coverage = project(employment_rates=more_work_for("married_women"))
    married_in_state = 80 * 0.66 / 1.06
    state = cell(coverage.employees, 2030, "male", 40, scheme="state")
    assert state["category3"] == pytest.approx(2 * married_in_state / 48)


def test_voluntary_members_follow_the_population_and_from_60_those_who_are_not_members():
    national = project(employment_rates=more_work_for("men")).national
    assert cell(national, 2030, "male", 40)["voluntary"] == pytest.approx(10)
    assert cell(national, 2030, "male", 62)["voluntary"] == pytest.approx(30 * 560 / 600)


def test_a_cohorts_gap_between_population_and_insured_closes_in_a_straight_line():
    short = pl.col("compulsory") - 50 * (AGE == 30)
    national = project(category1_counts={"compulsory": short}).national
    for sex, full in (("male", 590), ("female", 400)):
        found = [cell(national, 2021 + n, sex, 30 + n)["category1"] for n in (0, 4, 10, 15)]
        assert found == pytest.approx([full - 50, full - 30, full, full])


@settings(max_examples=5)
@given(rate=st.floats(0.3, 1), married=st.floats(0.5, 0.9), growth=st.floats(-0.02, 0.02))
def test_everyone_of_compulsory_age_is_in_exactly_one_category(rate, married, growth):
    coverage = project(
        employment_rates={"employment_rate": from_year(2023, rate, 0.8)},
        married_women={"married_share": married},
        population={"population": 1000 * (1 + growth * (pl.col("fiscal_year") - 2021))},
    )
    insured = coverage.national.filter("compulsory", fiscal_year=2035).select(
        pl.sum_horizontal("category1", "category2", "category3")
    )
    assert insured.to_series().to_list() == pytest.approx([1000 * (1 + growth * 14.5)] * 80)


def test_category1_is_never_negative():
    everyone = when(FIRMS & WOMAN & (AGE == 40), 900, pl.col("category3"))
    national = project(employee_counts={"category3": everyone}).national
    unmarried = 400 - 160 - 6
    assert cell(national, 2035, "female", 40)["category1"] == pytest.approx(unmarried + 10)


def test_45_years_raise_the_age_limit_by_one_every_three_years_from_2031():
    national = project(45).national.filter("compulsory")
    oldest = dict(national.group_by("fiscal_year").agg(AGE.max()).rows())
    years = (2030, 2031, 2033, 2034, 2037, 2040, 2042, 2043)
    assert [oldest[year] for year in years] == [59, 60, 60, 61, 62, 63, 63, 64]


def test_45_years_insure_everyone_to_64_and_add_to_dependent_spouses():
    national = project(45).national
    older = cell(national, 2045, "female", 62)
    assert (older["category3"], older["category1"]) == pytest.approx((114, 1000 - 400 - 114))
    assert older["category1_unextended"] == pytest.approx(30)
    assert cell(national, 2045, "female", 59)["category3"] == pytest.approx(200 * 1.05)


def test_both_tables_of_counts_must_reach_the_year_from_which_the_projection_starts():
    counts = basis().tables["employee_counts"]
    later = pl.concat([counts, counts.with_columns(pl.col("fiscal_year") + 1)])
    with pytest.raises(ValuationError, match=r'FY2022.*"category1_counts" has no rows'):
        project(employee_counts=later)
