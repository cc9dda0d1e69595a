"""The pensioners of the employees' schemes in the base year, and how much of a pension is paid."""

from dataclasses import replace

from pensiondb.inputs.schema import AGE, SCHEME, SEX, Column, Cover, Table, year_column
from pensiondb.inputs.tables.employees_members import EVERY_GROUP, GROUP
from pensiondb.model.employees.kinds import Part, Pension
from pensiondb.model.employees.pensioners.kinds import OLD_AGE, BasicPension, CareerMeasure
from pensiondb.units import Unit

_PENSION = Column("pension", "年金種別", Unit.LABEL, "Kind of pension", labels=tuple(Pension))
_INSURED_SEX = replace(SEX, description="Sex of the member, who for a survivor is the deceased")
_AGE = replace(AGE, description="Age of the pensioner", timing="year end")

_PARTS = {
    Part.EARNINGS: ("報酬比例", "Earnings-related part"),
    Part.EARNINGS_PRIOR: ("報酬比例（従前額保障）", "The same under the prior-amount guarantee"),
    Part.EARNINGS_FLOOR: ("報酬比例（8割下支え）", "The floor under the same"),
    Part.FLAT: ("定額", "Flat part"),
    Part.TRANSITIONAL: ("経過的加算", "Transitional addition"),
    Part.SPOUSE_SUPPLEMENT: ("加給年金額（配偶者）", "Supplement for a spouse"),
    Part.SPOUSE_SPECIAL_ADDITION: ("配偶者加給特別加算", "Special addition to it"),
    Part.CHILD_SUPPLEMENT: ("加給年金額（子）", "Supplement for a child"),
    Part.WIDOW_ADDITION: ("中高齢寡婦加算", "Addition for widows of 40 to 64"),
    Part.TRANSITIONAL_WIDOW_ADDITION: ("経過的寡婦加算", "Addition for widows from 65"),
    Part.OLD_LAW_WIDOW_ADDITION: ("寡婦加算", "Old-law addition for widows"),
    Part.GRADE3_EARNINGS_PRIOR: (
        "3級障害・旧遺族 報酬比例",
        "Earnings-related part in grade 3 and for old-law survivors, at the prior amount",
    ),
    Part.GRADE3_FLAT: ("3級障害・旧遺族 定額", "Their flat part"),
    Part.MINIMUM: ("3級障害・旧遺族 最低保障", "Their minimum pension"),
    Part.BASIC: ("基礎年金", "Basic pension earned in the scheme"),
    Part.BASIC_CHILD_SUPPLEMENT: ("基礎年金（加給）", "Its supplement for a child"),
    Part.TRANSFER_ADDITION: ("振替加算", "Addition to the spouse's basic pension"),
    Part.DEEMED_OLD_AGE_BASIC: ("みなし基礎年金", "Old-law old-age pension counted as basic"),
    Part.DEEMED_TOP_UP: ("かさ上げ", "Top-up for the oldest cohorts, counted as basic"),
    Part.DEEMED_BASIC: ("旧障害・遺族の基礎年金相当", "Other old-law pension counted as basic"),
    Part.DEEMED_TRANSFER_ADDITION: ("振替加算相当", "Widow's pension counted as basic"),
    Part.DEEMED_SPOUSE_SUPPLEMENT: ("加給（65歳以上配偶者）", "Spouse's supplement, as basic"),
    Part.DEEMED_CHILD_SUPPLEMENT: ("加給（旧障害・遺族の子）", "Child's supplement, as basic"),
}


def _factor(name: str, japanese: str, description: str) -> Column:
    return Column(name, japanese, Unit.FACTOR, description)


def _age(name: str, japanese: str, description: str) -> Column:
    return replace(AGE, name=name, japanese=japanese, description=description)


def _span(name: str, japanese: str, description: str) -> Column:
    return Column(name, japanese, Unit.COUNT, description, minimum=1)


