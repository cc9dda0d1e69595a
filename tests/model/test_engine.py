"""The whole engine, on the sample."""

from contextlib import nullcontext

import polars as pl
import pytest

from pensiondb.model import engine
from pensiondb.model.measures import MEASURES
from pensiondb.model.results import BENEFIT_PARTS, BENEFITS, MEMBERS, SERIES, SLIDE_FACTORS
from pensiondb.scenario import prepare, resolve

pytestmark = pytest.mark.xdist_group("engine")


@pytest.fixture(scope="module")
def run(small_dataset):
    """A run, with its stages in the order that they started."""
    setup = prepare(
        small_dataset, resolve("past30", {"basic_slide_ends": 2035, "earnings_slide_ends": 2030})
    )
    stages = []
    projection, by_age = engine.project(
        setup.projection_basis, lambda stage: nullcontext(stages.append(stage))
    )
    return stages, projection, by_age, engine.finance(projection, setup.basis, setup.rules)


def by_year(frame, value):
    totals = frame.group_by("fiscal_year").agg(total=value.cast(pl.Float64).sum())
    return dict(totals.iter_rows())


def measure(valuation, name, *schemes):
    rows = valuation.series.filter(pl.col("scheme").is_in(schemes), measure=name)
    return by_year(rows, pl.col("value"))


def test_every_stage_is_reported_and_every_identity_holds(run):
    stages, projection, _, valuation = run
    assert sorted(stages) == sorted(engine.STAGES)
    assert [check for check in projection.checks + valuation.checks if not check.passed] == []


def test_results_have_their_declared_shapes_and_the_catalogue_lists_exactly_their_measures(run):
    _, _, by_age, valuation = run
    frames = (by_age.members, by_age.benefits, valuation.series, valuation.slide_factors)
    assert [frame.schema for frame in frames] == [MEMBERS, BENEFITS, SERIES, SLIDE_FACTORS]
    assert set(valuation.series["measure"]) == set(MEASURES)
    assert not valuation.series.drop("value").is_duplicated().any()


def test_benefits_by_age_times_the_slide_factors_add_up_to_the_series(run):
    _, _, by_age, valuation = run
    assert (
        valuation.slide_factors.select(pl.col("basic_pension", "earnings_related").min())
        .max_horizontal()
        .item()
        < 0.98
    )
    rows = by_age.benefits.join(valuation.slide_factors, on=["fiscal_year", "age"], suffix="_left")
    own = pl.sum_horizontal(pl.col(p) * pl.col(f"{p}_left") for p in BENEFIT_PARTS[:-1])
    basic = pl.col("basic_pension") * pl.col("basic_pension_left")
    expected = measure(valuation, "own_benefits", "employees", "national")
    assert by_year(rows, own) == pytest.approx(expected)
    assert by_year(rows, basic) == pytest.approx(measure(valuation, "basic_benefits", "basic"))


def test_members_by_age_add_up_to_the_series(run):
    _, _, by_age, valuation = run
    employees = by_age.members.filter(category="employee")
    for name in ("insured", "payroll"):
        expected = measure(valuation, name, "employees")
        assert by_year(employees, pl.col(name)) == pytest.approx(expected)


def test_an_employees_schemes_own_benefits_are_the_sum_of_its_three_kinds(run):
    *_, valuation = run
    kinds = pl.col("measure").is_in(
        ["old_age_benefits", "disability_benefits", "survivor_benefits"]
    )
    total = by_year(valuation.series.filter(kinds, scheme="private"), pl.col("value"))
    assert total == pytest.approx(measure(valuation, "own_benefits", "private"))


def test_real_values_are_in_yen_of_the_valuation_year(run):
    *_, valuation = run
    for index in ("price_index", "wage_index"):
        assert measure(valuation, index, "system")[2024] == 1
    real, nominal = (measure(valuation, name, "employees") for name in ("reserve_real", "reserve"))
    # Published: 302.536 trillion yen at the end of FY2025 is 293.431 at FY2024's wages.
    assert nominal[2025] / real[2025] == pytest.approx(302.536 / 293.431, abs=0.005)
