"""Benefits on death that depend on the record: the widow's pension and the lump sum.

The conditions are tested on the mean record of each cell of age and service.
"""

import polars as pl

from pensiondb.law import Schedule
from pensiondb.model.basis import Basis
from pensiondb.model.frames import sums
from pensiondb.model.national.basic_period import BasicPeriod
from pensiondb.model.national.cohorts import CELL
from pensiondb.model.national.kinds import Status
from pensiondb.model.national.records import TOTALS, Records, by_row, total
from pensiondb.model.national.turnover import IS_CATEGORY1, RECORD, is_open

_DEATHS = pl.col("deaths")

_SLACK = 1e-9
"""A mean record of exactly so many years qualifies, however the division that gave it rounded."""


def qualified_deaths(basis: Basis, records: Records, period: BasicPeriod) -> pl.DataFrame:
    """By `row` of the turnover: deaths of members and deferred members of category 1.

    - `widow_deaths`: those with the record for a widow's pension (寡婦年金), and `widow_years`, the
      years of old-age pension that they had earned.
    - `lump_sums`: the yen due, were every death to lead to a lump sum (死亡一時金).
    - `additional_deaths`: those with the additional premiums that add to it.
    """
    law, paid = basis.law, pl.col("paid")
    leaves_widow = _reaches("qualifying", law.value("national.widow_pension")["qualifying_years"])
    earned = paid + pl.col("full_exemption") + pl.col("partial_exemption")
    # The additional premium is paid by a share of the members, who hold all the years of it.
    paying = pl.col("additional_rate")
    needed = paying * law.value("national.additional_lump_sum")["qualifying_years"]
    adds = _reaches("additional", needed) & (pl.col("lump_sum") > 0)
    benefits = {
        "widow_deaths": _DEATHS * pl.col("leaves_widow"),
        "widow_years": _DEATHS * pl.col("leaves_widow") * earned,
        "lump_sums": _DEATHS * pl.col("lump_sum"),
        "additional_deaths": pl.when(adds).then(_DEATHS * paying).otherwise(0.0),
    }
    totals = []
    for status in Status:
        deaths = _deaths(records, status, period).with_columns(
            lump_sum=_lump_sum(basis), leaves_widow=leaves_widow.cast(pl.Float64)
        )
        totals.append(by_row(deaths.select("row", **benefits), list(benefits)))
    return sums(pl.concat(totals), "row")


def lump_sums(basis: Basis, rows: pl.DataFrame, qualified: pl.DataFrame) -> pl.DataFrame:
    """By `fiscal_year, sex, age` of the member: `death_lump_sum` and `additional_lump_sum`."""
    addition = basis.law.value("national.additional_lump_sum")["amount"]
    cells = (
        rows.filter(is_open(basis))
        .select("row", *CELL)
        .join(qualified, on="row")
        .join(basis.tables["national_award_rates"], on=["sex", "age"])
    )
    return cells.select(
        *CELL,
        death_lump_sum=pl.col("lump_sum") * pl.col("lump_sums"),
        additional_lump_sum=pl.col("lump_sum") * pl.col("additional_deaths") * addition,
    )


def _deaths(records: Records, status: Status, period: BasicPeriod) -> pl.DataFrame:
    """Y1 and N_Y1 of the method paper: next year's deaths from each cell, and their mean record.

    A member who dies has been insured for half of that year.
    """
    members, rates = total(status, "members"), [f"{name}_rate" for name in RECORD]
    next_year = records.rows.select(
        "row",
        *rates,
        die=pl.col(f"{status}_die") * IS_CATEGORY1,
        is_extended=period.in_force() > period.standard_years,
    ).select(pl.all().shift(-1).fill_null(strategy="zero"))
    cells = records.cells[[f"{status}_{name}" for name in TOTALS]]
    deaths = (cells[f"{status}_members"] * next_year["die"][records.cells["row"]]).alias("deaths")
    dying = cells.hstack([deaths, records.cells["row"]]).filter(deaths > 0)
    part_year = 0.5 if status is Status.INSURED else 0.0
    record = {
        name: total(status, name) / members + pl.col(f"{name}_rate") * part_year for name in RECORD
    }
    dying = dying.drop("row").hstack(next_year[dying["row"]])
    return dying.select("row", _DEATHS, "additional_rate", "is_extended", **record)


def _lump_sum(basis: Basis) -> pl.Expr:
    """The amount for the years of premiums paid, a partly exempt year counting in part."""
    steps = basis.law.value("national.death_lump_sum")
    longer = steps | basis.law.value("national.longer_death_lump_sum")
    whole_years = (pl.col("paid") + _SLACK).floor()
    standard, extended = (
        Schedule({int(years): amount for years, amount in scale.items()}).of(whole_years)
        for scale in (steps, longer)
    )
    return pl.when("is_extended").then(extended).otherwise(standard)


def _reaches(years: str, needed: float | pl.Expr) -> pl.Expr:
    return pl.col(years) + _SLACK >= needed
