import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.analysis.generations.two_period import TwoPeriodOptions, two_period


def analyse(**options):
    return two_period(TwoPeriodOptions.of(options))


def test_a_survivor_gets_the_savings_of_the_dead_and_under_pay_as_you_go_growth_too():
    summary = analyse(survival=0.5, growth=0.2, population_growth=0.1).summary
    assert summary["funded_return"] == 2
    assert summary["pay_as_you_go_return"] == pytest.approx(2 * 1.2 * 1.1)


@pytest.mark.parametrize(("growth", "holds"), [(0.005, False), (0.015, True)])
def test_a_population_that_shrinks_by_one_per_cent_needs_growth_above_that(growth, holds):
    summary = analyse(growth=growth, population_growth=-0.01).summary
    assert summary["condition_holds"] is holds
    assert (summary["pay_as_you_go_to_funded"] > 1) is holds


def test_insurance_smooths_consumption_that_saving_alone_cannot():
    saving, funded, _ = analyse(survival=0.25, risk_aversion=2).tables["schemes"].to_dicts()
    assert (saving["consumption_young"], saving["consumption_old"]) == pytest.approx((2 / 3, 1 / 3))
    assert (funded["consumption_young"], funded["consumption_old"]) == pytest.approx((0.8, 0.8))


@given(st.floats(-0.5, 1))
def test_at_the_break_even_growth_the_two_schemes_return_the_same(population_growth):
    growth = analyse(population_growth=population_growth).summary["break_even_growth"]
    summary = analyse(population_growth=population_growth, growth=growth).summary
    assert summary["pay_as_you_go_return"] == pytest.approx(summary["funded_return"])
