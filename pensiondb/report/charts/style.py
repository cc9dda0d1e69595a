"""Colours, dashes, sizes and type."""

from typing import Any

INK, MUTED = "#14283c", "#5b6774"
PALETTE = ("#1f5c99", "#e07b22", "#2a9d8f", "#b5446e", "#7a68b5", "#8c6d31", "#5bafe0", "#8794a1")
FILLS = (
    *("#2f6aa5", "#8fbbdf", "#efb366", "#5fb0a5", "#c9729a", "#a398cf", "#b59f6b", "#aab3bd"),
    *("#c8553d", "#3d6b4f", "#e3d263", "#4b3f72"),
)
"""For areas and bars, which would overwhelm in the colours of lines."""
RISE, FALL = "#2a9d8f", "#c8553d"
DASHES = ((1, 0), (7, 5), (2, 5), (11, 4, 2, 4))
RULE_DASH = (4, 3)

HEIGHT, WIDE_HEIGHT = 240, 340
"""In pixels, with the axes."""

_LABELS = {"labelColor": MUTED, "labelFontSize": 12}
_TITLES = {"titleColor": MUTED, "titleFontSize": 12, "titleFontWeight": "normal"}

CONFIG: dict[str, Any] = {
    "aria": False,
    "background": "transparent",
    "font": "-apple-system, 'Segoe UI', Roboto, 'Hiragino Sans', 'Noto Sans CJK JP', sans-serif",
    "padding": {"left": 1, "right": 4, "top": 6, "bottom": 2},
    "view": {"stroke": None},
    "axis": {
        **_LABELS,
        **_TITLES,
        "domainColor": "#9aa5b1",
        "tickColor": "#9aa5b1",
        "gridColor": INK,
        "gridOpacity": 0.11,
        "labelFlush": False,
        "labelPadding": 5,
        "labelSeparation": 8,
        "titlePadding": 8,
    },
    "axisY": {"domain": False, "ticks": False},
    "area": {"opacity": 0.9},
    "legend": {**_LABELS, **_TITLES},
    "text": {"color": INK, "fontSize": 12},
}
