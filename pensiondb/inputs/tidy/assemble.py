"""Users' grids to a checked dataset, alone or laid over a base."""

from collections import ChainMap, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import polars as pl

from pensiondb.errors import InputError, Problem, suggestion
from pensiondb.inputs.located import Located
from pensiondb.inputs.schema import FISCAL_YEAR, Table
from pensiondb.inputs.tables import TABLES
from pensiondb.inputs.tidy.grid import Grid
from pensiondb.inputs.tidy.layout import Layout, recognise
from pensiondb.inputs.tidy.read import Findings, read_rows
from pensiondb.inputs.tidy.scale import scale_notes, scale_problems
from pensiondb.inputs.validation import FRAMEWORK, Frames, missing_tables, table_problems
from pensiondb.units import Unit


def assemble(
    grids: Sequence[Grid], source: str, base: Frames, findings: Findings
) -> dict[str, pl.DataFrame]:
    """The tables that `grids` give. With those of `base`, they make a whole and valid dataset."""
    found = _sort_by_table(grids, source, base, findings)
    if found.keys() == TABLES.keys():
        base = {}  # A whole dataset stands alone, and keeps no variant or year of another.
    given: dict[str, pl.DataFrame] = {}
    dataset = ChainMap(given, dict(base))
    for name in dict.fromkeys(name for name in (*FRAMEWORK, *found) if name in found):
        if located := _read(found[name], dataset, findings):
            findings.problems += scale_problems(located, base.get(name))
            findings.notes += scale_notes(located, base.get(name))
            if name in base:
                located = _laid_over(located, base[name], findings)
            given[name] = located.rows
            findings.problems += table_problems(located, dataset)
    if found:
        findings.problems += missing_tables([*found, *base], source)
    if given.keys() & set(FRAMEWORK):
        for name in base.keys() - found.keys():
            kept = Located(TABLES[name], base[name], f'the base dataset\'s table "{name}"')
            findings.problems += table_problems(kept, dataset)
    findings.refuse_if_faulty()
    return given


def _sort_by_table(
    grids: Sequence[Grid], source: str, base: Frames, findings: Findings
) -> dict[str, list[tuple[Grid, Layout]]]:
    found = defaultdict(list)
    unknown = []
    for grid in grids:
        try:
            if layout := recognise(grid, TABLES.values(), base):
                found[layout.table.name].append((grid, layout))
            else:
                unknown.append(grid)
        except InputError as error:
            findings.problems += error.problems
    for grid in unknown:
        # Over a base, a file that was passed over would leave the old table in force unnoticed.
        if not found or (base and not grid.may_be_notes):
            findings.problems.append(_unrecognised(grid))
        else:
            findings.notes.append(f"{grid.place}: left out, as it holds none of the tables.")
    if not grids and not findings.problems:
        findings.problems.append(
            Problem(source, "holds neither the ministry's files nor any CSV, workbook or Parquet.")
        )
    return found


def _unrecognised(grid: Grid) -> Problem:
    if grid.cells.is_empty():
        return Problem(grid.place, "the file is empty.")
    return Problem(
        grid.place,
        "neither its name nor its header is that of a table (`pensiondb datasets schema` lists "
        f"them). {suggestion(grid.names[0], TABLES)}",
    )


def _read(
    parts: Sequence[tuple[Grid, Layout]], dataset: Frames, findings: Findings
) -> Located | None:
    """One table from all the grids that hold a part of it."""
    read = []
    for grid, layout in parts:
        try:
            read.append(read_rows(grid, layout, dataset, findings))
        except InputError as error:
            findings.problems += error.problems
    if len(read) < len(parts):
        return None
    return replace(
        read[0],
        rows=pl.concat([part.rows for part in read], how="diagonal"),
        in_percent=frozenset().union(*(part.in_percent for part in read)),
    )


def _laid_over(located: Located, base: pl.DataFrame, findings: Findings) -> Located:
    """`located`, with the variants that it does not mention and the years before its first."""
    table, rows = located.table, located.rows
    if rows.is_empty():
        if not base.is_empty():
            findings.problems.append(Problem(located.source, "there are no rows under the header."))
        return located
    variants = list(table.variants)
    if variants:
        given, known = (frame.select(variants).drop_nulls().unique() for frame in (rows, base))
        if new := _listed(given.join(known, on=variants, how="anti")):
            findings.notes.append(f"{table.name}: added {new}.")
        if others := _listed(known.join(given, on=variants, how="anti")):
            findings.notes.append(f"{table.name}: kept the base dataset's {others}.")
        rows = pl.concat([rows, base.join(given, on=variants, how="anti")], how="diagonal")
    if FISCAL_YEAR.name in table.gapless:
        rows = pl.concat([rows, _earlier_years(located, base, findings)], how="diagonal")
    findings.notes += _labels_dropped(table, rows, base)
    return replace(located, rows=rows)


def _labels_dropped(table: Table, rows: pl.DataFrame, base: pl.DataFrame) -> Iterator[str]:
    """A warning for each scheme, sex or the like that a replacement leaves without any row."""
    for name in (key.name for key in table.keys if key.unit is Unit.LABEL):
        if gone := sorted(set(base[name].unique()) - set(rows[name].unique())):
            yield f"{table.name}: no longer has any row for {name} {', '.join(gone)}."


def _earlier_years(located: Located, base: pl.DataFrame, findings: Findings) -> pl.DataFrame:
    """The rows of `base` from before the first year that `located` gives for the same variant."""
    table, year = located.table, pl.col(FISCAL_YEAR.name)
    variants = list(table.variants)
    extent = {"_first": year.min(), "_last": year.max()}
    if variants:
        beside = base.join(located.rows.group_by(variants).agg(**extent), on=variants)
    else:
        beside = base.join(located.rows.select(**extent), how="cross")
    earlier, later = beside.filter(year < pl.col("_first")), beside.filter(year > pl.col("_last"))
    if earlier.height:
        first = earlier.select(pl.max("_first")).item()
        findings.notes.append(f"{table.name}: kept the base dataset's years before {first}.")
    if later.height:
        last, was = later.select(pl.min("_last"), year.max()).row(0)
        findings.notes.append(f"{table.name}: now ends in {last}; the base dataset's ran to {was}.")
    return earlier.select(base.columns)


def _listed(variants: pl.DataFrame) -> str:
    return ", ".join(sorted("/".join(row) for row in variants.iter_rows()))
