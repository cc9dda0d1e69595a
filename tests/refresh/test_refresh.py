"""Whole refreshes, against a real server on the loopback interface."""

import polars as pl
import pytest

from pensiondb.errors import InputError
from tests.inputs.server import answer, cut_off, serving

SLUMP = 0.3
"""Over the small dataset's few years, it takes such a fall in returns to move the rate."""

JOB = """\
[[sources]]
name = "outlook"
location = "{location}"
base = "small"

[[runs]]
scenario = "past30"

[threshold]
final_replacement_rate = {threshold}
"""
OUTPUTS = """
[[outputs]]
path = "out/a.csv"

[[outputs]]
path = "out/b.csv"
"""


@pytest.fixture
def site(monkeypatch):
    with serving(monkeypatch) as site:
        yield site


@pytest.fixture
def outlook(small_dataset):
    """The economy as a file, with its returns from FY2025 lowered by `cut`."""

    def outlook(cut=0.0):
        lowered = pl.col("real_return") - cut * (pl.col("fiscal_year") >= 2025)
        economy = small_dataset.tables["economy"].filter(economy="past30")
        return economy.with_columns(lowered).write_csv().encode()

    return outlook


@pytest.fixture
def job(tmp_path, site, outlook):
    path = tmp_path / "job.toml"
    path.write_text(JOB.format(location=site.publish("/e.csv", outlook()), threshold='"50%"'))
    return path


def stored(db):
    return db.datasets()["content_hash"].to_list(), db.runs().select("run", "version").rows()


def statuses(db):
    return db.sql("select status from refreshes order by refresh")["status"].to_list()


def test_a_refresh_stores_what_changed_and_nothing_else(db, job, site, outlook, tmp_path):
    db.refresh(job)
    before = stored(db)
    db.refresh(job)
    assert (stored(db), site.statuses) == (before, [200, 304])

    site.publish("/e.csv", outlook().replace(b"\n", b"\r\n"))
    db.refresh(job)
    assert stored(db) == before

    site.publish("/e.csv", outlook(cut=SLUMP))
    outcome = db.refresh(job)
    assert statuses(db) == ["updated", "unchanged", "unchanged", "updated"]
    first, second = db.get_run("past30@1"), db.get_run("past30@2")
    assert str(second.dataset) == "outlook@2"
    move = outcome.tables["rates"].row(0, named=True)
    assert move["previous"] == first.headline.final_replacement_rate
    assert move["latest"] == second.headline.final_replacement_rate
    assert move["change"] < 0

    [original] = db.export_dataset("outlook@2", tmp_path / "raw", files="original")
    assert (original.name, original.read_bytes()) == ("e.csv", outlook(cut=SLUMP))


def test_a_failure_is_logged_and_leaves_the_last_good_state(db, job, site, outlook):
    db.refresh(job)
    before, changed = stored(db), outlook(cut=SLUMP)
    failures = {
        "web page": [answer(200, b"<html>Under maintenance</html>")],
        "cut off": [cut_off(changed)] * 3,
        "duplicate key": [answer(200, changed + changed.splitlines()[-1], ETag='"bad"')],
    }
    for message, site.mishaps in failures.items():
        with pytest.raises(InputError, match=message):
            db.refresh(job)
        assert message in db.sql("select arg_max(error, refresh) from refreshes").item()
    db.refresh(job)
    assert statuses(db) == ["updated", "failed", "failed", "failed", "unchanged"]
    assert stored(db) == before


def test_a_good_source_is_not_stored_if_a_run_on_it_fails(db, job):
    before = stored(db)
    job.write_text(job.read_text() + '[[runs]]\nscenario = "past30"\nset.balance_year = 2200')
    with pytest.raises(InputError, match="balance_year"):
        db.refresh(job)
    assert stored(db) == before


def test_a_source_is_laid_over_the_one_before_and_a_scenario_file_is_watched(db, job, tmp_path):
    (tmp_path / "about.csv").write_text("title,illustrative\nOur view,true\n")
    (tmp_path / "mine.toml").write_text('extends = "past30"')
    more = '[[sources]]\nname = "ours"\nlocation = "about.csv"\n[[runs]]\nscenario = "mine.toml"\n'
    job.write_text(job.read_text() + more)
    db.refresh(job)
    assert db.get_run("mine").dataset.title == "Our view"

    (tmp_path / "mine.toml").write_text('extends = "past30"\ncarry_over = false')
    steps = db.refresh(job).tables["steps"]
    assert steps.filter("changed")["result"].to_list() == ["mine@2"]


def test_outputs_are_replaced_together_and_only_when_stale(db, job, site, outlook, monkeypatch):
    job.write_text(job.read_text().replace("50%", "0.1%") + OUTPUTS)
    folder, full = job.parent / "out", set()

    def export(runs, path, lang):
        path.write_text(str(runs[0]))
        if path.name in full:
            raise OSError("No space left on device")

    def rewritten():
        steps = db.refresh(job).tables["steps"]
        return steps.filter("changed", kind="output").height

    monkeypatch.setattr(db, "export", export)
    assert rewritten() == 2
    (folder / "a.csv").unlink()
    assert rewritten() == 1

    site.publish("/e.csv", outlook(cut=SLUMP))
    full.add("b.csv")
    with pytest.raises(OSError, match="No space"):
        db.refresh(job)
    assert [path.read_text() for path in folder.iterdir()] == ["past30@1"] * 2

    full.clear()
    assert rewritten() == 2
    assert [path.read_text() for path in folder.iterdir()] == ["past30@2"] * 2
    assert statuses(db)[-2:] == ["failed", "past_threshold"]


def test_every_kind_of_output_is_written(db, tmp_path):
    starts = {"xlsx": b"PK", "csv": b"run", "parquet": b"PAR1", "duckdb": b"DUCK", "html": b"html"}
    outputs = "".join(f'[[outputs]]\npath = "out/a.{suffix}"\n' for suffix in starts)
    (tmp_path / "job.toml").write_text(f'[[runs]]\nscenario = "past30"\n{outputs}')
    db.refresh(tmp_path / "job.toml")
    written = {path.suffix[1:]: path.read_bytes()[:20] for path in (tmp_path / "out").iterdir()}
    assert written.keys() == starts.keys()
    assert all(start in written[suffix] for suffix, start in starts.items())


def test_an_output_never_replaces_the_database(db, job):
    job.write_text(job.read_text() + f'[[outputs]]\npath = "{db.path.name}"')
    with pytest.raises(InputError, match="would replace a database"):
        db.refresh(job)


def test_exit_codes_tell_a_failure_from_a_move(db, cli, job, site, outlook):
    job.write_text(job.read_text().replace("50%", "0.1%"))
    site.publish("/e.csv", outlook(cut=SLUMP))
    moved = cli("refresh", job)
    assert (moved.status, "moved past the threshold" in moved.out) == (3, True)
    assert cli("refresh", job).status == 0

    site.files.clear()
    failed = cli("refresh", job)
    assert (failed.status, failed.out) == (1, "")
    assert failed.err == f"Error: {site.url('/e.csv')}: the server answered 404 Not Found.\n"


def test_a_download_is_kept_until_its_dataset_is_deleted(db, site, outlook):
    version = db.load(site.publish("/e.csv", outlook()), base="small")
    assert db.sql("select dataset, size from downloads").rows() == [("e", len(outlook()))]
    db.delete_datasets(version)
    assert db.sql("select count(*) from stored_download_content").item() == 0
