"""The National Pension's benefits: those in payment, and the rates at which they start and end."""

from dataclasses import replace

import polars as pl

from pensiondb.inputs.schema import (
    AGE,
    FISCAL_YEAR,
    SEX,
    Cause,
    Column,
    Cover,
    Decrement,
    Rule,
    Table,
)
from pensiondb.inputs.tables.national_members import CATEGORY, MEMBER_AGES, probability
from pensiondb.model.national.kinds import (
    EARLY_DISABILITY,
    FULL_RATE_PENSIONS,
    GENERAL_DISABILITY,
    SURVIVOR_PENSIONS,
    Part,
    Pension,
)
from pensiondb.units import Unit

_PENSION = Column("pension", "年金の種類", Unit.LABEL, "Kind of pension", labels=tuple(Pension))
_SURVIVOR_PENSION = replace(_PENSION, labels=SURVIVOR_PENSIONS)
_PART = Column("part", "内訳", Unit.LABEL, "What the amount was earned by", labels=tuple(Part))
_PENSIONER_AGE = replace(AGE, maximum=115)
_CLAIM_AGE = replace(AGE, minimum=60, maximum=70)
_BORN_FROM = replace(
    FISCAL_YEAR, name="born_from", japanese="生年度", description="First year of birth concerned"
)
_IN_PAYMENT = Column(
    "in_payment",
    "支給率",
    Unit.FRACTION,
    "Share that is not suspended; a smoothed rate can be a little over 1",
    maximum=1.05,
)


def _factor(name: str, japanese: str, description: str, maximum: float) -> Column:
    return Column(name, japanese, Unit.FACTOR, description, maximum=maximum)


