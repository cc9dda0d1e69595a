"""The database's tables. They are private: users and their programs read the views.

There are no declared foreign keys, which in DuckDB block both `ALTER` and deleting a child and
its parent in one transaction; `db check` holds the links instead. Bulk tables have no primary
key, which would make writing them several times slower.
"""

from typing import Any

import polars as pl
import sqlalchemy as sa

from pensiondb.inputs.tables import TABLES
from pensiondb.model import results

metadata = sa.MetaData()

_TYPES: dict[Any, Any] = {
    pl.Decimal: sa.Numeric(18, 3),
    pl.Boolean: sa.Boolean,
    pl.Int16: sa.SmallInteger,
    pl.Int32: sa.Integer,
    pl.Float32: sa.REAL,
    pl.Float64: sa.Double,
    pl.String: sa.String,
}


def _column(name: str, kind: Any, comment: str = "", *, null: bool = False) -> sa.Column[Any]:
    return sa.Column(name, kind, comment=comment or None, nullable=null)


def _key(name: str, kind: Any = sa.Integer) -> sa.Column[Any]:
    return sa.Column(name, kind, primary_key=True, autoincrement=False)


def _table(name: str, comment: str, *columns: sa.Column[Any]) -> sa.Table:
    return sa.Table(f"stored_{name}", metadata, *columns, comment=comment)


def _bulk(name: str, comment: str, owner: str, schema: pl.Schema) -> sa.Table:
    columns = (_column(column, _TYPES[type(dtype)]) for column, dtype in schema.items())
    return _table(name, comment, _column(owner, sa.Integer), *columns)


counter = _table(
    "counter",
    "The last number given out for each name, so that none is used again after a deletion",
    _key("kind", sa.String),
    _key("name", sa.String),
    _column("last", sa.Integer),
)

dataset = _table(
    "dataset",
    "A version of a dataset",
    _key("dataset_id"),
    _column("name", sa.String),
    _column("version", sa.Integer),
    _column("content_hash", sa.String, "Hash of its tables' hashes"),
    _column("title", sa.String),
    _column("illustrative", sa.Boolean),
    _column("source", sa.String, "The path or URL that it was loaded from"),
    _column("created_at", sa.DateTime, "UTC"),
    _column("load_order", sa.Integer, "Rises each time that this version is loaded"),
)

dataset_table = _table(
    "dataset_table",
    "Which content each table of a dataset version has",
    _column("dataset_id", sa.Integer),
    _column("table_name", sa.String),
    _column("content_hash", sa.String),
    _column("row_count", sa.Integer),
)

inputs = {
    name: _table(
        f"input_{name}",
        f"{table.description} ({table.japanese})",
        _column("content_hash", sa.String, "Hash of the content that this row is part of"),
        *(_column(c.name, _TYPES[type(c.dtype)], c.comment, null=True) for c in table.columns),
    )
    for name, table in TABLES.items()
}

projection = _table(
    "projection",
    "A projection before the slide, shared by the results that differ only after it",
    _key("projection_id"),
    _column("projection_key", sa.String, "Hash of its inputs and of the model's code"),
    _column("checks", sa.String, "JSON"),
)

projection_frame = _table(
    "projection_frame",
    "What financing needs of a projection. Only the engine that wrote it reads it",
    _column("projection_id", sa.Integer),
    _column("name", sa.String),
    _column("word", sa.BigInteger, "Eight bytes of the frame as a Parquet file"),
)

members = _bulk("members", "Insured persons by age", "projection_id", results.MEMBERS)
benefits = _bulk(
    "benefits",
    "Pensioners by age, and their benefits before the slide in millions of yen",
    "projection_id",
    pl.Schema({n: pl.Decimal(18, 3) if t.is_float() else t for n, t in results.BENEFITS.items()}),
)

law = _table(
    "law",
    "A state of the law, shared by the results that were computed under it",
    _column("law_hash", sa.String),
    _column("parameters", sa.String, "JSON: every legal parameter as resolved"),
)

result = _table(
    "result",
    "The outcome of one set of inputs, shared by the runs that have them",
    _key("result_id"),
    _column("run_key", sa.String, "Hash of its inputs and of the model's code"),
    _column("projection_id", sa.Integer),
    _column("engine_version", sa.String),
    _column("law_hash", sa.String),
    _column("final_replacement_rate", sa.Double),
    _column("final_replacement_rate_basic", sa.Double),
    _column("final_replacement_rate_earnings", sa.Double),
    _column("basic_slide_ends", sa.Integer, null=True),
    _column("earnings_slide_ends", sa.Integer, null=True),
    _column("below_floor_from", sa.Integer, null=True),
    _column("national_reserve_runs_out", sa.Integer, null=True),
    _column("employees_reserve_runs_out", sa.Integer, null=True),
    _column("balance_year", sa.Integer),
)

