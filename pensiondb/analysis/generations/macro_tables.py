"""The macro model's grid, laid out as the paper's tables 2 to 5 and figures 2 to 6."""

from collections.abc import Sequence
from dataclasses import replace

import polars as pl

from pensiondb.analysis.generations.economy import MacroOptions
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.result import Chart, Figure, Sheet
from pensiondb.model.frames import YEAR
from pensiondb.units import Text

LABELS = Labels.beside(__name__)

CASE = ("fertility", "growth", "interest", "inflation", "slide")

_COHORT, _RATIO = pl.col("cohort_age"), pl.col("ratio")
_PRINTED_EVERY = 5


def presentation(
    options: MacroOptions, cohorts: pl.DataFrame, years: pl.DataFrame
) -> tuple[list[Figure], list[Sheet], list[Chart]]:
    """The summary and charts are of the leading case, as in the paper's figures 3 and 5.

    That is the first population, growth and interest of the grid, with its highest inflation.
    """
    leading = {
        "fertility": cohorts["fertility"][0],
        "growth": options.growth[0],
        "interest": options.interest[0],
        "inflation": max(options.inflation),
        "slide": True,
    }
    printed_cohorts = cohorts.filter(_COHORT % _PRINTED_EVERY == 0, slide=True)
    printed_years = years.filter(YEAR % _PRINTED_EVERY == 0, slide=True)
    cases = _outcomes(cohorts, years)
    by_cohort = ("growth", "interest", "cohort_age")
    sheets = [
        _across("ratios", printed_cohorts, by_cohort, "ratio"),
        replace(_across("benefits", printed_cohorts, by_cohort, "benefits"), detail=True),
        replace(_across("burdens", printed_cohorts, by_cohort, "burden"), detail=True),
        _across("reserves", printed_years, ("interest", "inflation", "fiscal_year"), "reserve"),
        LABELS.detail("cases", cases, keys=len(CASE)),
        LABELS.detail("cohorts", cohorts, keys=len(CASE) + 1),
        LABELS.detail("years", years, keys=len(CASE) + 1),
    ]
    charts = []
    for varied in ("growth", "slide"):
        fixed = {key: value for key, value in leading.items() if key != varied}
        for name, frame, x, y, rule in (
            (f"ratio_by_{varied}", cohorts, "cohort_age", "ratio", 1),
            (f"reserve_by_{varied}", years, "fiscal_year", "reserve", None),
        ):
            sheets.append(LABELS.detail(name, frame.filter(**fixed).drop(fixed), keys=2))
            charts.append(Chart(name, LABELS.text(name), "line", x, [y], varied, rule))
    summary = cases.filter(**leading).drop("slide").row(0, named=True)
    return LABELS.figures(**summary), sheets, charts


def _outcomes(cohorts: pl.DataFrame, years: pl.DataFrame) -> pl.DataFrame:
    ratios = cohorts.group_by(CASE, maintain_order=True).agg(
        ratio_youngest=_RATIO.first(),
        ratio_oldest=_RATIO.last(),
        cohorts_below_one=(_RATIO < 1).sum().cast(pl.Int32),
    )
    reserves = years.group_by(CASE).agg(
        reserve_runs_out=YEAR.filter(pl.col("benefit_level") < 1).min(),
        final_reserve=pl.col("reserve").last(),
    )
    return ratios.join(reserves, on=CASE, maintain_order="left")


def _across(name: str, frame: pl.DataFrame, down: Sequence[str], value: str) -> Sheet:
    """`value` with a column for each population and each level of the rate not in `down`."""
    (rate,) = {"growth", "interest", "inflation"} - set(down)
    fields = [LABELS.fields[key] for key in down]
    columns = []
    for fertility, level in frame.select("fertility", rate).unique(maintain_order=True).rows():
        column = f"{fertility}_{rate}_{level:g}".replace(".", "_").replace("-", "minus_")
        variant = LABELS.fields["fertility"].labels.get(fertility, Text(fertility, fertility))
        percent = f"{100 * level:g}%"
        word = LABELS.fields[rate].label
        label = Text(
            f"{variant.en}, {word.en.lower()} {percent}", f"{variant.ja}・{word.ja}{percent}"
        )
        fields.append(replace(LABELS.fields[value], name=column, label=label))
        here = (pl.col("fertility") == fertility) & (pl.col(rate) == level)
        columns.append(pl.col(value).filter(here).first().alias(column))
    table = frame.group_by(down).agg(columns).sort(down)
    return Sheet(name, LABELS.text(name), fields, table, keys=len(down))
