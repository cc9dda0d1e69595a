"""`analyse balancing`: Sweden's automatic balance, tried on a dataset's population."""

from dataclasses import replace
from typing import Annotated, Any, NamedTuple

import polars as pl
from pydantic import Field

from pensiondb.analysis.balance.scheme import ROUNDING, Rules, scheme_years, simulate
from pensiondb.analysis.demography import Demography, survivors
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.options import Age, Amount, Options, Year, YearlyRate, refusal
from pensiondb.analysis.profiles import typical_wage, with_profile
from pensiondb.analysis.result import Analysis, Chart

LABELS = Labels.beside(__name__)


class Preset(NamedTuple):
    initial_reserve: float
    spread: float
    """The return less the growth of wages."""
    automatic_balance: bool


SCENARIOS = {
    1: Preset(0, 0.011, automatic_balance=False),
    2: Preset(0, 0.011, automatic_balance=True),
    3: Preset(4, 0.011, automatic_balance=False),
    4: Preset(4, 0.011, automatic_balance=True),
    5: Preset(4, 0.021, automatic_balance=False),
}


class BalancingOptions(Options):
    """The defaults are the paper's. The three that are None come from the scenario."""

    scenario: Annotated[int, Field(ge=min(SCENARIOS), le=max(SCENARIOS))] = 4
    initial_reserve: Annotated[float, Field(ge=0, le=100)] | None = None
    spread: YearlyRate | None = None
    automatic_balance: bool | None = None
    slide: bool = False
    population_growth: YearlyRate = 0.0
    wage_growth: YearlyRate = 0.021
    inflation: YearlyRate = 0.01
    accrual_rate: Annotated[float, Field(gt=0, le=0.1)] = 0.01
    entry_age: Age = 20
    pension_age: Annotated[int, Field(ge=1, le=90)] = 65
    wage: Amount = 5e6
    fertility: str = "medium"
    mortality: str = "medium"
    migration: str = "medium"
    labour: str = "gradual"
    first_year: Year | None = None
    last_year: Year | None = None

    def rules(self, preset: Preset) -> Rules:
        return Rules(
            preset.initial_reserve,
            self.wage_growth + preset.spread,
            self.wage_growth,
            preset.automatic_balance,
            self.slide,
        )

    @property
    def preset(self) -> Preset:
        given = self.model_dump(include=set(Preset._fields), exclude_none=True)
        return SCENARIOS[self.scenario]._replace(**given)


def balancing(
    options: BalancingOptions,
    demography: Demography,
    employment: pl.DataFrame,
    profile: pl.DataFrame | None = None,
) -> Analysis:
    """`employment` has the share `employed` by sex and age. They are the insured."""
    span = _span(options, demography)
    cells = _cells(options, _people(demography, employment, span), profile)
    years = scheme_years(cells, options.accrual_rate, options.population_growth)
    chosen = simulate(years, options.rules(options.preset))
    presets = pl.concat(
        simulate(years, options.rules(preset)).sheets.with_columns(scenario=pl.lit(str(number)))
        for number, preset in SCENARIOS.items()
    )
    paths = presets.select("scenario", "fiscal_year", "balance_ratio", "reserve", "benefit_level")
    sheets = [
        LABELS.sheet("balance_sheet", chosen.sheets),
        LABELS.sheet("gains", chosen.gains),
        LABELS.sheet("returns", chosen.returns),
        LABELS.sheet("scenarios", presets.group_by("scenario", maintain_order=True).agg(**_ends())),
        LABELS.detail("scenario_paths", paths, keys=2),
    ]
    resolved: dict[str, Any] = {"first_year": span[0], "last_year": span[-1]}
    return Analysis(
        "balancing",
        LABELS.text("title"),
        options.inputs(profile=profile) | options.preset._asdict() | resolved,
        LABELS.figures(**chosen.sheets.select(**_ends()).row(0, named=True)),
        sheets,
        _charts(chosen.gains.columns[1:-1], chosen.returns.columns[1:-1]),
        [LABELS.text("wage_level", year=span[0]), LABELS.text("not_the_law")],
    )


def _span(options: BalancingOptions, demography: Demography) -> range:
    first = options.first_year or demography.years[0]
    last = options.last_year or demography.years[-1]
    demography.require_year("first_year", first)
    demography.require_year("last_year", last)
    if last <= first:
        raise refusal("last_year", f"it must be after the first year, {first}.")
    if options.pension_age <= options.entry_age:
        raise refusal("pension_age", f"it must be above the entry age, {options.entry_age}.")
    return range(first, last + 1)


def _people(demography: Demography, employment: pl.DataFrame, span: range) -> pl.DataFrame:
    keys = ("fiscal_year", "sex", "age")
    return (
        demography.mortality(span)
        .join(demography.population, on=keys, how="left")
        .join(employment, on=keys[1:], how="left")
        .fill_null(0)
        .sort(keys)
    )


def _cells(
    options: BalancingOptions, people: pl.DataFrame, profile: pl.DataFrame | None
) -> pl.DataFrame:
    """Rights are revalued by wages up to the pension age, and by prices after it."""
    year, retired = pl.col("fiscal_year"), pl.col("age") >= options.pension_age
    lag = (1 + options.inflation) / (1 + options.wage_growth)
    cells = with_profile(
        people.filter(pl.col("age") >= options.entry_age),
        profile,
        range(options.entry_age, options.pension_age),
        coverage=pl.col("employed"),
        wage=typical_wage(),
    ).with_columns(pl.col("coverage") * ~retired, survivors=survivors().over(year, "sex"))
    insured = pl.col("population") * pl.col("coverage") * (year == year.min())
    pay, heads = cells.select(pay=(insured * pl.col("wage")).sum(), heads=insured.sum()).row(0)
    if not pay:
        raise refusal("profile", "nobody earns.")
    return cells.with_columns(
        earnings=pl.col("coverage") * pl.col("wage") * (options.wage * heads / pay),
        payable=retired * lag ** (pl.col("age") - options.pension_age),
    )


def _ends() -> dict[str, pl.Expr]:
    """How a simulation turns out."""
    year = pl.col("fiscal_year")
    return {
        "ratio_below_one_from": year.filter(pl.col("balance_ratio") < 1 - ROUNDING).min(),
        "fund_runs_out": year.filter(pl.col("unpaid") > ROUNDING).min(),
        "lowest_benefit_level": pl.col("benefit_level").min(),
        "final_benefit_level": pl.col("benefit_level").last(),
        "final_reserve": pl.col("reserve").last(),
        "final_balance_ratio": pl.col("balance_ratio").last(),
        "final_contribution_rate": pl.col("contribution_rate").last(),
    }


def _charts(causes: list[str], parts: list[str]) -> list[Chart]:
    year = "fiscal_year"
    items = ["contribution_asset", "reserve", "liability"]
    compared = Chart("scenario_paths", LABELS.text("ratios"), "line", year, [], "scenario", rule=1)
    return [
        Chart("balance_sheet", LABELS.text("balance_sheet"), "line", year, items),
        replace(compared, y=["balance_ratio"]),
        replace(compared, y=["benefit_level"], title=LABELS.text("levels")),
        replace(compared, y=["reserve"], title=LABELS.text("reserves"), rule=None),
        Chart("gains", LABELS.text("gains"), "bar", year, causes, rule=0),
        Chart("returns", LABELS.text("returns"), "bar", year, parts, rule=0),
    ]
