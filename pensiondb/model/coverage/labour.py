"""From the population to employees by their hours of work, at the end of each year."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.coverage.cells import (
    CELL,
    GROUPS,
    IS_MARRIED,
    IS_UNMARRIED,
    SEXES,
    anchor_year,
    attach_by_year,
    span,
    totals,
)
from pensiondb.model.coverage.kinds import SHORT_TIME_BANDS, WORK_PATTERNS, Group, Hours
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR, attach, look_up, quotient

_EVEN_BIRTHS = 0.5
_GROUP_SEXES = pl.DataFrame({"group": list(map(str, Group)), "sex": [str(g.sex) for g in Group]})


def workforce(basis: Basis) -> pl.DataFrame:
    """By `group`, year and age, at year end, from the anchor year.

    `population`; `regular` employees; all employees in a column for each band of `Hours`; and
    `insurable`, those whom the survey's shares would put in the Employees' Pension.
    `cell` numbers the combinations of year, sex and age.
    """
    tables = basis.tables
    youngest, oldest = tables["employee_counts"].select(AGE.min(), oldest=AGE.max()).row(0)
    oldest_worker = max(oldest + 1, tables["employment_rates"].select(AGE.max()).item())
    ages = span("age", youngest, oldest_worker)
    last_year = basis.timeline.last_year
    grid = (
        _GROUP_SEXES.cast({"group": GROUPS, "sex": SEXES})
        .join(span("fiscal_year", anchor_year(basis), last_year + 1), how="cross")
        .join(ages, how="cross")
        .sort("group", "fiscal_year", "age")
    )
    mid_year = _by_work_pattern(_employees(grid, basis), basis)
    year_end = (
        _with_birth_timing(mid_year, tables["birth_timing"])
        .select("group", *CELL, at_year_end(pl.col("population", *WORK_PATTERNS), ages.height))
        .filter(last_year >= YEAR, oldest >= AGE)
    )
    return attach_by_year(year_end, _insured_shares(basis)).select(
        "group",
        *CELL,
        "population",
        "regular",
        pl.col("under_20").alias(Hours.UNDER_20),
        pl.sum_horizontal("20_to_24", "25_to_29").alias(Hours.FROM_20_TO_30),
        pl.sum_horizontal("regular", "non_regular", "30_to_34").alias(Hours.OVER_30),
        insurable=insurable(),
        cell=pl.struct(CELL).rank("dense"),
    )


def labour_force(basis: Basis) -> pl.DataFrame:
    """By year, on 1 October: the `population`, and the `labour_force` (労働力人口).

    That is Σ over groups and ages of population × participation rate.
    """
    tables, timeline = basis.tables, basis.timeline
    people = tables["population"].filter(YEAR.is_between(timeline.base_year, timeline.last_year))
    frame = attach_by_year(
        people.join(_GROUP_SEXES, on="sex", maintain_order="left_right"),
        tables["married_women"],
        "age",
    )
    frame = attach_by_year(frame, tables["participation_rates"], "group", "age")
    heads = group_population()
    by_year = totals(
        frame, ["fiscal_year"], population=heads, labour_force=heads * pl.col("participation_rate")
    )
    return by_year.sort("fiscal_year")


def group_population() -> pl.Expr:
    """Women are divided by the share of them who are married (有配偶率)."""
    married = pl.col("married_share")
    share = pl.when(IS_MARRIED).then(married).when(IS_UNMARRIED).then(1 - married).otherwise(1.0)
    return pl.col("population") * share


def employees() -> pl.Expr:
    """雇用者数 on 1 October = population × employment rate × employees' share of those in work."""
    return pl.col("population") * pl.col("employment_rate") * pl.col("employee_share")


