"""Sums whose last bit is the same every time, so that the same source gives the same hash."""

import polars as pl


def row_sum(*columns: str | pl.Expr) -> pl.Expr:
    """`pl.sum_horizontal`, but in a fixed order: that one's depends on how its threads fall."""
    return pl.concat_list(columns).list.sum()
