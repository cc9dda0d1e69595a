"""The members of the employees' schemes in the base year, and the rates that move them."""

from dataclasses import replace

import polars as pl

from pensiondb.inputs.schema import (
    AGE,
    COVERAGE,
    LABOUR,
    SCHEME,
    SEX,
    Cause,
    Column,
    Cover,
    Decrement,
    Rule,
    Table,
    year_column,
)
from pensiondb.model.employees.kinds import AgeSchedule, MemberClass, Status
from pensiondb.units import Unit

MEMBER_CLASS = Column(
    "member_class", "被保険者種別", Unit.LABEL, "Class of member", labels=tuple(MemberClass)
)
GROUP = (SCHEME, MEMBER_CLASS)
EVERY_GROUP = Cover("employee_groups")


def _per_head(name: str, japanese: str, unit: Unit, description: str) -> Column:
    return Column(name, japanese, unit, f"{description}, per head", "year end")


def _guarantee(name: str, japanese: str, description: str) -> Column:
    """The ministry nets later pay off these for deferred members, which can leave them negative."""
    return replace(_per_head(name, japanese, Unit.YEN, description), minimum=None)


def _exit(name: str, japanese: str, description: str, decrement: Decrement) -> Column:
    return Column(name, japanese, Unit.FACTOR, description, decrement=decrement)


_GROUPS = Table(
    "employee_groups",
    "厚生年金の推計区分",
    "The classes of member in each scheme, and how each is projected",
    keys=GROUP,
    register=True,
    values=(
        SEX,
        Column(
            "age_schedule",
            "支給開始年齢区分",
            Unit.LABEL,
            "Timetable of the pension age",
            labels=tuple(AgeSchedule),
        ),
        Column(
            "oldest_base_age",
            "基礎数の最高年齢",
            Unit.AGE,
            "Older members of the base year are projected only as pensioners",
        ),
        Column(
            "exits_are_forces",
            "脱退力の区分",
            Unit.FLAG,
            "Exit rates are forces, not yearly probabilities",
        ),
        Column(
            "death_reference_years",
            "死亡脱退力の基準年数",
            Unit.COUNT,
            "Life tables, up to the base year's, to which the death rates belong",
            minimum=1,
        ),
        Column(
            "year_end_pay_weight",
            "年度末報酬の比重",
            Unit.PROBABILITY,
            "Weight in the year's payroll of pay at its end, against pay at its start",
        ),
        Column(
            "minimum_pension_factor",
            "最低保障の補正率",
            Unit.FACTOR,
            "Calibration of the minimum disability pension, for the spread of pay",
        ),
    ),
)

_MEMBERS = Table(
    "employee_members",
    "被保険者・受給待期者の基礎数",
    "Active and deferred members in the base year",
    keys=(
        *GROUP,
        Column("status", "現存・待期", Unit.LABEL, "Active or deferred", labels=tuple(Status)),
        replace(AGE, timing="year end", minimum=15),
        Column(
            "duration", "被保険者期間区分", Unit.COUNT, "Completed years of service", maximum=100
        ),
    ),
    values=(
        Column("heads", "人数", Unit.PERSONS, "Members", "year end"),
        Column("part_timers", "短時間労働者数", Unit.PERSONS, "Part-timers among them", "year end"),
        _per_head("pay", "報酬年額", Unit.YEN, "Yearly pay, bonuses included"),
        _per_head(
            "part_time_pay", "短時間労働者の報酬年額", Unit.YEN, "Yearly pay of the part-timers"
        ),
        _per_head("service", "被保険者期間", Unit.YEARS, "Service"),
        _per_head(
            "basic_service",
            "20〜59歳の被保険者期間",
            Unit.YEARS,
            "Service that counts for the basic pension",
        ),
        _per_head(
            "earnings_before_2003",
            "報酬累計 平成15年3月まで",
            Unit.YEN,
            "Revalued pay before April 2003",
        ),
        _guarantee(
            "earnings_prior_before_2003",
            "従前額保障用 平成15年3月まで",
            "Pay before April 2003, revalued for the prior-amount guarantee",
        ),
        _guarantee(
            "earnings_floor_before_2003",
            "8割下支え用 平成15年3月まで",
            "Pay before April 2003, revalued by wages for the floor",
        ),
        _per_head(
            "earnings", "報酬累計 平成15年4月以降", Unit.YEN, "Revalued pay since April 2003"
        ),
        _per_head(
            "earnings_prior",
            "従前額保障用 平成15年4月以降",
            Unit.YEN,
            "Pay since April 2003, revalued for the prior-amount guarantee",
        ),
        _per_head(
            "earnings_floor",
            "8割下支え用 平成15年4月以降",
            Unit.YEN,
            "Pay since April 2003, revalued by wages for the floor",
        ),
    ),
    rules=(Rule("part_timers", pl.col("part_timers") <= pl.col("heads"), "must not exceed heads"),),
)

