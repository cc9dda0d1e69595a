"""The ministry's files after a spreadsheet has saved them, and when they are damaged."""

import pytest

from pensiondb.errors import InputError
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.ministry import read_ministry
from pensiondb.inputs.ministry.files import Grid, MinistryFiles
from pensiondb.inputs.tree import folder_tree

AGES = range(15, 21)
TEXT = "年齢,人数,率\n" + "".join(f"{age},1234567.5,-0.00015\n" for age in AGES)


def read(content):
    files = MinistryFiles(
        "root", {"a.csv": content if isinstance(content, bytes) else content.encode()}
    )
    grid = files.grid("a.csv")
    rows = grid.numbers(range(2, 2 + len(AGES)), ["age", "heads", "rate"], signed=True)
    grid.expect(rows, "age", AGES)
    return rows.drop("line").rows()


SAVED = {
    "as published": TEXT.encode("euc_jp"),
    "garbled title": b'\x81"\xff,' + TEXT.encode(),
    "byte-order mark and CRLF": TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
    "no last line break": TEXT.rstrip(),
    "padded": (TEXT.replace("\n", ",,,\r\n") + ",,,,,\r\n").encode("cp932"),
    "quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in TEXT.splitlines()),
    "thousands": TEXT.replace("1234567.5", '"1,234,567.5 "'),
    "exponents": TEXT.replace("-0.00015", "-1.5E-04"),
    "triangles": TEXT.replace("-", "▲"),
    "Unicode text": TEXT.replace(",", "\t").replace("1234567", "1,234,567").encode("utf-16"),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_trip_through_a_spreadsheet_changes_no_number(way):
    assert read(SAVED[way]) == [(age, 1234567.5, -0.00015) for age in AGES]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT[: TEXT.index("18,")], "line 4: the file ends here"),
        (TEXT.replace("17,", "16,"), "line 4: expected age 17, found 16"),
        (TEXT.replace("17,", "17,0,"), "line 4: this line has 4 cells"),
        (TEXT.replace("17,", "\n17,"), "line 4: "),
        (TEXT.replace("17,1234567.5", "17,"), "line 4, column 2: a number is missing"),
        (TEXT.replace("17,1234567.5", "17,-"), 'line 4, column 2: "-" is not a number'),
    ],
)
def test_a_cut_or_misaligned_file_is_named_with_its_line(text, message):
    with pytest.raises(InputError, match=f"root/a.csv, {message}"):
        read(text)


def test_a_file_that_stops_in_its_last_number_is_named():
    text = "".join(f"{year},17000,400\n" for year in range(2001, 2013))
    grid = MinistryFiles("root", {"a.csv": text[:-2].encode()}).grid("a.csv")
    with pytest.raises(InputError, match='line 12: the file ends at "40"'):
        grid.numbers(range(1, 13), ["year", "premium", "additional"])


def test_a_negative_number_is_named_unless_the_table_is_signed():
    with pytest.raises(InputError, match=r"a\.csv, line 2, column 2: -5 cannot be negative"):
        Grid("a.csv", ["20,5", "21,-5"]).numbers([1, 2], ["age", "heads"])


def test_an_extra_cell_is_named_even_in_a_table_of_two_lines():
    with pytest.raises(InputError, match=r"a\.csv, line 1: this line has 3 cells"):
        Grid("a.csv", ["11,7,0.17", "12,0.24"]).numbers([1, 2], ["table", "share"])


def test_every_real_file_still_loads_after_excel_has_saved_it(ministry_folder, ministry_dataset):
    def saved(content):
        lines = content.decode("cp932", errors="replace").splitlines()
        return "\r\n".join(line.rstrip(", ") for line in lines).encode("utf-8-sig")

    files = {
        path: saved(content.removeprefix(b"\xef\xbb\xbf"))
        for path, content in folder_tree(ministry_folder).items()
    }
    assert Dataset.of(read_ministry(MinistryFiles("", files))).hashes == ministry_dataset.hashes
