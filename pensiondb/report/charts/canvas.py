"""A chart's values, in the one shape that every mark is drawn from."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, Self, TypedDict

import altair as alt
import polars as pl

from pensiondb.analysis.result import Chart, Field, Sheet
from pensiondb.report.charts.style import DASHES, HEIGHT, INK, PALETTE, RULE_DASH, WIDE_HEIGHT
from pensiondb.report.numbers import Scale, cell_text, figure_text, scale_for, with_unit
from pensiondb.units import Language, Unit

_MILLION = 1e6


@dataclass(frozen=True)
class Key:
    """An entry of a legend."""

    label: str
    colour: str
    shape: Literal["line", "box"]
    dash: Sequence[int] = DASHES[0]


class Tip(TypedDict):
    title: str
    rows: list[tuple[str, str, str]]
    """Colour, label and value."""


@dataclass(frozen=True)
class Picture:
    """What a mark makes of a canvas."""

    chart: alt.LayerChart | alt.FacetChart
    height: int
    legend: list[Key]
    tips: list[Tip]
    labels: Mapping[str, Sequence[object]] = field(default_factory=dict)
    """Lists of text that its axes look up by position."""
    unit: str = ""
    """Where the canvas's does not say enough."""
    wide: bool = False


@dataclass(frozen=True)
class Trace:
    """One line, band or set of bars."""

    label: str
    values: Sequence[float | None]
    """Unscaled, at each x of the canvas."""
    colour: int
    dash: int = 0


@dataclass(frozen=True)
class Canvas:
    x: Field
    xs: Sequence[Any]
    y: Field
    traces: Sequence[Trace]
    scale: Scale
    language: Language
    series: Field | None = None
    rule: float | None = None
    rule_label: str | None = None
    overlay: Trace | None = None
    """A line over the areas."""
    top: float | None = None
    """With this, the axis runs from zero up to it, so that two charts can share a scale."""
    wide: bool = False
    """Across the page, with the last value of each line or stack beside it."""

    @classmethod
    def of(cls, chart: Chart, sheet: Sheet, language: Language) -> Self:
        """A trace for each `y` of each value of `series`. Rows that share an x are summed."""
        fields = {field.name: field for field in sheet.fields}
        x, ys = fields[chart.x], [fields[name] for name in chart.y]
        series = None if chart.series is None else fields[chart.series]
        frame = sheet.frame.drop_nulls(chart.x)
        xs = frame[chart.x].unique(maintain_order=True)
        xs = xs.sort() if xs.dtype.is_numeric() else xs
        groups = frame.group_by(series.name, maintain_order=True) if series else [((None,), frame)]
        traces = []
        for group, ((value,), rows) in enumerate(groups):
            for place, y in enumerate(ys):
                names = [named(value, series, language)] if series else []
                names += [y.label(language)] if len(ys) > 1 or not series else []
                style = (group, place) if series else (place, 0)
                traces.append(Trace(", ".join(names), _along(xs, rows, y.name), *style))
        values = [value for trace in traces for value in trace.values if value is not None]
        scale = _axis_scale(ys[0].unit, values, language)
        return cls(x, xs.to_list(), ys[0], traces, scale, language, series, chart.rule)

    @property
    def values(self) -> list[float]:
        return [value for trace in self.traces for value in trace.values if value is not None]

    @property
    def is_continuous(self) -> bool:
        return all(isinstance(x, int | float) and not isinstance(x, bool) for x in self.xs)

    @property
    def height(self) -> int:
        return WIDE_HEIGHT if self.wide else HEIGHT

    @property
    def unit(self) -> str:
        """What the values are counted in or, if they have no unit, what they are."""
        what = self.y.label(self.language) if self.series or len(self.traces) == 1 else ""
        return self.scale.caption or what

    def scaled(self, value: float | None) -> float | None:
        """Rounded, since the noise of floats around zero would stretch an axis below it."""
        return None if value is None else round(value / self.scale.divisor, self.scale.decimals + 4)

    def text(self, value: float) -> str:
        return with_unit(self.scale(value), self.scale, self.language)

    def x_texts(self) -> list[str]:
        scale = scale_for(self.x.unit, self.xs, self.language)
        texts = [cell_text(x, self.x, scale, self.language) for x in self.xs]
        return [with_unit(t, scale, self.language) for t in texts] if self.is_continuous else texts

    def tips(self, traces: Iterable[tuple[Trace, str]]) -> list[Tip]:
        """At each x, the value of each of `traces`, which come with their colours."""
        listed = list(traces)
        return [
            Tip(
                title=named(x, self.x, self.language),
                rows=[
                    (colour, trace.label, self.text(value))
                    for trace, colour in listed
                    if (value := trace.values[place]) is not None
                ],
            )
            for place, x in enumerate(self.xs)
        ]

    def rule_layers(self, channel: Literal["x", "y"]) -> list[alt.Chart]:
        if self.rule is None:
            return []
        rule = layer([{"level": self.scaled(self.rule)}])
        dash = DASHES[0] if self.rule == 0 else RULE_DASH
        marked = rule.mark_rule(color=INK, strokeDash=dash, strokeWidth=1.2)
        return [marked.encode(x="level:Q") if channel == "x" else marked.encode(y="level:Q")]


def layer(rows: Iterable[Mapping[str, object]]) -> alt.Chart:
    return alt.Chart({"values": list(rows)})


def colour_of(trace: Trace, palette: Sequence[str] = PALETTE) -> str:
    return palette[trace.colour % len(palette)]


def own_colour() -> alt.Color:
    """Each row's `colour`, as it is."""
    return alt.Color("colour:N", scale=None)


def named(value: object, field: Field, language: Language) -> str:
    """A value of a key, so that it reads on its own."""
    text = figure_text(value, field, language)
    if field.name == "fiscal_year":
        return f"{text}年度" if language == "ja" else f"FY{text}"
    is_bare = field.unit is Unit.LABEL and isinstance(value, str)
    return text if is_bare else f"{field.label(language)}{'：' if language == 'ja' else ': '}{text}"


def stacked(traces: Sequence[Trace]) -> list[list[tuple[float, float]]]:
    """The foot and head of each trace at each x. Gains pile up from zero, and losses down."""
    above = [0.0] * len(traces[0].values)
    below = list(above)
    spans: list[list[tuple[float, float]]] = []
    for trace in traces:
        spans.append([])
        for place, value in enumerate(trace.values):
            pile = below if (value or 0) < 0 else above
            spans[-1].append((pile[place], pile[place] + (value or 0)))
            pile[place] += value or 0
    return spans


def _axis_scale(unit: Unit, values: Sequence[float], language: Language) -> Scale:
    """As in a table, except that an axis has no room for a household's lifetime sums in yen."""
    scale = scale_for(unit, values, language)
    if unit is Unit.YEN and scale.divisor == 1 and max(map(abs, values), default=0) >= _MILLION:
        return Scale(1e4, 0, "万円") if language == "ja" else Scale(_MILLION, 1, "million yen")
    return scale


def _along(xs: pl.Series, rows: pl.DataFrame, y: str) -> list[float | None]:
    sums = rows.drop_nulls(y).group_by(xs.name).agg(pl.col(y).cast(pl.Float64).sum().alias("_sum"))
    found = {x: value for x, value in sums.iter_rows() if math.isfinite(value)}
    return [found.get(x) for x in xs]
