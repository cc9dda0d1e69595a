import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.model.employees.pensioners.cohorts import roll_forward
from pensiondb.model.employees.pensioners.grid import Grid
from pensiondb.model.frames import AGE, YEAR

YEARS, AGES = range(2021, 2033), range(10)
GRID = Grid.of(2, YEARS, AGES)

entries = st.lists(
    st.tuples(st.integers(0, 1), st.sampled_from(YEARS), st.integers(0, 8), st.floats(0, 1e6)),
    min_size=1,
    max_size=12,
)
survival = st.lists(st.just(0.0) | st.floats(0, 1), min_size=len(AGES), max_size=len(AGES))


@given(entries, survival)
def test_a_stock_is_last_years_survivors_plus_this_years_entries(entries, survival):
    expected = {}
    for group, year, age, heads in entries:
        for later in range(min(YEARS[-1] - year, AGES[-2] - age) + 1):
            heads *= survival[age + later] if later else 1
            cell = (group, year + later, age + later)
            expected[cell] = expected.get(cell, 0) + heads

    grid = GRID.joined(pl.DataFrame({"age": AGES, "rate": survival}))
    rows = pl.DataFrame(entries, schema=["group", "fiscal_year", "age", "heads"], orient="row")
    rows = grid.locate(rows).with_columns(claim_age=65, long_service=False)
    stock = roll_forward(grid, rows, pl.col("rate"))

    found = grid.select(stock.rows, pl.col("group"), YEAR, AGE, pl.col("heads")).rows()
    assert {row[:3]: row[3] for row in found} == pytest.approx(expected)
    assert stock.unexplained_heads < 1e-12


def test_a_table_with_no_row_for_a_cell_gives_it_a_rate_of_zero():
    grid = GRID.joined(pl.DataFrame({"group": [1, 1], "age": [3, 50], "rate": [0.5, 0.9]}))
    given_a_rate = grid.rates.filter(pl.col("rate") != 0)
    assert given_a_rate.select("group", "age", "rate").unique().rows() == [(1, 3, 0.5)]
    assert given_a_rate["fiscal_year"].to_list() == list(YEARS)
