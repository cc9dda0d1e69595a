"""`analyse two-period`: what a yen returns when it is funded, and when it is passed on.

People work in the first period and live through the second with probability p. Goods keep but
earn no interest.
"""

from typing import Annotated

import polars as pl
from pydantic import Field

from pensiondb.analysis.labels import Labels
from pensiondb.analysis.options import Options
from pensiondb.analysis.result import Analysis, Chart

LABELS = Labels.beside(__name__)

PeriodRate = Annotated[float, Field(ge=-0.99, le=10)]

_POINTS_EACH_SIDE = 10


class TwoPeriodOptions(Options):
    """Rates are for a period. The default two are the paper's for Japan: it is on the edge."""

    growth: PeriodRate = 0.01
    population_growth: PeriodRate = -0.01
    survival: Annotated[float, Field(ge=0.01, le=1)] = 0.8
    time_preference: Annotated[float, Field(ge=0, le=10)] = 0.0
    risk_aversion: Annotated[float, Field(ge=0.1, le=100)] = 1.0


def two_period(options: TwoPeriodOptions) -> Analysis:
    n, g, p = options.population_growth, options.growth, options.survival
    passed_on = (1 + n) * (1 + g)
    break_even = 1 / (1 + n) - 1
    to_survivor = {"saving": 1.0, "funded": 1 / p, "pay_as_you_go": passed_on / p}
    figures = LABELS.figures(
        funded_return=to_survivor["funded"],
        pay_as_you_go_return=to_survivor["pay_as_you_go"],
        pay_as_you_go_to_funded=passed_on,
        growth_sum=n + g,
        condition_holds=n + g > 0,
        break_even_growth=break_even,
    )
    step = max(abs(n), abs(g), 0.01) * min(1, 1 + g) / _POINTS_EACH_SIDE
    rates = [g + k * step for k in range(-_POINTS_EACH_SIDE, _POINTS_EACH_SIDE + 1)]
    by_growth = pl.DataFrame({"growth": [rate for rate in rates if rate > -1]}).with_columns(
        funded_return=1 / p, pay_as_you_go_return=(1 + n) * (1 + pl.col("growth")) / p
    )
    return Analysis(
        "two_period",
        LABELS.text("title"),
        options.inputs(),
        figures,
        [
            LABELS.sheet("schemes", _lives(options, to_survivor)),
            LABELS.detail("by_growth", by_growth),
        ],
        [Chart("by_growth", LABELS.text("by_growth"), "line", "growth", by_growth.columns[1:])],
        [LABELS.text("condition")],
    )


def _lives(options: TwoPeriodOptions, to_survivor: dict[str, float]) -> pl.DataFrame:
    """The best use of an income of one, where a yen put aside gives R to a survivor.

    With utility c^(1-θ) / (1-θ), c2 / c1 = (p R / (1+ρ))^(1/θ), and the budget is c1 + c2 / R = 1.
    """
    gross = pl.col("return_to_survivor")
    expected = options.survival * gross
    tilt = (expected / (1 + options.time_preference)) ** (1 / options.risk_aversion)
    young = 1 / (1 + tilt / gross)
    schemes = {"scheme": list(to_survivor), "return_to_survivor": list(to_survivor.values())}
    return pl.DataFrame(schemes).with_columns(
        expected_return=expected, consumption_young=young, consumption_old=young * tilt
    )
