"""A sweep's tables and chart."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

import polars as pl

from pensiondb.analysis.exploring.figures import HEADLINE, key_field
from pensiondb.analysis.exploring.grid import Grid
from pensiondb.analysis.labels import Labels
from pensiondb.analysis.result import Analysis, Chart, Field, Figure, Sheet
from pensiondb.inputs.dataset import digest
from pensiondb.scenario import term
from pensiondb.scenario.domains import Value, spell
from pensiondb.store.runs import Run
from pensiondb.units import Text, Unit

LABELS = Labels.beside(__name__)

_OVERVIEW = ("final_replacement_rate", "basic_slide_ends", "earnings_slide_ends")
_MOST_PRINTED = 200
_MOST_DRAWN = 2500


@dataclass(frozen=True)
class Sweep:
    grid: Grid
    base: Run
    outcomes: Sequence[Run | str]
    """For each point of the grid, its run or why it has none."""
    asked: Sequence[Field]
    """The figures to show. The first is the one that is drawn."""
    readings: Mapping[str, Mapping[str, float | None]]
    """Those figures, by run."""

    def analysis(self) -> Analysis:
        failures = self._rows.filter(pl.col("error").is_not_null())
        shown = [*self._keys, *dict.fromkeys([self._main.name, "change", *self._asked, *_OVERVIEW])]
        sheets = [
            self._sheet("runs", self._rows, detail=True),
            self._sheet("overview", self._rows.select(shown), self._rows.height > _MOST_PRINTED),
        ]
        if failures.height:
            reasons = failures.select(*self._keys, "error")
            sheets.append(self._sheet("failures", reasons, failures.height > _MOST_PRINTED))
        drawn, charts = self._tornado() if self.grid.one_at_a_time else self._map()
        base_label = self._main.label + LABELS.texts["of_base"]
        return Analysis(
            kind="sweep",
            title=LABELS.text("title", run=self.base, keys=", ".join(self.grid.values)),
            inputs={
                "run": str(self.base),
                "vary": [[key, values] for key, values in self.grid.values.items()],
                "one_at_a_time": self.grid.one_at_a_time,
                "figures": self._asked,
                "outcomes": digest([str(outcome) for outcome in self.outcomes]),
            },
            figures=[
                *LABELS.figures(
                    scenarios=self.grid.size, failed=failures.height, base_run=str(self.base)
                ),
                Figure(Field("base", base_label, self._main.unit), self._base_level),
            ],
            sheets=[*sheets, *drawn],
            charts=charts,
            illustrative=self.base.illustrative,
        )

    @property
    def _main(self) -> Field:
        return self.asked[0]

    @property
    def _asked(self) -> list[str]:
        return [field.name for field in self.asked]

    @property
    def _base_level(self) -> float | None:
        return self.readings[str(self.base)][self._main.name]

    @cached_property
    def _keys(self) -> list[str]:
        return ["key", "value"] if self.grid.one_at_a_time else list(map(_column, self.grid.values))

    @cached_property
    def _fields(self) -> dict[str, Field]:
        unit = self._main.unit
        change = {Unit.FRACTION: Unit.POINTS, Unit.FISCAL_YEAR: Unit.YEARS}.get(unit, unit)
        keys = {name: key_field(term(name)) for name in self.grid.values}
        fields = [
            *LABELS.fields.values(),
            *HEADLINE.values(),
            *self.asked,
            *(replace(LABELS.fields[name], unit=unit) for name in ("low", "high")),
            *(replace(LABELS.fields[name], unit=change) for name in ("change", "swing")),
            replace(LABELS.fields["key"], labels={name: f.label for name, f in keys.items()}),
            *(replace(field, name=_column(name)) for name, field in keys.items()),
        ]
        return {field.name: field for field in fields}

    @cached_property
    def _rows(self) -> pl.DataFrame:
        points = self.grid.points()
        if self.grid.one_at_a_time:
            pairs = [(key, spell(value)) for point in points for key, value in point.items()]
            settings = pl.DataFrame(pairs, schema=self._keys, orient="row")
        else:
            settings = pl.DataFrame(
                _series(_column(key), [point[key] for point in points]) for key in self.grid.values
            )
        figures = {
            field.name: pl.Int64 if field.unit is Unit.FISCAL_YEAR else pl.Float64
            for field in (*HEADLINE.values(), *self.asked)
        }
        results = pl.DataFrame(
            [self._result(outcome) for outcome in self.outcomes],
            schema={**figures, "run": pl.String, "error": pl.String},
        )
        change = pl.col(self._main.name) - pl.lit(self._base_level, pl.Float64)
        return settings.hstack(results.select(*figures, change.alias("change"), "run", "error"))

    def _result(self, outcome: Run | str) -> dict[str, Any]:
        if isinstance(outcome, str):
            return {"error": outcome}
        return {**asdict(outcome.headline), **self.readings[str(outcome)], "run": str(outcome)}

    def _sheet(self, name: str, frame: pl.DataFrame, detail: bool, keys: int = 0) -> Sheet:
        fields = [self._fields[column] for column in frame.columns]
        return Sheet(name, LABELS.texts[name], fields, frame, keys or len(self._keys), detail)

    def _tornado(self) -> tuple[list[Sheet], list[Chart]]:
        """For each key, the values with the lowest and the highest result, the base's included."""
        tried = self._rows.select("key", "value", level=pl.col(self._main.name).cast(pl.Float64))
        base = tried.select(pl.col("key").unique(maintain_order=True)).with_columns(
            value=pl.lit(None, pl.String), level=pl.lit(self._base_level, pl.Float64)
        )
        level, value = pl.col("level"), pl.col("value")
        swings = (
            pl.concat([tried, base])
            .drop_nulls("level")
            .group_by("key", maintain_order=True)
            .agg(
                low_at=value.get(level.arg_min()),
                low=level.min(),
                high_at=value.get(level.arg_max()),
                high=level.max(),
                swing=level.max() - level.min(),
            )
            .sort("swing", descending=True, maintain_order=True)
        )
        title = self._main.label + LABELS.texts["by_key"]
        chart = Chart("swings", title, "tornado", "key", ["low", "high"], rule=self._base_level)
        return [self._sheet("swings", swings, detail=False, keys=1)], [chart]

    def _map(self) -> tuple[list[Sheet], list[Chart]]:
        """The first key runs across, and the combinations of all the others down."""
        (across, *down), main = self._keys, self._main
        if self._rows.height > _MOST_DRAWN:
            return [], []
        if not down:
            is_label = (
                self._fields[across].unit is Unit.LABEL or self._rows[across].dtype == pl.String
            )
            return [], [
                Chart("overview", main.label, "bar" if is_label else "line", across, [main.name])
            ]
        if len(down) == 1:
            return [], [Chart("overview", main.label, "heatmap", across, [main.name], down[0])]
        others = pl.concat_str(pl.col(down).cast(pl.String), separator=" / ")
        cells = self._rows.select(across, others.alias("others"), main.name)
        labels = [self._fields[key].label for key in down]
        label = Text(" / ".join(t.en for t in labels), " / ".join(t.ja for t in labels))
        fields = [self._fields[across], Field("others", label, Unit.LABEL), main]
        sheet = Sheet("cells", main.label, fields, cells, keys=2, detail=True)
        return [sheet], [Chart("cells", main.label, "heatmap", across, [main.name], "others")]


def _column(key: str) -> str:
    """A few keys have the name of a headline figure."""
    return f"set_{key}" if key in HEADLINE else key


def _series(name: str, values: Sequence[Value]) -> pl.Series:
    """Numbers if they all are, and otherwise as `--set` takes them."""
    if all(type(value) in (int, float) for value in values):
        return pl.Series(name, values)
    return pl.Series(name, [spell(value) for value in values])
