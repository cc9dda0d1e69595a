"""Whole lives of contributions and benefits from a run, completed where they lie outside it.

A frame of lives has, by `birth_year` and `fiscal_year`, in nominal yen: `contributions`, the
`employer` part of them, the `subsidy` that goes with them, and `benefits`. `completed_before` and
`completed_after` mark the years that the run does not have.
"""

from dataclasses import dataclass
from typing import Self

import polars as pl

from pensiondb.analysis.demography import age_frame, survivors, year_frame
from pensiondb.analysis.run_flows import LONG_RUN_YEARS, RunFlows, measures
from pensiondb.model.basis import Basis
from pensiondb.model.frames import AGE, YEAR
from pensiondb.model.indexation import project_indexation
from pensiondb.model.kinds import Account, Sex
from pensiondb.model.national.basic_period import BasicPeriod

OLDEST_COHORT = 80
"""Its age in the run's first year."""
AGES = range(116)
RATES = ("inflation", "wage_growth", "investment_return")

_SIZED_UP_TO = 90
"""Above this age too few are left to tell how large a cohort was."""
_MONTHS = 12


def pension_age(run: RunFlows) -> int:
    return int(run.law.value("replacement.career")["retires"])


def timeline(run: RunFlows, history: pl.DataFrame | None) -> pl.DataFrame:
    """The economy, its indexes and the contribution rate, over every year that a cohort lives in.

    Before the run, `history` comes first, then the dataset and the law. Any year that is left, at
    either end, has the run's long-run rates.
    """
    years = range(run.years[0] - OLDEST_COHORT, run.years[-1] + len(AGES))
    bonuses = run.law.value("history.bonuses_included")
    legal_rate = (
        pl.when(bonuses["year"] > YEAR)
        .then(run.law.schedule("history.contribution_rate").of(YEAR) / bonuses["ratio"])
        .otherwise(run.law.schedule("employees.contribution_rate").of(YEAR))
    )
    long_run = run.economy.tail(LONG_RUN_YEARS).mean()
    frame = (
        year_frame(years)
        .join(run.economy, on="fiscal_year", how="left", maintain_order="left")
        .with_columns(pl.col(rate).fill_null(long_run[rate][0]) for rate in RATES)
        .with_columns(contribution_rate=legal_rate)
    )
    if history is not None:
        frame = frame.update(history.filter(run.years[0] > YEAR), on="fiscal_year")
    prices, wages, returns = ((1 + pl.col(rate)).cum_prod() for rate in RATES)
    return frame.select(
        YEAR, "contribution_rate", prices=prices, wages=wages, returns=returns, none=1.0
    )


def cohort_lives(run: RunFlows, timeline: pl.DataFrame) -> pl.DataFrame:
    """Everyone born in a year, with the benefits that they draw as survivors.

    A year outside the run takes the amounts at that age in the run's nearest year, scaled by
    wages, by the size of the cohort and, for contributions, by the contribution rate.
    """
    sizes = _cohort_sizes(run)
    sized_age = (pl.col("data_year") - pl.col("birth_year")).clip(0, _SIZED_UP_TO)
    born = range(run.years[0] - OLDEST_COHORT, run.years[-1] - pension_age(run) + 1)
    outside = pl.col("data_year") != YEAR
    size = pl.when(outside).then(pl.col("size") / pl.col("size_there")).fill_nan(None).fill_null(1)
    scale = size * pl.col("wage_change")
    contributions = pl.col("contributions", "employer") * scale * pl.col("rate_change")
    return (
        _lives(run, timeline, born)
        .join(run.by_age.rename({"fiscal_year": "data_year"}), on=["data_year", "age"])
        .with_columns(own_age=sized_age, age_there=AGE.clip(0, _SIZED_UP_TO))
        .join(sizes.rename({"age": "own_age"}), on=["data_year", "own_age"], how="left")
        .join(
            sizes.rename({"age": "age_there"}), ["data_year", "age_there"], "left", suffix="_there"
        )
        .with_columns(contributions, pl.col("benefits") * scale)
        .pipe(_finished)
    )


@dataclass(frozen=True)
class Household:
    """The model household: a man on average pay, and a wife of his age who is his dependant."""

    awards: pl.DataFrame
    """By `fiscal_year`, in yen a month: gross_pay, and the new `basic` and `earnings` pensions."""
    revisions: pl.DataFrame
    """By `fiscal_year` and `age`, after the slide: basic_revision, earnings_revision."""
    career_ends: pl.Expr
    """The age, by `birth_year`, from which the household no longer contributes."""
    survivor_share: float

    @classmethod
    def of(cls, basis: Basis, series: pl.DataFrame, slide: pl.DataFrame) -> Self:
        awards = measures(series, Account.SYSTEM).select(
            YEAR,
            "gross_pay",
            basic=pl.col("replacement_rate_basic") * pl.col("take_home_pay"),
            earnings=pl.col("replacement_rate_earnings") * pl.col("take_home_pay"),
        )
        left = pl.col("basic_pension", "earnings_related").cast(pl.Float64)
        revisions = (
            slide.with_columns(YEAR.cast(pl.Int32), AGE.cast(pl.Int32))
            .sort("fiscal_year")
            .with_columns((left / left.shift()).over(YEAR - AGE).fill_nan(None).fill_null(1))
            .join(project_indexation(basis).by_age, on=["fiscal_year", "age"])
            .select(
                YEAR,
                AGE,
                pl.col("basic_revision") * pl.col("basic_pension"),
                pl.col("earnings_revision") * pl.col("earnings_related"),
            )
        )
        survivor_share = basis.law.number("employees.survivors.share")
        period = BasicPeriod.of(basis)
        career_ends = period.first_age + period.by_cohort.of("birth_year")
        return cls(awards, revisions, career_ends, survivor_share)


