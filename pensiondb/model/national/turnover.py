"""How many members of each cohort stay, leave, die, join and claim in a year.

None of this depends on length of service, so it is settled before any record is followed.
"""

import polars as pl

from pensiondb.model.basis import Accrual, Basis
from pensiondb.model.frames import YEAR, attach, years
from pensiondb.model.kinds import Category
from pensiondb.model.mortality import mortality_trend
from pensiondb.model.national.basic_period import BasicPeriod
from pensiondb.model.national.cohorts import CELL, accumulate, along_cohorts, last_year
from pensiondb.model.national.kinds import CATEGORIES, Status
from pensiondb.model.national.labels import label
from pensiondb.model.national.mortality import DEATH_PROBABILITY

GROUP = ("category", "sex")
IS_CATEGORY1 = pl.col("category") == Category.CATEGORY1

RECORD = ("paid", "full_exemption", "partial_exemption", "qualifying", "additional")
"""What a member's record holds, in years. `premium_status` defines each."""


def is_open(basis: Basis) -> pl.Expr:
    """Service still accrues, and disability and death still lead to awards."""
    return YEAR.le(basis.accrual_ends) | (basis.reforms.accrual is Accrual.ALL)


def turnover(
    basis: Basis,
    people: pl.DataFrame,
    premiums: pl.DataFrame,
    lapses: pl.DataFrame,
    period: BasicPeriod,
) -> pl.DataFrame:
    """By `category, sex, fiscal_year, age`, in the order of `along_cohorts`.

    Persons: `insured` at the year's end, L of the method paper. `pensioners` of them claimed early
    in a past year, and the rest, `unclaimed`, are `stayers` (GZ) and `entrants` (GNN). `opening`
    are those who began the year without a pension, and `deaths` (Y1) are among them.

    Rates: `mortality` of the deferred (Q); the shares who claim, `claim_rate` of the deferred and
    `insured_claim_rate` of members; and for each column of `RECORD`, `<column>_rate`.
    """
    rates = (
        _exit_rates(basis, period)
        .join(lapses.select(*CELL, mortality="old_age"), on=CELL)
        .pipe(attach, _insured(basis, people), "category", *CELL)
        .pipe(attach, basis.tables["national_claim_rates"], "sex", "age")
        .pipe(attach, premiums.select(*CELL, *RECORD), *CELL)
        .with_columns(*_accrual_rates(basis), claim_rate=_claim_rate(basis))
        .with_columns(insured_claim_rate=pl.col("claim_rate") * period.is_added_age)
    )
    return _with_flows(along_cohorts(rates, GROUP), period)


def _exit_rates(basis: Basis, period: BasicPeriod) -> pl.DataFrame:
    """U1 and U of the method paper: deaths follow the life table, and withdrawals are constant."""
    rates = (
        basis.tables["national_exit_rates"]
        .join(years(basis), how="cross")
        .join(mortality_trend(basis, reference_years=1, probability=DEATH_PROBABILITY), on=CELL)
        .with_columns(death_rate=(pl.col("death") * pl.col("trend")).clip(upper_bound=1))
    )
    exits = rates.select("category", *CELL, exit_rate=pl.col("withdrawal") + pl.col("death_rate"))
    return (
        period.extended(exits, GROUP, ages_averaged=1)
        .join(rates.select("category", *CELL, "death_rate"), on=["category", *CELL])
        .with_columns(pl.col("exit_rate").clip(pl.col("death_rate"), 1))
    )


def _insured(basis: Basis, people: pl.DataFrame) -> pl.DataFrame:
    """The base counts in the base year, and the projection of coverage after it."""
    base_year = basis.timeline.base_year
    counted = (
        basis.tables["national_members"]
        .filter(status=Status.INSURED)
        .group_by(*GROUP, "age")
        .agg(insured=pl.sum("members"), fiscal_year=pl.lit(base_year, pl.Int32))
    )
    later = people.filter(YEAR.gt(base_year))
    projected = (later.select(*CELL, category=label(c), insured=c.value) for c in CATEGORIES)
    return pl.concat([counted, *projected], how="diagonal")


def _accrual_rates(basis: Basis) -> list[pl.Expr]:
    """What a year adds to a record. A year in category 3 counts as paid."""
    category3 = {"paid": 1.0, "qualifying": 1.0}
    rates = (
        pl.when(IS_CATEGORY1).then(name).otherwise(category3.get(name, 0.0)) for name in RECORD
    )
    return [
        (r * is_open(basis)).alias(f"{name}_rate") for name, r in zip(RECORD, rates, strict=True)
    ]


def _claim_rate(basis: Basis) -> pl.Expr:
    """N_RIS of the method paper. The base counts are already net of the base year's claims."""
    takes_claims = is_open(basis) | (basis.reforms.accrual is Accrual.PAST_SERVICE)
    return pl.col("claim_rate") * (YEAR.gt(basis.timeline.base_year) & takes_claims)


def _with_flows(cohorts: pl.DataFrame, period: BasicPeriod) -> pl.DataFrame:
    """Entrants fill whatever places those who stay leave open. Nobody re-enters with a record.

    At the ages that a longer basic period adds, a member may claim and must still contribute.
    """
    insured, unclaimed, opening = pl.col("insured"), pl.col("unclaimed"), pl.col("opening")
    claiming, survival = pl.col("insured_claim_rate"), 1 - pl.col("mortality")
    cohorts = accumulate(cohorts, survival * (1 - claiming), claimed=insured * claiming)
    return (
        cohorts.with_columns(pensioners=last_year(pl.col("claimed")) * survival)
        .with_columns(
            unclaimed=(insured - pl.col("pensioners") * period.is_added_age).clip(lower_bound=0)
        )
        .with_columns(opening=last_year(unclaimed * (1 - claiming)))
        .with_columns(
            stayers=pl.min_horizontal(opening * (1 - pl.col("exit_rate")), unclaimed),
            deaths=opening * pl.col("death_rate"),
        )
        .with_columns(entrants=unclaimed - pl.col("stayers"))
    )
