"""The insured, against what the ministry's program gives on the same files."""

import polars as pl
import pytest

from pensiondb.model.coverage.projection import project_coverage
from pensiondb.model.coverage.slide import slide_rate
from pensiondb.scenario import prepare, resolve

CASES = {
    "past30": ("past30", {}),
    "growth": ("growth", {}),
    "zero_growth": ("zero_growth", {}),
    "past30_low_fertility": ("past30", {"fertility": "low"}),
    "past30_coverage_2000k": ("past30", {"coverage": "2000k"}),
    "past30_45_years": ("past30", {"basic_years": 45}),
}


@pytest.mark.parametrize("case", CASES)
def test_the_insured_match_to_a_person_and_the_slide_rate_exactly(shared, ministry_dataset, case):
    coverage = project_coverage(prepare(ministry_dataset, resolve(*CASES[case])).projection_basis)
    reference = pl.read_csv(
        shared / "reference" / "cases" / f"{case}.csv", infer_schema_length=None
    )

    keys = ["scheme", "measure", "fiscal_year"]
    insured = reference.filter(pl.col("measure").str.starts_with("insured"))
    ours = insured.join(coverage.series, on=keys, how="left")["value_right"]
    assert ours.to_list() == pytest.approx(insured["value"].to_list(), abs=1)

    rates = coverage.slide_basis.select("fiscal_year", slide_rate(0.003))
    both = reference.filter(measure="slide_rate").join(rates, on="fiscal_year", how="left")
    assert both["slide_rate"].to_list() == pytest.approx(both["value"].to_list(), abs=1e-12)


def test_the_labour_force_is_the_programs(ministry_dataset):
    series = project_coverage(prepare(ministry_dataset, resolve("past30")).projection_basis).series
    ours = series.filter(measure="labour_force", fiscal_year=2030)["value"].item()
    assert ours == pytest.approx(68_855_459, abs=1)
