import polars as pl
import pytest

from pensiondb.inputs.sample.curves import AGE, grid, piecewise, scaled_to
from pensiondb.model.coverage.projection import project_coverage
from pensiondb.scenario import prepare, resolve

MEDIUM = dict.fromkeys(("fertility", "mortality", "migration"), "medium")


def millions(dataset, year, **variant):
    people = dataset.tables["population"].filter(fiscal_year=year, **MEDIUM | variant)
    return people["population"].sum() / 1e6


def insured(dataset, year, **overrides):
    coverage = project_coverage(prepare(dataset, resolve("past30", overrides)).projection_basis)
    assert all(check.passed for check in coverage.checks)
    series = coverage.series.filter(fiscal_year=year)
    return dict(series.group_by("measure").agg(pl.sum("value") / 1e6).rows())


def test_a_piecewise_curve_joins_its_points_and_is_level_beyond_them():
    curve = grid(age=[0, 10, 15, 25, 99]).select(piecewise(AGE, {10: 1, 20: 3, 30: 0}))
    assert curve.to_series().to_list() == [1, 1, 2, 1.5, 0]


def test_a_shape_is_scaled_to_its_total_within_each_group():
    scaled = grid(sex=["female", "male"], age=[1, 3]).select(scaled_to(100, AGE, "sex"))
    assert scaled.to_series().to_list() == [25, 75, 25, 75]


@pytest.mark.parametrize(("year", "official"), [(2020, 126.1), (2070, 87.0), (2120, 49.7)])
def test_the_population_is_near_the_official_projection(sample_dataset, year, official):
    assert millions(sample_dataset, year) == pytest.approx(official, rel=0.05)


@pytest.mark.parametrize(
    ("variant", "order"),
    [
        ("fertility", ("low", "medium", "high")),
        ("mortality", ("high", "medium", "low")),
        ("migration", ("low", "medium", "high")),
    ],
)
def test_each_variant_moves_the_population_its_own_way(sample_dataset, variant, order):
    fewest, medium, most = (millions(sample_dataset, 2070, **{variant: v}) for v in order)
    assert fewest < medium < most


def test_the_insured_of_the_base_year_are_the_published_totals(sample_dataset):
    found = insured(sample_dataset, 2021)
    totals = found["insured"], found["insured_category1"], found["insured_category3"]
    assert totals == pytest.approx((40.65 + 4.71, 14.31, 7.63), abs=0.001)


def test_each_expansion_adds_about_the_number_it_is_named_for(sample_dataset):
    current = insured(sample_dataset, 2027)["insured"]
    for name, added in {"900k": 0.9, "2000k": 2.0, "2700k": 2.7, "8600k": 8.6}.items():
        found = insured(sample_dataset, 2027, coverage=name)["insured"] - current
        assert found == pytest.approx(added, rel=0.1)
