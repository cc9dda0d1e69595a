"""An illustrative dataset, built from published totals and simple curves.

It has every table and variant of the ministry's, and none of its data.
"""

from functools import cache

import polars as pl

from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.sample import (
    coverage,
    employees_members,
    employees_pensioners,
    employees_rates,
    financing,
    indexation,
    national_members,
    national_pensions,
    population,
    published,
)


def _general() -> dict[str, pl.DataFrame]:
    title = "Illustrative sample, built from published totals and simple curves"
    return {
        "about": pl.DataFrame({"title": [title], "illustrative": [True]}),
        "timeline": pl.select(
            base_year=published.BASE_YEAR,
            valuation_year=published.VALUATION_YEAR,
            balance_year=published.BALANCE_YEAR,
            last_year=published.LAST_YEAR,
        ),
        "reform_years": pl.select(
            coverage_starts=published.REFORM_YEAR,
            earnings_test_over_65_ends=published.REFORM_YEAR,
            pay_cap_rises=published.REFORM_YEAR,
        ),
        "schemes": pl.DataFrame(
            [(scheme, *labels) for scheme, labels in published.SCHEMES.items()],
            schema=["scheme", "label", "label_ja"],
            orient="row",
        ),
    }


_BUILDERS = (
    _general,
    population.build,
    coverage.build,
    indexation.build,
    employees_members.build,
    employees_rates.build,
    employees_pensioners.build,
    national_members.build,
    national_pensions.build,
    financing.build,
)


@cache
def sample_dataset() -> Dataset:
    return Dataset.of({name: table for build in _BUILDERS for name, table in build().items()})
