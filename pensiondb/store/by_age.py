"""Reading a run's results by age."""

import polars as pl

from pensiondb.model.results import ByAge
from pensiondb.store.connection import Reader
from pensiondb.store.runs import Run


def read_by_age(reader: Reader, run: Run) -> ByAge:
    """Its members, and its benefits before the slide."""
    query = """
        SELECT * EXCLUDE projection_id FROM stored_{}
        WHERE projection_id = (SELECT projection_id FROM stored_result WHERE result_id = ?)
    """
    return ByAge(*(reader.frame(query.format(t), run._result_id) for t in ("members", "benefits")))


def read_slide_factors(reader: Reader, run: Run) -> pl.DataFrame:
    query = "SELECT * EXCLUDE result_id FROM stored_slide_factors WHERE result_id = ?"
    return reader.frame(query, run._result_id)
