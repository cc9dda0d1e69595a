"""`analyse generations`: what each year of birth pays and gets in a stored run."""

from itertools import product
from typing import Literal

import polars as pl

from pensiondb.analysis.generations import lifetimes
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.options import Options, Year, refusal
from pensiondb.analysis.result import Analysis, Chart
from pensiondb.analysis.run_flows import RunFlows
from pensiondb.model.frames import YEAR

LABELS = Labels.beside(__name__)

INDEXES = {"wages": "wages", "return": "returns", "prices": "prices", "none": "none"}
"""The four ways of the paper's table 1, and the column of the timeline that each values by."""

_BORN, _PAID, _BENEFITS = pl.col("birth_year"), pl.col("paid"), pl.col("benefits")
_VARIANT = ("unit", "valuation", "employer", "subsidy")
_NEWTON_STEPS = 12
_WORTH_A_FLAG = 0.001
_SUMMARY_AGE = 20


class GenerationsOptions(Options):
    """These choose the summary and the first two tables. The table `variants` has every choice."""

    valuation: Literal["wages", "return", "prices", "none"] = "wages"
    employer: bool = True
    """Count the employer's half as paid."""
    subsidy: bool = False
    """Count the state subsidy as paid."""
    birth_year: Year | None = None
    """Of the summary. None takes those who are 20 in the valuation year, or else the youngest."""


def generations(
    options: GenerationsOptions,
    run: RunFlows,
    household: lifetimes.Household,
    history: pl.DataFrame | None = None,
) -> Analysis:
    timeline = lifetimes.timeline(run, history)
    lives = {
        "cohort": lifetimes.cohort_lives(run, timeline),
        "household": lifetimes.household_lives(run, timeline, household),
    }
    variants = pl.concat(
        value_lives(frame, timeline, lifetimes.pension_age(run), employer, subsidy).select(
            pl.lit(unit).alias("unit"),
            "valuation",
            pl.lit(employer).alias("employer"),
            pl.lit(subsidy).alias("subsidy"),
            pl.exclude("valuation"),
        )
        for (unit, frame), employer, subsidy in product(lives.items(), (True, False), (False, True))
    )
    burden = variants.filter(employer=options.employer, subsidy=options.subsidy)
    chosen = burden.filter(valuation=options.valuation)
    cohorts, households = (chosen.filter(unit=unit).drop(_VARIANT) for unit in lives)
    by_valuation = burden.filter(unit="cohort").select("valuation", "birth_year", "ratio")
    sheets = [
        LABELS.sheet("cohorts", cohorts),
        LABELS.sheet("households", households),
        LABELS.detail("by_valuation", by_valuation, keys=2),
        LABELS.detail(
            "by_unit", chosen.select("unit", _BORN, "ratio", "internal_rate_of_return"), 2
        ),
        LABELS.detail("variants", variants, keys=len(_VARIANT) + 1),
    ]
    born = options.birth_year or min(run.years[0] - _SUMMARY_AGE, cohorts["birth_year"][-1])
    notes = [
        LABELS.text(f"valued_by_{options.valuation}", age=lifetimes.pension_age(run)),
        LABELS.text("with_employer" if options.employer else "without_employer"),
        LABELS.text("with_subsidy" if options.subsidy else "without_subsidy"),
        LABELS.text("completed", first=run.years[0], last=run.years[-1]),
    ]
    return Analysis(
        "generations",
        LABELS.text("title", run=run.name),
        {"run": run.name} | options.inputs(history=history),
        LABELS.figures(**_summary(born, cohorts, households)),
        sheets,
        _charts(),
        notes,
    )


