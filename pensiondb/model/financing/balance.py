"""How long each slide must run (給付水準調整期間), for any number of paths of returns at once.

First the basic slide is set to balance the National Pension's account; then, given that, the
earnings-related slide to balance the Employees'. An account is balanced if it is never overdrawn
and opens the last year with the target multiple of that year's outgo.

The answer is a frame of *adjustments*, by `path`, `slide` and year:

- `stop`: when the slide stops. 2056.25 is a quarter of the way through FY2057's step.
- `unbalanced`: whether no slide could balance the account.
- `cut`: what is left of the year's benefits when an unbalanced account can pay only from income.
"""

from collections.abc import Sequence

import polars as pl

from pensiondb.model.basis import BalanceRules
from pensiondb.model.financing.choices import Choices, Slide
from pensiondb.model.financing.reserves import accumulation, mid_year_discount, roll_forward
from pensiondb.model.financing.slide import stopped
from pensiondb.model.frames import YEAR
from pensiondb.model.kinds import Account

_stop, _end = pl.col("stop"), pl.col("end")


def solve(choices: Choices, returns: pl.DataFrame) -> pl.DataFrame:
    """The adjustments for `returns`: nominal rates by `path` and year, one column an account."""
    accounts = with_returns(choices, returns)
    paths = returns.select(pl.col("path").unique(), earliest=pl.lit(choices.valuation_year))
    if choices.rules.aligned_slide:
        adjustments = _adjust(choices, accounts, list(Slide), paths)
    else:
        basic = _adjust(choices, accounts.filter(account=Account.NATIONAL), [Slide.BASIC], paths)
        employees = charged(accounts.filter(account=Account.EMPLOYEES), choices, basic)
        # Both slides run until the National Pension's reserve is gone.
        exhausted = YEAR.filter(pl.col("cut") < 1).min().fill_null(choices.valuation_year)
        paths = basic.group_by("path").agg(earliest=exhausted.clip(choices.valuation_year))
        adjustments = pl.concat([basic, _adjust(choices, employees, [Slide.EARNINGS], paths)])
    return _stopped_at_floor(choices, adjustments) if choices.rules.stop_at_floor else adjustments


def rate_of_return(rules: BalanceRules) -> pl.Expr:
    """The return of a row's `account`. Solved as one, both earn the Employees'."""
    apart = (pl.col("account") == Account.NATIONAL) & (not rules.aligned_slide)
    return pl.when(apart).then(Account.NATIONAL).otherwise(Account.EMPLOYEES)


def with_returns(choices: Choices, returns: pl.DataFrame) -> pl.DataFrame:
    """The accounts on each path, with their `rate`."""
    return choices.accounts.join(returns, on="fiscal_year").select(
        "path", *choices.accounts.columns, rate=rate_of_return(choices.rules)
    )


def charged(accounts: pl.DataFrame, choices: Choices, adjustments: pl.DataFrame) -> pl.DataFrame:
    """`accounts` after paying what the adjusted slides leave, and that `cost`.

    Outlays are linear in a slide's last step, so a part of a year lies between two whole years.
    """
    whole, part = _stop.floor().cast(pl.Int32), _stop - _stop.floor()
    neighbours = pl.concat(
        [
            adjustments.with_columns(end=whole, weight=1 - part),
            adjustments.with_columns(end=whole + 1, weight=part),
        ]
    )
    keys = ["path", "account", "fiscal_year"]
    outlays = (
        neighbours.join(choices.outlays, on=["slide", "end", "fiscal_year"])
        .group_by(keys)
        .agg((pl.col("spent", "cost") * pl.col("weight") * pl.col("cut")).sum())
    )
    cost, spent = pl.col("cost").fill_null(0.0), pl.col("spent").fill_null(0.0)
    return (
        accounts.drop("cost", strict=False)
        .join(outlays, on=keys, how="left")
        .with_columns(cost, net=pl.col("net") - cost, outgo=pl.col("outgo") + spent)
        .drop("spent")
    )


def household_levels(choices: Choices, adjustments: pl.DataFrame) -> pl.DataFrame:
    """Each part of the replacement rate: `unslid`, and the `level` that the adjustments leave."""
    level = stopped(pl.col("level"), _stop).over("path", "slide") * pl.col("cut")
    return (
        adjustments.join(choices.household, on=["slide", "fiscal_year"])
        .sort("path", "slide", "fiscal_year")
        .with_columns(level=level)
    )


def _adjust(
    choices: Choices, accounts: pl.DataFrame, slides: Sequence[Slide], paths: pl.DataFrame
) -> pl.DataFrame:
    """The adjustments of `slides`, which end together, that balance `accounts` as one."""
    if (given := choices.given_ends[slides[0]]) is None:
        stops = _first_balance(choices, accounts, slides, paths)
    else:
        stops = paths.select("path", stop=pl.lit(float(given)), unbalanced=False)
    uncut = (
        accounts.select("path", "fiscal_year")
        .unique()
        .join(stops, on="path")
        .join(pl.DataFrame({"slide": [slide.value for slide in slides]}), how="cross")
        .with_columns(cut=1.0)
    )
    if not stops["unbalanced"].any():
        return uncut
    lacking = roll_forward(_as_one(charged(accounts, choices, uncut), "cost"), ["path"])
    affordable = (1 - pl.col("shortfall") / pl.col("cost")).fill_nan(1.0).clip(0, 1)
    return (
        uncut.join(lacking, on=["path", "fiscal_year"])
        .with_columns(cut=pl.when("unbalanced").then(affordable).otherwise(1.0))
        .select(uncut.columns)
    )


