"""Marks whose x runs across the page: lines, areas, columns and fans."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import altair as alt

from pensiondb.report.charts.canvas import (
    Canvas,
    Key,
    Picture,
    Tip,
    Trace,
    colour_of,
    layer,
    own_colour,
    stacked,
)
from pensiondb.report.charts.style import DASHES, FILLS, INK, PALETTE, RULE_DASH
from pensiondb.report.numbers import scale_for, with_unit
from pensiondb.units import Text, Unit

_AMOUNTS = {Unit.YEN, Unit.YEN_A_MONTH, Unit.PERSONS}
"""Their axis starts at zero."""
_FEW_POINTS, _MOST_WITH_GAPS, _TICKS = 15, 70, 5
_HIDDEN = 0.008
"""A line hides another that is mostly nearer to it than this share of the chart's range."""
_LABEL_HEIGHT = 24
_TOTAL = Text("Total", "合計")


def lines(canvas: Canvas) -> Picture:
    styled = [
        (trace, colour_of(trace), _dash(canvas, place)) for place, trace in enumerate(canvas.traces)
    ]
    legend = [Key(trace.label, colour, "line", dash) for trace, colour, dash in styled]
    coloured = [(trace, colour) for trace, colour, _ in styled]
    layers = [_lines(canvas, styled), *_last_values(canvas, coloured)]
    from_zero = canvas.top is not None or canvas.y.unit in _AMOUNTS
    return _picture(canvas, layers, legend, canvas.tips(coloured), from_zero)


def areas(canvas: Canvas) -> Picture:
    """Gains and losses are separate bands, so that a change of sign crosses no other trace."""
    rows = [
        {"x": x, "foot": canvas.scaled(side * foot), "head": canvas.scaled(side * head)}
        | {"trace": f"{side} {number}", "colour": FILLS[number % len(FILLS)]}
        for side in ((1, -1) if min(canvas.values) < 0 else (1,))
        for number, spans in enumerate(stacked([_one_side(t, side) for t in canvas.traces]))
        for x, (foot, head) in zip(_positions(canvas), spans, strict=True)
    ]
    area = layer(rows).mark_area().encode(x="x:Q", y="foot:Q", y2="head:Q", detail="trace:N")
    return _stack(canvas, area.encode(color=own_colour()))


def columns(canvas: Canvas) -> Picture:
    step = _narrowest_step(canvas)
    half = step * (0.4 if len(canvas.xs) <= _MOST_WITH_GAPS else 0.55)
    rows = [
        {"x": x - half, "right": x + half, "foot": canvas.scaled(foot), "head": canvas.scaled(head)}
        | {"colour": FILLS[number % len(FILLS)]}
        for number, spans in enumerate(stacked(canvas.traces))
        for x, (foot, head) in zip(_positions(canvas), spans, strict=True)
    ]
    bars = layer(rows).mark_rect().encode(x="x:Q", x2="right:Q", y="foot:Q", y2="head:Q")
    return _stack(canvas, bars.encode(color=own_colour()), margin=0.55 * step)


def fan(canvas: Canvas) -> Picture:
    """A band for each pair of percentiles, from the outermost in, and a line for a middle one."""
    traces, pairs = canvas.traces, len(canvas.traces) // 2
    rows, legend = [], []
    for pair in range(pairs):
        low, high = traces[pair], traces[-1 - pair]
        colour = _tint(PALETTE[0], 0.2 + 0.42 * pair / max(pairs - 1, 1))
        legend.append(Key(f"{low.label} – {high.label}", colour, "box"))
        rows += [
            {"x": x, "foot": canvas.scaled(foot), "head": canvas.scaled(head)}
            | {"trace": pair, "colour": colour}
            for x, foot, head in zip(_positions(canvas), low.values, high.values, strict=True)
        ]
    bands = layer(rows).mark_area().encode(x="x:Q", y="foot:Q", y2="head:Q")
    layers = [bands.encode(color=own_colour(), detail="trace:N")]
    if len(traces) % 2:
        layers.append(_lines(canvas, [(traces[pairs], INK, DASHES[0])]))
        legend.append(Key(traces[pairs].label, INK, "line"))
    tips = canvas.tips((trace, "") for trace in reversed(traces))
    return _picture(canvas, layers, legend, tips, canvas.y.unit in _AMOUNTS)


