"""The frame by year, group and age that holds all that does not depend on members' records."""

import polars as pl

from pensiondb.errors import ValuationError
from pensiondb.model.basis import Basis
from pensiondb.model.coverage import Coverage
from pensiondb.model.employees.groups import (
    GROUP_KEYS,
    birth_year,
    by_group,
    flat_pension_age,
    member_groups,
    pension_age,
)
from pensiondb.model.employees.kinds import MemberClass

KEYS = ("fiscal_year", "group", "age")
COHORT = ("group", "birth_year")
YEAR, AGE = pl.col("fiscal_year"), pl.col("age")

_NOBODY = 1e-30


def per(total: pl.Expr, heads: pl.Expr) -> pl.Expr:
    """`total` for each of `heads`. Where there is nobody the total is zero, and so is this."""
    return total / (heads + _NOBODY)


def a_year_ago(value: pl.Expr) -> pl.Expr:
    """The same cohort's `value` in the year before, or zero in its first year."""
    return value.shift(fill_value=0.0).over(COHORT)


def attach(ages: pl.DataFrame, table: pl.DataFrame, *keys: str) -> pl.DataFrame:
    """`ages` with the columns of `table`, which are zero where it has no row."""
    joined = ages.join(table, on=keys, how="left", maintain_order="left")
    return joined.with_columns(pl.col(set(table.columns) - set(keys)).fill_null(0))


def insured_by_age(basis: Basis, coverage: Coverage) -> pl.DataFrame:
    """The numbers to be insured from the base year, sorted by year, age and group.

    A group's ages run from one below the youngest entrants, a row that stays empty, to the age by
    which everybody has retired. `newly_covered` are the part-timers whom wider coverage brings in
    during the year. Cohorts that are not `followed` as members have no insured here.
    """
    timeline = basis.timeline
    insured = _insured(basis, coverage)
    years = pl.select(
        fiscal_year=pl.int_range(timeline.base_year, timeline.last_year + 1, dtype=pl.Int32)
    )
    ages = years.join(_age_spans(basis, insured), how="cross", maintain_order="left_right")
    newly_covered = (
        coverage.newly_covered.filter(pl.col("since") == YEAR)
        .group_by("scheme", "fiscal_year", "sex", "age")
        .agg(newly_covered=pl.col("heads").sum())
    )
    ages = attach(ages, insured, *KEYS)
    ages = attach(ages, newly_covered, "scheme", "fiscal_year", "sex", "age")
    ages = attach(
        ages,
        coverage.population.select("fiscal_year", "sex", "age", "population"),
        "fiscal_year",
        "sex",
        "age",
    )
    followed = timeline.base_year - birth_year() <= pl.col("oldest_base_age")
    return ages.with_columns(
        pl.col("insured_full_time", "insured_part_time") * followed,
        newly_covered=pl.col("newly_covered").clip(0, pl.col("insured_part_time") * followed),
        followed=followed,
        birth_year=birth_year(),
        pension_age=pension_age(basis.law),
        flat_pension_age=flat_pension_age(basis.law),
    ).with_columns(insured=pl.col("insured_full_time") + pl.col("insured_part_time"))


def _insured(basis: Basis, coverage: Coverage) -> pl.DataFrame:
    """The insured by `KEYS`. Miners and seamen are all men who work full time."""
    is_male = pl.col("sex") == "male"
    keys = ("scheme", "fiscal_year", "age")
    by_sex = coverage.employees.select(
        *keys,
        member_class=pl.when(is_male)
        .then(pl.lit(MemberClass.MEN))
        .otherwise(pl.lit(MemberClass.WOMEN))
        .cast(pl.String),
        insured_full_time="full_time",
        insured_part_time="part_time",
    )
    miners_seamen = coverage.employees.filter(is_male).select(
        *keys,
        member_class=pl.lit(MemberClass.MINERS_SEAMEN.value),
        insured_full_time="miners_seamen",
        insured_part_time=0.0,
    )
    insured = (
        pl.concat([by_sex, miners_seamen])
        .filter(pl.col("insured_full_time") + pl.col("insured_part_time") > 0)
        .join(member_groups(basis).select("group", *GROUP_KEYS), on=GROUP_KEYS, how="left")
    )
    if insured["group"].has_nulls():
        scheme, member_class = insured.filter(pl.col("group").is_null()).select(GROUP_KEYS).row(0)
        raise ValuationError(
            f'Scheme "{scheme}" has insured {member_class}, but the table employee_groups has no '
            "row for them."
        )
    return insured.drop(GROUP_KEYS)


def _age_spans(basis: Basis, insured: pl.DataFrame) -> pl.DataFrame:
    """Each group's row of `employee_groups`, once for each of its ages."""
    rates = by_group(basis, "employee_exit_rates")
    seen = pl.concat(frame.select("group", "age") for frame in (insured, rates))
    spans = seen.group_by("group").agg(youngest=AGE.min(), oldest=AGE.max())
    oldest = pl.max_horizontal(
        pl.col("oldest", "oldest_base_age") + 1, basis.law.integer("employees.latest_claim_age")
    )
    return (
        member_groups(basis)
        .join(spans, on="group")
        .with_columns(age=pl.int_ranges(pl.col("youngest") - 1, oldest + 1, dtype=pl.Int32))
        .drop("youngest", "oldest")
        .explode("age")
        .sort("age", "group")
    )
