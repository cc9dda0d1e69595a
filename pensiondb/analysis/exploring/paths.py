"""A worker's part of a simulation: drawing some paths, and solving each with foresight."""

from dataclasses import dataclass, replace
from typing import ClassVar, Self

import polars as pl

from pensiondb.analysis.exploring.draws import COLUMNS, RETURNS, Process
from pensiondb.analysis.exploring.figures import HEADLINE
from pensiondb.errors import ValuationError
from pensiondb.inputs.tables.indexation import GROWTH_RANGE
from pensiondb.model.basis import Basis
from pensiondb.model.engine import project
from pensiondb.model.financing.books import Books
from pensiondb.model.financing.choices import Choices
from pensiondb.model.financing.outcomes import solve_paths
from pensiondb.model.indexation import investment_returns
from pensiondb.model.kinds import Account
from pensiondb.model.results import Projection
from pensiondb.scenario import Setup
from pensiondb.valuation import require

_ACCOUNTS = (Account.EMPLOYEES.value, Account.NATIONAL.value)
_CELL = ["path", "fiscal_year"]


@dataclass(frozen=True)
class Solved:
    headlines: pl.DataFrame
    """By `path`: the headline, and `<series>_deviation`, the mean x of the balance period."""
    yearly: pl.DataFrame
    """By `path` and year, with a column for each `scheme.measure`."""


@dataclass(frozen=True)
class Draws:
    process: Process
    seed: int
    years: range

    def of(self, paths: range) -> pl.DataFrame:
        return self.process.deviations(self.seed, paths, self.years)


@dataclass(frozen=True)
class ReturnPaths:
    """Returns do not touch the projection, so every path is solved against one set of choices."""

    PATHS_A_TASK: ClassVar[int] = 50

    draws: Draws
    choices: Choices
    economy: pl.DataFrame
    """By year: the scenario's own nominal returns, and its `wage_deflator`."""

    @classmethod
    def of(cls, draws: Draws, setup: Setup, projection: Projection) -> Self:
        deflator = projection.frames["economy"].select("fiscal_year", "wage_deflator")
        economy = investment_returns(setup.basis).join(deflator, on="fiscal_year")
        return cls(draws, Choices.of(Books.open(projection, setup.basis, setup.rules)), economy)

    def __call__(self, paths: range) -> Solved:
        drawn = self.draws.of(paths)
        returns = (
            drawn.select(pl.col("path").unique())
            .join(self.economy, how="cross")
            .join(drawn, on=_CELL, how="left")
            .select(*_CELL, *(_moved(account, RETURNS) for account in _ACCOUNTS))
            .sort(_CELL)
        )
        outcomes = solve_paths(self.choices, returns)
        accounts = outcomes.accounts.join(self.economy, on="fiscal_year").select(
            *_CELL,
            "account",
            "funding_ratio",
            reserve_real=pl.col("reserve") / pl.col("wage_deflator"),
        )
        yearly = outcomes.replacement.select(*_CELL, _measures_of(Account.SYSTEM))
        for account in _ACCOUNTS:
            own = accounts.filter(account=account).drop("account")
            yearly = yearly.join(own.select(*_CELL, _measures_of(account)), on=_CELL)
        means = (
            drawn.filter(pl.col("fiscal_year") <= self.choices.balance_year)
            .group_by("path")
            .agg(pl.exclude("fiscal_year").mean().name.suffix("_deviation"))
        )
        return Solved(outcomes.headlines.select("path", *HEADLINE).join(means, on="path"), yearly)


@dataclass(frozen=True)
class EconomyPaths:
    """Prices and wages move pay and benefits, so each path has a projection of its own."""

    PATHS_A_TASK: ClassVar[int] = 1

    draws: Draws
    setup: Setup

    def __call__(self, paths: range) -> Solved:
        drawn = self.draws.of(paths)
        projection, _ = project(_with_growth(self.setup.projection_basis, drawn))
        try:
            require(projection.checks)
        except ValuationError as error:
            raise ValuationError(f"Path {paths[0]}: {error}") from None
        setup = replace(self.setup, basis=_with_growth(self.setup.basis, drawn))
        return ReturnPaths.of(self.draws, setup, projection)(paths)


def _moved(rate: str, deviation: str) -> pl.Expr:
    """(1 + rate) exp(x) - 1, in a form that is the rate itself where x is zero."""
    return pl.col(rate) + (1 + pl.col(rate)) * (pl.col(deviation).fill_null(0.0).exp() - 1)


def _with_growth(basis: Basis, drawn: pl.DataFrame) -> Basis:
    """`basis` with one path's prices and wages, held to the range that the model is built for."""
    economy = basis.tables["economy"]
    series = [name for name in COLUMNS if name in drawn and name != RETURNS]
    moved = (
        economy.join(drawn, on="fiscal_year", how="left", maintain_order="left")
        .with_columns(_moved(COLUMNS[name], name).clip(*GROWTH_RANGE) for name in series)
        .select(economy.columns)
    )
    return replace(basis, tables={**basis.tables, "economy": moved})


def _measures_of(scheme: str) -> pl.Expr:
    return pl.exclude(_CELL).name.prefix(f"{scheme}.")
