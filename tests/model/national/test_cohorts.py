from itertools import accumulate as running

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.model.national.cohorts import accumulate, along_cohorts

YEARS = st.lists(
    st.tuples(st.just(0.0) | st.floats(0.01, 1.5), st.floats(0, 1e9)), min_size=1, max_size=100
)


@given(cohorts=st.lists(YEARS, min_size=1, max_size=3))
def test_the_closed_form_equals_the_recurrence_even_where_nothing_is_kept(cohorts):
    rows = [
        {"fiscal_year": 2000 + born + age, "age": age, "share": share, "inflow": inflow}
        for born, years in enumerate(cohorts)
        for age, (share, inflow) in enumerate(years)
    ]
    frame = along_cohorts(pl.DataFrame(rows).reverse(), keys=[])
    expected = [
        stock
        for years in cohorts
        for stock in list(running(years, lambda x, year: x * year[0] + year[1], initial=0))[1:]
    ]
    stocks = accumulate(frame, pl.col("share"), stock=pl.col("inflow"))["stock"]
    assert stocks.to_list() == pytest.approx(expected)
