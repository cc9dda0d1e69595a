"""The National Pension's projection, from members to what financing needs."""

import polars as pl
import polars.selectors as cs

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.flows import NationalFlows
from pensiondb.model.frames import YEAR, sums
from pensiondb.model.indexation import Indexation
from pensiondb.model.kinds import Kind
from pensiondb.model.national.awards import disability_awards, old_age_awards, survivor_awards
from pensiondb.model.national.basic_period import BasicPeriod
from pensiondb.model.national.checks import identities
from pensiondb.model.national.cohorts import CELL, last_year
from pensiondb.model.national.deaths import lump_sums, qualified_deaths
from pensiondb.model.national.kinds import EARLY_DISABILITY, OLD_LAW_PENSIONS, Part, Pension
from pensiondb.model.national.labels import typed, with_typed_tables
from pensiondb.model.national.mortality import lapse_rates
from pensiondb.model.national.pensions import pensions_entitled, pensions_in_payment
from pensiondb.model.national.people import people
from pensiondb.model.national.premiums import premium_status
from pensiondb.model.national.records import follow_records
from pensiondb.model.national.turnover import IS_CATEGORY1, turnover
from pensiondb.model.results import Check

_PENSION, _PART, _AMOUNT = pl.col("pension"), pl.col("part"), pl.col("amount")
_IS_WIDOW, _IS_ADDITIONAL = _PENSION == Pension.WIDOW, _PART == Part.ADDITIONAL


def project_national(
    basis: Basis, coverage: Coverage, indexation: Indexation
) -> tuple[NationalFlows, tuple[Check, ...]]:
    basis = with_typed_tables(basis)
    period, lapses = BasicPeriod.of(basis), lapse_rates(basis)
    counts = people(typed(coverage.population), typed(coverage.national))
    amounts = indexation.basic_amounts.join(
        indexation.by_age.select("fiscal_year", "age", "basic_revision"), on=["fiscal_year", "age"]
    )
    premiums = premium_status(basis, counts, period)
    rows = (
        turnover(basis, counts, premiums, lapses, period)
        .join(counts.select(*CELL, "cohort", "not_employees"), on=CELL, maintain_order="left")
        .join(amounts, on=["fiscal_year", "age"], maintain_order="left")
    )
    records = follow_records(basis, rows)
    qualified = qualified_deaths(basis, records, period)
    awards = pl.concat(
        [
            old_age_awards(basis, records.rows, period),
            disability_awards(basis, records.rows, period),
            survivor_awards(basis, records.rows, qualified, period),
        ]
    )
    entitled = pensions_entitled(basis, awards, lapses, amounts.drop("full_pension"), period)
    paid = pensions_in_payment(basis, entitled, period)
    flows = NationalFlows(
        contributors=_contributors(basis, rows, premiums),
        own_benefits=_own_benefits(paid, lump_sums(basis, records.rows, qualified)),
        basic_benefits=_basic_benefits(paid, basis.law),
    )
    return flows, identities(records, entitled, flows)


def special_subsidy_share(law: Law) -> pl.Expr:
    """The share of a basic pension that the state funds outside the levy (特別国庫負担)."""
    shares = law.value("national.special_subsidy")
    unearned = (Part.FULL_EXEMPTION, Part.PARTIAL_EXEMPTION, Part.EXEMPT_TOP_UP, Part.FLOOR)
    return (
        pl.when(_PART.is_in(unearned))
        .then(1.0)
        .when(_PART == Part.PAID_TOP_UP)
        .then(shares["paid_top_up"])
        .when(_PENSION == Pension.OLD_LAW_FIVE_YEAR)
        .then(shares["five_year"])
        .when(_PENSION.is_in(EARLY_DISABILITY))
        .then(shares["early_disability"])
        .otherwise(0.0)
    )


def _contributors(basis: Basis, rows: pl.DataFrame, premiums: pl.DataFrame) -> pl.DataFrame:
    """KS1 of the method paper: the year's mean membership times the share of a premium paid."""
    insured = pl.col("insured")
    members = rows.with_columns(members=(last_year(insured) + insured) / 2).filter(
        YEAR.gt(basis.timeline.base_year), IS_CATEGORY1
    )
    contributors = members.select(*CELL, "members").join(premiums, on=CELL)
    return (
        contributors.select(
            *CELL,
            "maternity_exempt",
            "childcare_exempt",
            levy_heads=pl.col("members") * pl.col("paid"),
            additional_contributors=pl.col("members") * pl.col("additional"),
        )
        .sort(CELL)
        .cast({"sex": pl.String})
    )


def _own_benefits(paid: pl.DataFrame, lump_sums: pl.DataFrame) -> pl.DataFrame:
    widows = _AMOUNT * _IS_WIDOW
    pensions = paid.filter(_IS_WIDOW | _IS_ADDITIONAL).select(
        *CELL,
        widow_pension=widows,
        widow_pension_subsidy=widows * (_PART == Part.FULL_EXEMPTION),
        additional_pension=_AMOUNT * _IS_ADDITIONAL,
    )
    return _summed(pl.concat([pensions, lump_sums], how="diagonal"), *CELL)


def _basic_benefits(paid: pl.DataFrame, law: Law) -> pl.DataFrame:
    special, supplement = pl.col("special"), pl.col("supplement")
    parts = paid.filter(~_IS_WIDOW, ~_IS_ADDITIONAL).with_columns(
        special=special_subsidy_share(law)
    )
    benefits = parts.select(
        *CELL,
        "pensioners",
        kind=_PENSION.replace_strict({p: p.kind for p in Pension}, return_dtype=pl.Enum(Kind)),
        old_law=_PENSION.is_in(OLD_LAW_PENSIONS),
        pension=_AMOUNT * (1 - special),
        supplement=supplement * (1 - special),
        special_pension=_AMOUNT * special,
        special_supplement=supplement * special,
    )
    return _summed(benefits, *CELL, "kind", "old_law")


def _summed(frame: pl.DataFrame, *keys: str) -> pl.DataFrame:
    totals = sums(frame, *keys).filter(pl.any_horizontal(pl.exclude(keys) != 0))
    return totals.cast({cs.enum(): pl.String})
