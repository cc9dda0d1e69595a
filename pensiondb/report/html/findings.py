"""What each section's charts show of a single run, in a sentence."""

from collections.abc import Callable, Mapping

import polars as pl

from pensiondb.model.kinds import Account
from pensiondb.report import topics
from pensiondb.report.contents import LABELS, RunResults
from pensiondb.report.html.parts import WORDS
from pensiondb.units import Language, Text

_ACCOUNTS = (Account.EMPLOYEES, Account.NATIONAL)


def finding(section: str, results: RunResults, language: Language) -> str | None:
    find = _FINDINGS.get(section)
    return find(results, language) if find else None


def _flows(results: RunResults, language: Language) -> str:
    def deficit(account: Account) -> Text:
        years = results.yearly(account, "balance").filter(pl.col("balance").round() < 0)[
            "fiscal_year"
        ]
        name = LABELS.texts[account](language)
        if years.is_empty():
            return WORDS.text("no_deficit", account=name)
        return WORDS.text("first_deficit", account=name, year=years[0])

    return WORDS.texts["space"](language).join(deficit(name)(language) for name in _ACCOUNTS)


def _reserves(results: RunResults, language: Language) -> str:
    def course(account: Account) -> Text:
        years = results.yearly(account, "funding_ratio")
        (first, start), (last, end) = years.row(0), years.row(-1)
        name = LABELS.texts[account](language)
        return WORDS.text("ratios", account=name, first=first, start=start, last=last, end=end)

    return WORDS.texts["space"](language).join(course(name)(language) for name in _ACCOUNTS)


def _people(results: RunResults, language: Language) -> str:
    support = pl.sum_horizontal(topics.INSURED) / pl.col("old_age_pensioners")
    return _course("support", topics.people(results).frame, support)(language)


def _benefits(results: RunResults, language: Language) -> str:
    share = pl.col("old_age_benefits") / pl.sum_horizontal(topics.BENEFITS)
    amounts = topics.benefits(results, results.first_year).frame
    return _course("old_age_share", amounts, share)(language)


def _course(sentence: str, frame: pl.DataFrame, value: pl.Expr) -> Text:
    """The sentence, with `value` in the first year and in the last."""
    years = frame.select("fiscal_year", value=value)
    (first, start), (last, end) = years.row(0), years.row(-1)
    return WORDS.text(sentence, first=first, start=start, last=last, end=end)


_FINDINGS: Mapping[str, Callable[[RunResults, Language], str]] = {
    "flows": _flows,
    "reserves": _reserves,
    "people": _people,
    "benefits": _benefits,
}
