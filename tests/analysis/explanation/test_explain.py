import io
import json
import shutil
from dataclasses import replace

import polars as pl
import pytest
from rich.cells import cell_len

import pensiondb
from pensiondb import PensionDBError
from pensiondb.analysis.explanation.causes import Bridge, End
from pensiondb.model import engine
from tests.analysis.editing import backdate, run_under_older_law, store_edited

RATE = "final_replacement_rate"
RESERVE = "national.reserve.2040"
IN_2040 = {"measures": "reserve", "schemes": "national", "years": 2040}
RETURN, PREMIUM = {"real_return": 0.04}, {"national_premium": 4_000}

pytestmark = pytest.mark.xdist_group("explain")


@pytest.fixture(scope="module")
def corners(small_file, tmp_path_factory):
    """past30 with a higher return, with a lower premium, and with both."""
    db = pensiondb.open(shutil.copy(small_file, tmp_path_factory.mktemp("explain") / "corners"))
    for name, overrides in (("return", RETURN), ("premium", PREMIUM), ("both", RETURN | PREMIUM)):
        db.run("past30", overrides, name=name)
    return db.path


@pytest.fixture
def db(corners, tmp_path):
    return pensiondb.open(shutil.copy(corners, tmp_path / "pension.duckdb"))


@pytest.fixture
def work(monkeypatch):
    """The halves of the engine that are run from now on, in order."""
    calls = []

    def counted(half):
        return lambda *arguments: calls.append(half.__name__) or half(*arguments)

    for half in (engine.project, engine.finance):
        monkeypatch.setattr(engine, half.__name__, counted(half))
    return calls


def parts(explanation, figure):
    return dict(explanation.tables["parts"].filter(figure=figure)["cause", "change"].rows())


def reserve(db, run):
    rows = db.series(run).filter(scheme="national", measure="reserve", fiscal_year=2040)
    return rows["value"].item()


def notes(explanation):
    return " ".join(note.en for note in explanation.notes)


def test_each_part_is_the_difference_between_two_real_runs(db, work):
    none, return_, premium, both = (reserve(db, r) for r in ("past30", "return", "premium", "both"))
    usual = parts(db.explain("past30", "both", **IN_2040), RESERVE)
    assert list(usual.items()) == [
        ("economy", return_ - none),
        ("national_premium", both - return_),
    ]
    other = parts(db.explain("past30", "both", order="national_premium", **IN_2040), RESERVE)
    assert list(other.items()) == [
        ("national_premium", premium - none),
        ("economy", both - premium),
    ]
    means = {cause: (usual[cause] + other[cause]) / 2 for cause in usual}
    order_free = db.explain("past30", "both", shapley=True, **IN_2040)
    assert parts(order_free, RESERVE) == pytest.approx(means)
    assert usual["economy"] != pytest.approx(other["economy"])
    assert work == []


def test_by_default_the_final_rates_and_end_years_are_reconciled(db):
    explanation = db.explain("past30", "both")
    table = explanation.tables["reconciliation"]
    a, b = (vars(db.get_run(run).headline) for run in ("past30", "both"))
    assert table.width == 6
    assert b[RATE] < a[RATE]
    for name in table.columns[1:]:
        first, *steps, last = table[name]
        assert (first, last) == (a[name], b[name] or b["balance_year"])
        assert sum(steps) == pytest.approx(last - first)
        assert explanation.summary[f"change_in_{name}"] == last - first
    (chart,) = explanation.charts
    assert (chart.mark, chart.sheet, list(chart.y)) == ("waterfall", "reconciliation", [RATE])


def test_steps_are_kept_for_later_explanations_but_are_no_runs(db, work):
    db.delete_runs("return", "premium")
    first = db.explain("past30", "both")
    assert work == ["finance"]
    again = db.explain("past30@1", "both@1")
    assert again.name == first.name == "past30..both@1"
    assert again.tables["parts"].equals(first.tables["parts"])
    db.explain("past30", "both", name="mine", **IN_2040)
    assert work == ["finance"]
    assert db.runs()["run"].to_list() == ["past30", "both"]
    db.delete_analyses("past30..both", "mine")
    assert db.sql("FROM stored_step").is_empty()


def test_states_that_share_a_projection_project_once(db, work):
    db.run("past30", {"earnings_test_over_65": False}, name="untested")
    db.run("past30", RETURN | PREMIUM | {"pay_cap": 980_000}, name="capped")
    work.clear()
    explanation = db.explain("untested", "capped", order=["pay_cap"])
    assert list(parts(explanation, RATE)) == [
        *("pay_cap", "economy", "earnings_test_over_65", "national_premium")
    ]
    assert work == ["project", "finance", "finance", "finance"]


