import polars as pl
import pytest

import pensiondb
from pensiondb.api import demo
from pensiondb.inputs.dataset import Dataset
from pensiondb.store.save_datasets import save_dataset

pytestmark = pytest.mark.xdist_group("report")


@pytest.fixture(autouse=True)
def _short_demo(small_dataset, monkeypatch):
    """On the small sample, with runs whose projection `db` holds already."""
    monkeypatch.delitem(demo._RUNS, "sample_growth")
    monkeypatch.setitem(demo._RUNS, "sample_low_fertility", ("past30", {"aligned_slide": True}))
    monkeypatch.setattr("pensiondb.report.html.runs.drawn", lambda *_: [])
    monkeypatch.setattr("pensiondb.inputs.sample.sample_dataset", lambda: small_dataset)


def test_the_demo_adds_its_own_runs_once_and_ends_with_the_ministrys_load(db, cli, tmp_path):
    first = cli("demo")
    stored = db.runs(), db.datasets(), db.analyses()
    assert first.status == 0
    assert "ILLUSTRATIVE" in first.out
    assert first.out.splitlines()[-1].split() == [
        *("pensiondb", "load", "https://www.mhlw.go.jp/content/001365945.zip"),
        *("--name", "ministry", "--sha256"),
        "5f653fad27c26f6ace87513b3775e6529e342c99ce69e9563cda7aea2dff2476",
    ]
    assert "differs from sample_past30" in (tmp_path / "demo.html").read_text(encoding="utf-8")
    assert db.get_run("past30").version == 1
    assert cli("demo").out == first.out
    assert all(map(pl.DataFrame.equals, stored, (db.runs(), db.datasets(), db.analyses())))


def test_the_demo_adds_no_version_to_a_users_own_dataset(db, cli, small_dataset):
    about = small_dataset.tables["about"].with_columns(illustrative=False)
    with db._store.writing() as writer:
        save_dataset(
            writer, "sample", small_dataset.replacing(Dataset.of({"about": about})), "mine"
        )
    result = cli("demo")
    assert result.status == 1
    assert "your own dataset sample" in result.err
    assert db.get_run("past30").dataset.name == "small"
    assert db.runs().height == 1


def test_load_sample_stores_the_sample_unless_a_path_has_that_name(db, cli, tmp_path):
    assert cli("load", "sample").out == "Stored sample@1.\n"
    assert "no base" in cli("load", "sample", "--base", "small").err
    assert pensiondb.open(db.path).datasets()["illustrative"].all()
    (tmp_path / "sample").mkdir()
    assert cli("load", "sample").status == 1
