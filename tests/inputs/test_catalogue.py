"""The tables' declarations, and the page of the manual that is made from them."""

from collections import Counter
from pathlib import Path

import pytest

from pensiondb.inputs.catalogue import markdown, tables_named
from pensiondb.inputs.tables import TABLES
from pensiondb.inputs.tidy.cells import spelling
from pensiondb.inputs.tidy.layout import SHEET_NAME_LENGTH
from pensiondb.inputs.tidy.names import ColumnNames


def test_the_manual_lists_the_tables_as_they_are_declared():
    page = Path(__file__).parents[2] / "docs" / "tables.md"
    assert page.read_text(encoding="utf-8") == markdown(tables_named(None)), (
        "Run: pensiondb datasets schema --markdown > docs/tables.md"
    )


def test_no_two_tables_go_by_the_same_name_in_a_file_or_a_sheet():
    names = Counter(
        spelling(name)
        for table in TABLES.values()
        for name in (table.name[:SHEET_NAME_LENGTH], table.japanese)
    )
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize("table", TABLES)
def test_each_column_is_found_by_its_english_and_its_japanese_name(table):
    names = ColumnNames(TABLES[table].columns)
    for column in TABLES[table].columns:
        for heading in (names.find(column.name), names.find(column.japanese)):
            assert (heading.column, heading.remark) == (column, None)
