import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from polars.testing import assert_frame_equal

from pensiondb import PensionDBError
from pensiondb.analysis.exploring.draws import COLUMNS, Process
from pensiondb.analysis.exploring.percentiles import Spool

YEARS = range(2025, 2035)
ALL = Process(
    volatility={"returns": 0.08, "prices": 0.01, "wages": 0.02},
    persistence={"returns": 0.0, "prices": 0.7, "wages": 0.3},
    correlation={"returns,prices": -0.3, "returns,wages": 0.2, "prices,wages": -0.5},
)


def test_estimates_are_those_worked_out_on_paper():
    # The logarithms lie -3, -1, 1 and 3 hundredths from their mean.
    history = pl.DataFrame({"real_return": [0.0, 0.02, 0.04, 0.06], "price_inflation": 0.01})
    process = Process.estimated(history.select(pl.all().exp() - 1), ["returns", "prices"])
    assert process.volatility == {"returns": round((20 / 3) ** 0.5 / 100, 6), "prices": 0}
    assert process.persistence == {"returns": (3 - 1 + 3) / 20, "prices": 0}
    assert process.correlation == {"returns,prices": 0}


def test_a_long_path_has_the_parameters_that_it_was_drawn_with():
    drawn = ALL.deviations(0, range(1), range(20_000))
    history = drawn.select(**{column: pl.col(name).exp() - 1 for name, column in COLUMNS.items()})
    found = Process.estimated(history, list(COLUMNS))
    assert found.volatility == pytest.approx(ALL.volatility, rel=0.03)
    assert found.persistence == pytest.approx(ALL.persistence, abs=0.025)
    assert found.correlation == pytest.approx(ALL.correlation, abs=0.025)


@given(st.integers(0, 2**32 - 1), st.integers(1, 5))
def test_a_path_depends_only_on_the_seed_and_its_number(seed, path):
    alone = ALL.deviations(seed, range(path, path + 1), YEARS)
    assert_frame_equal(alone, ALL.deviations(seed, range(1, 6), YEARS).filter(path=path))
    assert not alone.equals(ALL.deviations(seed + 1, range(path, path + 1), YEARS))


def test_drawing_prices_and_wages_leaves_the_returns_as_they_were():
    returns = Process({"returns": 0.08}, {"returns": 0.0}, {}).deviations(1, range(3), YEARS)
    assert_frame_equal(returns, ALL.deviations(1, range(3), YEARS).drop("prices", "wages"))


def test_series_that_are_wholly_correlated_move_as_one():
    drawn = ALL.overridden("1%", 0.5, 1).deviations(0, range(2), YEARS)
    assert drawn["wages"].to_list() == pytest.approx(drawn["returns"].to_list())


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        (({"returns": 7}, None, None), "write 7%"),
        (({"return": 0.1}, None, None), 'Did you mean "returns"'),
        ((None, 1, None), "outside the range"),
        ((None, None, -0.9), "no three series"),
        ((None, None, {"prices, returns": 1}), "no three series"),
    ],
)
def test_parameters_that_no_process_has_are_refused(parameters, message):
    with pytest.raises(PensionDBError, match=message):
        ALL.overridden(*parameters)


def test_percentiles_are_exact_however_the_paths_arrive(tmp_path):
    spool = Spool(tmp_path)
    for values in (range(100, 50, -1), range(51)):
        paths = pl.DataFrame({"x": [float(value) for value in values]})
        spool.add(paths.with_columns(fiscal_year=2031))
        spool.add(paths.with_columns(-pl.col("x") / 3, fiscal_year=2030))
    first, second = spool.percentiles()["x"].rows()
    assert second == pytest.approx((2031, 5, 10, 25, 50, 75, 90, 95))
    assert first == pytest.approx((2030, *(-value / 3 for value in second[:0:-1])), rel=1e-14)
