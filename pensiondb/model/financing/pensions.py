"""Both projections' benefits in one frame, with a column for each stream that financing follows.

The frame has a row for every combination of `KEYS`, in their order. So a flow finds its row by
arithmetic, and a cohort's last year is a fixed number of rows back.
"""

from functools import reduce

import polars as pl
import polars.selectors as cs

from pensiondb.model.basis import Basis
from pensiondb.model.financing.basic_pension import calibration
from pensiondb.model.financing.payments import BASIC, STREAMS, Track, instalment_shares
from pensiondb.model.flows import EmployeesFlows, NationalFlows
from pensiondb.model.frames import AGE, look_up, sums
from pensiondb.model.indexation.cohorts import AGES
from pensiondb.model.kinds import Account, Kind, Sex

KEYS = ("scheme", "kind", "sex", "fiscal_year", "age")

_VALUES = ("pensioners", *STREAMS)
_NATIONAL = pl.lit(Account.NATIONAL.value)


def in_payment(employees: EmployeesFlows, national: NationalFlows, basis: Basis) -> pl.DataFrame:
    """`pensioners` and every stream at each year's end, before the slide, by `KEYS`."""
    axes = _axes(basis)
    own = employees.own_benefits.rename(
        {"flat": "flat_rate", "supplement": "supplements", "flat_subsidy": "flat_rate_subsidy"}
    )
    flows = [_typed(flow, axes) for flow in (own, *_national_own(national, basis))]
    factors = _typed(calibration(basis.tables), axes)
    for flow in _basic_pensions(employees, national):
        rows = look_up(_typed(flow, axes), factors, "scheme", "kind", "fiscal_year", "old_law")
        streams = pl.col(name for name in BASIC if name in rows)
        flows += rows.with_columns(streams * pl.col("factor").fill_null(1.0)).partition_by(
            "old_law"
        )
    return _laid_out(flows, axes)


def revisions_by_track(by_age: pl.DataFrame) -> pl.DataFrame:
    """April's revision before the slide, by year and age, in a column for each revised track."""
    return by_age.select(
        pl.col("fiscal_year", "age").cast(pl.Int32),
        pl.col("earnings_revision").alias(Track.EARNINGS),
        pl.col("basic_revision").alias(Track.BASIC),
        pl.col("basic_revision").first().over("fiscal_year").alias(Track.NEW_AWARD),
    )


