"""Coverage, wages and retirement by age: a user's profile, or curves that stand in for one."""

import polars as pl

from pensiondb.analysis.options import refusal


def typical_wage() -> pl.Expr:
    """An illustrative wage index: a parabola from one half at 20 to one at 50, flat from 70."""
    return 1 - 0.5 * ((pl.col("age").clip(20, 70) - 50) / 30) ** 2


def typical_coverage() -> pl.Expr:
    """An illustrative share in work: 85% from 25 to 59, and 3 points less for each year outside."""
    outside = (pl.col("age") - pl.col("age").clip(25, 59)).abs()
    return (0.85 - 0.03 * outside).clip(lower_bound=0)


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
