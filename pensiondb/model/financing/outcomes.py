"""The headline and the main yearly results of each path of investment returns."""

from dataclasses import dataclass

import polars as pl

from pensiondb.model.financing import balance
from pensiondb.model.financing.choices import Choices, Slide
from pensiondb.model.financing.reserves import funding_ratio, roll_accounts
from pensiondb.model.frames import YEAR
from pensiondb.model.kinds import Account

_ROUNDING = 1e-9


@dataclass(frozen=True)
class Outcomes:
    adjustments: pl.DataFrame
    """See `balance`."""
    headlines: pl.DataFrame
    """By `path`: the fields of `results.Headline`."""
    replacement: pl.DataFrame
    """By `path` and year: `replacement_rate`, and its `_basic` and `_earnings` parts."""
    accounts: pl.DataFrame
    """By `path`, `account` and year: `outgo`, `reserve`, `funding_ratio` and `shortfall`."""


def solve_paths(choices: Choices, returns: pl.DataFrame) -> Outcomes:
    """Balance the accounts on each path, with foresight of its returns.

    `returns` has nominal rates by `path` and `fiscal_year`, in the columns `employees` and
    `national`. Each path takes about 1 MB while it is solved, so pass some tens at a time.
    """
    adjustments = balance.solve(choices, returns)
    paid = balance.charged(balance.with_returns(choices, returns), choices, adjustments)
    pooled_after = choices.valuation_year if choices.rules.aligned_slide else None
    accounts = (
        roll_accounts(paid, pooled_after)
        .with_columns(funding_ratio=funding_ratio().over("path", "account"))
        .filter(choices.valuation_year <= YEAR)
        .select("path", "account", "fiscal_year", "outgo", "reserve", "funding_ratio", "shortfall")
    )
    part = pl.col("unslid") * pl.col("level")
    replacement = (
        balance.household_levels(choices, adjustments)
        .group_by("path", "fiscal_year")
        .agg(
            part.sum().alias("replacement_rate"),
            *(_of(slide, part).alias(f"replacement_rate_{slide}") for slide in Slide),
        )
        .sort("path", "fiscal_year")
    )
    headlines = _headlines(choices, adjustments, replacement, accounts)
    return Outcomes(adjustments, headlines, replacement, accounts)


def _headlines(
    choices: Choices, adjustments: pl.DataFrame, replacement: pl.DataFrame, accounts: pl.DataFrame
) -> pl.DataFrame:
    below_floor = pl.col("replacement_rate") < choices.floor - _ROUNDING
    rates = replacement.group_by("path").agg(
        pl.exclude("fiscal_year").last().name.prefix("final_"),
        below_floor_from=YEAR.filter(below_floor).min(),
    )
    last_year = pl.when(~pl.col("unbalanced")).then(pl.col("stop").ceil().cast(pl.Int32))
    ends = adjustments.group_by("path").agg(
        _of(slide, last_year).alias(f"{slide}_slide_ends") for slide in Slide
    )
    exhausted = accounts.group_by("path").agg(
        YEAR.filter(account=account, reserve=0).min().alias(f"{account}_reserve_runs_out")
        for account in (Account.NATIONAL, Account.EMPLOYEES)
    )
    headlines = pl.concat([rates, ends, exhausted], how="align")
    return headlines.with_columns(balance_year=choices.balance_year)


def _of(slide: Slide, value: pl.Expr) -> pl.Expr:
    return value.filter(slide=slide).first()
