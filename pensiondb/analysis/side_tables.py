"""The tables that a user can give an analysis, as a file in any usual form or as a frame."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import polars as pl

from pensiondb.errors import InputError, suggestion
from pensiondb.inputs.located import Located
from pensiondb.inputs.schema import AGE, FISCAL_YEAR, Column, Rule, Table
from pensiondb.inputs.tidy import read_table
from pensiondb.inputs.validation import table_problems
from pensiondb.units import Unit

TableSource = str | os.PathLike[str] | pl.DataFrame


def _optional(name: str, japanese: str, unit: Unit, description: str) -> Column:
    return Column(name, japanese, unit, description, nullable=True)


def _rate(name: str, japanese: str, description: str) -> Column:
    rate = _optional(name, japanese, Unit.FRACTION, description)
    return replace(rate, minimum=-0.5, maximum=0.5)


def _positive(*names: str) -> tuple[Rule, ...]:
    return tuple(Rule(name, pl.col(name) > 0, "must be above zero") for name in names)


LIFE_TABLE = Table(
    "life_table",
    "生命表",
    "A life table, by either of its two columns",
    keys=(AGE,),
    values=(
        _optional("death_probability", "死亡率", Unit.PROBABILITY, "Chance of dying in a year"),
        _optional("survivors", "生存数", Unit.PERSONS, "Survivors to this age, from any number"),
    ),
    gapless=("age",),
    rules=(Rule("survivors", pl.col("survivors").diff() <= 0, "must not rise with age"),),
)

PROFILE = Table(
    "profile",
    "年齢別の前提",
    "Work, pay and retirement by age",
    keys=(AGE,),
    values=(
        _optional("wage", "賃金", Unit.FACTOR, "Mean pay, in yen or as an index"),
        _optional("coverage", "適用率", Unit.PROBABILITY, "Share of people who contribute"),
        _optional("retired", "受給者割合", Unit.PROBABILITY, "Share of people who draw a pension"),
    ),
    gapless=("age",),
)

RETURNS = Table(
    "returns",
    "運用利回り",
    "A path of returns",
    keys=(Column("period", "期", Unit.COUNT, "The number of the period, or its year"),),
    values=(Column("return", "運用利回り", Unit.FRACTION, "Return", minimum=-0.999, maximum=10),),
    gapless=("period",),
)

MACRO_HISTORY = Table(
    "history",
    "実績",
    "The years before the macro model starts, at the prices of its start year",
    keys=(FISCAL_YEAR,),
    values=(
        Column("national_income", "国民所得", Unit.YEN, "National income"),
        Column("burden_rate", "負担率", Unit.PROBABILITY, "Contributions and subsidy over it"),
        Column("workers", "現役人口", Unit.PERSONS, "People aged 20 to 64"),
        Column("benefit_per_head", "1人あたり給付額", Unit.YEN, "Benefits over people from 65"),
        _rate("interest", "実質利子率", "Real interest"),
    ),
    gapless=("fiscal_year",),
    rules=_positive("national_income", "workers"),
)

ECONOMIC_HISTORY = Table(
    "history",
    "実績",
    "The years before a run",
    keys=(FISCAL_YEAR,),
    values=(
        _rate("wage_growth", "賃金上昇率", "Nominal growth of wages"),
        _rate("inflation", "物価上昇率", "Rise in consumer prices"),
        _rate("investment_return", "運用利回り", "Nominal return"),
        _optional("contribution_rate", "保険料率", Unit.PROBABILITY, "Of pay with bonuses"),
    ),
    gapless=("fiscal_year",),
)


def read(source: TableSource | None, table: Table) -> pl.DataFrame | None:
    """The checked rows, without the optional columns that were not given."""
    if source is None:
        return None
    if isinstance(source, pl.DataFrame):
        place, rows = table.name, _from_frame(source, table)
    else:
        place, rows = str(source), read_table(Path(source), table)
    absent = [c.name for c in table.values if c.nullable and rows[c.name].is_null().all()]
    if len(absent) == len(table.values):
        raise InputError.at(place, f"it needs one of the columns {', '.join(absent)}.")
    rows, key = rows.drop(absent), table.keys[0].name
    for column in rows:
        if column.has_nulls():
            first = rows[key].filter(column.is_null())[0]
            raise InputError.at(place, f'column "{column.name}" has no value at {key} {first}.')
    return rows


def path_of_returns(source: Sequence[float] | TableSource | None) -> Sequence[float] | None:
    if not isinstance(source, str | os.PathLike | pl.DataFrame):
        return source
    rows = read(source, RETURNS)
    return None if rows is None else rows["return"].to_list()


def _from_frame(frame: pl.DataFrame, table: Table) -> pl.DataFrame:
    if unknown := [name for name in frame.columns if name not in table.schema]:
        cause = f'there is no column "{unknown[0]}". {suggestion(unknown[0], table.schema)}'
        raise InputError.at(table.name, cause)
    if frame.is_empty() or not all(dtype.is_numeric() for dtype in frame.dtypes):
        raise InputError.at(table.name, "it must have rows, and hold only numbers.")
    missing = {name: None for name in table.schema if name not in frame.columns}
    rows = table.conform(frame.with_columns(**missing))
    if problems := table_problems(Located(table, rows, table.name), {}):
        raise InputError(*problems)
    return rows
