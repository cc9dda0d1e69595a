"""Exact percentiles by year of more paths than memory would hold."""

from dataclasses import dataclass, field
from pathlib import Path

import polars as pl

PERCENTILES = {f"p{rank}": rank / 100 for rank in (5, 10, 25, 50, 75, 90, 95)}


@dataclass
class Spool:
    """Paths wait on disk in a file for each year, so that one year is read at a time."""

    folder: Path
    _measures: list[str] = field(default_factory=list)

    def add(self, yearly: pl.DataFrame) -> None:
        """`yearly` has `fiscal_year`, and a column for each measure."""
        self._measures = yearly.drop("fiscal_year").columns
        years = yearly.partition_by("fiscal_year", as_dict=True, include_key=False)
        for (year,), values in years.items():
            with (self.folder / str(year)).open("ab") as file:
                values.write_csv(file, include_header=False)

    def percentiles(self) -> dict[str, pl.DataFrame]:
        """For each measure, a row a year. They are interpolated linearly between paths."""
        rows = pl.concat(map(self._of_year, self.folder.iterdir())).sort("fiscal_year")
        return {name: rows.filter(measure=name).drop("measure") for name in self._measures}

    def _of_year(self, file: Path) -> pl.DataFrame:
        schema = dict.fromkeys(self._measures, pl.Float64)
        values = pl.read_csv(file.read_bytes(), has_header=False, schema=schema)
        value = pl.col("value")
        return (
            values.unpivot(variable_name="measure")
            .group_by("measure")
            .agg(value.quantile(share, "linear").alias(p) for p, share in PERCENTILES.items())
            .select(pl.lit(int(file.name)).alias("fiscal_year"), pl.all())
        )
