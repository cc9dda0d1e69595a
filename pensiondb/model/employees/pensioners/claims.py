"""Early and late claims of the old-age pension (繰上げ・繰下げ), and when each part starts."""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.employees.kinds import EARNINGS, Part
from pensiondb.model.employees.pensioners.grid import Grid
from pensiondb.model.employees.pensioners.totals import CLAIMED_EARNINGS, SUPPLEMENTS, each
from pensiondb.model.frames import AGE, YEAR, quotient
from pensiondb.model.kinds import Sex

_MONTHS = 12
CLAIM_AGE = pl.col("claim_age")
_PENSION_AGE, _FLAT_AGE = pl.col("pension_age"), pl.col("flat_pension_age")


class Claims:
    """The factors RIG(XX, X) of the claim age, as rules on rows that have a `claim_age`."""

    def __init__(self, basis: Basis) -> None:
        law = basis.law
        self.earliest = law.integer("employees.earliest_claim_age")
        self.standard = law.integer("employees.standard_claim_age")
        self._increase = law.number("employees.late_claim.monthly_increase")
        self._cut, self._months_early = _early_claims(basis)

    def earnings_factor(self) -> pl.Expr:
        """Cut for the months before the cohort's own pension age; raised for those after 65."""
        months = self._months_early - _MONTHS * (self.standard - _PENSION_AGE)
        early = CLAIM_AGE < _PENSION_AGE
        return pl.when(early).then(1 - months * self._cut).otherwise(self._late_factor())

    def transitional_factor(self) -> pl.Expr:
        early = CLAIM_AGE < _PENSION_AGE
        return pl.when(early).then(self._early_basic_factor()).otherwise(self._late_factor())

    def basic_factor(self) -> pl.Expr:
        """From 65: the part that was brought forward, cut, and the rest in full."""
        in_all = self._early_basic_factor() + self.flat_factor()
        return pl.when(self.standard > CLAIM_AGE).then(in_all).otherwise(self._late_factor())

    def flat_factor(self) -> pl.Expr:
        """The flat part due from its own age to 65, spread over the time since the claim."""
        due = _MONTHS * (self.standard - _FLAT_AGE)
        return pl.when(CLAIM_AGE < _FLAT_AGE).then(quotient(due, self._months_early)).otherwise(0.0)

    def _early_basic_factor(self) -> pl.Expr:
        """The share of the basic pension that the flat part does not stand in for, cut."""
        brought_forward = (1 - self.flat_factor()) * (1 - self._months_early * self._cut)
        return brought_forward * (CLAIM_AGE < _FLAT_AGE)

    def _late_factor(self) -> pl.Expr:
        return 1 + self._increase * _MONTHS * (CLAIM_AGE - self.standard).clip(0)

    def removed(self) -> list[pl.Expr]:
        """Takes the factors out of base amounts that already allow for them."""
        awarded = pl.col("amounts_as_awarded")
        flat_is_spread = AGE.is_between(CLAIM_AGE, self.standard - 1) & (self.flat_factor() > 0)
        return [
            each(*EARNINGS) / pl.when(awarded).then(self.earnings_factor()).otherwise(1.0),
            each(Part.TRANSITIONAL)
            / pl.when(awarded).then(self.transitional_factor()).otherwise(1.0),
            each(Part.FLAT)
            / pl.when(awarded & flat_is_spread).then(self.flat_factor()).otherwise(1.0),
        ]

    def applied(self, grid: Grid, entries: pl.DataFrame) -> pl.DataFrame:
        """`entries` with their lifelong factors, and pooled once the claim age has no more to say.

        A survivor's pension ignores the claim age, so earnings are also kept without its factor.
        A claim is settled when all its parts have started and no flat part is left to end; all
        such early and late claims of a cohort then move alike, and go under the earliest age.
        """
        all_start_together = self.standard == _PENSION_AGE
        settled = (AGE >= CLAIM_AGE) & ((self.standard <= AGE) | all_start_together)
        pooled = settled & (self.standard != CLAIM_AGE)
        return grid.with_columns(
            entries,
            (each(Part.EARNINGS) * self.earnings_factor()).alias(CLAIMED_EARNINGS),
            each(Part.TRANSITIONAL) * self.transitional_factor(),
            each(Part.BASIC) * self.basic_factor(),
            claim_age=pl.when(pooled).then(self.earliest).otherwise(CLAIM_AGE).cast(pl.Int32),
        ).select(each(*entries.columns, CLAIMED_EARNINGS))

    def in_payment(self, grid: Grid, rows: pl.DataFrame) -> pl.DataFrame:
        """`rows` with only the pensions, and the parts of them, that are paid at their age."""
        claimed, is_late = AGE >= CLAIM_AGE, self.standard < CLAIM_AGE
        past_standard = self.standard <= AGE
        has_flat = (AGE >= _FLAT_AGE) | pl.col("long_service")
        rows = grid.filter(rows, claimed | ((AGE >= _PENSION_AGE) & ~is_late))
        young, old = (grid.filter(rows, past_standard == flag) for flag in (False, True))
        basic_so_far = quotient(self._early_basic_factor(), self.basic_factor())
        young = grid.with_columns(
            young,
            each(Part.FLAT) * pl.when(claimed).then(self.flat_factor()).otherwise(has_flat),
            each(Part.TRANSITIONAL) * (CLAIM_AGE < _PENSION_AGE),
            each(Part.BASIC) * basic_so_far * claimed,
            each(*SUPPLEMENTS, Part.DEEMED_SPOUSE_SUPPLEMENT) * has_flat,
            each(Part.TRANSFER_ADDITION) * (AGE >= _FLAT_AGE),
        )
        return pl.concat([young[rows.columns], old.with_columns(each(Part.FLAT) * 0.0)])


def standard_claim(law: Law) -> list[pl.Expr]:
    """The `CLAIM` columns of a pension that is neither early, late nor for long service."""
    standard = law.integer("employees.standard_claim_age")
    return [pl.lit(standard, pl.Int32).alias("claim_age"), pl.lit(False).alias("long_service")]


def _early_claims(basis: Basis) -> tuple[pl.Expr, pl.Expr]:
    """The cohort's monthly cut, and the mean months by which a claim at its age precedes 65."""
    cuts = basis.law.value("employees.early_claim.monthly_cut")
    earliest = basis.law.integer("employees.earliest_claim_age")
    claims = basis.tables["employee_claims"].filter(
        earliest <= pl.col("claim_age"), sex=Sex.MALE.value
    )
    place = (CLAIM_AGE - earliest).clip(0, claims.height - 1)
    former = pl.lit((1 - claims["paid_at_former_rate"]) / cuts["former"]).gather(place)
    current = pl.lit((1 - claims["paid"]) / cuts["current"]).gather(place)
    reformed = pl.when(cuts["first_cohort"] <= YEAR - AGE)
    return (
        reformed.then(cuts["current"]).otherwise(cuts["former"]),
        reformed.then(current).otherwise(former),
    )
