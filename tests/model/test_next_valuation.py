"""Another valuation's years and schemes are data: the engine takes them as they come."""

import polars as pl
import pytest

from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.tables import TABLES
from pensiondb.inputs.validation import validate
from pensiondb.model import engine
from pensiondb.scenario import prepare, resolve
from pensiondb.units import Unit


def five_years_on(name, frame):
    """A table with later years and other names of schemes. The economy keeps its history."""
    years = [column.name for column in TABLES[name].columns if column.unit is Unit.FISCAL_YEAR]
    later = frame.with_columns(pl.col(years) + 5, pl.col("^scheme$").str.reverse())
    if name == "economy":
        return pl.concat([frame.filter(pl.col("fiscal_year") <= 2005), later])
    return later


def test_a_dataset_five_years_on_with_other_schemes_is_valued_from_its_own_years(small_dataset):
    tables = {name: five_years_on(name, frame) for name, frame in small_dataset.tables.items()}
    validate(tables, "2029")
    setup = prepare(Dataset.of(tables), resolve("past30", {"coverage": "8600k"}))
    projection, _ = engine.project(setup.projection_basis)
    valuation = engine.finance(projection, setup.basis, setup.rules)

    assert [check for check in projection.checks + valuation.checks if not check.passed] == []
    insured = valuation.series.filter(scheme="etavirp", measure="insured")
    assert insured["fiscal_year"].to_list() == list(range(2029, 2046))
    counted = tables["employee_counts"].filter(
        pl.col("age") < 70, scheme="etavirp", fiscal_year=2028
    )
    heads = counted.select(pl.sum_horizontal("full_time", "miners_seamen", "part_time").sum())
    assert insured["value"][0] == pytest.approx(heads.item(), rel=0.02)
    assert setup.basis.reform_years.coverage_starts == 2032
    assert insured["fiscal_year"][insured["value"].diff().arg_max()] == 2032
