"""The population and the insured, as the National Pension's rates are applied to them."""

import polars as pl

from pensiondb.model.frames import AGE, YEAR, attach
from pensiondb.model.national.cohorts import CELL


def people(population: pl.DataFrame, insured: pl.DataFrame) -> pl.DataFrame:
    """By `fiscal_year, sex, age` at the year's end, from the frames of `Coverage`.

    - `category1`, `category3`: the insured at the year's end.
    - `members`: category 1 on average over the year; `members_unextended`: the same, were the basic
      period not extended.
    - `population`: on 1 October, by age on that day.
    - `cohort`: the population at the start of the year, as the mean of the four October counts
      that surround it.
    - `not_employees`: those of them who are not in the Employees' Pension.
    """
    counts = population.select(*CELL, "population")
    around = [
        _moved(counts, years, ages).rename({"population": f"population {years} {ages}"})
        for years, ages in ((0, 1), (1, 1), (1, 2))
    ]
    opening = _moved(insured.select(*CELL, "category1", "category1_unextended", "category2"), 1, 1)
    frame = attach(insured, opening.rename(lambda n: n if n in CELL else f"{n}_opening"), *CELL)
    for count in (counts, *around):
        frame = attach(frame, count, *CELL)
    cohort = pl.mean_horizontal("^population.*$")
    return frame.select(
        *CELL,
        "category1",
        "category3",
        "population",
        members=pl.mean_horizontal("category1", "category1_opening"),
        members_unextended=pl.mean_horizontal("^category1_unextended.*$"),
        cohort=cohort,
        not_employees=(cohort - pl.col("category2_opening")).clip(lower_bound=0),
    )


def _moved(counts: pl.DataFrame, years: int, ages: int) -> pl.DataFrame:
    return counts.with_columns(YEAR + years, AGE + ages)
