"""The National Pension's labels as enums, which polars joins and compares faster than text."""

from dataclasses import replace
from enum import StrEnum
from functools import cache

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.kinds import Category, Sex
from pensiondb.model.national.kinds import Part, Pension, PremiumClass

_KINDS: dict[str, type[StrEnum]] = {
    "sex": Sex,
    "life_table_sex": Sex,
    "category": Category,
    "premium_class": PremiumClass,
    "pension": Pension,
    "part": Part,
}


def label(value: StrEnum) -> pl.Expr:
    """`value` as a column of its kind."""
    return pl.lit(value.value, _dtype(type(value)))


def typed(frame: pl.DataFrame) -> pl.DataFrame:
    labels = [frame[name].cast(_dtype(_KINDS[name])) for name in frame.columns if name in _KINDS]
    return frame.with_columns(labels) if labels else frame


def with_typed_tables(basis: Basis) -> Basis:
    """`basis` with the National Pension's tables and the life table `typed`."""
    names = (name for name in basis.tables if name.startswith("national_") or name == "life_table")
    return replace(basis, tables={**basis.tables, **{n: typed(basis.tables[n]) for n in names}})


@cache
def _dtype(kind: type[StrEnum]) -> pl.Enum:
    return pl.Enum(kind)
