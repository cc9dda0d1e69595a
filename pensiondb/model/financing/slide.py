"""The macroeconomic slide (マクロ経済スライド): what it leaves of each cohort's pension.

Steps are kept as logarithms, so that a cohort's history is a running sum.
"""

import polars as pl

from pensiondb.model.basis import BalanceRules, Basis
from pensiondb.model.financing.payments import Track
from pensiondb.model.frames import YEAR


def room_above_floor(revision: pl.Expr) -> pl.Expr:
    """The most that a year's slide can take: it may cancel a rise, but never cut (名目下限)."""
    return revision.clip(lower_bound=1).log()


def carried_over(due: pl.Expr, room: pl.Expr) -> pl.Expr:
    """Slide that the floor has held back (キャリーオーバー): B(N) = max(0, B(N-1) + due - room).

    That is the running sum of `due - room`, less the lowest point below zero that it has reached.
    """
    excess = (due - room).cum_sum()
    return excess - excess.cum_min().clip(upper_bound=0)


def taken_so_far(due: pl.Expr, revision: pl.Expr, rules: BalanceRules) -> pl.Expr:
    """All the slide that one cohort has taken, year by year."""
    if not rules.nominal_floor:
        return due.cum_sum()
    room = room_above_floor(revision)
    if not rules.carry_over:
        return pl.min_horizontal(due, room).cum_sum()
    return due.cum_sum() - carried_over(due, room)


def running_levels(
    revisions: pl.DataFrame, slide_rates: pl.DataFrame, basis: Basis, rules: BalanceRules
) -> pl.DataFrame:
    """R(N, x), pension after the slide over pension before it, if the slide never ends.

    One column for each revised track, by `cohort` (year less age) and `fiscal_year`. Up to the
    valuation year the slides are those that happened. The youngest age of `revisions` stands for
    all below it, so the last cohort is always at the level of a new award.
    """
    valuation_year = basis.timeline.valuation_year
    is_open = valuation_year < YEAR
    backlog = basis.tables["opening_position"]["slide_carried_over"].item() * rules.carry_over
    opening = pl.when(valuation_year + 1 == YEAR).then(backlog).otherwise(0.0)
    due = pl.when(is_open).then(pl.col("slide_rate").log1p() + opening.log1p()).otherwise(0.0)
    happened = pl.when(basis.timeline.base_year < YEAR).then("factor").fill_null(1.0).cum_prod()
    yearly = (
        slide_rates.join(basis.tables["applied_slide"], on="fiscal_year", how="left")
        .sort("fiscal_year")
        .select("fiscal_year", due=due, happened=happened)
    )

    def level(track: Track) -> pl.Expr:
        revision = pl.when(is_open).then(pl.col(track)).otherwise(1.0)
        taken = taken_so_far(pl.col("due"), revision, rules).over("cohort")
        return pl.col("happened") * (-taken).exp()

    # Aligned, there is one slide, which the earnings-related revision sets the floor for.
    basic = Track.EARNINGS if rules.aligned_slide else Track.BASIC
    return (
        _along_cohorts(revisions)
        .join(yearly, on="fiscal_year")
        .sort("cohort", "fiscal_year")
        .select("cohort", "fiscal_year", earnings=level(Track.EARNINGS), basic=level(basic))
        .with_columns(new_award=pl.col(Track.BASIC).last().over("fiscal_year"))
    )


def stopped(level: pl.Expr, stop: pl.Expr | float) -> pl.Expr:
    """One cohort's `level` if the slide stops at `stop`: 2056.25 is a quarter of FY2057's step."""
    in_force = (stop - YEAR + 1).clip(0, 1)
    return (level.diff().fill_null(level) * in_force).cum_sum()


def stopped_levels(levels: pl.DataFrame, basic_stop: float, earnings_stop: float) -> pl.DataFrame:
    """`running_levels`, with each slide stopped."""
    stops = {Track.EARNINGS: earnings_stop, Track.BASIC: basic_stop, Track.NEW_AWARD: basic_stop}
    return levels.with_columns(
        stopped(pl.col(track), stop).over("cohort") for track, stop in stops.items()
    )


def _along_cohorts(revisions: pl.DataFrame) -> pl.DataFrame:
    """The revision that each cohort meets in each year of its life."""
    cohorts = revisions.select(cohort=(YEAR - pl.col("age")).unique())
    youngest = revisions.select(pl.col("age").min()).item()
    age = (YEAR - pl.col("cohort")).clip(lower_bound=youngest)
    grid = cohorts.join(revisions.select(YEAR.unique()), how="cross").with_columns(age=age)
    return grid.join(revisions, on=["fiscal_year", "age"])
