"""The correction of the split between full and short careers (老齢相当・通老相当の判定).

Members are projected in one scheme at a time, so too many awards come out as short careers. The
excess moves to full careers, which have supplements and other payment ratios. It is fixed in yen
at the award and runs off with the pensioners. Only claims at the standard age are corrected.
"""

from dataclasses import dataclass

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import Part, Pension
from pensiondb.model.employees.pensioners.claims import CLAIM_AGE, standard_claim
from pensiondb.model.employees.pensioners.cohorts import CLAIM, roll_forward
from pensiondb.model.employees.pensioners.grid import CELL, GROUP, Grid
from pensiondb.model.employees.pensioners.kinds import CareerMeasure
from pensiondb.model.employees.pensioners.totals import SUPPLEMENTS, each, stacked
from pensiondb.model.frames import AGE

_BY_HEADS = ("heads", Part.TRANSITIONAL, Part.TRANSFER_ADDITION, *SUPPLEMENTS)
_MEASURE_OF = {
    **dict.fromkeys(_BY_HEADS, CareerMeasure.HEADS),
    Part.EARNINGS: CareerMeasure.EARNINGS,
    Part.BASIC: CareerMeasure.BASIC,
}
_CORRECTED = each(*_MEASURE_OF)


@dataclass(frozen=True)
class Corrections:
    """What to add to each old-age pension, by `cell` and `CLAIM`, in yen."""

    moved: dict[Pension, pl.DataFrame]
    """Added before the rules that say how much of each part is due."""
    held_back: dict[Pension, pl.DataFrame]
    """What working short careers could not give up, which the full careers then return.

    As in the ministry's program it is added after those rules, so its supplements count in full.
    """


class CareerCorrections:
    def __init__(self, grid: Grid, basis: Basis) -> None:
        self._grid, self._law = grid, basis.law
        self._standard = basis.law.integer("employees.standard_claim_age")
        self._table = by_group(basis, "employee_career_corrections")

    def of(
        self, awards: dict[Pension, pl.DataFrame], pensions: dict[Pension, pl.DataFrame]
    ) -> Corrections:
        """From the `awards` and the `pensions` that they became, both in yen.

        A short career never loses more than its ratio allows of what is in payment.
        """
        grid = self._grid
        retired, working, full_working = self._at_award(awards)
        from_retired = self._run_off(retired, 1 - pl.col("old_age_lapse"))
        from_working = self._run_off(working, pl.col("staying"))
        to_working = self._run_off(full_working, pl.col("staying"))
        short_retired = self._capped(
            from_retired, pensions[Pension.SHORT_CAREER_RETIRED], "short_retired"
        )
        short_working = self._capped(
            from_working, pensions[Pension.SHORT_CAREER_WORKING], "short_working"
        )
        held_back = stacked([from_working, _negated(short_working)])
        to_retired = _negated(stacked([from_retired, from_working, to_working]))
        already_due = self._due_in_base_year()
        return Corrections(
            moved={
                Pension.FULL_CAREER_RETIRED: grid.filter(to_retired, ~already_due),
                Pension.FULL_CAREER_WORKING: to_working,
                Pension.SHORT_CAREER_RETIRED: short_retired,
                Pension.SHORT_CAREER_WORKING: short_working,
            },
            held_back={
                Pension.FULL_CAREER_RETIRED: grid.filter(held_back, ~already_due),
                Pension.FULL_CAREER_WORKING: grid.filter(held_back, already_due),
            },
        )

    def _at_award(
        self, awards: dict[Pension, pl.DataFrame]
    ) -> tuple[pl.DataFrame, pl.DataFrame, pl.DataFrame]:
        """The changes in short retired, short working and full working awards.

        They arise at the pension age. A cohort that had passed it by the base year is corrected
        only as far as it works, when its pensions are first awarded afresh.
        """
        grid = self._grid
        at_pension_age = pl.col("pension_age") == AGE
        first_afresh = pl.max_horizontal(self._standard, grid.base_age + 1) == AGE
        afresh = self._due_in_base_year() & first_afresh
        first_year = grid.years_passed == 1

        def excess(pension: Pension, ratio: str, when: pl.Expr) -> pl.DataFrame:
            return self._times(grid.filter(self._standard_claims(awards[pension]), when), ratio, -1)

        def excess_afresh(pension: Pension, ratio: str) -> list[pl.DataFrame]:
            return [
                excess(pension, f"first_{ratio}", afresh & first_year),
                excess(pension, ratio, afresh & ~first_year),
            ]

        retired = excess(Pension.SHORT_CAREER_RETIRED, "short_retired", at_pension_age)
        working = excess(Pension.SHORT_CAREER_WORKING, "short_working", at_pension_age)
        to_working = self._times(_negated(stacked([retired, working])), "working_share")
        return (
            retired,
            stacked([working, *excess_afresh(Pension.SHORT_CAREER_WORKING, "short_working")]),
            stacked([to_working, *excess_afresh(Pension.FULL_CAREER_WORKING, "full_working")]),
        )

    def _run_off(self, changes: pl.DataFrame, survival: pl.Expr) -> pl.DataFrame:
        entries = changes.with_columns(standard_claim(self._law))
        return roll_forward(self._grid, entries, survival, pl.col("oldest_working_age") + 1).rows

    def _capped(self, changes: pl.DataFrame, pensions: pl.DataFrame, ratio: str) -> pl.DataFrame:
        paid = self._standard_claims(pensions).join(changes, on="cell", how="semi")
        paid = stacked([paid, changes.select(CELL)]).group_by("cell").agg(_CORRECTED.sum())
        most = self._times(paid, ratio, -1)
        return (
            stacked([changes.drop(CLAIM), most])
            .group_by("cell")
            .agg(_CORRECTED.max())
            .with_columns(standard_claim(self._law))
        )

    def _due_in_base_year(self) -> pl.Expr:
        return self._grid.base_age >= pl.col("pension_age")

    def _standard_claims(self, rows: pl.DataFrame) -> pl.DataFrame:
        corrected = GROUP.is_in(self._table["group"].implode())
        standard = (self._standard == CLAIM_AGE) & ~pl.col("long_service")
        return self._grid.filter(rows.select(CELL, *CLAIM, _CORRECTED), corrected & standard).drop(
            CLAIM
        )

    def _times(self, rows: pl.DataFrame, factor: str, plus: float = 0.0) -> pl.DataFrame:
        """Each total times a column of the table, for its own measure. No row there means 0."""

        def of(measure: CareerMeasure) -> pl.Expr:
            own = self._table.filter(measure=measure.value)
            return GROUP.replace_strict(own["group"], own[factor] + plus, default=0.0)

        factors = {measure: of(measure) for measure in CareerMeasure}
        rules = (each(name) * factors[measure] for name, measure in _MEASURE_OF.items())
        return self._grid.select(rows, CELL, *rules)


def _negated(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.with_columns(-_CORRECTED)
