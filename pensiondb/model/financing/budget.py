"""What each scheme receives and spends whatever the slide: contributions and the small items."""

from collections.abc import Mapping

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.financing.basic_pension import levy_share, spouses_reserve_share
from pensiondb.model.financing.payments import MONTHS
from pensiondb.model.frames import YEAR
from pensiondb.model.kinds import Account

_is_national = pl.col("scheme") == Account.NATIONAL


def budget(frames: Mapping[str, pl.DataFrame], basis: Basis) -> pl.DataFrame:
    """`contributions`, `other_income`, `other_outgo` and the two shares, by scheme and year."""
    tables = basis.tables
    released = tables["national_budget"].select("fiscal_year", "spouses_reserve_release")
    national_items = tables["national_budget"].with_columns(scheme=pl.lit(Account.NATIONAL.value))
    items = pl.concat([tables["scheme_budget"], national_items], how="diagonal")
    years = (
        frames["contributors"]
        .lazy()
        .join(frames["economy"].lazy(), on="fiscal_year")
        .join(national_premiums(frames["economy"], basis).lazy(), on="fiscal_year")
        .join(tables["scheme_accounts"].lazy(), on="scheme", how="left")
        .join(items.drop(released.columns[1]).lazy(), on=["scheme", "fiscal_year"], how="left")
        .join(released.lazy(), on="fiscal_year", how="left")
        .with_columns(
            pl.col("rate_reduction", "loan_recoveries", "spouses_reserve_release").fill_null(0.0)
        )
        .sort("scheme", "fiscal_year")
    )
    contributions = (
        pl.when(_is_national)
        .then(national_contributions(basis.law))
        .otherwise(employee_contributions(basis.law))
    )
    refund = pl.when(_is_national).then(childcare_refund(basis.law)).otherwise(0.0)
    return years.select(
        "scheme",
        "fiscal_year",
        "levy_heads",
        levy_share=levy_share(),
        subsidy_share=basis.law.schedule("basic.subsidy_share").of(YEAR),
        contributions=contributions,
        other_income=pl.col("loan_recoveries")
        + pl.col("spouses_reserve_release") * spouses_reserve_share()
        + refund,
        other_outgo=administration(),
    ).collect()


def employee_contributions(law: Law) -> pl.Expr:
    """保険料収入 = pay that is not exempt × the year's average rate × the share collected."""
    rate = law.schedule("employees.contribution_rate").of(YEAR) - pl.col("rate_reduction")
    average_rate = _straddling(rate.clip(lower_bound=0), pl.col("months_at_old_rate")) / MONTHS
    return (pl.col("payroll") - pl.col("exempt_payroll")) * average_rate * pl.col("collection_rate")


def national_premiums(economy: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """The monthly premiums in each year's yen. Those already announced are rounded."""
    law = basis.law
    legal = pl.col("premium")
    if (amended_from := law.amended_from("national.premium")) is not None:
        amended = law.schedule("national.premium").of(YEAR)
        legal = pl.when(amended_from <= YEAR).then(amended).otherwise(legal)
    revised = legal * pl.col("premium_revision_rate")
    step = law.number("national.premium_rounding")
    rounded = (revised / step).round(mode="half_away_from_zero") * step
    announced = basis.timeline.valuation_year + 1 >= YEAR
    return economy.join(basis.tables["national_premiums"], on="fiscal_year").select(
        "fiscal_year",
        "additional_premium",
        premium=pl.when(announced).then(rounded).otherwise(revised),
    )


def national_contributions(law: Law) -> pl.Expr:
    """保険料収入 = premium × those who pay it + additional premium × those who pay that."""
    payers = pl.col("levy_heads") - pl.col("maternity_exempt") - pl.col("childcare_exempt")
    additional = pl.col("additional_premium") * pl.col("additional_contributors")
    return _straddling(pl.col("premium") * payers + additional, law.number("national.premium_lag"))


def childcare_refund(law: Law) -> pl.Expr:
    """The premiums of parents of infants, which the child care account pays in their place."""
    waived = pl.col("premium") * pl.col("childcare_exempt")
    return _straddling(waived, law.number("national.premium_lag"))


def administration() -> pl.Expr:
    """事務費: the last known figure, grown with prices and the scheme's average number insured."""
    known, scale = pl.col("administration"), pl.col("price_index") * pl.col("average_insured")
    grown = (known / scale).forward_fill().over("scheme") * scale
    return known.fill_null(grown.fill_nan(0.0)).fill_null(0.0)


def _straddling(monthly: pl.Expr, months_of_last_year: pl.Expr | float) -> pl.Expr:
    """Twelve months of `monthly`, of which the first few are last year's."""
    last_year = monthly.shift().over("scheme").fill_null(monthly)
    return last_year * months_of_last_year + monthly * (MONTHS - months_of_last_year)
