import json
import math
from dataclasses import asdict

import polars as pl
import pytest

from pensiondb import PensionDBError
from pensiondb.analysis.exploring.draws import COLUMNS, Process

STRETCHED = {"target_funding_ratio": 3.1}


def assert_is_the_run(db, simulation, run):
    for path in simulation.tables["paths"].select(list(asdict(run.headline))).to_dicts():
        assert path == pytest.approx(asdict(run.headline), abs=1e-9)
    compared = db.sql(
        """
        SELECT p.value AS drawn, s.value
        FROM simulation_percentiles p
        LEFT JOIN run_series($run) s USING (scheme, measure, fiscal_year)
        """,
        {"run": str(run)},
    )
    assert compared.height == 7 * 17 * 7
    assert compared["drawn"].to_list() == pytest.approx(compared["value"].to_list(), rel=1e-6)


def test_zero_volatility_gives_the_plain_run(db):
    simulation = db.simulate("past30", overrides=STRETCHED, paths=3, volatility=0)
    assert_is_the_run(db, simulation, db.get_run(simulation.summary["run"]))


def test_a_path_is_the_run_that_has_its_prices_wages_and_returns(db, small_dataset):
    simulation = db.simulate(
        "past30", overrides=STRETCHED, paths=1, seed=4, prices=True, wages=True
    )
    parameters = (simulation.inputs[name] for name in ("volatility", "persistence", "correlation"))
    drawn = Process(*parameters).deviations(4, range(1, 2), range(2025, 2041))
    years = drawn.join(small_dataset.tables["economy"].filter(economy="past30"), on="fiscal_year")
    path = {
        f"{key}.path.{year['fiscal_year']}": (1 + year[key]) * math.exp(year[series]) - 1
        for series, key in COLUMNS.items()
        for year in years.to_dicts()
    }
    assert_is_the_run(db, simulation, db.run("past30", STRETCHED | path))


def test_a_seed_gives_the_same_result_for_any_number_of_workers(db):
    def simulated(**options):
        found = db.simulate("past30", overrides=STRETCHED, paths=101, **options)
        db.delete_analyses(found.name)
        return found.summary, {name: table.rows() for name, table in found.tables.items()}

    alone = simulated(seed=7, workers=1)
    assert simulated(seed=7, workers=2) == alone
    assert simulated(seed=8, workers=1)[1]["paths"] != alone[1]["paths"]


def test_the_chances_are_shares_of_the_stored_paths(db, cli):
    poor = ["--set", "subsidy_share=0.4", "--volatility", "returns=25%"]
    arguments = ["simulate", "past30", *poor, "--paths", 50, "--format", "json"]
    done = cli(*arguments)
    summary, paths = json.loads(done.out)["summary"], db.sql("FROM simulation_paths")
    below = (paths["final_replacement_rate"] < 0.5).mean()
    runs_out = paths["national_reserve_runs_out"].is_not_null().mean()
    assert 0 < below == summary["chance_below_floor"] < 1
    assert 0 < runs_out == summary["chance_national_reserve_runs_out"] < 1
    assert db.get_analysis("past30+subsidy_share=0.4-simulation").tables["chances"][
        "national_has_run_out"
    ][-1] == pytest.approx(runs_out)
    assert paths.select(pl.corr("returns_deviation", "final_replacement_rate")).item() > 0.5
    assert "foresight" in done.out

    repeated = cli(*arguments)
    assert (repeated.out, "Reused" in repeated.err) == (done.out, True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"paths": 0}, "--paths"),
        ({"seed": -1}, "--seed"),
        ({"volatility": {"prices": 0.01}}, "Draw them with --prices"),
        ({"correlation": 0.5}, "only returns are drawn"),
        ({"workers": 0}, "--workers"),
    ],
)
def test_an_option_that_could_have_no_effect_is_refused(db, options, message):
    with pytest.raises(PensionDBError, match=message):
        db.simulate("past30", **options)
