"""Populations and runs small and regular enough to work out on paper."""

import polars as pl

from pensiondb.analysis.demography import Demography
from pensiondb.analysis.run_flows import RunFlows
from pensiondb.law import current_law


def dying_at(age):
    """Everyone lives through `age`, and no longer."""
    return lambda year, x: 1.0 if x >= age else 0.0


def gompertz(improvement=0.0):
    return lambda year, x: min(1.0, 2e-5 * 1.1**x * (1 - improvement) ** max(year - 2000, 0))


def demography(years, births=lambda year: 1000.0, deaths=None, oldest=104):
    """Half of each year's `births` are of each sex. They die by `deaths(year, age)` alone."""
    deaths = deaths or dying_at(84)
    ages = range(oldest + 1)
    alive, people = 1.0, []
    for age in ages:
        people.append(births(years[0] - age) * alive / 2)
        alive *= 1 - deaths(years[0], age)
    rows = []
    for year in years:
        rows += [(year, age, people[age], deaths(year, age)) for age in ages]
        people = [births(year + 1) / 2] + [people[x] * (1 - deaths(year, x)) for x in ages[:-1]]
    schema = {"fiscal_year": pl.Int32, "age": pl.Int32, "population": float, "q": float}
    cells = pl.DataFrame(rows, schema, orient="row").rename({"q": "death_probability"})
    cells = cells.join(pl.DataFrame({"sex": ["female", "male"]}), how="cross")
    return Demography.of({"population": cells, "life_table": cells})


def simple_run(years=range(2024, 2121), wage_growth=0.02, investment_return=0.04, reserve=0.0):
    """Ono's simple case as a run: 1,000 of each age pay 20% from 20 to 59 and draw 40% to 79.

    Wages are one in the first year. Half of the benefits are basic pensions, with no subsidy.
    """
    year, age = pl.col("fiscal_year"), pl.col("age")
    calendar = pl.DataFrame({"fiscal_year": years}, {"fiscal_year": pl.Int32})
    wage = (1 + wage_growth) ** (year - years[0])
    by_age = calendar.join(
        pl.select(age=pl.int_range(80, dtype=pl.Int32)), how="cross"
    ).with_columns(
        contributions=200 * wage * age.is_between(20, 59),
        employer=100 * wage * age.is_between(20, 59),
        benefits=400 * wage * (age >= 60),
    )
    accounts = calendar.with_columns(
        account=pl.lit("employees"),
        contributions=8000 * wage,
        own_benefits=4000 * wage,
        basic_benefits=4000 * wage,
        reserve=reserve * (1 + investment_return) ** (year - years[0]),
        investment_return=investment_return,
        **dict.fromkeys(("subsidy", "other_income", "other_outgo", "shortfall"), 0.0),
    )
    economy = calendar.with_columns(
        inflation=0.01, wage_growth=wage_growth, investment_return=investment_return
    )
    people = demography(years, deaths=dying_at(79))
    return RunFlows("simple@1", accounts, by_age, economy, people, current_law())
