"""The outlook (財政見通し): every scheme's and account's results, once the slides are settled."""

from collections.abc import Iterable

import polars as pl

from pensiondb.model.financing import basic_pension, reserves
from pensiondb.model.financing.balance import rate_of_return
from pensiondb.model.financing.books import Books, account_of_scheme
from pensiondb.model.financing.budget import national_premiums
from pensiondb.model.financing.choices import Slide
from pensiondb.model.financing.outcomes import Outcomes
from pensiondb.model.financing.payments import (
    BASIC,
    PARTS,
    SPECIAL,
    after_slide,
    amounts,
    instalments,
    total,
)
from pensiondb.model.financing.slide import stopped_levels
from pensiondb.model.frames import YEAR
from pensiondb.model.kinds import Account, Kind
from pensiondb.model.results import SLIDE_FACTORS

_KEYS = ["scheme", "fiscal_year"]


def adjusted(due: pl.LazyFrame, books: Books, adjustments: pl.DataFrame) -> pl.LazyFrame:
    """Instalments after the slides and cuts of one path's `adjustments`."""
    stops = {slide: adjustments.filter(slide=slide)["stop"][0] for slide in Slide}
    levels = stopped_levels(books.levels, stops[Slide.BASIC], stops[Slide.EARNINGS])
    cuts = adjustments.pivot("slide", index="fiscal_year", values="cut")
    return after_slide(due, levels, cuts)


def benefits_paid(books: Books, adjustments: pl.DataFrame) -> pl.DataFrame:
    """Each stream after the slide, by scheme, kind and year."""
    frames = books.projection.frames
    due = instalments(frames["pensions"].lazy(), frames["revisions"], books.basis.law)
    return adjusted(due, books, adjustments).group_by(*_KEYS, "kind").agg(amounts().sum()).collect()


def scheme_outlook(paid: pl.DataFrame, books: Books) -> pl.DataFrame:
    """Income before investment, and outgo, of each scheme."""
    earned = paid.group_by(_KEYS).agg(
        *_by_kind(basic_pension.own_benefits()), basic_benefits=total(BASIC).sum()
    )
    levy, own = basic_pension.basic_levy(), basic_pension.own_benefits()
    return (
        basic_pension.apportion(paid.lazy(), books.budget, ["fiscal_year"])
        .join(books.budget.lazy(), on=_KEYS)
        .select(
            *_KEYS,
            "contributions",
            "other_income",
            "other_outgo",
            state_subsidy=basic_pension.state_subsidy(),
            own_benefits=own,
            basic_levy=levy,
            outgo=own + levy + pl.col("other_outgo"),
        )
        .join(earned.lazy(), on=_KEYS, how="left")
        .fill_null(0)
        .collect()
    )


def account_outlook(schemes: pl.DataFrame, books: Books, returns: pl.DataFrame) -> pl.DataFrame:
    """The two accounts: their schemes' sums, with investment income and the reserve."""
    sums = schemes.group_by(account_of_scheme().alias("account"), "fiscal_year").agg(
        pl.exclude("scheme").sum()
    )
    receipts = pl.col("contributions") + pl.col("state_subsidy") + pl.col("other_income")
    years = (
        sums.join(books.opening_reserves, on="account")
        .join(returns, on="fiscal_year")
        .with_columns(rate=rate_of_return(books.rules), net=receipts - pl.col("outgo"))
    )
    pooled_after = books.basis.timeline.valuation_year if books.rules.aligned_slide else None
    return (
        reserves.roll_accounts(years, pooled_after)
        .with_columns(
            investment_income=reserves.investment_income().over("account"),
            funding_ratio=reserves.funding_ratio().over("account"),
            other_income=pl.col("other_income") + pl.col("transfer"),
        )
        .with_columns(income=receipts + pl.col("investment_income"))
        .join(books.projection.frames["economy"], on="fiscal_year", maintain_order="left")
        .select(
            *sums.columns,
            "investment_income",
            "income",
            "reserve",
            "funding_ratio",
            "shortfall",
            balance=pl.col("income") - pl.col("outgo"),
            reserve_real=pl.col("reserve") / pl.col("wage_deflator"),
            pooling_transfer="transfer",
            investment_return="rate",
        )
        .rename({"account": "scheme"})
    )


