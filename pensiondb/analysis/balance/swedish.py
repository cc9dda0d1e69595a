"""A real valuation's balance sheet in the Swedish form, at the end of each year."""

from collections.abc import Mapping

import polars as pl

from pensiondb.analysis.balance import theory
from pensiondb.analysis.balance.present_values import accumulation, subsidy_on
from pensiondb.analysis.demography import year_frame
from pensiondb.analysis.run_flows import LONG_RUN_YEARS, RunFlows
from pensiondb.model.frames import AGE, YEAR

_PARTS = ("own_benefits", "basic_benefits")


def yearly_sheets(run: RunFlows, past_service: Mapping[int, pl.DataFrame]) -> pl.DataFrame:
    """`past_service` has, for each year in which the scheme was closed, its benefits by year."""
    assets = pl.col("contribution_asset") + pl.col("subsidy_asset") + pl.col("reserve")
    return (
        run.system.join(_turnover_duration(run), on="fiscal_year")
        .join(_liabilities(run, past_service), on="fiscal_year")
        .with_columns(contribution_asset=pl.col("contributions") * pl.col("turnover_duration"))
        .select(
            "fiscal_year",
            "turnover_duration",
            "contribution_asset",
            "subsidy_asset",
            "reserve",
            "liability",
            (assets / pl.col("liability")).alias("balance_ratio"),
            YEAR.is_in(list(past_service)).not_().alias("interpolated"),
            "beyond_horizon",
        )
        .sort("fiscal_year")
    )


def _turnover_duration(run: RunFlows) -> pl.DataFrame:
    """Equation 3, with the run's amounts a head and a stationary population on its life table."""
    keys = ["fiscal_year", "age"]
    people = run.demography.by_age().filter(pl.col("population") > 0)
    oldest = people.group_by(YEAR).agg(oldest=AGE.max())
    return (
        run.by_age.join(oldest, on="fiscal_year")
        .group_by(YEAR, AGE.clip(upper_bound="oldest"))
        .agg(pl.col("contributions", "benefits").sum())
        .join(people, on=keys)
        .join(run.demography.survival(run.years), on=keys)
        .with_columns(
            earnings=pl.col("contributions") / pl.col("population"),
            pension=pl.col("benefits") / pl.col("population"),
        )
        .group_by(YEAR)
        .agg(turnover_duration=theory.turnover_duration(0.0))
    )


def _liabilities(run: RunFlows, past_service: Mapping[int, pl.DataFrame]) -> pl.DataFrame:
    """The accrued part of every later year's benefits, and of their subsidy, discounted by wages.

    They are taken to the year's own wage level, like its contributions, so that a stationary scheme
    has a ratio of exactly one.
    """
    own, basic = (pl.col(part) * pl.col(f"{part}_share") for part in _PARTS)
    value = 1 / accumulation("wage_growth")
    accrued = (own + basic) * value
    return (
        _accrued_shares(run, past_service)
        .with_columns(fiscal_year=pl.col("closed") + pl.col("lag"))
        .join(_extended(run), on="fiscal_year")
        .sort("closed", "lag")
        .group_by("closed")
        .agg(
            liability=accrued.sum(),
            subsidy_asset=(subsidy_on(basic) * value).sum(),
            beyond_horizon=accrued.filter(run.years[-1] < YEAR).sum() / accrued.sum(),
        )
        .rename({"closed": "fiscal_year"})
    )


def _accrued_shares(run: RunFlows, past_service: Mapping[int, pl.DataFrame]) -> pl.DataFrame:
    """The share of the benefits paid `lag` years after `closed` that had been earned by then.

    It changes slowly with the closing year. So it is interpolated between those that the engine
    was run for, and held from the last that reaches that lag within the horizon.
    """
    shares = [f"{part}_share" for part in _PARTS]
    known = pl.concat(
        benefits.join(run.system, on="fiscal_year", suffix="_all").select(
            *((pl.col(p) / pl.col(f"{p}_all")).fill_nan(0).alias(f"{p}_share") for p in _PARTS),
            closed=pl.lit(closed, pl.Int32),
            lag=YEAR - closed,
        )
        for closed, benefits in past_service.items()
    )
    lags = year_frame(range(1, len(run.years))).select(lag=YEAR)
    return (
        year_frame(run.years)
        .select(closed=YEAR)
        .join(lags, how="cross")
        .join(known, on=["closed", "lag"], how="left")
        .sort("lag", "closed")
        .with_columns(pl.col(shares).interpolate().forward_fill().over("lag"))
    )


def _extended(run: RunFlows) -> pl.DataFrame:
    """The run's years and as many again, in which wages and amounts keep their last growth."""
    last, recent = run.years[-1], run.system.tail(LONG_RUN_YEARS + 1)
    yearly_growth = (recent["benefits"][-1] / recent["benefits"][0]) ** (1 / (recent.height - 1))
    grown = yearly_growth ** (YEAR - last).clip(lower_bound=0)
    return (
        year_frame(range(run.years[0], last + len(run.years)))
        .join(run.system, on="fiscal_year", how="left", maintain_order="left")
        .select(
            YEAR,
            pl.col(*_PARTS, "subsidy").forward_fill() * grown,
            pl.col("wage_growth").fill_null(recent["wage_growth"].slice(1).mean()),
        )
    )
