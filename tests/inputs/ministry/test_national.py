import polars as pl
import pytest

from pensiondb.errors import InputError
from pensiondb.inputs.ministry import national
from pensiondb.inputs.ministry.files import MinistryFiles
from pensiondb.inputs.ministry.national.blocks import Blocks

RATES = "title\n1,20,0.5\n1,21,0.4\n2,20,0.01\n2,21,0.02\n"


def blocks(text):
    return Blocks.open(MinistryFiles("rev2024", {"rates.csv": text.encode()}), "rates.csv")


def test_blocks_are_read_one_after_another():
    file = blocks(RATES)
    assert file.by_age(1, range(20, 22), "exit").rows() == [(20, 0.5), (21, 0.4)]
    assert file.by_age(2, range(20, 22), "death").rows() == [(20, 0.01), (21, 0.02)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RATES.replace("1,21,0.4\n", ""), "line 3: expected table 1, found 2"),
        (RATES.replace("1,21", "1,22"), "line 3: expected age 21, found 22"),
        (RATES.replace("0.4", "-"), 'line 3, column 3: "-" is not a number'),
        ("title\n1,20,0.5\n", "line 2: the file ends here"),
    ],
)
def test_a_damaged_block_is_named_with_its_line(text, message):
    with pytest.raises(InputError, match=f"rev2024/rates.csv, {message}"):
        blocks(text).by_age(1, range(20, 22), "exit")


def test_a_missing_file_is_named():
    with pytest.raises(InputError, match=r"nat/base_data/.*: the file is missing"):
        national.read(MinistryFiles("rev2024", {}))


def test_the_base_counts_are_the_published_numbers_of_insured(ministry_dataset):
    insured = ministry_dataset.tables["national_members"].filter(status="insured")
    millions = insured.group_by("category").agg((pl.sum("members") / 1e6).round(2))
    assert dict(millions.iter_rows()) == {"category1": 14.31, "category3": 7.63}


def test_a_new_law_disability_pension_is_the_full_pension_of_2021(ministry_dataset):
    tables, grade2 = ministry_dataset.tables, {"pension": "disability_grade2"}
    amount = tables["national_pensions"].filter(**grade2)["amount"].sum()
    heads = tables["national_pensioners"].filter(**grade2)["pensioners"].sum()
    assert amount / heads == pytest.approx(780_900, rel=1e-3)
