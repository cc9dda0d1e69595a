import json
import math
from types import SimpleNamespace

import pytest

from pensiondb import PensionDBError
from pensiondb.analysis.exploring.targets import Target

# The short sample needs no slide unless it must end with a large reserve.
STRETCHED = {"target_funding_ratio": 3.1}


def cell(db, run, scheme, measure, year):
    return db.series(run).filter(scheme=scheme, measure=measure, fiscal_year=year)["value"].item()


def test_the_solution_is_an_ordinary_run_that_meets_the_target(db):
    found = db.solve("past30", "real_return", "final_replacement_rate=59%", overrides=STRETCHED)
    again = db.run("past30", STRETCHED | {"real_return": found.summary["value"]})
    assert (str(again), again.reused) == (found.summary["run"], "run")
    assert 0.59 <= again.headline.final_replacement_rate <= 0.59001
    assert "coverage" not in again.timings
    assert found.tables["trials"].height <= 10
    assert db.runs().height == 2


def test_an_end_year_is_met_by_the_least_that_will_do(db):
    found = db.solve("past30", "subsidy_share", "basic_slide_ends<=2027", overrides=STRETCHED)
    less = db.run("past30", STRETCHED | {"subsidy_share": found.summary["value"] - 0.0005})
    assert (found.summary["achieved"], less.headline.basic_slide_ends) == (2027, 2028)
    assert found.tables["trials"].height <= 8


def test_a_measure_in_a_year_is_solved_as_on_paper(db):
    premium = cell(db, "past30", "system", "national_premium", 2035)
    target = f"system.national_premium.2035={1.25 * premium}"
    found = db.solve("past30", "national_premium.from.2030", target, name="dearer")
    assert found.summary["value"] == pytest.approx(1.25 * 17_000, rel=2e-5)
    assert (found.name, found.summary["run"]) == ("dearer@1", "dearer@1")


def test_a_year_as_the_unknown_comes_out_whole(db):
    rate = db.run("past30", {"basic_slide_ends": 2029}).headline.final_replacement_rate
    found = db.solve("past30", "basic_slide_ends", f"final_replacement_rate>={rate - 0.0001}")
    assert found.summary["setting"] == "basic_slide_ends=2029"


@pytest.mark.parametrize(
    ("target", "stop", "runs_out", "met"),
    [
        ("basic_slide_ends<=2040", 2040.0, None, True),
        ("basic_slide_ends<=2040", 2040.001, None, False),
        ("basic_slide_ends>=2040", 2039.001, None, True),
        ("basic_slide_ends>=2040", 2039.0, None, False),
        ("basic_slide_ends<=2100", 2060.0, 2060, False),
        ("national_reserve_runs_out>=2080", 2040.0, None, True),
        ("national_reserve_runs_out=never", 2040.0, None, True),
        ("national_reserve_runs_out=never", 2119.0, 2119, False),
    ],
)
def test_a_part_of_a_year_counts_as_that_year_and_never_as_the_latest(target, stop, runs_out, met):
    ends = None if runs_out else math.ceil(stop)
    headline = SimpleNamespace(basic_slide_ends=ends, national_reserve_runs_out=runs_out)
    valuation = SimpleNamespace(headline=headline, series=None, stops={"basic": stop})
    aim = Target.parse(target)
    assert (aim.miss(valuation) >= 0, aim.is_met(valuation, aim.tolerance(valuation))) == (met, met)


def test_a_target_out_of_reach_gives_the_nearest_and_exits_with_3(db, cli):
    question = ["--for", "subsidy_share", "--target", "national.reserve.2030=9e15"]
    done = cli(
        "solve", "past30", *question, "--between", "50%", "60%", "--name", "x", "--format", "json"
    )
    summary = json.loads(done.out)["summary"]
    assert (done.status, summary["reached"], summary["value"]) == (3, False, 0.6)
    assert summary["achieved"] == cell(db, summary["run"], "national", "reserve", 2030)
    assert "out of reach" in done.out
    assert "x" not in db.runs()["run"]


@pytest.mark.parametrize(
    ("unknown", "target", "options", "message"),
    [
        ("real_retrun", "final_replacement_rate=0.5", {}, 'Did you mean "real_return"'),
        ("level_rat", None, {}, 'Did you mean "level_rate"'),
        ("fertility", "final_replacement_rate=0.5", {}, "`sweep` tries each"),
        ("real_return", None, {}, "needs one"),
        ("real_return", "basic_slide_ends", {}, "need quotes"),
        ("real_return", "final_replacement_rate=50", {}, "write 50%"),
        ("real_return", "final_rate=50%", {}, 'Did you mean "final_replacement_rate"'),
        ("real_return", "employees.reserv.2030=1", {}, 'Did you mean "reserve"'),
        ("real_return", "employees.reserve.2300=1", {}, "its years are 2024 to 2040"),
        ("real_return", "basic_slide_ends=2030", {"between": [0, 2]}, "outside the range"),
        ("level_rate", "basic_slide_ends=2030", {}, "level_rate is a measure"),
        ("level_rate", None, {"step": "1%"}, "only stepped_rate"),
        ("stepped_rate", None, {}, "needs the rise"),
        ("level_rate", None, {"overrides": {"contribution_rate": 0.2}}, "without effect"),
    ],
)
def test_a_question_that_makes_no_sense_is_refused(db, unknown, target, options, message):
    with pytest.raises(PensionDBError, match=message):
        db.solve("past30", unknown, target, **options)
    assert (db.runs().height, db.analyses().height) == (1, 0)
