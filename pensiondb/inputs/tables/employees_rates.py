"""How pensions of the employees' schemes end, and the families that they provide for."""

from dataclasses import replace

from pensiondb.inputs.schema import AGE, FISCAL_YEAR, Column, Cover, Decrement, Table
from pensiondb.inputs.tables.employees_members import EVERY_GROUP, GROUP
from pensiondb.units import Unit

_AGE_AT_DEATH = replace(AGE, description="Age of the member or pensioner")


def _lapse(name: str, japanese: str, description: str, decrement: Decrement) -> Column:
    return Column(name, japanese, Unit.PROBABILITY, description, decrement=decrement)


def _mean(name: str, japanese: str, description: str) -> Column:
    return Column(name, japanese, Unit.FACTOR, description, "year end")


TABLES = (
    Table(
        "employee_lapse_rates",
        "失権率",
        "The chance that a pension ends within the year, before mortality falls",
        keys=(*GROUP, replace(AGE, description="Age of the pensioner", timing="year end")),
        values=(
            _lapse(
                "old_age",
                "老齢失権率",
                "Old-age pensions; also the mortality of deferred members",
                Decrement.OLD_AGE_LAPSE,
            ),
            _lapse("disability", "障害失権率", "Disability pensions", Decrement.DISABILITY_LAPSE),
            _lapse(
                "survivor",
                "遺族失権率",
                "Pensions of this class's survivors",
                Decrement.SURVIVOR_LAPSE,
            ),
        ),
        gapless=("age",),
        covers=(EVERY_GROUP, Cover("age", 0, 115)),
    ),
    Table(
        "employee_mortality_method",
        "失権率の改善方法",
        "How lapse rates follow the life table, in one row",
        keys=(),
        values=(
            Column(
                "reference_years",
                "基準年数",
                Unit.COUNT,
                "Life tables, up to the base year's, to which the lapse rates belong",
                minimum=1,
            ),
            Column(
                "oldest_trend_age",
                "改善率の最高年齢",
                Unit.AGE,
                "Older ages take this age's fall in mortality",
                maximum=104,
            ),
        ),
    ),
    Table(
        "employee_disability_grades",
        "障害等級割合",
        "Disability pensions by grade",
        keys=(*GROUP, Column("grade", "障害等級", Unit.COUNT, "Grade", minimum=1, maximum=3)),
        values=(
            Column("share", "新法の等級割合", Unit.PROBABILITY, "Share of pensions in this grade"),
            Column(
                "old_law_share", "旧法の等級割合", Unit.PROBABILITY, "Share of old-law pensions"
            ),
        ),
        gapless=("grade",),
        covers=(EVERY_GROUP, Cover("grade", 1, 3)),
    ),
    Table(
        "employee_surviving_spouses",
        "有遺族率（配偶者）",
        "Deaths that leave a spouse, or a man's child, with a pension. The last year holds on",
        keys=(*GROUP, FISCAL_YEAR, _AGE_AT_DEATH),
        values=(
            Column(
                "leaves_spouse",
                "有遺族率",
                Unit.FACTOR,
                "Pensions per death, other than of the disabled",
            ),
        ),
        gapless=("fiscal_year", "age"),
        covers=(EVERY_GROUP, Cover("age", 15, 115)),
    ),
    Table(
        "employee_families",
        "年齢相関・有遺族率",
        "The spouses and children of members and pensioners",
        keys=(*GROUP, _AGE_AT_DEATH),
        values=(
            Column("spouse_age", "配偶者の年齢", Unit.YEARS, "Mean age of a pensioner's spouse"),
            Column(
                "surviving_spouse_age",
                "遺族（配偶者）の年齢",
                Unit.YEARS,
                "Mean age of a surviving spouse",
            ),
            Column(
                "surviving_child_age",
                "遺族（子）の年齢",
                Unit.YEARS,
                "Mean age of a surviving child",
            ),
            Column(
                "leaves_child",
                "有遺族率（子）",
                Unit.FACTOR,
                "Children's pensions per death, other than of the disabled",
            ),
            Column(
                "disabled_leaves_spouse",
                "障害年金受給者の有遺族率（配偶者）",
                Unit.FACTOR,
                "Spouses' pensions per death of a disability pensioner",
            ),
            Column(
                "disabled_leaves_child",
                "障害年金受給者の有遺族率（子）",
                Unit.FACTOR,
                "Children's pensions per death of a disability pensioner",
            ),
        ),
        gapless=("age",),
        covers=(EVERY_GROUP, Cover("age", 15, 115)),
    ),
    Table(
        "employee_dependants",
        "加給平均対象者数・有子割合",
        "Dependants for whom a supplement is paid, per pensioner",
        keys=(*GROUP, replace(AGE, description="Age of the pensioner")),
        values=(
            _mean("old_age_spouses", "老齢 新法配偶者", "Spouses of old-age pensioners"),
            _mean(
                "old_law_old_age_spouses",
                "老齢 旧法配偶者",
                "Spouses of old-law old-age pensioners",
            ),
            _mean(
                "old_age_children",
                "老齢 第1・2子",
                "First and second children of old-age pensioners",
            ),
            _mean(
                "old_age_later_children", "老齢 第3子以降", "Later children of old-age pensioners"
            ),
            _mean("disability_spouses", "障害 新法配偶者", "Spouses of disability pensioners"),
            _mean(
                "old_law_disability_spouses",
                "障害 旧法配偶者",
                "Spouses of old-law disability pensioners",
            ),
            _mean(
                "disability_children",
                "障害 第1・2子",
                "First and second children of disability pensioners",
            ),
            _mean(
                "disability_later_children",
                "障害 第3子以降",
                "Later children of disability pensioners",
            ),
            _mean("survivor_children", "遺族 第1・2子", "First and second children of survivors"),
            _mean("survivor_later_children", "遺族 第3子以降", "Later children of survivors"),
            _mean("transfer_spouses", "振替加算", "Spouses who have the transfer addition"),
            Column(
                "survivors_with_child",
                "有子割合",
                Unit.PROBABILITY,
                "Share of surviving spouses who have a child",
            ),
        ),
        gapless=("age",),
        covers=(EVERY_GROUP, Cover("age", 0, 115)),
    ),
)
