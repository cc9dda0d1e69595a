"""The population and its work."""

from dataclasses import replace

import polars as pl

from pensiondb.inputs.schema import (
    AGE,
    FERTILITY,
    FISCAL_YEAR,
    LABOUR,
    MIGRATION,
    MORTALITY,
    SEX,
    Cause,
    Column,
    Cover,
    Rule,
    Table,
)
from pensiondb.model.coverage.kinds import SHORT_TIME_BANDS, Group
from pensiondb.units import Unit

_GROUP = Column("group", "性・配偶関係", Unit.LABEL, "Sex and marriage", labels=tuple(Group))
_WORKING_AGES = Cover("age", 15, 84)
_OCTOBER = "1 October"
_HOURS = dict(zip(SHORT_TIME_BANDS, ("20未満", "20～24", "25～29", "30～34"), strict=True))
_ROUNDING = 0.005


def _share(name: str, japanese: str, description: str) -> Column:
    return Column(name, japanese, Unit.PROBABILITY, description)


def _working(band: str) -> str:
    return f"{band.replace('_', ' ')} hours a week"


TABLES = (
    Table(
        "population",
        "将来推計人口",
        "The population, foreign residents included. The oldest age stands for all above it",
        keys=(FERTILITY, MORTALITY, MIGRATION, FISCAL_YEAR, SEX, AGE),
        values=(Column("population", "人口", Unit.PERSONS, "Residents", _OCTOBER),),
        gapless=("fiscal_year", "age"),
        cause=Cause.POPULATION,
        covers=(Cover("fiscal_year", "base_year", "last_year"), Cover("sex"), Cover("age", 0, 100)),
    ),
    Table(
        "birth_timing",
        "出生時期割合",
        "When in the year each cohort of the census was born. Later ones are born evenly",
        keys=(
            SEX,
            replace(
                FISCAL_YEAR,
                name="cohort",
                japanese="コーホート",
                description="The census year less the age on 1 October",
            ),
        ),
        values=(_share("born_by_september", "4～9月生まれ割合", "Born from April to September"),),
        gapless=("cohort",),
        cause=Cause.POPULATION,
    ),
    Table(
        "married_women",
        "女性の有配偶率",
        "The share of women who are married. The last year given goes on",
        keys=(FISCAL_YEAR, AGE),
        values=(_share("married_share", "有配偶率", "Married women over all women"),),
        gapless=("fiscal_year", "age"),
        cause=Cause.POPULATION,
        covers=(_WORKING_AGES,),
    ),
    Table(
        "participation_rates",
        "労働力率の見通し",
        "The labour force's share of the population, which is reported but moves no other result. "
        "The last year given goes on",
        keys=(LABOUR, MIGRATION, FISCAL_YEAR, _GROUP, AGE),
        values=(
            _share("participation_rate", "労働力率", "In work or seeking it, over the population"),
        ),
        gapless=("fiscal_year", "age"),
        cause=Cause.LABOUR,
        covers=(Cover("group"), _WORKING_AGES),
    ),
    Table(
        "employment_rates",
        "就業率の見通し",
        "The share of the population that is in work. The last year given goes on",
        keys=(LABOUR, MIGRATION, FISCAL_YEAR, _GROUP, AGE),
        values=(_share("employment_rate", "就業率", "Those in work over the population"),),
        gapless=("fiscal_year", "age"),
        cause=Cause.LABOUR,
        covers=(Cover("group"), _WORKING_AGES),
    ),
    Table(
        "employee_shares",
        "雇用者割合の見通し",
        "The share of those in work who are not self-employed. The last year given goes on",
        keys=(FISCAL_YEAR, _GROUP, AGE),
        values=(_share("employee_share", "雇用者割合", "Employees over those in work"),),
        gapless=("fiscal_year", "age"),
        cause=Cause.LABOUR,
        covers=(Cover("group"), _WORKING_AGES),
    ),
    Table(
        "work_patterns",
        "雇用形態別割合",
        "How employees worked in the first year of `labour_outlook`. The rest are non-regular "
        "and full-time",
        keys=(_GROUP, AGE),
        values=(
            _share("regular", "正規雇用者割合", "Regular employees over all employees"),
            _share("short_time", "短時間雇用者割合", "Non-regular and under 35 hours a week"),
            Column(
                "short_time_spreads",
                "短時間雇用の増加対象",
                Unit.FLAG,
                "A rise in the outlook's short-time share happens here",
            ),
        ),
        gapless=("age",),
        cause=Cause.LABOUR,
        covers=(Cover("group"), _WORKING_AGES),
        rules=(
            Rule(
                "short_time",
                pl.col("regular") + pl.col("short_time") <= 1 + _ROUNDING,
                "and regular must not add up to more than 1",
            ),
        ),
    ),
    Table(
        "labour_outlook",
        "労働の諸設定値",
        "Short-time work and the reach of the Employees' Pension. The last year given goes on",
        keys=(LABOUR, MIGRATION, FISCAL_YEAR),
        values=(
            _share("short_time_share", "短時間雇用者割合", "Short-time over all employees"),
            *(
                _share(
                    f"share_{band}",
                    f"構成割合（週{hours}時間）",
                    f"Share of short-time employees who work {_working(band)}",
                )
                for band, hours in _HOURS.items()
            ),
            _share("insured_regular", "厚年適用率（正規）", "Insured share of regular employees"),
            _share(
                "insured_non_regular",
                "厚年適用率（フルタイム非正規）",
                "Insured share of full-time non-regular employees",
            ),
            *(
                _share(
                    f"insured_{band}",
                    f"厚年適用率（週{hours}時間）",
                    f"Insured share of those who work {_working(band)}",
                )
                for band, hours in _HOURS.items()
            ),
        ),
        gapless=("fiscal_year",),
        cause=Cause.LABOUR,
    ),
)
