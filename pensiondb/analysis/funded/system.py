"""`analyse funded`: every cohort on the same plan, before and after a slump."""

import math
from collections.abc import Sequence
from typing import Annotated

import polars as pl
from pydantic import Field

from pensiondb.analysis.demography import Demography
from pensiondb.analysis.funded.plan import Plan
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.options import Age, Amount, Options, Year, refusal
from pensiondb.analysis.result import Analysis, Chart, Figure
from pensiondb.units import Unit

LABELS = Labels.beside(__name__)

_WORKING_LIFE = 40
"""Years, from which the length of a period follows unless it is given."""
_LARGEST_GROWTH = 1e100

Periods = Annotated[int, Field(ge=1, le=1000)]
Return = Annotated[float, Field(gt=-1, le=10)]


class FundedOptions(Options):
    """The defaults are the paper's: periods of ten years, at 3% a year."""

    working: Periods = 4
    retired: Periods = 2
    expected_return: Return = 0.344
    replacement: Annotated[float, Field(gt=0, le=2)] = 0.5
    margin: Annotated[float, Field(ge=0, le=10)] = 0.0
    shock: Return | None = None
    """The return in one period of slump."""
    returns: Annotated[tuple[Return, ...], Field(max_length=1000)] = ()
    """The returns of the next periods, after which the expected one holds again."""
    income: Amount | None = None
    """Yen a person a period."""
    cohort_size: Amount | None = None
    period_years: Annotated[int, Field(ge=1, le=60)] | None = None
    entry_age: Age = 20
    year: Year | None = None
    """The year of the population, if a dataset gives it."""

    @property
    def years_in_period(self) -> int:
        return self.period_years or max(1, round(_WORKING_LIFE / self.working))

    @property
    def path(self) -> tuple[float, ...]:
        return self.returns if self.shock is None else (self.shock,)


def funded(options: FundedOptions, demography: Demography | None = None) -> Analysis:
    _check(options, demography)
    plan = Plan(
        options.working,
        options.retired,
        options.expected_return,
        options.replacement,
        options.margin,
    )
    in_yen = options.income is not None
    labels = LABELS if in_yen else LABELS.with_unit(Unit.YEN, Unit.FACTOR)
    ages = _ages(plan, options, _cohort_sizes(options, demography))
    total = pl.col("balance") * pl.col("size")
    steady = ages.select("stage", "age", "status", "balance", "required_balance", reserve=total)
    figures = _steady_figures(plan, options, ages, labels)
    sheets = [labels.sheet("balances", steady)]
    charts = [Chart("balances", labels.text("balances"), "bar", "age", ["reserve"])]
    notes = [] if in_yen else [labels.text("units")]
    if options.path:
        cohorts = _after_slump(plan, options, ages)
        periods = _totals(cohorts)
        worst = periods.head(len(options.path)).sort(
            "shortfall", "period", descending=[True, False]
        )
        figures += _slump_figures(worst.head(1), periods, float(steady["reserve"].sum()), labels)
        struck = cohorts.filter(period=worst["period"][0])
        columns = ("stage", "age", "required_reserve", "reserve_before", "reserve", "shortfall")
        sheets += [
            labels.sheet("slump", struck.select(columns)),
            labels.sheet("periods", periods),
            labels.detail("cohorts", cohorts.drop("reserve_before"), keys=2),
        ]
        shortfalls = ["shortfall", "shortfall_without_transfers"]
        charts += [
            Chart("slump", labels.text("slump"), "line", "age", columns[2:5]),
            Chart("periods", labels.text("shortfall_chart"), "line", "period", shortfalls, rule=0),
            Chart("periods", labels.text("cut_chart"), "bar", "period", ["benefit_cut"]),
        ]
        notes.append(labels.text("poland"))
    return Analysis(
        "funded", labels.text("title"), options.inputs(), figures, sheets, charts, notes
    )


def _check(options: FundedOptions, demography: Demography | None) -> None:
    if options.shock is not None and options.returns:
        raise refusal("shock", "give either one shock or a path of returns.")
    if demography is not None and options.cohort_size is not None:
        raise refusal("cohort_size", "give either equal cohorts or a dataset's population.")
    steepest = max(abs(math.log1p(r)) for r in (options.expected_return, *options.path))
    if steepest * (options.working + options.retired) > math.log(_LARGEST_GROWTH):
        raise refusal("expected_return", "this compounds beyond reason. It is the return a period.")


