"""`analyse balance-sheet`: a stored run's balance sheet, in Sweden's form and the ministry's."""

from collections.abc import Callable
from typing import Annotated, Literal

import polars as pl
from pydantic import Field

from pensiondb.analysis.balance.present_values import DISCOUNT_RATES, present_values, thiele
from pensiondb.analysis.balance.swedish import yearly_sheets
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.options import Options
from pensiondb.analysis.result import Analysis, Chart
from pensiondb.analysis.run_flows import RunFlows
from pensiondb.model.basis import Accrual

LABELS = Labels.beside(__name__)

ClosedScheme = Callable[[Accrual, int], pl.DataFrame]
"""The own_benefits and basic_benefits, by fiscal_year, of a scheme closed at a year's end."""

_USES = ("pv_current_pensioners", "pv_other_past_service", "pv_future_service")
_OTHER_USES = ("pv_other_outgo", "pv_closing_reserve")
_SOURCES = ("pv_contributions", "pv_subsidy", "opening_reserve", "pv_excess_return")
_OTHER_SOURCES = ("pv_other_income", "pv_shortfall")
_HEADLINE = (
    "pv_benefits",
    "pv_past_service",
    "pv_current_pensioners",
    "pv_future_service",
    "pv_contributions",
    "pv_subsidy",
    "pv_drawn_from_reserve",
    "pv_past_service_subsidy",
    "pv_unfunded_past_service",
)
_SHORTEST_RUN_OFF = 20
"""A scheme closed with fewer years than this to go tells too little to be worth projecting."""


class BalanceSheetOptions(Options):
    discount: Literal["return", "wages"] = "return"
    """For the summary's present values. The table has both."""
    step: Annotated[int, Field(ge=1, le=200)] = 20
    """Years between the dates at which the engine is run with accrual stopped."""

    def closing_years(self, years: range) -> list[int]:
        return list(years[: -_SHORTEST_RUN_OFF : self.step]) or [years[0]]


def balance_sheet(options: BalanceSheetOptions, run: RunFlows, closed: ClosedScheme) -> Analysis:
    first = run.years[0]
    past_service = {y: closed(Accrual.PAST_SERVICE, y) for y in options.closing_years(run.years)}
    pensioners = closed(Accrual.CURRENT_PENSIONERS, first)
    values = {
        name: present_values(run.system, past_service[first], pensioners, rate)
        for name, rate in DISCOUNT_RATES.items()
    }
    years, reserves = yearly_sheets(run, past_service), thiele(run.accounts)
    gap = (pl.col("looking_back") - pl.col("looking_forward")).abs().max() / pl.col("reserve").max()
    figures = LABELS.figures(
        **years.drop("interpolated", "beyond_horizon").row(0, named=True),
        **{name: values[options.discount][name] for name in _HEADLINE},
        thiele_gap=reserves.select(gap.fill_nan(0)).item(),
    )
    both = pl.col("reserve", "looking_back", "looking_forward").sum()
    system = reserves.group_by("fiscal_year", maintain_order=True).agg(both)
    sheets = [
        LABELS.sheet("years", years),
        LABELS.sheet("present_values", _two_sides(values), keys=2),
        LABELS.detail("run_off", _run_off(run, past_service[first], pensioners)),
        LABELS.sheet("thiele", system),
        LABELS.detail("thiele_by_account", reserves, keys=2),
    ]
    notes = [
        LABELS.text(f"discounted_by_{options.discount}", first=first, last=run.years[-1]),
        LABELS.text("swedish"),
    ]
    inputs = {"run": run.name} | options.inputs()
    title = LABELS.text("title", run=run.name)
    return Analysis("balance_sheet", title, inputs, figures, sheets, _charts(options), notes)


def _two_sides(values: dict[str, dict[str, float]]) -> pl.DataFrame:
    sides = {"uses": _USES + _OTHER_USES, "sources": _SOURCES + _OTHER_SOURCES}
    return pl.DataFrame(
        {"side": side, "item": item} | {f"by_{name}": pv[item] for name, pv in values.items()}
        for side, items in sides.items()
        for item in items
    )


def _run_off(run: RunFlows, past_service: pl.DataFrame, pensioners: pl.DataFrame) -> pl.DataFrame:
    total = pl.col("own_benefits") + pl.col("basic_benefits")
    past, current = pl.col("past_service"), pl.col("current_pensioners")
    return (
        run.system.slice(1)
        .join(past_service.select("fiscal_year", past_service=total), "fiscal_year", "left")
        .join(pensioners.select("fiscal_year", current_pensioners=total), "fiscal_year", "left")
        .fill_null(0)
        .select(
            "fiscal_year",
            current,
            other_past_service=past - current,
            future_service=pl.col("benefits") - past,
        )
        .sort("fiscal_year")
    )


def _charts(options: BalanceSheetOptions) -> list[Chart]:
    year, text = "fiscal_year", LABELS.text
    items = ["contribution_asset", "subsidy_asset", "reserve", "liability"]
    parts = ["current_pensioners", "other_past_service", "future_service"]
    value = f"by_{options.discount}"
    return [
        Chart("present_values", text("present_values"), "bar", "side", [value], "item"),
        Chart("years", text("ratio"), "line", year, ["balance_ratio"], rule=1),
        Chart("years", text("years"), "line", year, items),
        Chart("run_off", text("run_off"), "area", year, parts),
        Chart("thiele", text("thiele"), "line", year, ["looking_back", "looking_forward"]),
    ]
