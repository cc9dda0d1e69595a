"""The catalogue of scenario keys."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from pensiondb.inputs.schema import Cause, Decrement
from pensiondb.inputs.tables.indexation import GROWTH_RANGE, RETURN_RANGE
from pensiondb.law import current_law
from pensiondb.model.basis import BalanceRules, Reforms
from pensiondb.scenario.domains import Domain, Flag, Number, OneOf, Value, Variant, Year, YearOr
from pensiondb.scenario.presets import PRESETS
from pensiondb.units import Text

BALANCE_RULE = "balance_rule"
"""The cause shared by the keys that say when the slides end, which make sense only together."""


class Form(StrEnum):
    """How a dated key is tied to a year, in the order that the forms are applied."""

    FROM = "from"
    """The value from that year until the next `from`."""
    PATH = "path"
    """The value in that year alone."""
    SHOCK = "shock"
    """Added to the value of that year."""


@dataclass(frozen=True)
class Key:
    name: str
    label: Text
    domain: Domain
    default: Value = None
    """None leaves it to the preset, the dataset or the law."""
    heading: str | None = None
    """The cause that it shares with other keys. None makes it a reform in its own right."""
    forms: tuple[Form, ...] = ()
    """A key with forms is dated. Without one, it holds from the year after the valuation year."""
    parameter: str | None = None
    """The legal parameter that it amends."""
    financing_only: bool = False
    """Whether a change in it reuses the projection before the slide."""

    @property
    def cause(self) -> str:
        """The line under which `explain` puts a change in it."""
        return str(self.heading or self.name)

    @property
    def numeric(self) -> bool:
        """Whether its domain is a range, which `solve` can search."""
        return isinstance(self.domain, Number)


_LEVELS = Variant(("low", "medium", "high"))
_REFORMS, _RULES = Reforms(), BalanceRules()

_VARIANTS = (
    Key(
        "economy",
        Text("Economic case", "経済前提"),
        Variant((*PRESETS, *(f"{name}_cycle" for name in PRESETS))),
        heading=Cause.ECONOMY,
    ),
    Key(
        "labour",
        Text("Labour participation", "労働参加"),
        Variant(("advancing", "gradual", "unchanged")),
        heading=Cause.LABOUR,
    ),
    Key("fertility", Text("Fertility", "出生"), _LEVELS, "medium", Cause.POPULATION),
    Key("mortality", Text("Mortality", "死亡"), _LEVELS, "medium", Cause.POPULATION),
    Key("migration", Text("Net immigration", "入国超過"), _LEVELS, "medium", Cause.POPULATION),
)

_OPTIONS = (
    Key(
        "coverage",
        Text("Wider coverage of employees", "被用者保険の適用拡大"),
        Variant(("current", "900k", "2000k", "2700k", "8600k", "minimum_wage")),
        _REFORMS.coverage,
    ),
    Key(
        "basic_years",
        Text("Years of basic pension contributions", "基礎年金の拠出期間"),
        OneOf((40, 45)),
        _REFORMS.basic_years,
    ),
    Key(
        "pay_cap",
        Text("Cap on standard monthly pay", "標準報酬月額の上限"),
        OneOf((650_000, 750_000, 830_000, 980_000)),
        _REFORMS.pay_cap,
    ),
    Key(
        "earnings_test_over_65",
        Text("Earnings test from age 65", "65歳以上の在職老齢年金"),
        Flag(),
        _REFORMS.earnings_test_over_65,
    ),
)


def _rule(name: str, label: Text, domain: Domain, heading: str | None = None) -> Key:
    return Key(name, label, domain, getattr(_RULES, name), heading, financing_only=True)


_SLIDE_END = YearOr(("solve", "none"))
_FINANCING = (
    _rule("nominal_floor", Text("Nominal floor on the slide", "名目下限措置"), Flag()),
    _rule("carry_over", Text("Carry-over of unused slide", "キャリーオーバー"), Flag()),
    _rule("aligned_slide", Text("One end year for both slides", "調整期間の一致"), Flag()),
    _rule(
        "balance_year",
        Text("Last year of the balance period", "財政均衡期間の最終年度"),
        Year(),
        BALANCE_RULE,
    ),
    _rule(
        "target_funding_ratio",
        Text("Funding ratio in that year", "最終年度の積立度合"),
        Number(0, 30, percent=False),
        BALANCE_RULE,
    ),
    _rule(
        "basic_slide_ends",
        Text("Last year of the basic slide", "基礎年金の調整終了年度"),
        _SLIDE_END,
        BALANCE_RULE,
    ),
    _rule(
        "earnings_slide_ends",
        Text("Last year of the earnings-related slide", "報酬比例の調整終了年度"),
        _SLIDE_END,
        BALANCE_RULE,
    ),
    _rule(
        "stop_at_floor",
        Text("Stop the slides at the 50% floor", "所得代替率50%で調整を停止"),
        Flag(),
        BALANCE_RULE,
    ),
)


def _path(
    name: str, label: Text, span: tuple[float, float], *, financing_only: bool = False
) -> Key:
    forms = tuple(Form)
    return Key(name, label, Number(*span), None, Cause.ECONOMY, forms, None, financing_only)


ECONOMY_PATHS = (
    _path("price_inflation", Text("Price inflation", "物価上昇率"), GROWTH_RANGE),
    _path("real_wage_growth", Text("Real wage growth", "実質賃金上昇率"), GROWTH_RANGE),
    _path("real_return", Text("Real return", "実質運用利回り"), RETURN_RANGE, financing_only=True),
)
"""Each is named after the column of the table `economy` that it changes."""

_SHORT_NAMES = {
    "employees.contribution_rate": (
        "contribution_rate",
        Text("Employees' contribution rate", "厚生年金の保険料率"),
    ),
    "national.premium": (
        "national_premium",
        Text("Monthly premium, in FY2004 yen", "国民年金の保険料月額（2004年度価格）"),
    ),
    "basic.subsidy_share": (
        "subsidy_share",
        Text("State's share of the basic pension", "基礎年金の国庫負担割合"),
    ),
    "employees.accrual_rate": ("accrual_rate", Text("Accrual rate", "給付乗率")),
    "slide.longevity_term": (
        "longevity_term",
        Text("Longevity term of the slide", "平均余命の伸びを勘案した一定率"),
    ),
}


def _amendments() -> Iterator[Key]:
    """A key for every legal parameter that states a range."""
    parameters = current_law().parameters
    for parameter in dict.fromkeys([*_SHORT_NAMES, *parameters]):
        table = parameters[parameter]
        if "range" in table:
            text = table.get("description", parameter)
            name, label = _SHORT_NAMES.get(parameter, (parameter, Text(text, text)))
            low, high = table["range"]
            yield Key(
                name,
                label,
                Number(low, high, percent=high <= 1),
                forms=(Form.FROM,),
                parameter=parameter,
                financing_only=table.get("financing_only", False),
            )


_MULTIPLIED = {
    Decrement.DEATH: Text("Deaths before pension age", "死亡脱退力"),
    Decrement.DISABILITY: Text("Awards for disability", "障害年金発生力"),
    Decrement.WITHDRAWAL: Text("Withdrawals", "生存脱退力"),
    Decrement.RE_ENTRY: Text("Re-entries", "再加入率"),
    Decrement.OLD_AGE_LAPSE: Text("Deaths of old-age pensioners", "老齢年金失権率"),
    Decrement.DISABILITY_LAPSE: Text("Lapses of disability pensions", "障害年金失権率"),
    Decrement.SURVIVOR_LAPSE: Text("Lapses of survivors' pensions", "遺族年金失権率"),
    "payment_rate": Text("Payment of National Pension premiums", "国民年金保険料の納付率"),
}


def multiplier(rate: str) -> str:
    """The name of the key that multiplies `rate`."""
    return f"multiplier.{rate}"


@cache
def catalogue() -> Mapping[str, Key]:
    """Every key by name, in the order of the documentation."""
    multipliers = (
        Key(multiplier(rate), label, Number(0.1, 3), 1.0) for rate, label in _MULTIPLIED.items()
    )
    keys = (*_VARIANTS, *_OPTIONS, *_FINANCING, *ECONOMY_PATHS, *_amendments(), *multipliers)
    return {key.name: key for key in keys}
