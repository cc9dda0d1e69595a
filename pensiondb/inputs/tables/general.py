"""The tables that say what is valued, and over which years."""

from dataclasses import replace

import polars as pl

from pensiondb.inputs.schema import SCHEME, Column, Rule, Table, year_column
from pensiondb.model.kinds import Account
from pensiondb.units import Unit


def _after(later: str, earlier: str) -> Rule:
    return Rule(later, pl.col(later) > pl.col(earlier), f"must be after {earlier}")


TABLES = (
    Table(
        "about",
        "データの説明",
        "What the dataset is, in one row",
        keys=(),
        values=(
            Column("title", "表題", Unit.LABEL, "What the data are, and whom to credit"),
            Column("illustrative", "例示用", Unit.FLAG, "Made-up data: results are marked so"),
        ),
        financing_only=True,
    ),
    Table(
        "timeline",
        "推計期間",
        "The years of the valuation, in one row",
        keys=(),
        values=(
            year_column("base_year", "基礎数年度", "The base counts are at the end of this year"),
            year_column(
                "valuation_year", "財政検証年度", "First year reported, and base of real values"
            ),
            year_column("balance_year", "財政均衡期間最終年度", "Last year of the balance period"),
            year_column("last_year", "推計最終年度", "Last year that can be projected"),
        ),
        rules=(
            _after("valuation_year", "base_year"),
            _after("balance_year", "valuation_year"),
            Rule(
                "last_year",
                pl.col("last_year") >= pl.col("balance_year"),
                "must not be before balance_year",
            ),
        ),
    ),
    Table(
        "reform_years",
        "オプション試算の施行年度",
        "When the reforms that a scenario can choose would take effect, in one row",
        keys=(),
        values=(
            year_column(
                "coverage_starts",
                "適用拡大の施行年度",
                "Wider coverage starts in October. Earlier `coverage_steps` are current law",
            ),
            year_column(
                "earnings_test_over_65_ends",
                "高在老の廃止年度",
                "First year in which working pensioners of 65 and over are paid in full",
            ),
            year_column(
                "pay_cap_rises", "標準報酬上限の引上げ年度", "First year of a higher cap on pay"
            ),
        ),
    ),
    Table(
        "schemes",
        "実施機関",
        "The employees' schemes that make up the Employees' Pension",
        keys=(replace(SCHEME, description="Name of the scheme in all tables and results"),),
        values=(
            Column("label", "英語名", Unit.LABEL, "English name"),
            Column("label_ja", "日本語名", Unit.LABEL, "Japanese name"),
        ),
        rules=(
            Rule(
                "scheme",
                ~pl.col("scheme").is_in(list(map(str, Account))),
                f"must not be a name that results use ({', '.join(Account)})",
            ),
        ),
    ),
)