TABLES = (
    Table(
        "national_pensioners",
        "国民年金の受給権者",
        "Those entitled in the base year, suspended or not",
        keys=(_PENSION, SEX, _PENSIONER_AGE),
        values=(Column("pensioners", "受給権者数", Unit.PERSONS, "Persons entitled", "year end"),),
    ),
    Table(
        "national_pensions",
        "国民年金の年金総額",
        "Their pensions in the base year, before suspension and without child supplements",
        keys=(_PENSION, SEX, _PART, _PENSIONER_AGE),
        values=(Column("amount", "年金総額", Unit.YEN, "Total yearly amount", "year end"),),
    ),
    Table(
        "national_partial_claims",
        "一部繰上げの65歳時の拡大率",
        "How a pension that was claimed early in part grows at 65, by age in the base year",
        keys=(SEX, _PART, AGE),
        values=(_factor("step_up", "拡大率", "Amount from 65 over the amount before", 100),),
    ),
    Table(
        "national_claim_rates",
        "老齢基礎年金の発生割合",
        "When the old-age pension is claimed",
        keys=(SEX, _CLAIM_AGE),
        values=(probability("claim_rate", "発生割合", "Share of those yet to claim who do so"),),
        gapless=("age",),
        covers=(Cover("sex"), Cover("age", 60, 70)),
    ),
    Table(
        "national_claim_factors",
        "繰上げ・繰下げの給付率",
        "What an early or late claim does to the pension, on average over the months of each age",
        keys=(_BORN_FROM, _CLAIM_AGE),
        values=(_factor("claim_factor", "給付率", "Over the pension claimed at 65", 3),),
        covers=(Cover("age", 60, 70),),
    ),
    Table(
        "national_late_claims",
        "繰下げ待機者の請求の進み方",
        "How those past 65 in the base year come to claim. The last year given goes on",
        keys=(SEX, replace(AGE, description="Age in the year after the base year"), FISCAL_YEAR),
        values=(
            probability("claimed", "請求済み割合", "Share who have claimed"),
            _factor(
                "amount_factor", "年金額の比率", "Pensions, over those had all claimed at once", 3
            ),
        ),
        gapless=("fiscal_year",),
    ),
    Table(
        "national_award_rates",
        "障害基礎年金・死亡一時金の発生率",
        "Awards of disability pensions and of death lump sums",
        keys=(SEX, AGE),
        values=(
            probability(
                "disability",
                "一般障害の発生率",
                "Awards per member; from 60, per person who is no employee",
                Decrement.DISABILITY,
            ),
            probability(
                "early_disability",
                "20歳前障害の発生割合",
                "Awards for a disability from before 20, per head of population",
                Decrement.DISABILITY,
            ),
            probability(
                "lump_sum", "死亡一時金の発生割合", "Share of deaths that leave a lump sum"
            ),
        ),
        covers=(Cover("sex"), MEMBER_AGES),
    ),
    Table(
        "national_disability_grades",
        "障害基礎年金の等級割合",
        "How disability awards divide into grades",
        keys=(replace(_PENSION, labels=(*GENERAL_DISABILITY, *EARLY_DISABILITY)), SEX),
        values=(probability("grade_share", "等級割合", "Share of general, or of early, awards"),),
        covers=(Cover("pension"), Cover("sex")),
    ),
    Table(
        "national_survivor_rates",
        "遺族の発生割合と年齢相関",
        "Who is left by a member who dies, by the member's sex and age",
        keys=(_SURVIVOR_PENSION, CATEGORY, SEX, AGE),
        values=(
            probability("award_rate", "発生割合", "Awards per death, in the base year"),
            Column(
                "survivor_age", "遺族の年齢", Unit.YEARS, "The survivor's mean age", maximum=100
            ),
        ),
    ),
    Table(
        "national_married_shares",
        "有配偶率の推移",
        "The share married, whose trend survivors' awards follow. The last year given goes on",
        keys=(SEX, AGE, FISCAL_YEAR),
        values=(probability("married_share", "有配偶率", "Share of the population"),),
        gapless=("fiscal_year",),
        cause=Cause.POPULATION,
        covers=(Cover("sex"), MEMBER_AGES, Cover("fiscal_year", "base_year", "valuation_year")),
        rules=(Rule("married_share", pl.col("married_share") > 0, "must be above zero"),),
    ),
    Table(
        "national_uninsured_mortality",
        "60歳以上の死亡率の参照先",
        "Where in the life table the deaths from 60 that leave survivors are read",
        keys=(SEX,),
        values=(
            replace(SEX, name="life_table_sex", japanese="参照する性別", description="Sex read"),
            Column(
                "age_shift", "年齢のずれ", Unit.COUNT, "Added to the age", minimum=-10, maximum=10
            ),
        ),
        covers=(Cover("sex"),),
    ),
    Table(
        "national_lapse_rates",
        "老齢・障害基礎年金の失権率",
        "The chance that a pension ends in a year, before the fall in mortality",
        keys=(SEX, _PENSIONER_AGE),
        values=(
            probability(
                "old_age",
                "老齢失権率",
                "Of old-age pensions; also the mortality of deferred members",
                Decrement.OLD_AGE_LAPSE,
            ),
            probability(
                "disability", "一般障害失権率", "Of disability pensions", Decrement.DISABILITY_LAPSE
            ),
            probability(
                "early_disability",
                "20歳前障害失権率",
                "Of those for a disability from before 20",
                Decrement.DISABILITY_LAPSE,
            ),
        ),
        covers=(Cover("sex"), Cover("age", 20, 115)),
    ),
    Table(
        "national_survivor_lapse_rates",
        "遺族基礎年金・寡婦年金の失権率",
        "The chance that a survivor's pension ends in a year. It is held only at the ages given",
        keys=(_SURVIVOR_PENSION, SEX, _PENSIONER_AGE),
        values=(
            probability("lapse", "失権率", "As observed", Decrement.SURVIVOR_LAPSE),
            probability(
                "final_lapse",
                "最終失権率",
                "Once the pension has matured",
                Decrement.SURVIVOR_LAPSE,
            ),
        ),
        gapless=("age",),
    ),
    Table(
        "national_in_payment",
        "国民年金の支給率",
        "The share of each pension that is paid. Nothing is paid at an age with no row",
        keys=(_PENSION, SEX, _PART, _PENSIONER_AGE),
        values=(
            _IN_PAYMENT,
            Column(
                "by_cohort",
                "コーホート固定",
                Unit.FLAG,
                "Holds in the base year only: those who reach this age later keep their own share",
            ),
        ),
        gapless=("age",),
    ),
    Table(
        "national_in_payment_changes",
        "支給開始年齢引上げ後の支給率",
        "The share paid to later cohorts, who have no old-age pension to take instead at this age",
        keys=(_PENSION, SEX, _PENSIONER_AGE),
        values=(_BORN_FROM, _IN_PAYMENT),
    ),
    Table(
        "national_children",
        "加算対象の子の数",
        "Children for whom a supplement is paid, per pensioner",
        keys=(replace(_PENSION, labels=FULL_RATE_PENSIONS), SEX, _PENSIONER_AGE),
        values=(
            _factor("children", "第1子・第2子", "First and second children", 2),
            _factor("later_children", "第3子以降", "Third and later children", 5),
        ),
    ),
    Table(
        "national_method",
        "国民年金の推計上の設定",
        "Settings of the National Pension's projection, in one row",
        keys=(),
        values=(
            Column(
                "reference_years",
                "失権率の実績年数",
                Unit.COUNT,
                "Years, up to the base year, over which the lapse rates were observed",
                minimum=1,
                maximum=5,
            ),
            replace(
                AGE,
                name="oldest_trend_age",
                japanese="死亡率改善の上限年齢",
                description="Older ages take this age's fall in mortality",
                minimum=70,
                maximum=104,
            ),
            replace(
                FISCAL_YEAR,
                name="survivor_lapse_observed",
                japanese="遺族失権率の実績年度",
                description="Year for which survivors' observed lapse rates hold",
            ),
            Column(
                "years_to_maturity",
                "最終失権率までの年数",
                Unit.COUNT,
                "Years from then until their final rates hold",
                minimum=1,
            ),
            _factor(
                "relative_fertility",
                "第1号の相対出生率",
                "Category 1's birth rate over all women's",
                2,
            ),
            Column(
                "ages_averaged",
                "延長年齢に用いる年齢数",
                Unit.COUNT,
                "Ages added to the basic period pay like the mean of so many ages before 60",
                minimum=1,
                maximum=20,
            ),
        ),
    ),
)
