"""One grid to one table's typed rows."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

import polars as pl

from pensiondb.errors import InputError, Problem, suggestion
from pensiondb.inputs.located import ACROSS, LINE, SOURCE, Located, line_of
from pensiondb.inputs.schema import Column, Table
from pensiondb.inputs.tidy.cells import Dimension, WrittenUnit, fits, written_unit
from pensiondb.inputs.tidy.columns import (
    DIMENSIONS,
    Reader,
    uses_decimal_comma,
    with_decimal_point,
    with_eras,
)
from pensiondb.inputs.tidy.grid import Grid, read_grids
from pensiondb.inputs.tidy.layout import Layout, locate, recognise
from pensiondb.inputs.tidy.margins import TOTAL, Body, find_body, is_figure
from pensiondb.inputs.tidy.scale import scale_problems
from pensiondb.inputs.tree import read_file
from pensiondb.inputs.validation import SHARES, Frames, table_problems
from pensiondb.units import Unit


@dataclass
class Findings:
    """What reading has to tell: problems stop a load, notes are shown beside it."""

    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def refuse_if_faulty(self) -> None:
        if self.problems:
            in_order = sorted(set(self.problems), key=lambda p: (p.source, p.line or 0, str(p)))
            raise InputError(*in_order)


def read_table(path: Path | str, table: Table) -> pl.DataFrame:
    """The checked rows of `table`, which need not be a dataset's, from a user's file."""
    grids = read_grids(read_file(Path(path)), str(path))
    if not grids:
        raise InputError.at(str(path), "the workbook is empty.")
    grid = next((grid for grid in grids if recognise(grid, [table], {})), grids[0])
    findings = Findings()
    located = read_rows(grid, locate(grid, table, {}), {}, findings)
    if located.rows.is_empty():
        raise InputError.at(grid.place, "the table has no rows.")
    findings.problems += [*table_problems(located, {}), *scale_problems(located, None)]
    findings.refuse_if_faulty()
    return table.conform(located.rows)


def read_rows(grid: Grid, layout: Layout, dataset: Frames, findings: Findings) -> Located:
    """The rows under a header. A cell that cannot be read is null, and is among the `findings`.

    A header that cannot be used is an `InputError`.
    """
    table = layout.table
    readers = {column.name: Reader.of(table, column, dataset) for column in table.columns}
    implied = _implied_variants(layout, dataset)
    if problems := list(_header_problems(grid, layout, implied)):
        raise InputError(*problems)
    body = find_body(grid, layout, readers)
    _account_for_the_rest(grid, layout, body, findings)
    units = {column.name: _unit(grid, layout, body, column) for column in table.values}
    headings = {heading.column.name: heading.text for heading in layout.headings.values()}
    located = Located(table, pl.DataFrame(), grid.place, headings)

    texts = body.cells.select(
        LINE, *(pl.col(at).alias(heading.column.name) for at, heading in layout.headings.items())
    )
    if layout.across:
        texts = _unpivoted(texts, body, layout, layout.across, located, findings)
    absent = {name: implied.get(name) for name in readers if name not in texts}
    texts = texts.with_columns(
        pl.lit(label, pl.String).alias(name) for name, label in absent.items()
    ).with_columns(pl.lit(grid.place).alias(SOURCE))
    numbers = [column.name for column in table.values if column.dtype.is_float()]
    if grid.may_use_decimal_comma and numbers and uses_decimal_comma(pl.concat(texts[numbers])):
        findings.notes.append(f"{grid.place}: read with a decimal comma, so 1,5 is one and a half.")
        texts = texts.with_columns(with_decimal_point(pl.col(numbers)))

    years = (column.name for column in table.columns if column.unit is Unit.FISCAL_YEAR)
    texts = texts.with_columns(with_eras(texts[name]).alias(name) for name in years)
    typed = [_typed(located, texts, r, units.get(name), findings) for name, r in readers.items()]
    shares = (column.name for column in table.values if column.unit in SHARES)
    in_percent = frozenset(name for name in shares if _is_in_percent(texts[name], units[name]))
    return replace(located, rows=texts.with_columns(typed), in_percent=in_percent)


def _typed(
    at: Located, texts: pl.DataFrame, reader: Reader, unit: WrittenUnit | None, findings: Findings
) -> pl.Series:
    name = reader.column.name
    values, reasons = reader.read(texts[name], unit)
    if reasons:
        unread = texts.filter(pl.col(name).fill_null("").is_in(list(reasons)))
        findings.problems += at.problems(unread, name, lambda row: reasons[row[name] or ""])
    return values.alias(name)


def _implied_variants(layout: Layout, dataset: Frames) -> dict[str, str]:
    """The variant columns that a file may leave out, since the dataset has only one label."""
    table = layout.table
    if table.name not in dataset:
        return {}
    labels = {name: dataset[table.name][name].unique() for name in table.variants}
    return {name: known[0] for name, known in labels.items() if known.len() == 1}


def _header_problems(grid: Grid, layout: Layout, implied: dict[str, str]) -> Iterator[Problem]:
    table = layout.table
    for column in layout.missing:
        if column.name in implied:
            continue
        cause = (
            f'the table "{table.name}" needs this column ({column.japanese}), and it is missing.'
        )
        if column.name in table.variants:
            cause += f" It says which {column.name} of a scenario each row is for."
        elif layout.across and column in table.values:
            cause += (
                f" With {layout.across.name} across, add a column that names each line's value."
            )
        elif (near := suggestion(column.name, layout.others.values())).startswith("Did"):
            cause += near.replace("Did you mean", " Is it meant by")
        yield Problem(grid.place, cause, layout.line, column.name)
    seen = set()
    for heading in layout.headings.values():
        if heading.column.name in seen:
            cause = f"a second column for {heading.column.name}. Keep only one."
            yield Problem(grid.place, cause, layout.line, heading.text)
        seen.add(heading.column.name)


def _account_for_the_rest(grid: Grid, layout: Layout, body: Body, findings: Findings) -> None:
    """Say what is left out of a grid, and refuse it where that may be data."""
    if body.totals:
        findings.notes.append(f"{grid.place}: left out {body.totals} line(s) of totals.")
    for position, text in layout.others.items():
        is_total = pl.Series([text]).str.contains(TOTAL).item()
        if layout.across and not is_total and _first_figure(body, position):
            cause = f"figures stand under this heading, which is no {layout.across.name}."
            findings.problems.append(Problem(grid.place, cause, layout.line, text))
        elif body.cells[position].count():
            findings.notes.append(f'{grid.place}: left out the column "{text}".')
    headed = {*layout.headings, *layout.across_headings, *layout.others, layout.measure_position}
    start = min(map(int, [*layout.headings, *layout.across_headings]))
    for position in body.cells.columns[start + 1 :]:
        if position not in headed and (line := _first_figure(body, position)):
            cause = "a figure with no heading above it. If it is part of 1,234, quote that number."
            findings.problems.append(Problem(grid.place, cause, line, int(position) + 1))


def _first_figure(body: Body, position: str) -> int | None:
    filled = body.cells.select(LINE, position).drop_nulls()
    return next((line for line, text in filled.iter_rows() if is_figure(text)), None)


def _unit(grid: Grid, layout: Layout, body: Body, column: Column) -> WrittenUnit | None:
    """The unit of a value: from its heading, else the line below that, else the title."""
    dimension = DIMENSIONS.get(column.unit)
    if not column.dtype.is_float():
        return None
    remarks = {
        (heading.text, remark)
        for at, heading in [*layout.headings.items(), *layout.measures.items()]
        if heading.column is column and (remark := heading.remark or body.units_line.get(at))
    }
    if layout.across and not remarks:
        remarks = {(text, text) for text in body.units_line.values()}
        remarks = {pair for pair in remarks if _fitting(pair[1], dimension)}
    units = set()
    for text, remark in remarks:
        if not (unit := _fitting(remark, dimension)):
            cause = f'"{remark}" is not a unit that can be turned into {column.unit}.'
            raise InputError(Problem(grid.place, cause, layout.line, text))
        units.add(unit)
    if not units and column.unit is not Unit.FACTOR:
        units = {unit for unit in body.stated_units if fits(unit, dimension)}
    if len({unit.power for unit in units}) > 1:
        cause = "the file gives this column several units. Put the one that holds in its heading."
        raise InputError(Problem(grid.place, cause, layout.line, column.name))
    return next(iter(units), None)


def _fitting(text: str, dimension: Dimension | None) -> WrittenUnit | None:
    unit = written_unit(text)
    return unit if unit and fits(unit, dimension) else None


def _is_in_percent(texts: pl.Series, unit: WrittenUnit | None) -> bool:
    by_heading = unit is not None and unit.dimension is Dimension.FRACTION and unit.power < 0
    return by_heading or texts.str.contains_any(["%", "％"]).any()


def _unpivoted(
    keys: pl.DataFrame, body: Body, layout: Layout, across: Column, at: Located, findings: Findings
) -> pl.DataFrame:
    """A row for each cell under the headings of `across`, beside the `keys` of its line."""
    headings = pl.Series(layout.across_headings.values())
    meant = with_eras(headings) if across.unit is Unit.FISCAL_YEAR else headings
    values = [column.name for column in layout.table.values]
    measure = pl.lit(values[0])
    if layout.measure_position:
        names = {text: heading.column.name for text, heading in layout.measures.items()}
        measure = pl.col(layout.measure_position).replace_strict(names, default=None)
    lines = keys.hstack(body.cells.select(*layout.across_headings, _measure=measure))
    findings.problems += at.problems(
        lines.filter(pl.col("_measure").is_null()),
        None,
        lambda _: f"this line names none of the table's values: {', '.join(values)}.",
    )
    # Numbering repeats keeps a duplicated line apart, to be reported as such.
    index = [*keys.columns[1:], "_repeat"]
    lines = lines.drop_nulls("_measure").with_columns(
        _repeat=pl.int_range(pl.len()).over(*index[:-1], "_measure")
    )
    cells = lines.unpivot(
        list(layout.across_headings), index=[LINE, *index, "_measure"], variable_name="_position"
    )
    own = {name: pl.col("_measure") == name for name in values}
    rows = cells.group_by(*index, "_position", maintain_order=True).agg(
        pl.col(LINE).first(),
        *(pl.col("value").filter(mine).first().alias(name) for name, mine in own.items()),
        *(pl.col(LINE).filter(mine).first().alias(line_of(name)) for name, mine in own.items()),
    )
    position, positions = pl.col("_position"), list(layout.across_headings)
    return rows.with_columns(
        position.replace_strict(positions, meant).alias(across.name),
        position.replace_strict(positions, headings).alias(ACROSS),
    )
