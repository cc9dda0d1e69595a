from dataclasses import replace

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from pensiondb.errors import NotFoundError, PensionDBError, StoreError, ValuationError
from pensiondb.inputs.dataset import Dataset
from pensiondb.model import engine
from pensiondb.model.results import Check
from pensiondb.store.connection import Store
from pensiondb.store.datasets import find_dataset, read_dataset
from pensiondb.store.save_datasets import save_dataset

KEYS = ["scheme", "measure", "fiscal_year"]


def count(db, table):
    return db.sql(f"SELECT count(*) FROM stored_{table}").item()


def store(db, name, dataset):
    with Store(db.path).writing() as writer:
        return save_dataset(writer, name, dataset, "test")


def retitled(dataset, **about):
    return dataset.replacing(Dataset.of({"about": dataset.tables["about"].with_columns(**about)}))


def test_the_same_name_and_inputs_store_nothing(db):
    before = db.path.read_bytes()
    run = db.run("past30")
    assert (str(run), run.reused) == ("past30@1", "run")
    assert db.path.read_bytes() == before


def test_a_new_name_appears_in_the_views_though_its_results_are_reused(db):
    assert db.run("past30", name="again").reused == "results"
    assert count(db, "result") == 1
    assert db.sql("SELECT DISTINCT run FROM series ORDER BY 1")["run"].to_list() == [
        "again",
        "past30",
    ]


def test_an_override_never_makes_a_version_of_the_plain_scenario(db):
    run = db.run("past30", {"carry_over": False})
    assert run.name != "past30"
    assert db.get_run("past30").version == 1


def test_a_name_means_its_latest_version_even_after_a_return_to_older_inputs(db):
    db.run("past30", {"carry_over": False}, name="past30")
    back = db.run("past30")
    assert (back.version, back.reused) == (3, "results")
    assert db.get_run("past30@2").scenario["carry_over"] is False


def test_a_reused_projection_gives_what_a_fresh_one_does(db):
    reused = db.run("past30", {"real_return": "1%"}, name="x")
    fresh = db.run("past30", {"real_return": "1%"}, name="x", force=True)
    assert (reused.reused, fresh.reused, fresh.version) == ("projection", "nothing", 2)
    assert_frame_equal(
        db.series(reused).sort(KEYS), db.series(fresh).sort(KEYS), rel_tol=1e-9, abs_tol=1e-6
    )


def test_a_run_that_fails_an_identity_is_not_stored(db, monkeypatch):
    finance = engine.finance
    broken = (Check("levies add up", error=0.5),)
    monkeypatch.setattr(engine, "finance", lambda *given: replace(finance(*given), checks=broken))
    with pytest.raises(ValuationError, match="levies add up"):
        db.run("past30", {"carry_over": False})
    assert db.runs().height == 1


def test_unknown_runs_and_versions_are_refused_with_what_there_is(db):
    with pytest.raises(NotFoundError, match='Did you mean "past30"'):
        db.show("past3")
    with pytest.raises(NotFoundError, match=r"no version 2\. It has: 1"):
        db.show("past30@2")


@pytest.mark.parametrize("name", ["", " ", "a@2", "two\nlines", "\x1b[31m"])
def test_a_name_that_could_not_be_addressed_or_printed_is_refused(db, name):
    with pytest.raises(PensionDBError, match="a name"):
        db.run("past30", name=name)


def test_names_tags_and_notes_stay_text_in_sql(db):
    text = "'; DROP TABLE stored_run; -- :x %s ? $1 年金"
    db.run("past30", name=text)
    db.tag(text, text, "b")
    assert db.tag(text, "b", remove=True).tags == (text,)
    assert db.annotate(text, text).note == text
    assert db.runs(tag=text)["run"].to_list() == [text]


def test_shared_results_go_with_their_last_run(db):
    db.run("past30", name="twin")
    db.run("past30", {"carry_over": False}, name="cousin")
    db.delete_runs("past30")
    assert (count(db, "result"), count(db, "projection")) == (2, 1)
    db.delete_runs("twin")
    assert (count(db, "result"), count(db, "projection")) == (1, 1)
    assert db.check() == []
    db.delete_runs("cousin")
    assert [count(db, table) for table in ("series", "benefits", "projection_frame")] == [0, 0, 0]


def test_a_deleted_version_is_never_given_out_again(db):
    db.run("past30", name="x")
    db.delete_runs("x")
    assert db.run("past30", name="x").version == 2


def test_one_unknown_run_stops_the_whole_deletion(db):
    with pytest.raises(NotFoundError):
        db.delete_runs("past30", "nothing")
    assert db.runs().height == 1


def test_a_dataset_comes_back_as_it_went_in(db, small_dataset):
    with Store(db.path).reading() as reader:
        stored = read_dataset(reader, find_dataset(reader, "small"))
    for name, frame in small_dataset.tables.items():
        assert_frame_equal(stored.tables[name], frame, check_exact=True)


def test_a_version_that_changes_one_table_stores_one_table(db, small_dataset):
    populations = count(db, "input_population")
    assert not store(db, "small", small_dataset).is_new
    assert str(store(db, "small", retitled(small_dataset, title=pl.lit("Other")))) == "small@2"
    assert (count(db, "input_about"), count(db, "input_population")) == (2, populations)
    db.delete_datasets("small@2")
    assert (count(db, "input_about"), count(db, "input_population")) == (1, populations)


def test_the_default_dataset_is_the_latest_but_never_the_sample(db, small_dataset):
    store(db, "real", retitled(small_dataset, illustrative=False))
    store(db, "sample", small_dataset)
    assert db.run("past30").dataset.name == "real"


def test_a_dataset_in_use_cannot_be_deleted(db):
    with pytest.raises(StoreError, match="used by past30@1"):
        db.delete_datasets("small")