def value_lives(
    lives: pl.DataFrame, timeline: pl.DataFrame, at_age: int, employer: bool, subsidy: bool
) -> pl.DataFrame:
    """Each cohort's totals at one age, in each of the four ways, and its rate of return."""
    paid = (
        pl.col("contributions") - pl.col("employer") * (not employer) + pl.col("subsidy") * subsidy
    )
    lives = lives.with_columns(paid=paid)
    dated = lives.join(timeline, on="fiscal_year").join(
        timeline.with_columns(birth_year=YEAR - at_age), on="birth_year", suffix="_at_age"
    )
    totals = pl.concat(
        dated.with_columns(pl.col("paid", "benefits") * pl.col(f"{index}_at_age") / pl.col(index))
        .group_by("birth_year")
        .agg(**_totals())
        .sort("birth_year")
        .with_columns(valuation=pl.lit(valuation))
        for valuation, index in INDEXES.items()
    )
    rates = internal_rate_of_return(lives).join(
        internal_rate_of_return(dated.with_columns(pl.col("paid", "benefits") / pl.col("wages"))),
        on="birth_year",
        suffix="_over_wages",
    )
    return totals.join(rates, on="birth_year", maintain_order="left").select(
        "valuation",
        "birth_year",
        "contributions",
        "benefits",
        "ratio",
        internal_rate_of_return="rate",
        return_over_wages="rate_over_wages",
        completed="completed",
        completed_share="completed_share",
    )


def internal_rate_of_return(lives: pl.DataFrame) -> pl.DataFrame:
    """birth_year, rate: the yearly interest at which what is `paid` just buys the `benefits`.

    Newton's method on the log of their ratio, whose slope in the force of interest is the gap
    between their mean dates. It starts from zero, and so ignores the far root that a few benefits
    in childhood create.
    """
    age, force = YEAR - _BORN, pl.col("force")
    paid, got = (amount * (-force * age).exp() for amount in (_PAID, _BENEFITS))
    gap = (age * got).sum() / got.sum() - (age * paid).sum() / paid.sum()
    step = (got.sum() / paid.sum()).log() / gap
    guess = lives.lazy().select(_BORN, YEAR, _PAID, _BENEFITS, force=0.0)
    for _ in range(_NEWTON_STEPS):
        guess = guess.with_columns(force=force + step.over(_BORN))
    return guess.group_by(_BORN).agg(rate=(force.first().exp() - 1).fill_nan(None)).collect()


def _totals() -> dict[str, pl.Expr]:
    def share(completed: str) -> pl.Expr:
        """Of contributions and benefits, each counting for half."""
        paid, got = (amount.filter(completed).sum() / amount.sum() for amount in (_PAID, _BENEFITS))
        return (paid + got) / 2

    before, after = share("completed_before"), share("completed_after")
    which = (before > _WORTH_A_FLAG).cast(pl.Int8) + 2 * (after > _WORTH_A_FLAG).cast(pl.Int8)
    return {
        "contributions": _PAID.sum(),
        "benefits": _BENEFITS.sum(),
        "ratio": _BENEFITS.sum() / _PAID.sum(),
        "completed": which.replace_strict(dict(enumerate(("no", "history", "old_age", "both")))),
        "completed_share": before + after,
    }


def _summary(born: int, cohorts: pl.DataFrame, households: pl.DataFrame) -> dict[str, float | None]:
    years = cohorts["birth_year"]
    if born not in years:
        raise refusal("birth_year", f"this run has those born from {years[0]} to {years[-1]}.")
    figures = ("ratio", "internal_rate_of_return", "return_over_wages")
    cohort, household = cohorts.filter(birth_year=born), households.filter(birth_year=born)
    return (
        {"birth_year": born}
        | {name: cohort[name][0] for name in figures}
        | {f"household_{name}": next(iter(household[name]), None) for name in figures}
    )


def _charts() -> list[Chart]:
    born, text = "birth_year", LABELS.text
    return [
        Chart("by_unit", text("ratios"), "line", born, ["ratio"], "unit", rule=1),
        Chart("by_valuation", text("by_valuation"), "line", born, ["ratio"], "valuation", rule=1),
        Chart("by_unit", text("rates"), "line", born, ["internal_rate_of_return"], "unit"),
        Chart("households", text("households"), "line", born, ["contributions", "benefits"]),
    ]
