"""Wider coverage (適用拡大): the employees whom each step moves into the Employees' Pension.

A step's heads are as of the anchor year, and include those of the steps before it.
"""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.coverage.cells import CELL, anchor_year, totals
from pensiondb.model.coverage.kinds import Hours
from pensiondb.model.coverage.national import usual_age_limit
from pensiondb.model.frames import AGE, YEAR, attach, quotient

_SOURCES = ("category1", "category3", "voluntary")
_SINCE = pl.col("since")
_CATEGORY1, _CATEGORY3 = pl.col("category1"), pl.col("category3")
_UNINSURED = pl.col("from_uninsured")
_MOVED = pl.sum_horizontal(_UNINSURED, *(f"from_{source}" for source in _SOURCES))


def movers(people: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """By step (`since`), `hours`, group, year and age: heads by the status they come `from_`.

    A step's heads in a band of ages grow with the employees who work those hours. They are spread
    over the band's ages like the status they leave, and cannot exceed it.
    """
    anchor = anchor_year(basis)
    steps = (
        basis.tables["coverage_steps"]
        .filter(anchor < _SINCE)
        .with_row_index("band")
        .with_columns(age=pl.int_ranges("first_age", pl.col("last_age") + 1, dtype=pl.Int32))
        .explode("age")
    )
    workers = pl.coalesce(pl.when(pl.col("hours") == h.value).then(pl.col(h)) for h in Hours)
    in_band = pl.col("workers", *_SOURCES).sum().over("band", "fiscal_year")
    rates = pl.col(f"from_{source}" for source in _SOURCES)
    each_step = ("since", "row")
    return (
        people.select("group", *CELL, "compulsory", *_SOURCES, *Hours)
        .with_row_index("row")
        .join(steps, on=["sex", "age"])
        .with_columns(workers=workers)
        .with_columns(
            in_band.name.prefix("band_"),
            workers_then=(pl.col("workers") * YEAR.eq(anchor)).sum().over("band"),
        )
        .filter(_SINCE <= YEAR)
        .with_columns(
            *map(leaving_rate, _SOURCES), _UNINSURED * quotient("workers", "workers_then")
        )
        .with_columns(rates / rates.sum().over(each_step).clip(lower_bound=1))
        .with_columns(pl.col(f"from_{source}") * pl.col(source) for source in _SOURCES)
        .with_columns(from_uninsured=_within_those_left(each_step))
    )


def leaving_rate(source: str) -> pl.Expr:
    """The share of a status that a step takes = heads × growth of workers / all of that status."""
    heads = pl.col(f"from_{source}") * quotient("band_workers", "workers_then")
    return quotient(heads, f"band_{source}").alias(f"from_{source}")


def _within_those_left(each_step: tuple[str, ...]) -> pl.Expr:
    """At an age that has become compulsory, the once uninsured are in category 1 or 3."""
    taken = (pl.col("from_category1") + pl.col("from_category3")).sum().over(each_step)
    room = quotient(_CATEGORY1 + _CATEGORY3 - taken, _UNINSURED.sum().over(each_step)).clip(0, 1)
    return _UNINSURED * pl.when("compulsory").then(room).otherwise(1.0)


def after_expansion(people: pl.DataFrame, moved: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`people` with those who have moved under the step in force counted among the `members`."""
    in_force = totals(
        moved.filter(_SINCE.eq(_SINCE.max().over("fiscal_year"))),
        ["row"],
        moved=_MOVED,
        from_full_time=_UNINSURED * (pl.col("hours") == Hours.OVER_30.value),
        **{f"from_{s}": pl.col(f"from_{s}") for s in (*_SOURCES, "uninsured")},
    )
    twice = basis.tables["coverage_settings"]["voluntary_leave_twice"].item()
    extended = pl.col("compulsory") & AGE.ge(usual_age_limit(basis.law))
    from_category1 = (
        pl.col("from_category1")
        + _UNINSURED * pl.col("compulsory")
        - _dependants_among_uninsured()
        + pl.col("from_voluntary") * (extended & twice)
    )
    # Whom category 1 cannot supply, category 3 does.
    lacking = (from_category1 - _CATEGORY1).clip(lower_bound=0)
    from_category3 = pl.col("from_category3") + _dependants_among_uninsured() + lacking
    return attach(people.with_row_index("row"), in_force, "row").with_columns(
        category1=(_CATEGORY1 - from_category1).clip(lower_bound=0),
        category3=(_CATEGORY3 - from_category3).clip(lower_bound=0),
        voluntary=(pl.col("voluntary") - pl.col("from_voluntary")).clip(lower_bound=0),
        members=pl.col("members") + pl.col("moved"),
    )


def _dependants_among_uninsured() -> pl.Expr:
    """Short-hours workers come from categories 1 and 3 in proportion; nobody full-time from 3."""
    return (_UNINSURED - pl.col("from_full_time")) * quotient(_CATEGORY3, _CATEGORY1 + _CATEGORY3)


def newly_covered(moved: pl.DataFrame, shares: pl.DataFrame) -> pl.DataFrame:
    """By scheme, `since`, `hours`, year, sex and age: the `heads` a step adds to the last one."""
    keys = ["since", "hours", *CELL]
    steps = moved.select(*keys, heads=_MOVED)
    order = steps.select(_SINCE.unique().sort()).with_columns(following=_SINCE.shift(-1))
    replaced = (
        steps.join(order, on="since")
        .filter(pl.col("following") <= YEAR)
        .select(pl.col("following").alias("since"), *keys[1:], -pl.col("heads"))
    )
    return (
        totals(pl.concat([steps, replaced]), keys, heads=pl.col("heads"))
        .join(shares.filter(pl.col("remainder_share") > 0), on=["sex", "age"])
        .select("scheme", *keys, pl.col("heads") * pl.col("remainder_share"))
        .sort("scheme", *keys)
    )
