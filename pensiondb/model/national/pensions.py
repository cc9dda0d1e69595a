"""Pensions from their award to their end (年金総額), and the share of them that is paid."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR, attach, look_up, sums
from pensiondb.model.national.awards import AWARD
from pensiondb.model.national.basic_period import BasicPeriod
from pensiondb.model.national.cohorts import accumulate
from pensiondb.model.national.kinds import (
    DISABILITY_PENSIONS,
    EARLY_DISABILITY,
    FULL_RATE_PENSIONS,
    SURVIVOR_PENSIONS,
    Part,
    Pension,
)
from pensiondb.model.national.labels import label
from pensiondb.model.national.mortality import survivor_lapse_rates

_SERIES = ("pension", "sex", "part")
_PLACE = ("fiscal_year", "age")
_PENSION, _PART = pl.col("pension"), pl.col("part")
_PENSIONERS, _AMOUNT = pl.col("pensioners"), pl.col("amount")


def pensions_entitled(
    basis: Basis,
    awards: pl.DataFrame,
    lapses: pl.DataFrame,
    amounts: pl.DataFrame,
    period: BasicPeriod,
) -> pl.DataFrame:
    """`pensioners` and `amount` at each year's end, by `pension, sex, part, fiscal_year, age`.

    F(K, X) = F(K-1, X-1) × (1 - lapse(K, X)) × revision(K, X) + awards(K, X). Each cohort's years
    are in a run, and the pensioners stand on the rows of the main part.
    """
    entries = pl.concat([_base_pensions(basis), awards])
    entries = sums(entries.filter((_AMOUNT != 0) | (_PENSIONERS != 0)), *_SERIES, *_PLACE)
    lapses = _lapses_by_pension(basis, lapses)
    lives = (
        _lives(basis, entries, lapses)
        .pipe(attach, entries.rename({"pensioners": "entrants"}), *_SERIES, *_PLACE)
        .pipe(look_up, lapses, "pension", "sex", *_PLACE)
        .pipe(look_up, amounts, *_PLACE)
        .pipe(look_up, _step_ups(basis), *_SERIES, *_PLACE)
    )
    survival = 1 - pl.col("lapse")
    lives = accumulate(lives, survival, pensioners=pl.col("entrants"))
    return accumulate(lives, survival * _revision(period), amount=_AMOUNT)


def pensions_in_payment(basis: Basis, entitled: pl.DataFrame, period: BasicPeriod) -> pl.DataFrame:
    """`pensioners`, `amount` and the `supplement` for children, net of suspension (支給率)."""
    changes = basis.tables["national_in_payment_changes"].rename({"in_payment": "later_share"})
    by_age = (
        _in_payment_rates(basis)
        .join(changes, on=["pension", "sex", "age"], how="left")
        .join(basis.tables["national_children"], on=["pension", "sex", "age"], how="left")
    )
    own_age = (
        pl.when(BIRTH_YEAR.ge(pl.col("born_from"))).then("later_share").otherwise("in_payment")
    )
    keeps_share = pl.col("by_cohort").fill_null(False) & ~pl.col("is_first")
    share = pl.when(~keeps_share).then(own_age.fill_null(0.0)).forward_fill()
    # A widow's pension stands in for her own, so it waits while she must still contribute.
    share *= ~((_PENSION == Pension.WIDOW) & period.is_added_age)
    paid = (
        look_up(entitled, by_age, *_SERIES, "age")
        .with_columns(share=share)
        .select(
            *_SERIES,
            YEAR,
            AGE,
            pl.col("pensioners", "amount") * pl.col("share"),
            supplement=_PENSIONERS * pl.col("share") * _supplement(),
        )
    )
    is_late = _PENSION == Pension.LATE_OLD_AGE
    return pl.concat([paid.filter(~is_late), _as_late_claims_come_in(basis, paid.filter(is_late))])


def _revision(period: BasicPeriod) -> pl.Expr:
    """The year's growth of a pension in payment.

    A pension at the full rate also rises with the basic period of its holder's cohort.
    """
    revision = pl.when(_PART != Part.ADDITIONAL).then("basic_revision").otherwise(1.0)
    longer_period = period.length() / period.length(YEAR - 1)
    return (
        revision
        * pl.when(_PENSION.is_in(FULL_RATE_PENSIONS)).then(longer_period).otherwise(1.0)
        * pl.col("step_up").fill_null(1.0)
    )


def _supplement() -> pl.Expr:
    """子の加算 per pensioner, from the children that a pensioner of this age has now."""
    first_two = pl.col("children") * pl.col("child_supplement")
    return (first_two + pl.col("later_children") * pl.col("later_child_supplement")).fill_null(0.0)


def _as_late_claims_come_in(basis: Basis, late: pl.DataFrame) -> pl.DataFrame:
    """Those waiting in the base year are awarded at once, but claim one by one (繰下げ)."""
    first_year = basis.timeline.base_year + 1
    progress = basis.tables["national_late_claims"].with_columns(born=first_year - AGE)
    late = late.with_columns(born=BIRTH_YEAR).sort(YEAR)
    late = late.join_asof(
        progress.drop("age").sort(YEAR),
        on="fiscal_year",
        by=["sex", "born"],
        check_sortedness=False,
    )
    factor = pl.when(_PART != Part.ADDITIONAL).then("amount_factor").fill_null(1.0)
    return late.with_columns(_PENSIONERS * pl.col("claimed").fill_null(1.0), _AMOUNT * factor).drop(
        "born", "claimed", "amount_factor"
    )


def _base_pensions(basis: Basis) -> pl.DataFrame:
    heads = basis.tables["national_pensioners"].with_columns(part=label(Part.MAIN))
    both = pl.concat([heads, basis.tables["national_pensions"]], how="diagonal").fill_null(0)
    return both.with_columns(fiscal_year=pl.lit(basis.timeline.base_year, pl.Int32)).select(AWARD)


def _lives(basis: Basis, entries: pl.DataFrame, lapses: pl.DataFrame) -> pl.DataFrame:
    """A row for every year of every cohort, from its first award to the pension's last age."""
    rated = lapses.filter(fiscal_year=basis.timeline.base_year)
    ages = rated.group_by("pension", "sex").agg(youngest=AGE.min(), oldest=AGE.max())
    cohorts = (
        look_up(entries, ages, "pension", "sex")
        .filter(AGE.is_between("youngest", "oldest"))
        .group_by(*_SERIES, born=BIRTH_YEAR)
        .agg(first=YEAR.min(), oldest=pl.first("oldest"))
        .sort(*_SERIES, "born")
    )
    last = (pl.col("born") + pl.col("oldest")).clip(upper_bound=basis.timeline.last_year)
    return (
        cohorts.with_columns(fiscal_year=pl.int_ranges("first", last + 1, dtype=pl.Int32))
        .explode("fiscal_year")
        .select(*_SERIES, YEAR, age=YEAR - pl.col("born"), is_first=YEAR.eq(pl.col("first")))
    )


