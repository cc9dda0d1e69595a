"""The frame by year, group and age that holds all that does not depend on members' records."""

import polars as pl

from pensiondb.errors import ValuationError
from pensiondb.model.basis import Basis
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.employees.groups import (
    GROUP_KEYS,
    by_group,
    flat_pension_age,
    member_groups,
    pension_age,
)
from pensiondb.model.employees.kinds import AgeSchedule, MemberClass
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR, attach, look_up, sums, years
from pensiondb.model.kinds import Sex

KEYS = ("fiscal_year", "group", "age")
BY_SEX = ("fiscal_year", "scheme", "sex", "age")
IS_MINER = pl.col("member_class") == MemberClass.MINERS_SEAMEN.value

_NOBODY = 1e-30


def per(total: pl.Expr, heads: pl.Expr) -> pl.Expr:
    """`total` for each of `heads`. Where there is nobody the total is zero, and so is this."""
    return total / (heads + _NOBODY)


def a_year_ago(value: pl.Expr) -> pl.Expr:
    """The same cohort's `value` in the year before, or zero in its first year."""
    return value.gather(pl.col("row_before")).fill_null(0.0)


def in_base_year(value: pl.Expr) -> pl.Expr:
    """The `value` of the same group and age in the base year, whose rows come first."""
    return value.gather(pl.col("base_row"))


def linked(ages: pl.DataFrame) -> pl.DataFrame:
    """`ages` with the `row_before` that `a_year_ago` reads."""
    later = ages.select(YEAR + 1, "group", AGE + 1).with_row_index("row_before")
    return look_up(ages, later, *KEYS)


def insured_by_age(basis: Basis, coverage: Coverage) -> pl.DataFrame:
    """The numbers to be insured from the base year, sorted by year, age and group.

    A group's ages run from one below the youngest entrants, a row that stays empty, to the age by
    which everybody has retired. `newly_covered` are the part-timers whom wider coverage brings in
    during the year. Cohorts that are not `followed` as members have no insured here. Miners and
    seamen all work full time.

    `row` numbers the rows, and `base_row` is that of the same group and age in the base year.
    """
    insured = coverage.employees.select(*BY_SEX, "full_time", "part_time", "miners_seamen")
    newly_covered = coverage.newly_covered.filter(pl.col("since") == YEAR)
    spans = _age_spans(basis, _ever_insured(basis, insured))
    ages = years(basis).join(spans, how="cross", maintain_order="left_right")
    ages = attach(linked(ages.with_row_index("row")), insured, *BY_SEX)
    ages = attach(ages, sums(newly_covered.select(*BY_SEX, "heads"), *BY_SEX), *BY_SEX)
    population = coverage.population.select("fiscal_year", "sex", "age", "population")
    ages = attach(ages, population, "fiscal_year", "sex", "age")

    followed = basis.timeline.base_year - BIRTH_YEAR <= pl.col("oldest_base_age")
    full_time = pl.when(IS_MINER).then("miners_seamen").otherwise("full_time") * followed
    part_time = pl.col("part_time") * (followed & ~IS_MINER)
    return ages.with_columns(
        insured_full_time=full_time,
        insured_part_time=part_time,
        insured=full_time + part_time,
        newly_covered=pl.col("heads").clip(0, part_time),
        followed=followed,
        birth_year=BIRTH_YEAR,
        pension_age=pension_age(basis.law),
        flat_pension_age=flat_pension_age(basis.law),
    ).drop("full_time", "part_time", "miners_seamen", "heads")


def _ever_insured(basis: Basis, insured: pl.DataFrame) -> pl.DataFrame:
    """The ages at which each `group` has insured in some year."""
    heads = sums(insured.drop("fiscal_year"), "scheme", "sex", "age")
    is_male, has_others = pl.col("sex") == Sex.MALE, pl.col("full_time") + pl.col("part_time") > 0
    classes = {
        MemberClass.MEN: is_male & has_others,
        MemberClass.WOMEN: ~is_male & has_others,
        MemberClass.MINERS_SEAMEN: is_male & (pl.col("miners_seamen") > 0),
    }
    seen = pl.concat(
        heads.filter(present).select("scheme", "age", member_class=pl.lit(member_class.value))
        for member_class, present in classes.items()
    ).join(member_groups(basis).select("group", *GROUP_KEYS), on=GROUP_KEYS, how="left")
    if seen["group"].has_nulls():
        scheme, member_class = seen.filter(pl.col("group").is_null()).select(GROUP_KEYS).row(0)
        raise ValuationError(
            f'Scheme "{scheme}" has insured {member_class}, but the table employee_groups has no '
            "row for them."
        )
    return seen.select("group", "age")


def _age_spans(basis: Basis, insured: pl.DataFrame) -> pl.DataFrame:
    """Each group's row of `employee_groups`, once for each of its ages, with `youngest_insured`."""
    groups, rates = member_groups(basis), by_group(basis, "employee_exit_rates")
    seen = pl.concat([insured, rates.select("group", "age")])
    spans = seen.group_by("group").agg(youngest=AGE.min(), oldest=AGE.max())
    oldest = pl.max_horizontal(
        pl.col("oldest", "oldest_base_age") + 1, basis.law.integer("employees.latest_claim_age")
    )
    labels = {
        "scheme": pl.Enum(groups["scheme"].unique().sort()),
        "sex": pl.Enum(Sex),
        "member_class": pl.Enum(MemberClass),
        "age_schedule": pl.Enum(AgeSchedule),
    }
    return (
        groups.with_columns(pl.col(name).cast(label) for name, label in labels.items())
        .join(spans, on="group")
        .join(insured.group_by("group").agg(youngest_insured=AGE.min()), on="group", how="left")
        .with_columns(age=pl.int_ranges(pl.col("youngest") - 1, oldest + 1, dtype=pl.Int32))
        .drop("youngest", "oldest")
        .explode("age")
        .sort("age", "group")
        .with_row_index("base_row")
    )
