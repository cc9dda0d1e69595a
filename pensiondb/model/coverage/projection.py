"""The steps of coverage in their order, and the frames that later stages read."""

from dataclasses import dataclass

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.coverage import checks
from pensiondb.model.coverage.cells import CELL, anchor_year, totals, with_enums, with_text
from pensiondb.model.coverage.employees import (
    MEMBERS,
    members_by_scheme,
    projected_schemes,
    scheme_shares,
    with_members,
)
from pensiondb.model.coverage.expansion import after_expansion, movers, newly_covered
from pensiondb.model.coverage.labour import labour_force, workforce
from pensiondb.model.coverage.national import (
    is_compulsory,
    usual_age_limit,
    with_categories,
    with_outsiders,
)
from pensiondb.model.coverage.slide import slide_basis
from pensiondb.model.coverage.spouses import dependent_spouses
from pensiondb.model.frames import AGE, YEAR, attach, quotient
from pensiondb.model.kinds import Account
from pensiondb.model.results import SERIES, Check

_CATEGORY1 = pl.col("category1") + pl.col("voluntary")


@dataclass(frozen=True)
class Coverage:
    """Persons from the base year to the last, at year end and by age then, unless said otherwise.

    Frames are sorted by their keys, and have every age for which the dataset counts the insured.
    """

    population: pl.DataFrame
    """By `fiscal_year`, `sex` and every `age`: the `population` on 1 October."""

    employees: pl.DataFrame
    """By `scheme`, `fiscal_year`, `sex` and `age`.

    - `full_time`, `miners_seamen`, `part_time`: the three classes of member. They go on past the
      age at which coverage ends, since work then still suspends a pension.
    - `category3`: the members' dependent spouses, by their own sex and age.
    """

    newly_covered: pl.DataFrame
    """By `scheme`, `since`, `hours`, `fiscal_year`, `sex` and `age`, without rows for nobody.

    `heads` is the part of `part_time` added by the step of wider coverage taken in year `since`.
    """

    national: pl.DataFrame
    """By `fiscal_year`, `sex` and `age`, the insured of the National Pension.

    - `category1`, of whom `voluntary`; `category2`, insured employees; `category3`.
    - `category1_unextended`: category 1 if the basic period were not made longer.
    - `compulsory`: whether everyone of this age must be insured.
    """

    slide_basis: pl.DataFrame
    """By `fiscal_year`, what `slide_rate` needs: `insured_growth` and any `announced_factor`."""

    series: pl.DataFrame
    """The yearly measures of the population and the insured."""

    checks: tuple[Check, ...]


def project_coverage(basis: Basis) -> Coverage:
    basis = with_enums(basis)
    projected, shares = projected_schemes(basis), scheme_shares(basis)
    people = with_members(workforce(basis), projected, basis)
    members = members_by_scheme(people, projected, shares, basis)
    spouses = dependent_spouses(people, members, basis)
    people = with_outsiders(people, spouses, basis)

    before = with_categories(people, basis, basis.reforms.basic_years)
    moved = movers(before, basis)
    after = after_expansion(before, moved, basis)
    joiners = newly_covered(moved, shares)
    schemes = _by_scheme(members, joiners, spouses, after)

    employees = _after_counts(basis.tables["employee_counts"], schemes, basis)
    is_extended = basis.reforms.basic_years > basis.law.integer("employees.basic_period")
    unextended = _unextended(people, basis) if is_extended else after
    national = _national(employees, after, unextended, basis)
    reported = YEAR.is_between(basis.timeline.base_year, basis.timeline.last_year)
    usual_ages = pl.col("compulsory") & AGE.lt(usual_age_limit(basis.law))
    return Coverage(
        population=basis.tables["population"].filter(reported),
        employees=with_text(employees.sort("scheme", maintain_order=True)),
        newly_covered=with_text(joiners),
        national=with_text(national),
        slide_basis=slide_basis(national, basis),
        series=_series(employees, national, basis),
        checks=(
            checks.heads_are_sound(employees, national),
            checks.wider_coverage_conserves_heads(before, after, usual_ages),
            checks.schemes_add_up(after, schemes),
        ),
    )


def _unextended(people: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    before = with_categories(people, basis, basis.law.integer("employees.basic_period"))
    return after_expansion(before, movers(before, basis), basis)


def _by_scheme(
    members: pl.DataFrame, joiners: pl.DataFrame, spouses: pl.DataFrame, people: pl.DataFrame
) -> pl.DataFrame:
    """The age limit and wider coverage change the spouses of every scheme alike."""
    keys = ("scheme", *CELL)
    left = totals(people, CELL, category3=pl.col("category3"), all_spouses=pl.col("spouses"))
    frame = attach(members, totals(joiners, keys, joined=pl.col("heads")), *keys)
    frame = attach(attach(frame, spouses, *keys), left, *CELL)
    return frame.select(
        *keys,
        "full_time",
        "miners_seamen",
        pl.col("part_time") + pl.col("joined"),
        category3=pl.col("category3") * quotient("spouses", "all_spouses"),
    )


def _after_counts(counts: pl.DataFrame, projection: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """The counts from the base year to the anchor year, then the projection."""
    anchor = anchor_year(basis)
    counted = counts.filter(YEAR.is_between(basis.timeline.base_year, anchor))
    return pl.concat([counted, projection.filter(anchor < YEAR)])


def _national(
    employees: pl.DataFrame, people: pl.DataFrame, unextended: pl.DataFrame, basis: Basis
) -> pl.DataFrame:
    counted = pl.col("compulsory") + pl.col("voluntary")
    category1 = _after_counts(
        basis.tables["category1_counts"].select(
            *CELL, "voluntary", category1=counted, category1_unextended=counted
        ),
        totals(
            people.with_columns(unextended.select(unextended=_CATEGORY1)),
            CELL,
            voluntary=pl.col("voluntary"),
            category1=_CATEGORY1,
            category1_unextended=pl.col("unextended"),
        ),
        basis,
    )
    others = totals(
        employees, CELL, category2=_insured(MEMBERS, basis), category3=pl.col("category3")
    )
    return attach(others.sort(CELL), category1, *CELL).with_columns(
        compulsory=is_compulsory(basis.law, basis.reforms.basic_years)
    )


def _insured(members: pl.Expr, basis: Basis) -> pl.Expr:
    return members * AGE.lt(basis.law.integer("employees.coverage_ends"))


def _series(employees: pl.DataFrame, national: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    keys = ["scheme", "fiscal_year"]
    measures = (
        labour_force(basis).with_columns(scheme=pl.lit(Account.SYSTEM.value)),
        totals(
            employees,
            keys,
            insured=_insured(MEMBERS, basis),
            insured_part_time=_insured(pl.col("part_time"), basis),
        ),
        totals(
            national.with_columns(scheme=pl.lit(Account.NATIONAL.value)),
            keys,
            insured_category1=pl.col("category1"),
            insured_category3=pl.col("category3"),
        ),
    )
    long = pl.concat(with_text(f).unpivot(index=keys, variable_name="measure") for f in measures)
    return long.select(SERIES.names()).cast(SERIES)
