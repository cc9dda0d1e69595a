"""Random paths of returns, prices and wages around a scenario's own.

Each series has a deviation x that multiplies the scenario's growth factor by exp(x):

    x(t) = persistence × x(t-1) + volatility × √(1 - persistence²) × e(t)

It is zero in the valuation year. The shocks e are standard normal, and correlated within a year.
"""

import math
import random
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import Self

import polars as pl

from pensiondb.analysis.options import refusal
from pensiondb.errors import suggestion
from pensiondb.scenario.domains import Number

RETURNS, PRICES, WAGES = "returns", "prices", "wages"
COLUMNS = {RETURNS: "real_return", PRICES: "price_inflation", WAGES: "real_wage_growth"}
"""Each series' column in the table `economy`."""

Parameter = float | str | Mapping[str, float | str] | None
"""One value for all that is drawn, or values by name. The rest are estimated."""

_VOLATILITY = {RETURNS: Number(0, 0.3), PRICES: Number(0, 0.05), WAGES: Number(0, 0.05)}
_PERSISTENCE = Number(-0.99, 0.99, percent=False)
_CORRELATION = Number(-1, 1, percent=False)
_ROUNDING = 1e-9
_DECIMALS = 6
"""Estimates are rounded, so that the parameters shown are those used and can be given back."""


@dataclass(frozen=True)
class Process:
    volatility: Mapping[str, float]
    """The standard deviation of x in the long run, for each series that is drawn."""
    persistence: Mapping[str, float]
    correlation: Mapping[str, float]
    """Of the shocks, by pair, as `returns,prices`."""

    @classmethod
    def estimated(cls, history: pl.DataFrame, series: Sequence[str]) -> Self:
        """The sample's standard deviation, first autocorrelation and correlation of residuals."""
        volatility, persistence, shocks = {}, {}, {}
        for name in series:
            growth = history[COLUMNS[name]].log1p().to_list()
            mean = statistics.mean(growth)
            x = [value - mean for value in growth]
            volatility[name] = statistics.stdev(growth)
            lagged = sum(last * this for last, this in pairwise(x))
            persistence[name] = lagged / sum(v * v for v in x) if volatility[name] else 0.0
            shocks[name] = [this - persistence[name] * last for last, this in pairwise(x)]
        correlation = {
            f"{a},{b}": statistics.correlation(shocks[a], shocks[b])
            if volatility[a] and volatility[b]
            else 0.0
            for a, b in combinations(series, 2)
        }
        estimates = (volatility, persistence, correlation)
        return cls(*({name: round(v, _DECIMALS) for name, v in e.items()} for e in estimates))

    def overridden(
        self, volatility: Parameter, persistence: Parameter, correlation: Parameter
    ) -> "Process":
        process = Process(
            _given("volatility", volatility, self.volatility, _VOLATILITY),
            _given("persistence", persistence, self.persistence, _PERSISTENCE),
            _given("correlation", correlation, self.correlation, _CORRELATION),
        )
        process._loadings()
        return process

    def deviations(self, seed: int, paths: range, years: range) -> pl.DataFrame:
        """x by `path` and `fiscal_year`. A path depends on the seed and its own number alone."""
        series, loadings = list(self.volatility), self._loadings()
        columns: dict[str, list[float]] = {name: [] for name in series}
        for path in paths:
            independent = [_normals(f"{seed} {path} {name}", len(years)) for name in series]
            for name, weights in zip(series, loadings, strict=True):
                persistence, x = self.persistence[name], 0.0
                size = self.volatility[name] * math.sqrt(1 - persistence**2)
                for shocks in zip(*independent, strict=True):
                    shock = sum(w * e for w, e in zip(weights, shocks, strict=False))
                    x = persistence * x + size * shock
                    columns[name].append(x)
        cells = {
            "path": [path for path in paths for _ in years],
            "fiscal_year": list(years) * len(paths),
        }
        return pl.DataFrame(cells | columns).cast(dict.fromkeys(cells, pl.Int32))

    def _loadings(self) -> list[list[float]]:
        """The rows of the Cholesky factor, which makes correlated shocks of independent ones."""
        series = list(self.volatility)
        rows: list[list[float]] = []
        for name in series:
            row: list[float] = []
            possible = True
            for other, earlier in zip(series, rows, strict=False):
                shared = sum(a * b for a, b in zip(row, earlier, strict=False))
                rest = self.correlation[f"{other},{name}"] - shared
                possible &= earlier[-1] > 0 or abs(rest) < _ROUNDING
                row.append(rest / earlier[-1] if earlier[-1] else 0.0)
            own = 1 - sum(weight**2 for weight in row)
            if not possible or own < -_ROUNDING:
                listed = ", ".join(f"{pair}={value:g}" for pair, value in self.correlation.items())
                raise refusal("correlation", f"no three series can have these together: {listed}.")
            rows.append([*row, math.sqrt(max(own, 0))])
        return rows


def _normals(seed: str, count: int) -> list[float]:
    """Python promises the same `random()` for a seed in every version, but not `gauss()`."""
    uniform, quantile = random.Random(seed).random, statistics.NormalDist().inv_cdf
    return [quantile(uniform() or 0.5) for _ in range(count)]


def _given(
    option: str,
    given: Parameter,
    estimates: Mapping[str, float],
    domain: Number | Mapping[str, Number],
) -> dict[str, float]:
    values = dict(estimates)
    if given is not None and not estimates:
        raise refusal(option, "only returns are drawn. Draw prices or wages too.")
    named = given if isinstance(given, Mapping) else dict.fromkeys(estimates, given)
    for written, value in named.items():
        parts = sorted(part.strip() for part in written.split(","))
        name = next((name for name in estimates if sorted(name.split(",")) == parts), None)
        if name is None and set(parts) <= set(COLUMNS) - set(",".join(estimates).split(",")):
            raise refusal(option, f"{written} are not drawn. Draw them with --{parts[0]}.")
        if name is None:
            raise refusal(option, f'"{written}" is not drawn. {suggestion(written, estimates)}')
        try:
            if value is not None:
                values[name] = (domain if isinstance(domain, Number) else domain[name]).parse(value)
        except ValueError as error:
            raise refusal(option, f"{name}: {error}") from None
    return values
