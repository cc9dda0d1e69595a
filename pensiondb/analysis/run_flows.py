"""A stored run as the analyses of sustainability read it: the whole system, in nominal yen."""

from dataclasses import dataclass
from typing import Self

import polars as pl

from pensiondb.analysis.demography import Demography
from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.frames import YEAR
from pensiondb.model.indexation import investment_returns
from pensiondb.model.indexation.economy import growth, nominal
from pensiondb.model.kinds import Account
from pensiondb.model.results import BENEFIT_PARTS, ByAge

LONG_RUN_YEARS = 10
"""A run's long-run rates are their means over this many last years, a whole business cycle."""

_ACCOUNTS = (Account.EMPLOYEES, Account.NATIONAL)
_EMPLOYER_SHARE = 0.5


@dataclass(frozen=True)
class RunFlows:
    name: str
    accounts: pl.DataFrame
    """By `account` and `fiscal_year`, from the valuation year on.

    contributions, subsidy, other_income, shortfall, own_benefits, basic_benefits, other_outgo,
    reserve (at year end), investment_return.
    """
    by_age: pl.DataFrame
    """By `fiscal_year` and `age`: contributions, the `employer` part of them, and benefits."""
    economy: pl.DataFrame
    """By `fiscal_year`, from the dataset's first: inflation, wage_growth, investment_return."""
    demography: Demography
    law: Law

    @classmethod
    def of(
        cls, name: str, basis: Basis, series: pl.DataFrame, by_age: ByAge, slide: pl.DataFrame
    ) -> Self:
        accounts = _accounts(series, basis.timeline.valuation_year)
        return cls(
            name,
            accounts,
            _by_age(accounts, by_age, slide),
            _economy(basis, accounts["fiscal_year"][-1]),
            Demography.of(basis.tables),
            basis.law,
        )

    @property
    def years(self) -> range:
        years = self.accounts["fiscal_year"].unique().sort()
        return range(years[0], years[-1] + 1)

    @property
    def system(self) -> pl.DataFrame:
        """Both accounts together, with the economy."""
        return (
            self.accounts.drop("account", "investment_return")
            .group_by("fiscal_year")
            .sum()
            .with_columns(benefits=pl.col("own_benefits") + pl.col("basic_benefits"))
            .join(self.economy, on="fiscal_year")
            .sort("fiscal_year")
        )


def measures(series: pl.DataFrame, scheme: str) -> pl.DataFrame:
    """A scheme's series, with a row a year and a column a measure."""
    wide = series.filter(scheme=scheme).pivot("measure", index="fiscal_year", values="value")
    return wide.with_columns(YEAR.cast(pl.Int32)).sort("fiscal_year")


def paid(benefits: pl.DataFrame, slide: pl.DataFrame) -> pl.DataFrame:
    """fiscal_year, age, own_benefits, basic_benefits: a projection's benefits after the slide."""
    keys = ["fiscal_year", "age"]
    slid = {part: pl.col(part) * pl.col(f"{part}_right") for part in BENEFIT_PARTS}
    return (
        benefits.group_by(keys)
        .agg(pl.col(BENEFIT_PARTS).cast(pl.Float64).sum())
        .join(slide, on=keys)
        .select(
            pl.col(keys).cast(pl.Int32),
            basic_benefits=slid.pop("basic_pension"),
            own_benefits=pl.sum_horizontal(slid.values()),
        )
    )


def closed_scheme(run: RunFlows, whole: pl.DataFrame, closed: pl.DataFrame) -> pl.DataFrame:
    """The run's yearly benefits, times the share of them that a closed scheme still pays.

    `whole` and `closed` are as `paid` gives them.
    """
    parts = ("own_benefits", "basic_benefits")
    whole, closed = (frame.group_by(YEAR).agg(pl.col(parts).sum()) for frame in (whole, closed))
    shares = ((pl.col(f"{part}_closed") / pl.col(f"{part}_whole")).fill_nan(0) for part in parts)
    return (
        run.system.join(whole, on="fiscal_year", how="left", suffix="_whole")
        .join(closed, on="fiscal_year", how="left", suffix="_closed")
        .select(YEAR, *(pl.col(p) * s.fill_null(0) for p, s in zip(parts, shares, strict=True)))
    )


def _accounts(series: pl.DataFrame, valuation_year: int) -> pl.DataFrame:
    return pl.concat(
        measures(series, account)
        .filter(valuation_year <= YEAR)
        .select(
            pl.lit(account.value).alias("account"),
            "fiscal_year",
            "contributions",
            "other_income",
            "shortfall",
            "own_benefits",
            "other_outgo",
            "reserve",
            "investment_return",
            subsidy="state_subsidy",
            basic_benefits="basic_levy",
        )
        for account in _ACCOUNTS
    )


def _by_age(accounts: pl.DataFrame, by_age: ByAge, slide: pl.DataFrame) -> pl.DataFrame:
    """Each year's totals, spread over ages by pay, by premiums paid and by benefits."""
    keys = ["fiscal_year", "age"]
    bases = by_age.members.group_by(pl.col(keys).cast(pl.Int32)).agg(
        pl.col("payroll", "premium_payers").cast(pl.Float64).sum()
    )
    totals = accounts.group_by("fiscal_year").agg(
        *(pl.col("contributions").filter(account=a).sum().alias(a) for a in _ACCOUNTS),
        own=pl.col("own_benefits").sum(),
        basic=pl.col("basic_benefits").sum(),
    )

    def spread(total: str, by: str) -> pl.Expr:
        return (pl.col(total) * pl.col(by) / pl.col(by).sum().over(YEAR)).fill_nan(0)

    from_pay = spread(Account.EMPLOYEES, "payroll")
    return (
        bases.join(paid(by_age.benefits, slide), on=keys, how="full", coalesce=True)
        .fill_null(0)
        .join(totals, on="fiscal_year")
        .select(
            *keys,
            contributions=from_pay + spread(Account.NATIONAL, "premium_payers"),
            employer=_EMPLOYER_SHARE * from_pay,
            benefits=spread("own", "own_benefits") + spread("basic", "basic_benefits"),
        )
        .sort(keys)
    )


def _economy(basis: Basis, last_year: int) -> pl.DataFrame:
    """The returns reach further back than the run's, which start in the base year."""
    economy = basis.tables["economy"]
    earlier = economy.select(YEAR, earlier=nominal(pl.col("real_return")) - 1)
    return (
        growth(basis, range(economy["fiscal_year"][0], last_year + 1))
        .join(earlier, on="fiscal_year", how="left")
        .join(investment_returns(basis), on="fiscal_year", how="left")
        .sort("fiscal_year")
        .select(
            "fiscal_year",
            inflation=pl.col("price_growth") - 1,
            wage_growth=pl.col("wage_growth") - 1,
            investment_return=pl.coalesce(Account.EMPLOYEES.value, "earlier"),
        )
    )
