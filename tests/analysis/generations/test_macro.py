from functools import cache

import polars as pl
import pytest
from polars.testing import assert_frame_equal

from pensiondb.analysis.generations.economy import Case, MacroOptions, benefits_per_head
from pensiondb.analysis.generations.macro import macro, starting_values
from pensiondb.errors import InputError
from tests.analysis.made_up import demography, gompertz, simple_run

YEARS = range(1998, 2101)
FLAT = pl.DataFrame({"age": range(20, 65), "wage": 1.0})

# 45,000 workers pay 4 each, and 20,000 pensioners draw 9 each: the account is in balance.
STEADY = {
    "growth": [0],
    "interest": [0],
    "inflation": [0],
    "national_income": 1_800_000,
    "burden_rate": 0.1,
    "burden_step": 0,
    "benefit_per_head": 9,
    "reserve": 1000,
}
EXPECTATION = 19.5


@cache
def stationary():
    return demography(YEARS)


def steady(history=None, profile=FLAT, **options):
    analysis = macro(MacroOptions.of(options, STEADY), {"medium": stationary()}, profile, history)
    return {name: analysis.tables[name].filter(slide=True) for name in ("cohorts", "years")}


@cache
def ageing():
    """The paper's settings on populations of Japan's size, whose births peak in 1950."""

    def people(decline):
        def births(year):
            later = 0.992 ** (min(year, 2000) - 1950) * decline ** max(year - 2000, 0)
            return 2e6 * (1.015 ** (year - 1950) if year < 1950 else later)

        return demography(YEARS, births, gompertz(0.003))

    options = MacroOptions.of({"growth": [0.01, 0.02], "inflation": [0, 0.009, 0.03]})
    return macro(options, {"medium": people(0.992), "low": people(0.98)})


def case(table, **changes):
    keys = {"fertility": "medium", "growth": 0.01, "interest": 0.01, "inflation": 0.009}
    keys |= {"slide": True} | changes
    return ageing().tables[table].filter(**keys).drop(keys)


def benefit(year, age, growth, inflation, slide=True):
    options = MacroOptions.of({"start_year": 2004, "benefit_per_head": 1})
    frame = benefits_per_head(options, Case(growth, 0, inflation, slide))
    return frame.filter(fiscal_year=year, age=age)["benefit"].item()


def test_the_slide_comes_off_growth_for_new_awards_and_off_prices_in_payment():
    assert benefit(2010, 65, 0.02, 0.01) == pytest.approx(1.011**6)
    assert benefit(2015, 70, 0.02, 0.01) == pytest.approx(1.011**6 * 0.991**5)
    assert benefit(2030, 65, 0.02, 0.01) == pytest.approx(1.011**18 * 1.02**8)
    assert benefit(2015, 70, 0.02, 0.01, slide=False) == pytest.approx(1.02**6)


def test_the_slide_takes_no_more_than_growth_or_inflation():
    assert benefit(2015, 70, 0.005, 0.004) == pytest.approx(0.996**5)
    assert benefit(2015, 70, 0.005, -0.01) == pytest.approx(1)


def test_equation_10_scales_sixteen_years_of_benefits_by_the_age_at_death_over_80():
    cohorts = steady()["cohorts"]
    assert cohorts["burden"].to_list() == pytest.approx([45 * 4] * 61)
    assert cohorts["benefits"].to_list() == pytest.approx([16 * 9 * (65 + EXPECTATION) / 80] * 61)


def test_the_full_lifetime_counts_every_year_expected():
    assert steady(full_lifetime=True)["cohorts"]["benefits"][0] == pytest.approx(9 * EXPECTATION)


def test_equation_12_accumulates_the_burden_to_65_by_the_profile_of_income():
    only_at_60 = FLAT.with_columns(wage=(pl.col("age") == 60) * 1.0)
    cohorts = steady(profile=only_at_60, interest=[0.1])["cohorts"]
    assert cohorts["burden"][0] == pytest.approx(45 * 4 * 1.1**5)


def test_the_burden_rate_rises_in_each_year_from_2004_to_2017():
    rates = steady(burden_step=0.001)["years"]["revenue"] / STEADY["national_income"]
    assert rates.gather([5, 6, 19, 20]).to_list() == pytest.approx([0.1, 0.101, 0.114, 0.114])


