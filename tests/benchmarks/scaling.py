"""Larger databases for the benchmark: more schemes, and more stored runs."""

import polars as pl

import pensiondb
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.tables import TABLES
from pensiondb.scenario import prepare, resolve
from pensiondb.store.save_datasets import save_dataset
from pensiondb.store.save_runs import save_run
from pensiondb.units import Unit
from pensiondb.valuation import evaluate

PER_HEAD = {"employee_pay"}


def split_schemes(dataset, parts):
    """Each scheme as `parts` equal ones, which leaves the system as a whole what it was."""
    suffixes = pl.DataFrame({"suffix": ["", *(f"_{part}" for part in range(2, parts + 1))]})
    tables = {}
    for name, frame in dataset.tables.items():
        if "scheme" in frame.columns:
            totals = [] if name in PER_HEAD else _totals(TABLES[name])
            tables[name] = frame.join(suffixes, how="cross").with_columns(
                pl.col("scheme") + pl.col("suffix"), pl.col(totals) / parts
            )
    return dataset.replacing(Dataset.of(tables))


def _totals(table):
    counted = any(column.name == "heads" for column in table.values)
    units = (Unit.PERSONS, Unit.YEN, Unit.YEARS) if counted else (Unit.PERSONS, Unit.YEN)
    return [column.name for column in table.values if column.unit in units]


def store_split_schemes(path, name, parts):
    db = pensiondb.open(path)
    _, dataset = db._dataset(None)
    with db._store.writing() as writer:
        save_dataset(writer, name, split_schemes(dataset, parts), "benchmark")


def fill_with_runs(path, count):
    """Brings the file up to `count` runs, each stored whole, with a projection of its own."""
    db = pensiondb.open(path)
    version, dataset = db._dataset(None)
    scenario = resolve("growth")
    setup = prepare(dataset, scenario)
    evaluation = evaluate(setup)
    for _ in range(db.runs().height, count):
        with db._store.writing() as writer:
            save_run(writer, "filler", version, scenario, setup, evaluation, force=True)
