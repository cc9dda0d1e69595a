"""Runs every reference case and prints the table of docs/validation.md.

python -m tests.benchmarks.validation ../shared
"""

import argparse
import csv
import runpy
import tempfile
from dataclasses import dataclass
from pathlib import Path

import pensiondb
from tests.benchmarks import markdown

HEADINGS = (
    "Case",
    "Worst error",
    "In",
    "Final replacement rate",
    "Reference",
    "Slides end",
    "Reference",
)


@dataclass(frozen=True)
class Case:
    """A row of the reference's index. The last three are None where no slide balances."""

    name: str
    scenario: str
    overrides: dict
    final_replacement_rate: float | None
    basic_slide_ends: int | None
    earnings_slide_ends: int | None


def read_cases(shared):
    with (shared / "reference/cases/index.csv").open(encoding="utf-8", newline="") as file:
        return [
            Case(
                row["case"],
                row["scenario"],
                dict(pair.split("=") for pair in row["set"].split()),
                float(row["final_replacement_rate"]) if row["final_replacement_rate"] else None,
                int(row["basic_slide_ends"]) if row["basic_slide_ends"] else None,
                int(row["earnings_slide_ends"]) if row["earnings_slide_ends"] else None,
            )
            for row in csv.DictReader(file)
        ]


def open_with_ministry_data(shared, folder):
    db = pensiondb.open(folder / "reference.duckdb")
    db.load(shared / "ministry-2024/rev2024")
    return db


def hold_against_reference(db, case, shared):
    """The case's headline, and each series' (error, scheme, measure, year), the worst first."""
    run = db.run(case.scenario, case.overrides, name=case.name)
    ours = db.path.with_name(f"{case.name}.csv")
    db.sql("select * from series where run = ?", [case.name]).write_csv(ours)
    compare = runpy.run_path(str(shared / "reference/compare.py"))
    reference = compare["read"](shared / "reference/cases" / ours.name)
    return run.headline, compare["worst_errors"](reference, compare["read"](ours))


def row(case, headline, errors):
    def rate(figures):
        value = figures.final_replacement_rate
        return "–" if value is None else f"{value:.4%}"

    def ends(figures):
        return f"{figures.basic_slide_ends or '–'} / {figures.earnings_slide_ends or '–'}"

    error, scheme, measure, year = errors[0]
    where = f"{scheme} `{measure}`, {year}"
    return (
        f"`{case.name}`",
        f"{error:.4%}",
        where,
        *map(rate, (headline, case)),
        *map(ends, (headline, case)),
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("shared", type=Path, help="the folder with ministry-2024 and reference")
    shared = parser.parse_args().shared

    with tempfile.TemporaryDirectory() as folder:
        db = open_with_ministry_data(shared, Path(folder))
        markdown.heading(*HEADINGS)
        for case in read_cases(shared):
            markdown.row(*row(case, *hold_against_reference(db, case, shared)))


if __name__ == "__main__":
    main()
