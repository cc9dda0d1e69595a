"""The groups that are projected side by side, and the pension ages of each."""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.employees.kinds import AgeSchedule
from pensiondb.model.frames import BIRTH_YEAR

GROUP_KEYS = ("scheme", "member_class")


def member_groups(basis: Basis) -> pl.DataFrame:
    """The table `employee_groups`, with its rows numbered from 0 in the column `group`."""
    return basis.tables["employee_groups"].with_columns(
        group=pl.int_range(pl.len(), dtype=pl.Int32)
    )


def by_group(basis: Basis, table: str) -> pl.DataFrame:
    """A table that is keyed by scheme and class, keyed by `group` instead."""
    numbers = member_groups(basis).select("group", *GROUP_KEYS)
    return numbers.join(basis.tables[table], on=GROUP_KEYS, maintain_order="right").drop(GROUP_KEYS)


def pension_age(law: Law) -> pl.Expr:
    """The age from which the earnings-related part is paid (報酬比例部分の支給開始年齢).

    Reads `age_schedule`, `fiscal_year` and `age`.
    """
    return _scheduled_age(law, "employees.pension_age")


def flat_pension_age(law: Law) -> pl.Expr:
    """The age from which the flat part and supplements are paid (定額部分の支給開始年齢)."""
    return _scheduled_age(law, "employees.flat_pension_age")


def _scheduled_age(law: Law, parameter: str) -> pl.Expr:
    ages = (
        pl.when(pl.col("age_schedule") == schedule.value).then(
            law.schedule(f"{parameter}.{schedule}").of(BIRTH_YEAR)
        )
        for schedule in AgeSchedule
    )
    return pl.coalesce(ages).cast(pl.Int32)
