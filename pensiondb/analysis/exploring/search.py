"""Finding where a costly function of a whole number crosses zero.

The function may have flat stretches, jumps, infinities, a peak, and ends at which it cannot be
evaluated. The search moves out from its start until the sign changes, and then closes in by secant
steps, or by halving where those make no headway.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from pensiondb.errors import PensionDBError

SLACK = 100
"""A miss of up to this many tolerances is a hit, if no point of the grid comes closer."""

# As shares of the range searched:
_FIRST_STEP = 0.01
_PEAK_PRECISION = 0.002
_JUMP_PRECISION = 0.00002

_NOISE = 1e-4
"""As a share of the tolerance. Misses that differ by less are equal."""
_OVERSHOOT = 1.1
_LONGEST_STRIDE = 8
_STRIDE_ON_THE_FLAT = 5


@dataclass(frozen=True)
class Found:
    point: int
    crosses: bool
    """Whether the function reaches zero in the range. If not, `point` comes nearest."""
    is_flat: bool
    """Whether it was the same at every point tried."""


def search(
    miss: Callable[[int], float],
    start: int,
    points: range,
    tolerance: float,
    *,
    exact: bool = False,
    guess: int | None = None,
) -> Found:
    """The point, near `start`, at which `miss` is zero or above by no more than `tolerance`.

    Where it jumps over zero, that is the point on the upper side or, if `exact`, on the nearer.
    Where it is zero along a stretch, it is the stretch's edge. `miss` may raise PensionDBError
    towards the ends of `points`, which narrows them. `guess` is tried after `start`.
    """
    trials = _Trials(miss, start, points, tolerance, exact)
    if guess is not None and not trials.hit:
        trials.venture(min(max(guess, points[0]), points[-1]))
    while not (trials.hit or trials.bracket):
        if (point := trials.farther_out()) is not None:
            trials.venture(point)
        elif (point := trials.beside_the_nearest()) is not None:
            trials.evaluate(point)
        else:
            return Found(trials.nearest, False, len(set(trials.misses.values())) == 1)
    return Found(trials.closed_in(), True, False)


class _Trials:
    def __init__(
        self, miss: Callable[[int], float], start: int, points: range, tolerance: float, exact: bool
    ) -> None:
        self._miss, self._start, self._points = miss, start, points
        self._tolerance, self._exact = tolerance, exact
        self._failures: dict[int, int] = {}
        """By direction, the nearest point that could not be evaluated."""
        self.misses: dict[int, float] = {}
        self.evaluate(start)

    def evaluate(self, point: int) -> None:
        if point not in self.misses:
            miss, noise = self._miss(point), self._tolerance * _NOISE
            self.misses[point] = round(miss / noise) * noise if math.isfinite(miss) else miss

    def venture(self, point: int) -> None:
        try:
            self.evaluate(point)
        except PensionDBError:
            self._failures[1 if point > self._start else -1] = point

    @property
    def hit(self) -> list[int]:
        """The points that are close enough. An exact zero may lie inside a flat stretch."""
        if self._exact and self.misses[self._start] == 0:
            return [self._start]
        return [point for point, miss in self.misses.items() if 0 < miss <= self._tolerance]

    @property
    def bracket(self) -> tuple[int, int] | None:
        """Neighbouring trials on opposite sides of zero, nearest to the start."""
        pairs = (p for p in pairwise(sorted(self.misses)) if self._above(p[0]) != self._above(p[1]))
        return min(pairs, key=lambda pair: min(map(self._distance, pair)), default=None)

    @property
    def nearest(self) -> int:
        return min(self.misses, key=self._rank)

    def farther_out(self) -> int | None:
        """The next point on the more promising side, while either side has room."""
        outermost = {1: max(self.misses), -1: min(self.misses)}
        for direction in sorted(outermost, key=lambda side: self._rank(outermost[side])):
            edge = outermost[direction]
            if (room := self._room(edge, direction)) > 0:
                return edge + direction * min(self._stride(edge, direction), room)
        return None

    def beside_the_nearest(self) -> int | None:
        """A point that may come nearer: closer to a peak, or to where a flat stretch begins."""
        best, order = self.nearest, sorted(self.misses)
        if best in (self._start, order[0], order[-1]):
            return None
        place = order.index(best)
        worse = [p for p in (order[place - 1], order[place + 1]) if self._off(p) > self._off(best)]
        far = max(worse, key=lambda point: abs(point - best), default=best)
        return (best + far) // 2 if abs(far - best) > self._share(_PEAK_PRECISION) else None

    def closed_in(self) -> int:
        gaining = True
        while not self.hit and (bracket := self.bracket):
            low, high = bracket
            sloping = sorted(filter(self._off, self.misses), key=self._off)
            root = self._secant(*sloping[:2]) if gaining and len(sloping) > 1 else None
            if high - low > 1 and root is not None and low - 1 <= root <= high + 1:
                point = min(max(round(root), low + 1), high - 1)
                self.evaluate(point)
                gaining = 0 < self._off(point) <= self._off(sloping[0]) / 2
            elif high - low > self._share(_JUMP_PRECISION):
                self.evaluate((low + high) // 2)
                gaining = True
            else:
                return self._better(bracket)
        return self.hit[0]

    def _better(self, bracket: tuple[int, int]) -> int:
        slack = SLACK * self._tolerance if self._exact else math.inf
        return min(bracket, key=lambda p: (not 0 <= self.misses[p] <= slack, self._off(p)))

    def _room(self, edge: int, direction: int) -> int:
        if (failure := self._failures.get(direction)) is None:
            return abs(self._points[-1 if direction > 0 else 0] - edge)
        gap = abs(failure - edge)
        return gap // 2 if gap > self._share(_FIRST_STEP) else 0

    def _stride(self, edge: int, direction: int) -> int:
        reached = max(self._distance(edge), self._share(_FIRST_STEP))
        inner = sorted(self.misses, key=lambda point: -direction * point)[1:]
        if not inner:
            return reached
        if self._off(edge) > self._off(inner[0]):
            return len(self._points)
        if (root := self._secant(edge, inner[0])) is None:
            return reached * (1 if edge == self._start else _STRIDE_ON_THE_FLAT)
        # A function that only creeps towards zero must not hold the search to small steps.
        shortest = reached // 2 if len(inner) > 2 else 0
        needed = math.ceil(_OVERSHOOT * abs(root - edge))
        return max(min(needed, _LONGEST_STRIDE * reached), shortest, 1)

    def _secant(self, a: int, b: int) -> float | None:
        """Where the line through two trials is half a tolerance above zero."""
        rise = self.misses[b] - self.misses[a]
        if rise == 0 or not math.isfinite(rise):
            return None
        return a + (self._tolerance / 2 - self.misses[a]) * (b - a) / rise

    def _above(self, point: int) -> bool:
        """In an exact search, zero lies across from the start, so that it is found."""
        if self.misses[point] == 0 and self._exact:
            return self.misses[self._start] < 0
        return self.misses[point] >= 0

    def _off(self, point: int) -> float:
        return abs(self.misses[point])

    def _distance(self, point: int) -> int:
        return abs(point - self._start)

    def _rank(self, point: int) -> tuple[float, int]:
        return self._off(point), self._distance(point)

    def _share(self, share: float) -> int:
        return max(round(share * len(self._points)), 1)
