"""Coverage, wages and retirement by age: a user's profile, or what stands in for one."""

from collections.abc import Mapping

import polars as pl

from pensiondb.analysis.options import refusal
from pensiondb.model.coverage.kinds import Group
from pensiondb.model.coverage.labour import group_population


def typical_wage() -> pl.Expr:
    """An illustrative wage index: a parabola from one half at 20 to one at 50, flat from 70."""
    return 1 - 0.5 * ((pl.col("age").clip(20, 70) - 50) / 30) ** 2


def employment(tables: Mapping[str, pl.DataFrame]) -> pl.DataFrame:
    """sex, age, employed: the share in work in the last year of a dataset's labour outlook."""
    latest = pl.col("fiscal_year") == pl.col("fiscal_year").max()
    rates, married = (tables[name].filter(latest) for name in ("employment_rates", "married_women"))
    sex = pl.col("group").replace_strict({group.value: group.sex.value for group in Group})
    return (
        rates.join(married, on="age")
        .with_columns(population=1.0)
        .group_by(sex.alias("sex"), "age")
        .agg(employed=(group_population() * pl.col("employment_rate")).sum())
    )


def require_ages(option: str, table: pl.DataFrame, ages: range) -> None:
    if missing := sorted(set(ages) - set(table["age"])):
        cause = f"ages {ages[0]} to {ages[-1]} are needed, and there is no row for {missing[0]}."
        raise refusal(option, cause)


def with_profile(
    frame: pl.DataFrame, profile: pl.DataFrame | None, working_ages: range, **defaults: pl.Expr
) -> pl.DataFrame:
    """`frame`, which has `age`, with each column of `defaults` taken from `profile` if it has it.

    The profile must cover the working ages. At other ages that it lacks, the default holds, but
    the wage is that of the nearest age.
    """
    if profile is None:
        return frame.with_columns(**defaults)
    require_ages("profile", profile, working_ages)
    if unused := set(profile.columns) - {"age", *defaults}:
        raise refusal("profile", f'this analysis has no use for the column "{min(unused)}".')
    nearest = pl.col("age").clip(min(profile["age"]), max(profile["age"]))
    columns = {}
    for name, default in defaults.items():
        if name not in profile.columns:
            columns[name] = default
        else:
            age = nearest if name == "wage" else pl.col("age")
            columns[name] = age.replace_strict(profile["age"], profile[name], default=default)
    return frame.with_columns(**columns)
