"""The National Pension's members: their records, the premiums they pay, and how they leave."""

from dataclasses import replace

import polars as pl

from pensiondb.inputs.schema import (
    AGE,
    COVERAGE,
    FERTILITY,
    FISCAL_YEAR,
    SEX,
    Cause,
    Column,
    Cover,
    Decrement,
    Rule,
    Table,
)
from pensiondb.model.national.kinds import CATEGORIES, PremiumClass, Status
from pensiondb.units import Unit

MEMBER_AGES = Cover("age", 20, 70)
_MEMBER_AGE = replace(AGE, minimum=20, maximum=70)
CATEGORY = Column("category", "種別", Unit.LABEL, "Category of the insured", labels=CATEGORIES)
PREMIUM_CLASS = Column(
    "premium_class",
    "免除区分",
    Unit.LABEL,
    "What is asked of the member",
    labels=tuple(PremiumClass),
)


def probability(
    name: str, japanese: str, description: str, decrement: Decrement | None = None
) -> Column:
    return Column(name, japanese, Unit.PROBABILITY, description, decrement=decrement)


def _years(name: str, japanese: str, description: str) -> Column:
    return Column(
        f"{name}_years", japanese, Unit.YEARS, f"Mean years {description}", "year end", maximum=60
    )


_EXEMPTIONS = {
    "fully_exempt": ("全額免除期間", "exempt from the whole premium"),
    "three_quarters_exempt": ("4分の3免除期間", "paid with three quarters exempt"),
    "half_exempt": ("半額免除期間", "paid with half exempt"),
    "quarter_exempt": ("4分の1免除期間", "paid with a quarter exempt"),
}

_NOT_PAYING_IN_FULL = pl.col("share") * (pl.col("premium_class") != PremiumClass.FULL.value)

TABLES = (
    Table(
        "national_members",
        "国民年金の被保険者・受給待期者",
        "Records of membership in the base year. Someone who has been in both categories has two",
        keys=(
            CATEGORY,
            Column("status", "状態", Unit.LABEL, "Insured now, or deferred", labels=tuple(Status)),
            SEX,
            replace(AGE, minimum=20, maximum=69),
            Column(
                "service", "被保険者期間", Unit.COUNT, "Whole years in the category", maximum=50
            ),
        ),
        values=(
            Column("members", "人数", Unit.PERSONS, "Number of records", "year end"),
            _years("paid", "全額納付期間", "paid in full, or in category 3"),
            *(
                _years(name, japanese, f"{text}, since the subsidy rose in April 2009")
                for name, (japanese, text) in _EXEMPTIONS.items()
            ),
            *(
                _years(f"early_{name}", f"引上げ前の{japanese}", f"{text}, before April 2009")
                for name, (japanese, text) in _EXEMPTIONS.items()
            ),
            _years("student", "学生納付特例期間", "excused as a student"),
            _years("postponed", "納付猶予期間", "with the premium postponed"),
            _years("additional", "付加納付期間", "with the additional premium paid"),
        ),
    ),
    Table(
        "national_exit_rates",
        "国民年金の脱退率",
        "How members leave a category, by their age at the end of the year",
        keys=(CATEGORY, SEX, _MEMBER_AGE),
        values=(
            probability(
                "withdrawal",
                "生存脱退率",
                "Chance of leaving alive; 1 where none stay",
                Decrement.WITHDRAWAL,
            ),
            probability(
                "death", "死亡脱退率", "Chance of dying, in the base year", Decrement.DEATH
            ),
        ),
        gapless=("age",),
        covers=(Cover("category"), Cover("sex"), MEMBER_AGES),
    ),
    Table(
        "national_premium_classes",
        "納付・免除の状況",
        "Category 1 by what it is asked to pay, in the year after the base year. In later years, "
        "full payers are whoever is in no other class",
        keys=(SEX, _MEMBER_AGE, PREMIUM_CLASS),
        values=(
            probability("share", "対象者割合", "Share of the members of this sex and age"),
            probability(
                "payment_rate", "納付率", "Share of the class that pays; 1 where nothing is due"
            ),
        ),
        covers=(Cover("sex"), MEMBER_AGES, Cover("premium_class")),
        rules=(
            Rule(
                "share",
                _NOT_PAYING_IN_FULL.sum().over("sex", "age") < 1 + 1e-4,
                "must not add up to more than 1 over the classes other than full",
            ),
        ),
    ),
    Table(
        "national_premium_behaviour",
        "追納率・育児期間免除の対象",
        "Who pays an excused premium later, and who has children, in each class",
        keys=(SEX, PREMIUM_CLASS),
        values=(
            probability("paid_back_at_once", "当年度追納率", "Share paid within the year"),
            probability("paid_back_yearly", "過年度追納率", "Share paid in each later year"),
            probability(
                "parenthood", "出生の相対度", "Chance of a birth, over that of full payers"
            ),
        ),
        covers=(Cover("sex"), Cover("premium_class")),
    ),
    Table(
        "national_additional_premiums",
        "付加保険料の納付率",
        "Who pays the additional premium",
        keys=(SEX, _MEMBER_AGE),
        values=(probability("additional_share", "付加納付率", "Share of category 1 that pays it"),),
        covers=(Cover("sex"), MEMBER_AGES),
    ),
    Table(
        "national_payment_rates",
        "国民年金保険料の最終納付率",
        "The share of premiums due that is paid in the end. The last year given goes on",
        keys=(FISCAL_YEAR,),
        values=(probability("payment_rate", "最終納付率", "Over all ages and classes"),),
        gapless=("fiscal_year",),
        covers=(Cover("fiscal_year", "base_year", "valuation_year"),),
    ),
    Table(
        "national_coverage_effects",
        "適用拡大の国民年金への影響",
        "How wider coverage of employees changes those left in category 1",
        keys=(COVERAGE,),
        values=(
            Column(
                "payment_rate_rise",
                "納付率の上昇幅",
                Unit.POINTS,
                "Added to the payment rate",
                minimum=-0.2,
                maximum=0.2,
            ),
            Column("covers_students", "学生への適用", Unit.FLAG, "Students leave category 1 too"),
        ),
    ),
    Table(
        "birth_rates",
        "年齢別出生率",
        "Births by the mother's age. The last year given goes on",
        keys=(FERTILITY, FISCAL_YEAR, AGE),
        values=(replace(probability("birth_rate", "出生率", "Births per woman"), maximum=0.4),),
        gapless=("fiscal_year", "age"),
        cause=Cause.POPULATION,
        covers=(Cover("fiscal_year", "base_year", "valuation_year"),),
    ),
)
