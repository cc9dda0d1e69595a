"""The readers of the employees' schemes' members and rates."""

from collections import ChainMap

import polars as pl
import pytest

from pensiondb.errors import InputError
from pensiondb.inputs.ministry import employees_members, employees_rates
from pensiondb.inputs.ministry.files import MinistryFiles


def stacked(cells):
    """A file of 77 tables, each with its value from `cells` at age 40 and 12 years of service."""
    lines = ["title"] * 3
    for place in range(77):
        lines += ["heading"] * 7
        for age in range(15, 90):
            row = [cells.get(place, 0) if (age, years) == (40, 12) else 0 for years in range(51)]
            lines.append(",".join(map(str, [age, *row])))
        lines.append("total")
    return lines


def member_files(lines):
    content = "\n".join(lines).encode()
    codes = ("kou", "kok", "ren", "sig")
    paths = (f"emp/data/u-rev/kisos/{code}/hk2021-{n}.csv" for code in codes for n in (1, 2, 3))
    return MinistryFiles("rev", dict.fromkeys(paths, content))


def read_members(lines):
    return employees_members.read(member_files(lines))["employee_members"]


def test_tables_are_found_by_their_places_and_totals_follow_their_parts():
    heads = {0: 100, 2: 10, 3: 5e6, 4: 1e6}
    service = {5: 12.0, 9: 2.5, 10: 10.0, 12: 11.0}
    earnings = {41: 9e6, 42: 1e7, 43: 5e7, 51: 1.2e7, 53: 3.8e7, 54: 4.1e7, 55: 4e7}
    members = read_members(stacked(heads | service | earnings))
    member = members.filter(scheme="local_gov", member_class="women").row(0, named=True)
    assert member == member | {
        "status": "active",
        "age": 40,
        "duration": 12,
        "heads": 100,
        "part_timers": 10,
        "pay": 5e6,
        "part_time_pay": 1e6,
        "service": 12.5,
        "basic_service": 11,
        "earnings": 4e7,
        "earnings_prior": 3.8e7,
        "earnings_floor": 4.1e7,
        "earnings_before_2003": 1.2e7,
        "earnings_prior_before_2003": pytest.approx(9e6 * 1.2),
        "earnings_floor_before_2003": pytest.approx(1e7 * 1.2),
    }


def test_tables_with_a_line_of_headings_fewer_are_read_the_same():
    lines = stacked({0: 100, 3: 5e6, 55: 4e7})
    without_age_14 = [line for number, line in enumerate(lines) if number % 83 != 9]
    assert read_members(without_age_14).equals(read_members(lines))


def test_deferred_members_too_old_to_be_projected_get_a_note():
    lines = stacked({})
    lines[10 + 83 + 72 - 15] = "72,1500" + ",0" * 50
    files = member_files(lines)
    employees_members.read(files)
    assert files.notes == ["4,500 deferred members of private are over 69, and are not projected."]


def test_a_negative_count_of_members_is_named():
    with pytest.raises(InputError, match=r"hk2021-1\.csv, line 36, column 14: -3 cannot be"):
        read_members(stacked({0: -3}))


def test_a_lost_line_among_the_members_is_named():
    lines = stacked({})
    del lines[2000]
    lines.append("")
    with pytest.raises(InputError, match=r"kou/hk2021-1\.csv, line 20\d\d"):
        read_members(lines)


def test_a_file_of_members_that_is_cut_off_is_named():
    with pytest.raises(InputError, match=r"hk2021-1\.csv, line 6000: .*cut off"):
        read_members(stacked({})[:6000])


def test_a_lost_line_among_the_rates_is_named(ministry_folder):
    path = "emp/data/u-rev/kisor/kisor_kou2024.csv"
    lines = (ministry_folder / path).read_bytes().splitlines()
    del lines[9]
    contents = ChainMap(
        {path: b"\n".join(lines)}, MinistryFiles.in_folder(ministry_folder).contents
    )
    with pytest.raises(InputError, match=r"kisor_kou2024\.csv, line \d+"):
        employees_rates.read(MinistryFiles("rev", contents))


def test_the_ministrys_mutual_aid_members_are_the_published_number(ministry_dataset):
    members = ministry_dataset.tables["employee_members"]
    mutual = members.filter(pl.col("scheme") != "private", status="active")
    assert mutual["heads"].sum() == pytest.approx(4.71e6, abs=5e3)


def test_local_governments_disabled_of_65_are_read_as_withdrawing(ministry_dataset):
    exits = ministry_dataset.tables["employee_exit_rates"]
    men = exits.filter(scheme="local_gov", member_class="men", age=65)
    assert men.select("withdrawal", "disability").row(0) == pytest.approx((0.19676, 0), abs=1e-5)


def test_the_ministrys_disability_grades_add_up_to_one(ministry_dataset):
    grades = ministry_dataset.tables["employee_disability_grades"]
    totals = grades.group_by("scheme", "member_class").agg(pl.col("share").sum())
    assert totals["share"].to_list() == pytest.approx([1] * 9, abs=1e-6)
