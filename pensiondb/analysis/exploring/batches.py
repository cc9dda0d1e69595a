"""A worker's part of a sweep: valuing a few scenarios that have one projection."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import polars as pl

from pensiondb.errors import PensionDBError
from pensiondb.inputs.dataset import Dataset
from pensiondb.model.results import Projection
from pensiondb.scenario import Scenario, prepare
from pensiondb.valuation import Evaluation, evaluate


@dataclass(frozen=True)
class Batch:
    scenarios: Mapping[int, Scenario]
    """By their place in the sweep."""
    projection: Projection | None
    """None if it is still to be made."""


def value_batch(dataset: Dataset, batch: Batch) -> dict[int, Evaluation | str]:
    """Each scenario's results, or why it failed. Only a new projection is sent back, once."""
    projection = batch.projection
    results: dict[int, Evaluation | str] = {}
    for place, scenario in batch.scenarios.items():
        try:
            evaluation = evaluate(prepare(dataset, scenario), projection)
        except PensionDBError as error:
            results[place] = str(error)
        except (Exception, pl.exceptions.PanicException) as error:
            results[place] = f"The engine failed: {type(error).__name__}: {error}"
        else:
            spare = replace(evaluation.projection, frames={})
            is_new, projection = projection is None, evaluation.projection
            results[place] = evaluation if is_new else replace(evaluation, projection=spare)
    return results