def household_lives(run: RunFlows, timeline: pl.DataFrame, household: Household) -> pl.DataFrame:
    """A couple who are both alive at the pension age, and then die by their cohort's life table.

    Each has half of the basic pension for life. The earnings-related part is his, and a share of
    it passes to his widow. Past the run, pensions are revised as in its last year.
    """
    retires = pension_age(run)
    born = range(run.years[0] - retires, run.years[-1] - retires + 1)
    working = (run.law.value("replacement.career")["starts"] <= AGE) & (household.career_ends > AGE)
    pay = _MONTHS * pl.col("gross_pay") * pl.col("wage_change")
    lives = (
        _lives(run, timeline, born)
        .join(household.awards.rename({"fiscal_year": "data_year"}), on="data_year")
        .with_columns(contributions=working * pay * pl.col("contribution_rate"))
    )
    man, woman = pl.col(Sex.MALE), pl.col(Sex.FEMALE)
    pension = _in_payment("basic") * (man + woman) / 2 + _in_payment("earnings") * (
        man + household.survivor_share * woman * (1 - man)
    )
    pensions = (
        lives.filter(retires <= AGE)
        .join(_couples_alive(run, born, retires), on=["birth_year", "age"])
        .join(
            household.revisions.rename({"fiscal_year": "data_year"}), ["data_year", "age"], "left"
        )
        .sort("birth_year", "age")
        .select("birth_year", "age", benefits=_MONTHS * pension.over("birth_year"))
    )
    return (
        lives.join(pensions, on=["birth_year", "age"], how="left")
        .with_columns(pl.col("benefits").fill_null(0), employer=pl.col("contributions") / 2)
        .pipe(_finished)
    )


def _in_payment(part: str) -> pl.Expr:
    revised = pl.col(f"{part}_revision").forward_fill().fill_null(1).cum_prod()
    return pl.col(part).first() * revised / revised.first()


def _couples_alive(run: RunFlows, born: range, retires: int) -> pl.DataFrame:
    """A column for each sex: the part of each year of age that is lived, from the pension age."""
    years = range(born[0] + retires, born[-1] + len(AGES))
    lived = survivors() * (1 - pl.col("death_probability") / 2)
    return (
        run.demography.mortality(years)
        .filter(retires <= AGE)
        .with_columns(birth_year=YEAR - AGE)
        .with_columns(alive=lived.over("birth_year", "sex"))
        .pivot("sex", index=["birth_year", "age"], values="alive")
    )


def _lives(run: RunFlows, timeline: pl.DataFrame, born: range) -> pl.DataFrame:
    """Every age of every cohort, with the run's nearest year and what has changed since it."""
    there = timeline.join(run.system, on="fiscal_year").select(
        "wages",
        "contribution_rate",
        data_year=YEAR,
        subsidy_per_yen=pl.col("subsidy") / pl.col("contributions"),
    )
    return (
        year_frame(born)
        .select(birth_year=YEAR)
        .join(age_frame(AGES), how="cross")
        .with_columns(fiscal_year=pl.col("birth_year") + AGE)
        .with_columns(data_year=YEAR.clip(run.years[0], run.years[-1]))
        .join(timeline, on="fiscal_year")
        .join(there, on="data_year", suffix="_there")
        .with_columns(
            wage_change=pl.col("wages") / pl.col("wages_there"),
            rate_change=pl.col("contribution_rate") / pl.col("contribution_rate_there"),
        )
    )


def _cohort_sizes(run: RunFlows) -> pl.DataFrame:
    """The births that each age's population implies on that year's life table."""
    return (
        run.demography.by_age()
        .join(run.demography.survival(run.years), on=["fiscal_year", "age"])
        .select("age", data_year=YEAR, size=pl.col("population") / pl.col("survivors"))
        .filter(pl.col("size") > 0)
    )


def _finished(lives: pl.DataFrame) -> pl.DataFrame:
    """The subsidy is borne, as tax, in proportion to the year's contributions."""
    return lives.select(
        "birth_year",
        "fiscal_year",
        "contributions",
        "employer",
        "benefits",
        subsidy=pl.col("contributions") * pl.col("subsidy_per_yen"),
        completed_before=pl.col("data_year") > YEAR,
        completed_after=pl.col("data_year") < YEAR,
    )
