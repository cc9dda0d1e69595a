"""The fall in mortality, and the rate at which old-age pensions end."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group, member_groups


def mortality_trend(basis: Basis, reference_years: int) -> pl.DataFrame:
    """By `fiscal_year, sex, age`, from the base year: `trend`, by which a base rate is scaled.

    It is the life table's probability of death over its mean in the `reference_years` that end
    with the base year. The last life table holds for all later years.
    """
    timeline, table = basis.timeline, basis.tables["life_table"]
    year, probability = pl.col("fiscal_year"), pl.col("death_probability")
    observed = year.is_between(timeline.base_year - reference_years + 1, timeline.base_year)
    trend = table.select(
        "sex",
        "age",
        table_year=year,
        trend=probability / probability.filter(observed).mean().over("sex", "age"),
    )
    years = pl.select(
        fiscal_year=pl.int_range(timeline.base_year, timeline.last_year + 1, dtype=pl.Int32)
    )
    latest = years.with_columns(table_year=year.clip(upper_bound=table.select(year.max()).item()))
    return latest.join(trend, on="table_year").drop("table_year")


def old_age_lapse(basis: Basis) -> pl.DataFrame:
    """By `fiscal_year, group, age`, sorted: `lapse`, the chance that an old-age pension ends.

    Q(K, X) = Q(X) × trend(K, X), the 失権率, which is also the mortality of deferred members. Past
    the oldest age at which the life table is trusted, that age's trend holds. Nobody outlives the
    last age of the rates.
    """
    method = basis.tables["employee_mortality_method"].row(0, named=True)
    trend = mortality_trend(basis, method["reference_years"]).rename({"age": "trend_age"})
    rates = (
        by_group(basis, "employee_lapse_rates")
        .join(member_groups(basis).select("group", "sex"), on="group")
        .select(
            "group",
            "sex",
            "age",
            "old_age",
            trend_age=pl.col("age").clip(upper_bound=method["oldest_trend_age"]),
            is_last=pl.col("age") == pl.col("age").max(),
        )
    )
    lapse = (pl.col("old_age") * pl.col("trend")).clip(upper_bound=1)
    return (
        rates.join(trend, on=["sex", "trend_age"])
        .select("fiscal_year", "group", "age", lapse=pl.when("is_last").then(1.0).otherwise(lapse))
        .sort("fiscal_year", "group", "age")
    )