def _lapses_by_pension(basis: Basis, lapses: pl.DataFrame) -> pl.DataFrame:
    def rate_of(pension: Pension) -> str:
        if pension in EARLY_DISABILITY:
            return "early_disability"
        return "disability" if pension in DISABILITY_PENSIONS else "old_age"

    own_lives = (
        lapses.select(label(pension).alias("pension"), YEAR, "sex", AGE, lapse=rate_of(pension))
        for pension in Pension
        if pension not in SURVIVOR_PENSIONS
    )
    return pl.concat([*own_lives, survivor_lapse_rates(basis)])


def _step_ups(basis: Basis) -> pl.DataFrame:
    """The rest of a pension that was claimed in part starts at the pension age."""
    pension_age = basis.law.integer("national.pension_age")
    return basis.tables["national_partial_claims"].with_columns(
        pension=label(Pension.PARTIAL_OLD_AGE),
        fiscal_year=basis.timeline.base_year + pension_age - AGE,
        age=pl.lit(pension_age, pl.Int32),
    )


def _in_payment_rates(basis: Basis) -> pl.DataFrame:
    """Partial and late pensions are suspended like other old-age pensions, by default."""
    rates = basis.tables["national_in_payment"]
    borrowed = (
        rates.filter(pension=Pension.OLD_AGE).with_columns(pension=label(pension))
        for pension in (Pension.PARTIAL_OLD_AGE, Pension.LATE_OLD_AGE)
    )
    return pl.concat([rates, *borrowed]).unique([*_SERIES, "age"], keep="first")
