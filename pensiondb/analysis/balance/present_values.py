"""The ministry's balance sheet, and Thiele's equation. Cash flows fall in the middle of a year."""

import polars as pl

from pensiondb.model.frames import YEAR

DISCOUNT_RATES = {"return": "investment_return", "wages": "wage_growth"}

RESERVE = pl.col("reserve")


def accumulation(rate: str) -> pl.Expr:
    """What a yen held before the first row's year has grown to by each year's end."""
    return (1 + pl.col(rate)).cum_prod()


def discount(rate: str) -> pl.Expr:
    """The value, before the first row's year, of a yen paid in the middle of each year."""
    return (1 + pl.col(rate)).sqrt() / accumulation(rate)


def net_cash_flow() -> pl.Expr:
    income = pl.sum_horizontal("contributions", "subsidy", "other_income", "shortfall")
    return income - pl.sum_horizontal("own_benefits", "basic_benefits", "other_outgo")


def subsidy_on(basic_benefits: pl.Expr) -> pl.Expr:
    """The subsidy that goes with these basic pensions, at the year's ratio of the two."""
    return (basic_benefits * pl.col("subsidy") / pl.col("basic_benefits")).fill_nan(0)


def present_values(
    system: pl.DataFrame, past_service: pl.DataFrame, pensioners: pl.DataFrame, rate: str
) -> dict[str, float]:
    """Both sides, at the end of the first year of `system`. They add up to the same total.

    `past_service` and `pensioners` have own_benefits and basic_benefits by fiscal_year.
    """
    years = (
        system.join(past_service, on="fiscal_year", how="left", suffix="_past")
        .join(pensioners, on="fiscal_year", how="left", suffix="_pensioners")
        .sort("fiscal_year")
        .with_columns(opening=RESERVE.shift())
        .slice(1)
    )

    def value(flow: pl.Expr | str) -> pl.Expr:
        return (pl.sum_horizontal(flow) * discount(rate)).sum()

    def grown_at(rate: str) -> pl.Expr:
        factor = 1 + pl.col(rate)
        return pl.col("opening") * factor + net_cash_flow() * factor.sqrt()

    past = value("own_benefits_past") + value("basic_benefits_past")
    current = value("own_benefits_pensioners") + value("basic_benefits_pensioners")
    past_subsidy = value(subsidy_on(pl.col("basic_benefits_past")))
    closing = (RESERVE / accumulation(rate)).last()
    excess_return = ((RESERVE - grown_at(rate)) / accumulation(rate)).sum()
    from_reserve = pl.col("opening").first() + excess_return - closing
    return years.select(
        pv_current_pensioners=current,
        pv_other_past_service=past - current,
        pv_future_service=value("benefits") - past,
        pv_other_outgo=value("other_outgo"),
        pv_closing_reserve=closing,
        pv_contributions=value("contributions"),
        pv_subsidy=value("subsidy"),
        pv_other_income=value("other_income"),
        opening_reserve=pl.col("opening").first(),
        pv_excess_return=excess_return,
        pv_shortfall=value("shortfall"),
        pv_benefits=value("benefits"),
        pv_past_service=past,
        pv_past_service_subsidy=past_subsidy,
        pv_drawn_from_reserve=from_reserve,
        pv_unfunded_past_service=past - past_subsidy - pl.col("opening").first(),
    ).row(0, named=True)


def thiele(accounts: pl.DataFrame) -> pl.DataFrame:
    """Each account's reserve by dV = (δV + income - outgo) dt, solved from either end.

    Looking back, it is the first reserve and the cash flows since, with interest. Looking forward,
    it is the value of the outgo less the income to come, and of the reserve that is to be left.
    """
    rate = "investment_return"
    grown = accumulation(rate)
    flow = (net_cash_flow() * discount(rate)) * (YEAR.min() < YEAR)
    to_come = flow.cum_sum(reverse=True) - flow
    return accounts.sort("account", "fiscal_year").select(
        "account",
        "fiscal_year",
        "reserve",
        looking_back=(grown * ((RESERVE / grown).first() + flow.cum_sum())).over("account"),
        looking_forward=(grown * ((RESERVE / grown).last() - to_come)).over("account"),
    )
