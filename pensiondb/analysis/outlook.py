"""A run's outlook (財政見通し), laid out as the ministry prints them."""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from pensiondb.analysis.headline import ACCOUNT_LABELS, summarise
from pensiondb.analysis.result import Analysis, Field, Sheet
from pensiondb.model.kinds import Account
from pensiondb.model.measures import MEASURES
from pensiondb.model.results import Headline
from pensiondb.units import Text, Unit

FISCAL_YEAR = Field("fiscal_year", Text("FY", "年度"), Unit.FISCAL_YEAR)

_ACCOUNT_MEASURES = (
    *("income", "contributions", "state_subsidy", "investment_income", "other_income"),
    *("outgo", "own_benefits", "basic_levy", "other_outgo"),
    *("balance", "reserve", "reserve_real", "funding_ratio", "payroll", "shortfall"),
)
_BASIC_MEASURES = (
    *("basic_benefits", "old_age_benefits", "disability_benefits", "survivor_benefits"),
    *("state_subsidy", "special_subsidy", "levy_heads", "levy_unit_price"),
)
_HOUSEHOLD_MEASURES = (
    *("replacement_rate", "replacement_rate_basic", "replacement_rate_earnings"),
    *("take_home_pay", "model_pension", "slide_rate"),
)

_SHEETS = (
    (Account.EMPLOYEES, ACCOUNT_LABELS[Account.EMPLOYEES], _ACCOUNT_MEASURES),
    (Account.NATIONAL, ACCOUNT_LABELS[Account.NATIONAL], _ACCOUNT_MEASURES),
    (Account.BASIC, ACCOUNT_LABELS[Account.BASIC], _BASIC_MEASURES),
    (Account.SYSTEM, Text("Model household", "モデル世帯"), _HOUSEHOLD_MEASURES),
)


def outlook(run: str, headline: Headline, series: pl.DataFrame, illustrative: bool) -> Analysis:
    first_year: int = series.select(pl.min("fiscal_year")).item()
    summary = summarise(run, headline, first_year, illustrative)
    return replace(
        summary,
        sheets=[yearly_sheet(series, *sheet) for sheet in _SHEETS],
        notes=[*summary.notes, _prices_note(first_year)],
    )


def stacked(name: str, title: Text, sheets: Sequence[Sheet]) -> Sheet:
    """The yearly sheets of several schemes as one, for a format that holds one table."""
    scheme = Field("scheme", Text("Scheme", "制度"), Unit.LABEL, {s.name: s.title for s in sheets})
    fields = {field.name: field for sheet in sheets for field in sheet.fields}
    frames = (sheet.frame.select(pl.lit(sheet.name).alias("scheme"), pl.all()) for sheet in sheets)
    return Sheet(name, title, [scheme, *fields.values()], pl.concat(frames, how="diagonal"), keys=2)


def measure_field(measure: str) -> Field:
    return Field(measure, MEASURES[measure].label, MEASURES[measure].unit)


def yearly_sheet(series: pl.DataFrame, scheme: str, title: Text, measures: Sequence[str]) -> Sheet:
    """One row a year, with those of `measures` that the scheme has. A nil shortfall is left out."""
    rows = series.filter(pl.col("scheme") == scheme, pl.col("measure").is_in(measures))
    wide = rows.pivot("measure", index="fiscal_year", values="value").sort("fiscal_year")
    shown = [m for m in measures if m in wide and (m != "shortfall" or (wide[m] != 0).any())]
    fields = [FISCAL_YEAR, *map(measure_field, shown)]
    return Sheet(str(scheme), title, fields, wide.select("fiscal_year", *shown))


def _prices_note(year: int) -> Text:
    return Text(
        f"Amounts are nominal. The real reserve is in FY{year} prices, deflated by wages. The "
        "funding ratio is last year's closing reserve over this year's outgo.",
        f"金額は名目額。積立金（実質）は賃金上昇率により{year}年度の価格に換算。"
        "積立度合は前年度末積立金の当年度支出合計に対する倍率。",
    )
