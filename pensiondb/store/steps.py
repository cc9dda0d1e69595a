"""The valuations between two runs. They are not runs, but another explanation can reuse them."""

import io
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields

import polars as pl

from pensiondb.model.results import Headline
from pensiondb.store.connection import Reader
from pensiondb.store.names import lookup
from pensiondb.store.runs import result_id
from pensiondb.store.writer import Writer


@dataclass(frozen=True)
class Outcome:
    headline: Headline
    series: pl.DataFrame


def read_outcome(reader: Reader, key: str) -> Outcome | None:
    """What the inputs with the hash `key` gave, in a run or in a step of an explanation."""
    if (result := result_id(reader, key)) is not None:
        columns = ", ".join(figure.name for figure in fields(Headline))
        (headline,) = reader.rows(
            f"SELECT {columns} FROM stored_result WHERE result_id = ?", result
        )
        return Outcome(Headline(**headline), reader.part("stored_series", "result_id", result))
    for step in reader.rows("FROM stored_step WHERE run_key = ? LIMIT 1", key):
        return Outcome(Headline(**json.loads(step["headline"])), pl.read_parquet(step["series"]))
    return None


def save_steps(writer: Writer, analysis: str, outcomes: Mapping[str, Outcome]) -> None:
    """Keeps `outcomes`, by the hash of their inputs, for as long as `analysis` is kept."""

    analysis_id = lookup(writer, "analysis", analysis)["analysis_id"]
    for key, outcome in outcomes.items():
        series = io.BytesIO()
        outcome.series.write_parquet(series, statistics=False)
        writer.insert(
            "step",
            analysis_id=analysis_id,
            run_key=key,
            headline=json.dumps(asdict(outcome.headline)),
            series=series.getvalue(),
        )
