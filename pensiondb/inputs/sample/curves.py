"""The few shapes from which the sample is drawn."""

from collections.abc import Iterable, Mapping
from functools import reduce
from itertools import pairwise
from typing import TypeVar

import polars as pl

from pensiondb.inputs.sums import row_sum

YEAR = pl.col("fiscal_year")
AGE = pl.col("age")

_Label = TypeVar("_Label", bound=str)
_EXACT_DIGITS = 12


def grid(**axes: Iterable[int] | Iterable[str]) -> pl.DataFrame:
    """Every combination of the axes' values, the first axis varying slowest."""
    frames = (
        pl.DataFrame({name: [v if isinstance(v, int) else str(v) for v in values]})
        for name, values in axes.items()
    )
    crossed = reduce(lambda a, b: a.join(b, how="cross", maintain_order="left_right"), frames)
    return crossed.cast({pl.Int64: pl.Int32})


def piecewise(x: pl.Expr, points: Mapping[int, float]) -> pl.Expr:
    """Straight lines through `points`, level before the first and after the last."""
    slopes = (
        (x.clip(left, right) - left) * ((points[right] - points[left]) / (right - left))
        for left, right in pairwise(points)
    )
    start = pl.lit(float(next(iter(points.values()))))
    # Rounded, so that a line that comes down to zero ends exactly there.
    return row_sum(start, *slopes).round(_EXACT_DIGITS)


def by_label(column: str, values: Mapping[_Label, pl.Expr | float]) -> pl.Expr:
    """A number or a curve for each label of `column`."""
    return pl.coalesce(pl.when(pl.col(column) == str(k)).then(v) for k, v in values.items())


def curves_by(column: str, curves: Mapping[_Label, Mapping[int, float]]) -> pl.Expr:
    """Straight lines by age, through other points for each label of `column`."""
    return by_label(column, {label: piecewise(AGE, points) for label, points in curves.items()})


def bell(x: pl.Expr, peak: float, width: float) -> pl.Expr:
    """A normal curve that is 1 at `peak`, with standard deviation `width`."""
    return (-(((x - peak) / width) ** 2) / 2).exp()


def logistic(x: pl.Expr, middle: float, width: float) -> pl.Expr:
    """An S from 0 to 1 that is a half at `middle`. A negative `width` makes it fall."""
    return 1 / (1 + (-(x - middle) / width).exp())


def gompertz(x: pl.Expr, level: float, at: float, slope: float) -> pl.Expr:
    """A rate that is `level` where x is `at`, and whose logarithm rises by `slope` a unit."""
    return level * (slope * (x - at)).exp()


def scaled_to(total: pl.Expr | float, shape: pl.Expr, *within: str) -> pl.Expr:
    """`shape`, scaled to add up to `total` within each combination of the columns `within`."""
    return shape * total / (shape.sum().over(within) if within else shape.sum())
