"""A run's yearly results, gathered across its accounts for the topics of a report."""

from dataclasses import replace

import polars as pl

from pensiondb.analysis.outlook import FISCAL_YEAR
from pensiondb.analysis.result import Sheet
from pensiondb.model.kinds import Account, Kind
from pensiondb.report.contents import LABELS, RunResults, measures_sheet
from pensiondb.units import Unit

INCOME = ("contributions", "state_subsidy", "investment_income", "other_income")
BENEFITS = tuple(f"{kind}_benefits" for kind in Kind)
PENSIONERS = tuple(f"{kind}_pensioners" for kind in Kind)
INSURED = ("insured", "insured_category1", "insured_category3")
RATE_PARTS = ("replacement_rate_basic", "replacement_rate_earnings")

_PAYERS = (Account.EMPLOYEES, Account.NATIONAL, Account.BASIC)


def household(results: RunResults) -> Sheet:
    return measures_sheet("system", results.yearly(Account.SYSTEM, "replacement_rate", *RATE_PARTS))


def account(results: RunResults, name: Account, base_year: int) -> Sheet:
    """An account's flows and reserve, in the yen of `base_year`."""
    frame = results.yearly(name, "income", *INCOME, "outgo", "reserve", "funding_ratio")
    return _deflated(measures_sheet(name, frame), results, base_year)


def benefits(results: RunResults, base_year: int) -> Sheet:
    """All that the system pays for each kind of event, in the yen of `base_year`."""
    accounts = pl.concat(results.yearly(name, *BENEFITS) for name in _PAYERS)
    frame = accounts.group_by("fiscal_year", maintain_order=True).sum()
    return _deflated(measures_sheet("system", frame), results, base_year)


def people(results: RunResults) -> Sheet:
    """The insured of each category, those with a basic pension, and employees' pensioners."""
    employees = results.yearly(Account.EMPLOYEES, "insured", *PENSIONERS)
    national = results.yearly(Account.NATIONAL, *INSURED[1:], *PENSIONERS)
    theirs = {name: f"employees_{name}" for name in PENSIONERS}
    frame = national.join(employees.rename(theirs), on="fiscal_year", maintain_order="left")
    fields = [FISCAL_YEAR, *(LABELS.fields[n] for n in (*INSURED, *PENSIONERS, *theirs.values()))]
    return Sheet("people", LABELS.texts["people"], fields, frame)


def _deflated(sheet: Sheet, results: RunResults, base_year: int) -> Sheet:
    """By wages, as the ministry does for the reserve."""
    wages = results.yearly(Account.SYSTEM, "wage_index")
    index = pl.col("wage_index")
    deflator = index / index.filter(fiscal_year=base_year).first()
    amounts = [field.name for field in sheet.fields if field.unit is Unit.YEN]
    frame = sheet.frame.join(wages, on="fiscal_year", maintain_order="left")
    return replace(sheet, frame=frame.with_columns(pl.col(amounts) / deflator))