PENSIONERS = Table(
    "employee_pensioners",
    "受給権者の基礎数",
    "Those entitled to a pension in the base year, and their yearly amounts before suspension",
    keys=(
        *GROUP,
        _PENSION,
        _age("claim_age", "繰上げ・繰下げ年齢", "Age of an early or late claim; otherwise 65"),
        _AGE,
    ),
    values=(
        Column("heads", "受給権者数", Unit.PERSONS, "Persons entitled", "year end"),
        Column("service", "被保険者期間", Unit.YEARS, "Their service, in all", "year end"),
        Column(
            "service_before_1961",
            "1961年4月前の期間",
            Unit.YEARS,
            "The part of it before April 1961",
            "year end",
        ),
        *(
            Column(part.value, japanese, Unit.YEN, f"{description}, in all", "year end")
            for part, (japanese, description) in _PARTS.items()
        ),
    ),
)

_PAYMENT_RATIOS = Table(
    "employee_payment_ratios",
    "支給率",
    "What was paid in the base year, over what pensioners were entitled to",
    keys=(
        SCHEME,
        _INSURED_SEX,
        Column("benefit", "給付", Unit.LABEL, "Benefit", labels=(*Pension, *BasicPension)),
        _AGE,
    ),
    values=(
        Column("amount", "支給率（額）", Unit.FACTOR, "By amount", maximum=2),
        Column("heads", "支給率（人）", Unit.FACTOR, "By number of persons", maximum=2),
    ),
    gapless=("age",),
    covers=(Cover("scheme"), Cover("sex"), Cover("benefit"), Cover("age", 0, 115)),
)

_CLAIMS_MADE = Table(
    "employee_claims_made",
    "裁定遅れの補正率",
    "The share of old-age pensions due in the base year that had been claimed by then",
    keys=(SCHEME, SEX, replace(_PENSION, labels=OLD_AGE), _AGE),
    values=(
        Column("amount", "請求済割合（額）", Unit.FACTOR, "By amount", maximum=2),
        Column("heads", "請求済割合（人）", Unit.FACTOR, "By number of persons", maximum=2),
    ),
    gapless=("age",),
    covers=(Cover("scheme"), Cover("sex"), Cover("pension"), Cover("age", 60, 69)),
)

_SHORT_CAREER_HEADS = Table(
    "employee_short_career_heads",
    "通老相当の受給者数補正",
    "Calibration of the number of short-career pensioners. A cohort with no row has none",
    keys=(SCHEME, SEX, year_column("birth_year", "生年度", "Fiscal year of birth")),
    values=(
        _factor("factor", "補正率", "What their number is multiplied by"),
        _span("phased_in_over", "経過年数", "Years from the base year until it applies in full"),
    ),
)

_CAREER_CORRECTIONS = Table(
    "employee_career_corrections",
    "老齢・通老判定の補正",
    "Observed over projected awards, by career and work. A class with no row is not corrected",
    keys=(
        *GROUP,
        Column("measure", "項目", Unit.LABEL, "What is counted", labels=tuple(CareerMeasure)),
    ),
    values=(
        _factor("short_retired", "通老相当・退職", "Short careers, retired"),
        _factor("short_working", "通老相当・在職", "Short careers, working"),
        _factor("full_working", "老齢相当・在職", "Full careers, working"),
        _factor("first_short_working", "初年度の通老相当・在職", "Short careers in the first year"),
        _factor("first_full_working", "初年度の老齢相当・在職", "Full careers in the first year"),
        Column(
            "working_share",
            "在職への配分割合",
            Unit.PROBABILITY,
            "Share of what moves to full careers that goes to working pensioners",
        ),
    ),
)

_CALIBRATION = Table(
    "employee_pension_calibration",
    "年金額の補正率",
    "Factors that bring the base year's pensions into line with the schemes' accounts",
    keys=(SCHEME, _PENSION),
    values=(
        _factor("base_pension", "基礎数補正（本体）", "On the base year's pension itself"),
        _factor("base_supplement", "基礎数補正（加給）", "On its supplements"),
        _factor("base_deemed", "基礎数補正（みなし基礎）", "On what counts as a basic pension"),
        _factor("base_top_up", "基礎数補正（かさ上げ）", "On the top-up"),
        _factor("paid_pension", "支給額補正", "On the pension itself, as paid in every year"),
        Column(
            "arrears",
            "時効特例給付の割合",
            Unit.FRACTION,
            "Arrears from corrected records in the base year, as a share of the pension",
            maximum=0.5,
        ),
    ),
    covers=(Cover("scheme"), Cover("pension")),
)

