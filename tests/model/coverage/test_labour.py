import polars as pl
import pytest

from pensiondb.model.coverage.labour import labour_force, workforce
from tests.model.coverage.tiny import AGE, YEAR, basis, cell, from_year, when


def test_insurable_employees_are_each_pattern_times_its_insured_share():
    men = cell(workforce(basis()), 2030, "male", 40)
    assert men["insurable"] == pytest.approx(300 + 120 * 0.5 + 45 * (0 + 0.2 + 0.2 + 0.6))
    assert (men["under_20"], men["from_20_to_30"], men["over_30"]) == pytest.approx((45, 90, 465))


def test_women_are_divided_by_marriage():
    women = workforce(basis()).filter(fiscal_year=2030, sex="female", age=40)
    assert dict(women.select("group", "population").rows()) == pytest.approx(
        {"married_women": 600, "unmarried_women": 400}
    )


@pytest.mark.parametrize(("age", "extra"), [(40, 0.7 * 500), (41, 0.3 * 500), (39, 0), (42, 0)])
def test_a_cohort_counted_in_october_straddles_two_ages_in_march(age, extra):
    boom = YEAR - AGE == 1990
    people = workforce(
        basis(
            population={"population": when(boom, 1500, 1000)},
            birth_timing={"born_by_september": 0.7},
        )
    )
    assert cell(people, 2030, "male", age)["population"] == pytest.approx(1000 + extra)


def test_short_time_rises_to_the_outlook_where_it_is_spreading_at_the_cost_of_non_regulars():
    people = workforce(
        basis(
            labour_outlook={"short_time_share": from_year(2025, 0.33, 0.3)},
            work_patterns={"short_time_spreads": pl.col("group") == "men"},
        )
    )
    # Men are half of all employees, so their share rises by twice 3 points.
    men = cell(people, 2030, "male", 40)
    assert (men["regular"], men["under_20"]) == pytest.approx((300, 600 * 0.36 / 4))
    wives = cell(people, 2030, "female", 40, group="married_women")
    assert wives["under_20"] == pytest.approx(360 * 0.3 / 4)


@pytest.mark.parametrize(("outlook", "share"), [(0.2, 0.3), (0.9, 0.5)])
def test_short_time_neither_falls_nor_displaces_regular_employees(outlook, share):
    people = workforce(basis(labour_outlook={"short_time_share": from_year(2025, outlook, 0.3)}))
    assert cell(people, 2030, "male", 40)["under_20"] == pytest.approx(600 * share / 4)


def test_the_last_year_of_an_outlook_goes_on():
    rates = basis().tables["employment_rates"].filter(YEAR <= 2025)
    rates = rates.with_columns(employment_rate=from_year(2025, 0.4, 0.8))
    assert cell(workforce(basis(employment_rates=rates)), 2045, "male", 40)["regular"] == (
        pytest.approx(150)
    )


def test_an_outlook_of_one_year_holds_for_every_year():
    outlook = basis().tables["labour_outlook"].head(1)
    men = cell(workforce(basis(labour_outlook=outlook)), 2030, "male", 40)
    assert men["insurable"] == pytest.approx(405)


def test_the_labour_force_is_each_group_from_15_times_its_participation():
    rate = when(pl.col("group") == "married_women", 0.5, 0.9)
    year = labour_force(basis(participation_rates={"participation_rate": rate}))
    # Ages 0 to 80 hold 2,000 each; at each of 66 ages, 600 of them are married women.
    assert year.filter(fiscal_year=2030).row(0)[1:] == pytest.approx(
        (81 * 2000, 66 * (600 * 0.5 + 1400 * 0.9))
    )
