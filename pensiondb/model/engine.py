"""A valuation in its two halves: the projection before the slide, and its financing."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import fields

import polars as pl

from pensiondb.model.basis import BalanceRules, Basis
from pensiondb.model.coverage.projection import project_coverage
from pensiondb.model.employees.members.projection import project_members
from pensiondb.model.employees.pensioners.projection import Outset, project_pensioners
from pensiondb.model.financing import accounts, series
from pensiondb.model.financing.books import Books
from pensiondb.model.financing.choices import Choices
from pensiondb.model.financing.outcomes import solve_paths
from pensiondb.model.flows import EmployeesFlows, NationalFlows
from pensiondb.model.indexation import investment_returns, project_indexation
from pensiondb.model.kinds import Account
from pensiondb.model.national.projection import project_national
from pensiondb.model.results import ByAge, Check, Headline, Projection, Stage, Valuation
from pensiondb.model.summary import summarise

STAGES = ("indexation", "coverage", "members", "national", "pensioners", "summary")
"""The stages of `project`. The National Pension is projected beside the employees' members."""


def project(basis: Basis, stage: Stage = nullcontext) -> tuple[Projection, ByAge]:
    """Members, pay and benefits to the last year, as if there were no slide after the base year."""

    def project_national_pension() -> tuple[NationalFlows, tuple[Check, ...]]:
        with stage("national"):
            return project_national(basis, coverage, indexation)

    with stage("indexation"):
        indexation = project_indexation(basis)
    with ThreadPoolExecutor(max_workers=1) as beside:
        outset = beside.submit(Outset.of, basis, indexation)
        with stage("coverage"):
            coverage = project_coverage(basis)
        pending = beside.submit(project_national_pension)
        with stage("members"):
            members = project_members(basis, coverage, indexation)
        with stage("pensioners"):
            pensioners = project_pensioners(basis, coverage, outset.result(), members)
        national, national_checks = pending.result()
    employees = EmployeesFlows(members.payroll, pensioners.own_benefits, pensioners.basic_benefits)
    checks = coverage.checks + indexation.checks + members.checks + pensioners.checks
    with stage("summary"):
        frames, by_age = summarise(basis, coverage, indexation, employees, national)
    return Projection(frames, checks + national_checks), by_age


def finance(projection: Projection, basis: Basis, rules: BalanceRules) -> Valuation:
    """Solve the slides and draw up the accounts, from the valuation year to the balance year."""
    books = Books.open(projection, basis, rules)
    returns = investment_returns(basis).with_columns(path=0)
    outcomes = solve_paths(Choices.of(books), returns)

    paid = accounts.benefits_paid(books, outcomes.adjustments)
    schemes = accounts.scheme_outlook(paid, books)
    both = accounts.account_outlook(schemes, books, returns)
    basic = accounts.basic_outlook(paid, books)
    system = accounts.system_outlook(books, outcomes, returns)
    employees_schemes = schemes.filter(pl.col("scheme") != Account.NATIONAL)
    results = (
        pl.concat(
            [projection.frames["series"], series.tidy([employees_schemes, both, basic, system])]
        )
        .filter(pl.col("fiscal_year").is_between(basis.timeline.valuation_year, books.years[-1]))
        .sort("scheme", "measure", "fiscal_year")
    )

    headline = outcomes.headlines.select(field.name for field in fields(Headline))
    return Valuation(
        Headline(*headline.row(0)),
        results,
        accounts.slide_factors(books, outcomes.adjustments),
        dict(outcomes.adjustments.select("slide", "stop").unique().rows()),
        checks=(
            series.check_levies(schemes, basic),
            series.check_reserves(both),
            series.check_solution(both, outcomes),
            *series.check_values(results),
        ),
    )
