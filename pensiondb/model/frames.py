"""Look-ups and sums on frames by year and age, which several stages share.

The keys of these frames are small whole numbers and short lists of labels. A row's keys can
therefore be packed into one number, and a look-up made by position, which is faster than a join.
"""

from collections.abc import Sequence
from typing import cast

import polars as pl
import polars.selectors as cs

from pensiondb.model.basis import Basis

YEAR = pl.col("fiscal_year")
AGE = pl.col("age")
BIRTH_YEAR = YEAR - AGE


def quotient(
    numerator: pl.Expr | str, denominator: pl.Expr | str, otherwise: float = 0.0
) -> pl.Expr:
    """A quotient that is `otherwise` where there is nothing to divide by."""
    top, bottom = (pl.col(x) if isinstance(x, str) else x for x in (numerator, denominator))
    return pl.when(bottom > 0).then(top / bottom).otherwise(otherwise)


def years(basis: Basis) -> pl.DataFrame:
    """`fiscal_year`, from the base year to the last."""
    first, last = basis.timeline.base_year, basis.timeline.last_year
    return pl.select(fiscal_year=pl.int_range(first, last + 1, dtype=pl.Int32))


def to_horizon(table: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`table` from the base year to the last, its own last year holding for all later ones."""
    last = table.select(YEAR.max()).item()
    given = years(basis).with_columns(given=YEAR.clip(upper_bound=last))
    return given.join(table, left_on="given", right_on="fiscal_year").drop("given")


def look_up(frame: pl.DataFrame, table: pl.DataFrame, *keys: str) -> pl.DataFrame:
    """`frame` with the other columns of `table`, which are null where it has no row.

    `table` has at most one row for each value of `keys`.
    """
    values, rows = _matched(frame, table, keys)
    return frame.hstack(values[rows])


def attach(frame: pl.DataFrame, table: pl.DataFrame, *keys: str) -> pl.DataFrame:
    """As `look_up`, but with zero in place of null."""
    values, rows = _matched(frame, table, keys)
    if any(column.has_nulls() for column in values):
        values = values.with_columns(cs.numeric().fill_null(0))
    return frame.hstack(values[rows])


def sums(frame: pl.DataFrame, *keys: str) -> pl.DataFrame:
    """The sums of the other columns by `keys`, in the order of these."""
    return frame.group_by(keys).sum().sort(keys)


def sums_of_runs(
    frame: pl.LazyFrame, key: str, columns: Sequence[str], shared: Sequence[str] = ()
) -> pl.LazyFrame:
    """The sums of `columns` by `key`, by which `frame` is sorted, and what each run has `shared`.

    Summing each run as a list takes a quarter of the time of a grouped sum.
    """
    runs = frame.set_sorted(key).group_by(key, maintain_order=True)
    lists = runs.agg(*columns, *(pl.first(name) for name in shared))
    return lists.with_columns_seq(pl.col(columns).list.sum())


def _matched(
    frame: pl.DataFrame, table: pl.DataFrame, keys: Sequence[str]
) -> tuple[pl.DataFrame, pl.Series]:
    """The values of `table`, and the row of them for each row of `frame`: a blank one if none."""
    wanted, given, size = _packed(frame, table, keys)
    directory = pl.Series([table.height], dtype=pl.UInt32).new_from_index(0, size)
    rows = directory.scatter(given, given.to_frame().with_row_index()["index"])[wanted]
    values = table[[name for name in table.columns if name not in keys]]
    if rows.max() == table.height:
        values = values.vstack(values.clear(1))
    return values.rechunk(), rows


def _packed(
    frame: pl.DataFrame, table: pl.DataFrame, keys: Sequence[str]
) -> tuple[pl.Series, pl.Series, int]:
    """Each row's keys as one number, in `frame` and in `table`, and how many such there can be."""
    places: list[pl.Series] = []
    size = 1
    for key in keys:
        codes = _codes(frame[key], table[key])
        ends = [cast(int, end) for code in codes if len(code) for end in (code.min(), code.max())]
        first, last = min(ends, default=0), max(ends, default=0)
        span = last - first + 1
        digits = [code - first for code in codes]
        places = [p * span + d for p, d in zip(places, digits, strict=True)] if places else digits
        size *= span
    wanted, given = (place.cast(pl.UInt32) for place in places)
    return wanted, given, size


def _codes(wanted: pl.Series, given: pl.Series) -> list[pl.Series]:
    """Two columns of one key as whole numbers. Labels that are not `wanted` share a number."""
    labels = pl.Enum(wanted.unique()) if wanted.dtype == pl.String else wanted.dtype
    if not isinstance(labels, pl.Enum):
        return [wanted.cast(pl.Int32), given.cast(pl.Int32)]
    codes = (c.cast(labels, strict=False).to_physical().cast(pl.Int32) for c in (wanted, given))
    return [code.fill_null(-1) if code.has_nulls() else code for code in codes]
