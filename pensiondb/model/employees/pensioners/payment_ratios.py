"""Payment ratios (支給率): the share of an entitlement that is paid, SIK(K, X) of the method.

They stand for the earnings test, the choice between two pensions, and claims not yet made. Each
starts from the base year's ratio at the same age, unless that age is no guide to a later cohort.
"""

from dataclasses import dataclass
from typing import Literal

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import member_groups
from pensiondb.model.employees.kinds import Pension
from pensiondb.model.employees.pensioners.grid import CELL, GROUP, Grid
from pensiondb.model.employees.pensioners.kinds import (
    FULL_CAREER,
    OLD_AGE,
    OLD_LAW_OLD_AGE,
    OLD_LAW_SURVIVOR,
    ON_RETIRING,
    SHORT_CAREER,
    BasicPension,
)
from pensiondb.model.employees.pensioners.rates import calibration
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR, look_up, quotient, years

Measure = Literal["amount", "heads"]


@dataclass(frozen=True)
class Ratios:
    """The ratios of one pension, as rules that read the grid."""

    heads: pl.Expr
    amount: pl.Expr
    basic: pl.Expr
    """Of its basic pension, or of what counts as one under the old law of disability."""


class PaymentRatios:
    def __init__(self, grid: Grid, basis: Basis) -> None:
        self._basis, self._law = basis, basis.law
        self._standard = basis.law.integer("employees.standard_claim_age")
        self._method = basis.tables["employee_pensioner_method"].row(0, named=True)
        self._observed = _by_age(grid, basis, "employee_payment_ratios", "benefit")
        self._claimed = _by_age(grid, basis, "employee_claims_made", "pension")
        self._ages, self._passed, self._base_age = len(grid.ages), grid.years_passed, grid.base_age
        self.grid = self._with_survivor_ratio(self._with_reference_ages(grid))
        """`grid`, with the further rates that these rules read."""
        self.calibration = calibration(basis)

    def of(self, pension: Pension) -> Ratios:
        if pension in OLD_AGE:
            basic = (
                BasicPension.FULL_CAREER if pension in FULL_CAREER else BasicPension.SHORT_CAREER
            )
            heads, amount = (self._earnings_tested(pension, m) for m in ("heads", "amount"))
            if pension in SHORT_CAREER:
                heads *= pl.col("short_career_heads")
            return Ratios(heads, amount, self.observed(basic, "amount"))
        if pension in OLD_LAW_OLD_AGE:
            retired = ON_RETIRING.get(pension, pension)
            age = self._cohort_age(self._method["old_law_old_age_ratios_from"])
            heads = self.observed(retired, "heads", age)
            return Ratios(heads, self.observed(retired, "amount", age), heads)
        if pension is Pension.DISABILITY:
            return Ratios(
                self._disabled(pension, "heads"),
                self._disabled(pension, "amount"),
                self._disabled(BasicPension.DISABILITY, "amount"),
            )
        if pension is Pension.OLD_LAW_DISABILITY:
            basic_age = self._cohort_age(self._standard)
            basic_ratio = self.observed(BasicPension.OLD_LAW_DISABILITY, "amount", basic_age)
            return self._old_law(pension, pl.col("ratio_age"), basic_ratio)
        orphans = self.observed(BasicPension.ORPHAN, "amount")
        basic_ratio = self._new_children(self.observed(BasicPension.SURVIVOR, "amount"), orphans)
        if pension in OLD_LAW_SURVIVOR:
            return self._old_law(pension, pl.col("survivor_ratio_age"), basic_ratio)
        return Ratios(self._survivors("heads"), pl.col("survivor_ratio"), basic_ratio)

    def observed(self, benefit: str, measure: Measure, age: pl.Expr = AGE) -> pl.Expr:
        """The base year's ratio at `age`."""
        return pl.lit(self._observed[f"{measure}_{benefit}"]).gather(GROUP * self._ages + age)

    def _claims_made(self, pension: Pension, measure: Measure, age: pl.Expr) -> pl.Expr:
        claimed = self._claimed[f"{measure}_{pension}"]
        return pl.lit(claimed).gather(GROUP * self._ages + age.clip(0))

    def _with_reference_ages(self, grid: Grid) -> Grid:
        """Adds the age whose ratio holds while the pension age rises, for a member and a survivor.

        A cohort that is too young for its pension, at an age at which one was due in the base year,
        takes the ratio of the oldest age at which none was.
        """
        base_year = pl.lit(grid.years.start)
        due = grid.rates.filter(base_year == YEAR, pl.col("pension_age") <= AGE)
        first_due = due.group_by("group").agg(AGE.min()).sort("group")["age"]

        def reference_age(group: str) -> pl.Expr:
            first = pl.lit(first_due).gather(pl.col(group))
            pension_age = pl.col("pension_age").gather(grid.cell(group=pl.col(group)))
            return pl.when(AGE.is_between(first, pension_age - 1)).then(first - 1).otherwise(AGE)

        return grid.joined(_short_career_heads(grid, self._basis)).deriving(
            first_due_age=pl.lit(first_due).gather(pl.col("own_group")),
            ratio_age=reference_age("own_group"),
            survivor_ratio_age=reference_age("survivor_group"),
            short_career_heads=1 + pl.col("short_career_heads"),
        )

    def _earnings_tested(self, pension: Pension, measure: Measure) -> pl.Expr:
        """Without the test from 65 (高在老), working pensioners are paid like retired ones."""
        ratio = self._old_age(pension, measure)
        if self._basis.reforms.earnings_test_over_65 or pension not in ON_RETIRING:
            return ratio
        ended = self._basis.reform_years.earnings_test_over_65_ends <= YEAR
        untested = self._old_age(ON_RETIRING[pension], measure)
        return pl.when(ended & (self._standard <= AGE)).then(untested).otherwise(ratio)

    def _old_age(self, pension: Pension, measure: Measure) -> pl.Expr:
        """Cohorts whose own pension comes before a survivor's keep the last such age's ratio."""
        last_like_age = pl.max_horizontal(pl.col("own_pension_first_age") - 1, self._base_age)
        age = (
            pl.when(self._own_pension_first())
            .then(pl.min_horizontal("ratio_age", last_like_age))
            .otherwise("ratio_age")
        )
        return self.observed(pension, measure, age) * self._claims_outstanding(pension, measure)

    def _claims_outstanding(self, pension: Pension, measure: Measure) -> pl.Expr:
        """Pensions are projected from when they are due, but many are claimed later (裁定遅れ).

        The base year counts only those claimed. Awards after it count all, so they are cut to the
        share claimed, and the cut fades out.
        """
        first_due, passed = pl.col("first_due_age"), self._passed
        claimed = self._claims_made(pension, measure, AGE)

        def fading(span: pl.Expr) -> pl.Expr:
            return 1 - (1 - claimed) * ((span + 1 - passed) / span).clip(0)

        rule = (
            pl.when((passed == 0) | (pl.col("ratio_age") < first_due))
            .then(1.0)
            .when((self._standard > AGE) & (self._base_age < first_due))
            .then(fading(self._standard - first_due))
        )
        if pension not in ON_RETIRING:
            return rule.otherwise(1.0)
        at_base = self._claims_made(pension, measure, self._base_age)
        return (
            rule.when(self._standard > AGE)
            .then(quotient(claimed, at_base, 1.0))
            .otherwise(fading(pl.lit(self._method["late_claims_made_over"])))
        )

    def _disabled(self, benefit: str, measure: Measure) -> pl.Expr:
        """Nobody who comes to the pension age after the base year gives up a disability pension."""
        first_due = pl.col("first_due_age")
        return (
            pl.when((self._base_age >= first_due) | (first_due > AGE))
            .then(self.observed(benefit, measure))
            .when(self._standard > AGE)
            .then(self.observed(benefit, measure, first_due - 1))
            .otherwise(1.0)
        )

    def _old_law(self, pension: Pension, young_age: pl.Expr, basic: pl.Expr) -> Ratios:
        age = pl.min_horizontal(young_age, self._cohort_age(self._standard))
        heads, amount = (self.observed(pension, m, age) for m in ("heads", "amount"))
        return Ratios(heads, amount, basic)

    def _cohort_age(self, youngest: int) -> pl.Expr:
        """No one joins the old law, so from `youngest` on a cohort keeps the ratio that it has."""
        aged = (YEAR - pl.col("old_law_ratios_age_from") + 1).clip(0)
        return pl.min_horizontal(AGE, (AGE - aged).clip(youngest))

    def _new_children(self, ratio: pl.Expr, of_new_awards: pl.Expr) -> pl.Expr:
        """Children awarded after the base year are only those who are paid, unlike those in it."""
        new = (self._passed / (AGE + 1)).clip(upper_bound=1)
        is_child = self._method["youngest_spouse_age"] > AGE
        return pl.when(is_child).then(ratio + (of_new_awards - ratio) * new).otherwise(ratio)

    def _survivors(self, measure: Measure) -> pl.Expr:
        ratio = self.observed(Pension.SURVIVOR, measure, pl.col("survivor_ratio_age"))
        return self._new_children(ratio, pl.lit(1.0))

    def _own_pension_first(self) -> pl.Expr:
        return self._law.integer("employees.survivors.own_pension_first") <= BIRTH_YEAR

    def _with_survivor_ratio(self, grid: Grid) -> Grid:
        """Adds `survivor_ratio`, by amount, which falls at high ages as own pensions come first.

        Cohorts under that rule extend the line of the younger ages, and then follow the shape of
        the old ratios. Earlier cohorts drift from their own ratio, to no less than that level.
        """
        first, last = pl.col("own_pension_first_age"), pl.col("survivor_ratio_last_age")
        drift = pl.col("survivor_ratio_drift")

        def at(age: pl.Expr) -> pl.Expr:
            return self.observed(Pension.SURVIVOR, "amount", age)

        reached = YEAR - first >= self._law.integer("employees.survivors.own_pension_first")
        at_first = (
            pl.when(reached)
            .then(2 * at(first - 1) - at(first - 2))
            .otherwise(pl.max_horizontal(at(first - 1) * drift, at(first)))
        )
        old = grid.rates.filter(first <= AGE + 1).with_columns(
            scale=quotient(at_first, at(first), 1.0)
        )
        level = at(pl.min_horizontal(AGE, last)) * pl.col("scale")
        slope = ((at(last) - at(last - 1)) * pl.col("scale")).clip(0)
        extended = pl.when(last < AGE).then((level + slope * (AGE - last)).clip(upper_bound=1))
        drifted = drift**self._passed
        undrifted = pl.when(self._passed == 0).then(at(AGE)).otherwise(level / drifted)
        ratio = (
            pl.when(self._own_pension_first())
            .then(extended.otherwise(level))
            .otherwise(undrifted.cum_max().over(GROUP, BIRTH_YEAR) * drifted)
        )
        changes = (first <= AGE) & (self._law.integer("employees.first_cohort") <= BIRTH_YEAR)
        changed = old.select(CELL, ratio=pl.when(changes).then(ratio)).drop_nulls()
        ratios = grid.rates.select(self._survivors("amount")).to_series()
        return grid.deriving(
            survivor_ratio=pl.lit(ratios.scatter(changed["cell"], changed["ratio"]))
        )


def _by_age(grid: Grid, basis: Basis, table: str, key: str) -> pl.DataFrame:
    """A table by scheme and sex, dense by group and age, with a column for each measure and key."""
    wide = basis.tables[table].pivot(key, index=["scheme", "sex", "age"])
    groups = member_groups(basis)[["scheme", "sex"]]
    ages = pl.select(age=pl.int_range(len(grid.ages), dtype=pl.Int32))
    dense = groups.join(ages, how="cross", maintain_order="left_right")
    return look_up(dense, wide, "scheme", "sex", "age").fill_null(1.0)


def _short_career_heads(grid: Grid, basis: Basis) -> pl.DataFrame:
    """By `group, fiscal_year, age`: the calibration of short-career heads, less 1."""
    progress = (grid.years_passed / pl.col("phased_in_over")).clip(upper_bound=1)
    return (
        member_groups(basis)
        .join(basis.tables["employee_short_career_heads"], on=["scheme", "sex"])
        .join(years(basis), how="cross")
        .select(
            GROUP,
            YEAR,
            age=YEAR - pl.col("birth_year"),
            short_career_heads=(pl.col("factor") - 1) * progress,
        )
    )
