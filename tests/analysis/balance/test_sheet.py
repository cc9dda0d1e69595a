from dataclasses import replace

import polars as pl
import pytest

from pensiondb.analysis.balance.present_values import thiele
from pensiondb.analysis.balance.sheet import BalanceSheetOptions, balance_sheet
from pensiondb.model.basis import Accrual
from tests.analysis.made_up import simple_run

YEAR, AGE = pl.col("fiscal_year"), pl.col("age")


def analyse(run, **options):
    def closed(accrual, year):
        """Each year of work from 20 to 59 earns a fortieth of the pension."""
        age_then = AGE - (YEAR - year)
        earned = ((age_then - 19) / 40).clip(0, 1)
        kept = earned if accrual is Accrual.PAST_SERVICE else age_then >= 60
        half = (pl.col("benefits") * kept).sum() / 2
        return run.by_age.group_by(YEAR).agg(own_benefits=half, basic_benefits=half)

    return balance_sheet(BalanceSheetOptions.of(options), run, closed)


def test_a_stationary_run_is_in_balance_in_every_year_whatever_the_horizon():
    years = analyse(simple_run()).tables["years"]
    assert years["turnover_duration"].to_list() == pytest.approx([30] * 97)
    assert years["liability"][0] == pytest.approx(8000 * 30)
    assert years["balance_ratio"].to_list() == pytest.approx([1] * 97)
    assert years.filter(~pl.col("interpolated"))["fiscal_year"].to_list() == [
        2024,
        2044,
        2064,
        2084,
    ]
    assert (years["beyond_horizon"][0], years["beyond_horizon"][-1]) == pytest.approx((0, 1))


def test_the_duration_is_of_a_stationary_population_and_not_of_the_actual_one():
    run = simple_run()
    swollen = pl.when(AGE.is_between(50, 65)).then(3).otherwise(1)
    people = run.demography.population.with_columns(pl.col("population") * swollen)
    run = replace(
        run,
        by_age=run.by_age.with_columns(pl.col("contributions", "benefits") * swollen),
        demography=replace(run.demography, population=people),
    )
    assert analyse(run).summary["turnover_duration"] == pytest.approx(30)


def test_the_subsidy_on_accrued_basic_pensions_is_an_asset():
    run = simple_run()
    run = replace(run, accounts=run.accounts.with_columns(subsidy=pl.col("basic_benefits") / 2))
    summary = analyse(run).summary
    assert summary["subsidy_asset"] == pytest.approx(summary["liability"] / 4)
    assert summary["pv_past_service_subsidy"] == pytest.approx(summary["pv_past_service"] / 4)


def test_with_no_growth_present_values_are_plain_sums():
    summary = analyse(simple_run(wage_growth=0), discount="wages").summary
    assert summary["pv_benefits"] == pytest.approx(96 * 8000)
    assert summary["pv_past_service"] == pytest.approx(30 * 8000)
    assert summary["pv_current_pensioners"] == pytest.approx(400 * sum(range(20)))


def test_discounting_by_return_is_from_the_middle_of_each_year():
    summary = analyse(simple_run(range(2024, 2027), wage_growth=0, investment_return=0.21)).summary
    assert summary["pv_benefits"] == pytest.approx(8000 / 1.1 + 8000 / 1.1**3)


def test_sources_equal_uses_and_only_wages_leave_a_return_above_the_discount():
    values = analyse(simple_run(reserve=50_000)).tables["present_values"]
    uses, sources = (
        values.filter(side=side).select("by_return", "by_wages").sum()
        for side in ("uses", "sources")
    )
    assert uses.row(0) == pytest.approx(sources.row(0))
    excess = values.filter(item="pv_excess_return").row(0, named=True)
    assert excess["by_return"] == pytest.approx(0, abs=1e-6)
    assert excess["by_wages"] == pytest.approx(50_000 * ((1.04 / 1.02) ** 96 - 1))


def account(reserves):
    """100 earns 21% and takes in 10, then earns 44% and pays out 50."""
    nothing = dict.fromkeys(("subsidy", "other_income", "shortfall", "basic_benefits"), 0.0)
    return pl.DataFrame(
        {
            "fiscal_year": [2024, 2025, 2026],
            "investment_return": [0.5, 0.21, 0.44],
            "contributions": [7.0, 10.0, 0.0],
            "own_benefits": [0.0, 0.0, 50.0],
            "reserve": reserves,
        }
    ).with_columns(account=pl.lit("national"), other_outgo=0.0, **nothing)


def test_thiele_the_reserve_looking_back_equals_the_reserve_looking_forward():
    reserves = [100, 121 + 11, 132 * 1.44 - 60]
    solved = thiele(account(pl.Series(reserves, strict=False)))
    assert solved["looking_back"].to_list() == pytest.approx(reserves)
    assert solved["looking_forward"].to_list() == pytest.approx(reserves)


def test_thiele_shows_up_a_reserve_that_the_flows_do_not_explain():
    solved = thiele(account([100.0, 132.0, 132 * 1.44 - 60 + 1.21 * 1.44]))
    assert solved["looking_forward"][0] - solved["looking_back"][0] == pytest.approx(1)
