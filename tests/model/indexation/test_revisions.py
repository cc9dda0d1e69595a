"""The yearly revisions, against published figures and sums done on paper."""

import polars as pl
import pytest

from pensiondb.inputs.sample import indexation as sample
from pensiondb.law import current_law
from pensiondb.model.indexation import investment_returns, project_indexation
from pensiondb.model.indexation.amounts import basic_amounts
from pensiondb.model.indexation.cohorts import AGES, by_cohort, compound
from pensiondb.model.indexation.levels import by_age, pension_levels
from pensiondb.model.indexation.revisions import (
    price_revision,
    published,
    wage_revision,
    yearly_revisions,
)
from tests.model.indexation.economies import at, basis, table

# The ministry's yearly announcements: prices, take-home wages, the slide applied, and the full
# basic pension at 67 and for those born by 1 April 1956.
ANNOUNCED = pl.DataFrame(
    [
        (2015, 1.027, 1.023, 0.991, 780_100, 780_100),
        (2016, 1.008, 0.998, 1.000, 780_100, 780_100),
        (2017, 0.999, 0.989, 1.000, 779_300, 779_300),
        (2018, 1.005, 0.996, 1.000, 779_300, 779_300),
        (2019, 1.010, 1.006, 0.995, 780_100, 780_100),
        (2020, 1.005, 1.003, 0.999, 781_700, 781_700),
        (2021, 1.000, 0.999, 1.000, 780_900, 780_900),
        (2022, 0.998, 0.996, 1.000, 777_800, 777_800),
        (2023, 1.025, 1.028, 0.994, 795_000, 792_600),
        (2024, 1.032, 1.031, 0.996, 816_000, 813_700),
    ],
    schema=["fiscal_year", "prices", "wages", "slide", "at_67", "born_by_1956"],
    orient="row",
)
REVISION_RATE_2014 = 0.985


def assert_full_pensions_are_the_announced(amounts):
    amounts = amounts.filter(pl.col("fiscal_year").is_between(2015, 2024))
    older = amounts.filter(pl.col("fiscal_year") - pl.col("age") == 1955)
    assert amounts.filter(age=67)["full_pension"].to_list() == ANNOUNCED["at_67"].to_list()
    assert older["full_pension"].to_list() == ANNOUNCED["born_by_1956"].to_list()


def test_published_price_and_wage_changes_give_the_full_basic_pension_of_2015_to_2024():
    law, changes = current_law(), (pl.col("wages"), pl.col("prices"))
    cohorts = by_cohort(
        ANNOUNCED.with_columns(
            wage_revision=wage_revision(*changes, law), price_revision=price_revision(*changes, law)
        )
    )
    opening = pl.Series([REVISION_RATE_2014] * len(AGES))
    revision = by_age("wage_revision", law) * pl.col("slide")
    index = compound(cohorts, revision, opening, published(basis()))
    indexed = cohorts.with_columns(basic_index=index, amount_index=index)
    assert_full_pensions_are_the_announced(basic_amounts(indexed, basis()))


def full_pensions_with_every_slide(tables):
    """The amounts from FY2015, had the base counts been at the end of FY2024."""
    economy = tables["economy"].filter(economy="past30").cast({"fiscal_year": pl.Int32})
    slides = dict(tables["applied_slide"].rows())
    late = basis(base_year=2024, economy=economy, slides=slides)
    return basic_amounts(pension_levels(by_cohort(yearly_revisions(late)), late), late)


def test_the_ministrys_economy_since_2001_gives_the_same_pensions(ministry_dataset):
    assert_full_pensions_are_the_announced(full_pensions_with_every_slide(ministry_dataset.tables))


def test_the_samples_history_gives_the_same_pensions():
    assert_full_pensions_are_the_announced(full_pensions_with_every_slide(sample.build()))


