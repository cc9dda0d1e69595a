"""Datasets and runs that differ from the usual ones in a known way."""

import pytest

from pensiondb.inputs.dataset import Dataset
from pensiondb.law import Law, current_law
from pensiondb.store.save_datasets import save_dataset


def store_edited(db, name, dataset, **tables):
    """Stores `dataset` under `name`, with these tables in place of its own."""
    with db._store.writing() as writer:
        return save_dataset(writer, name, dataset.replacing(Dataset.of(tables)), "test")


def run_under_older_law(db, name):
    """Runs past30 as a release would have in whose law premiums fell due six months late."""
    today = current_law().parameters
    older = {**today, "national.premium_lag": {**today["national.premium_lag"], "value": 6}}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("pensiondb.scenario.setup.current_law", lambda: Law(older))
        return db.run("past30", name=name)


def backdate(db, run, rate_higher_by):
    """Makes `run` the work of an older engine, whose final rate came out higher."""
    with db._store.writing() as writer:
        writer.rows(
            """
            UPDATE stored_result
            SET engine_version = '0.9', run_key = 'old' || run_key,
                final_replacement_rate = final_replacement_rate + ?
            WHERE run_key = ?
            """,
            rate_higher_by,
            run.key,
        )
