"""The reader of the employees' schemes' rates (基礎率), in `emp/data/u-rev/kisor`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import Grid, MinistryFiles
from pensiondb.inputs.ministry.general import SCHEME_CODES, YEAR_ZERO
from pensiondb.model.employees.kinds import MemberClass
from pensiondb.model.kinds import Sex

_FOLDER = "emp/data/u-rev/kisor"
_ALL_AGES = range(116)
_ADULT_AGES = range(15, 116)
_RE_ENTRY_AGES = range(15, 75)
_PARENTING_AGES = range(20, 50)
_CLAIM_AGES = range(60, 65)
_SURVIVOR_YEARS = range(15, 71)
_DEPENDANTS = (
    "old_age_spouses",
    "old_law_old_age_spouses",
    "old_age_children",
    "old_age_later_children",
    "disability_spouses",
    "old_law_disability_spouses",
    "disability_children",
    "disability_later_children",
    "survivor_children",
    "survivor_later_children",
    "transfer_spouses",
)


@dataclass
class _Stack:
    """A file of tables one below the other, read from the top."""

    grid: Grid
    lines_read: int = 0

    def rows(self, count: int, columns: Sequence[str | None], titles: int) -> pl.DataFrame:
        """The `count` rows that follow `titles` lines of headings."""
        first = self.lines_read + titles + 1
        self.lines_read += titles + count
        return self.grid.numbers(range(first, first + count), columns)

    def by_age(self, ages: range, columns: Sequence[str | None], titles: int = 2) -> pl.DataFrame:
        rows = self.rows(len(ages), ["age", *columns], titles)
        self.grid.expect(rows, "age", ages)
        return rows.drop("line")


def member_classes(scheme: str) -> list[MemberClass]:
    """The classes of a scheme, in the order that its files have them."""
    schedules = constants("employees_members")["schemes"][scheme]["age_schedules"]
    return [MemberClass(name) for name in schedules]


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    parts = defaultdict(list)
    for scheme in SCHEME_CODES:
        for member_class, tables in _scheme(files, scheme):
            group = {"scheme": pl.lit(scheme), "member_class": pl.lit(member_class.value)}
            for name, frame in tables.items():
                parts[name].append(frame.with_columns(**group))
    tables = {name: pl.concat(frames, how="diagonal") for name, frames in parts.items()}
    return tables | {"employee_claims": _claims(files.grid(f"{_FOLDER}/kragsg_2024.csv"))}


def _scheme(
    files: MinistryFiles, scheme: str
) -> Iterator[tuple[MemberClass, dict[str, pl.DataFrame]]]:
    rates, pay, survivors = (
        _Stack(files.grid(f"{_FOLDER}/{name}_{SCHEME_CODES[scheme]}2024.csv"))
        for name in ("kisor", "hou", "yuizor")
    )
    classes = member_classes(scheme)
    is_private = scheme == "private"
    working_ages = range(15, 85 if is_private else 75)
    scale, entry = (pay.by_age(working_ages, classes, titles=3) for _ in range(2))
    newly_covered = pay.by_age(working_ages, classes, titles=3) if is_private else entry
    for member_class in classes:
        is_women = member_class is MemberClass.WOMEN
        tables = _rates(rates, working_ages, is_women)
        tables["employee_exit_rates"] = _with_late_disability(tables["employee_exit_rates"], scheme)
        spouses, others = _survivors(survivors, is_women)
        tables["employee_surviving_spouses"] = spouses
        tables["employee_families"] = tables["employee_families"].hstack(others)
        tables["employee_pay"] = tables["employee_pay"].with_columns(
            pay_scale=scale[member_class],
            entry_pay=entry[member_class],
            newly_covered_pay=newly_covered[member_class],
        )
        yield member_class, tables


def _rates(stack: _Stack, working_ages: range, is_women: bool) -> dict[str, pl.DataFrame]:
    """One class's tables. Only women's deaths have rates of their own for surviving children."""
    lapses = stack.by_age(_ALL_AGES, ["old_age", "disability", "survivor"], titles=4)
    exits = stack.by_age(working_ages, ["withdrawal", "disability", "death"])
    re_entry = stack.by_age(_RE_ENTRY_AGES, ["re_entry"])
    child_age = ["surviving_child_age"] if is_women else []
    families = stack.by_age(_ADULT_AGES, ["surviving_spouse_age", *child_age, "spouse_age"])
    with_child = stack.by_age(_ADULT_AGES, ["survivors_with_child"])
    shares = stack.rows(1, [None, *"abcdef"], titles=2).row(0)
    dependants = stack.by_age(_ALL_AGES, _DEPENDANTS, titles=3)
    on_leave = stack.by_age(_PARENTING_AGES, ["on_leave"])
    credit = stack.by_age(_PARENTING_AGES, ["childcare_credit"])
    if not is_women:
        families = families.with_columns(surviving_child_age=0.0)
        credit = credit.with_columns(childcare_credit=0.0)
    return {
        "employee_lapse_rates": lapses,
        "employee_exit_rates": _zero_outside(exits, re_entry),
        "employee_families": families,
        "employee_dependants": _zero_outside(dependants, with_child),
        "employee_pay": _zero_outside(exits.select("age"), on_leave.join(credit, on="age")),
        "employee_disability_grades": pl.DataFrame(
            {"grade": [1, 2, 3], "share": shares[:3], "old_law_share": shares[3:6]}
        ),
    }


def _with_late_disability(exits: pl.DataFrame, scheme: str) -> pl.DataFrame:
    """In some schemes, those disabled too late for a pension count as withdrawing."""
    age = constants("employees_members")["disabled_withdraw_at"].get(scheme)
    if age is None:
        return exits
    late = pl.col("disability") * (pl.col("age") == age)
    return exits.with_columns(pl.col("withdrawal") + late, pl.col("disability") - late)


def _zero_outside(wide: pl.DataFrame, narrow: pl.DataFrame) -> pl.DataFrame:
    return wide.join(narrow, on="age", how="left", maintain_order="left").fill_null(0.0)


def _survivors(stack: _Stack, is_women: bool) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The rates by year and age, and those by age alone. Ages run across the columns."""
    ages = [str(age) for age in _ADULT_AGES]
    yearly = stack.rows(len(_SURVIVOR_YEARS), ["year", *ages], titles=1)
    stack.grid.expect(yearly, "year", _SURVIVOR_YEARS)
    spouses = yearly.unpivot(ages, index="year", variable_name="age").select(
        pl.col("age").cast(pl.Int32), fiscal_year=pl.col("year") + YEAR_ZERO, leaves_spouse="value"
    )
    names = ["leaves_child", "disabled_leaves_spouse", "disabled_leaves_child"]
    present = names if is_women else ["disabled_leaves_spouse"]
    others = stack.rows(len(present), [None, *ages], titles=0).drop("line")
    absent = {name: 0.0 for name in names if name not in present}
    return spouses, others.transpose(column_names=present).with_columns(**absent)


def _claims(grid: Grid) -> pl.DataFrame:
    stack = _Stack(grid)
    tables = [
        stack.by_age(_CLAIM_AGES, list(Sex)).unpivot(
            index="age", variable_name="sex", value_name=name
        )
        for name in ("share", "paid_at_former_rate", "paid")
    ]
    return pl.concat(tables, how="align").rename({"age": "claim_age"})