def _first_balance(
    choices: Choices, accounts: pl.DataFrame, slides: Sequence[Slide], paths: pl.DataFrame
) -> pl.DataFrame:
    """Each path's first `stop` that balances. Failing that, the year the reserve runs out."""
    margins = _margins(choices, accounts, slides, paths)
    margin = pl.col("margin")
    last_years = (
        margins.group_by("path", "end")
        .agg(margin.min())
        .filter(margin >= 0)
        .group_by("path")
        .agg(last=_end.min())
    )
    without, with_it = margin.first(), margin.last()
    part_needed = pl.when(without < 0).then(without / (without - with_it)).otherwise(0.0)
    balanced = (
        margins.join(last_years, on="path", maintain_order="left")
        .filter(_end.is_between(pl.col("last") - 1, "last"))
        .group_by("path", "fiscal_year")
        .agg(stop=_end.first() + part_needed)
        .group_by("path")
        .agg(_stop.max())
    )
    overdrawn = (
        margins.filter(_end == choices.balance_year, pl.col("with_debt") < 0)
        .group_by("path")
        .agg(runs_out=YEAR.min().clip(choices.valuation_year))
    )
    return (
        paths.join(balanced, on="path", how="left")
        .join(overdrawn, on="path", how="left")
        .select(
            "path",
            stop=pl.coalesce(_stop, "runs_out", choices.balance_year),
            unbalanced=_stop.is_null(),
        )
    )


def _margins(
    choices: Choices, accounts: pl.DataFrame, slides: Sequence[Slide], paths: pl.DataFrame
) -> pl.DataFrame:
    """For each path, `end` and year, the present value of the reserve over what it must be."""
    outlays = (
        choices.outlays.lazy()
        .filter(pl.col("slide").is_in(slides))
        .join(accounts.lazy().select("account").unique(), on="account")
        .group_by("end", "fiscal_year")
        .agg(pl.col("spent", "cost").sum())
        .sort("end", "fiscal_year")
    )
    discounted = (
        _as_one(accounts)
        .lazy()
        .with_columns(grown=accumulation().over("path"), discount=mid_year_discount().over("path"))
    )
    cash_flow = (pl.col("net") - pl.col("cost")) * pl.col("discount")
    next_outgo = (pl.col("outgo") + pl.col("spent")).shift(-1)
    target = choices.rules.target_funding_ratio * next_outgo / pl.col("grown")
    required = pl.when(choices.balance_year - 1 == YEAR).then(target).otherwise(0.0)
    return (
        paths.lazy()
        .join(outlays, how="cross", maintain_order="left_right")
        .filter(_end >= pl.col("earliest"))
        .join(discounted, on=["path", "fiscal_year"], maintain_order="left")
        .with_columns(with_debt=pl.col("opening") + cash_flow.cum_sum().over("path", "end"))
        .select("path", "end", "fiscal_year", "with_debt", margin=pl.col("with_debt") - required)
        .collect()
    )


def _as_one(accounts: pl.DataFrame, *also: str) -> pl.DataFrame:
    return (
        accounts.group_by("path", "fiscal_year")
        .agg(pl.col("opening", "net", "outgo", *also).sum(), pl.col("rate").first())
        .sort("path", "fiscal_year")
    )


def _stopped_at_floor(choices: Choices, adjustments: pl.DataFrame) -> pl.DataFrame:
    """Where the replacement rate would fall below the floor, both slides stop at it instead.

    Nothing is cut on such a path, so what the accounts then lack shows as their shortfall.
    """
    rate = (pl.col("unslid") * pl.col("level")).sum()
    falling = (
        household_levels(choices, adjustments)
        .group_by("path", "fiscal_year")
        .agg(rate=rate)
        .filter(pl.col("rate") < choices.floor)
    )
    uncut = adjustments.join(falling, on="path", how="semi").with_columns(
        stop=pl.when("unbalanced").then(choices.balance_year).otherwise(_stop), cut=1.0
    )
    before, after = pl.col("before"), pl.col("after")
    crossings = (
        household_levels(choices, uncut)
        .with_columns(last_level=pl.col("level").shift(fill_value=1.0).over("path", "slide"))
        .group_by("path", "fiscal_year")
        .agg(before=(pl.col("unslid") * pl.col("last_level")).sum(), after=rate)
        .filter(after < choices.floor)
        .filter(YEAR.min().over("path") == YEAR)
        .select(
            "path",
            whole=YEAR - 1,
            part=((before - choices.floor) / (before - after)).fill_nan(0.0).clip(0, 1),
        )
    )
    whole = pl.col("whole")
    at_floor = whole + pl.col("part") * (_stop - whole).clip(0, 1)
    held = uncut.join(crossings, on="path", how="left").with_columns(
        stop=pl.min_horizontal(_stop, at_floor).clip(choices.valuation_year),
        unbalanced=pl.col("unbalanced") & whole.is_null(),
    )
    unaffected = adjustments.join(falling, on="path", how="anti")
    return pl.concat([unaffected, held.select(adjustments.columns)])
