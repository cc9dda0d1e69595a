"""What the accounts would pay in every year, for every year in which a slide could end.

This is all the solver needs. It is built once, however many paths of returns are then solved.
"""

from collections.abc import Collection
from dataclasses import dataclass
from enum import StrEnum
from typing import Self

import polars as pl
import polars.selectors as cs

from pensiondb.errors import InputError
from pensiondb.model.basis import BalanceRules
from pensiondb.model.financing.basic_pension import (
    apportion,
    basic_levy,
    own_benefits,
    state_subsidy,
)
from pensiondb.model.financing.books import Books, account_of_scheme
from pensiondb.model.financing.payments import Track
from pensiondb.model.financing.replacement import replacement_rate
from pensiondb.model.frames import YEAR
from pensiondb.model.kinds import Account


class Slide(StrEnum):
    BASIC = "basic"
    EARNINGS = "earnings"


TRACKS = {Slide.BASIC: (Track.BASIC, Track.NEW_AWARD), Slide.EARNINGS: (Track.EARNINGS,)}


@dataclass(frozen=True)
class Choices:
    rules: BalanceRules
    valuation_year: int
    balance_year: int
    floor: float
    given_ends: dict[Slide, int | None]
    """The last year of each slide, or None where it is to be solved."""
    accounts: pl.DataFrame
    """By `account` and year: the `opening` reserve, and the `net` cash flow and `outgo` that no
    slide touches."""
    outlays: pl.DataFrame
    """By `slide`, `account`, `end` and year: the benefits and levy that the slide acts on
    (`spent`), and their `cost` to the account after the state's subsidy."""
    household: pl.DataFrame
    """By `slide` and year: its part of the replacement rate if it went no further (`unslid`), and
    the `level` that it would reach by running on."""

    @classmethod
    def of(cls, books: Books) -> Self:
        budget = books.budget.group_by(account_of_scheme(), "fiscal_year").agg(
            pl.col("levy_share", "contributions", "other_income", "other_outgo").sum(),
            pl.col("subsidy_share").first(),
        )
        charged = (
            apportion(books.due.lazy(), budget, ["fiscal_year", "level_year", "age"])
            .join(budget.lazy(), on=["scheme", "fiscal_year"])
            .rename({"scheme": "account"})
            .collect()
        )
        return cls(
            books.rules,
            books.basis.timeline.valuation_year,
            books.years[-1],
            books.basis.law.number("replacement.floor"),
            _given_ends(books),
            _untouched(charged).join(books.opening_reserves, on="account"),
            _outlays(charged, books),
            _household(books),
        )


def _spent(tracks: Collection[Track]) -> pl.Expr:
    return own_benefits(tracks) + basic_levy(tracks)


def _cost(tracks: Collection[Track]) -> pl.Expr:
    return _spent(tracks) - state_subsidy(tracks)


def _untouched(charged: pl.DataFrame) -> pl.DataFrame:
    income = pl.col("contributions").first() + pl.col("other_income").first()
    running_costs = pl.col("other_outgo").first()
    return charged.group_by("account", "fiscal_year").agg(
        net=income - running_costs - _cost([Track.FIXED]).sum(),
        outgo=running_costs + _spent([Track.FIXED]).sum(),
    )


def _outlays(charged: pl.DataFrame, books: Books) -> pl.DataFrame:
    """An instalment takes its own year's level while the slide runs, and the last year's after."""
    # These are the largest sums in financing, and enums are grouped faster than text.
    labels = pl.Schema(
        {"slide": pl.Enum(Slide), "account": pl.Enum(Account), "track": pl.Enum(Track)}
    )
    levels = (
        books.levels.lazy()
        .unpivot(index=["cohort", "fiscal_year"], variable_name="track", value_name="level")
        .cast({"track": labels["track"]})
    )
    youngest = books.levels["cohort"].max()
    exposed = (
        pl.concat(
            charged.lazy().select(
                "account",
                "fiscal_year",
                "level_year",
                slide=pl.lit(slide.value),
                track=pl.lit(track.value),
                cohort=pl.lit(youngest, pl.Int32)
                if track is Track.NEW_AWARD
                else YEAR - pl.col("age"),
                spent=_spent([track]),
                cost=_cost([track]),
            )
            for slide, tracks in TRACKS.items()
            for track in tracks
        )
        .filter(pl.col("spent") != 0)
        .cast(labels)
        .cache()
    )
    keys, yen = ["slide", "account", "fiscal_year"], pl.col("spent", "cost")
    first, last = books.basis.timeline.valuation_year, books.years[-1]
    ends = pl.LazyFrame().select(end=pl.int_range(first, last + 1, dtype=pl.Int32))
    running = (
        exposed.join(
            levels.rename({"fiscal_year": "level_year"}), on=["track", "cohort", "level_year"]
        )
        .group_by(keys)
        .agg((yen * pl.col("level")).sum())
        .join(ends, how="cross")
        .filter(pl.col("end") >= YEAR)
    )
    ended = (
        exposed.group_by(*keys, "track", "cohort")
        .agg(yen.sum())
        .join(levels.rename({"fiscal_year": "end"}), on=["track", "cohort"])
        .filter(pl.col("end").is_between(first, YEAR - 1))
        .group_by(*keys, "end")
        .agg((yen * pl.col("level")).sum())
    )
    return pl.concat([running, ended], how="diagonal").cast({cs.enum(): pl.String}).collect()


def _household(books: Books) -> pl.DataFrame:
    household = books.projection.frames["household"].join(
        books.new_award_levels, on="fiscal_year", suffix="_level"
    )
    return pl.concat(
        household.select(
            "fiscal_year",
            slide=pl.lit(slide.value),
            unslid=replacement_rate(pl.col(slide)),
            level=pl.col(f"{slide}_level"),
        )
        for slide in Slide
    )


def _given_ends(books: Books) -> dict[Slide, int | None]:
    rules, first, last = books.rules, books.basis.timeline.valuation_year, books.years[-1]
    asked = {Slide.BASIC: rules.basic_slide_ends, Slide.EARNINGS: rules.earnings_slide_ends}
    ends: dict[Slide, int | None] = {}
    for slide, end in asked.items():
        if isinstance(end, int) and not first <= end <= last:
            cause = f"{end} is out of range: the balance period runs from {first} to {last}."
            raise InputError.at(f"{slide}_slide_ends", cause)
        ends[slide] = end if isinstance(end, int) else first if end == "none" else None
    if not rules.aligned_slide:
        return ends
    fixed = {end for end in ends.values() if end is not None}
    if len(fixed) > 1:
        cause = "aligned slides end in one year, but two were given. Set only one of them."
        raise InputError.at("aligned_slide", cause)
    return dict.fromkeys(Slide, fixed.pop() if fixed else None)
