import polars as pl
import pytest

from pensiondb import PensionDBError
from pensiondb.analysis.exploring.funding import Funding
from pensiondb.analysis.run_flows import measures


def steady(growth, earned, reserve, years=40):
    """A payroll of 100 in the first year, of which 20 is paid in and 30 is paid out."""
    payroll = pl.Series([100 * (1 + growth) ** year for year in range(years)])
    flows = {"contributions": 0.2 * payroll, "cost": 0.3 * payroll, "outgo": 0.4 * payroll}
    return Funding(reserve, pl.DataFrame({"payroll": payroll, "rate": earned, **flows}))


def test_with_no_interest_what_is_unfunded_is_a_plain_sum():
    assert steady(0.0, 0.0, reserve=50).unfunded(funding_ratio=2) == pytest.approx(
        39 * 10 + 2 * 40 - 50
    )


@pytest.mark.parametrize("years", [11, 100])
def test_the_perpetuity_is_gordons_formula_wherever_the_tail_starts(years):
    unfunded = steady(0.01, 0.03, reserve=50, years=years).unfunded_for_ever()
    assert unfunded == pytest.approx(10 * 1.03**0.5 / (0.03 - 0.01) - 50)


@pytest.mark.parametrize("growth", [0.03, 0.031])
def test_a_perpetuity_is_refused_unless_the_return_exceeds_growth(growth):
    with pytest.raises(PensionDBError, match="diverge"):
        steady(growth, 0.03, reserve=50).unfunded_for_ever()


def test_the_level_rate_ends_the_period_with_a_years_outgo_and_no_slide(db):
    found = db.solve("past30", "level_rate").summary
    series = db.series(found["run"])
    rates = measures(series, "system")["contribution_rate"]
    assert rates.to_list() == [0.183, *[found["contribution_rate"]] * 16]
    ratios = series.filter(measure="funding_ratio", fiscal_year=2040)["value"]
    assert ratios.to_list() == pytest.approx([1, 1], abs=1e-4)
    assert (found["basic_slide_ends"], found["earnings_slide_ends"]) == (2024, 2024)


def test_the_stepped_rate_moves_by_the_step_and_balances_both_accounts(db):
    found = db.solve("past30", "stepped_rate", step="0.5%", overrides={"target_funding_ratio": 7})
    series, final = db.series(found.summary["run"]), found.summary["contribution_rate"]
    system = measures(series, "system")
    expected = [min(0.183 + 0.005 * year, final) for year in range(17)]
    assert system["contribution_rate"].to_list() == pytest.approx(expected)
    assert found.summary["final_rate_from"] == 2024 + expected.index(final) > 2025
    ratios = series.filter(measure="funding_ratio", fiscal_year=2040)["value"]
    assert ratios.to_list() == pytest.approx([7, 7], abs=1e-4)


def test_at_the_perpetual_rate_the_reserve_grows_with_payroll_in_the_tail(db):
    found = db.solve("past30", "perpetual_rate").summary
    growth, earned = found["tail_growth"], found["tail_return"]
    for account in ("employees", "national"):
        last = measures(db.series(found["run"]), account).row(-1, named=True)
        cash_flow = (last["balance"] - last["investment_income"]) * (1 + growth)
        next_reserve = last["reserve"] * (1 + earned) + cash_flow * (1 + earned) ** 0.5
        assert next_reserve / last["reserve"] == pytest.approx(1 + growth, abs=1e-5)


def test_the_pay_as_you_go_rate_leaves_nothing_but_investment_income(db):
    found = db.solve("past30", "pay_as_you_go_rate", overrides={"target_funding_ratio": 6.5})
    rates = found.tables["rates"].row(-1, named=True)
    year = measures(db.series(found.summary["run"]), "employees").row(-1, named=True)
    extra = rates["pay_as_you_go_rate"] * year["payroll"] - year["contributions"]
    assert year["balance"] + extra == pytest.approx(year["investment_income"])
    assert rates["pay_as_you_go_premium_with_slide"] < rates["pay_as_you_go_premium"]


def test_the_slide_closes_an_actuarial_deficit(db):
    found = db.solve("past30", "actuarial_balance", overrides={"target_funding_ratio": 6.5}).summary
    assert found["actuarial_balance"] < 0
    assert found["actuarial_balance_with_slide"] == pytest.approx(0, abs=1e-9)
    assets = found["opening_reserve"] + found["pv_contributions"]
    surplus = assets - found["pv_cost"] - found["pv_closing_reserve"]
    assert found["actuarial_balance"] == pytest.approx(surplus / found["pv_payroll"])
