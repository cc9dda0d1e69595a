"""Which tables differ between two datasets, and by how much."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import polars as pl

from pensiondb.analysis.comparison.side_by_side import LABELS
from pensiondb.analysis.result import Sheet
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.schema import Column, Table
from pensiondb.inputs.tables import TABLES

_MOST_COLUMNS_SHOWN = 20
_NAMES = {"dataset": pl.String, "table": pl.String}
_TABLES = _NAMES | dict.fromkeys(("rows", "rows_changed", "rows_added", "rows_removed"), pl.Int64)
_COLUMNS = (
    _NAMES
    | {"column": pl.String, "rows_changed": pl.Int64, "unit": pl.String}
    | dict.fromkeys(("mean_before", "mean_after", "largest_change"), pl.Float64)
)


def table_sheets(name: str, first: Dataset, others: Mapping[str, Dataset]) -> list[Sheet]:
    """`others` hold the tables that differ from those of the dataset `name`, which are `first`."""
    tables, columns = [], []
    for dataset, other in others.items():
        for table in (table for table in TABLES.values() if table.name in other.tables):
            before, after = first.tables[table.name], other.tables[table.name]
            pairs = _paired(table, before, after)
            changed = pairs.filter(pl.any_horizontal(False, *map(_differs, table.values)))
            added, removed = after.height - pairs.height, before.height - pairs.height
            tables.append((dataset, table.name, after.height, changed.height, added, removed))
            columns += [(dataset, table.name, *row) for row in _column_changes(table, changed)]
    by_table = LABELS.sheet("tables", pl.DataFrame(tables, _TABLES, orient="row"), keys=2)
    by_column = LABELS.sheet("columns", pl.DataFrame(columns, _COLUMNS, orient="row"), keys=3)
    sheets = [
        replace(by_table, title=LABELS.text("tables", dataset=name)),
        replace(by_column, detail=len(columns) > _MOST_COLUMNS_SHOWN),
    ]
    # With one other dataset, a reader needs no column to say which.
    return sheets if len(others) > 1 else [_without_dataset(sheet) for sheet in sheets]


def _paired(table: Table, before: pl.DataFrame, after: pl.DataFrame) -> pl.DataFrame:
    """The rows that both have. A table without keys has one row."""
    if not table.keys:
        return before.join(after, how="cross", suffix=" after")
    return before.join(after, on=[key.name for key in table.keys], suffix=" after")


def _differs(column: Column) -> pl.Expr:
    return pl.col(column.name).ne_missing(pl.col(f"{column.name} after"))


def _column_changes(table: Table, pairs: pl.DataFrame) -> Iterator[tuple[object, ...]]:
    for column in table.values:
        before, after = pl.col(column.name), pl.col(f"{column.name} after")
        changed = pairs.filter(_differs(column))
        if changed.is_empty():
            continue
        sizes: tuple[float | None, ...] = (None, None, None)
        if column.dtype.is_numeric():
            change = after - before
            largest = change.sort_by(change.abs(), descending=True, nulls_last=True).first()
            sizes = changed.select(before.mean(), after.mean(), largest.alias("largest")).row(0)
        yield column.name, changed.height, column.unit, *sizes


def _without_dataset(sheet: Sheet) -> Sheet:
    return replace(sheet, fields=sheet.fields[1:], keys=sheet.keys - 1)
