"""The accounts' opening position, their small items, and the model household."""

from dataclasses import replace

import polars as pl

from pensiondb.inputs.schema import FISCAL_YEAR, SCHEME, Column, Cover, Rule, Table
from pensiondb.units import Unit

_ADMINISTRATION = Column(
    "administration",
    "事務費",
    Unit.YEN,
    "Running costs. Where empty, the last figure grows with prices and the number insured",
    timing="the year's total",
    nullable=True,
)
_LOAN_RECOVERIES = Column(
    "loan_recoveries",
    "融資回収金",
    Unit.YEN,
    "Repayments of housing loans once made from the reserve",
    timing="the year's total",
)


def _factor(name: str, japanese: str, benefits: str) -> Column:
    return Column(name, japanese, Unit.FACTOR, f"Multiplies {benefits}", minimum=0.1, maximum=10)


TABLES = (
    Table(
        "opening_position",
        "足下の積立金等",
        "Where the accounts start, in one row",
        keys=(),
        values=(
            replace(FISCAL_YEAR, description="The opening reserves are at the end of this year"),
            Column(
                "national_reserve", "国民年金積立金", Unit.YEN, "The National Pension's reserve"
            ),
            Column(
                "slide_carried_over",
                "未調整分",
                Unit.FRACTION,
                "Slide still to be made up after the valuation year",
                maximum=0.2,
            ),
        ),
        financing_only=True,
    ),
    Table(
        "scheme_accounts",
        "実施機関別の収支の前提",
        "Each employees' scheme's opening reserve, and how its contributions come in",
        keys=(SCHEME,),
        values=(
            Column("reserve", "積立金", Unit.YEN, "Reserve at the date of `opening_position`"),
            Column(
                "collection_rate", "収納率", Unit.PROBABILITY, "Share of contributions collected"
            ),
            Column(
                "months_at_old_rate",
                "改定前の月数",
                Unit.COUNT,
                "Months of a year's receipts that are at the year before's contribution rate",
                maximum=12,
            ),
        ),
        covers=(Cover("scheme"),),
        financing_only=True,
    ),
    Table(
        "scheme_budget",
        "実施機関別のその他の収支",
        "Small items of each employees' scheme. A year without a row has only running costs",
        keys=(SCHEME, FISCAL_YEAR),
        values=(
            _ADMINISTRATION,
            _LOAN_RECOVERIES,
            Column(
                "rate_reduction",
                "保険料率の経過的軽減",
                Unit.FRACTION,
                "How far the scheme's contribution rate still lies below the common one",
                maximum=0.1,
            ),
        ),
        financing_only=True,
    ),
    Table(
        "national_budget",
        "国民年金のその他の収支",
        "Small items of the National Pension. A year without a row has only running costs",
        keys=(FISCAL_YEAR,),
        values=(
            _ADMINISTRATION,
            _LOAN_RECOVERIES,
            Column(
                "spouses_reserve_release",
                "妻積の分配額",
                Unit.YEN,
                "Paid out to all schemes from the reserve that dependent spouses built before 1986",
                timing="the year's total",
            ),
        ),
        financing_only=True,
    ),
    Table(
        "national_premiums",
        "国民年金保険料",
        "The National Pension's premiums",
        keys=(FISCAL_YEAR,),
        values=(
            Column("premium", "保険料月額", Unit.YEN_A_MONTH, "Before revision by wages"),
            Column("additional_premium", "付加保険料", Unit.YEN_A_MONTH, "Fixed in yen"),
        ),
        gapless=("fiscal_year",),
        covers=(Cover("fiscal_year", "base_year", "last_year"),),
        financing_only=True,
    ),
    Table(
        "basic_benefit_factors",
        "基礎年金給付費の実績補正",
        "Factors that bring projected basic pensions to recent accounts; 1 in a year without a row",
        keys=(FISCAL_YEAR,),
        values=(
            _factor("old_age", "新法老齢", "old-age basic pensions"),
            _factor("disability", "新法障害", "disability basic pensions"),
            _factor("survivor", "新法遺族", "survivors' basic pensions"),
            _factor("national_old_law", "旧法国年", "the National Pension's old-law pensions"),
        ),
    ),
    Table(
        "scheme_old_law_factors",
        "みなし基礎年金の実績補正",
        "The same for the basic part of an employees' scheme's old-law pensions",
        keys=(SCHEME, FISCAL_YEAR),
        values=(_factor("factor", "補正率", "the old-law pensions that count as basic"),),
    ),
    Table(
        "model_household",
        "モデル世帯",
        "An average male earner and a dependent spouse retiring in the valuation year: one row",
        keys=(),
        values=(
            Column("gross_pay", "平均標準報酬額", Unit.YEN_A_MONTH, "Pay, bonuses included"),
            Column(
                "take_home_share",
                "可処分所得割合",
                Unit.FRACTION,
                "Share of pay left after tax and social insurance",
                minimum=0.1,
                maximum=1,
            ),
            Column(
                "revaluation",
                "再評価率",
                Unit.FACTOR,
                "Revalued career pay over today's pay",
                maximum=2,
            ),
            Column("basic_pension", "基礎年金額", Unit.YEN_A_MONTH, "Two full basic pensions"),
            Column(
                "pending_revision",
                "未反映の改定率",
                Unit.FACTOR,
                "Change in take-home pay that averaging has yet to bring into the basic pension",
                maximum=2,
            ),
        ),
        rules=(Rule("gross_pay", pl.col("gross_pay") > 0, "must be above zero"),),
    ),
)
