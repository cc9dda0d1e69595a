"""From the two projections' flows to the yen paid by age."""

import polars as pl
import pytest

from pensiondb.law import current_law
from pensiondb.model.basis import Basis
from pensiondb.model.financing import pensions
from pensiondb.model.flows import EmployeesFlows, NationalFlows

CELL = ("fiscal_year", "sex", "age")
OWN = ("pensioners", "earnings_related", "flat", "supplement")
SUBSIDIES = ("earnings_related_subsidy", "flat_subsidy")
NATIONAL_OWN = (
    "widow_pension",
    "widow_pension_subsidy",
    "additional_pension",
    "death_lump_sum",
    "additional_lump_sum",
)
NATIONAL_BASIC = ("pensioners", "pension", "supplement", "special_pension", "special_supplement")
TIMELINE = {"base_year": 2023, "valuation_year": 2024, "balance_year": 2025, "last_year": 2025}

BASIS = Basis(
    {
        "timeline": pl.DataFrame([TIMELINE]),
        "schemes": pl.DataFrame({"scheme": ["firms", "state"]}),
        "basic_benefit_factors": pl.DataFrame(
            {"fiscal_year": 2024, "old_age": 1.1, "national_old_law": 1.0}
            | {"disability": 1.0, "survivor": 1.0}
        ),
        "scheme_old_law_factors": pl.DataFrame(
            {"scheme": "firms", "fiscal_year": 2024, "factor": 0.5}
        ),
    },
    current_law(),
)


def flow(rows, keys, values):
    """`rows`, which are of old men of the firms in 2024 and zero unless they say otherwise."""
    usual = {"fiscal_year": 2024, "scheme": "firms", "sex": "male", "age": 70, "kind": "old_age"}
    usual |= {"old_law": False} | dict.fromkeys(values, 0.0)
    return pl.DataFrame([usual | row for row in [{"age": 1}, *rows]]).select(*keys, *values)


def in_payment(own=(), basic=()):
    keys = (*CELL, "scheme", "kind")
    employees = EmployeesFlows(
        pl.DataFrame(),
        flow(own, keys, (*OWN, *SUBSIDIES)),
        flow(basic, (*keys, "old_law"), ("pension", "supplement", "transferred_supplement")),
    )
    national = NationalFlows(
        pl.DataFrame(),
        flow([], CELL, NATIONAL_OWN),
        flow([], (*CELL, "kind", "old_law"), NATIONAL_BASIC),
    )
    return pensions.in_payment(employees, national, BASIS)


def paid(stocks, column):
    revisions = stocks.select("fiscal_year", "age").unique()
    revisions = revisions.with_columns(earnings=1.1, basic=1.0, new_award=1.0)
    rows = pensions.paid_in_year(stocks, revisions, BASIS).filter(pl.col(column) != 0)
    return {row[:2]: row[2] for row in rows.select("fiscal_year", "age", column).rows()}


def test_a_pension_is_paid_for_four_months_in_its_first_year_and_eight_in_the_next():
    stocks = in_payment([{"pensioners": 10.0, "earnings_related": 1200.0}])
    assert paid(stocks, "earnings_related") == pytest.approx({(2024, 70): 400, (2025, 71): 860})
    assert paid(stocks, "pensioners") == {(2024, 70): 5, (2025, 71): 5}


def test_the_oldest_do_not_come_back_as_the_newborn():
    stocks = in_payment([{"fiscal_year": 2023, "age": 115, "flat": 1200.0}])
    assert list(paid(stocks, "flat_rate")) == [(2023, 115)]


def test_each_law_has_its_own_calibration_and_transferred_supplements_are_the_national_pensions():
    stocks = in_payment(
        basic=[
            {"pension": 100.0, "transferred_supplement": 10.0},
            {"pension": 40.0, "old_law": True},
            {"scheme": "state", "transferred_supplement": 20.0},
        ]
    )
    levied = stocks.filter(pl.col("levied_pension") != 0).select("scheme", "levied_pension")
    assert dict(levied.rows()) == pytest.approx({"firms": 110 + 20, "national": 33})


def test_financing_keeps_ages_apart_only_from_67():
    cells = [(30, "male"), (66, "female"), (67, "male"), (67, "female")]
    stocks = in_payment([{"age": age, "sex": sex, "flat": 1.0} for age, sex in cells])
    assert pensions.compact(stocks, BASIS).select("age", "flat_rate").rows() == [(66, 2), (67, 2)]
