"""The checks that every table passes before it is stored, whatever file it came from.

Each check is one vectorised filter, so that a clean table costs almost nothing.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import partial, reduce

import polars as pl

from pensiondb.errors import InputError, Problem, suggestion
from pensiondb.inputs.located import LINE, Located, Row, describe
from pensiondb.inputs.schema import SCHEME, Column, Cover, Rule, Table
from pensiondb.inputs.tables import TABLES
from pensiondb.units import Unit

SHARES = frozenset({Unit.PROBABILITY, Unit.FRACTION, Unit.POINTS})
"""The units that people also write as percentages."""

_REGISTERS = {name: table for name, table in TABLES.items() if table.register}

FRAMEWORK = ("timeline", "schemes", *_REGISTERS)
"""The tables against which the others are checked."""

Frames = Mapping[str, pl.DataFrame]


def validate(frames: Frames, source: str) -> None:
    """Refuse a whole dataset that code has built, with every problem in it."""
    problems = list(missing_tables(frames, source))
    for name, frame in frames.items():
        table = TABLES[name]
        typed = frame.select(pl.col(column.name).cast(column.dtype) for column in table.columns)
        located = Located(table, typed, f'{source}, table "{name}"')
        problems += [*_empty_cells(located), *table_problems(located, frames)]
    if problems:
        raise InputError(*problems)


def missing_tables(names: Iterable[str], source: str) -> Iterator[Problem]:
    """The one problem of a dataset that has only the tables `names`."""
    if missing := sorted(TABLES.keys() - set(names)):
        listed = ", ".join(missing[:8]) + (", ..." if len(missing) > 8 else "")
        yield Problem(
            source,
            f"{len(missing)} of a dataset's {len(TABLES)} tables are missing: {listed}. "
            "To replace only the tables given, name a dataset with --base.",
        )


def table_problems(located: Located, dataset: Frames) -> list[Problem]:
    """What is wrong with one table, alone and beside the `FRAMEWORK` of `dataset`.

    Null cells are passed over: whoever read them has reported them.
    """
    table = located.table
    problems = [*_duplicates(located)]
    for column in table.columns:
        problems += _unknown_labels(located, column, dataset)
        problems += _out_of_range(located, column)
    problems = problems or list(_unregistered(located, dataset))
    gaps = [problem for key in table.gapless for problem in _gaps(located, key)]
    problems += gaps or _uncovered(located, dataset)
    if table.register:
        problems += _schemes_left_out(located, dataset)
    for rule in table.rules:
        problems += _broken(located, rule)
    return problems


def allowed_labels(column: Column, dataset: Frames) -> list[str]:
    """The labels that `column` may hold; none if any will do."""
    if not column.labels and column.name == SCHEME.name and "schemes" in dataset:
        return dataset["schemes"][SCHEME.name].drop_nulls().unique(maintain_order=True).to_list()
    return [str(label) for label in column.labels]


def _keys(table: Table) -> list[str]:
    return [key.name for key in table.keys]


def _keyed_rows(located: Located) -> pl.DataFrame:
    return located.rows.drop_nulls([key.name for key in located.table.keys if not key.nullable])


def _empty_cells(located: Located) -> Iterator[Problem]:
    for column in located.table.columns:
        if not column.nullable and located.rows[column.name].has_nulls():
            empty = located.rows.filter(pl.col(column.name).is_null())
            yield from located.problems(empty, column.name, lambda _: "the value is missing.")


def _duplicates(located: Located) -> list[Problem]:
    keys = _keys(located.table)
    if not keys:
        if located.rows.is_empty():
            return [Problem(located.source, "the table has no rows, and needs exactly one.")]
        return located.problems(located.rows[1:], None, lambda _: "this table has only one row.")
    rows = _keyed_rows(located)
    if rows.n_unique(keys) == rows.height:
        return []
    first_line = pl.col(LINE).first().over(keys) if LINE in rows else pl.lit(None)
    repeats = rows.with_columns(_first=first_line).filter(pl.int_range(pl.len()).over(keys) > 0)

    def cause(row: Row) -> str:
        where = f", first on line {row['_first']}" if row["_first"] else ""
        return f"duplicate key: {describe(row, keys)} is given twice{where}."

    return located.problems(repeats, keys[-1], cause)


def _unknown_labels(located: Located, column: Column, dataset: Frames) -> list[Problem]:
    labels = allowed_labels(column, dataset)
    if not labels:
        return []

    def cause(row: Row) -> str:
        label = row[column.name]
        return f'"{label}" is not a known {column.name}. {suggestion(label, labels)}'

    unknown = located.rows.filter(~pl.col(column.name).is_in(labels))
    return located.problems(unknown, column.name, cause)


def _unregistered(located: Located, dataset: Frames) -> Iterator[Problem]:
    for name, register in _REGISTERS.items():
        keys = _keys(register)
        if name in dataset and name != located.table.name and {*keys} <= {*_keys(located.table)}:
            used = _keyed_rows(located).unique(keys, keep="first", maintain_order=True)
            strays = used.join(dataset[name].select(keys), on=keys, how="anti")
            cause = partial(_not_in_register, name, keys)
            yield from located.problems(strays, keys[-1], cause)


def _schemes_left_out(located: Located, dataset: Frames) -> Iterator[Problem]:
    if SCHEME.name in located.rows:
        for scheme in allowed_labels(SCHEME, dataset):
            if scheme not in located.rows[SCHEME.name]:
                yield Problem(located.source, f'the scheme "{scheme}" has no row.')


def _not_in_register(name: str, keys: list[str], row: Row) -> str:
    return f'{describe(row, keys)} is not in the table "{name}".'


def _out_of_range(located: Located, column: Column) -> list[Problem]:
    if not column.dtype.is_numeric():
        return []
    least, greatest = column.bounds
    low = -math.inf if least is None else least
    high = math.inf if greatest is None else greatest

    def cause(row: Row) -> str:
        value = row[column.name]
        in_percent = column.name in located.in_percent
        shown = f"{value * 100:.12g}%" if in_percent else f"{value:.12g}"
        if value < 0 == low:
            return f"{shown} is negative."
        if column.unit is Unit.PROBABILITY and high == 1:
            text = f"{shown} is not a probability."
        else:
            text = f"{shown} is out of range ({low:g} to {high:g})."
        if column.unit in SHARES and not in_percent and low <= value / 100 <= high:
            text += f" If these are percentages, write {shown}%, or put (%) in the header."
        return text

    value = pl.col(column.name)
    sound = value.is_finite() & value.is_between(low, high)
    if located.rows.select(sound.all()).item():
        return []
    return located.problems(located.rows.filter(~sound), column.name, cause)


def _broken(located: Located, rule: Rule) -> list[Problem]:
    keys = _keys(located.table)
    rows = located.rows.sort(keys) if keys else located.rows
    cause = f"{rule.column} {rule.requirement}."
    return located.problems(rows.filter(~rule.holds), rule.column, lambda _: cause)


def _gaps(located: Located, key: str) -> list[Problem]:
    """Each row that follows a gap in `key`, among the rows that share its other keys."""
    others = [name for name in _keys(located.table) if name != key]
    rows, value = _keyed_rows(located), pl.col(key)
    extents = rows.group_by(others or pl.lit(0)).agg(
        _gapped=value.max() - value.min() >= value.n_unique()
    )
    if not extents["_gapped"].any():
        return []
    before = value.shift().over(others) if others else value.shift()
    after_gaps = rows.sort(*others, key).with_columns(_before=before)

    def cause(row: Row) -> str:
        missing = _span(row["_before"] + 1, row[key] - 1)
        group = f" for {describe(row, others)}" if others else ""
        return f"a gap: {key} {missing} is missing{group}."

    return located.problems(after_gaps.filter(value - pl.col("_before") > 1), key, cause)


def _uncovered(located: Located, dataset: Frames) -> list[Problem]:
    """The rows that the model needs and the table lacks."""
    table, rows = located.table, _keyed_rows(located)
    needed = [_needed(table, cover, dataset) for cover in table.covers]
    axes = [axis for axis in needed if axis is not None]
    if located.rows.is_empty() and (axes or table.variants):
        return [Problem(located.source, "the table has no rows.")]
    if not axes or rows.is_empty():
        return []
    covered = [key for axis in axes for key in axis.columns]
    others = [key for key in _keys(table) if key not in covered]
    frames = list(axes)
    if others:
        frames.insert(0, rows.select(others).unique(maintain_order=True))
    wanted = reduce(lambda left, right: left.join(right, how="cross"), frames)
    missing = wanted.join(rows, on=_keys(table), how="anti", nulls_equal=True)
    if missing.is_empty():
        return []

    # One problem a run of missing rows, along the key that lacks the smallest share of its values.
    axis = min(axes, key=lambda axis: missing.n_unique(axis.columns) / axis.height)
    along = axis.columns[-1]
    rest = [key for key in _keys(table) if key != along]
    runs = missing.group_by(rest or pl.lit(0)).agg(_missing=pl.col(along).sort())
    runs = runs.sort(rest) if rest else runs

    def cause(row: Row) -> str:
        values = row["_missing"]
        is_run = isinstance(values[0], int) and values[-1] - values[0] == len(values) - 1
        listed = _span(values[0], values[-1]) if is_run else ", ".join(map(str, values[:8]))
        group = f" for {describe(row, rest)}" if rest else ""
        return f"{along} {listed} is missing{group}, and the valuation needs it."

    return located.problems(runs, along, cause)


def _needed(table: Table, cover: Cover, dataset: Frames) -> pl.DataFrame | None:
    """The keys that `cover` stands for, if the dataset can tell."""
    if cover.key in _REGISTERS:
        keys = _keys(_REGISTERS[cover.key])
        rows = dataset[cover.key].select(keys).drop_nulls() if cover.key in dataset else None
        return None if rows is None or rows.is_empty() else rows.unique(maintain_order=True)
    column = next(key for key in table.keys if key.name == cover.key)
    if column.unit is Unit.FLAG:
        return pl.DataFrame({cover.key: [False, True]})
    if column.unit is Unit.LABEL:
        labels = allowed_labels(column, dataset)
        return pl.DataFrame({cover.key: labels}) if labels else None
    first, last = (_bound(bound, dataset) for bound in (cover.first, cover.last))
    if first is None or last is None or first > last:
        return None
    return pl.select(pl.int_range(first, last + 1, dtype=pl.Int32).alias(cover.key))


def _bound(bound: int | str | None, dataset: Frames) -> int | None:
    if not isinstance(bound, str):
        return bound
    if "timeline" not in dataset or dataset["timeline"].is_empty():
        return None
    year: int | None = dataset["timeline"][bound][0]
    return year if year is not None and year < 10_000 else None


def _span(first: int, last: int) -> str:
    return str(first) if first == last else f"{first} to {last}"
