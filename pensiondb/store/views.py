"""The public face of the database. Views hold no data, so every migration ends by remaking them.

Most are the scripts in `sql/views`. Those that restate a declaration in the code, the input tables
and the catalogue of measures, are written here from that declaration.
"""

from collections.abc import Iterator, Mapping
from importlib.resources import files

from pensiondb.inputs.schema import Table
from pensiondb.inputs.tables import TABLES
from pensiondb.model.measures import MEASURES
from pensiondb.store.connection import Reader

_SHARED_COLUMNS = {
    "run": "The name of the run",
    "dataset": "The name of the dataset",
    "analysis": "The name of the analysis",
    "version": "Which version of that name, from 1. Commands take the two as name@version",
    "is_latest": "Whether this is the latest version of the name, which the bare name means",
    "illustrative": "Whether it rests on the sample, whose figures are not to be quoted",
    "created_at": "When it was stored, in UTC",
    "fiscal_year": "The year from 1 April (年度)",
    "sex": "male or female",
    "age": "Age in completed years at the end of the fiscal year",
    "measure": "The name of a yearly result. The view measures describes each",
    "value": "In the measure's unit, unscaled: nominal yen, persons or a fraction",
} | {
    name: f"{measure.label.en} ({measure.label.ja}). {measure.description} [{measure.unit}]"
    for name, measure in MEASURES.items()
}
"""The comment of a column with this name, in any view that does not give it another."""


def install_views(writer: Reader) -> None:
    scripts = sorted((files("pensiondb.sql") / "views").iterdir(), key=str)
    statements = [s.read_text(encoding="utf-8") for s in scripts if s.name.endswith(".sql")]
    writer.duck.execute("\n".join([*statements, _measures(), *map(_input, TABLES.values())]))
    writer.duck.execute("\n".join(_shared_comments(writer)))


def _measures() -> str:
    rows = (
        ", ".join(map(_text, (name, m.unit, m.label.en, m.label.ja, m.description)))
        for name, m in MEASURES.items()
    )
    values = ", ".join(f"({row})" for row in rows)
    comments = {
        "measure": "Its name in the view series",
        "unit": "What its values count: yen, yen a month, persons, fraction or factor",
        "label": "Its English label",
        "label_ja": "Its Japanese label",
        "description": "What it covers, and when in the year it holds",
    }
    query = f"FROM (VALUES {values}) AS catalogue({', '.join(comments)})"
    return _view("measures", query, "The catalogue of yearly results: one row a measure", comments)


def _input(table: Table) -> str:
    query = f"""
        SELECT d.dataset, d.version, d.is_latest, t.* EXCLUDE content_hash
        FROM dataset_tables d
        JOIN stored_input_{table.name} t USING (content_hash)
        WHERE d.table_name = {_text(table.name)}
    """
    comment = f"{table.description} ({table.japanese}), by dataset version"
    return _view(f"input_{table.name}", query, comment, {c.name: c.comment for c in table.columns})


def _shared_comments(reader: Reader) -> Iterator[str]:
    uncommented = reader.rows("""
        SELECT table_name, column_name
        FROM duckdb_columns()
        SEMI JOIN duckdb_views() ON table_oid = view_oid
        WHERE database_name = current_database() AND NOT internal AND comment IS NULL
    """)
    for view, column in (row.values() for row in uncommented):
        if column in _SHARED_COLUMNS:
            yield _column_comment(view, column, _SHARED_COLUMNS[column])


def _view(name: str, query: str, comment: str, columns: Mapping[str, str]) -> str:
    return "\n".join(
        [
            f"CREATE OR REPLACE VIEW {name} AS {query};",
            f"COMMENT ON VIEW {name} IS {_text(comment)};",
            *(_column_comment(name, column, text) for column, text in columns.items()),
        ]
    )


def _column_comment(view: str, column: str, comment: str) -> str:
    return f'COMMENT ON COLUMN {view}."{column}" IS {_text(comment)};'


def _text(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
