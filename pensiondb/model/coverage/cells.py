"""Expressions that the rules of coverage share.

Their frames have a row for every year and age of each group or scheme, with the years in order
from the anchor year: the last one for which the insured have been counted.
"""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl
import polars.selectors as cs

from pensiondb.errors import ValuationError
from pensiondb.model.basis import Basis
from pensiondb.model.coverage.kinds import Group
from pensiondb.model.frames import YEAR, attach
from pensiondb.model.kinds import Sex

YEARS_ON = YEAR - YEAR.min()
"""Years since the anchor year."""

IS_MARRIED = pl.col("group") == Group.MARRIED_WOMEN.value
IS_UNMARRIED = pl.col("group") == Group.UNMARRIED_WOMEN.value

CELL = ("fiscal_year", "sex", "age")
GROUPS, SEXES = (pl.Enum(sorted(map(str, labels))) for labels in (Group, Sex))

_LABELLED_TABLES = (
    "employee_counts",
    "scheme_projections",
    "older_spouses",
    "category1_counts",
    "coverage_steps",
)


def with_enums(basis: Basis) -> Basis:
    """`basis` with its schemes and sexes as enums, by which rows are found faster than by text."""
    dtypes = {"scheme": pl.Enum(sorted(basis.schemes)), "sex": SEXES}
    tables = dict(basis.tables)
    for name in _LABELLED_TABLES:
        tables[name] = tables[name].cast({k: t for k, t in dtypes.items() if k in tables[name]})
    return replace(basis, tables=tables)


def with_text(frame: pl.DataFrame) -> pl.DataFrame:
    """`frame` with its labels as text again."""
    return frame.cast({cs.enum(): pl.String})


def anchor_year(basis: Basis) -> int:
    counted: int = basis.tables["employee_counts"].select(YEAR.max()).item()
    return min(counted, basis.timeline.last_year)


def at_anchor(basis: Basis, table: str) -> pl.DataFrame:
    year = anchor_year(basis)
    rows = basis.tables[table].filter(fiscal_year=year)
    if rows.is_empty():
        raise ValuationError(
            f'The table "employee_counts" runs to FY{year}, where the projection starts, but '
            f'"{table}" has no rows for that year. Give both for the same years.'
        )
    return rows.drop("fiscal_year")


def span(name: str, first: int, last: int) -> pl.DataFrame:
    return pl.select(pl.int_range(first, last + 1, dtype=pl.Int32).alias(name))


def of_sex(column: str) -> pl.Expr:
    """The total of a group's sex: married and unmarried women together."""
    return pl.col(column).sum().over("cell")


def anchored(column: str, *, within: str = "group") -> pl.Expr:
    """The value at the same age in the anchor year."""
    return pl.col(column).first().over(within, "age")


def attach_by_year(frame: pl.DataFrame, values: pl.DataFrame, *keys: str) -> pl.DataFrame:
    """The same for a table by year, whose first and last years hold before and after it."""
    first, last = values.select(first=YEAR.min(), last=YEAR.max()).row(0)
    nearest = frame.with_columns(given_year=YEAR.clip(first, last))
    dated = values.rename({"fiscal_year": "given_year"})
    return attach(nearest, dated, "given_year", *keys).drop("given_year")


def totals(frame: pl.DataFrame, keys: Sequence[str], **columns: pl.Expr) -> pl.DataFrame:
    """The sums of `columns` by `keys`, in the order in which these first appear."""
    chosen = frame.select(*keys, **columns)
    return chosen.group_by(keys, maintain_order=True).sum()