def _stack(canvas: Canvas, marks: alt.Chart, margin: float = 0) -> Picture:
    coloured = [(trace, FILLS[place % len(FILLS)]) for place, trace in enumerate(canvas.traces)]
    legend = [Key(trace.label, colour, "box") for trace, colour in coloured]
    stacks = zip(*(trace.values for trace in canvas.traces), strict=True)
    total = Trace(_TOTAL(canvas.language), [sum(filter(None, stack)) for stack in stacks], 0)
    listed = [*reversed(coloured), (total, "")] if len(coloured) > 1 else coloured
    layers = [marks, *_last_values(canvas, [(total, INK)])]
    if overlay := canvas.overlay:
        layers.append(_lines(canvas, [(overlay, INK, DASHES[0])]))
        legend.append(Key(overlay.label, INK, "line"))
        listed.append((overlay, INK))
    return _picture(canvas, layers, legend, canvas.tips(listed), True, margin)


def _picture(
    canvas: Canvas,
    layers: list[alt.Chart],
    legend: list[Key],
    tips: list[Tip],
    from_zero: bool,
    margin: float = 0,
) -> Picture:
    """`layers` on their axes, under the rule and an unseen strip to hover over at each x."""
    xs = _positions(canvas)
    margin = margin or (0 if canvas.is_continuous and len(xs) > 1 else 0.5)
    edges = [xs[0] - margin, *((a + b) / 2 for a, b in pairwise(xs)), xs[-1] + margin]
    strips = layer({"x": a, "right": b, "tip": n} for n, (a, b) in enumerate(pairwise(edges)))
    hover = strips.mark_rect(opacity=0, color=INK).encode(x="x:Q", x2="right:Q", tooltip="tip:Q")
    across = alt.Scale(domain=[edges[0], edges[-1]], nice=False, zero=False)
    digits = alt.Undefined if canvas.scale.grouped else "d"
    axes = layers[0].encode(
        x=alt.X("x:Q", scale=across, axis=_x_axis(canvas)),
        y=alt.Y(
            layers[0].encoding.y.shorthand,
            stack=None,
            scale=_y_scale(canvas, from_zero),
            axis=alt.Axis(title=None, tickCount=_TICKS, minExtent=28, format=digits),
        ),
    )
    chart = alt.layer(axes, *layers[1:], *canvas.rule_layers("y"), hover.properties(name="hover"))
    legend = legend if len(legend) > 1 or canvas.series else []
    if canvas.rule_label:
        legend.append(Key(canvas.rule_label, INK, "line", RULE_DASH))
    labels = {} if canvas.is_continuous else {"across": canvas.x_texts()}
    return Picture(chart, canvas.height, legend, tips, labels)


def _y_scale(canvas: Canvas, from_zero: bool) -> alt.Scale:
    """One that need not start at zero leaves room, or the rule could lie on the other axis."""
    if (top := canvas.scaled(canvas.top)) is not None:
        return alt.Scale(zero=True, nice=_TICKS, domainMax=top)
    return alt.Scale(
        zero=from_zero, nice=_TICKS, padding=0 if from_zero or canvas.rule is None else 6
    )


