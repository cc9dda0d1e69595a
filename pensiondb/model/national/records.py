"""Members and deferred members by age and service, and the years on their records.

The state holds totals: `members`, and members times the years of each column of `RECORD`. Service
matters only to benefits on death, which category 3 lacks, so that category has one cell an age.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.frames import AGE, YEAR, attach, quotient, sums, sums_of_runs
from pensiondb.model.national.cohorts import last_year
from pensiondb.model.national.kinds import PARTLY_EXEMPT, Status
from pensiondb.model.national.turnover import GROUP, IS_CATEGORY1, RECORD
from pensiondb.model.steps import Step, Steps, as_written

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
    """The turnover, with the totals of its cells and with `row`, their place here.

    A cohort's next year is the next row.
    """


def total(status: Status, name: str) -> pl.Expr:
    return pl.col(f"{status}_{name}")


def follow_records(basis: Basis, turnover: pl.DataFrame) -> Records:
    rows = turnover.with_columns(_shares()).with_row_index("row").rechunk()
    counted = _base_totals(basis)
    layout = _layout(rows, counted)
    by_year = rows.select(YEAR, *GROUP, AGE, "row").sort(YEAR, *GROUP, AGE)
    base, *later = (year["row"][layout["slot"]] for year in by_year.partition_by("fiscal_year"))

    held = {status: [f"{status}_{name}" for name in TOTALS] for status in Status}
    totals = [name for names in held.values() for name in names]
    live = Steps(_steps(), wanted=("row", *totals))
    rates = rows[[name for name in live.inputs if name in rows.columns]]
    state = attach(layout.hstack([base]), counted, *_CELL)[["row", *totals]]
    states = [state]
    for row in later:
        aged = layout[["is_entry"]].hstack([row])
        for status, names in held.items():
            aged = aged.hstack(state[names][layout[f"{status}_source"]])
        state = live(aged, rates)
        states.append(state)
    cells = pl.concat(states, rechunk=True)
    return Records(cells, attach(rows, by_row(cells, totals), "row"))


def by_row(cells: pl.DataFrame, columns: Sequence[str]) -> pl.DataFrame:
    """The sums of `columns` over the cells of each `row`, which lie together."""
    runs = cells[["row", *columns]].lazy().with_columns(run=pl.col("row").rle_id())
    return as_written(sums_of_runs(runs, "run", columns, shared=["row"]))[["row", *columns]]


def _shares() -> list[pl.Expr]:
    """The year's flows as shares of last year's cells, which still hold last year's claimants."""
    insured = last_year(pl.col("unclaimed"))
    deferred = last_year(1 - pl.col("claim_rate"))
    leavers = pl.col("opening") - pl.col("stayers") - pl.col("deaths")
    return [
        quotient(pl.col("stayers"), insured).alias("stay"),
        quotient(leavers.clip(lower_bound=0), insured).alias("leave"),
        quotient(pl.col("deaths"), insured).alias(f"{Status.INSURED}_die"),
        (deferred * (1 - pl.col("mortality"))).alias("wait"),
        (deferred * pl.col("mortality")).alias(f"{Status.DEFERRED}_die"),
    ]


def _steps() -> list[Step]:
    """G, GE, N_Z and N_ZE of the method paper. Those who join or leave do so in mid-year."""
    stay, leave, wait = pl.col("stay"), pl.col("leave"), pl.col("wait")
    members, entrants = total(Status.INSURED, "members"), pl.col("entrants") * pl.col("is_entry")
    served = {
        "years_of_insured": members * stay + entrants / 2,
        "years_of_leavers": members * leave / 2,
    }
    totals = {
        "insured_members": members * stay + entrants,
        "deferred_members": total(Status.DEFERRED, "members") * wait + members * leave,
    }
    for name in RECORD:
        insured, deferred = total(Status.INSURED, name), total(Status.DEFERRED, name)
        a_year = pl.col(f"{name}_rate")
        totals[f"insured_{name}"] = insured * stay + pl.col("years_of_insured") * a_year
        totals[f"deferred_{name}"] = (
            deferred * wait + insured * leave + pl.col("years_of_leavers") * a_year
        )
    return [served, totals]


def _layout(rows: pl.DataFrame, counted: pl.DataFrame) -> pl.DataFrame:
    """The cells that can be reached, each with the cells that feed it.

    `slot` is the place of its group and age among a year's rows. The first cell is an extra one,
    which stays empty and feeds those that nothing else does.
    """
    slots = rows.select(*GROUP, AGE).unique().sort(*GROUP, AGE).with_row_index("slot")
    youngest_start = pl.concat([counted.select(AGE - _SERVICE), slots.select(AGE)]).min().item()
    services = pl.int_ranges((AGE - youngest_start) * _COUNTS_SERVICE + 1, dtype=pl.Int32)
    cells = slots.with_columns(service=services).explode("service")
    cells = pl.concat([cells.head(1).with_columns(_SERVICE - 1), cells]).with_row_index("cell")
    layout = cells.with_columns(is_entry=(_SERVICE == 0).cast(pl.Float64))
    for status, gain in ((Status.INSURED, _COUNTS_SERVICE), (Status.DEFERRED, 0)):
        reached = cells.select(
            *GROUP, AGE + 1, _SERVICE + gain, pl.col("cell").alias(f"{status}_source")
        )
        layout = attach(layout, reached, *_CELL)
    return layout.rechunk()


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
    return sums(members.select(*GROUP, AGE, _SERVICE * _COUNTS_SERVICE, *totals), *_CELL)
