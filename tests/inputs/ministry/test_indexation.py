"""The reader of the economy and the life tables, on files made here in the ministry's layout."""

import polars as pl
import pytest

from pensiondb.errors import InputError
from pensiondb.inputs.ministry import indexation
from pensiondb.inputs.ministry.files import MinistryFiles

PAST30 = "emp/data/u-rev/econ/econ-3003.csv"
NATIONAL_LIFE = "nat/base_data/kisoritu/QX-M2023.csv"


def life_lines(first_year):
    rows = [
        f"{year}" + f",{deaths}" * 116 for deaths in (500, 250) for year in range(first_year, 71)
    ]
    return ["," + ",".join(map(str, range(116))), *rows]


@pytest.fixture
def tree():
    economy = [f"{year},2.2,2.2,9,9,0.5,0.8" for year in range(1, 121)]
    codes = [base + case for base in (3000, 3200) for case in range(1, 5)]
    return (
        {f"emp/data/u-rev/econ/econ-{code}.csv": list(economy) for code in codes}
        | {f"emp/data/u-sinj/QX-{code}2023.csv": life_lines(15) for code in "LMH"}
        | {f"nat/base_data/kisoritu/QX-{code}2023.csv": life_lines(19) for code in "LMH"}
    )


def read(tree):
    content = {path: "\n".join(lines).encode() for path, lines in tree.items()}
    return indexation.read(MinistryFiles("rev2024", content))


def test_percentages_become_fractions_and_the_national_return_is_kept_where_it_differs(tree):
    tree[PAST30][29] = "30,2.2,1.5,9,9,0.5,0.8"
    economy = read(tree)["economy"].filter(pl.col("national_real_return").is_not_null())
    assert economy.to_dicts() == [
        {
            "economy": "past30",
            "fiscal_year": 2030,
            "price_inflation": 0.008,
            "real_wage_growth": 0.005,
            "real_return": 0.022,
            "national_real_return": 0.015,
        }
    ]


def test_men_come_first_and_the_national_life_table_is_kept_where_it_differs(tree):
    tree[NATIONAL_LIFE][1] = tree[NATIONAL_LIFE][1].replace("19,500", "19,600")
    life = read(tree)["life_table"]
    assert set(life.select("sex", "death_probability").rows()) == {
        ("male", 0.005),
        ("female", 0.0025),
    }
    differing = life.drop_nulls().select(
        "mortality", "fiscal_year", "age", "national_death_probability"
    )
    assert differing.rows() == [("medium", 2019, 0, 0.006)]


def test_a_cut_off_economy_is_refused_with_its_last_line(tree):
    del tree[PAST30][60:]
    with pytest.raises(InputError, match=r"econ-3003\.csv, line 60"):
        read(tree)


def test_a_repeated_year_of_a_life_table_is_refused_with_its_line(tree):
    tree[NATIONAL_LIFE].insert(5, tree[NATIONAL_LIFE][4])
    with pytest.raises(InputError, match=r"QX-M2023\.csv, line 6"):
        read(tree)
