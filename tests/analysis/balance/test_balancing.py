from functools import cache

import polars as pl
import pytest

from pensiondb.analysis.balance.balancing import BalancingOptions, balancing
from pensiondb.errors import InputError
from tests.analysis.made_up import demography, dying_at, gompertz

FLAT = pl.DataFrame({"age": range(20, 60), "wage": 1.0, "coverage": 1.0})
IN_WORK = demography([2000]).population.select("sex", "age", employed=0.8)
SIMPLE = {"pension_age": 60, "inflation": 0.021}


def analyse(people, profile=None, **options):
    return balancing(BalancingOptions.of(options), people, IN_WORK, profile)


@cache
def ageing(**options):
    """Births rise until 1950 and fall after it, while lives lengthen."""

    def births(year):
        return 1000 * (1.012 ** (year - 1950) if year < 1950 else 0.99 ** (year - 1950))

    return analyse(demography(range(2000, 2081), births, gompertz(0.01)), **options)


def outcome(scenario):
    return ageing().tables["scenarios"].filter(scenario=str(scenario)).row(0, named=True)


def levels(scenario):
    return ageing().tables["scenario_paths"].filter(scenario=str(scenario))["benefit_level"]


def test_a_stationary_population_gives_the_simple_case_every_year():
    people = demography(range(2000, 2005), lambda _: 1e6, dying_at(79))
    analysis = analyse(people, FLAT, scenario=2, **SIMPLE)
    for year in analysis.tables["balance_sheet"].to_dicts():
        assert year["contribution_rate"] == pytest.approx(0.2)
        assert year["liability"] == pytest.approx(1200e12)
        assert (year["balance_ratio"], year["benefit_level"]) == pytest.approx((1, 1))
    assert analysis.summary["fund_runs_out"] is None


def test_a_growing_scheme_returns_the_growth_of_wages_and_population():
    people = demography(range(2000, 2003), lambda year: 1.01 ** (year - 2000), gompertz())
    returns = (
        analyse(people, scenario=1, population_growth=0.01).tables["returns"].row(0, named=True)
    )
    sheet = analyse(people, scenario=1, population_growth=0.01).tables["balance_sheet"]
    carried = sheet["contribution_asset"][0] / sheet["liability"][0]
    assert returns["from_scale"] == pytest.approx((1.021 * 1.01 - 1) * carried)
    assert returns["from_structure"] == pytest.approx(0, abs=1e-12)


def test_a_fund_adds_its_return_over_the_liability_to_the_rate_of_return():
    people = demography(range(2000, 2002), lambda _: 1e6, dying_at(79))
    returns = analyse(people, FLAT, scenario=3, **SIMPLE).tables["returns"].row(0, named=True)
    assert returns["from_fund"] == pytest.approx(160 * 0.032 / 1200)
    assert returns["internal_rate_of_return"] == pytest.approx(0.021 + 160 * 0.032 / 1200)


def test_a_young_population_starts_in_surplus_and_falls_short_before_the_fund_is_gone():
    assert ageing(scenario=1).tables["balance_sheet"]["balance_ratio"][0] > 1
    assert 2000 < outcome(1)["ratio_below_one_from"] < outcome(1)["fund_runs_out"]


def test_balancing_cuts_sooner_and_makes_the_fund_last_longer():
    assert outcome(2)["ratio_below_one_from"] == outcome(1)["ratio_below_one_from"]
    assert outcome(2)["fund_runs_out"] > outcome(1)["fund_runs_out"]
    gone = outcome(1)["fund_runs_out"] - 2000
    assert levels(2)[gone - 1] < levels(1)[gone - 1]
    assert levels(2)[gone + 1] > levels(1)[gone + 1]


def test_once_both_funds_are_gone_balancing_makes_no_difference():
    after = outcome(2)["fund_runs_out"] - 2000 + 1
    assert levels(2)[after] == pytest.approx(levels(1)[after])


def test_a_first_reserve_and_a_higher_return_each_put_off_the_shortfall():
    years = [outcome(scenario)["ratio_below_one_from"] for scenario in (1, 3, 5)]
    assert years[0] < years[1] < years[2]
    assert (outcome(4)["fund_runs_out"] or 9999) > outcome(3)["fund_runs_out"]


def test_with_no_fund_benefits_are_what_contributions_pay_for():
    later = ageing(scenario=1).tables["balance_sheet"].tail(5)
    assert later["reserve"].to_list() == pytest.approx([0] * 5, abs=1e-3)
    assert later["benefits"].to_list() == pytest.approx(later["contributions"].to_list())


def test_a_cut_removes_the_deficit_and_is_close_to_the_ratios_shortfall():
    tables = ageing().tables
    cuts = tables["balance_sheet"].join(tables["gains"], on="fiscal_year").filter(pl.col("cut") > 0)
    assert cuts["balancing"].to_list() == pytest.approx((-cuts["surplus"]).to_list())
    assert cuts["cut"].to_list() == pytest.approx((1 - cuts["balance_ratio"]).to_list(), rel=0.05)


@pytest.mark.parametrize(
    "options", [{"scenario": 1}, {"slide": True}, {"population_growth": -0.01}]
)
def test_gains_by_cause_add_up_to_the_change_in_surplus(options):
    tables = ageing(**options).tables
    sheet, gains = tables["balance_sheet"], tables["gains"]
    rounding = 1e-9 * sheet["liability"][0]
    causes = gains.drop("fiscal_year", "total_gain").sum_horizontal()
    assert (causes - sheet["surplus"].diff().drop_nulls()).abs().max() < rounding
    assert gains["migration"].abs().max() < rounding


def test_longer_lives_and_fewer_contributors_are_the_losses():
    totals = ageing(scenario=3).tables["gains"].sum().row(0, named=True)
    assert totals["longevity"] < 0 < totals["investment"]
    assert totals["contributors"] < 0 < totals["rate_change"]


@pytest.mark.parametrize("remedy", [{"slide": True}, {"population_growth": -0.01}])
def test_each_remedy_cuts_sooner_and_keeps_more_of_the_fund(remedy):
    plain, remedied = (ageing(**options).tables["balance_sheet"] for options in ({}, remedy))
    first_cut = [sheet["benefit_level"].lt(1 - 1e-9).arg_max() for sheet in (remedied, plain)]
    assert first_cut[0] < first_cut[1]
    assert remedied["reserve"][50] > plain["reserve"][50]


def test_years_outside_the_population_are_refused():
    with pytest.raises(InputError, match="covers 2000 to 2001, and not 2050"):
        analyse(demography(range(2000, 2002)), last_year=2050)
