"""The sample against the ministry's published results of 2024."""

import pytest

from pensiondb.model.kinds import Kind
from pensiondb.scenario import prepare, resolve
from pensiondb.valuation import evaluate

# Final replacement rate; then FY2024 contributions and outgo in trillion yen, by account.
PUBLISHED = {
    "past30": (0.503915, {"employees": (41.551, 52.803), "national": (1.3012, 3.6049)}),
    "growth": (0.576207, {"employees": (41.571, 52.805), "national": (1.2999, 3.6013)}),
}


@pytest.mark.parametrize("scenario", PUBLISHED)
def test_the_sample_looks_like_japan(sample_dataset, scenario):
    final_rate, accounts = PUBLISHED[scenario]
    result = evaluate(prepare(sample_dataset, resolve(scenario)))
    assert result.valuation.headline.final_replacement_rate == pytest.approx(final_rate, abs=0.03)
    for account, published in accounts.items():
        year = result.valuation.series.filter(scheme=account, fiscal_year=2024)
        ours = [year.filter(measure=m)["value"].item() / 1e12 for m in ("contributions", "outgo")]
        assert ours == pytest.approx(published, rel=0.1)
    paid = set(result.by_age.benefits.select("scheme", "kind").unique().rows())
    schemes = [*sample_dataset.tables["schemes"]["scheme"], "national"]
    assert paid == {(scheme, kind) for scheme in schemes for kind in Kind}
