"""The reader of the employees' schemes' members in the base year (被保険者の基礎数)."""

from collections.abc import Iterable
from typing import Any

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.employees_rates import member_classes
from pensiondb.inputs.ministry.files import Grid, MinistryFiles
from pensiondb.inputs.ministry.general import SCHEME_CODES
from pensiondb.inputs.sums import row_sum
from pensiondb.model.employees.kinds import Status

_AGES = range(15, 90)
_DURATIONS = [str(years) for years in range(51)]
_TABLES_IN_FILE = 77
_FIRST_LINE = 11
_LINES_PER_TABLE = 83
"""The ages, a total, and seven lines of headings, the last of which may be a row for age 14."""

# A file stacks tables of age by duration, which are known only by their places.
_SERVICE = {"all": 0, "to_1986": 2, "to_1997": 3, "to_2003": 4, "since_2003": 5, "basic": 7}
_EARNINGS = {
    "prior_before_2003": 0,
    "floor_before_2003": 1,
    "all": 2,
    "to_1961": 4,
    "to_1986": 6,
    "to_1997": 8,
    "to_2003": 10,
    "prior": 12,
    "floor": 13,
    "since_2003": 14,
}


def _places(service: int, earnings: int, **others: int) -> dict[str, int]:
    return (
        others
        | {f"service_{name}": service + place for name, place in _SERVICE.items()}
        | {f"earnings_{name}": earnings + place for name, place in _EARNINGS.items()}
    )


_PLACES = {
    Status.ACTIVE: _places(service=5, earnings=41, heads=0, part_timers=2, pay=3, part_time_pay=4),
    Status.DEFERRED: _places(service=23, earnings=59, heads=1),
}


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    members = [
        _members(files.grid(f"emp/data/u-rev/kisos/{code}/hk2021-{number}.csv")).with_columns(
            scheme=pl.lit(scheme), member_class=pl.lit(member_class.value)
        )
        for scheme, code in SCHEME_CODES.items()
        for number, member_class in enumerate(member_classes(scheme), start=1)
    ]
    tables = {
        "employee_members": pl.concat(members),
        **_assumptions(constants("employees_members")),
    }
    files.notes.extend(_deferred_left_out(tables["employee_members"], tables["employee_groups"]))
    return tables


def _deferred_left_out(members: pl.DataFrame, groups: pl.DataFrame) -> list[str]:
    too_old = (
        members.filter(status=Status.DEFERRED.value)
        .join(groups, on=["scheme", "member_class"])
        .filter(pl.col("age") > pl.col("oldest_base_age"))
    )
    totals = too_old.group_by("scheme", "oldest_base_age").agg(pl.sum("heads")).sort("scheme")
    return [
        f"{heads:,.0f} deferred members of {scheme} are over {age}, and are not projected."
        for scheme, age, heads in totals.iter_rows()
    ]


def _lines(grid: Grid, places: Iterable[int]) -> list[int]:
    """The lines of these tables, in a file with seven lines of headings to each, or with six."""
    above = "".join(grid.lines[_FIRST_LINE - 2 : _FIRST_LINE - 1])
    fewer = above.partition(",")[0].strip() == str(_AGES.start)
    starts = (_FIRST_LINE - fewer + place * (_LINES_PER_TABLE - fewer) for place in places)
    return [line for start in starts for line in range(start, start + len(_AGES))]


def _members(grid: Grid) -> pl.DataFrame:
    ages = grid.numbers(_lines(grid, range(_TABLES_IN_FILE)), ["age"])
    grid.expect(ages, "age", list(_AGES) * _TABLES_IN_FILE)
    frames = [_per_head(_cells(grid, places), status) for status, places in _PLACES.items()]
    return pl.concat(frames, how="diagonal").fill_null(0.0)


