"""Reading a workbook from its XML, as Excel would: values, formats and formulas."""

import zipfile
from dataclasses import dataclass
from xml.etree import ElementTree


@dataclass(frozen=True)
class Cell:
    value: object
    number_format: str
    is_formula: bool


def read_workbook(path):
    """Each sheet by name, as rows of cells by their column's letter."""
    with zipfile.ZipFile(path) as book:

        def part(name):
            return ElementTree.fromstring(book.read(f"xl/{name}.xml"))

        texts = ["".join(item.itertext()) for item in part("sharedStrings")]
        styles = part("styles")
        codes = {
            "0": "General",
            "1": "0",
            "2": "0.00",
            "3": "#,##0",
            "4": "#,##0.00",
            "10": "0.00%",
        }
        codes |= {f.get("numFmtId"): f.get("formatCode") for f in styles.iterfind("{*}numFmts/*")}
        formats = [codes[style.get("numFmtId")] for style in styles.find("{*}cellXfs")]

        def cell(element):
            raw = element.findtext("{*}v")
            value = raw and (texts[int(raw)] if element.get("t") == "s" else float(raw))
            is_formula = element.find("{*}f") is not None
            return Cell(value, formats[int(element.get("s", 0))], is_formula)

        return {
            sheet.get("name"): [
                {c.get("r").rstrip("0123456789"): cell(c) for c in row}
                for row in part(f"worksheets/sheet{number}").find("{*}sheetData")
            ]
            for number, sheet in enumerate(part("workbook").find("{*}sheets"), 1)
        }


def column(rows, heading):
    """The cells under `heading`: its other language, its unit, and then the values."""
    for place, row in enumerate(rows):
        for letter, cell in row.items():
            if cell.value == heading and len(row) > 3:
                return [below[letter] for below in rows[place + 1 :] if letter in below]
    raise KeyError(heading)


def values(rows):
    return [cell.value for row in rows for cell in row.values()]
