import polars as pl
from hypothesis import given
from hypothesis import strategies as st
from polars.testing import assert_frame_equal

from pensiondb.model.frames import attach, look_up, sums_of_runs

KEYS = {"scheme": pl.String, "age": pl.Int32}
KEY = st.tuples(st.sampled_from("abcd"), st.integers(-2, 4))


@given(rows=st.lists(KEY), values=st.dictionaries(KEY, st.none() | st.floats(1, 9)))
def test_a_look_up_by_position_finds_what_a_left_join_finds(rows, values):
    frame = pl.DataFrame(rows, schema=KEYS, orient="row")
    table = pl.DataFrame(
        [(*key, value) for key, value in values.items()],
        schema=KEYS | {"rate": pl.Float64},
        orient="row",
    )
    joined = frame.join(table, on=list(KEYS), how="left", maintain_order="left")
    assert_frame_equal(look_up(frame, table, *KEYS), joined)
    assert_frame_equal(attach(frame, table, *KEYS), joined.fill_null(0))


def test_a_table_in_text_serves_a_frame_in_enums_that_lacks_some_of_its_labels():
    frame = pl.DataFrame({"scheme": ["b", "a"]}, schema={"scheme": pl.Enum(["b", "a"])})
    table = pl.DataFrame({"scheme": ["a", "y", "z"], "rate": [1.0, 2.0, 3.0]})
    assert attach(frame, table, "scheme")["rate"].to_list() == [0, 1]


def test_runs_are_summed_in_their_order_and_keep_what_they_share():
    cells = pl.LazyFrame({"run": [0, 0, 2, 5, 5], "age": [9, 9, 8, 7, 7], "heads": range(1, 6)})
    totals = sums_of_runs(cells, "run", ["heads"], shared=["age"]).collect()
    assert totals.select("age", "heads").rows() == [(9, 3), (8, 3), (7, 9)]