def _cells(grid: Grid, places: dict[str, int]) -> pl.DataFrame:
    """The cells that hold somebody, with a column for each table."""
    counts = [place for name, place in places.items() if name in ("heads", "part_timers")]
    grid.numbers(_lines(grid, counts), [None, *_DURATIONS])  # These alone cannot be negative.
    rows = grid.numbers(_lines(grid, places.values()), [None, *_DURATIONS], signed=True)
    values = pl.concat(rows.select(_DURATIONS).get_columns())
    keys = pl.DataFrame({"duration": range(len(_DURATIONS))}).join(
        pl.DataFrame({"age": _AGES}), how="cross", maintain_order="left_right"
    )
    first_table = keys["duration"] * rows.height + keys["age"] - _AGES.start
    tables = {name: values.gather(first_table + n * len(_AGES)) for n, name in enumerate(places)}
    return keys.with_columns(**tables).filter(pl.col("heads") != 0)


def _per_head(cells: pl.DataFrame, status: Status) -> pl.DataFrame:
    """The columns of `employee_members`, with the files' totals reconciled to their parts."""
    eras = ("to_1986", "to_1997", "to_2003")
    service = row_sum(*(f"service_{era}" for era in (*eras, "since_2003")))
    before_2003 = row_sum(*(f"earnings_{era}" for era in ("to_1961", *eras)))
    stated = pl.col("earnings_all") - pl.col("earnings_since_2003")

    def guarantee(name: str) -> pl.Expr:
        amount = pl.col(f"earnings_{name}_before_2003")
        if status is Status.DEFERRED:
            # The ministry takes these tables to hold all periods, whatever their titles say.
            amount -= pl.col(f"earnings_{name}")
        return pl.when(stated > 0).then(amount * before_2003 / stated).otherwise(0.0)

    return cells.select(
        pl.exclude("^(service|earnings)_.*$"),
        "earnings_prior",
        "earnings_floor",
        status=pl.lit(status.value),
        service=pl.when(service > 0).then(pl.max_horizontal(service, "service_all")).otherwise(0.0),
        basic_service="service_basic",
        earnings="earnings_since_2003",
        earnings_before_2003=before_2003,
        earnings_prior_before_2003=guarantee("prior"),
        earnings_floor_before_2003=guarantee("floor"),
    )


def _assumptions(figures: dict[str, Any]) -> dict[str, pl.DataFrame]:
    groups = pl.DataFrame(
        {"scheme": scheme, "member_class": member_class, "age_schedule": schedule}
        | figures["classes"][member_class]
        | {name: value for name, value in rules.items() if name != "age_schedules"}
        for scheme, rules in figures["schemes"].items()
        for member_class, schedule in rules["age_schedules"].items()
    )
    trend, part_time = figures["withdrawal_trend"], figures["part_time_pay"]
    falls = pl.DataFrame(
        {"labour": labour, "sex": sex, "age": age, "fall": fall}
        for labour, by_sex in trend["bands"].items()
        for sex, bands in by_sex.items()
        for first, last, fall in bands
        for age in range(first, last + 1)
    )
    trending = groups.filter(scheme=trend["scheme"]).select("scheme", "member_class", "sex")
    return {
        "employee_groups": groups,
        "employee_member_method": pl.DataFrame([figures["method"]]),
        "employee_mortality_method": pl.DataFrame([figures["mortality_method"]]),
        "employee_withdrawal_trend": trending.join(falls, on="sex").with_columns(
            reached_in=trend["reached_in"]
        ),
        "employee_withdrawal_cuts": pl.DataFrame(figures["withdrawal_cuts"]),
        "employee_pay_gap": pl.DataFrame(figures["pay_gap"]),
        "employee_part_time_pay": pl.DataFrame(
            {
                "coverage": coverage,
                "sex": sex,
                "under_current_law": part_time["coverage"]["current"][sex],
                "under_reform": pay,
                "pay_year": part_time["pay_year"],
            }
            for coverage, by_sex in part_time["coverage"].items()
            for sex, pay in by_sex.items()
        ),
        "employee_pay_caps": pl.DataFrame(
            {"pay_cap": int(cap), "sex": sex, "pay_factor": factor}
            for cap, by_sex in figures["pay_caps"].items()
            for sex, factor in by_sex.items()
        ),
    }
