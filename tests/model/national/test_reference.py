"""The National Pension against the ministry's program, on the ministry's inputs."""

import gzip

import polars as pl
import pytest

from pensiondb.model.coverage.projection import project_coverage
from pensiondb.model.indexation import project_indexation
from pensiondb.model.national.projection import project_national
from pensiondb.scenario import prepare, resolve

YEARS = range(2024, 2121)
# The program rounds the insured of each age to whole persons.
TOLERANCE = 1e-4


@pytest.fixture(scope="module")
def past30(ministry_dataset):
    basis = prepare(ministry_dataset, resolve("past30")).projection_basis
    indexation = project_indexation(basis)
    flows, checks = project_national(basis, project_coverage(basis), indexation)
    assert [check.name for check in checks if not check.passed] == []
    return flows, indexation


def yearly(frame, value):
    return dict(frame.group_by("fiscal_year").agg(value.sum()).iter_rows())


def printed(shared, name, blocks, column):
    """The sum of a column over some of the blocks for all members in one of the program's files."""
    path = shared / "reference" / "past30-detail" / f"national-{name}.csv.gz"
    lines = gzip.decompress(path.read_bytes()).decode(errors="replace").splitlines()
    first_rows = [place + 2 for place, line in enumerate(lines) if line.endswith("種別=0")]
    return [
        sum(float(lines[first_rows[block] + year - 2020].split(",")[column]) for block in blocks)
        for year in YEARS
    ]


@pytest.mark.parametrize(
    ("kind", "name", "blocks"),
    [
        ("old_age", "old-age", (0, 1, 2, 3)),
        ("disability", "disability", (0, 1, 2)),
        ("survivor", "survivors", (0, 1, 2)),
    ],
)
def test_basic_pensions_agree_with_the_ministrys_program(shared, past30, kind, name, blocks):
    flows, indexation = past30
    amounts = pl.sum_horizontal("^.*(pension|supplement)$")
    stock = yearly(flows.basic_benefits.filter(kind=kind), amounts)
    revision = yearly(indexation.yearly, pl.col("wage_revision"))
    # These files pay two months at last year's amounts, six at them revised, and four at the new.
    paid = [(stock[y - 1] * (2 + 6 * revision[y]) + stock[y] * 4) / 12 for y in YEARS]
    assert paid == pytest.approx(printed(shared, name, blocks, column=2), rel=TOLERANCE)


def in_cash(stock):
    return [(stock[y - 1] * 8 + stock[y] * 4) / 12 for y in YEARS]


def test_additional_pensions_agree_with_the_ministrys_program(shared, past30):
    paid = in_cash(yearly(past30[0].own_benefits, pl.col("additional_pension")))
    new_law, old_law = printed(shared, "old-age", [0], 7), printed(shared, "old-age", [1, 2], 9)
    assert paid == pytest.approx(list(map(sum, zip(new_law, old_law, strict=True))), rel=TOLERANCE)


def test_lump_sums_agree_with_the_ministrys_program_within_the_projects_bar(shared, past30):
    # That rounding can tip a cell's mean record over a step of the scale.
    paid = in_cash(yearly(past30[0].own_benefits, pl.col("death_lump_sum")))
    assert paid == pytest.approx(printed(shared, "survivors", [5], 3), rel=0.002)
