"""Members and deferred members by age and service, and the years on their records.

The state holds totals: `members`, and members times the years of each column of `RECORD`. Service
matters only to benefits on death, which category 3 lacks, so that category has one cell an age.
"""

from dataclasses import dataclass

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.national.cohorts import AGE, YEAR, last_year, ratio
from pensiondb.model.national.kinds import PARTLY_EXEMPT, Status
from pensiondb.model.national.turnover import GROUP, IS_CATEGORY1, RECORD

TOTALS = ("members", *RECORD)
_CELL = (*GROUP, "age", "service")
_SERVICE = pl.col("service")
_COUNTS_SERVICE = IS_CATEGORY1.cast(pl.Int32)


@dataclass(frozen=True)
class Records:
    """Every cell at the end of every year, before that year's claims."""

    cells: pl.DataFrame
    """`row`, and `<status>_<total>` for each `Status` and each of `TOTALS`."""
    rows: pl.DataFrame
    """The turnover, with `row`: a cell's place here. Its cohort's next year is the next row."""


def total(status: Status, name: str) -> pl.Expr:
    return pl.col(f"{status}_{name}")


def follow_records(basis: Basis, turnover: pl.DataFrame) -> Records:
    rows = turnover.with_columns(_shares()).with_row_index("row")
    counted = _base_totals(basis)
    layout = _layout(rows, counted)
    places = rows.select(YEAR, *GROUP, AGE, "row").sort(YEAR, *GROUP, AGE)
    base, *later = (
        year["row"].gather(layout["slot"]) for year in places.partition_by("fiscal_year")
    )

    rates = rows.select("row", "stay", "leave", "wait", "entrants", *(f"{r}_rate" for r in RECORD))
    sources = layout.select("is_entry", *(f"{status}_source" for status in Status))
    state = layout.join(counted, on=_CELL, how="left", maintain_order="left").select(
        base, *(total(status, name).fill_null(0.0) for name in TOTALS for status in Status)
    )
    states, ageing, step = [state], _a_year_on(), _step()
    for row in later:
        aged = state.hstack(sources).select("is_entry", *ageing)
        state = aged.hstack(rates[row]).select("row", *step)
        states.append(state)
    return Records(pl.concat(states, rechunk=True), rows)


def _shares() -> list[pl.Expr]:
    """The year's flows as shares of last year's cells, which still hold last year's claimants."""
    insured = last_year(pl.col("unclaimed"))
    deferred = last_year(1 - pl.col("claim_rate"))
    leavers = pl.col("opening") - pl.col("stayers") - pl.col("deaths")
    return [
        ratio(pl.col("stayers"), insured).alias("stay"),
        ratio(leavers.clip(lower_bound=0), insured).alias("leave"),
        ratio(pl.col("deaths"), insured).alias(f"{Status.INSURED}_die"),
        (deferred * (1 - pl.col("mortality"))).alias("wait"),
        (deferred * pl.col("mortality")).alias(f"{Status.DEFERRED}_die"),
    ]


def _step() -> list[pl.Expr]:
    """G, GE, N_Z and N_ZE of the method paper. Those who join or leave do so in mid-year."""
    stay, leave, wait = pl.col("stay"), pl.col("leave"), pl.col("wait")
    entrants = pl.col("entrants") * pl.col("is_entry")
    members = total(Status.INSURED, "members")
    step = [members * stay + entrants, total(Status.DEFERRED, "members") * wait + members * leave]
    for name in RECORD:
        insured, deferred = total(Status.INSURED, name), total(Status.DEFERRED, name)
        a_year = pl.col(f"{name}_rate")
        step += [
            insured * stay + (members * stay + entrants / 2) * a_year,
            deferred * wait + (insured + members * a_year / 2) * leave,
        ]
    names = (f"{status}_{name}" for name in TOTALS for status in Status)
    return [expression.alias(name) for name, expression in zip(names, step, strict=True)]


def _a_year_on() -> list[pl.Expr]:
    """Last year's totals, moved to the cells that they reach this year."""
    return [
        total(status, name).gather(pl.col(f"{status}_source")).fill_null(0.0)
        for status in Status
        for name in TOTALS
    ]


def _layout(rows: pl.DataFrame, counted: pl.DataFrame) -> pl.DataFrame:
    """The cells that can be reached, each with the cells that feed it.

    `slot` is the place of its group and age among a year's rows.
    """
    slots = rows.select(*GROUP, AGE).unique().sort(*GROUP, AGE).with_row_index("slot")
    youngest_start = pl.concat([counted.select(AGE - _SERVICE), slots.select(AGE)]).min().item()
    services = pl.int_ranges((AGE - youngest_start) * _COUNTS_SERVICE + 1, dtype=pl.Int32)
    cells = slots.with_columns(service=services).explode("service").with_row_index("cell")
    layout = cells.with_columns(is_entry=(_SERVICE == 0).cast(pl.Float64))
    for status, gain in ((Status.INSURED, _COUNTS_SERVICE), (Status.DEFERRED, 0)):
        reached = cells.select(
            *GROUP, AGE + 1, _SERVICE + gain, pl.col("cell").alias(f"{status}_source")
        )
        layout = layout.join(reached, on=_CELL, how="left", maintain_order="left")
    return layout


def _base_totals(basis: Basis) -> pl.DataFrame:
    """The base counts as totals, each class of exemption weighted by what it pays and earns."""
    due = {"fully_exempt": 0.0} | {
        str(name): basis.law.value("national.premium_due")[name] for name in PARTLY_EXEMPT
    }
    credit = basis.law.schedule("national.exemption_credit")
    early, recent = credit.at(min(credit.steps)), credit.at(basis.timeline.base_year)

    def exempt(name: str) -> pl.Expr:
        return pl.col(f"early_{name}_years") + pl.col(f"{name}_years")

    def credited(name: str) -> pl.Expr:
        weighted = pl.col(f"early_{name}_years") * early + pl.col(f"{name}_years") * recent
        return weighted * (1 - due[name])

    per_head = {
        "members": pl.lit(1.0),
        "paid": pl.sum_horizontal("paid_years", *(exempt(name) * due[name] for name in due)),
        "full_exemption": credited("fully_exempt"),
        "partial_exemption": pl.sum_horizontal(map(credited, PARTLY_EXEMPT)),
        "qualifying": pl.sum_horizontal(
            "paid_years", "student_years", "postponed_years", *map(exempt, due)
        ),
        "additional": pl.col("additional_years"),
    }
    totals = (
        (pl.col("members") * (pl.col("status") == status) * years).alias(f"{status}_{name}")
        for status in Status
        for name, years in per_head.items()
    )
    members = basis.tables["national_members"]
    return members.select(*GROUP, AGE, _SERVICE * _COUNTS_SERVICE, *totals).group_by(_CELL).sum()
