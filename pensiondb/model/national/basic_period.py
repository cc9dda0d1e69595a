"""The years over which a full basic pension is earned (加入可能年数), and their extension."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import polars as pl

from pensiondb.law import Schedule
from pensiondb.model.basis import Basis
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR


@dataclass(frozen=True)
class BasicPeriod:
    """Forty years from age 20, to which a reform adds one year at a time for later cohorts."""

    first_age: int
    standard_years: int
    by_cohort: Schedule

    @classmethod
    def of(cls, basis: Basis) -> Self:
        steps = basis.law.schedule("employees.longer_basic_period").steps
        return cls(
            basis.law.integer("employees.basic_period_starts"),
            basis.law.integer("employees.basic_period"),
            Schedule({born: n for born, n in steps.items() if n <= basis.reforms.basic_years}),
        )

    @property
    def standard_age_limit(self) -> int:
        return self.first_age + self.standard_years

    def in_force(self, year: pl.Expr = YEAR) -> pl.Expr:
        """The longest period in `year`: each step comes when its first cohort starts that year."""
        steps = {
            born + self.first_age + int(length) - 1: length
            for born, length in self.by_cohort.steps.items()
        }
        return Schedule(steps).of(year)

    def length(self, year: pl.Expr = YEAR) -> pl.Expr:
        """The years that make a full pension for this row's cohort, as the law stands in `year`."""
        return pl.min_horizontal(self.by_cohort.of(BIRTH_YEAR), self.in_force(year))

    @property
    def is_added_age(self) -> pl.Expr:
        """The cohort is past the standard limit at the year's end, and must still contribute."""
        return AGE.ge(self.standard_age_limit) & AGE.lt(self._age_limit)

    @property
    def is_later_limit(self) -> pl.Expr:
        """The cohort reaches a raised limit in this year, and so contributes for half of it."""
        return AGE.gt(self.standard_age_limit) & AGE.eq(self._age_limit)

    @property
    def _age_limit(self) -> pl.Expr:
        return self.first_age + self.by_cohort.of(BIRTH_YEAR)

    def extended(
        self, rates: pl.DataFrame, keys: Sequence[str], ages_averaged: int
    ) -> pl.DataFrame:
        """`rates`, by `fiscal_year, age` and `keys`, for cohorts that contribute for longer.

        An added age behaves like the mean of the last ages under the standard limit, and the age of
        the raised limit like that of the standard one.
        """
        if max(self.by_cohort.steps.values()) == self.standard_years:
            return rates
        limit, by = self.standard_age_limit, ["fiscal_year", *keys]
        last_ages = rates.filter(AGE.is_between(limit - ages_averaged, limit - 1))
        models = (
            (self.is_added_age, last_ages.drop("age").group_by(by).mean()),
            (self.is_later_limit, rates.filter(AGE.eq(limit)).drop("age")),
        )
        changed = (rates.filter(ages).select(*by, "age").join(like, on=by) for ages, like in models)
        unchanged = rates.filter(~self.is_added_age, ~self.is_later_limit)
        return pl.concat([unchanged, *changed], how="diagonal")
