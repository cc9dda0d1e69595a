"""Labels for the tables that list what is stored, and for the results of users' queries."""

import json
from collections.abc import Mapping
from typing import Any

import polars as pl
import polars.selectors as cs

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
        Field("kind", Text("Kind", "種類"), Unit.LABEL),
        Field("created_at", Text("Stored (UTC)", "保存日 (UTC)"), Unit.LABEL),
        Field("runs", Text("Runs", "試算数"), Unit.COUNT),
        Field("content_hash", Text("Hash", "ハッシュ"), Unit.LABEL),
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


SAMPLE_MARK = Text(
    "* ILLUSTRATIVE: from the sample dataset. Do not quote.",
    "* 例示用: サンプルデータによる。引用不可。",
)
_HASH_SHOWN = 8


def listing(frame: pl.DataFrame) -> Sheet:
    """Stored things in short: as they are addressed, by day, and without the empty columns."""
    name = frame.columns[0]
    mark = pl.when("illustrative").then(pl.lit(" *")).otherwise(pl.lit(""))
    short = frame.with_columns(
        pl.format("{}@{}{}", name, "version", mark).alias(name),
        pl.col("created_at").dt.date(),
        cs.by_name("content_hash", require_all=False).str.head(_HASH_SHOWN),
    ).drop("version", "illustrative")
    filled = [c.name for c in short if short.is_empty() or c.null_count() < short.height]
    return Sheet("listing", Text("Stored", "保存済み"), [_FIELDS[c] for c in filled], short)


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
