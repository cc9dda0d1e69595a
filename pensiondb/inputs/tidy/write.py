"""A dataset as files that read back to the very same values."""

import io
from collections.abc import Iterator
from enum import StrEnum
from pathlib import Path

import polars as pl
import polars.selectors as cs

from pensiondb.atomic import replacing
from pensiondb.errors import InputError
from pensiondb.inputs.tables import TABLES
from pensiondb.inputs.tidy.columns import guarded
from pensiondb.inputs.tidy.layout import SHEET_NAME_LENGTH
from pensiondb.inputs.validation import Frames

_SHEET_ROWS = 1_048_576
_OTHER_FILES = {".csv", ".parquet", ".xls", ".zip", ".duckdb"}


class FileFormat(StrEnum):
    """How each table in a folder is written."""

    CSV = "csv"
    PARQUET = "parquet"


def write_tables(
    frames: Frames, path: Path, file_format: FileFormat = FileFormat.CSV
) -> list[Path]:
    """Write one workbook if `path` ends in .xlsx, or else a folder with a file for each table."""
    if path.suffix.lower() in _OTHER_FILES or (path.is_file() and path.suffix.lower() != ".xlsx"):
        raise InputError.at(str(path), "name a folder, or a workbook that ends in .xlsx.")
    if path.suffix.lower() == ".xlsx":
        files = iter([(path, _workbook(frames, path))])
    else:
        files = _files(frames, path, file_format)
    written = []
    for file, content in files:
        with replacing(file) as draft:
            draft.write_bytes(content)
        written.append(file)
    return written


def _files(frames: Frames, folder: Path, file_format: FileFormat) -> Iterator[tuple[Path, bytes]]:
    for name, frame in frames.items():
        content, safe = io.BytesIO(), frame.with_columns(guarded(cs.string()))
        if file_format is FileFormat.PARQUET:
            safe.write_parquet(content)
        else:
            # Without a byte-order mark Excel garbles Japanese; plain ASCII is better off without.
            has_japanese = any(text.str.contains(r"[^[:ascii:]]").any() for text in _texts(frame))
            safe.write_csv(content, include_bom=has_japanese)
        yield folder / f"{name}.{file_format}", content.getvalue()


def _texts(frame: pl.DataFrame) -> Iterator[pl.Series]:
    return (column.unique() for column in frame.select(cs.string()))


class _Exact(float):
    """A float that xlsxwriter writes in full. It would print 16 digits, and some floats need 17."""

    def __format__(self, _: str) -> str:
        return repr(float(self))


def _workbook(frames: Frames, path: Path) -> bytes:
    import xlsxwriter

    for name, frame in frames.items():
        if frame.height >= _SHEET_ROWS:
            cause = f'the table "{name}" has more rows than a sheet holds. Export to a folder.'
            raise InputError.at(str(path), cause)
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True, "bottom": 1})
        for name, frame in frames.items():
            sheet = workbook.add_worksheet(name[:SHEET_NAME_LENGTH])
            sheet.freeze_panes(1, 0)
            for position, column in enumerate(TABLES[name].columns):
                sheet.set_column(position, position, max(len(column.name) + 2, 14))
                sheet.write_string(0, position, column.name, bold)
            for line, row in enumerate(frame.with_columns(guarded(cs.string())).iter_rows(), 1):
                for position, value in enumerate(row):
                    if isinstance(value, str):
                        sheet.write_string(line, position, value)
                    elif isinstance(value, bool):
                        sheet.write_boolean(line, position, value)
                    elif value is not None:
                        sheet.write_number(line, position, _Exact(value))
    return content.getvalue()
