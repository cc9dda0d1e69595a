"""Two ways to split a change among causes. Neither knows what is being valued.

A state is the set of causes that have been applied so far. v(S) gives the figures in state S, or
None if S cannot be valued. The empty state and the full one always can.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations

State = frozenset[str]
Figures = Mapping[str, float]
Valuer = Callable[[State], Figures | None]
Step = tuple[str, ...]
"""One cause, or several that can only be applied together."""


def path(causes: Sequence[str], value: Valuer) -> list[Step]:
    """The causes in their order, as far as every state on the way can be valued.

    A cause that cannot be applied yet waits until it can. If none can, the fewest that can be
    applied together make one step.
    """
    steps: list[Step] = []
    done = State()
    while rest := [cause for cause in causes if cause not in done]:
        sizes = range(1, len(rest) + 1)
        candidates = (step for size in sizes for step in combinations(rest, size))
        steps.append(next(step for step in candidates if value(done.union(step)) is not None))
        done = done.union(steps[-1])
    return steps


def stepwise(steps: Sequence[Step], value: Valuer) -> dict[Step, Figures]:
    """The part of step i is v(1..i) - v(1..i-1), so an interaction falls to the later step."""
    return {
        step: _weighted([(1, State().union(*steps[:place]))], step, value)
        for place, step in enumerate(steps)
    }


def shapley(steps: Sequence[Step], value: Valuer) -> dict[Step, Figures]:
    """The mean of the stepwise parts over every order whose states can all be valued.

    The part of i is the sum, over the states S without it, of w(S, i) (v(S + i) - v(S)), where w is
    the share of those orders in which i comes straight after S. If every state can be valued,
    w = |S|! (n - |S| - 1)! / n!, which gives Shapley's value.
    """
    states = [state for state in _states(steps) if value(state) is not None]
    orders_to, orders_from = _orders(states, steps), _orders(states[::-1], steps)

    def shares(step: Step) -> Iterator[tuple[float, State]]:
        for state in states:
            if state.isdisjoint(step):
                orders = orders_to[state] * orders_from.get(state.union(step), 0)
                if orders:
                    yield orders / orders_to[states[-1]], state

    return {step: _weighted(list(shares(step)), step, value) for step in steps}


def _states(steps: Sequence[Step]) -> Iterator[State]:
    """Every state, from the empty one to the full one."""
    for size in range(len(steps) + 1):
        yield from (State().union(*chosen) for chosen in combinations(steps, size))


def _orders(states: Sequence[State], steps: Sequence[Step]) -> dict[State, int]:
    """The number of ways from the first of `states` to each, one step at a time."""
    start, *others = states
    ways = {start: 1}
    for state in others:
        ways[state] = sum(ways.get(state.symmetric_difference(step), 0) for step in steps)
    return ways


def _weighted(shares: Sequence[tuple[float, State]], step: Step, value: Valuer) -> Figures:
    """What `step` adds to each of some states, summed by their shares."""
    parts: dict[str, float] = {}
    for share, state in shares:
        before, after = value(state) or {}, value(state.union(step)) or {}
        for name in after:
            parts[name] = parts.get(name, 0.0) + share * (after[name] - before[name])
    return parts
