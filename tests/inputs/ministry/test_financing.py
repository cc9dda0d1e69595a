import pytest

from pensiondb.errors import InputError
from pensiondb.inputs.ministry import financing
from pensiondb.inputs.ministry.files import MinistryFiles

PREMIUMS = "bas/base_data/hoken17000.csv"


def lines(titles, years, cells):
    return "".join(["title\n"] * titles + [f"{year},{cells}\n" for year in years]).encode()


def files(**changed):
    contents = {
        PREMIUMS: lines(0, range(2001, 2126), "17000,400"),
        "bas/base_data/zisseki_hosei.csv": lines(1, range(2021, 2027), "1.1,1.2,1.3,1.4,1.5"),
        "bas/base_data/yuushi2024.csv": lines(0, range(2022, 2126), "2.5"),
        "emp/data/ez-arev/nof2024.csv": lines(2, range(22, 56), "7,9"),
    }
    return MinistryFiles("rev2024", contents | changed)


def test_loan_recoveries_are_read_as_yen_beside_the_running_costs_of_their_year():
    tables = financing.read(files())
    national = tables["national_budget"].filter(fiscal_year=2024).row(0, named=True)
    assert (national["loan_recoveries"], national["administration"]) == (2.5e6, 53.9e9)
    private = tables["scheme_budget"].filter(scheme="private", fiscal_year=2055).row(0, named=True)
    assert (private["loan_recoveries"], private["administration"]) == (7, None)


def test_the_last_column_of_factors_belongs_to_the_private_schemes_old_law_pensions():
    tables = financing.read(files())
    assert tables["basic_benefit_factors"].row(0) == (2021, 1.1, 1.2, 1.3, 1.4)
    assert tables["scheme_old_law_factors"].row(0) == (2021, 1.5, "private")


def test_a_missing_year_is_named_with_its_line():
    years = [year for year in range(2001, 2127) if year != 2030]
    with pytest.raises(InputError, match=r"hoken17000\.csv, line 30: expected year 2030"):
        financing.read(files(**{PREMIUMS: lines(0, years, "17000,400")}))
