"""Any `Chart` of any sheet, as a Vega-Lite specification.

Users' text goes into data and parameters alone, never into a field's name or an expression.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from pensiondb.analysis.result import Chart, Sheet
from pensiondb.report.charts import across, down
from pensiondb.report.charts.canvas import Canvas, Key, Picture, Tip, named
from pensiondb.report.charts.style import CONFIG
from pensiondb.units import Language, Text


@dataclass(frozen=True)
class Drawing:
    """The page sets the title, unit and legend as HTML, which wraps at any width."""

    title: str
    unit: str
    legend: list[Key]
    spec: dict[str, Any]
    tips: list[Tip]
    """What to show on hover. A mark's tooltip is its place in this list."""
    wide: bool


def _bar(canvas: Canvas) -> Picture:
    return across.columns(canvas) if canvas.is_continuous else down.bars(canvas)


_MARKS: Mapping[str, Callable[[Canvas], Picture]] = {
    "line": across.lines,
    "area": across.areas,
    "bar": _bar,
    "fan": across.fan,
    "waterfall": down.waterfall,
    "tornado": down.tornado,
    "heatmap": down.heatmap,
}
_ONE_SERIES = {"fan", "waterfall", "tornado"}


def draw(chart: Chart, sheet: Sheet, language: Language) -> list[Drawing]:
    """One drawing or, where the mark has no room for `series`, one for each of its values."""
    if chart.series is None or chart.mark not in _ONE_SERIES:
        return drawn(chart, Canvas.of(chart, sheet, language))
    (field,) = (field for field in sheet.fields if field.name == chart.series)
    drawings = []
    for (value,), rows in sheet.frame.group_by(chart.series, maintain_order=True):
        name = named(value, field, language)
        one = replace(chart, series=None, title=chart.title + Text(f": {name}", f"：{name}"))
        drawings += draw(one, replace(sheet, frame=rows), language)
    return drawings


def drawn(chart: Chart, canvas: Canvas) -> list[Drawing]:
    """Its drawing, or none if it has no values."""
    if not canvas.values:
        return []
    picture = _MARKS[chart.mark](canvas)
    sized = picture.chart.properties(width="container", height=picture.height)
    # Checking against the schema would take longer than all the rest, so the tests do that.
    spec = sized.to_dict(validate=False) | {
        "config": CONFIG,
        "autosize": {"type": "fit", "contains": "padding"},
        "params": [{"name": name, "value": value} for name, value in picture.labels.items()],
    }
    wide = canvas.wide or picture.wide
    title = chart.title(canvas.language)
    return [Drawing(title, picture.unit or canvas.unit, picture.legend, spec, picture.tips, wide)]
