"""Storing a run, its results and its projection, each only if it is not there already."""

import json
from dataclasses import asdict, replace

import polars as pl

from pensiondb.errors import StoreError
from pensiondb.inputs.dataset import digest
from pensiondb.law import Law
from pensiondb.scenario import Scenario, Setup
from pensiondb.store.datasets import DatasetVersion
from pensiondb.store.names import latest
from pensiondb.store.packing import in_millions, to_words
from pensiondb.store.runs import Reuse, Run, find_run, projection_id, result_id
from pensiondb.store.writer import Writer, now
from pensiondb.valuation import Evaluation
from pensiondb.version import engine_version

_DELETED_MEANWHILE = "What this run built on was deleted while it ran. Run it again."


def save_run(
    writer: Writer,
    name: str,
    dataset: DatasetVersion,
    scenario: Scenario,
    setup: Setup,
    evaluation: Evaluation | None,
    *,
    force: bool = False,
) -> Run:
    """A new version of `name`, unless its latest has these inputs.

    `evaluation` may be None if the results for `setup` are stored. All is looked up again here,
    since another process may have stored or deleted it during the computation.
    """
    if not force and latest(writer, "run", name) and find_run(writer, name).key == setup.key:
        return find_run(writer, name)
    if not writer.rows("FROM stored_dataset WHERE dataset_id = ?", dataset._id):
        raise StoreError(_DELETED_MEANWHILE)
    result = None if force else result_id(writer, setup.key)
    if result is None:
        if evaluation is None:
            raise StoreError(_DELETED_MEANWHILE)
        result = _save_result(writer, setup, evaluation, force)
    run_id = writer.next_number("run")
    writer.insert(
        "run",
        run_id=run_id,
        name=name,
        version=writer.next_number("run", name),
        dataset_id=dataset._id,
        result_id=result,
        scenario_name=scenario.name,
        created_at=now(),
    )
    values = [json.dumps(value, ensure_ascii=False) for value in scenario.values.values()]
    settings = pl.DataFrame({"key": list(scenario.values), "value": values})
    writer.append("run_setting", settings, run_id=run_id)
    reused: Reuse = "results"
    if evaluation is not None:
        reused = "projection" if evaluation.by_age is None else "nothing"
    return replace(find_run(writer, name), reused=reused)


def save_projection(writer: Writer, key: str, evaluation: Evaluation, force: bool = False) -> int:
    """The id of the projection with `key`, which is stored if it is new."""
    if not force and (stored := projection_id(writer, key)) is not None:
        return stored
    if evaluation.by_age is None:
        raise StoreError(_DELETED_MEANWHILE)
    new = writer.next_number("projection")
    checks = json.dumps([asdict(check) for check in evaluation.projection.checks])
    writer.insert("projection", projection_id=new, projection_key=key, checks=checks)
    for name, frame in evaluation.projection.frames.items():
        writer.append("projection_frame", to_words(frame), projection_id=new, name=name)
    writer.append("members", evaluation.by_age.members, projection_id=new)
    writer.append("benefits", in_millions(evaluation.by_age.benefits), projection_id=new)
    return new


def _save_result(writer: Writer, setup: Setup, evaluation: Evaluation, force: bool) -> int:
    valuation = evaluation.valuation
    new = writer.next_number("result")
    writer.insert(
        "result",
        result_id=new,
        run_key=setup.key,
        projection_id=save_projection(writer, setup.projection_key, evaluation, force),
        engine_version=engine_version(),
        law_hash=_save_law(writer, setup.basis.law),
        **asdict(valuation.headline),
    )
    writer.append("series", valuation.series, result_id=new)
    writer.append("slide_factors", valuation.slide_factors, result_id=new)
    checks = pl.DataFrame([asdict(check) for check in evaluation.checks])
    writer.append("check", checks, result_id=new)
    stages = pl.DataFrame(list(evaluation.timings.items()), ["stage", "seconds"], orient="row")
    writer.append("timing", stages, result_id=new)
    return new


def _save_law(writer: Writer, law: Law) -> str:
    law_hash = digest(law.parameters)
    if not writer.value("SELECT count(*) FROM stored_law WHERE law_hash = ?", law_hash):
        parameters = json.dumps(law.parameters, ensure_ascii=False)
        writer.insert("law", law_hash=law_hash, parameters=parameters)
    return law_hash
