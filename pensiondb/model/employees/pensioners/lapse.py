"""The rates at which pensions end (失権率), and at which working pensioners stop work."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.employees.groups import by_group, member_groups
from pensiondb.model.employees.kinds import MemberClass
from pensiondb.model.employees.mortality import old_age_lapse
from pensiondb.model.employees.pensioners.grid import Grid
from pensiondb.model.frames import AGE, YEAR, look_up, quotient, years
from pensiondb.model.kinds import Sex
from pensiondb.model.mortality import mortality_trend


def survivor_sex() -> pl.Expr:
    """A survivor is taken to be of the other `sex` than the member."""
    is_male = pl.col("sex") == Sex.MALE.value
    return pl.when(is_male).then(pl.lit(Sex.FEMALE.value)).otherwise(pl.lit(Sex.MALE.value))


def with_lapse_rates(grid: Grid, basis: Basis) -> Grid:
    """Adds Q(K, X) of each kind: `old_age_lapse`, `disability_lapse` and `survivor_lapse`."""
    base = by_group(basis, "employee_lapse_rates").select(
        "group", "age", old_age_base="old_age", disability_base="disability"
    )
    return (
        grid.joined(old_age_lapse(basis).rename({"lapse": "old_age_lapse"}))
        .joined(base)
        .joined(_survivor_lapse(basis))
        .deriving(disability_lapse=_disability_lapse(grid))
        .deriving(disability_lapse=_smoothed_at_standard_age(basis))
    )


def _disability_lapse(grid: Grid) -> pl.Expr:
    """Falls with the mortality of old-age pensioners."""
    trend = quotient(pl.col("old_age_lapse"), pl.col("old_age_base"))
    lapse = (pl.col("disability_base") * trend).clip(upper_bound=1)
    return pl.when(grid.ages[-1] == AGE).then(1.0).otherwise(lapse)


def _smoothed_at_standard_age(basis: Basis) -> pl.Expr:
    """The peak in `disability_lapse` at 65 gives way to the mean of the ages on either side."""
    method = basis.tables["employee_pensioner_method"].row(0, named=True)
    progress = (YEAR - method["rates_year"]) / method["disability_lapse_smoothed_over"]
    lapse = pl.col("disability_lapse")
    neighbours = (lapse.shift(1) + lapse.shift(-1)) / 2
    at_peak = basis.law.integer("employees.standard_claim_age") == AGE
    return (
        pl.when(at_peak).then(lapse + (neighbours - lapse) * progress.clip(0, 1)).otherwise(lapse)
    )


def _survivor_lapse(basis: Basis) -> pl.DataFrame:
    """Falls with mortality at pension ages; before them, most lapses are not deaths.

    Every child's pension has ended by the youngest age of a spouse.
    """
    method = basis.tables["employee_pensioner_method"].row(0, named=True)
    mortality = basis.tables["employee_mortality_method"].row(0, named=True)
    base_year, reference_years = basis.timeline.base_year, mortality["reference_years"]
    life_table = (
        basis.tables["life_table"]
        .filter(YEAR.is_between(base_year - reference_years + 1, base_year))
        .group_by("sex", "age")
        .agg(pl.col("death_probability").mean())
    )
    by_life_table = pl.col("survivors_lapse_by_life_table") & AGE.is_between(
        method["life_table_lapse_from"], method["life_table_lapse_to"]
    )
    rates = (
        by_group(basis, "employee_lapse_rates")
        .join(member_groups(basis).select("group", sex=survivor_sex()), on="group")
        .join(by_group(basis, "employee_pensioner_groups"), on="group")
        .join(life_table, on=["sex", "age"], how="left")
        .select(
            "group",
            "sex",
            "age",
            base=pl.when(by_life_table).then("death_probability").otherwise("survivor"),
            trend_age=AGE.clip(upper_bound=mortality["oldest_trend_age"]),
            ends=(method["youngest_spouse_age"] == AGE) | (AGE.max() == AGE),
        )
    )
    trend = mortality_trend(basis, reference_years).rename({"age": "trend_age"})
    lapse = (
        pl.when("ends")
        .then(1.0)
        .when(basis.law.integer("employees.earliest_claim_age") > AGE)
        .then("base")
        .otherwise((pl.col("base") * pl.col("trend")).clip(upper_bound=1))
    )
    each_year = rates.cast({"sex": pl.Enum(Sex)}).join(years(basis), how="cross")
    return look_up(each_year, trend, "fiscal_year", "sex", "trend_age").select(
        "group", "fiscal_year", "age", survivor_lapse=lapse
    )


def with_working_rates(grid: Grid, basis: Basis, coverage: Coverage, staying: pl.DataFrame) -> Grid:
    """Adds what becomes of last year's working pensioners: `staying`, `dying` or `retiring`.

    Cohorts that are followed as members only need `staying`, since their deaths and retirements
    come back as the members' awards. Older ones shrink as the insured of their age do, and die at
    the force of old-age mortality, on the year's mean number.
    """
    is_miner = pl.col("member_class") == MemberClass.MINERS_SEAMEN.value
    insured = (
        member_groups(basis)
        .join(coverage.employees, on=["scheme", "sex"])
        .select(
            "group",
            "fiscal_year",
            "age",
            insured=pl.when(is_miner).then("miners_seamen").otherwise("full_time"),
        )
    )
    grid = grid.joined(insured).joined(staying)
    before = pl.col("insured").shift(grid.year_older, fill_value=0.0)
    unfollowed = grid.base_age > pl.col("oldest_base_age")
    at_work = unfollowed & (pl.col("oldest_working_age") >= AGE) & (before > 0)
    kept = pl.col("insured") / before
    force = (-(1 - pl.col("old_age_lapse")).log()).clip(upper_bound=1)
    return grid.deriving(
        staying=pl.when(at_work).then(kept.clip(upper_bound=1)).otherwise("staying"),
        dying=pl.when(at_work & (insured["age"].max() >= AGE))
        .then(force * (1 + kept) / 2)
        .otherwise(0.0),
    ).deriving(
        retiring=pl.when(at_work)
        .then((1 - pl.col("staying") - pl.col("dying")).clip(0))
        .otherwise(0.0)
    )
