from dataclasses import replace

import altair as alt
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.report.charts import draw
from pensiondb.report.charts.canvas import Trace, stacked
from tests.report.every_mark import every_mark

ANALYSIS = every_mark('it\'s "quoted"')
SHEETS = {sheet.name: sheet for sheet in ANALYSIS.sheets}
CHARTS = {chart.title.en: chart for chart in ANALYSIS.charts}


def drawing(title, frame=None):
    sheet = SHEETS[CHARTS[title].sheet]
    (one,) = draw(CHARTS[title], sheet if frame is None else replace(sheet, frame=frame), "en")
    return one


def rows(drawing, layer=0):
    data = drawing.spec["layer"][layer].get("data") or drawing.spec["data"]
    return drawing.spec["datasets"][data["name"]]


@pytest.mark.parametrize("title", CHARTS)
def test_every_mark_is_valid_vega_lite_with_users_text_in_its_data_alone(title):
    spec = drawing(title).spec
    alt.LayerChart.validate(spec)
    assert "quoted" not in str(spec["layer"])


def test_each_step_of_a_waterfall_starts_where_the_last_one_ended():
    waterfall = drawing("waterfall")
    assert [(bar["left"], bar["right"], bar["text"]) for bar in rows(waterfall)] == [
        (50, 56, "+6.00"),
        (56, 54, "−2.00"),
    ]
    assert [tip["rows"][0][2] for tip in waterfall.tips[:2]] == ["50.00%", "+6.00 points"]


def test_a_waterfall_of_changes_alone_starts_at_zero_and_gets_a_total():
    waterfall = drawing("waterfall", pl.DataFrame({"cause": ["a", "b"], "rate": [0.03, -0.01]}))
    assert [(bar["left"], bar["right"]) for bar in rows(waterfall)] == [(0, 3), (3, 2)]
    assert (waterfall.tips[-1]["title"], waterfall.tips[-1]["rows"][0][2]) == ("Total", "2.00%")


def test_a_tornado_has_the_widest_swing_on_top_and_bars_from_the_baseline():
    bars = rows(drawing("tornado"))
    assert {bar["right"] for bar in bars if bar["row"] == 0} == {45, 56}
    assert {bar["right"] for bar in bars if bar["row"] == 2} == {49, 51}
    assert {bar["left"] for bar in bars} == {50}


def test_a_fan_pairs_its_percentiles_from_the_outside_in():
    assert [key.label for key in drawing("fan").legend] == ["p5 – p95", "p25 – p75", "p50"]


def test_an_area_keeps_its_gains_above_zero_and_its_losses_below():
    frame = pl.DataFrame({"fiscal_year": [2024, 2025], "p5": [0.5, 0.5], "p95": [0.1, -0.2]})
    bands = [(row["foot"], row["head"]) for row in rows(drawing("area", frame))]
    assert bands == [(0, 50), (0, 50), (50, 60), (50, 50), (0, 0), (0, 0), (0, 0), (0, -20)]


def test_a_line_that_would_hide_another_is_dashed():
    same = pl.DataFrame({"key": ["a", "b"], "low": [0.1, 0.2], "high": [0.1, 0.2]})
    assert len({key.dash for key in drawing("line of labels", same).legend}) == 2
    assert len({key.dash for key in drawing("line of labels").legend}) == 1


@pytest.mark.parametrize("title", CHARTS)
def test_a_chart_with_no_values_is_left_out(title):
    sheet = SHEETS[CHARTS[title].sheet]
    unknown = sheet.frame.with_columns(pl.col(CHARTS[title].y) * float("nan"))
    for frame in (unknown, sheet.frame.clear()):
        assert draw(CHARTS[title], replace(sheet, frame=frame), "en") == []


@given(st.lists(st.integers(-9, 9), min_size=1))
def test_a_stack_spans_from_the_sum_of_its_losses_to_the_sum_of_its_gains(amounts):
    spans = [span for (span,) in stacked([Trace("", [amount], 0) for amount in amounts])]
    assert [head - foot for foot, head in spans] == amounts
    assert max(map(max, spans)) == sum(amount for amount in amounts if amount > 0)
    assert min(map(min, spans)) == sum(amount for amount in amounts if amount < 0)