series = _bulk("series", "Every yearly result", "result_id", results.SERIES)
slide_factors = _bulk("slide_factors", "What the slide leaves", "result_id", results.SLIDE_FACTORS)

check = _table(
    "check",
    "The identities that a result satisfied",
    _column("result_id", sa.Integer),
    _column("name", sa.String),
    _column("error", sa.Double),
    _column("tolerance", sa.Double),
)

timing = _table(
    "timing",
    "How long each stage of a result took",
    _column("result_id", sa.Integer),
    _column("stage", sa.String),
    _column("seconds", sa.Double),
)

run = _table(
    "run",
    "A version of a named run",
    _key("run_id"),
    _column("name", sa.String),
    _column("version", sa.Integer),
    _column("dataset_id", sa.Integer),
    _column("result_id", sa.Integer),
    _column("scenario_name", sa.String),
    _column("created_at", sa.DateTime, "UTC"),
    _column("note", sa.String, null=True),
)

run_setting = _table(
    "run_setting",
    "Every scenario key of a run, as resolved",
    _column("run_id", sa.Integer),
    _column("key", sa.String),
    _column("value", sa.String, "A JSON scalar"),
)

run_tag = _table(
    "run_tag", "Users' tags on runs", _column("run_id", sa.Integer), _column("tag", sa.String)
)

analysis = _table(
    "analysis",
    "A version of a named analysis",
    _key("analysis_id"),
    _column("name", sa.String),
    _column("version", sa.Integer),
    _column("kind", sa.String),
    _column("analysis_key", sa.String, "Hash of its kind, its inputs and the code"),
    _column("inputs", sa.String, "JSON"),
    _column("layout", sa.String, "JSON: titles, figures, fields, charts and notes"),
    _column("illustrative", sa.Boolean),
    _column("created_at", sa.DateTime, "UTC"),
)

analysis_cell = _table(
    "analysis_cell",
    "Each cell of each table of an analysis, and of its summary",
    _column("analysis_id", sa.Integer),
    _column("table_name", sa.String),
    _column("row_number", sa.Integer),
    _column("column_name", sa.String),
    _column("value", sa.Double, null=True),
    _column("text", sa.String, null=True),
)

step = _table(
    "step",
    "A valuation between two runs, kept with the explanation that first needed it",
    _column("analysis_id", sa.Integer),
    _column("run_key", sa.String, "Hash of its inputs and of the model's code"),
    _column("headline", sa.String, "JSON"),
    _column("series", sa.LargeBinary, "Parquet"),
)

download = _table(
    "download",
    "A file fetched from a URL",
    _key("download_id"),
    _column("dataset_id", sa.Integer, "The dataset version that it gave"),
    _column("url", sa.String),
    _column("filename", sa.String),
    _column("sha256", sa.String),
    _column("size", sa.Integer, "Bytes"),
    _column("etag", sa.String, null=True),
    _column("last_modified", sa.String, "As the server wrote it", null=True),
    _column("fetched_at", sa.DateTime, "UTC"),
)

download_content = _table(
    "download_content",
    "The raw bytes of downloads, each kept once",
    _column("sha256", sa.String),
    _column("content", sa.LargeBinary),
)

refresh = _table(
    "refresh",
    "Each time that a job was run",
    _key("refresh_id"),
    _column("job", sa.String, "The job file's path"),
    _column("started_at", sa.DateTime, "UTC"),
    _column("finished_at", sa.DateTime, "UTC"),
    _column("status", sa.String),
    _column("error", sa.String, null=True),
)

refresh_step = _table(
    "refresh_step",
    "Each source, run and output of a refresh",
    _column("refresh_id", sa.Integer),
    _column("kind", sa.String),
    _column("name", sa.String),
    _column("result", sa.String, "The version or the path that it stands at"),
    _column("changed", sa.Boolean),
    _column("fingerprint", sa.String, "Hash of what it was made from"),
)

refresh_move = _table(
    "refresh_move",
    "Each headline figure of each run of a refresh, before and after",
    _column("refresh_id", sa.Integer),
    _column("run", sa.String),
    _column("figure", sa.String),
    _column("previous", sa.Double, null=True),
    _column("latest", sa.Double, null=True),
    _column("past_threshold", sa.Boolean),
)