_MOVEMENT = (
    Table(
        "employee_exit_rates",
        "脱退力・再加入率",
        "Yearly rates at which members leave and come back, in the base year",
        keys=(*GROUP, AGE),
        values=(
            _exit("withdrawal", "生存脱退力", "Leaving alive and able", Decrement.WITHDRAWAL),
            _exit("disability", "障害脱退力", "Becoming disabled", Decrement.DISABILITY),
            _exit("death", "死亡脱退力", "Dying", Decrement.DEATH),
            Column(
                "re_entry",
                "再加入率",
                Unit.PROBABILITY,
                "Share of entrants who were members before",
                decrement=Decrement.RE_ENTRY,
            ),
        ),
        gapless=("age",),
        covers=(EVERY_GROUP, Cover("age", 15, 69)),
    ),
    Table(
        "employee_withdrawal_trend",
        "生存脱退力の経年変化",
        "How far withdrawal falls, in a straight line from the base year, as more people work",
        keys=(LABOUR, *GROUP, AGE),
        values=(
            Column("fall", "低下率", Unit.PROBABILITY, "Share of the base rate that goes"),
            year_column("reached_in", "到達年度", "The fall is complete in this year"),
        ),
        cause=Cause.LABOUR,
    ),
    Table(
        "employee_withdrawal_cuts",
        "定年延長による脱退力の補正",
        "Withdrawal at an old retirement age that ends when that age is raised",
        keys=(*GROUP, AGE),
        values=(
            Column("cut", "補正幅", Unit.FACTOR, "Taken off the withdrawal rate"),
            year_column("cut_from", "開始年度", "First year of the cut"),
        ),
    ),
    Table(
        "employee_claims",
        "繰上げ請求割合",
        "Early claims of the old-age pension by deferred members",
        keys=(SEX, replace(AGE, name="claim_age", description="Age at the claim")),
        values=(
            Column("share", "繰上げ請求割合", Unit.PROBABILITY, "Share who claim at this age"),
            Column(
                "paid_at_former_rate",
                "受給額割合 減額率0.5%",
                Unit.PROBABILITY,
                "Mean share of the pension left by a cut of 0.5% a month",
            ),
            Column(
                "paid",
                "受給額割合 減額率0.4%",
                Unit.PROBABILITY,
                "Mean share of the pension left by a cut of 0.4% a month",
            ),
        ),
        gapless=("claim_age",),
        covers=(
            Cover("sex"),
            Cover("claim_age", 60, 64),
        ),
        rules=(Rule("share", pl.col("share").sum().over("sex") <= 1, "must add up to at most 1"),),
    ),
    Table(
        "employee_member_method",
        "被保険者推計の前提",
        "Assumptions that hold for all members, in one row",
        keys=(),
        values=(
            Column(
                "survivor_service",
                "受給待期者の遺族年金の要件期間",
                Unit.YEARS,
                "Service with which a deferred member is taken to leave a survivor's pension",
            ),
            Column(
                "latest_leaver_claim_age",
                "退職者の繰下げ年齢の上限",
                Unit.AGE,
                "Latest claim age given to those who leave work without a pension",
            ),
            Column(
                "newly_covered_return_from",
                "適用拡大者の再加入開始年齢",
                Unit.AGE,
                "Up to this age no newly covered part-timer was a member before",
            ),
            Column(
                "newly_covered_return_to",
                "適用拡大者の再加入到達年齢",
                Unit.AGE,
                "From this age they were as often as other entrants",
            ),
            Column(
                "newly_covered_pay_share",
                "適用拡大初年度の報酬割合",
                Unit.PROBABILITY,
                "Share of a year's pay counted for them in their first year",
            ),
            Column(
                "newly_covered_cap_power",
                "適用拡大初年度の上限引上げの乗数",
                Unit.COUNT,
                "Times that a raised cap's factor is applied to that pay; once is right",
            ),
            Column(
                "new_cap_pay_share",
                "上限引上げ初年度の割合",
                Unit.PROBABILITY,
                "Share of the year for which a new pay cap holds in its first year",
            ),
        ),
    ),
)

