"""The figures that a run is quoted by, and what must be said with them."""

from collections.abc import Iterator
from dataclasses import asdict

from pensiondb.analysis.result import Analysis, Field, Figure
from pensiondb.model.kinds import Account
from pensiondb.model.results import Headline
from pensiondb.units import Text, Unit

ACCOUNT_LABELS: dict[str, Text] = {
    Account.EMPLOYEES: Text("Employees' Pension", "厚生年金"),
    Account.NATIONAL: Text("National Pension", "国民年金"),
    Account.BASIC: Text("Basic Pension", "基礎年金"),
}

HEADLINE_FIELDS = (
    Field(
        "final_replacement_rate", Text("Final replacement rate", "最終所得代替率"), Unit.FRACTION
    ),
    Field("final_replacement_rate_basic", Text("Basic part", "うち基礎"), Unit.FRACTION),
    Field(
        "final_replacement_rate_earnings", Text("Earnings-related part", "うち比例"), Unit.FRACTION
    ),
    Field("basic_slide_ends", Text("Basic slide ends", "基礎の調整終了年度"), Unit.FISCAL_YEAR),
    Field(
        "earnings_slide_ends", Text("Earnings slide ends", "比例の調整終了年度"), Unit.FISCAL_YEAR
    ),
    Field("below_floor_from", Text("Below 50% from", "50%を下回る年度"), Unit.FISCAL_YEAR),
    Field(
        "national_reserve_runs_out",
        Text("National reserve runs out", "国民年金の積立金枯渇年度"),
        Unit.FISCAL_YEAR,
    ),
    Field(
        "employees_reserve_runs_out",
        Text("Employees' reserve runs out", "厚生年金の積立金枯渇年度"),
        Unit.FISCAL_YEAR,
    ),
    Field("balance_year", Text("Balance period ends", "財政均衡期間の最終年度"), Unit.FISCAL_YEAR),
)


def summarise(run: str, headline: Headline, first_year: int, illustrative: bool) -> Analysis:
    """The headline alone."""
    values = asdict(headline)
    return Analysis(
        kind="outlook",
        title=Text(f"Outlook of {run}", f"{run} の財政見通し"),
        inputs={"run": run},
        figures=[Figure(field, values[field.name]) for field in HEADLINE_FIELDS],
        sheets=[],
        notes=[*warnings(headline), *_slide_notes(headline, first_year)],
        illustrative=illustrative,
    )


def warnings(headline: Headline) -> list[Text]:
    """What a reader must know before quoting the final rate."""
    notes = []
    if (year := headline.below_floor_from) is not None:
        notes.append(
            Text(
                f"The replacement rate falls below the legal floor of 50% in FY{year}.",
                f"所得代替率は{year}年度に法定の下限である50%を下回る。",
            )
        )
    for year, account in (
        (headline.national_reserve_runs_out, ACCOUNT_LABELS[Account.NATIONAL]),
        (headline.employees_reserve_runs_out, ACCOUNT_LABELS[Account.EMPLOYEES]),
    ):
        if year == headline.balance_year:
            notes.append(
                Text(
                    f"The {account.en} account's reserve runs out in the period's last year.",
                    f"{account.ja}の積立金は財政均衡期間の最終年度になくなる。",
                )
            )
        elif year is not None:
            notes.append(
                Text(
                    f"The slide does not balance the {account.en} account: its reserve runs "
                    f"out in FY{year}.",
                    f"給付水準調整では{account.ja}の財政は均衡せず、{year}年度に積立金がなくなる。",
                )
            )
    return notes


def _slide_notes(headline: Headline, first_year: int) -> Iterator[Text]:
    """What an end year means where it is missing, or is the valuation year itself."""
    for ends, part in (
        (headline.basic_slide_ends, Text("basic", "基礎年金")),
        (headline.earnings_slide_ends, Text("earnings-related", "報酬比例部分")),
    ):
        if ends is None:
            yield Text(
                f"The {part.en} slide has no end year: none balances its account.",
                f"{part.ja}は調整を続けても財政が均衡せず、調整終了年度はない。",
            )
        elif ends <= first_year:
            yield Text(
                f"The {part.en} part has no further slide after FY{ends}.",
                f"{part.ja}は{ends + 1}年度以降、給付水準調整を行わない。",
            )
