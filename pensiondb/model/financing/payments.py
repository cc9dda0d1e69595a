"""From pensions in payment at each year's end to the yen paid in each year (年度間値)."""

from collections.abc import Collection
from enum import StrEnum

import polars as pl
import polars.selectors as cs

from pensiondb.law import Law
from pensiondb.model.frames import AGE, YEAR

MONTHS = 12


class Track(StrEnum):
    """How a benefit is revised each April, and which slide it takes."""

    EARNINGS = "earnings"
    BASIC = "basic"
    NEW_AWARD = "new_award"
    """Like a basic pension about to be awarded, whatever the recipient's age."""
    FIXED = "fixed"


OWN = {
    "earnings_related": Track.EARNINGS,
    "flat_rate": Track.BASIC,
    "supplements": Track.NEW_AWARD,
    "unindexed": Track.FIXED,
}
"""What a scheme pays for itself (独自給付)."""

OWN_SUBSIDY = {
    "earnings_related_subsidy": Track.EARNINGS,
    "flat_rate_subsidy": Track.BASIC,
    "unindexed_subsidy": Track.FIXED,
}
"""The part of that which the state refunds."""

LEVIED = {"levied_pension": Track.BASIC, "levied_supplement": Track.NEW_AWARD}
"""The basic pensions that all schemes fund together, through the levy."""

SPECIAL = {"special_pension": Track.BASIC, "special_supplement": Track.NEW_AWARD}
"""The basic pensions that the state funds alone (特別国庫負担)."""

BASIC = LEVIED | SPECIAL
STREAMS = OWN | OWN_SUBSIDY | BASIC
"""Every amount that financing follows, as a column, with its track."""

PARTS = {name: (name,) for name in OWN} | {"basic_pension": tuple(BASIC)}
"""The streams in each part of the results by age."""


def amounts() -> cs.Selector:
    """Those of the streams that a frame has."""
    return cs.by_name(*STREAMS, require_all=False)


def total(streams: Collection[str], tracks: Collection[Track] = tuple(Track)) -> pl.Expr:
    """The sum of those of `streams` that follow one of `tracks`."""
    return pl.sum_horizontal(pl.lit(0.0), *(name for name in streams if STREAMS[name] in tracks))


def instalment_shares(law: Law) -> tuple[float, float, float]:
    """The shares of a year that its three `instalments` pay for."""
    arrears = law.number("payments.months_in_arrears") / MONTHS
    return arrears, 1 / 2, 1 / 2 - arrears


def instalments(stocks: pl.LazyFrame, revisions: pl.DataFrame, law: Law) -> pl.LazyFrame:
    """The three instalments that make up a year's payments, from year-end amounts `T`:

        D(N, x) = 2/12 T(N-1, x-1) + 6/12 T(N-1, x-1) RV(N, x) + 4/12 T(N, x)

    Two months are arrears, paid at last year's level; six go to last year's pensioners after
    April's revision `RV`, and the rest to this year's. Each row's `level_year` says which year's
    slide it takes. `revisions` has a column for each revised track, by year and age.
    """
    arrears, revised, own_year = instalment_shares(law)
    columns = stocks.collect_schema().names()
    a_year_on = stocks.with_columns(YEAR + 1, AGE + 1).join(
        revisions.lazy(), on=["fiscal_year", "age"]
    )
    parts = [
        a_year_on.with_columns(amounts() * arrears, level_year=YEAR - 1),
        _by_track(a_year_on).with_columns(amounts() * revised, level_year=YEAR),
        stocks.with_columns(amounts() * own_year, level_year=YEAR),
    ]
    return pl.concat(part.select(*columns, "level_year") for part in parts)


def after_slide(due: pl.LazyFrame, levels: pl.DataFrame, cuts: pl.DataFrame) -> pl.LazyFrame:
    """Instalments times what the slide has left of them, and times any cut of their year.

    `levels` is by `fiscal_year` and `cohort`, `cuts` by `fiscal_year`.
    """
    slid = due.with_columns(cohort=YEAR - AGE).join(
        levels.lazy().rename({"fiscal_year": "level_year"}), on=["level_year", "cohort"]
    )
    cut = slid.join(cuts.lazy(), on="fiscal_year", suffix="_cut").with_columns(
        pl.col(Track.EARNINGS) * pl.col("earnings_cut"),
        pl.col(Track.BASIC, Track.NEW_AWARD) * pl.col("basic_cut"),
    )
    return _by_track(cut).select(due.collect_schema().names())


def _by_track(frame: pl.LazyFrame) -> pl.LazyFrame:
    """Each stream multiplied by the column that is named after its track."""
    present = frame.collect_schema()
    return frame.with_columns(
        pl.col(name) * pl.col(track)
        for name, track in STREAMS.items()
        if name in present and track is not Track.FIXED
    )
