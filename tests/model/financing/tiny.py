"""A system small enough to finance on paper.

Nothing grows and nothing earns interest. Every pensioner is 66. Each year, before the slide:

    basic pensions 1,200, shared by heads: National 1/5 (240), Employees' 4/5 (960), half subsidised
    earnings-related pensions 600

So the National Pension's account bears 120 a year, and the Employees' 480 + 600. The slide takes a
fifth each year, from 2025. The accounts open at the end of 2023 and are balanced to 2034.
"""

import polars as pl

from pensiondb.law import current_law
from pensiondb.model import engine
from pensiondb.model.basis import BalanceRules, Basis
from pensiondb.model.financing.payments import STREAMS
from pensiondb.model.results import SERIES, Projection

YEARS = pl.DataFrame({"fiscal_year": range(2021, 2037)}, schema={"fiscal_year": pl.Int32})


def yearly(**columns):
    return YEARS.with_columns(**{name: pl.lit(value) for name, value in columns.items()})


def basis(
    *, national_reserve=500.0, employees_reserve=2000.0, premiums=90.0, real_return=0.0, law=None
):
    timeline = {"base_year": 2021, "valuation_year": 2024, "balance_year": 2034, "last_year": 2036}
    none, no_figure = YEARS.clear(), pl.lit(None, pl.Float64)
    tables = {
        "timeline": pl.DataFrame([timeline]),
        "opening_position": pl.DataFrame(
            [{"fiscal_year": 2023, "national_reserve": national_reserve, "slide_carried_over": 0.0}]
        ),
        "scheme_accounts": pl.select(
            scheme=pl.lit("firm"),
            reserve=employees_reserve,
            collection_rate=1.0,
            months_at_old_rate=6,
        ),
        "scheme_budget": none.with_columns(
            scheme=pl.lit("firm"), administration=0.0, loan_recoveries=0.0, rate_reduction=0.0
        ),
        "national_budget": none.with_columns(
            administration=0.0, loan_recoveries=0.0, spouses_reserve_release=0.0
        ),
        # Three quarters of a member pay, so each 10 yen of premium brings in 90 a year.
        "national_premiums": yearly(premium=premiums / 9, additional_premium=0.0),
        "applied_slide": none.with_columns(factor=1.0),
        "economy": yearly(price_inflation=0.0, real_return=real_return).with_columns(
            national_real_return=no_figure
        ),
        "economy_actuals": none.with_columns(investment_return=no_figure),
    }
    law = (law or current_law()).amended("slide.longevity_term", {2005: 0.0})
    return Basis(tables, law)


def projection(*, contributions=900.0):
    nothing = dict.fromkeys(STREAMS, 0.0)
    firm = nothing | {"earnings_related": 600.0, "levied_pension": 900.0}
    national = nothing | {"levied_pension": 300.0}
    members = {"average_insured": 1.0, "exempt_payroll": 0.0}
    exempt = {"maternity_exempt": 0.0, "childcare_exempt": 0.0, "additional_contributors": 0.0}
    frames = {
        "pensions": pl.concat(
            yearly(scheme=scheme, kind="old_age", age=66, **amounts)
            for scheme, amounts in (("firm", firm), ("national", national))
        ),
        "revisions": pl.concat(
            yearly(age=age, earnings=1.0, basic=1.0, new_award=1.0) for age in (66, 67, 68)
        ),
        "contributors": pl.concat(
            [
                yearly(scheme="firm", levy_heads=3.0, payroll=contributions / 0.183, **members),
                yearly(scheme="national", levy_heads=0.75, **members, **exempt),
            ],
            how="diagonal",
        ),
        "economy": yearly(
            price_growth=1.0,
            wage_growth=1.0,
            price_index=1.0,
            premium_revision_rate=1.0,
            wage_deflator=1.0,
        ),
        "slide_basis": yearly(insured_growth=0.8).with_columns(
            announced_factor=pl.lit(None, pl.Float64)
        ),
        "household": yearly(gross_pay=125.0, take_home_pay=100.0, basic=36.0, earnings=24.0),
        "series": pl.DataFrame(schema=SERIES),
    }
    return Projection(frames, ())


def finance(basis_=None, projection_=None, **rules):
    """Without the nominal floor, since nothing rises that a slide could cancel."""
    rules = BalanceRules(**{"nominal_floor": False} | rules)
    valuation = engine.finance(projection_ or projection(), basis_ or basis(), rules)
    assert [check for check in valuation.checks if not check.passed] == []
    return valuation


def series(valuation, scheme, measure):
    rows = valuation.series.filter(scheme=scheme, measure=measure)
    return dict(zip(rows["fiscal_year"], rows["value"], strict=True))
