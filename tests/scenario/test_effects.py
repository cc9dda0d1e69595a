"""No key is accepted and then ignored: each moves the sample's results the way that it should."""

from dataclasses import dataclass, field
from functools import cache

import polars as pl
import pytest

from pensiondb.scenario import catalogue, prepare, resolve, term
from pensiondb.valuation import evaluate
from tests.scenario.changes import CHANGES

UP, DOWN = 1, -1
SEEN_IN = 2040
"""The last year of `small_dataset`, which is late enough for every reform to show."""


@dataclass(frozen=True)
class Effect:
    scheme: str
    measure: str
    direction: int
    given: dict = field(default_factory=dict)
    """The scenario in which it shows."""
    solved: bool = False
    """Whether it acts through the solved slides, and so needs the whole balance period."""


FIXED_SLIDES = {"basic_slide_ends": SEEN_IN, "earnings_slide_ends": SEEN_IN}
CYCLE = {"economy": CHANGES["economy"]}
LEAN = {"real_return": 0.019}


def solved(measure, direction, given=None):
    return Effect("system", measure, direction, given or {}, solved=True)


EFFECTS = {
    "economy": Effect("employees", "payroll", UP),
    "labour": Effect("employees", "insured", UP),
    "fertility": Effect("employees", "insured", DOWN),
    "mortality": Effect("employees", "old_age_pensioners", UP),
    "migration": Effect("employees", "insured", UP),
    "coverage": Effect("employees", "insured_part_time", UP),
    "basic_years": Effect("basic", "basic_benefits", UP),
    "pay_cap": Effect("employees", "contributions", UP),
    "earnings_test_over_65": Effect("employees", "own_benefits", UP),
    "nominal_floor": Effect("basic", "basic_benefits", DOWN, CYCLE),
    "carry_over": Effect("basic", "basic_benefits", UP, CYCLE),
    "aligned_slide": solved("replacement_rate_basic", UP),
    "balance_year": solved("replacement_rate_basic", UP),
    "target_funding_ratio": solved("replacement_rate_basic", DOWN),
    "basic_slide_ends": solved("replacement_rate_basic", UP),
    "earnings_slide_ends": solved("replacement_rate_earnings", DOWN),
    "stop_at_floor": solved("replacement_rate", UP, LEAN),
    "price_inflation": Effect("employees", "outgo", UP),
    "real_wage_growth": Effect("employees", "contributions", UP),
    "real_return": solved("replacement_rate", UP),
    "contribution_rate": Effect("employees", "contributions", UP),
    "national_premium": Effect("national", "contributions", UP),
    "subsidy_share": Effect("employees", "state_subsidy", UP),
    "accrual_rate": Effect("employees", "old_age_benefits", UP),
    "longevity_term": Effect("system", "slide_rate", UP),
    "multiplier.death": Effect("employees", "survivor_pensioners", UP),
    "multiplier.disability": Effect("employees", "disability_pensioners", UP),
    # Both bring in more first-time members, so that more people have some pension.
    "multiplier.withdrawal": Effect("employees", "old_age_pensioners", UP),
    "multiplier.re_entry": Effect("employees", "old_age_pensioners", UP),
    "multiplier.old_age_lapse": Effect("employees", "old_age_pensioners", DOWN),
    "multiplier.disability_lapse": Effect("employees", "disability_pensioners", DOWN),
    "multiplier.survivor_lapse": Effect("employees", "survivor_pensioners", DOWN),
    "multiplier.payment_rate": Effect("national", "contributions", DOWN),
}
DATED = {
    "real_return.from.2040": 0.03,
    "real_return.path.2030": 0.2,
    "real_return.shock.2030": 0.2,
    "subsidy_share.from.2035": 0.55,
}

# Projections are slow, so keys share one where neither can move the other's measure: pay does not
# depend on pensioners, nor heads on yen, nor category 1's premiums on employees' pensions.
PAIRS = [
    ("pay_cap", "multiplier.old_age_lapse"),
    ("real_wage_growth", "multiplier.disability_lapse"),
    ("contribution_rate", "multiplier.survivor_lapse"),
    ("accrual_rate", "multiplier.payment_rate"),
]


@pytest.fixture(scope="module")
def result(sample_dataset, small_dataset):
    """A measure's value in the last year. Each projection is made once."""
    projections = {}

    @cache
    def series(whole, *overrides):
        dataset = sample_dataset if whole else small_dataset
        setup = prepare(dataset, resolve("past30", dict(overrides)))
        evaluation = evaluate(setup, projections.get(setup.projection_key))
        projections[setup.projection_key] = evaluation.projection
        return evaluation.valuation.series

    def result(effect, change):
        overrides = ({} if effect.solved else FIXED_SLIDES) | effect.given | change
        found = series(effect.solved, *overrides.items())
        last = pl.col("fiscal_year") == pl.col("fiscal_year").max()
        return found.filter(last, scheme=effect.scheme, measure=effect.measure)["value"].item()

    return result


@pytest.mark.parametrize("name", [*catalogue(), *DATED])
def test_each_key_moves_the_result_in_the_direction_that_it_should(result, name):
    effect = EFFECTS[term(name).key.name]
    together = next((pair for pair in PAIRS if name in pair), [name])
    change = {key: (CHANGES | DATED)[key] for key in together}
    before, after = result(effect, {}), result(effect, change)
    assert effect.direction * (after / before - 1) > 1e-5
