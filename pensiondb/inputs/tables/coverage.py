"""The insured as they were counted, and what carries the counts forward."""

from dataclasses import replace

import polars as pl

from pensiondb.inputs.schema import (
    AGE,
    COVERAGE,
    FERTILITY,
    FISCAL_YEAR,
    MIGRATION,
    MORTALITY,
    SCHEME,
    SEX,
    Cause,
    Column,
    Cover,
    Rule,
    Table,
)
from pensiondb.model.coverage.kinds import Hours
from pensiondb.units import Unit

_FROM_THE_BASE_YEAR = Cover("fiscal_year", "base_year", "base_year")


def _persons(name: str, japanese: str, description: str) -> Column:
    return Column(name, japanese, Unit.PERSONS, description, "year end")


def _like(column: Column, name: str, japanese: str, description: str) -> Column:
    return replace(column, name=name, japanese=japanese, description=description)


def _same_for_all(key: str, *within: str) -> Rule:
    same = pl.col(key).n_unique().over(within) == pl.col(key).n_unique()
    return Rule(key, same, f"must have the same values for each {', '.join(within)}")


TABLES = (
    Table(
        "employee_counts",
        "厚生年金被保険者数の実績",
        "Members and their spouses as counted. The projection starts from the last year given",
        keys=(SCHEME, FISCAL_YEAR, SEX, AGE),
        values=(
            _persons("full_time", "一般被保険者数", "Members in neither of the next two classes"),
            _persons("miners_seamen", "第3種被保険者数", "Miners and seamen"),
            _persons("part_time", "短時間被保険者数", "Members insured as part-timers"),
            _persons("category3", "第3号被保険者数", "Dependent spouses, by their own sex and age"),
        ),
        gapless=("fiscal_year", "age"),
        covers=(Cover("scheme"), _FROM_THE_BASE_YEAR, Cover("sex"), Cover("age", 15, 84)),
        rules=(
            _same_for_all("fiscal_year", "scheme", "sex", "age"),
            _same_for_all("age", "scheme", "sex"),
        ),
    ),
    Table(
        "category1_counts",
        "第1号被保険者数の実績",
        "Category 1 as counted, in the years of `employee_counts`",
        keys=(FISCAL_YEAR, SEX, AGE),
        values=(
            _persons("compulsory", "第1号一般", "Members who must be insured"),
            _persons("voluntary", "第1号任意", "Voluntary members"),
        ),
        gapless=("fiscal_year", "age"),
        covers=(_FROM_THE_BASE_YEAR, Cover("sex"), Cover("age", 20, 69)),
        rules=(_same_for_all("fiscal_year", "sex", "age"),),
    ),
    Table(
        "category1_married",
        "第1号女性の有配偶率",
        "The share of women in category 1 who are married, in the last year counted",
        keys=(AGE,),
        values=(Column("married_share", "有配偶率", Unit.PROBABILITY, "Married over all"),),
        gapless=("age",),
        covers=(Cover("age", 20, 69),),
    ),
    Table(
        "scheme_projections",
        "共済の被保険者数の見通し",
        "Members of the schemes that project their own. The others share the remaining employees",
        keys=(FERTILITY, MORTALITY, MIGRATION, SCHEME, FISCAL_YEAR, SEX, AGE),
        values=(_persons("members", "被保険者数", "Members, other than insured part-timers"),),
        gapless=("fiscal_year", "age"),
        cause=Cause.POPULATION,
        covers=(
            Cover("fiscal_year", "base_year", "valuation_year"),
            Cover("sex"),
            Cover("age", 15, 69),
        ),
    ),
    Table(
        "coverage_steps",
        "適用拡大の対象者数",
        "Employees of the last year counted whom wider coverage brings in, earlier steps included",
        keys=(
            COVERAGE,
            _like(FISCAL_YEAR, "since", "施行年度", "Year in which the step takes effect"),
            Column("hours", "週労働時間", Unit.LABEL, "Hours a week", labels=tuple(Hours)),
            SEX,
            _like(AGE, "first_age", "下限年齢", "Youngest age of the band"),
        ),
        values=(
            _like(AGE, "last_age", "上限年齢", "Oldest age of the band"),
            _persons("from_category1", "元第1号", "Those who were compulsorily in category 1"),
            _persons("from_category3", "元第3号", "Those who were in category 3"),
            _persons("from_voluntary", "元任意加入", "Those who were voluntary members"),
            _persons("from_uninsured", "元非加入", "Those too young or too old to be insured"),
        ),
        rules=(
            Rule(
                "last_age", pl.col("last_age") >= pl.col("first_age"), "must not be below first_age"
            ),
        ),
    ),
    Table(
        "older_spouses",
        "60歳以上の第3号相当者数",
        "Those whom a longer basic period would have put in category 3 in the last year counted",
        keys=(SCHEME, SEX, AGE),
        values=(_persons("spouses", "被扶養配偶者数", "Dependent spouses past today's age limit"),),
    ),
    Table(
        "spouse_uplift",
        "45年化による第3号の増加率",
        "How a longer basic period adds to category 3 at the ages that it already covers",
        keys=(AGE,),
        values=(
            Column("uplift", "増加率", Unit.FRACTION, "Rise for each year added", maximum=0.1),
        ),
    ),
    Table(
        "coverage_settings",
        "被保険者推計の設定",
        "The assumptions of the projection of the insured, in one row",
        keys=(),
        values=(
            Column(
                "oldest_members_retention",
                "70歳以上の残存率上限",
                Unit.PROBABILITY,
                "The most of a cohort's members that remain a year later, once coverage has ended",
                minimum=0.5,
            ),
            _like(AGE, "miners_join_until", "第3種の加入上限年齢", "Last age of becoming a miner"),
            _like(
                AGE,
                "unrecorded_from_age",
                "人口差分の下限年齢",
                "Youngest age whose gap between population and insured is carried forward",
            ),
            _like(FISCAL_YEAR, "unrecorded_gone_by", "人口差分の解消年度", "Year that gap closes"),
            Column(
                "voluntary_leave_twice",
                "任意加入者の二重控除",
                Unit.FLAG,
                "At the ages that a longer basic period adds, voluntary members whom wider "
                "coverage takes are also taken off the compulsory ones, as the ministry does",
            ),
        ),
    ),
    Table(
        "slide_history",
        "スライド調整率の実績",
        "The slide's factors as announced, and the counts that the next ones look back to",
        keys=(FISCAL_YEAR,),
        values=(
            Column(
                "announced_factor",
                "調整率",
                Unit.FACTOR,
                "The year's factor, before the nominal floor and carry-over",
                minimum=0.9,
                maximum=1.1,
                nullable=True,
            ),
            Column(
                "average_insured",
                "公的年金被保険者総数",
                Unit.PERSONS,
                "All insured persons. Where empty, the mean of two year ends is used",
                "year's average",
                minimum=1,
                nullable=True,
            ),
        ),
        gapless=("fiscal_year",),
        covers=(_FROM_THE_BASE_YEAR,),
    ),
)