def _cohort_sizes(options: FundedOptions, demography: Demography | None) -> Sequence[float]:
    """Persons at each stage of life. Without amounts, the mean working cohort counts as one."""
    stages = options.working + options.retired
    if demography is None:
        return [options.cohort_size or 1.0] * stages
    year = options.year or demography.years[0]
    demography.require_year("year", year)
    stage = (pl.col("age") - options.entry_age) // options.years_in_period
    people = demography.population.filter(fiscal_year=year)
    counted = dict(people.group_by(stage).agg(pl.col("population").sum()).rows())
    sizes = [float(counted.get(k, 0)) for k in range(stages)]
    workers, pensioners = sum(sizes[: options.working]), sum(sizes[options.working :])
    if not (workers and pensioners):
        raise refusal("working", "at these ages the population has no workers or no pensioners.")
    return sizes if options.income else [size * options.working / workers for size in sizes]


def _ages(plan: Plan, options: FundedOptions, sizes: Sequence[float]) -> pl.DataFrame:
    stage = pl.int_range(pl.len(), dtype=pl.Int32)
    frame = pl.DataFrame(
        {
            "size": sizes,
            "status": ["working"] * plan.working + ["retired"] * plan.retired,
            "balance": plan.balances(),
            "required_balance": plan.required_balances(),
        }
    )
    return frame.with_columns(
        pl.col("balance", "required_balance") * (options.income or 1),
        stage=stage + 1,
        age=options.entry_age + stage * options.years_in_period,
    )


def _steady_figures(
    plan: Plan, options: FundedOptions, ages: pl.DataFrame, labels: Labels
) -> list[Figure]:
    """As in the paper, households' income is workers' income plus pensions."""
    yearly_income = (options.income or 1) / options.years_in_period
    earnings = yearly_income * float(ages["size"].head(plan.working).sum())
    benefits = yearly_income * plan.replacement * float(ages["size"].tail(plan.retired).sum())
    reserve = float((ages["balance"] * ages["size"]).sum())
    return labels.figures(
        contribution_rate=plan.minimum_rate,
        contribution_rate_with_margin=plan.rate,
        total_reserve=reserve,
        reserve_to_income=reserve / (earnings + benefits),
        reserve_to_benefits=reserve / benefits,
        survivable_fall=plan.survivable_fall,
        lowest_survivable_return=plan.expected_return - plan.survivable_fall,
    )


def _after_slump(plan: Plan, options: FundedOptions, ages: pl.DataFrame) -> pl.DataFrame:
    """Every age in every period, until the last cohort that lived through the path has died."""
    returns = [*options.path, *[plan.expected_return] * (ages.height - 1)]
    (expected,) = plan.polish_pensions_along([plan.expected_return])
    cuts = [
        [None] * plan.working + [1 - paid / due for paid, due in zip(row, expected, strict=True)]
        for row in plan.polish_pensions_along(returns)
    ]
    periods = pl.DataFrame({"period": range(1, len(returns) + 1), "earned_return": returns})
    balance = pl.Series([b for row in plan.balances_along(returns) for b in row])
    return (
        periods.join(ages, how="cross", maintain_order="left_right")
        .select(
            "period",
            "stage",
            "age",
            "earned_return",
            required_reserve=pl.col("required_balance") * pl.col("size"),
            reserve_before=pl.col("balance") * pl.col("size"),
            reserve=pl.col("size") * balance * (options.income or 1),
            benefit_cut=pl.Series([cut for row in cuts for cut in row], dtype=pl.Float64),
        )
        .with_columns(shortfall=pl.col("required_reserve") - pl.col("reserve"))
    )


def _totals(cohorts: pl.DataFrame) -> pl.DataFrame:
    """With transfers, one cohort's surplus makes good another's shortfall."""
    return cohorts.group_by("period", maintain_order=True).agg(
        pl.col("earned_return").first(),
        pl.col("required_reserve", "reserve", "shortfall").sum(),
        shortfall_without_transfers=pl.col("shortfall").clip(lower_bound=0).sum(),
        benefit_cut=pl.col("benefit_cut").max(),
    )


def _slump_figures(
    worst: pl.DataFrame, periods: pl.DataFrame, reserve_before: float, labels: Labels
) -> list[Figure]:
    row = worst.row(0, named=True)
    return labels.figures(
        worst_period=row["period"],
        required_reserve=row["required_reserve"],
        reserve_after_shock=row["reserve"],
        reserve_lost=reserve_before - row["reserve"],
        shortfall=max(0.0, row["shortfall"]),
        shortfall_without_transfers=row["shortfall_without_transfers"],
        benefit_cut=max(0.0, *periods["benefit_cut"]),
    )