def test_a_changed_table_stands_under_its_own_cause(db, small_dataset):
    tables = small_dataset.tables
    richer = {"opening_position": tables["opening_position"].with_columns(national_reserve=2e13)}
    returns = {"economy": tables["economy"].with_columns(national_real_return=0.04)}
    db.run(
        "past30", name="new", dataset=store_edited(db, "new", small_dataset, **richer, **returns)
    )
    explanation = db.explain("past30", "new", **IN_2040)
    db.run("past30", name="richer", dataset=store_edited(db, "richer", small_dataset, **richer))
    old, between, new = (reserve(db, run) for run in ("past30", "richer", "new"))
    expected = {"base_data": between - old, "economy": new - between}
    assert parts(explanation, RESERVE) == pytest.approx(expected)
    assert explanation.tables["changes"].rows() == [
        ("base_data", "opening_position", "small@1", "new@1"),
        ("economy", "economy", "small@1", "new@1"),
    ]


def test_a_change_of_engine_is_its_own_line(db):
    expected = parts(db.explain("past30", "both", name="today"), RATE)
    db.delete_analyses("today")
    backdate(db, db.get_run("past30"), rate_higher_by=0.01)
    found = parts(db.explain("past30", "both"), RATE)
    assert list(found) == ["engine", *expected]
    assert found == pytest.approx({"engine": -0.01, **expected})


def test_a_change_in_the_shipped_law_is_its_own_line(db):
    run_under_older_law(db, "older")
    older, today, later = (reserve(db, run) for run in ("older", "past30", "return"))
    explanation = db.explain("older", "return", **IN_2040)
    assert parts(explanation, RESERVE) == {"law": today - older, "economy": later - today}
    assert today != older
    assert explanation.tables["changes"].row(0) == ("law", "national.premium_lag", "6", "1")


@pytest.mark.parametrize("shapley", [False, True])
def test_a_step_that_contradicts_itself_is_gone_round(db, shapley):
    db.run("past30", {"basic_slide_ends": 2036, "earnings_slide_ends": 2030}, name="fixed")
    db.run("past30", {"aligned_slide": True}, name="aligned")
    explanation = db.explain("fixed", "aligned", shapley=shapley, **IN_2040)
    fixed, solved, aligned = (reserve(db, run) for run in ("fixed", "past30", "aligned"))
    expected = {"balance_rule": solved - fixed, "aligned_slide": aligned - solved}
    assert parts(explanation, RESERVE) == pytest.approx(expected)
    assert "both slides end together" in notes(explanation)


def test_a_step_without_the_year_asked_for_is_gone_round(db, small_dataset):
    timeline = small_dataset.tables["timeline"].with_columns(balance_year=2036)
    shorter = store_edited(db, "shorter", small_dataset, timeline=timeline)
    db.run("past30", {"balance_year": 2040}, name="longer", dataset=shorter)
    explanation = db.explain("past30", "longer", **IN_2040)
    assert list(parts(explanation, RESERVE)) == ["balance_rule", "base_data"]
    assert "no result for national.reserve.2040" in notes(explanation)


def test_tables_that_do_not_cover_the_other_runs_years_cannot_be_valued(db, small_dataset):
    population = small_dataset.tables["population"].filter(pl.col("fiscal_year") <= 2042)
    timeline = small_dataset.tables["timeline"].with_columns(last_year=2050)
    short = store_edited(db, "short", small_dataset, population=population)
    long = store_edited(db, "long", small_dataset, timeline=timeline)
    run = db.get_run("past30")
    bridge = Bridge(*(End.read(db._store, replace(run, dataset=d)) for d in (short, long)))
    assert bridge.causes() == ["base_data", "population"]
    with pytest.raises(PensionDBError, match='table "population"'):
        bridge.setup(frozenset({"base_data"}))


def test_runs_with_the_same_inputs_have_nothing_to_explain(db):
    explanation = db.get_analysis(db.explain("past30", "past30").name)
    assert explanation.tables["parts"].is_empty()
    assert explanation.summary[f"change_in_{RATE}"] == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"measures": "basic_slide_end"}, 'Did you mean "basic_slide_ends"'),
        ({"measures": "reserve", "years": 2041}, "2024 to 2040"),
        ({"deflate": "wages"}, "applies to a yearly measure"),
        ({"order": "labour"}, "Available: economy, national_premium"),
        ({"order": "economy", "shapley": True}, "free of order"),
    ],
)
def test_a_question_that_cannot_be_answered_is_refused(db, options, message):
    with pytest.raises(PensionDBError, match=message):
        db.explain("past30", "both", **options)
    assert db.analyses().is_empty()


def test_shapley_refuses_more_causes_than_it_allows(db, monkeypatch):
    monkeypatch.setattr("pensiondb.analysis.explanation.explain.MOST_SHAPLEY_CAUSES", 1)
    with pytest.raises(PensionDBError, match="differ in 2 causes"):
        db.explain("past30", "both", shapley=True)


def test_the_command_prints_the_split_in_every_format(db, cli):
    for language, label in (("en", "Economy"), ("ja", "経済前提")):
        shown = cli("explain", "past30", "both", "--lang", language).out
        assert label in shown
        assert max(map(cell_len, shown.splitlines())) <= 80
    whole = json.loads(cli("explain", "past30", "both", "--format", "json").out)["summary"]
    table = pl.read_csv(io.StringIO(cli("explain", "past30", "both", "--format", "csv").out))
    assert table.filter(figure=RATE)["change"].sum() == pytest.approx(whole[f"change_in_{RATE}"])
