"""CSV and JSON: whole and unrounded, in yen, persons and fractions."""

import json
import math
from decimal import Decimal
from typing import Any

import polars as pl
import polars.selectors as cs

from pensiondb.analysis.result import Analysis

_FORMULA_START = r"^\s*[=+\-@]|^[\t\r]"


def csv_text(frame: pl.DataFrame) -> str:
    """Text that a spreadsheet would take for a formula gets a leading apostrophe."""
    flat = frame.with_columns(_flattened(column) for column in frame)
    guarded = flat.with_columns(_as_text(cs.string()).name.keep())
    header = pl.DataFrame({"name": frame.columns}, {"name": pl.String})
    guarded.columns = header.select(_as_text(pl.col("name"))).to_series().to_list()
    return guarded.write_csv()


def json_text(content: object) -> str:
    """Strict JSON, in which a value that is not finite is null."""
    return json.dumps(_plain(content), ensure_ascii=False, default=str)


def analysis_object(analysis: Analysis) -> dict[str, Any]:
    return {
        "kind": analysis.kind,
        "name": analysis.name,
        "illustrative": analysis.illustrative,
        "inputs": dict(analysis.inputs),
        "summary": analysis.summary,
        "tables": analysis.tables,
        "notes": [note.en for note in analysis.notes],
    }


def _flattened(column: pl.Series) -> pl.Series:
    """Lists, structs and bytes as JSON, and labels as text."""
    if column.dtype.is_nested() or column.dtype == pl.Binary:
        texts = [None if value is None else json_text(value) for value in column.to_list()]
        return pl.Series(column.name, texts, pl.String)
    return column.cast(pl.String) if column.dtype in (pl.Enum, pl.Categorical) else column


def _as_text(text: pl.Expr) -> pl.Expr:
    is_number = text.cast(pl.Float64, strict=False).is_finite().fill_null(False)
    return pl.when(text.str.contains(_FORMULA_START) & ~is_number).then("'" + text).otherwise(text)


def _plain(content: object) -> object:
    match content:
        case pl.DataFrame():
            return _plain(content.to_dicts())
        case dict():
            return {key: _plain(value) for key, value in content.items()}
        case list() | tuple():
            return [_plain(value) for value in content]
        case Decimal():
            return int(content) if content == content.to_integral_value() else float(content)
        case float() if not math.isfinite(content):
            return None
        case _:
            return content
