"""Stored analyses: every cell is a row, so that SQL can read any kind of analysis."""

import json
from collections.abc import Collection, Iterator, Mapping
from dataclasses import asdict, replace
from typing import Any

import polars as pl

from pensiondb.analysis.result import Analysis, Chart, Field, Figure, Sheet
from pensiondb.inputs.dataset import digest
from pensiondb.store.connection import Reader
from pensiondb.store.names import latest, lookup
from pensiondb.store.writer import Writer, now
from pensiondb.units import Text, Unit
from pensiondb.version import code_version

_DTYPES = {"text": pl.String, "flag": pl.Boolean, "integer": pl.Int64, "float": pl.Float64}


def analysis_key(kind: str, inputs: Mapping[str, Any]) -> str:
    return digest([kind, dict(inputs), code_version()])


def save_analysis(writer: Writer, name: str, analysis: Analysis) -> Analysis:
    """A new version of `name`, unless its latest has these inputs."""

    key = analysis_key(analysis.kind, analysis.inputs)
    last = latest(writer, "analysis", name)
    if last and last["analysis_key"] == key:
        return replace(analysis, name=f"{name}@{last['version']}")
    analysis_id, version = writer.next_number("analysis"), writer.next_number("analysis", name)
    writer.insert(
        "analysis",
        analysis_id=analysis_id,
        name=name,
        version=version,
        kind=analysis.kind,
        analysis_key=key,
        inputs=json.dumps(dict(analysis.inputs), ensure_ascii=False),
        layout=json.dumps(_layout(analysis), ensure_ascii=False),
        illustrative=analysis.illustrative,
        created_at=now(),
    )
    for sheet in (analysis.summary_sheet, *analysis.sheets):
        if sheet.frame.width:
            cells = pl.concat(_cells(column) for column in sheet.frame)
            writer.append("analysis_cell", cells, analysis_id=analysis_id, table_name=sheet.name)
    return replace(analysis, name=f"{name}@{version}")


def read_analysis(reader: Reader, reference: str) -> Analysis:
    row = lookup(reader, "analysis", reference)
    cells = reader.part("stored_analysis_cell", "analysis_id", row["analysis_id"])
    layout = json.loads(row["layout"])
    return Analysis(
        kind=row["kind"],
        title=Text(**layout["title"]),
        inputs=json.loads(row["inputs"]),
        figures=[Figure(_field(f["field"]), f["value"]) for f in layout["figures"]],
        sheets=[
            _sheet(sheet, cells.filter(table_name=sheet["name"])) for sheet in layout["sheets"]
        ],
        charts=[Chart(**chart | {"title": Text(**chart["title"])}) for chart in layout["charts"]],
        notes=[Text(**note) for note in layout["notes"]],
        illustrative=row["illustrative"],
        name=f"{row['name']}@{row['version']}",
    )


def find_analysis_by_inputs(reader: Reader, kind: str, inputs: Mapping[str, Any]) -> str | None:
    """The reference of a stored analysis that would come out the same, if there is one."""
    query = "SELECT name || '@' || version FROM stored_analysis WHERE analysis_key = ?"
    found: str | None = reader.value(query, analysis_key(kind, inputs))
    return found


def analyses_about(reader: Reader, runs: Collection[str]) -> list[str]:
    """Those whose inputs name some of `runs` and no other run: of each, the latest on its runs."""
    stored = {
        row["run"] for row in reader.rows("SELECT name || '@' || version AS run FROM stored_run")
    }
    found = {}
    for row in reader.rows("SELECT * EXCLUDE layout FROM stored_analysis ORDER BY analysis_id"):
        inputs = json.loads(row["inputs"]) | {"dataset": None}
        named = tuple(text for text in _texts(inputs) if text in stored)
        if named and set(named).issubset(runs):
            # A report stores an explanation, which must not hide the user's own of the same pair.
            variant = row["inputs"] if row["kind"] == "explanation" else None
            found[row["name"], named, variant] = f"{row['name']}@{row['version']}"
    return list(found.values())


def list_analyses(reader: Reader) -> pl.DataFrame:
    return reader.frame("""
        SELECT name AS analysis, version, kind, illustrative, created_at
        FROM stored_analysis
        ORDER BY analysis_id
    """)


def _texts(content: object) -> Iterator[str]:
    """Every string among the values of a JSON document."""
    if isinstance(content, str):
        yield content
    elif isinstance(content, dict | list):
        for value in content.values() if isinstance(content, dict) else content:
            yield from _texts(value)


def _layout(analysis: Analysis) -> dict[str, Any]:
    return {
        "title": asdict(analysis.title),
        "figures": [asdict(figure) for figure in analysis.figures],
        "sheets": [
            asdict(replace(sheet, frame=pl.DataFrame()))
            | {"frame": {name: _type(dtype) for name, dtype in sheet.frame.schema.items()}}
            for sheet in analysis.sheets
        ],
        "charts": [asdict(chart) for chart in analysis.charts],
        "notes": [asdict(note) for note in analysis.notes],
    }


def _type(dtype: pl.DataType) -> str:
    if dtype.is_numeric():
        return "integer" if dtype.is_integer() else "float"
    return "flag" if dtype == pl.Boolean else "text"


def _cells(column: pl.Series) -> pl.DataFrame:
    is_text = _type(column.dtype) == "text"
    return column.to_frame("cell").select(
        row_number=pl.int_range(1, pl.len() + 1),
        column_name=pl.lit(column.name),
        value=(pl.lit(None) if is_text else pl.col("cell")).cast(pl.Float64),
        text=(pl.col("cell") if is_text else pl.lit(None)).cast(pl.String),
    )


def _field(layout: dict[str, Any]) -> Field:
    labels = {code: Text(**text) for code, text in layout["labels"].items()}
    return Field(layout["name"], Text(**layout["label"]), Unit(layout["unit"]), labels)


def _sheet(layout: dict[str, Any], cells: pl.DataFrame) -> Sheet:
    columns = {
        name: cells.filter(column_name=name)["text" if kind == "text" else "value"].cast(
            _DTYPES[kind]
        )
        for name, kind in layout["frame"].items()
    }
    restored: dict[str, Any] = {
        "title": Text(**layout["title"]),
        "fields": [_field(field) for field in layout["fields"]],
        "frame": pl.DataFrame(columns),
    }
    return Sheet(**layout | restored)
