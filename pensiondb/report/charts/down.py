"""Marks whose x runs down the page, where long labels have room on a phone too."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

import altair as alt

from pensiondb.report.charts.canvas import (
    Canvas,
    Key,
    Picture,
    Tip,
    layer,
    own_colour,
    stacked,
)
from pensiondb.report.charts.style import FALL, FILLS, INK, MUTED, PALETTE, RISE, RULE_DASH
from pensiondb.report.numbers import scale_for, with_unit
from pensiondb.report.terminal import wrap
from pensiondb.units import Text, Unit

_LABEL_CELLS, _LABEL_LINES = 20, 3
_ROW_HEIGHT, _LINE_HEIGHT, _AXIS_HEIGHT = 36, 15, 32
_MOST_LABELLED_COLUMNS = 7
_STEPS_IN_POINTS = Text("%, with each step in points", "%（寄与はポイント）")
_TOTAL, _BASELINE = Text("Total", "合計"), Text("Baseline", "基準")
_LEVEL, _RAISES, _LOWERS = (
    Text("Level", "水準"),
    Text("Raises it", "増加"),
    Text("Lowers it", "減少"),
)


def bars(canvas: Canvas) -> Picture:
    colours = [FILLS[place % len(FILLS)] for place in range(len(canvas.traces))]
    rows = [
        {"row": row, "left": canvas.scaled(foot), "right": canvas.scaled(head)}
        | {"colour": colour, "tip": row}
        for colour, spans in zip(colours, stacked(canvas.traces), strict=True)
        for row, (foot, head) in enumerate(spans)
    ]
    coloured = list(zip(canvas.traces, colours, strict=True))
    legend = [Key(trace.label, colour, "box") for trace, colour in coloured]
    layers = [_bars(rows, alt.Scale(zero=True)), *canvas.rule_layers("x")]
    return _picture(layers, canvas.x_texts(), legend if legend[1:] else [], canvas.tips(coloured))


def waterfall(canvas: Canvas) -> Picture:
    """Steps between a first and a last level or, if the rows do not add up so, from zero.

    A level is a tick and not a bar, since the axis need not start at zero.
    """
    values, names = [value or 0.0 for value in canvas.traces[0].values], canvas.x_texts()
    from_level = len(values) > 1 and math.isclose(sum(values[:-1]), values[-1], rel_tol=1e-6)
    if not from_level:
        values, names = [*values, sum(values)], [*names, _TOTAL(canvas.language)]
    reached = [*accumulate(values[:-1]), values[-1]]
    levels = {len(values) - 1, 0} if from_level else {len(values) - 1}
    rows, tips = [], []
    for row, (name, value, level) in enumerate(zip(names, values, reached, strict=True)):
        start = level if row in levels else level - value
        colour = INK if row in levels else RISE if value >= 0 else FALL
        text = canvas.scale(value) if row in levels else _signed(canvas, value)
        rows.append(
            {"row": row, "left": canvas.scaled(start), "right": canvas.scaled(level)}
            | {"end": canvas.scaled(max(start, level)), "colour": colour, "text": text, "tip": row}
        )
        is_change = row not in levels and canvas.scale.caption == "%"
        scale = scale_for(Unit.POINTS, [], canvas.language) if is_change else canvas.scale
        tips.append(Tip(title=name, rows=[(colour, "", with_unit(text, scale, canvas.language))]))
    links = [{"row": a["row"], "next": b["row"], "at": a["right"]} for a, b in pairwise(rows)]
    marks = layer(rows[row] for row in sorted(levels)).mark_tick(color=INK, thickness=5, size=26)
    room = alt.ExprRef(expr=f"width - {8 + 8 * max(len(str(row['text'])) for row in rows)}")
    beside_labels = alt.Scale(zero=False, nice=False, padding=8, range=[0, room])
    texts = layer(rows).mark_text(align="left", dx=8, fontWeight=600)
    layers = [
        _bars([row for row in rows if row["row"] not in levels], beside_labels),
        layer(links).mark_rule(color=MUTED).encode(x="at:Q", y="row:O", y2="next:O"),
        marks.encode(x="right:Q", y="row:O", tooltip="tip:Q", opacity=alt.value(1)),
        texts.encode(x="end:Q", y="row:O", text="text:N", tooltip="tip:Q"),
        *canvas.rule_layers("x"),
    ]
    keys = ((_LEVEL, INK), (_RAISES, RISE), (_LOWERS, FALL))
    used = {row["colour"] for row in rows}
    legend = [Key(text(canvas.language), colour, "box") for text, colour in keys if colour in used]
    unit = _STEPS_IN_POINTS(canvas.language) if canvas.scale.caption == "%" else ""
    return replace(_picture(layers, names, legend, tips), unit=unit, wide=True)


def tornado(canvas: Canvas) -> Picture:
    """Each case as a bar from the rule, with the widest swing on top."""
    base = canvas.rule or 0.0
    cases = [[base if value is None else value for value in t.values] for t in canvas.traces]
    swings = [max(base, *ends) - min(base, *ends) for ends in zip(*cases, strict=True)]
    order = sorted(range(len(swings)), key=lambda place: -swings[place])
    coloured = list(zip(canvas.traces, (PALETTE[1], PALETTE[0], *PALETTE[2:]), strict=False))
    ends = [
        (row, place, values[place], colour)
        for row, place in enumerate(order)
        for values, (_, colour) in zip(cases, coloured, strict=False)
    ]
    # The shorter bar is drawn last, or it would be hidden where both fall on one side.
    rows = [
        {"row": row, "left": canvas.scaled(base), "right": canvas.scaled(value)}
        | {"colour": colour, "tip": place}
        for row, place, value, colour in sorted(ends, key=lambda end: -abs(end[2] - base))
    ]
    legend = [Key(trace.label, colour, "box") for trace, colour in coloured]
    if base:
        legend.append(
            Key(f"{_BASELINE(canvas.language)} {canvas.text(base)}", INK, "line", RULE_DASH)
        )
    layers = [_bars(rows, alt.Scale(zero=False)), *replace(canvas, rule=base).rule_layers("x")]
    names = canvas.x_texts()
    picture = _picture(layers, [names[place] for place in order], legend, canvas.tips(coloured))
    return replace(picture, wide=True)


def heatmap(canvas: Canvas) -> Picture:
    """`x` across and `series` down. With a rule, the colours part at it."""
    low, high = min(canvas.values), max(canvas.values)
    middle = low if canvas.rule is None else canvas.rule
    reach = max(abs(high - middle), abs(low - middle)) or 1.0
    across, rows = canvas.tips([]), []
    tips: list[Tip] = []
    for row, trace in enumerate(canvas.traces):
        for column, value in enumerate(trace.values):
            if value is not None:
                rows.append(
                    {"row": row, "column": column, "value": canvas.scaled(value), "tip": len(tips)}
                    | {"text": canvas.scale(value)}
                    | {"colour": "white" if abs(value - middle) > 0.62 * reach else INK}
                )
                figure = ("", canvas.y.label(canvas.language), canvas.text(value))
                tips.append(Tip(title=f"{across[column]['title']}, {trace.label}", rows=[figure]))
    if canvas.rule is None:
        stops, colours = [middle, middle + reach], ["#eef3f8", PALETTE[0]]
    else:
        stops, colours = [middle - reach, middle, middle + reach], [FALL, "#f4f4f2", PALETTE[0]]
    shades = alt.Scale(
        domain=[canvas.scaled(s) or 0 for s in stops], range=colours, interpolate="lab"
    )
    key = alt.Legend(title=None, orient="top", gradientLength=160, gradientThickness=9)
    axis = alt.Axis(
        title=canvas.x.label(canvas.language),
        labelExpr="across[datum.value]",
        labelAngle=0,
        labelOverlap=True,
        ticks=False,
        domain=False,
    )
    x = alt.X("column:O", axis=axis)
    cells = layer(rows).encode(x=x, y="row:O", tooltip="tip:Q")
    fill = alt.Fill("value:Q", scale=shades, legend=key)
    layers = [cells.mark_rect(stroke="white").encode(fill=fill)]
    if len(canvas.xs) <= _MOST_LABELLED_COLUMNS:
        layers.append(cells.mark_text().encode(text="text:N", color=own_colour()))
    picture = _picture(layers, [trace.label for trace in canvas.traces], [], tips)
    labels = {**picture.labels, "across": [wrap(text, 10) for text in canvas.x_texts()]}
    chart = picture.chart.resolve_scale(color="independent", fill="independent")
    return replace(picture, chart=chart, labels=labels, height=picture.height + 70, wide=True)


def _bars(rows: Sequence[Mapping[str, object]], scale: alt.Scale) -> alt.Chart:
    axis = alt.Axis(title=None, tickCount=alt.ExprRef(expr="max(3, width / 110)"), domain=False)
    x = alt.X("left:Q", scale=scale, axis=axis, stack=None)
    marks: alt.Chart = layer(rows).mark_bar(size=22)
    return marks.encode(x=x, x2="right:Q", color=own_colour(), tooltip="tip:Q")


def _picture(
    layers: list[alt.Chart], names: Sequence[str], legend: list[Key], tips: list[Tip]
) -> Picture:
    labels = [_wrapped(name) for name in names]
    axis = alt.Axis(
        title=None,
        labelExpr="down[datum.value]",
        labelLimit=0,
        labelColor=INK,
        labelPadding=10,
        labelLineHeight=_LINE_HEIGHT,
        labelOffset=alt.ExprRef(expr=f"(1 - length(down[datum.value])) * {_LINE_HEIGHT / 2}"),
    )
    y = alt.Y("row:O", axis=axis, scale=alt.Scale(type="band", domain=list(range(len(names)))))
    step = max(_ROW_HEIGHT, _LINE_HEIGHT * max(map(len, labels)) + 8)
    chart = alt.layer(layers[0].encode(y=y), *layers[1:])
    return Picture(chart, step * len(names) + _AXIS_HEIGHT, legend, tips, {"down": labels})


def _wrapped(name: str) -> list[str]:
    lines = wrap(name, _LABEL_CELLS)
    cut = [lines[_LABEL_LINES - 1][:-1] + "…"] if len(lines) > _LABEL_LINES else []
    return lines[: _LABEL_LINES - len(cut)] + cut


def _signed(canvas: Canvas, change: float) -> str:
    return ("−" if change < 0 else "+") + canvas.scale(abs(change))
