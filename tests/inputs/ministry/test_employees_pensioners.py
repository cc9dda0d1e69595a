import polars as pl
import pytest

from pensiondb.errors import InputError
from pensiondb.inputs.ministry import employees_pensioners
from pensiondb.inputs.ministry.files import MinistryFiles

PENSIONERS = "emp/data/u-rev/kisos/kou/jk2021-1.csv"


def test_private_full_careers_are_the_published_numbers(ministry_dataset):
    full = ministry_dataset.tables["employee_pensioners"].filter(
        pl.col("pension").str.contains("full_career"), scheme="private"
    )
    millions = full.group_by(women=pl.col("member_class") == "women").agg(pl.sum("heads") / 1e6)
    assert dict(millions.iter_rows()) == pytest.approx({False: 10.83, True: 5.35}, rel=0.03)


def negative_cell(lines):
    age, _, *rest = lines[79].split(b",")
    return [*lines[:79], b",".join([age, b"-5", *rest]), *lines[80:]]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda lines: lines[:4000], "line 4000: the file ends here"),
        (lambda lines: [*lines[:50], lines[51], *lines[51:]], "line 51: expected age 43, found 44"),
        (negative_cell, "line 80, column 2: -5 cannot be negative"),
    ],
)
def test_a_damaged_file_of_pensioners_is_named_with_its_line(ministry_folder, damage, message):
    files = {
        f"emp/data/u-rev/kisor/{path.name}": path.read_bytes()
        for path in ministry_folder.glob("emp/data/u-rev/kisor/sikur_*")
    }
    files[PENSIONERS] = b"\n".join(damage((ministry_folder / PENSIONERS).read_bytes().split(b"\n")))
    with pytest.raises(InputError, match=f"{PENSIONERS}, {message}"):
        employees_pensioners.read(MinistryFiles("rev2024", files))
