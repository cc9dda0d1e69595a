"""Labels for the tables that list what is stored, and for the results of users' queries."""

import json
from collections.abc import Mapping
from typing import Any

import polars as pl

from pensiondb.analysis.headline import HEADLINE_FIELDS
from pensiondb.analysis.result import Field, Sheet
from pensiondb.units import Text, Unit

_FIELDS = {
    field.name: field
    for field in (
        *HEADLINE_FIELDS,
        Field("run", Text("Run", "試算"), Unit.LABEL),
        Field("dataset", Text("Dataset", "データセット"), Unit.LABEL),
        Field("analysis", Text("Analysis", "分析"), Unit.LABEL),
        Field("version", Text("Version", "版"), Unit.COUNT),
        Field("kind", Text("Kind", "種類"), Unit.LABEL),
        Field("created_at", Text("Stored (UTC)", "保存日時 (UTC)"), Unit.LABEL),
        Field("illustrative", Text("Illustrative", "例示用"), Unit.FLAG),
        Field("runs", Text("Runs", "試算数"), Unit.COUNT),
        Field("content_hash", Text("Content hash", "内容のハッシュ"), Unit.LABEL),
        Field("source", Text("Source", "取得元"), Unit.LABEL),
        Field("tags", Text("Tags", "タグ"), Unit.LABEL),
        Field("note", Text("Note", "メモ"), Unit.LABEL),
        Field("key", Text("Key", "キー"), Unit.LABEL),
        Field("value", Text("Value", "値"), Unit.LABEL),
        Field("table", Text("Table", "表"), Unit.LABEL),
        Field("column", Text("Column", "列"), Unit.LABEL),
        Field("japanese", Text("Japanese", "日本語名"), Unit.LABEL),
        Field("role", Text("Role", "役割"), Unit.LABEL),
        Field("unit", Text("Unit", "単位"), Unit.LABEL),
        Field("timing", Text("Timing", "時点"), Unit.LABEL),
        Field("allowed", Text("Allowed", "許容値"), Unit.LABEL),
        Field("description", Text("Description", "説明"), Unit.LABEL),
    )
}


def listing(name: str, frame: pl.DataFrame) -> Sheet:
    """Names and versions first. A terminal is spared the columns that are empty throughout."""
    filled = [c.name for c in frame if frame.is_empty() or c.null_count() < frame.height]
    return Sheet(name, Text(name, name), [_FIELDS[column] for column in filled], frame, keys=2)


def scenario_sheet(values: Mapping[str, Any]) -> Sheet:
    """Each key with its value as `--set` would take it."""
    texts = [v if v is None or isinstance(v, str) else json.dumps(v) for v in values.values()]
    frame = pl.DataFrame({"key": list(values), "value": texts})
    return Sheet(
        "scenario", Text("Scenario", "シナリオ"), [_FIELDS[c] for c in frame.columns], frame
    )


def schema_sheet(frame: pl.DataFrame) -> Sheet:
    """Tables or their columns. A terminal shows the table's name only if there are several."""
    shown = [name for name in frame.columns if name != "table" or frame["table"].n_unique() > 1]
    keys = len({"table", "column"}.intersection(shown))
    return Sheet("schema", Text("Schema", "表の定義"), [_FIELDS[c] for c in shown], frame, keys)


def query_sheet(frame: pl.DataFrame) -> Sheet:
    """A query's columns have no known unit, so they are shown as they are."""
    fields = [Field(name, Text(name, name), Unit.LABEL) for name in frame.columns]
    return Sheet("query", Text("Query", "クエリ"), fields, frame)