def test_once_the_reserve_is_gone_benefits_are_cut_to_the_revenue():
    tables = steady(benefit_per_head=10, reserve=30_000)
    assert tables["years"]["reserve"][:4].to_list() == pytest.approx([30_000, 10_000, 0, 0])
    assert tables["years"]["benefit_level"][:4].to_list() == pytest.approx([1, 1, 0.95, 0.9])
    assert tables["cohorts"]["benefits"][0] == pytest.approx(steady()["cohorts"]["benefits"][0])


def test_history_is_used_where_it_reaches_and_the_years_before_it_are_flagged():
    past = {"national_income": 100.0, "burden_rate": 0.1, "workers": 10.0, "benefit_per_head": 9.0}
    history = pl.DataFrame({"fiscal_year": pl.Series(range(1980, 1998), dtype=pl.Int32), **past})
    cohorts = steady(history)["cohorts"].filter(pl.col("cohort_age").is_in([40, 50]))
    assert cohorts["burden"].to_list() == pytest.approx([18 + 27 * 4, 28 + 17 * 4])
    assert cohorts["completed_years"].to_list() == [0, 10]
    with pytest.raises(InputError, match="must run up to 1997"):
        steady(history.head(5))


def test_years_before_the_population_start_from_the_counts_given():
    counts = {"people": 100_000, "workers": 60_000, "pensioners": 5000}
    options = MacroOptions.of(counts, STEADY)
    years = macro(options, {"medium": demography(range(2000, 2101))}).tables["years"]
    assert years["outgo"][:3].to_list() == pytest.approx([9 * 5000, 9 * 10_000, 9 * 20_000])


def test_a_run_gives_its_own_revenue_outgo_and_reserve_as_the_start():
    run = simple_run(reserve=500.0)
    options = MacroOptions.of({"growth": [0.01], "interest": [0.01]}, starting_values(run))
    start = macro(options, {"medium": run.demography}).tables["years"].row(0, named=True)
    flows = start["fiscal_year"], start["revenue"], start["outgo"], start["reserve"]
    assert flows == pytest.approx((2024, 8000, 8000, 500))


@pytest.mark.parametrize("table", ["cohorts", "years"])
def test_inflation_above_the_slide_changes_nothing_more(table):
    assert_frame_equal(case(table, inflation=0.009), case(table, inflation=0.03))


def test_inflation_and_the_slide_each_help_the_reserve():
    reserves = [case("years", **c)["reserve"][25] for c in ({"slide": False}, {"inflation": 0}, {})]
    assert reserves[0] < reserves[1] < reserves[2]


def test_higher_interest_helps_the_reserve_and_lowers_the_ratio_of_the_young():
    assert case("years", interest=0.02)["reserve"][25] > case("years")["reserve"][25]
    assert case("cohorts", interest=0.02)["ratio"][0] < case("cohorts")["ratio"][0]


def test_growth_raises_the_ratio_of_the_young():
    assert case("cohorts", growth=0.02)["ratio"][0] > case("cohorts")["ratio"][0]


def test_low_fertility_empties_the_reserve_sooner():
    low, medium = (case("cases", fertility=f, growth=0.02) for f in ("low", "medium"))
    assert low["reserve_runs_out"].item() < (medium["reserve_runs_out"].item() or 9999)


def test_the_slide_costs_those_aged_50_more_than_those_aged_75():
    kept = case("cohorts")["ratio"] / case("cohorts", slide=False)["ratio"]
    assert kept[50 - 20] < kept[75 - 20] < 1


def test_the_printed_tables_have_the_papers_rows_and_columns():
    tables = ageing().tables
    ratios = tables["ratios"].filter(growth=0.01, interest=0.01)
    assert ratios["cohort_age"].to_list() == list(range(20, 81, 5))
    assert ratios["low_inflation_0"][0] == case("cohorts", fertility="low", inflation=0)["ratio"][0]
    reserves = tables["reserves"].filter(interest=0.01, inflation=0.009)
    assert reserves["fiscal_year"].to_list() == list(range(2000, 2101, 5))
    assert reserves["medium_growth_0_02"][0] == case("years", growth=0.02)["reserve"][2]
