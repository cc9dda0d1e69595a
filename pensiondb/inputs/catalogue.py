"""The tables' declarations as something to read: frames for a terminal, and the manual's page."""

from collections.abc import Collection, Iterator, Sequence

import polars as pl

from pensiondb.errors import NotFoundError, suggestion
from pensiondb.inputs.schema import Column, Cover, Table
from pensiondb.inputs.tables import TABLES
from pensiondb.units import Unit

_INTRODUCTION = """\
# The tables of a dataset

`pensiondb datasets schema --markdown` writes this page from the declarations that `load` checks
files against. [Your own data](data.md) says how to change a table.

A table has one row for each combination of its keys, which are in **bold**. Values are in yen,
persons and fractions, never in thousands or percent. A column with no timing does not belong to a
moment in the year."""


def tables_named(names: Collection[str] | None) -> list[Table]:
    """These tables, or all of them."""
    for name in names or ():
        if name not in TABLES:
            raise NotFoundError(f'There is no table "{name}". {suggestion(name, TABLES)}')
    return [TABLES[name] for name in dict.fromkeys(names or TABLES)]


def tables_frame() -> pl.DataFrame:
    return pl.DataFrame(
        {"table": table.name, "japanese": table.japanese, "description": table.description}
        for table in TABLES.values()
    )


def columns_frame(tables: Sequence[Table]) -> pl.DataFrame:
    return pl.DataFrame(
        {
            "table": table.name,
            "column": column.name,
            "japanese": column.japanese,
            "role": "key" if column in table.keys else "value",
            "unit": str(column.unit),
            "timing": column.timing,
            "allowed": _allowed(column),
            "description": column.description,
        }
        for table in tables
        for column in table.columns
    )


def markdown(tables: Sequence[Table]) -> str:
    index = [(f"[`{t.name}`](#{t.name})", t.japanese, t.description) for t in tables]
    parts = [_INTRODUCTION, _markdown_table(("table", "Japanese", "holds"), index)]
    for table in tables:
        rows = [
            (
                f"**`{column.name}`**" if column in table.keys else f"`{column.name}`",
                *(column.japanese, column.unit, column.timing),
                *(_allowed(column), column.description),
            )
            for column in table.columns
        ]
        header = ("column", "Japanese", "unit", "timing", "allowed", "meaning")
        parts += [f"## {table.name}", f"{table.description} ({table.japanese})."]
        parts += [_markdown_table(header, rows), "\n".join(_requirements(table))]
    return "\n\n".join(filter(None, parts)) + "\n"


def _allowed(column: Column) -> str:
    low, high = column.bounds
    if column.labels:
        allowed = ", ".join(column.labels)
    elif not column.dtype.is_numeric() or column.unit is Unit.FISCAL_YEAR:
        allowed = ""
    elif low is not None:
        allowed = f"{low:g} or more" if high is None else f"{low:g} to {high:g}"
    else:
        allowed = "" if high is None else f"up to {high:g}"
    return "; ".join(filter(None, [allowed, "may be empty" if column.nullable else ""]))


def _requirements(table: Table) -> Iterator[str]:
    if table.covers:
        yield f"- Needs rows for {', '.join(map(_covered, table.covers))}."
    if table.gapless:
        yield f"- No gaps in {' or '.join(f'`{key}`' for key in table.gapless)}."
    for rule in table.rules:
        yield f"- `{rule.column}` {rule.requirement}."


def _covered(cover: Cover) -> str:
    if cover.key in TABLES and TABLES[cover.key].register:
        return f"each row of `{cover.key}`"
    if cover.first is None:
        return f"each `{cover.key}`"
    span = cover.first if cover.first == cover.last else f"{cover.first} to {cover.last}"
    return f"`{cover.key}` {span}"


def _markdown_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    cells = ([cell.replace("|", r"\|") for cell in line] for line in lines)
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)
