"""Reading runs, and the projections that they share."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from datetime import datetime
from typing import Any, Literal

import polars as pl

from pensiondb.law import Law
from pensiondb.model.results import Check, Headline, Projection
from pensiondb.store.connection import Reader
from pensiondb.store.datasets import DatasetVersion, as_version
from pensiondb.store.names import lookup
from pensiondb.store.packing import from_words

Reuse = Literal["nothing", "projection", "results", "run"]


@dataclass(frozen=True)
class Run:
    """A stored version of a run. Only its tags and note can change."""

    name: str
    version: int
    headline: Headline
    dataset: DatasetVersion
    scenario_name: str
    scenario: Mapping[str, Any] = field(repr=False)
    """Every scenario key, as resolved."""
    key: str
    """The hash of its inputs and of the model's code."""
    engine_version: str
    timings: Mapping[str, float] = field(repr=False)
    """Seconds by stage, when its results were computed."""
    created_at: datetime
    tags: tuple[str, ...]
    note: str | None
    _id: int = field(repr=False)
    _result_id: int = field(repr=False)
    reused: Reuse = field(default="run", compare=False)
    """What the call that returned this found already stored."""

    @property
    def illustrative(self) -> bool:
        return self.dataset.illustrative

    def __str__(self) -> str:
        return f"{self.name}@{self.version}"


def find_run(reader: Reader, reference: str) -> Run:
    run = lookup(reader, "run", reference)
    (result,) = reader.rows("FROM stored_result WHERE result_id = ?", run["result_id"])
    (dataset,) = reader.rows("FROM stored_dataset WHERE dataset_id = ?", run["dataset_id"])
    tags = reader.rows("FROM stored_run_tag WHERE run_id = ? ORDER BY tag", run["run_id"])
    settings = reader.rows("FROM stored_run_setting WHERE run_id = ?", run["run_id"])
    timings = reader.rows("FROM stored_timing WHERE result_id = ?", run["result_id"])
    return Run(
        name=run["name"],
        version=run["version"],
        headline=Headline(**{figure.name: result[figure.name] for figure in fields(Headline)}),
        dataset=as_version(dataset),
        scenario_name=run["scenario_name"],
        scenario={row["key"]: json.loads(row["value"]) for row in settings},
        key=result["run_key"],
        engine_version=result["engine_version"],
        timings={row["stage"]: row["seconds"] for row in timings},
        created_at=run["created_at"],
        tags=tuple(row["tag"] for row in tags),
        note=run["note"],
        _id=run["run_id"],
        _result_id=run["result_id"],
    )


def read_series(reader: Reader, run: Run) -> pl.DataFrame:
    return reader.part("stored_series", "result_id", run._result_id)


def read_law(reader: Reader, run: Run) -> Law:
    query = (
        "SELECT parameters FROM stored_result JOIN stored_law USING (law_hash) WHERE result_id = ?"
    )
    return Law(json.loads(reader.value(query, run._result_id)))


def read_checks(reader: Reader, run: Run) -> list[Check]:
    query = "SELECT * EXCLUDE result_id FROM stored_check WHERE result_id = ?"
    return [Check(**row) for row in reader.rows(query, run._result_id)]


def result_id(reader: Reader, key: str) -> int | None:
    found: int | None = reader.value(
        "SELECT max(result_id) FROM stored_result WHERE run_key = ?", key
    )
    return found


def projection_id(reader: Reader, key: str) -> int | None:
    found: int | None = reader.value(
        "SELECT max(projection_id) FROM stored_projection WHERE projection_key = ?", key
    )
    return found


def read_projection(reader: Reader, key: str) -> Projection | None:
    stored = projection_id(reader, key)
    if stored is None:
        return None
    checks = reader.value("SELECT checks FROM stored_projection WHERE projection_id = ?", stored)
    words = reader.part("stored_projection_frame", "projection_id", stored)
    return Projection(
        {part["name"][0]: from_words(part) for part in words.partition_by("name")},
        tuple(Check(**check) for check in json.loads(checks)),
    )


def list_runs(reader: Reader, tag: str | None = None) -> pl.DataFrame:
    return reader.frame(
        """
        SELECT
            r.name AS run, r.version, s.final_replacement_rate, s.basic_slide_ends,
            s.earnings_slide_ends, d.name || '@' || d.version AS dataset, d.illustrative,
            r.created_at, array_to_string(t.tags, ', ') AS tags, r.note
        FROM stored_run r
        JOIN stored_result s USING (result_id)
        JOIN stored_dataset d USING (dataset_id)
        LEFT JOIN (SELECT run_id, list(tag ORDER BY tag) AS tags FROM stored_run_tag GROUP BY ALL) t
            USING (run_id)
        WHERE $1::VARCHAR IS NULL OR list_contains(t.tags, $1)
        ORDER BY run_id
        """,
        tag,
    )
