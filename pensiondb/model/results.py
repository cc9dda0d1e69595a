"""What a valuation gives: the projection before the slide, and the accounts after it."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass

import polars as pl

Progress = Callable[[str], None]
"""Told the name of each step as it starts."""

Stage = Callable[[str], AbstractContextManager[object]]
"""Gives the context that a named stage runs in, which may time it or report it."""


@dataclass(frozen=True)
class Check:
    """An identity that a run must satisfy."""

    name: str
    error: float
    """The largest breach found, as a share of the quantity checked."""
    tolerance: float = 1e-9

    @property
    def passed(self) -> bool:
        return self.error <= self.tolerance


MEMBERS = pl.Schema(
    {
        "fiscal_year": pl.Int16,
        "scheme": pl.String,
        "category": pl.String,
        "sex": pl.String,
        "age": pl.Int16,
        "insured": pl.Float32,
        "payroll": pl.Float32,
        "premium_payers": pl.Float32,
    }
)
"""Insured persons at year end, employees' pay in the year, and category 1's full premiums paid.

Category 3 stands under the spouse's scheme and category 1 under `national`.
"""

BENEFIT_PARTS = ("earnings_related", "flat_rate", "supplements", "unindexed", "basic_pension")

BENEFITS = pl.Schema(
    {
        "fiscal_year": pl.Int16,
        "scheme": pl.String,
        "kind": pl.String,
        "sex": pl.String,
        "age": pl.Int16,
        "pensioners": pl.Float32,
    }
    | dict.fromkeys(BENEFIT_PARTS, pl.Float32)
)
"""Pensioners and the yen paid to them in the year before any slide, by their age at year end.

`basic_pension` stands under the scheme in which it was earned. The National Pension's widow's
pension is `flat_rate`; its additional pension and lump sums are `unindexed`. Rows of zeros are
left out.
"""

SLIDE_FACTORS = pl.Schema(
    {"fiscal_year": pl.Int16, "age": pl.Int16} | dict.fromkeys(BENEFIT_PARTS, pl.Float32)
)
"""What the slide and any cut leave of each part of `BENEFITS`, by age, in the years reported."""

SERIES = pl.Schema(
    {"scheme": pl.String, "measure": pl.String, "fiscal_year": pl.Int16, "value": pl.Float64}
)
"""Every yearly result, in yen, persons and fractions."""


@dataclass(frozen=True)
class ByAge:
    """The projection in detail, for users' queries. Financing does not read it."""

    members: pl.DataFrame
    benefits: pl.DataFrame


@dataclass(frozen=True)
class Projection:
    """All that financing needs, none of which depends on the slide or on investment returns."""

    frames: Mapping[str, pl.DataFrame]
    checks: tuple[Check, ...]


@dataclass(frozen=True)
class Headline:
    """The figures that a valuation is quoted by."""

    final_replacement_rate: float
    final_replacement_rate_basic: float
    final_replacement_rate_earnings: float
    basic_slide_ends: int | None
    """The valuation year if no more slide is needed; None if no slide balances the account."""
    earnings_slide_ends: int | None
    below_floor_from: int | None
    """The first year in which the replacement rate is under the legal floor of 50%."""
    national_reserve_runs_out: int | None
    employees_reserve_runs_out: int | None
    balance_year: int


@dataclass(frozen=True)
class Valuation:
    headline: Headline
    series: pl.DataFrame
    slide_factors: pl.DataFrame
    stops: Mapping[str, float]
    """When each slide stops: 2056.25 is a quarter of the way through FY2057's step."""
    checks: tuple[Check, ...]
