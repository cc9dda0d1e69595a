"""The catalogue of yearly results: every `measure` that a run's series can have."""

from dataclasses import dataclass

from pensiondb.units import Text, Unit


@dataclass(frozen=True)
class Measure:
    label: Text
    unit: Unit
    description: str
    signed: bool = False
    """Whether it can be negative."""


def _of(unit: Unit, en: str, ja: str, description: str, *, signed: bool = False) -> Measure:
    return Measure(Text(en, ja), unit, description, signed)


def _persons(en: str, ja: str, description: str) -> Measure:
    return _of(Unit.PERSONS, en, ja, description)


def _yen(en: str, ja: str, description: str, *, signed: bool = False) -> Measure:
    return _of(Unit.YEN, en, ja, description, signed=signed)


def _monthly(en: str, ja: str, description: str) -> Measure:
    return _of(Unit.YEN_A_MONTH, en, ja, description)


def _fraction(en: str, ja: str, description: str, *, signed: bool = False) -> Measure:
    return _of(Unit.FRACTION, en, ja, description, signed=signed)


_AVERAGE = "The year's average. Under `national`, those with a basic pension of this kind"
_BY_KIND = "The part of a scheme's own benefits, or of all basic pensions under `basic`"
_UNADJUSTED = "With no slide after the base year, not even those that happened"

MEASURES: dict[str, Measure] = {
    "population": _persons("Population", "総人口", "On 1 October, foreign residents included"),
    "labour_force": _persons("Labour force", "労働力人口", "In work or seeking it on 1 October"),
    "insured": _persons("Insured", "被保険者数", "Members under 70 at year end, with part-timers"),
    "insured_part_time": _persons("Insured part-timers", "短時間被保険者数", "At year end"),
    "insured_category1": _persons(
        "Category 1 insured", "第1号被保険者数", "At year end, voluntary members included"
    ),
    "insured_category3": _persons(
        "Category 3 insured", "第3号被保険者数", "Dependent spouses at year end"
    ),
    "levy_heads": _persons(
        "Heads for the levy", "拠出金算定対象者数", "The year's average, with category 3 spouses"
    ),
    "payroll": _yen("Payroll", "標準報酬総額", "Standard pay and bonuses, exempt pay included"),
    "old_age_pensioners": _persons("Old-age pensioners", "老齢年金受給者数", _AVERAGE),
    "disability_pensioners": _persons("Disability pensioners", "障害年金受給者数", _AVERAGE),
    "survivor_pensioners": _persons("Survivor pensioners", "遺族年金受給者数", _AVERAGE),
    "own_benefits_unadjusted": _yen(
        "Own benefits before the slide", "調整前の独自給付", _UNADJUSTED
    ),
    "basic_levy_unadjusted": _yen("Levy before the slide", "調整前の基礎年金拠出金", _UNADJUSTED),
    "old_age_benefits": _yen("Old-age benefits", "老齢給付費", _BY_KIND),
    "disability_benefits": _yen("Disability benefits", "障害給付費", _BY_KIND),
    "survivor_benefits": _yen("Survivors' benefits", "遺族給付費", _BY_KIND),
    "basic_benefits": _yen(
        "Basic pensions", "基礎年金給付費", "Under the scheme in which they were earned"
    ),
    "special_subsidy": _yen(
        "Special subsidy", "特別国庫負担", "Basic pensions that the state funds alone"
    ),
    "levy_unit_price": _monthly("Levy unit price", "拠出金単価", "The levy for each head"),
    "income": _yen("Income", "収入合計", "All of it, investment included", signed=True),
    "contributions": _yen("Contributions", "保険料収入", "From members and their employers"),
    "state_subsidy": _yen("State subsidy", "国庫負担", "For the levy and for some own benefits"),
    "investment_income": _yen(
        "Investment income", "運用収入", "On the reserve and half the cash flow", signed=True
    ),
    "other_income": _yen(
        "Other income", "その他収入", "Loan recoveries, refunds and transfers", signed=True
    ),
    "pooling_transfer": _yen(
        "Transfer between accounts",
        "勘定間の移転",
        "The part of other income that comes from the other account, under an aligned slide",
        signed=True,
    ),
    "outgo": _yen("Outgo", "支出合計", "Own benefits, levy and other outgo"),
    "own_benefits": _yen("Own benefits", "独自給付", "All that a scheme pays but basic pensions"),
    "basic_levy": _yen(
        "Basic Pension levy", "基礎年金拠出金", "Under `national`, with the special subsidy"
    ),
    "other_outgo": _yen("Other outgo", "その他支出", "Running costs"),
    "balance": _yen("Balance", "収支差引残", "Income less outgo", signed=True),
    "shortfall": _yen("Shortfall", "不足額", "Outgo that neither income nor reserve can meet"),
    "reserve": _yen("Reserve", "年度末積立金", "At year end"),
    "reserve_real": _yen(
        "Reserve in real terms", "年度末積立金（基準年度価格）", "Divided by `wage_index`"
    ),
    "funding_ratio": _of(
        Unit.FACTOR, "Funding ratio", "積立度合", "Last year's reserve over this year's outgo"
    ),
    "replacement_rate": _fraction(
        "Replacement rate", "所得代替率", "The model pension over take-home pay"
    ),
    "replacement_rate_basic": _fraction(
        "Replacement rate, basic", "所得代替率（基礎）", "The couple's two basic pensions"
    ),
    "replacement_rate_earnings": _fraction(
        "Replacement rate, earnings-related", "所得代替率（比例）", "The earner's own pension"
    ),
    "model_pension": _monthly(
        "Model pension", "モデル年金額", "Of the model household that reaches 65 in the year"
    ),
    "model_pension_basic": _monthly(
        "Model pension, basic", "モデル年金額（基礎）", "The couple's two basic pensions"
    ),
    "model_pension_earnings": _monthly(
        "Model pension, earnings-related", "モデル年金額（比例）", "The earner's own pension"
    ),
    "take_home_pay": _monthly(
        "Take-home pay", "現役男子の手取り収入", "Of the average male earner"
    ),
    "gross_pay": _monthly("Gross pay", "現役男子の平均標準報酬額", "Bonuses included"),
    "slide_rate": _fraction(
        "Slide rate", "スライド調整率", "Before the floor and carry-over, whether or not it applies"
    ),
    "contribution_rate": _fraction(
        "Contribution rate", "厚生年金保険料率", "Employer and employee together, from September"
    ),
    "national_premium": _monthly("National Pension premium", "国民年金保険料", "In the year's yen"),
    "price_inflation": _fraction("Inflation", "物価上昇率", "Consumer prices", signed=True),
    "wage_growth": _fraction("Wage growth", "賃金上昇率", "Nominal", signed=True),
    "investment_return": _fraction(
        "Investment return", "運用利回り", "Nominal; under `system`, the Employees'", signed=True
    ),
    "price_index": _of(Unit.FACTOR, "Price index", "物価指数", "1 in the valuation year"),
    "wage_index": _of(
        Unit.FACTOR,
        "Wage index",
        "賃金指数",
        "The ministry's deflator: wages as they revise the premium; 1 in the valuation year",
    ),
}
