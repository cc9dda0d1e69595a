import polars as pl
import pytest

from pensiondb.model.coverage.slide import slide_rate
from tests.model.coverage.tiny import YEAR, project, step


def rates(coverage, longevity=0.003):
    return dict(coverage.slide_basis.select("fiscal_year", slide_rate(longevity)).rows())


@pytest.mark.parametrize(
    ("growth", "announced", "rate"),
    [(1.0, None, 0.003), (0.99, None, 0.0131), (1.01, None, 0.0), (0.9, 0.996, 0.004)],
)
def test_the_rate_is_the_fall_in_the_insured_plus_longevity_and_never_negative(
    growth, announced, rate
):
    year = pl.select(insured_growth=growth, announced_factor=pl.lit(announced, pl.Float64))
    assert year.select(slide_rate(0.003)).item() == rate


def test_a_country_that_shrinks_by_one_per_cent_a_year_slides_by_that_much():
    coverage = project(population={"population": 1000 * 0.99 ** (YEAR - 2021)})
    assert rates(coverage, longevity=0)[2040] == round(1 / 0.99 - 1, 4)


def test_a_rise_in_the_insured_lowers_the_slide_from_two_years_later_for_four_years():
    # 926 more from the end of FY2030, on 92,600: half of it is in that year's average.
    steps = step(2030, ages=(15, 19), from_uninsured=926)
    found = rates(project(coverage_steps=steps), longevity=0.01)
    lower = [year for year in range(2028, 2040) if found[year] < 0.0101]
    assert lower == [2032, 2033, 2034, 2035]
    assert found[2033] == round(1 / (0.99 * 1.01 ** (1 / 3)) - 1, 4)


def test_a_longer_basic_period_does_not_slow_the_slide():
    assert rates(project(45), 0.01) == rates(project(40), 0.01)
