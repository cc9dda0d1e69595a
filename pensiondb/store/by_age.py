"""Reading a run's results by age."""

import polars as pl

from pensiondb.model.results import ByAge
from pensiondb.store.connection import Reader
from pensiondb.store.packing import in_yen
from pensiondb.store.runs import Run


def read_by_age(reader: Reader, run: Run) -> ByAge:
    """Its members, and its benefits before the slide."""
    query = "SELECT projection_id FROM stored_result WHERE result_id = ?"
    projection = reader.value(query, run._result_id)
    return ByAge(
        reader.part("stored_members", "projection_id", projection),
        in_yen(reader.part("stored_benefits", "projection_id", projection)),
    )


def read_slide_factors(reader: Reader, run: Run) -> pl.DataFrame:
    return reader.part("stored_slide_factors", "result_id", run._result_id)
