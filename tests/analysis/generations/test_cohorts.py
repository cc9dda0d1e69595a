from dataclasses import replace
from functools import cache

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.analysis.generations.cohorts import (
    GenerationsOptions,
    generations,
    internal_rate_of_return,
)
from pensiondb.analysis.generations.lifetimes import Household
from pensiondb.errors import InputError
from tests.analysis.made_up import demography, dying_at, simple_run

YEAR, AGE = pl.col("fiscal_year"), pl.col("age")
YEARS = range(2024, 2076)
RATE = 0.183
# Both die at some time in their 80th year, which makes her a widow for a quarter of it.
LIFELONG = 14.5 * 50 + 0.25 * 15
SAME_RATE = pl.DataFrame({"fiscal_year": range(1940, 2024), "contribution_rate": RATE})


def household(run, revision=1.02):
    """On pay of 100 a month, a basic pension of 30 and an earnings-related one of 20."""
    wage = 1.02 ** (YEAR - YEARS[0])
    awards = run.economy.select(YEAR, gross_pay=100 * wage, basic=30 * wage, earnings=20 * wage)
    revisions = run.by_age.select(YEAR, AGE, basic_revision=revision, earnings_revision=revision)
    return Household(awards, revisions, pl.lit(60), survivor_share=0.75)


def analyse(run, history=SAME_RATE, revision=1.02, **options):
    return generations(GenerationsOptions.of(options), run, household(run, revision), history)


@cache
def simple():
    """With a subsidy of a quarter of contributions."""
    run = simple_run(YEARS)
    subsidised = run.accounts.with_columns(subsidy=pl.col("contributions") / 4)
    return analyse(replace(run, accounts=subsidised)).tables


def variant(valuation="wages", employer=True, subsidy=False, unit="cohort"):
    keys = {"unit": unit, "valuation": valuation, "employer": employer, "subsidy": subsidy}
    return simple()["variants"].filter(**keys)


def test_in_a_stationary_scheme_every_cohort_gets_what_it_paid_and_the_growth_of_wages():
    cohorts = simple()["cohorts"]
    assert cohorts["birth_year"].to_list() == list(range(1944, 2011))
    assert cohorts["ratio"].to_list() == pytest.approx([1] * 67)
    assert cohorts["internal_rate_of_return"].to_list() == pytest.approx([0.02] * 67)
    assert cohorts["return_over_wages"].to_list() == pytest.approx([0] * 67, abs=1e-9)
    assert cohorts.filter(birth_year=1959)["benefits"].item() == pytest.approx(8000)


@pytest.mark.parametrize(("valuation", "rate"), [("return", 0.04), ("prices", 0.01), ("none", 0)])
def test_each_way_of_valuing_discounts_at_its_own_rate(valuation, rate):
    factor = 1.02 / (1 + rate)
    ratio = (
        0.4 * sum(factor**x for x in range(60, 80)) / (0.2 * sum(factor**x for x in range(20, 60)))
    )
    assert variant(valuation)["ratio"].to_list() == pytest.approx([ratio] * 67)


def test_the_employers_half_and_the_subsidy_change_what_counts_as_paid():
    assert variant(employer=False)["ratio"][0] == pytest.approx(2)
    assert variant(subsidy=True)["ratio"][0] == pytest.approx(1 / 1.25)
    assert variant(employer=False, subsidy=True)["ratio"][0] == pytest.approx(1 / 0.75)


def test_a_cohort_that_lies_partly_outside_the_run_is_flagged():
    cohorts = simple()["cohorts"].filter(pl.col("birth_year").is_in([1984, 2000, 2006]))
    assert cohorts["completed"].to_list() == ["history", "both", "old_age"]
    assert cohorts["completed_share"].to_list() == pytest.approx([0.25, 0.05 + 0.1, 0.25])


def test_completed_years_are_scaled_by_the_size_of_the_cohort():
    run, large = simple_run(YEARS), pl.when(YEAR - AGE == 1970).then(3).otherwise(1)
    people = run.demography.population.with_columns(pl.col("population") * large)
    run = replace(
        run,
        by_age=run.by_age.with_columns(pl.col("contributions", "benefits") * large),
        demography=replace(run.demography, population=people),
    )
    assert analyse(run).tables["cohorts"]["ratio"][1:].to_list() == pytest.approx([1] * 66)


def test_without_a_history_the_past_has_the_laws_lower_rates():
    ratios = analyse(simple_run(YEARS), history=None).tables["cohorts"]
    assert ratios.filter(pl.col("birth_year") <= 1997)["ratio"].is_sorted(descending=True)
    assert ratios["ratio"][0] > 2
    assert ratios["ratio"][-1] == pytest.approx(1)


def test_the_household_pays_for_forty_years_and_draws_until_death():
    households = simple()["households"]
    assert households["birth_year"][0] == 2024 - 65
    assert households["ratio"].to_list() == pytest.approx([LIFELONG / (40 * 100 * RATE)] * 52)


def test_a_widow_keeps_her_basic_pension_and_three_quarters_of_his_earnings_related():
    run = simple_run(YEARS)
    short, long = (demography(YEARS, deaths=dying_at(age)).life_table for age in (69, 79))
    life_table = pl.concat([short.filter(sex="male"), long.filter(sex="female")])
    run = replace(run, demography=replace(run.demography, life_table=life_table))
    first = analyse(run, valuation="wages").tables["households"].row(0, named=True)
    assert first["benefits"] == pytest.approx(12 * (4.5 * 50 + 10 * (15 + 15)))


def test_a_pension_in_payment_follows_its_revisions():
    first = analyse(simple_run(YEARS), revision=1.0, valuation="none").tables["households"]
    assert first["benefits"][0] == pytest.approx(12 * LIFELONG)


def test_a_summary_of_a_cohort_outside_the_table_is_refused():
    with pytest.raises(InputError, match="born from 1944 to 2010"):
        analyse(simple_run(YEARS), birth_year=2050)


@given(st.floats(-0.05, 0.15))
def test_the_rate_of_return_of_a_funded_pension_is_its_interest(interest):
    pension = sum((1 + interest) ** -x for x in range(40)) / sum(
        (1 + interest) ** -x for x in range(40, 60)
    )
    life = {"paid": [1.0] * 40 + [0.0] * 20, "benefits": [0.0] * 40 + [pension] * 20}
    lives = pl.DataFrame({"birth_year": 2000, "fiscal_year": range(2020, 2080), **life})
    assert internal_rate_of_return(lives)["rate"].item() == pytest.approx(interest, abs=1e-9)