def _x_axis(canvas: Canvas) -> alt.Axis:
    if not canvas.is_continuous:
        places = _positions(canvas)
        return alt.Axis(title=None, grid=False, values=places, labelExpr="across[datum.value]")
    scale = scale_for(canvas.x.unit, canvas.xs, canvas.language)
    title = canvas.x.label(canvas.language) + (f" ({scale.caption})" if scale.caption else "")
    return alt.Axis(
        title=None if canvas.x.name == "fiscal_year" else title,
        format=",~f" if scale.grouped else "d",
        tickCount=alt.ExprRef(expr="max(5, width / 90)"),
        tickMinStep=1 if all(x == int(x) for x in _positions(canvas)) else 0,
        grid=False,
    )


def _positions(canvas: Canvas) -> list[float]:
    if not canvas.is_continuous:
        return list(range(len(canvas.xs)))
    divisor = scale_for(canvas.x.unit, canvas.xs, canvas.language).divisor
    return [round(x / divisor, 9) for x in canvas.xs]


def _narrowest_step(canvas: Canvas) -> float:
    return min((b - a for a, b in pairwise(_positions(canvas))), default=1)


def _lines(canvas: Canvas, styled: Sequence[tuple[Trace, str, Sequence[int]]]) -> alt.Chart:
    rows = [
        {"x": x, "y": canvas.scaled(value), "trace": number, "colour": colour}
        for number, (trace, colour, _) in enumerate(styled)
        for x, value in zip(_positions(canvas), trace.values, strict=True)
        if value is not None
    ]
    dashes = alt.Scale(domain=list(range(len(styled))), range=[dash for _, _, dash in styled])
    dash = alt.StrokeDash("trace:N", scale=dashes, legend=None)
    has_points = len(canvas.xs) <= _FEW_POINTS
    line: alt.Chart = layer(rows).mark_line(strokeWidth=2.2, strokeJoin="round", point=has_points)
    return line.encode(x="x:Q", y="y:Q", color=own_colour(), strokeDash=dash)


def _dash(canvas: Canvas, place: int) -> Sequence[int]:
    """Solid, unless its colour is used already or it would hide an earlier line."""
    trace, values = canvas.traces[place], canvas.values
    near = _HIDDEN * (max(values) - min(values))

    def hides(other: Trace) -> bool:
        pairs = zip(trace.values, other.values, strict=True)
        gaps = [abs(a - b) for a, b in pairs if a is not None and b is not None]
        return sum(gap <= near for gap in gaps) > len(gaps) / 2

    repeats = trace.dash + trace.colour // len(PALETTE)
    count = repeats or sum(map(hides, canvas.traces[:place]))
    return DASHES[count and 1 + (count - 1) % (len(DASHES) - 1)]


def _one_side(trace: Trace, side: int) -> Trace:
    """How far above zero it is or, for a `side` of -1, how far below."""
    return replace(trace, values=[max(side * (value or 0), 0) for value in trace.values])


def _last_values(canvas: Canvas, coloured: Sequence[tuple[Trace, str]]) -> list[alt.Chart]:
    """On a wide chart, each line's last value beside it, moved up where two would touch."""
    if not canvas.wide or len(coloured) > len(PALETTE):
        return []
    ends = sorted((last, c) for trace, c in coloured if (last := trace.values[-1]) is not None)
    gap = (max(canvas.values) - min(canvas.values)) * _LABEL_HEIGHT / canvas.height
    scale = replace(canvas.scale, decimals=min(canvas.scale.decimals, 1))
    rows, level = [], float("-inf")
    for value, colour in ends:
        level = max(value, level + gap)
        text = with_unit(scale(value), scale, canvas.language)
        rows.append({"y": canvas.scaled(level), "text": text, "colour": colour})
    labels = layer(rows).mark_text(x="width", align="left", dx=6, fontSize=13, fontWeight=600)
    return [labels.encode(y="y:Q", text="text:N", color=own_colour())]


def _tint(colour: str, strength: float) -> str:
    """`colour` mixed with white."""
    mixed = (round(255 - strength * (255 - part)) for part in bytes.fromhex(colour[1:]))
    return "#" + bytes(mixed).hex()
