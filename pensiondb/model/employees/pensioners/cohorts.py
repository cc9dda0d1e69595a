"""The recurrence that carries pensioners from one year's end to the next."""

from dataclasses import dataclass

import polars as pl

from pensiondb.model.employees.pensioners.grid import CELL, Grid
from pensiondb.model.employees.pensioners.totals import HEADS, TOTALS, each, summed
from pensiondb.model.frames import AGE, YEAR

CLAIM = ("claim_age", "long_service")
"""What keeps old-age pensioners of one cohort apart."""


@dataclass(frozen=True)
class Stock:
    """Those entitled to one kind of pension at each year's end."""

    rows: pl.DataFrame
    """By `cell` and `CLAIM`, their totals. A cohort's years follow each other."""
    unexplained_heads: float
    """How far growth in heads differs from entries less lapses, as a share of the entries."""


def roll_forward(
    grid: Grid, entries: pl.DataFrame, survival: pl.Expr, last_age: pl.Expr | None = None
) -> Stock:
    """R(K, X) = R(K-1, X-1) × survival(K, X) + RN(K, X), for every total in `entries`.

    The base year's pensioners are entries like any other. Amounts must be free of indexation
    (see `levels`), so that one survival rate moves them all. A cohort is followed from its first
    entry to `last_age`, by default the last that anyone reaches.
    """
    if entries.is_empty():
        return Stock(entries.select("cell", *CLAIM, each(*TOTALS)), 0.0)
    last = pl.lit(grid.ages[-1] - 1) if last_age is None else last_age
    cohorts, entered = _lay_out(grid, entries, last)
    rows = grid.select(
        cohorts, pl.col("cell", *CLAIM), survival=pl.when("is_first").then(0.0).otherwise(survival)
    ).hstack(_spread(entered, cohorts.height))
    stock = _accumulated(rows, min(len(grid.years), len(grid.ages)))
    growth = stock.select((HEADS - HEADS.shift(1) * rows["survival"]).fill_null(HEADS).sum()).item()
    net, gross = entered.select(net=HEADS.sum(), gross=HEADS.abs().sum()).row(0)
    return Stock(stock, abs(growth - net) / max(gross, 1.0))


def a_year_on(grid: Grid, rows: pl.DataFrame) -> pl.DataFrame:
    """`rows` moved to the next year and age, where they are exposed to that year's rates."""
    return grid.filter(rows, grid.years[-1] > YEAR).with_columns(CELL + grid.year_older)


def _lay_out(
    grid: Grid, entries: pl.DataFrame, last_age: pl.Expr
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """A numbered row for each year of each cohort, and the entries' totals by that number."""
    # The cell that a cohort would have had in the base year tells its group and year of birth.
    born = (CELL - grid.years_passed * grid.year_older).cast(pl.Int64)
    cohort = (born * len(grid.ages) + pl.col("claim_age")) * 2 + pl.col("long_service")
    years_left = pl.min_horizontal(grid.years[-1] - YEAR, last_age - AGE)
    keys = grid.select(entries, pl.col("cell", *CLAIM), cohort=cohort, years_left=years_left)
    length, step = pl.col("length"), pl.col("step")
    spans = (
        keys.group_by("cohort", maintain_order=True)
        .agg(CELL.min(), pl.col(CLAIM).first(), length=pl.col("years_left").max())
        .with_columns(length.clip(0) + 1)
        .with_columns(start=length.cum_sum() - length)
    )
    rows = (
        spans.select("cell", *CLAIM, step=pl.int_ranges(length, dtype=pl.Int32))
        .explode("step", empty_as_null=False)
        .select(CELL + step * grid.year_older, *CLAIM, is_first=step == 0)
    )
    since_first = (CELL - pl.col("cell_right")) // grid.year_older
    places = (
        keys[["cohort", "cell"]]
        .join(spans[["cohort", "cell", "start", "length"]], on="cohort", maintain_order="left")
        .select(row=pl.col("start") + since_first, is_followed=since_first < length)
    )
    entered = entries.select(each(*TOTALS), places["row"]).filter(places["is_followed"])
    is_one_each = entered["row"].n_unique() == entered.height
    return rows, entered if is_one_each else summed([entered], by="row")


def _spread(entered: pl.DataFrame, height: int) -> list[pl.Series]:
    """Each total in its `row` of a column of zeros."""
    row = entered["row"].cast(pl.UInt32)
    totals = (column for column in entered if column.name != "row")
    return [
        pl.Series(column.name, [0.0]).new_from_index(0, height).scatter(row, column)
        for column in totals
    ]


def _accumulated(rows: pl.DataFrame, longest: int) -> pl.DataFrame:
    """Solves the recurrence for all years at once, by doubling the years that a step spans.

    After the step with a span of n, each row holds the survivors of its last 2n years' entries,
    and `survival` the chance of living through those years. A cohort's first row has a survival of
    0, which keeps out the cohort before it.
    """
    totals, survival, span = each(*TOTALS), pl.col("survival"), 1
    while span < longest and (rows["survival"] != 0).any():
        rows = rows.with_columns(
            totals + totals.shift(span, fill_value=0.0) * survival,
            survival * survival.shift(span, fill_value=0.0),
        )
        span *= 2
    return rows.drop("survival")
