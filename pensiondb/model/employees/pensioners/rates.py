"""Everything that does not depend on the pensioners themselves, for all years at once."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import (
    by_group,
    flat_pension_age,
    member_groups,
    pension_age,
)
from pensiondb.model.employees.kinds import Pension
from pensiondb.model.employees.pensioners.dependants import with_dependants
from pensiondb.model.employees.pensioners.grid import GROUP, Grid
from pensiondb.model.employees.pensioners.lapse import (
    survivor_sex,
    with_lapse_rates,
)
from pensiondb.model.employees.pensioners.levels import pension_levels
from pensiondb.model.frames import YEAR, years
from pensiondb.model.indexation import Indexation
from pensiondb.model.kinds import Sex

Calibration = dict[str, pl.Expr]

_AMOUNTS = (
    "full_pension",
    "spouse_supplement",
    "child_supplement",
    "later_child_supplement",
    "widow_addition",
    "transitional_widow_addition",
)


def pensioner_rates(basis: Basis, indexation: Indexation) -> Grid:
    """All rates but those of work. A legal amount at award has its name followed by `_amount`."""
    timeline, groups = basis.timeline, pensioner_groups(basis)
    span = range(timeline.base_year, timeline.last_year + 1)
    ages = range(indexation.by_age["age"].n_unique())
    amounts = pl.col(_AMOUNTS).name.suffix("_amount")
    grid = (
        Grid.of(groups.height, span, ages)
        .joined(groups.drop("scheme", "member_class"))
        .joined(pension_levels(indexation, basis.law))
        .joined(indexation.employee_amounts.select("fiscal_year", "age", amounts))
        .joined(by_group(basis, "employee_families"))
        .joined(_surviving_spouses(basis))
        .deriving(pension_age=pension_age(basis.law), flat_pension_age=flat_pension_age(basis.law))
    )
    return with_dependants(with_lapse_rates(grid, basis), basis)


def pensioner_groups(basis: Basis) -> pl.DataFrame:
    """Each group with its assumptions, in the order of `group`.

    `own_group` is the scheme's ordinary class of the same sex, and `survivor_group` that of its
    survivors' sex. Results are reported under these, and payment ratios follow their pension ages.
    """
    groups, ordinary = member_groups(basis), ordinary_groups(basis)
    return (
        groups.join(by_group(basis, "employee_pensioner_groups"), on="group")
        .join(ordinary.rename({"group": "own_group"}), on=["scheme", "sex"])
        .with_columns(survivor_sex=survivor_sex())
        .join(
            ordinary.rename({"group": "survivor_group", "sex": "survivor_sex"}),
            on=["scheme", "survivor_sex"],
            how="left",
        )
        .with_columns(
            pl.col("survivor_group").fill_null(pl.col("own_group")),
            pl.col("sex").cast(pl.Enum(Sex)),
            pl.col("age_schedule").cast(pl.Categorical),
        )
        .drop("survivor_sex")
        .sort("group")
    )


def ordinary_groups(basis: Basis) -> pl.DataFrame:
    """By `scheme` and `sex`, the `group` of its ordinary class, which is listed first."""
    return member_groups(basis).group_by("scheme", "sex").agg(GROUP.min())


def calibration(basis: Basis) -> dict[Pension, Calibration]:
    """The factors of `employee_pension_calibration`, for each pension and each row's `group`."""
    table = basis.tables["employee_groups"][["scheme"]].join(
        basis.tables["employee_pension_calibration"], on="scheme", maintain_order="left"
    )
    return {
        Pension(str(pension)): {
            f.name: pl.lit(f).gather(GROUP) for f in factors if f.dtype.is_float()
        }
        for (pension,), factors in table.partition_by("pension", as_dict=True).items()
    }


def _surviving_spouses(basis: Basis) -> pl.DataFrame:
    table = by_group(basis, "employee_surviving_spouses").rename({"fiscal_year": "table_year"})
    given = table["table_year"]
    return (
        years(basis)
        .with_columns(table_year=YEAR.clip(pl.lit(given).min(), pl.lit(given).max()))
        .join(table, on="table_year")
        .drop("table_year")
    )