def test_the_ministrys_economy_gives_the_announced_premiums(ministry_dataset):
    economy = ministry_dataset.tables["economy"].filter(economy="past30")
    rates = project_indexation(basis(economy=economy)).yearly["premium_revision_rate"].head(5)
    assert (rates * 17_000 / 10).round().to_list() == [1661, 1659, 1652, 1698, 1751]


@pytest.mark.parametrize(
    ("year", "prices", "wages", "to_67", "after_67"),
    [
        (2020, 1.01, 1.02, 1.02, 1.01),
        (2020, 0.98, 0.99, 0.99, 0.98),
        (2020, 1.02, 1.01, 1.01, 1.01),
        (2020, 1.01, 0.99, 1.00, 1.00),
        (2020, 0.99, 0.98, 0.99, 0.99),
        (2021, 1.01, 0.99, 0.99, 0.99),
        (2021, 0.99, 0.98, 0.98, 0.98),
    ],
)
def test_falling_wages_reach_pensions_only_from_2021(year, prices, wages, to_67, after_67):
    changes = pl.lit(wages), pl.lit(prices), current_law()
    revisions = pl.select(fiscal_year=year).select(
        young=wage_revision(*changes), old=price_revision(*changes)
    )
    assert revisions.row(0) == (to_67, after_67)


def test_prices_are_passed_on_a_year_later_and_to_the_premium_two():
    yearly = project_indexation(basis(prices={2030: 0.02, 2031: 0})).yearly
    assert [at(yearly, "price_revision", y) for y in (2030, 2031, 2032)] == pytest.approx(
        [1, 1.02, 1]
    )
    premiums = [at(yearly, "premium_revision_rate", year) for year in (2030, 2031, 2032)]
    assert [rate / premiums[0] for rate in premiums] == pytest.approx([1, 1, 1.02])


def test_one_years_real_wage_growth_is_spread_over_the_second_to_fourth_years_after():
    yearly = project_indexation(basis(wages={2030: 0.030301, 2031: 0})).yearly
    revisions = [at(yearly, "wage_revision", year) for year in range(2031, 2036)]
    assert revisions == pytest.approx([1, 1.01, 1.01, 1.01, 1])


def test_a_higher_contribution_rate_lowers_pensions_three_years_later():
    law = current_law().amended("employees.contribution_rate", {2030: 0.2})
    yearly = project_indexation(basis(law=law)).yearly
    revisions = [at(yearly, "wage_revision", year) for year in (2032, 2033, 2034)]
    assert revisions == pytest.approx([1, 0.81 / 0.8185, 1])


def test_revisions_are_rounded_up_to_the_valuation_year_and_exact_after_it():
    yearly = project_indexation(basis(prices={2023: 0.01234})).yearly
    assert at(yearly, "price_revision", 2024) == 1.012
    assert at(yearly, "price_revision", 2025) == pytest.approx(1.01234)


def test_published_nominal_figures_replace_real_ones_times_prices():
    actuals = table(
        "economy_actuals", fiscal_year=[2022], wage_growth=[0.05], investment_return=[0.07]
    )
    economy = basis(prices={2022: 0.02}, wages={2022: 0.01}, economy_actuals=actuals)
    yearly, returns = project_indexation(economy).yearly, investment_returns(economy)
    assert [at(yearly, "wage_growth", y) for y in (2022, 2023)] == pytest.approx([1.05, 1.0302])
    assert [at(returns, "employees", y) for y in (2022, 2023)] == pytest.approx([0.07, 0.02])


def test_the_last_year_of_the_economy_goes_on_and_the_national_account_may_earn_its_own_return():
    economy = table(
        "economy",
        fiscal_year=[2001],
        price_inflation=[0.01],
        real_wage_growth=[0.0],
        real_return=[0.02],
        national_real_return=[0.03],
    )
    assert investment_returns(basis(economy=economy)).row(-1) == pytest.approx(
        (2100, 0.0302, 0.0403)
    )
