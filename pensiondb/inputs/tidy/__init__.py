"""Tidy tables in users' own files: CSV, workbooks and Parquet.

A file becomes a `grid` of text. `layout` finds a table's header in it and `margins` its rows, which
`read` types with `columns` and `cells`. `assemble` makes a dataset of such tables.
"""

from pensiondb.inputs.tidy.read import read_table

__all__ = ["read_table"]
