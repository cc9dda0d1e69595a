"""Everything that a valuation depends on."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

import polars as pl

from pensiondb.law import Law


@dataclass(frozen=True)
class Timeline:
    base_year: int
    """The base counts are at the end of this year."""
    valuation_year: int
    """The first year reported, and the base of real values."""
    balance_year: int
    """The last year of the balance period, unless a scenario sets another."""
    last_year: int
    """The projection runs to this year whatever the balance period, so that it can be reused."""


@dataclass(frozen=True)
class ReformYears:
    """The first year of each reform, if a scenario chooses it."""

    coverage_starts: int
    earnings_test_over_65_ends: int
    pay_cap_rises: int


class Accrual(StrEnum):
    """Whose benefits are counted. The last two close the scheme after `Basis.accrual_ends`."""

    ALL = "all"
    PAST_SERVICE = "past_service"
    CURRENT_PENSIONERS = "current_pensioners"


@dataclass(frozen=True)
class Reforms:
    """The choices that change who is insured and what they earn."""

    coverage: str = "current"
    basic_years: int = 40
    pay_cap: int = 650_000
    earnings_test_over_65: bool = True
    payment_rate_multiplier: float = 1.0
    accrual: Accrual = Accrual.ALL
    accrual_ends: int | None = None


SlideEnd = int | Literal["solve", "none"]
"""The last year of a slide: a given one, the one that balances its account, or no more slide."""


@dataclass(frozen=True)
class BalanceRules:
    """The choices that act only after the projection: how the accounts are brought to balance."""

    nominal_floor: bool = True
    carry_over: bool = True
    aligned_slide: bool = False
    balance_year: int | None = None
    """None takes the timeline's."""
    target_funding_ratio: float = 1.0
    basic_slide_ends: SlideEnd = "solve"
    earnings_slide_ends: SlideEnd = "solve"
    stop_at_floor: bool = False


@dataclass(frozen=True)
class Basis:
    """A dataset as one scenario sees it, with the law and reforms of that scenario.

    The tables hold only the scenario's variants, without the columns that picked them, and with
    its multipliers and economic paths already applied. Rows are sorted by their keys.
    """

    tables: Mapping[str, pl.DataFrame]
    law: Law
    reforms: Reforms = field(default_factory=Reforms)

    @property
    def timeline(self) -> Timeline:
        return Timeline(**self.tables["timeline"].row(0, named=True))

    @property
    def reform_years(self) -> ReformYears:
        return ReformYears(**self.tables["reform_years"].row(0, named=True))

    @property
    def accrual_ends(self) -> int:
        """The last year in which anything is earned, if `reforms.accrual` closes the scheme."""
        return self.reforms.accrual_ends or self.timeline.valuation_year

    @property
    def schemes(self) -> list[str]:
        return self.tables["schemes"]["scheme"].to_list()
