"""The columns that add up over pensioners: heads, service and the parts of their pensions.

Most pensions have only a few of the parts. A frame leaves out those that it does not have, and the
expressions here pass over them.
"""

from collections.abc import Iterable

import polars as pl
import polars.selectors as cs

from pensiondb.model.employees.kinds import Part

HEADS = pl.col("heads")
SERVICE = ("service", "service_before_1961")
CLAIMED_EARNINGS = "claimed_earnings"
"""`Part.EARNINGS` after the cut or increase for the claim age."""

TOTALS = ("heads", *SERVICE, CLAIMED_EARNINGS, *Part)

SUPPLEMENTS = (Part.SPOUSE_SUPPLEMENT, Part.SPOUSE_SPECIAL_ADDITION, Part.CHILD_SUPPLEMENT)
DEEMED_SUPPLEMENTS = (Part.DEEMED_SPOUSE_SUPPLEMENT, Part.DEEMED_CHILD_SUPPLEMENT)
WIDOW_ADDITIONS = (
    Part.WIDOW_ADDITION,
    Part.TRANSITIONAL_WIDOW_ADDITION,
    Part.OLD_LAW_WIDOW_ADDITION,
)
FLAT_PARTS = (Part.FLAT, Part.GRADE3_FLAT, Part.TRANSITIONAL, Part.MINIMUM, *WIDOW_ADDITIONS)
BASIC_PARTS = (Part.BASIC, Part.BASIC_CHILD_SUPPLEMENT, Part.TRANSFER_ADDITION)


def each(*names: str) -> pl.Expr:
    """Each of the columns named that the frame has."""
    return cs.by_name(*map(str, names), require_all=False).as_expr()


def total(*names: str) -> pl.Expr:
    """The sum of the columns named that the frame has."""
    return pl.sum_horizontal(pl.lit(0.0), each(*names))


def stacked(frames: Iterable[pl.DataFrame]) -> pl.DataFrame:
    """The rows of all `frames`, with 0 for a total that one of them lacks."""
    return pl.concat(frames, how="diagonal").with_columns(each(*TOTALS).fill_null(0.0))


def summed(frames: Iterable[pl.DataFrame], by: str = "cell") -> pl.DataFrame:
    """The sums of all other columns of `frames`, in no order. Streaming halves the time taken."""
    return pl.concat(frames, how="diagonal").lazy().group_by(by).sum().collect(engine="streaming")


def without_empty_parts(rows: pl.DataFrame) -> pl.DataFrame:
    names = rows.columns
    empty = {part for part in Part if part in names and not (rows[part].max() or rows[part].min())}
    return rows[[name for name in names if name not in empty]]
