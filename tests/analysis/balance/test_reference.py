import polars as pl
import pytest

import pensiondb

PARTS = {
    "all": "pv_benefits",
    "past_service": "pv_past_service",
    "current_pensioners": "pv_current_pensioners",
}


def test_past30s_present_values_are_those_of_the_ministrys_past_service_modes(
    shared, ministry_folder, tmp_path
):
    db = pensiondb.open(tmp_path / "pension.duckdb")
    db.load(ministry_folder)
    analysis = db.analyse.balance_sheet(db.run("past30"), step=100)

    trillions = [analysis.summary[name] / 1e12 for name in PARTS.values()]
    assert trillions == pytest.approx([2292, 1266, 587], rel=0.001)
    assert analysis.summary["thiele_gap"] < 1e-9

    reference = pl.read_csv(shared / "reference" / "past30-accrued.csv")
    reference = reference.with_columns(total=pl.sum_horizontal(pl.selectors.float()))
    run_off = analysis.tables["run_off"].drop("fiscal_year")
    for columns, part in enumerate(reversed(PARTS), start=1):
        expected = reference.filter(part=part)["total"].to_list()
        found = run_off[:, :columns].sum_horizontal().to_list()
        assert found == pytest.approx(expected, rel=0.002, abs=1e9)
