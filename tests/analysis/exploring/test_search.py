import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb import PensionDBError
from pensiondb.analysis.exploring.search import search

POINTS = range(10_000_001)
START = 3_000_000


def searched(function, points=POINTS, start=START, tolerance=1e-6, **options):
    """What is found for a function of the share of the way along, and the trials that it took."""
    tried = []

    def miss(point):
        assert point in points
        tried.append(point)
        return function(point / points[-1])

    found = search(miss, start, points, tolerance, **options)
    assert len(tried) == len(set(tried))
    return found, found.point / points[-1], len(tried)


@given(st.floats(0.01, 0.99), st.floats(-3, 3), st.sampled_from([1, -1]), st.booleans())
def test_a_smooth_function_is_solved_in_a_few_trials(root, bend, slope, exact):
    def function(x):
        return slope * (x - root) * math.exp(bend * (x - root) / 4)

    found, x, trials = searched(function, exact=exact)
    assert found.crosses
    assert -1e-10 <= function(x) <= 1e-6
    assert trials <= 11


def test_a_good_guess_for_a_straight_line_leaves_one_more_trial():
    _, x, trials = searched(lambda x: x - 0.4, guess=4_100_000)
    assert (x, trials) == (pytest.approx(0.4, abs=1e-6), 3)


def test_a_flat_stretch_around_the_start_is_crossed():
    found, x, _ = searched(lambda x: max(x - 0.8, 0) - 0.1)
    assert (found.crosses, x) == (True, pytest.approx(0.9, abs=1e-5))


@pytest.mark.parametrize("exact", [True, False])
def test_a_target_that_holds_along_a_stretch_gives_its_edge(exact):
    _, x, _ = searched(lambda x: min(x - 0.6, 0), exact=exact)
    assert 0.6 <= x < 0.6001


def test_a_limit_is_found_from_the_side_that_already_meets_it():
    _, x, _ = searched(lambda x: min(x - 0.1, 0))
    assert 0.1 <= x < 0.1001


@given(st.floats(0.01, 0.99))
def test_a_step_is_found_on_the_side_that_meets_the_target(edge):
    _, x, trials = searched(lambda x: 1.0 if x >= edge else -math.inf)
    assert edge <= x < edge + 1e-4
    assert trials <= 25


def test_whole_numbers_give_the_side_that_meets_or_else_the_nearer():
    def function(x):
        return 100 * x - 61.2

    assert searched(function, range(101), 10)[0].point == 62
    assert searched(function, range(101), 10, exact=True)[0].point == 61


def test_out_of_reach_gives_where_the_function_stops_gaining():
    found, x, _ = searched(lambda x: min(x, 0.5) - 0.7)
    assert (found.crosses, x) == (False, pytest.approx(0.5, abs=0.003))


def test_out_of_reach_gives_the_peak_if_there_is_one():
    found, x, _ = searched(lambda x: -0.1 - (x - 0.55) ** 2)
    assert (found.crosses, x) == (False, pytest.approx(0.55, abs=0.005))


def test_a_function_that_never_moves_is_said_to_be_flat():
    found, _, trials = searched(lambda _: -1.0)
    assert (found.point, found.crosses, found.is_flat) == (START, False, True)
    assert trials <= 10


def test_points_that_cannot_be_valued_narrow_the_range():
    def function(x):
        if not 0.2 < x < 0.5:
            raise PensionDBError("refused")
        return x - 0.9

    found, x, _ = searched(function)
    assert (found.crosses, x) == (False, pytest.approx(0.495, abs=0.005))
