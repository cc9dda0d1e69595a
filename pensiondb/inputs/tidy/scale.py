"""Percentages given as fractions, and the reverse, where the range alone does not show it.

Either message can be overruled by writing the same values in the other notation.
"""

from collections.abc import Iterator

import polars as pl

from pensiondb.errors import Problem
from pensiondb.inputs.located import Located
from pensiondb.inputs.validation import SHARES
from pensiondb.units import Unit

_IMPLAUSIBLE_RATIO = 30
"""A column that typically differs from its base by this factor has changed its unit."""

_SMALLEST_LARGEST_RATE = 0.001
"""A rate of change or a share, written in percent, reaches 0.1% somewhere."""


def scale_problems(located: Located, base: pl.DataFrame | None) -> Iterator[Problem]:
    """A problem for each column of shares that is about a hundred times too large or small."""
    for column in located.table.values:
        name = column.name
        if column.unit not in SHARES:
            continue
        ratio = _typical_ratio(located, base, name)
        largest = located.rows.filter(pl.col(name).abs() > 0).top_k(1, by=pl.col(name).abs())
        if largest.is_empty():
            continue
        if name in located.in_percent:
            tiny = column.unit is Unit.FRACTION and abs(largest[name][0]) < _SMALLEST_LARGEST_RATE
            if tiny if ratio is None else ratio < 1 / _IMPLAUSIBLE_RATIO:
                yield from located.problems(largest, name, lambda _: _FRACTIONS_AS_PERCENT)
        elif ratio is not None and ratio > _IMPLAUSIBLE_RATIO:
            yield from located.problems(largest, name, lambda _: _PERCENT_AS_FRACTIONS)


def scale_notes(located: Located, base: pl.DataFrame | None) -> Iterator[str]:
    """A warning for each column that may be in thousands, or in 億円, without saying so."""
    for column in located.table.values:
        ratio = _typical_ratio(located, base, column.name) if column.dtype.is_float() else None
        if ratio is not None and max(ratio, 1 / ratio) > _IMPLAUSIBLE_RATIO:
            yield (
                f"{located.source}: {column.name} is typically {ratio:.3g} times the base "
                f"dataset's. Check its unit ({column.unit})."
            )


_FRACTIONS_AS_PERCENT = (
    "this column is marked as percentages, but its values look like fractions (0.012 for 1.2%). "
    "Remove the %. If they really are so small, write them as plain fractions."
)
_PERCENT_AS_FRACTIONS = (
    "these values are many times the base dataset's, and look like percentages. If so, put (%) in "
    "the header. If they really are so large, write them as percentages."
)


def _typical_ratio(located: Located, base: pl.DataFrame | None, name: str) -> float | None:
    """The median size of a value against the base's for the same keys, where neither is zero."""
    keys = [key.name for key in located.table.keys]
    if base is None:
        return None
    new, old = located.rows.select(*keys, name), base.select(*keys, _base=name)
    pairs = new.join(old, on=keys) if keys else new.join(old, how="cross")
    ratio = (pl.col(name) / pl.col("_base")).abs()
    median: float | None = pairs.select(ratio.filter(ratio.is_finite(), ratio > 0).median()).item()
    return median
