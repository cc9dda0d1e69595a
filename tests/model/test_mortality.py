import pytest

from pensiondb.errors import ValuationError
from pensiondb.inputs.sample.curves import YEAR, grid
from pensiondb.law import current_law
from pensiondb.model.basis import Basis
from pensiondb.model.mortality import mortality_trend


def basis(first_year):
    """The chance of dying falls by a point a year, to 3% in the base year."""
    timeline = grid(base_year=[2021], valuation_year=[2022], balance_year=[2023], last_year=[2023])
    life_table = grid(fiscal_year=range(first_year, 2023), sex=["male"], age=[80]).with_columns(
        death_probability=(2024 - YEAR) / 100
    )
    return Basis({"timeline": timeline, "life_table": life_table}, current_law())


def test_the_trend_is_mortality_over_its_mean_in_the_reference_years():
    trend = mortality_trend(basis(2015), reference_years=3).sort("fiscal_year")
    assert trend["trend"].to_list() == pytest.approx([3 / 4, 2 / 4, 2 / 4])


def test_a_life_table_that_lacks_a_reference_year_is_refused():
    with pytest.raises(ValuationError, match="must start by FY2019"):
        mortality_trend(basis(2020), reference_years=3)
