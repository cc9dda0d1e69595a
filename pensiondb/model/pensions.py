"""Both projections' benefits in one frame, with a column for each stream that financing follows."""

import polars as pl

from pensiondb.model.basic_pension import calibration
from pensiondb.model.basis import Basis
from pensiondb.model.flows import EmployeesFlows, NationalFlows
from pensiondb.model.kinds import Account, Kind, Sex
from pensiondb.model.payments import BASIC, STREAMS, Track, instalments

KEYS = ("fiscal_year", "scheme", "kind", "sex", "age")

_year, _age = pl.col("fiscal_year"), pl.col("age")
_NATIONAL = pl.lit(Account.NATIONAL.value)


def in_payment(employees: EmployeesFlows, national: NationalFlows, basis: Basis) -> pl.DataFrame:
    """`pensioners` and every stream at each year's end, before the slide, by `KEYS`."""
    dtypes: dict[str, pl.DataType] = {
        "fiscal_year": pl.Int32(),
        "scheme": pl.Enum([*basis.schemes, Account.NATIONAL.value]),
        "kind": pl.Enum(Kind),
        "sex": pl.Enum(Sex),
        "age": pl.Int32(),
    }

    def typed(frame: pl.LazyFrame) -> pl.LazyFrame:
        present = frame.collect_schema()
        return frame.with_columns(pl.col(k).cast(dtypes[k]) for k in KEYS if k in present)

    own = employees.own_benefits.lazy().rename(
        {"flat": "flat_rate", "supplement": "supplements", "flat_subsidy": "flat_rate_subsidy"}
    )
    basic = (
        pl.concat(map(typed, _basic_pensions(employees, national)), how="diagonal")
        .join(typed(calibration(basis.tables).lazy()), on=[*KEYS[:3], "old_law"], how="left")
        .with_columns(pl.col(*BASIC) * pl.col("factor").fill_null(1.0))
    )
    frames = [typed(own), *map(typed, _national_own(national, basis)), basic]
    values = pl.col("pensioners", *STREAMS)
    return pl.concat(frames, how="diagonal").group_by(KEYS).agg(values.sum()).collect()


def revisions_by_track(by_age: pl.DataFrame) -> pl.DataFrame:
    """April's revision before the slide, by year and age, in a column for each revised track."""
    return by_age.select(
        pl.col("fiscal_year", "age").cast(pl.Int32),
        pl.col("earnings_revision").alias(Track.EARNINGS),
        pl.col("basic_revision").alias(Track.BASIC),
        pl.col("basic_revision").first().over("fiscal_year").alias(Track.NEW_AWARD),
    )


def paid_in_year(pensions: pl.DataFrame, revisions: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """The year's payments before the slide and its average `pensioners`, by `KEYS`."""
    # Of the three instalments, the two at this year's level hold last year's and this year's heads.
    heads = pl.when(pl.col("level_year") == _year).then(pl.col("pensioners") / 2)
    timeline = basis.timeline
    return (
        instalments(pensions.lazy(), revisions, basis.law)
        .filter(_year.is_between(timeline.valuation_year, timeline.last_year))
        .with_columns(pensioners=heads)
        .group_by(KEYS)
        .agg(pl.col("pensioners", *STREAMS).sum())
        .collect()
    )


def last_age_like_a_new_award(basis: Basis) -> int:
    """Up to this age a pension is revised by wages next year too, so ages need not differ."""
    return basis.law.integer("indexation.wage_indexed_to_age") - 1


def compact(pensions: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """`pensions` without the detail that the slide does not depend on."""
    age = _age.clip(lower_bound=last_age_like_a_new_award(basis))
    return (
        pensions.group_by("scheme", "kind", "fiscal_year", age)
        .agg(pl.col(*STREAMS).sum())
        .sort("scheme", "kind", "fiscal_year", "age")
        .cast({"scheme": pl.String, "kind": pl.String})
    )


def _basic_pensions(employees: EmployeesFlows, national: NationalFlows) -> list[pl.LazyFrame]:
    levied = {"pension": "levied_pension", "supplement": "levied_supplement"}
    earned = employees.basic_benefits.lazy()
    transferred = earned.filter(pl.col("transferred_supplement") != 0).select(
        "fiscal_year",
        "kind",
        "sex",
        "age",
        "old_law",
        scheme=_NATIONAL,
        levied_pension="transferred_supplement",
    )
    return [
        earned.drop("transferred_supplement").rename(levied),
        transferred,
        national.basic_benefits.lazy().rename(levied).with_columns(scheme=_NATIONAL),
    ]


def _national_own(national: NationalFlows, basis: Basis) -> list[pl.LazyFrame]:
    share = basis.law.number("national.additional_pension_subsidy_share")
    own = national.own_benefits.lazy().with_columns(scheme=_NATIONAL)
    keys = [key for key in KEYS if key != "kind"]
    return [
        own.select(
            *keys,
            kind=pl.lit(Kind.OLD_AGE.value),
            unindexed="additional_pension",
            unindexed_subsidy=share * pl.col("additional_pension"),
        ).filter(pl.col("unindexed") != 0),
        own.select(
            *keys,
            kind=pl.lit(Kind.SURVIVOR.value),
            flat_rate="widow_pension",
            flat_rate_subsidy="widow_pension_subsidy",
            unindexed=pl.col("death_lump_sum") + pl.col("additional_lump_sum"),
            unindexed_subsidy=share * pl.col("additional_lump_sum"),
        ).filter((pl.col("flat_rate") != 0) | (pl.col("unindexed") != 0)),
    ]
