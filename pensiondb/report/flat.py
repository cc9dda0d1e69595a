"""CSV and Parquet: one tidy table, whole and unrounded, in yen, persons and fractions."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import polars as pl

from pensiondb.analysis.result import Analysis, Sheet
from pensiondb.errors import PensionDBError, suggestion
from pensiondb.model.kinds import Account
from pensiondb.model.measures import MEASURES
from pensiondb.report.contents import LABELS, Contents, RunResults
from pensiondb.report.plain import csv_text
from pensiondb.units import Language, Text


def flat_table(contents: Contents, table: str | None, language: Language) -> pl.DataFrame:
    """The runs' yearly results, or else one `table` of each analysis: by default its first."""
    if contents.runs and contents.analyses:
        raise PensionDBError(
            "A CSV or Parquet file holds one table, of runs or of analyses. Export them apart, "
            "or together to .xlsx or .duckdb."
        )
    if contents.runs:
        return pl.concat(_series(results, language) for results in contents.runs)
    frames = [_table(analysis, table, language) for analysis in contents.analyses]
    return pl.concat(frames, how="diagonal_relaxed")


def write_csv(frame: pl.DataFrame, path: Path) -> None:
    """With a byte-order mark, without which Excel does not take it for UTF-8."""
    path.write_bytes(csv_text(frame).encode("utf-8-sig"))


def write_parquet(frame: pl.DataFrame, path: Path) -> None:
    with path.open("wb") as file:
        frame.write_parquet(file)


def _series(results: RunResults, language: Language) -> pl.DataFrame:
    schemes = {**results.schemes, **{account.value: LABELS.texts[account] for account in Account}}
    measures = {name: measure.label for name, measure in MEASURES.items()}
    units = {name: measure.unit.value for name, measure in MEASURES.items()}
    return results.series.sort("scheme", "measure", "fiscal_year").select(
        pl.lit(results.run.name).alias("run"),
        pl.lit(results.run.version).alias("version"),
        pl.all(),
        unit=pl.col("measure").replace_strict(units, default=None),
        scheme_label=_labelled("scheme", schemes, language),
        measure_label=_labelled("measure", measures, language),
        illustrative=results.run.illustrative,
    )


def _table(analysis: Analysis, table: str | None, language: Language) -> pl.DataFrame:
    sheet = _chosen(analysis, table, (*analysis.sheets, analysis.summary_sheet))
    name, _, version = str(analysis.name).rpartition("@")
    return sheet.frame.select(
        pl.lit(name).alias("analysis"),
        pl.lit(int(version)).alias("analysis_version"),
        pl.exclude("illustrative"),
        *(
            _labelled(field.name, field.labels, language).alias(f"{field.name}_label")
            for field in sheet.fields
            if field.labels
        ),
        illustrative=analysis.illustrative,
    )


def _chosen(analysis: Analysis, table: str | None, sheets: Sequence[Sheet]) -> Sheet:
    by_name = {sheet.name: sheet for sheet in sheets}
    if table is not None and table not in by_name:
        raise PensionDBError(
            f'{analysis.name} has no table "{table}". {suggestion(table, by_name)}'
        )
    return sheets[0] if table is None else by_name[table]


def _labelled(column: str, labels: Mapping[str, Text], language: Language) -> pl.Expr:
    return pl.col(column).cast(pl.String).replace({k: text(language) for k, text in labels.items()})
