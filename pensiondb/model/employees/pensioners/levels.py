"""Indexation of pensions in payment, with the 80% floor and the prior-amount guarantee.

Each part of a pension is revised alike for a whole cohort. So amounts are divided by the level of
their year and age on entry, carried unindexed, and multiplied by the level wherever they are read:
F(K, X) = F(K-1, X-1) × (1 + RV(K, X)) becomes no work at all.
"""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.employees.kinds import EARNINGS, GRADE3_EARNINGS, Part
from pensiondb.model.employees.pensioners.grid import CELL, Grid
from pensiondb.model.employees.pensioners.totals import (
    CLAIMED_EARNINGS,
    DEEMED_SUPPLEMENTS,
    SUPPLEMENTS,
    each,
)
from pensiondb.model.frames import YEAR, quotient
from pensiondb.model.indexation import Indexation

_EARNINGS_LEVELS = {
    "earnings_level": (Part.EARNINGS, Part.GRADE3_EARNINGS, CLAIMED_EARNINGS),
    "prior_level": (Part.EARNINGS_PRIOR, Part.GRADE3_EARNINGS_PRIOR),
    "floor_level": (Part.EARNINGS_FLOOR, Part.GRADE3_EARNINGS_FLOOR),
}
_FOLLOW_WAGES = (
    *SUPPLEMENTS,
    *DEEMED_SUPPLEMENTS,
    Part.BASIC_CHILD_SUPPLEMENT,
    Part.OLD_LAW_WIDOW_ADDITION,
)
_FOLLOW_AGE = tuple(p for p in Part if p not in (*EARNINGS, *GRADE3_EARNINGS, *_FOLLOW_WAGES))

_IN_PAYMENT = _EARNINGS_LEVELS | {"wage_level": _FOLLOW_WAGES, "flat_level": _FOLLOW_AGE}
_AT_AWARD = _EARNINGS_LEVELS | {"wage_level": (*_FOLLOW_WAGES, *_FOLLOW_AGE)}


def pension_levels(indexation: Indexation, law: Law) -> pl.DataFrame:
    """By `fiscal_year, age`: the revisions since the base year, compounded.

    - `wage_level`: of a new fixed amount, and of supplements at any age.
    - `flat_level`: of other fixed amounts, which follow prices from 68 down to the floor.
    - `unfloored_share`: the share of `flat_level` that prices alone would have given.
    - `earnings_level`, `prior_level`, `floor_level`: of the three bases of `EARNINGS`.
    """
    wages, adjustment = pl.col("wage_level"), pl.col("cohort_adjustment")
    floored = pl.col("flat_level").clip(law.number("indexation.floor"))
    yearly = indexation.yearly.select(
        YEAR, wage_level=_compounded("wage_revision"), price_level=_compounded("price_revision")
    )
    return indexation.by_age.join(yearly, on="fiscal_year").select(
        "fiscal_year",
        "age",
        wages,
        flat_level=wages * floored,
        unfloored_share=pl.col("flat_level") / floored,
        earnings_level=wages * pl.col("earnings_level"),
        prior_level=pl.col("price_level") * adjustment,
        floor_level=wages * adjustment,
    )


def _compounded(revision: str) -> pl.Expr:
    return pl.col(revision).cum_prod() / pl.col(revision).first()


def unindexed_awards(grid: Grid, awards: pl.DataFrame) -> pl.DataFrame:
    """New awards free of indexation. Their fixed amounts are those of a pensioner under 68."""
    rules = (each(*parts) / pl.col(level) for level, parts in _AT_AWARD.items())
    return grid.revised(awards, *rules)


def unindexed_pensions(grid: Grid, pensions: pl.DataFrame) -> pl.DataFrame:
    """Pensions in payment free of indexation."""
    rules = (each(*parts) / pl.col(level) for level, parts in _IN_PAYMENT.items())
    return grid.revised(pensions, *rules)


def in_yen(grid: Grid, rows: pl.DataFrame) -> pl.DataFrame:
    """Unindexed `rows` in the yen of their year, with earnings on the highest of the three bases.

    The cut or increase for the claim age applies to that highest amount.
    """
    rules = (each(*parts) * pl.col(level) for level, parts in _IN_PAYMENT.items())
    yen = grid.revised(rows, *rules)
    claimed = pl.lit(1.0)
    if CLAIMED_EARNINGS in yen and Part.EARNINGS in yen:
        claimed = quotient(pl.col(CLAIMED_EARNINGS), pl.col(Part.EARNINGS), 1.0)
    highest = (
        (pl.max_horizontal(each(*bases)) * claimed).alias(bases[0])
        for bases in (EARNINGS, GRADE3_EARNINGS)
        if any(basis in yen for basis in bases)
    )
    guarantees = (*EARNINGS[1:], *GRADE3_EARNINGS[1:])
    return yen.with_columns(highest).drop(CLAIMED_EARNINGS, *guarantees, strict=False)


def without_long_service_floor(grid: Grid, rows: pl.DataFrame, standard_age: int) -> pl.DataFrame:
    """`rows`, in yen, with no floor of their own under fixed amounts awarded for long service.

    The ministry's program counts them with the cohort's standard claims, against the floor of
    those alone. So they first make up what prices leave those claims short of it.
    """
    parts = [part for part in _FOLLOW_AGE if part in rows]
    share, long_service = pl.col("unfloored_share"), pl.col("long_service")
    standard = rows.filter(~long_service, claim_age=standard_age).select(CELL, *parts)
    unfloored = grid.with_columns(
        rows.filter(long_service).join(standard, on="cell", how="left", suffix="_standard"),
        *(
            (pl.col(part) * share - pl.col(f"{part}_standard").fill_null(0.0) * (1 - share)).clip(0)
            for part in parts
        ),
    )
    return pl.concat([rows.filter(~long_service), unfloored[rows.columns]])
