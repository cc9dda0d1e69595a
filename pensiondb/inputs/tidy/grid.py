"""Delimited text, worksheets and Parquet as one thing: rows of text cells that know their line."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePath

import polars as pl

from pensiondb.errors import InputError
from pensiondb.inputs import limits
from pensiondb.inputs.located import LINE
from pensiondb.inputs.text import decode, is_web_page, separator_of
from pensiondb.inputs.tree import open_zip

_WIDEST = 16_384
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_SHEET_EXTENT = re.compile(rb'<dimension ref="(?:\w+:)?([A-Z]+)(\d+)"')


@dataclass(frozen=True)
class Grid:
    """One file or sheet.

    `cells` has the column `LINE`, then a text column for each position, named `"0"`, `"1"`
    and so on. Cells are trimmed, an empty one is null, and empty rows are left out.
    """

    place: str
    """How a message names it."""
    names: tuple[str, ...]
    """What may name its table: the sheet's name, the file's name."""
    cells: pl.DataFrame
    may_be_notes: bool = False
    """People keep notes beside their tables in other sheets and in .txt files."""
    may_use_decimal_comma: bool = False


def read_grids(data: bytes, name: str, filename: str | None = None) -> list[Grid]:
    """The grids of a file, whose format is told by its content, not by its extension."""
    stem = PurePath(filename or name).stem
    if data.startswith(b"PAR1"):
        return [Grid(name, (stem,), _parquet_cells(data, name))]
    if data.startswith((b"PK", _OLD_EXCEL)):
        return list(_sheets(data, name, stem))
    if is_web_page(data):
        raise InputError.at(name, "this is a web page (HTML), not a table.")
    text = decode(data, name)
    separator = separator_of(text)
    cells = _text_cells(text, separator, name)
    is_txt = name.lower().endswith(".txt")
    return [Grid(name, (stem,), cells, may_be_notes=is_txt, may_use_decimal_comma=separator == ";")]


def _text_cells(text: str, separator: str, name: str) -> pl.DataFrame:
    limits.check_count(name, text.count("\n") - 1, limits.ROWS, "rows")
    if '"' in text:
        rows = _quoted_rows(text, separator, name)
    else:
        lines = pl.Series("row", [text]).str.split("\n").explode()
        rows = lines.str.split(separator).to_frame().with_row_index(LINE, offset=1)
    width = rows.select(pl.col("row").list.len().max()).item() or 0
    _check_extent(name, rows.height, width)
    cells = (pl.col("row").list.get(i, null_on_oob=True).alias(str(i)) for i in range(width))
    return _trimmed(rows.select(LINE, *cells))


def _quoted_rows(text: str, separator: str, name: str) -> pl.DataFrame:
    """Rows by the rules of quoting, under which one row may take several lines."""
    # Strict mode finds a quote that never closes, but would refuse spaces after one that does.
    text = re.sub(rf'" +(?=[{re.escape(separator)}\n])', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows, lines = [], [1]
    try:
        for row in reader:
            rows.append("\x1f".join(row))
            lines.append(reader.line_num + 1)
    except csv.Error as error:
        raise InputError.at(
            name, "a quotation mark is not closed where its cell ends. Is it cut off?", lines[-1]
        ) from error
    return pl.DataFrame(
        {LINE: pl.Series(lines[:-1], dtype=pl.UInt32), "row": pl.Series(rows).str.split("\x1f")}
    )


def _sheets(data: bytes, name: str, stem: str) -> Iterator[Grid]:
    import fastexcel

    if data.startswith(b"PK"):
        _check_sheet_extents(data, name)
    try:
        workbook = fastexcel.read_excel(data)
        for sheet in workbook.sheet_names:
            # As text, a number is rounded to nine decimals; as a number, text is lost.
            text, numbers = (
                workbook.load_sheet(sheet, header_row=None, skip_rows=0, dtypes=dtype).to_polars()
                for dtype in ("string", "float")
            )
            place = f'{name}, sheet "{sheet}"'
            _check_extent(place, text.height, text.width)
            if not text.is_empty():
                yield Grid(place, (sheet, stem), _merged(text, numbers), may_be_notes=True)
    except fastexcel.FastExcelError as error:
        raise InputError.at(
            name, "cannot be read as a workbook: it is damaged, or needs a password."
        ) from error


def _merged(text: pl.DataFrame, numbers: pl.DataFrame) -> pl.DataFrame:
    columns = {}
    for position, (written, number) in enumerate(zip(text, numbers, strict=True)):
        is_number = written.cast(pl.Float64, strict=False).is_not_null() & number.is_not_null()
        exact = number.cast(pl.String).str.strip_suffix(".0")
        columns[str(position)] = exact.zip_with(is_number, written)
    return _trimmed(pl.DataFrame(columns).with_row_index(LINE, offset=1))


def _check_sheet_extents(data: bytes, name: str) -> None:
    """Refuse a sheet with a stray cell far out, since the reader fills in the whole rectangle."""
    archive = open_zip(data, name)
    for entry in archive.namelist():
        if entry.startswith("xl/worksheets/") and entry.endswith(".xml"):
            with archive.open(entry) as stream:
                extent = _SHEET_EXTENT.search(stream.read(4096))
            if extent:
                letters = reversed(extent[1])
                width = sum((letter - ord("@")) * 26**i for i, letter in enumerate(letters))
                _check_extent(name, int(extent[2]), width)


def _parquet_cells(data: bytes, name: str) -> pl.DataFrame:
    """The column names as line 0, then each row under its number."""
    try:
        scan = pl.scan_parquet(io.BytesIO(data))
        _check_extent(name, scan.select(pl.len()).collect().item(), len(scan.collect_schema()))
        frame = scan.select(pl.all().cast(pl.String)).collect()
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError) as error:
        reason = str(error).splitlines()[0]
        raise InputError.at(name, f"the Parquet file is damaged or cut off: {reason}") from error
    header = pl.DataFrame({column: [column] for column in frame.columns})
    rows = pl.concat([header, frame])
    rows.columns = [str(position) for position in range(rows.width)]
    return _trimmed(rows.with_row_index(LINE))


def _check_extent(name: str, height: int, width: int) -> None:
    limits.check_count(name, height - 2, limits.ROWS, "rows")
    limits.check_count(name, width, _WIDEST, "columns")
    limits.check_count(name, height * width, limits.CELLS, "cells")


def _trimmed(rows: pl.DataFrame) -> pl.DataFrame:
    if rows.width == 1:
        return rows.clear()
    text = pl.exclude(LINE).str.strip_chars()
    rows = rows.with_columns(pl.when(text != "").then(text))
    return rows.filter(pl.any_horizontal(pl.exclude(LINE).is_not_null()))