def basic_outlook(paid: pl.DataFrame, books: Books) -> pl.DataFrame:
    """The Basic Pension account."""
    heads = books.budget.group_by("fiscal_year").agg(pl.col("levy_heads").sum())
    by_kind = paid.group_by("fiscal_year").agg(_by_kind(total(BASIC)))
    return (
        paid.group_by("fiscal_year")
        .agg(amounts().sum())
        .join(heads, on="fiscal_year")
        .select(
            "fiscal_year",
            "levy_heads",
            scheme=pl.lit(Account.BASIC.value),
            basic_benefits=total(BASIC),
            special_subsidy=total(SPECIAL),
            levy_unit_price=basic_pension.levy_unit_price(),
        )
        .join(by_kind, on="fiscal_year")
    )


def system_outlook(books: Books, outcomes: Outcomes, returns: pl.DataFrame) -> pl.DataFrame:
    """The model household, the slide, the rates in force and the economy."""
    frames, law = books.projection.frames, books.basis.law
    rates = ("replacement_rate", "replacement_rate_basic", "replacement_rate_earnings")
    others = [
        frames["household"],
        frames["economy"],
        books.slide_rates,
        national_premiums(frames["economy"], books.basis),
        returns,
    ]
    years = pl.concat([outcomes.replacement.drop("path"), *others], how="align_left")
    pensions = pl.col(*rates) * pl.col("take_home_pay")
    return years.select(
        "fiscal_year",
        *rates,
        pensions.name.replace("replacement_rate", "model_pension"),
        "take_home_pay",
        "gross_pay",
        "slide_rate",
        scheme=pl.lit(Account.SYSTEM.value),
        contribution_rate=law.schedule("employees.contribution_rate").of(YEAR),
        national_premium="premium",
        price_index=pl.col("price_index") / pl.col("price_index").first(),
        wage_index="wage_deflator",
        price_inflation=pl.col("price_growth") - 1,
        wage_growth=pl.col("wage_growth") - 1,
        investment_return=Account.EMPLOYEES,
    )


def slide_factors(books: Books, adjustments: pl.DataFrame) -> pl.DataFrame:
    """Payments after the slide over payments before it, by year, age and part."""
    # The instalments of the youngest two ages hold all younger ones, so they share a factor.
    youngest = books.due["age"].min()
    group = (pl.col("age") - youngest).clip(lower_bound=1).alias("group")

    def parts(due: pl.LazyFrame) -> pl.LazyFrame:
        sums = (total(streams).sum().alias(part) for part, streams in PARTS.items())
        return due.group_by("fiscal_year", group).agg(sums)

    before = books.due.lazy()
    factors = parts(adjusted(before, books, adjustments)).join(
        parts(before), on=["fiscal_year", "group"], suffix="_before"
    )
    years = range(books.basis.timeline.valuation_year, books.years[-1] + 1)
    ages = pl.LazyFrame().select(age=pl.int_range(pl.lit(books.due["age"]).max() + 1))
    return (
        pl.LazyFrame({"fiscal_year": years}, schema={"fiscal_year": pl.Int32})
        .join(ages.cast(pl.Int32), how="cross")
        .with_columns(group)
        .join(factors, on=["fiscal_year", "group"], how="left")
        .with_columns(
            (pl.col(part) / pl.col(f"{part}_before")).fill_nan(None).fill_null(1.0)
            for part in PARTS
        )
        .select(SLIDE_FACTORS.names())
        .cast(SLIDE_FACTORS)
        .sort("fiscal_year", "age")
        .collect()
    )


def _by_kind(benefits: pl.Expr) -> Iterable[pl.Expr]:
    return (benefits.filter(kind=kind).sum().alias(f"{kind}_benefits") for kind in Kind)
