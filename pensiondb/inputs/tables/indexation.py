"""The economy, the life table, and the revisions that have already happened."""

import polars as pl

from pensiondb.inputs.schema import (
    AGE,
    ECONOMY,
    FISCAL_YEAR,
    MORTALITY,
    SEX,
    Cause,
    Column,
    Cover,
    Rule,
    Table,
)
from pensiondb.units import Unit

GROWTH_RANGE = (-0.1, 0.2)
"""What prices or wages can do in a year. A percentage written as a bare number falls outside."""
RETURN_RANGE = (-0.6, 0.6)

_HISTORY_FROM = 2001
"""The first revision under the 2004 reform looks back to this year."""


def _growth(name: str, japanese: str, description: str, timing: str = "") -> Column:
    low, high = GROWTH_RANGE
    return Column(name, japanese, Unit.FRACTION, description, timing, minimum=low, maximum=high)


def _return(name: str, japanese: str, description: str, *, nullable: bool = False) -> Column:
    low, high = RETURN_RANGE
    return Column(
        name,
        japanese,
        Unit.FRACTION,
        description,
        minimum=low,
        maximum=high,
        nullable=nullable,
        financing_only=True,
    )


TABLES = (
    Table(
        "economy",
        "経済前提",
        "Prices, wages and returns from FY2001, past and assumed. The last year given goes on",
        keys=(ECONOMY, FISCAL_YEAR),
        values=(
            _growth("price_inflation", "物価上昇率", "Rise in consumer prices", "calendar year"),
            _growth("real_wage_growth", "実質賃金上昇率", "Rise in average pay, over prices"),
            _return("real_return", "実質運用利回り", "Return on the reserves, over prices"),
            _return(
                "national_real_return",
                "国民年金の実質運用利回り",
                "The National Pension account's return, where it differs",
                nullable=True,
            ),
        ),
        gapless=("fiscal_year",),
        covers=(Cover("fiscal_year", _HISTORY_FROM, "valuation_year"),),
        cause=Cause.ECONOMY,
    ),
    Table(
        "economy_actuals",
        "経済実績",
        "Published nominal figures, which are used in place of real figures times prices",
        keys=(FISCAL_YEAR,),
        values=(
            _growth("wage_growth", "名目賃金上昇率", "Rise in average pay"),
            _return("investment_return", "名目運用利回り", "Return on the employees' reserves"),
        ),
        cause=Cause.ECONOMY,
    ),
    Table(
        "applied_slide",
        "マクロ経済スライド調整の実績",
        "The slides applied up to the valuation year. A year without a row had none",
        keys=(FISCAL_YEAR,),
        values=(
            Column(
                "factor",
                "調整率",
                Unit.FACTOR,
                "What the slide left of the revision, carry-over included",
                minimum=0.9,
                maximum=1,
            ),
        ),
    ),
    Table(
        "life_table",
        "生命表",
        "The population's mortality, past and projected. The last year given goes on",
        keys=(MORTALITY, FISCAL_YEAR, SEX, AGE),
        values=(
            Column("death_probability", "死亡率", Unit.PROBABILITY, "Chance of dying in a year"),
            Column(
                "national_death_probability",
                "国民年金の死亡率",
                Unit.PROBABILITY,
                "The chance that the National Pension projection takes, where it differs",
                nullable=True,
            ),
        ),
        gapless=("fiscal_year", "age"),
        covers=(Cover("fiscal_year", "base_year", "base_year"), Cover("sex"), Cover("age", 0, 104)),
        rules=tuple(
            Rule(name, pl.col(name).fill_null(1) > 0, "must be above zero")
            for name in ("death_probability", "national_death_probability")
        ),
        cause=Cause.POPULATION,
    ),
)
