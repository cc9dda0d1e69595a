"""A made-up analysis with a chart of every mark."""

import polars as pl

from pensiondb.analysis.outlook import FISCAL_YEAR
from pensiondb.analysis.result import Analysis, Chart, Field, Figure, Sheet
from pensiondb.units import Text, Unit

PERCENTILES = {"p5": -2, "p25": -1, "p50": 0, "p75": 1, "p95": 2}


def _text(text):
    return Text(text, text)


def _sheet(name, keys, columns):
    """Floats are fractions, and whole numbers are years."""
    frame = pl.DataFrame(columns)
    units = {pl.Float64: Unit.FRACTION, pl.String: Unit.LABEL}
    fields = [
        Field(column, _text(column), units[type(dtype)]) if column != "fiscal_year" else FISCAL_YEAR
        for column, dtype in frame.schema.items()
    ]
    return Sheet(name, _text(name), fields, frame, keys)


def every_mark(label="A key with a name that is far too long for one line"):
    """`label` stands wherever a user's text can."""
    years = range(2024, 2044)
    paths = {p: [0.5 + side * n / 200 for n in range(20)] for p, side in PERCENTILES.items()}
    keys = ["narrow", label, "one-sided"]
    grid = {"return": [0.01, 0.02, 0.03] * 2, "case": [label] * 3 + ["high"] * 3}
    sheets = [
        _sheet("paths", 1, {"fiscal_year": years, **paths}),
        _sheet("steps", 1, {"cause": ["A", label, "fall", "B"], "rate": [0.5, 0.06, -0.02, 0.54]}),
        _sheet("swings", 1, {"key": keys, "low": [0.49, 0.45, 0.52], "high": [0.51, 0.56, 0.54]}),
        _sheet("grid", 2, {**grid, "rate": [0.42, 0.47, None, 0.49, 0.53, 0.58]}),
    ]
    charts = [
        Chart("grid", _text("line"), "line", "return", ["rate"], "case", rule=0.5),
        Chart("paths", _text("area"), "area", "fiscal_year", ["p5", "p95"]),
        Chart("paths", _text("columns"), "bar", "fiscal_year", ["p5", "p95"]),
        Chart("swings", _text("bars"), "bar", "key", ["low", "high"]),
        Chart("swings", _text("line of labels"), "line", "key", ["low", "high"]),
        Chart("paths", _text("fan"), "fan", "fiscal_year", list(PERCENTILES), rule=0.5),
        Chart("steps", _text("waterfall"), "waterfall", "cause", ["rate"]),
        Chart("swings", _text("tornado"), "tornado", "key", ["low", "high"], rule=0.5),
        Chart("grid", _text("heatmap"), "heatmap", "return", ["rate"], "case", rule=0.5),
    ]
    figures = [Figure(Field("rate", _text(label), Unit.FRACTION), 0.54)]
    return Analysis("marks", _text(label), {"key": label}, figures, sheets, charts, [_text(label)])