def short_time_uplift() -> pl.Expr:
    """The factor on the short-time share of those among whom short-time work is spreading.

    It brings all short-time employees up to the outlook's share of employees, in the years in
    which that share is above the survey's. It never lowers them.
    """
    short_time = pl.col("employees") * pl.col("short_time")
    outlook = pl.col("short_time_share").first()
    lacking = (outlook * pl.col("employees").sum() - short_time.sum()).clip(lower_bound=0)
    spreading = (short_time * pl.col("short_time_spreads")).sum()
    return 1 + (outlook > pl.col("surveyed_share").first()) * quotient(lacking, spreading)


def at_year_end(heads: pl.Expr, ages: int) -> pl.Expr:
    """Heads on 31 March, halfway between two counts on 1 October. Each year has `ages` rows.

    Those aged x then were x last October if they were born from April to September, and x - 1
    if not; next October the first are x + 1 and the others still x. The youngest age has no
    x - 1, and takes last October's count as it is.
    """
    early, late = pl.col("born_by_september"), pl.col("born_later")
    last_october = heads * early + heads.shift(1) * late
    next_october = heads.shift(-ages - 1) * early + heads.shift(-ages) * late
    return (pl.when(AGE.min() < AGE).then(last_october).otherwise(heads) + next_october) / 2


def insurable() -> pl.Expr:
    """Σ over work patterns of employees × the share of them insured (厚生年金被保険者割合)."""
    return pl.sum_horizontal(pl.col(p) * pl.col(f"insured_{p}") for p in WORK_PATTERNS)


def _employees(grid: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    tables = basis.tables
    frame = attach_by_year(grid, tables["population"], "sex", "age")
    frame = attach_by_year(frame, tables["married_women"], "age")
    frame = attach_by_year(frame, tables["employment_rates"], "group", "age")
    frame = attach_by_year(frame, tables["employee_shares"], "group", "age")
    return frame.with_columns(population=group_population()).with_columns(employees=employees())


def _by_work_pattern(frame: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Regular employees keep their surveyed share; short time grows at the others' expense."""
    outlook = basis.tables["labour_outlook"].with_columns(
        surveyed_share=pl.col("short_time_share").first()
    )
    frame = attach(frame, basis.tables["work_patterns"], "group", "age")
    frame = attach_by_year(frame, outlook)
    uplifts = (
        frame.filter(YEAR.le(outlook["fiscal_year"].last()) | YEAR.eq(YEAR.min()))
        .group_by("fiscal_year")
        .agg(uplift=short_time_uplift())
    )
    heads, regular, short_time = pl.col("employees"), pl.col("regular"), pl.col("short_time")
    uplift = pl.when("short_time_spreads").then("uplift").otherwise(1.0)
    return (
        attach_by_year(frame, uplifts)
        .with_columns(short_time=pl.min_horizontal(short_time * uplift, 1 - regular))
        .select(
            "group",
            *CELL,
            "population",
            regular=heads * regular,
            non_regular=heads * (1 - regular - short_time),
            **{band: heads * short_time * pl.col(f"share_{band}") for band in SHORT_TIME_BANDS},
        )
    )


def _with_birth_timing(frame: pl.DataFrame, timing: pl.DataFrame) -> pl.DataFrame:
    """Births are taken as even through the year unless the census has both halves of it."""
    next_cohort = pl.col("born_by_september").shift(-1).over("sex")
    halves = timing.with_columns(born_later=1 - next_cohort).drop_nulls()
    return look_up(frame.with_columns(cohort=BIRTH_YEAR), halves, "sex", "cohort").with_columns(
        pl.col("born_by_september", "born_later").fill_null(_EVEN_BIRTHS)
    )


def _insured_shares(basis: Basis) -> pl.DataFrame:
    """At year end, the mean of this October's shares and next October's."""
    shares = (pl.col(f"insured_{pattern}") for pattern in WORK_PATTERNS)
    means = ((share + share.shift(-1).fill_null(share)) / 2 for share in shares)
    return basis.tables["labour_outlook"].select("fiscal_year", *means)
