"""The rate at which old-age pensions end."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group, member_groups
from pensiondb.model.frames import AGE, look_up, years
from pensiondb.model.kinds import Sex
from pensiondb.model.mortality import mortality_trend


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
            pl.col("sex").cast(pl.Enum(Sex)),
            "age",
            "old_age",
            trend_age=AGE.clip(upper_bound=method["oldest_trend_age"]),
            is_last=AGE.eq(AGE.max()),
        )
        .sort("group", "age")
    )
    cells = years(basis).join(rates, how="cross", maintain_order="left_right")
    lapse = (pl.col("old_age") * pl.col("trend")).clip(upper_bound=1)
    return (
        look_up(cells, trend, "fiscal_year", "sex", "trend_age")
        .drop_nulls("trend")
        .select("fiscal_year", "group", "age", lapse=pl.when("is_last").then(1.0).otherwise(lapse))
    )
