"""Every reference case, through the public API, against the ministry's program."""

import polars as pl
import pytest

from tests.benchmarks.validation import hold_against_reference, open_with_ministry_data, read_cases
from tests.conftest import SHARED

TOLERANCE = 0.002
CASES = read_cases(SHARED) if (SHARED / "reference").is_dir() else []

# One database serves them all, so that cases which differ only in the slide share a projection.
pytestmark = pytest.mark.xdist_group("reference")


@pytest.fixture(scope="module")
def ministry_db(shared, tmp_path_factory):
    return open_with_ministry_data(shared, tmp_path_factory.mktemp("reference"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_each_case_matches_the_ministrys_program(case, ministry_db, shared):
    headline, errors = hold_against_reference(ministry_db, case, shared)
    assert [miss for miss in errors if miss[0] > TOLERANCE] == []
    assert headline.basic_slide_ends == case.basic_slide_ends
    if case.final_replacement_rate is not None:
        assert headline.earnings_slide_ends == case.earnings_slide_ends
        assert headline.final_replacement_rate == pytest.approx(
            case.final_replacement_rate, rel=TOLERANCE
        )


def test_with_zero_growth_the_national_pension_pays_as_it_goes_from_2059(ministry_db):
    run = ministry_db.run("zero_growth")
    assert run.headline.national_reserve_runs_out == 2059
    assert run.headline.earnings_slide_ends >= 2059

    series = ministry_db.series(run)
    assert series.filter(measure="reserve")["value"].min() == 0
    assert series.filter(measure="shortfall")["value"].max() == 0
    later = series.filter(pl.col("fiscal_year") > 2059, scheme="national").sort("fiscal_year")
    income, outgo = (later.filter(measure=name)["value"].to_list() for name in ("income", "outgo"))
    assert outgo == pytest.approx(income)
