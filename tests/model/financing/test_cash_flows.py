"""Payments, the levy, contributions and the model household."""

import polars as pl
import pytest

from pensiondb.law import current_law
from pensiondb.model.basis import Basis
from pensiondb.model.financing import basic_pension
from pensiondb.model.financing.budget import budget, national_premiums
from pensiondb.model.financing.payments import STREAMS, amounts, instalments
from pensiondb.model.financing.replacement import model_household
from tests.model.financing.tiny import YEARS, basis, projection, yearly

YEAR = pl.col("fiscal_year")


def test_a_year_pays_two_months_in_arrears_six_revised_and_four_at_its_own_year_end():
    amount = [1200.0, 2400.0]
    stocks = pl.LazyFrame(
        {"fiscal_year": [2024, 2025], "age": [70, 71]}
        | dict.fromkeys(("earnings_related", "supplements", "unindexed"), amount)
    )
    revisions = pl.DataFrame({"fiscal_year": 2025, "age": 71, "earnings": 1.1, "new_award": 1.5})
    paid = instalments(stocks, revisions, current_law()).filter(fiscal_year=2025)
    expected = (200 + 660 + 800, 200 + 900 + 800, 200 + 600 + 800)
    assert paid.select(amounts().sum()).collect().row(0) == pytest.approx(expected)


def test_the_levy_is_shared_by_heads_and_the_state_pays_half_and_all_special_pensions():
    nothing = {"fiscal_year": 2030} | dict.fromkeys(STREAMS, 0.0)
    paid = pl.LazyFrame(
        [
            nothing | {"scheme": "firm", "levied_pension": 100.0, "flat_rate_subsidy": 1.0},
            nothing | {"scheme": "national", "levied_supplement": 300.0, "special_pension": 8.0},
        ]
    )
    heads = pl.DataFrame(
        {"scheme": ["firm", "national"], "levy_heads": [3, 1], "fiscal_year": 2030}
    )
    shares = heads.with_columns(levy_share=basic_pension.levy_share())
    levies = basic_pension.apportion(paid, shares, ["fiscal_year"]).sort("scheme")
    result = levies.with_columns(subsidy_share=0.5).select(
        levy=basic_pension.basic_levy(), subsidy=basic_pension.state_subsidy()
    )
    assert result.collect().rows() == [(300, 151), (108, 58)]


def test_half_of_the_spouses_reserve_goes_to_employees_schemes_alone():
    heads = pl.DataFrame({"scheme": ["a", "b", "national"], "levy_heads": [6.0, 2.0, 2.0]})
    shares = heads.with_columns(fiscal_year=2024).select(basic_pension.spouses_reserve_share())
    assert shares.to_series().to_list() == pytest.approx([0.3 + 0.375, 0.1 + 0.125, 0.1])


def test_announced_premiums_are_rounded_as_published():
    economy = yearly().with_columns(
        premium_revision_rate=YEAR.replace_strict({2023: 0.972, 2024: 0.999}, default=1.0301)
    )
    premiums = national_premiums(economy, basis(premiums=17_000 * 9)).sort("fiscal_year")
    assert premiums["premium"][2:6].to_list() == pytest.approx([16_520, 16_980, 17_510, 17_511.7])


def items(frames, basis_, scheme, year):
    return budget(frames, basis_).filter(scheme=scheme, fiscal_year=year).row(0, named=True)


def test_a_new_premium_comes_in_a_month_late_and_child_care_is_refunded():
    frames = dict(projection().frames)
    frames["contributors"] = frames["contributors"].with_columns(
        levy_heads=10.0, maternity_exempt=1.0, childcare_exempt=2.0
    )
    law = current_law().amended("national.premium", {2030: 20.0})
    national = items(frames, basis(law=law), "national", 2030)
    assert national["contributions"] == pytest.approx(7 * (10 + 11 * 20))
    assert national["other_income"] == pytest.approx(2 * (10 + 11 * 20))


@pytest.mark.parametrize(("reduction", "rate"), [(0.083, 0.1), (0.2, 0)])
def test_exempt_pay_a_reduced_rate_and_losses_in_collection_lower_contributions(reduction, rate):
    frames = dict(projection().frames)
    frames["contributors"] = frames["contributors"].with_columns(payroll=1100, exempt_payroll=100)
    start = basis()
    start.tables["scheme_accounts"][0, "collection_rate"] = 0.9
    start.tables["scheme_budget"] = yearly(
        scheme="firm", administration=0.0, loan_recoveries=0.0, rate_reduction=reduction
    )
    assert items(frames, start, "firm", 2030)["contributions"] == pytest.approx(1000 * rate * 0.9)


def test_running_costs_grow_with_prices_and_the_number_insured():
    later = pl.when(YEAR > 2024)
    frames = dict(projection().frames)
    frames["economy"] = frames["economy"].with_columns(price_index=later.then(3.0).otherwise(2.0))
    frames["contributors"] = frames["contributors"].with_columns(
        average_insured=later.then(8.0).otherwise(10.0)
    )
    start = basis()
    start.tables["national_budget"] = yearly(
        administration=100.0, loan_recoveries=0.0, spouses_reserve_release=0.0
    ).filter(fiscal_year=2024)
    assert items(frames, start, "national", 2030)["other_outgo"] == pytest.approx(100 * 1.5 * 0.8)


def household(law=None, extra_ages=()):
    published = {
        "gross_pay": 455_000,
        "take_home_share": 0.813,
        "revaluation": 0.926,
        "basic_pension": 136_000,
        "pending_revision": 0.985,
    }
    tables = {**basis().tables, "model_household": pl.DataFrame([published])}
    ages = pl.DataFrame({"age": extra_ages}, schema={"age": pl.Int32})
    compulsory = YEARS.join(ages, how="cross").filter(YEAR >= 2028)
    rows = model_household(yearly(wage_growth=1.1), compulsory, Basis(tables, law or current_law()))
    return {row["fiscal_year"]: row for row in rows.to_dicts()}


def test_the_model_household_of_2024_has_the_published_replacement_rate():
    row = household()[2024]
    assert (row["take_home_pay"], row["basic"]) == pytest.approx((369_915, 133_960))
    assert round((row["basic"] + row["earnings"]) / row["take_home_pay"], 3) == 0.612


def test_a_higher_contribution_rate_lowers_take_home_pay_and_the_pension_alike():
    rows = household(current_law().amended("employees.contribution_rate", {2025: 0.22}))
    for amount in ("take_home_pay", "basic", "earnings"):
        assert rows[2026][amount] / rows[2025][amount] == pytest.approx(1.1 * 0.8 / 0.8185)


def test_a_new_accrual_rate_counts_only_for_the_years_worked_under_it():
    doubled = household(current_law().amended("employees.accrual_rate", {2025: 2 * 0.005481}))
    # Retiring in 2034, the earner worked from 1989 to 2028.
    assert doubled[2034]["earnings"] / household()[2034]["earnings"] == pytest.approx(44 / 40)


def test_each_extra_year_of_contributions_adds_a_fortieth_to_both_parts():
    longer, usual = household(extra_ages=[60, 61])[2034], household()[2034]
    for part in ("basic", "earnings"):
        assert longer[part] / usual[part] == pytest.approx(42 / 40)
