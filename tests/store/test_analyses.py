from dataclasses import replace

import polars as pl
import pytest

from pensiondb.analysis.result import Analysis, Chart, Field, Figure, Sheet
from pensiondb.errors import NotFoundError
from pensiondb.units import Text, Unit

TITLE = Text("Title", "表題")
FRAME = pl.DataFrame(
    {"cause": ["a", None], "year": [2024, None], "value": [0.1, None], "flag": [True, None]}
)
FIELDS = [
    Field("cause", TITLE, Unit.LABEL, {"a": TITLE}),
    Field("year", TITLE, Unit.FISCAL_YEAR),
    Field("value", TITLE, Unit.FRACTION),
    Field("flag", TITLE, Unit.FLAG),
]
ANALYSIS = Analysis(
    kind="example",
    title=TITLE,
    inputs={"rate": 0.1},
    figures=[Figure(FIELDS[1], 2024), Figure(FIELDS[2], None)],
    sheets=[Sheet("main", TITLE, FIELDS, FRAME, keys=2)],
    charts=[Chart("main", TITLE, "line", "year", ["value"], rule=1.0)],
    notes=[TITLE],
)


def test_an_analysis_comes_back_as_it_was_stored(db):
    stored = db._keep(ANALYSIS)
    read = db.get_analysis("example")
    assert replace(read, sheets=()) == replace(stored, sheets=())
    assert read.tables["main"].equals(FRAME)
    assert read.sheets[0].fields == FIELDS


def test_only_new_inputs_make_a_new_version(db):
    names = [db._keep(a).name for a in (ANALYSIS, ANALYSIS, replace(ANALYSIS, inputs={"rate": 0}))]
    assert names == ["example@1", "example@1", "example@2"]


def test_a_deleted_analysis_leaves_no_cells(db):
    db._keep(ANALYSIS)
    assert db.delete_analyses("example") == ["example@1"]
    assert db.sql("FROM stored_analysis_cell").is_empty()
    with pytest.raises(NotFoundError):
        db.get_analysis("example")
