import math

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.model.basis import BalanceRules
from pensiondb.model.financing import slide
from tests.model.financing.tiny import basis, yearly


def steps(slide_rates, revisions, **rules):
    """The slide that each year takes, as a logarithm."""
    years = pl.DataFrame({"due": slide_rates, "revision": revisions})
    taken = slide.taken_so_far(pl.col("due"), pl.col("revision"), BalanceRules(**rules))
    return years.select(taken - taken.shift(fill_value=0.0)).to_series().to_list()


# FY2018 to FY2024 as published: the slide rate, and the revision before the slide.
RATES = [0.003, 0.002, 0.001, 0.001, 0.002, 0.003, 0.004]
REVISIONS = [1.0, 1.006, 1.003, 0.999, 0.996, 1.028, 1.031]


def test_the_floor_and_carry_over_give_the_slides_of_2018_to_2024():
    assert steps(RATES, REVISIONS) == pytest.approx([0, 0.005, 0.001, 0, 0, 0.006, 0.004])


def test_without_carry_over_a_missed_slide_is_lost():
    expected = [0, 0.002, 0.001, 0, 0, 0.003, 0.004]
    assert steps(RATES, REVISIONS, carry_over=False) == pytest.approx(expected)


def test_without_the_floor_the_slide_applies_even_when_pensions_fall():
    assert steps(RATES, REVISIONS, nominal_floor=False) == pytest.approx(RATES)


@given(st.lists(st.tuples(st.floats(0, 0.03), st.floats(0.95, 1.05)), min_size=1, max_size=30))
def test_the_running_sums_equal_the_statutes_year_by_year_rule(years):
    expected, backlog = [], 0.0
    for rate, revision in years:
        expected.append(min(backlog + rate, max(0, math.log(revision))))
        backlog += rate - expected[-1]
    rates, revisions = map(list, zip(*years, strict=True))
    assert steps(rates, revisions) == pytest.approx(expected, abs=1e-12)


def levels(basis_):
    """Wages rise 5% and prices 1%, against a slide of 2%."""
    revisions = pl.concat(
        yearly(age=age, earnings=rise, basic=rise, new_award=1.05)
        for age, rise in ((66, 1.05), (67, 1.05), (68, 1.01), (69, 1.01))
    )
    return slide.running_levels(revisions, yearly(slide_rate=0.02), basis_, BalanceRules())


def test_a_cohort_takes_less_of_the_slide_once_it_follows_prices():
    aged_69 = levels(basis()).filter(fiscal_year=2027, cohort=2027 - 69).row(0, named=True)
    assert aged_69["basic"] == pytest.approx(1 / (1.02 * 1.01 * 1.01))
    assert aged_69["new_award"] == pytest.approx(1 / 1.02**3)


def test_slides_that_happened_and_an_opening_backlog_both_count():
    start = basis()
    start.tables["applied_slide"] = yearly(factor=0.99).filter(pl.col("fiscal_year") <= 2024)
    start.tables["opening_position"][0, "slide_carried_over"] = 0.01
    new_award = levels(start).filter(fiscal_year=2025)["new_award"][0]
    assert new_award == pytest.approx(0.99**3 / (1.02 * 1.01))


def test_a_slide_that_stops_in_mid_year_takes_that_share_of_the_step():
    years = pl.DataFrame({"fiscal_year": [2024, 2025, 2026, 2027], "level": [1.0, 0.9, 0.8, 0.7]})
    stopped = years.select(slide.stopped(pl.col("level"), 2025.25)).to_series()
    assert stopped.to_list() == pytest.approx([1, 0.9, 0.875, 0.875])