def paid_in_year(pensions: pl.DataFrame, revisions: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """The sum of the year's `instalments` before the slide, and its average `pensioners`.

    The base year has no year before it, so its rows mean nothing.
    """
    arrears, revised, own_year = instalment_shares(basis.law)

    # A cohort's last year is weighted by a column for each track. The newborn had none.
    weights = revisions.with_columns(pl.lit(1.0).alias(Track.FIXED)).with_columns(
        (pl.col(*Track) * revised + arrears) * (AGES.start < AGE), heads=(AGES.start < AGE) / 2
    )

    def paid(name: str, last_year: str, this_year: float) -> pl.Expr:
        stock = pl.col(name)
        return stock.shift(len(AGES) + 1, fill_value=0.0) * pl.col(last_year) + stock * this_year

    return look_up(pensions, weights, "fiscal_year", "age").select(
        *KEYS,
        paid("pensioners", "heads", 1 / 2),
        *(paid(name, track, own_year) for name, track in STREAMS.items()),
    )


def over_sex_and_age(pensions: pl.DataFrame) -> pl.DataFrame:
    """The sums of `pensions` by scheme, kind and year."""
    by_sex = _over_ages(pensions, len(AGES)).drop("sex", "age")
    return sums(by_sex, "scheme", "kind", "fiscal_year")


def last_age_like_a_new_award(basis: Basis) -> int:
    """Up to this age a pension is revised by wages next year too, so ages need not differ."""
    return basis.law.integer("indexation.wage_indexed_to_age") - 1


def compact(pensions: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`pensions` without the detail that the slide does not depend on."""
    oldest_alike = last_age_like_a_new_award(basis)
    men, women = (pensions[[*KEYS, *STREAMS]].filter(sex=sex.value) for sex in Sex)
    both = men.with_columns(pl.col(name) + women[name] for name in STREAMS).drop("sex")
    young = _over_ages(both.filter(oldest_alike >= AGE), AGES.index(oldest_alike) + 1)
    return (
        pl.concat([young, both.filter(oldest_alike < AGE)])
        .filter(pl.any_horizontal(cs.float() != 0))
        .cast({"scheme": pl.String, "kind": pl.String})
    )


def _over_ages(pensions: pl.DataFrame, ages: int) -> pl.DataFrame:
    """The sums of each run of so many `ages`, under the last of them."""
    totals = pensions.select(cs.float().reshape((-1, ages)).arr.sum())
    return pensions.select(~cs.float()).gather_every(ages, offset=ages - 1).hstack(totals)


def _axes(basis: Basis) -> dict[str, pl.Series]:
    """All the values of each key."""
    labels = [*basis.schemes, Account.NATIONAL.value], list(Kind), list(Sex)
    numbers = range(basis.timeline.base_year, basis.timeline.last_year + 1), AGES
    axes = (
        *(pl.Series(names, dtype=pl.Enum(map(str, names))) for names in labels),
        *(pl.Series(span, dtype=pl.Int32) for span in numbers),
    )
    return {key: axis.alias(key) for key, axis in zip(KEYS, axes, strict=True)}


def _typed(flow: pl.DataFrame, axes: dict[str, pl.Series]) -> pl.DataFrame:
    return flow.cast({key: axis.dtype for key, axis in axes.items() if key in flow})


def _laid_out(flows: list[pl.DataFrame], axes: dict[str, pl.Series]) -> pl.DataFrame:
    """The sum of `flows`, each of which has at most one row for a value of `KEYS`."""
    keys = reduce(
        lambda rows, axis: rows.join(axis, how="cross", maintain_order="left_right"),
        (axis.to_frame() for axis in axes.values()),
    )
    place = pl.lit(0, pl.Int32)
    for key, axis in axes.items():
        position = pl.col(key).to_physical().cast(pl.Int32) - axis.to_physical()[0]
        place = place * len(axis) + position
    totals = {name: pl.Series([0.0]).new_from_index(0, keys.height) for name in _VALUES}
    for flow in flows:
        rows = flow.select(place.cast(pl.UInt32)).to_series()
        for name in totals.keys() & flow.columns:
            totals[name].scatter(rows, totals[name][rows] + flow[name])
    return keys.hstack(pl.DataFrame(totals))


def _basic_pensions(employees: EmployeesFlows, national: NationalFlows) -> list[pl.DataFrame]:
    levied = {"pension": "levied_pension", "supplement": "levied_supplement"}
    earned = employees.basic_benefits
    transferred = earned.filter(pl.col("transferred_supplement") != 0).select(
        *KEYS[1:], "old_law", levied_pension="transferred_supplement"
    )
    return [
        earned.drop("transferred_supplement").rename(levied),
        sums(transferred, *KEYS[1:], "old_law").with_columns(scheme=_NATIONAL),
        national.basic_benefits.rename(levied).with_columns(scheme=_NATIONAL),
    ]


def _national_own(national: NationalFlows, basis: Basis) -> list[pl.DataFrame]:
    share = basis.law.number("national.additional_pension_subsidy_share")
    own = national.own_benefits.with_columns(scheme=_NATIONAL)
    keys = [key for key in KEYS if key != "kind"]
    return [
        own.select(
            *keys,
            kind=pl.lit(Kind.OLD_AGE.value),
            unindexed="additional_pension",
            unindexed_subsidy=share * pl.col("additional_pension"),
        ),
        own.select(
            *keys,
            kind=pl.lit(Kind.SURVIVOR.value),
            flat_rate="widow_pension",
            flat_rate_subsidy="widow_pension_subsidy",
            unindexed=pl.col("death_lump_sum") + pl.col("additional_lump_sum"),
            unindexed_subsidy=share * pl.col("additional_lump_sum"),
        ),
    ]