_GROUPS = Table(
    "employee_pensioner_groups",
    "受給者推計の区分別前提",
    "How the pensioners of each class are projected",
    keys=GROUP,
    values=(
        Column(
            "amounts_as_awarded",
            "基礎数の計上方法",
            Unit.FLAG,
            "Base amounts allow for the claim age, and count only the dependants who exist",
        ),
        _age("oldest_working_age", "在職の最高年齢", "Nobody older is a working pensioner"),
        Column(
            "subsidy_share",
            "1961年4月前の期間の国庫負担割合",
            Unit.PROBABILITY,
            "The state's share of pensions for service before April 1961",
        ),
        _factor("subsidy_factor", "同期間の補正率", "Calibration of that service"),
        Column(
            "supplemented_short_careers",
            "加給対象となる通老相当の割合",
            Unit.PROBABILITY,
            "Short careers with supplements, for each year by which a full career exceeds 20",
        ),
        Column(
            "survivors_lapse_by_life_table",
            "遺族失権率に生命表を使用",
            Unit.FLAG,
            "Survivors from 20 to 54 lapse as the life table says, for want of experience",
        ),
        _factor("late_award_uplift", "65歳以上の遺族新規裁定の補正", "On awards to those from 65"),
        _factor("uplift_at_65", "65歳到達時の遺族年金の補正", "On a survivor's pension at 65"),
        _factor("guarantee_uplift_at_65", "同（従前額・下支え）", "The same on its guarantees"),
        year_column(
            "old_law_ratios_age_from",
            "旧法支給率の据置開始年度",
            "From this year, old-law payment ratios stay with their cohort",
        ),
        _age(
            "own_pension_first_age",
            "老齢厚生年金優先の最低年齢",
            "Youngest age whose base ratios are those from before the own pension came first",
        ),
        _age("survivor_ratio_last_age", "遺族支給率の最高年齢", "Oldest age with a reliable ratio"),
        _factor("survivor_ratio_drift", "遺族支給率の経年変化", "Yearly change at those ages"),
    ),
    covers=(EVERY_GROUP,),
)

_METHOD = Table(
    "employee_pensioner_method",
    "受給者推計の前提",
    "Assumptions that hold for all pensioners, in one row",
    keys=(),
    values=(
        year_column(
            "rates_year", "基礎率の年度", "The year that lapse rates and dependants describe"
        ),
        _span(
            "disability_lapse_smoothed_over",
            "65歳の障害失権率の平準化年数",
            "Years in which the disability lapse at 65 comes into line with its neighbours",
        ),
        _span("arrears_run_off_over", "時効特例給付の解消年数", "Years in which arrears run off"),
        _span(
            "late_claims_made_over",
            "裁定遅れの解消年数",
            "Years in which working pensioners from 65 make their outstanding claims",
        ),
        _age("youngest_spouse_age", "遺族配偶者の最低年齢", "Younger survivors are children"),
        _age("life_table_lapse_from", "生命表を使う最低年齢", "First age of the life table's use"),
        _age("life_table_lapse_to", "生命表を使う最高年齢", "Last age of the life table's use"),
        _age(
            "old_law_old_age_ratios_from",
            "旧法老齢の支給率の基準年齢",
            "From this age, an old-law old-age pension keeps its cohort's payment ratio",
        ),
    ),
)

TABLES = (
    PENSIONERS,
    _PAYMENT_RATIOS,
    _CLAIMS_MADE,
    _SHORT_CAREER_HEADS,
    _CAREER_CORRECTIONS,
    _CALIBRATION,
    _GROUPS,
    _METHOD,
)
