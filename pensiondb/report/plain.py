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
    as_json = (
        pl.Series(name, [None if v is None else json_text(v) for v in frame[name].to_list()], str)
        for name, dtype in frame.schema.items()
        if dtype.is_nested() or dtype == pl.Binary
    )
    flat = frame.with_columns(as_json).with_columns((cs.enum() | cs.categorical()).cast(pl.String))
    guarded = flat.with_columns(_as_text(cs.string()).name.keep())
    guarded.columns = (
        pl.select(_as_text(pl.lit(pl.Series(frame.columns, dtype=str)))).to_series().to_list()
    )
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
