import json
import os
import signal
import subprocess
import sys

import pytest

from pensiondb import PensionDBError
from pensiondb.analysis.exploring import batches
from pensiondb.model import engine

RATIO = "national.funding_ratio.2040"

# There is no __main__ guard, as in most users' scripts.
DIES_MIDWAY = """
import os, signal, sys, psutil, pensiondb

def progress(step, done, total):
    if step == "sweeping" and done:
        print(*(child.pid for child in psutil.Process().children()), flush=True)
        os.kill(os.getpid(), signal.SIGKILL)

db = pensiondb.open(sys.argv[1], progress=progress)
db.sweep("past30", {"subsidy_share": "51%:56%:1%"}, name="shares", workers=2)
"""


def counted(monkeypatch, module, name):
    calls, function = [], getattr(module, name)
    monkeypatch.setattr(module, name, lambda *given: calls.append(given) or function(*given))
    return calls


def test_a_grid_is_a_group_of_ordinary_runs_that_share_their_projections(db, monkeypatch):
    projections = counted(monkeypatch, engine, "project")
    vary = {"subsidy_share": "40%:60%:5%", "fertility": ["low"]}
    swept = db.sweep("past30", vary, figures=[RATIO], name="grid", workers=1)
    assert len(projections) == 1
    table = swept.tables["runs"]
    assert table["subsidy_share"].to_list() == [0.4, 0.45, 0.5, 0.55, 0.6]
    assert table[RATIO].is_sorted()
    last = db.run("past30", {"fertility": "low", "subsidy_share": 0.6})
    assert (str(last), last.reused, last.tags) == (table["run"][-1], "run", ("grid",))
    in_sql = db.sql("""
        SELECT s.value FROM sweep_runs w
        JOIN series s ON (s.run, s.version) = (w.run, w.run_version)
        WHERE analysis = 'grid'
            AND (scheme, measure, fiscal_year) = ('national', 'funding_ratio', 2040)
        ORDER BY scenario_number
    """)
    assert in_sql["value"].to_list() == table[RATIO].to_list()
    (chart,) = db.get_analysis("grid").charts
    assert (chart.mark, chart.x, chart.series) == ("heatmap", "subsidy_share", "fertility")
    assert db.check() == []


def test_one_at_a_time_ranks_the_keys_by_their_swing_around_the_base(db):
    vary = {"real_return": "2%,2.5%", "subsidy_share": [0.8]}
    swept = db.sweep("past30", vary, one_at_a_time=True, figures=[RATIO], workers=1)
    base, (low, high, subsidised) = swept.summary["base"], swept.tables["runs"][RATIO]
    assert swept.tables["swings"].drop("swing").rows() == [
        ("subsidy_share", None, base, "0.8", subsidised),
        ("real_return", "0.02", low, "0.025", high),
    ]
    assert [(chart.mark, chart.rule) for chart in swept.charts] == [("tornado", base)]


def test_scenarios_that_fail_are_listed_and_the_rest_are_kept(db, cli, monkeypatch):
    def evaluate(setup, projection, usual=batches.evaluate):
        return 1 / 0 if setup.rules.balance_year == 2036 else usual(setup, projection)

    monkeypatch.setattr(batches, "evaluate", evaluate)
    vary = ["--vary", "balance_year=2030,2036,2038"]
    done = cli("sweep", "past30", *vary, "--workers", 1, "--format", "json")
    assert (done.status, json.loads(done.out)["summary"]["failed"]) == (3, 2)
    refused, crashed, stored = db.sql(
        "SELECT run, error FROM sweep_runs ORDER BY scenario_number"
    ).rows()
    assert "outside the range" in refused[1]
    assert "ZeroDivisionError" in crashed[1]
    assert stored == ("past30+balance_year=2038", None)

    monkeypatch.undo()
    repeated = db.sweep("past30", {"balance_year": "2030,2036,2038"})
    assert (repeated.name, repeated.summary["failed"]) == ("past30-sweep-balance_year@2", 1)


def test_a_sweep_of_nothing_but_failures_is_an_error(db):
    with pytest.raises(PensionDBError, match='Did you mean "low"'):
        db.sweep("past30", {"fertility": "lwo"})
    assert db.analyses().is_empty()


@pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals")
def test_a_killed_sweep_leaves_no_workers_and_resumes_where_it_stopped(db, tmp_path, monkeypatch):
    (tmp_path / "script.py").write_text(DIES_MIDWAY, encoding="utf-8")
    # The pipes close only when every process that the script started has ended.
    killed = subprocess.run(
        [sys.executable, tmp_path / "script.py", db.path], capture_output=True, timeout=240
    )
    assert killed.returncode == -signal.SIGKILL
    assert len(killed.stdout.split()) >= 2
    kept = db.runs("shares").height
    assert 0 < kept < 6

    valuations = counted(monkeypatch, batches, "evaluate")
    resumed = db.sweep("past30", {"subsidy_share": "51%:56%:1%"}, name="shares", workers=1)
    assert len(valuations) == 6 - kept
    assert sorted(resumed.tables["runs"]["run"]) == [
        f"past30+subsidy_share=0.5{share}@1" for share in range(1, 7)
    ]
    assert db.check() == []
