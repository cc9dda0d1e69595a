from itertools import combinations, permutations
from math import prod
from statistics import fmean

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.analysis.explanation.attribution import path, shapley, stepwise

CAUSES = "abcd"
STATES = [frozenset(chosen) for size in range(5) for chosen in combinations(CAUSES, size)]
GAMES = st.fixed_dictionaries(dict.fromkeys(STATES, st.floats(-100, 100)))
REFUSED = st.sets(st.sampled_from(STATES[1:-1]))


def valuer(game, refused=()):
    return lambda state: None if state in refused else {"x": game[state]}


def split(method, causes, value):
    parts = method(path(causes, value), value)
    return {"".join(step): part["x"] for step, part in parts.items()}


def heads_times_pay(state):
    """10 heads at 2 become 15 at 3."""
    return {"x": prod([15 if "h" in state else 10, 3 if "p" in state else 2])}


def test_step_by_step_the_interaction_falls_to_the_later_cause():
    assert split(stepwise, "hp", heads_times_pay) == {"h": 10, "p": 15}
    assert split(stepwise, "ph", heads_times_pay) == {"p": 10, "h": 15}


def test_shapley_shares_the_interaction_equally():
    assert split(shapley, "hp", heads_times_pay) == {"h": 12.5, "p": 12.5}


def test_shapley_gives_the_glove_game_its_known_value():
    def pairs(state):
        return {"x": float("l" in state and bool(state & {"r", "s"}))}

    assert split(shapley, "lrs", pairs) == pytest.approx({"l": 2 / 3, "r": 1 / 6, "s": 1 / 6})


@given(GAMES, REFUSED, st.sampled_from([stepwise, shapley]))
def test_the_parts_add_up_to_the_whole_whatever_cannot_be_valued(game, refused, method):
    parts = split(method, CAUSES, valuer(game, refused))
    assert sorted("".join(parts)) == list(CAUSES)
    assert sum(parts.values()) == pytest.approx(game[STATES[-1]] - game[STATES[0]], abs=1e-9)


@given(GAMES, st.sets(st.sampled_from(STATES[1:-1]), max_size=1))
def test_shapley_is_the_mean_over_the_orders_that_can_be_valued(game, refused):
    value = valuer(game, refused)
    orders = [o for o in permutations(CAUSES) if all(value(frozenset(o[:n])) for n in range(4))]
    splits = [split(stepwise, order, value) for order in orders]
    means = {cause: fmean(parts[cause] for parts in splits) for cause in CAUSES}
    assert split(shapley, CAUSES, value) == pytest.approx(means, abs=1e-9)


def test_a_cause_waits_for_the_one_that_it_needs():
    def value(state):
        return None if "a" in state and "c" not in state else {}

    assert path(CAUSES, value) == [("b",), ("c",), ("a",), ("d",)]


def test_causes_that_need_each_other_make_one_step():
    def value(state):
        return None if ("a" in state) != ("c" in state) else {}

    assert path(CAUSES, value) == [("b",), ("d",), ("a", "c")]