_PAY = (
    Table(
        "employee_pay",
        "標準報酬指数・新規加入報酬",
        "Yearly pay by age, bonuses included, at the wages of the base year",
        keys=(*GROUP, AGE),
        values=(
            Column(
                "pay_scale", "標準報酬指数", Unit.FACTOR, "Index along which pay rises with age"
            ),
            Column("entry_pay", "新規加入報酬", Unit.YEN, "Pay of a full-time entrant"),
            Column(
                "newly_covered_pay",
                "フルタイム適用拡大者の報酬",
                Unit.YEN,
                "Pay of a full-timer whom wider coverage brings in, in `pay_year`",
            ),
            Column(
                "on_leave",
                "産休育休取得率",
                Unit.PROBABILITY,
                "Share of pay that is exempt during parental leave",
            ),
            Column(
                "childcare_credit",
                "養育期間の標準報酬比率",
                Unit.FRACTION,
                "Pay credited on top of actual pay while raising a child",
                maximum=0.1,
            ),
        ),
        gapless=("age",),
        covers=(EVERY_GROUP, Cover("age", 15, 69)),
    ),
    Table(
        "employee_pay_gap",
        "男女の賃金格差の縮小",
        "Schemes in which men's and women's pay converge",
        keys=(SCHEME,),
        values=(
            Column("closing", "縮小率", Unit.PROBABILITY, "Share of the gap that closes each year"),
            year_column("closes_until", "最終年度", "Last year in which it closes"),
            Column(
                "scale_age",
                "標準報酬指数の基準年齢",
                Unit.AGE,
                "The later pay scale is entrants' pay over its base value at this age",
                minimum=15,
                maximum=69,
            ),
        ),
    ),
    Table(
        "employee_part_time_pay",
        "短時間労働者の報酬",
        "Monthly pay of part-timers who enter, bonuses included",
        keys=(COVERAGE, SEX),
        values=(
            Column(
                "under_current_law",
                "現行の適用者の報酬",
                Unit.YEN_A_MONTH,
                "Of those whom current law covers",
            ),
            Column(
                "under_reform",
                "適用拡大者の報酬",
                Unit.YEN_A_MONTH,
                "Of those whom the reform brings in",
            ),
            year_column("pay_year", "報酬の基準年度", "The pay is at this year's wages"),
        ),
        covers=(Cover("sex"),),
    ),
    Table(
        "employee_pay_caps",
        "標準報酬月額の上限の効果",
        "What each cap on standard monthly pay does to the pay that is insured",
        keys=(Column("pay_cap", "標準報酬月額の上限", Unit.COUNT, "The cap, in yen a month"), SEX),
        values=(
            Column(
                "pay_factor", "報酬の増加率", Unit.FACTOR, "Insured pay over that under today's cap"
            ),
        ),
        covers=(Cover("sex"),),
    ),
)

TABLES = (_GROUPS, _MEMBERS, *_MOVEMENT, *_PAY)
