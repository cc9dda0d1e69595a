"""A refresh as tables to print."""

from collections.abc import Sequence
from dataclasses import asdict, replace

import polars as pl

from pensiondb.analysis.headline import HEADLINE_FIELDS
from pensiondb.analysis.result import Analysis, Field, Figure, Sheet
from pensiondb.refresh.record import Move, Record, Status, StepKind
from pensiondb.units import Text, Unit

_FIGURES = {field.name: field for field in HEADLINE_FIELDS}

_NUMBER = Field("refresh", Text("Refresh", "更新番号"), Unit.COUNT)
_STATUS = Field(
    "status",
    Text("Status", "結果"),
    Unit.LABEL,
    {
        Status.UNCHANGED: Text("nothing changed", "変更なし"),
        Status.UPDATED: Text("updated", "更新あり"),
        Status.PAST_THRESHOLD: Text("moved past the threshold", "しきい値を超える変動あり"),
    },
)
_STEP_FIELDS = (
    Field(
        "kind",
        Text("Step", "段階"),
        Unit.LABEL,
        {
            StepKind.SOURCE: Text("source", "取得元"),
            StepKind.RUN: Text("run", "試算"),
            StepKind.OUTPUT: Text("output", "出力"),
        },
    ),
    Field("result", Text("Now", "現在"), Unit.LABEL),
    Field("changed", Text("Changed", "変更"), Unit.FLAG),
)
_MOVE_SCHEMA = pl.Schema(
    {
        "run": pl.String(),
        "figure": pl.String(),
        "previous": pl.Float64(),
        "latest": pl.Float64(),
        "past_threshold": pl.Boolean(),
    }
)


def summarise(job: str, number: int, record: Record, illustrative: bool) -> Analysis:
    steps = pl.DataFrame(
        {"kind": str(step.kind), "result": step.result, "changed": step.changed}
        for step in record.steps
    )
    sheets = [
        _moves("rates", Text("Replacement rates", "所得代替率"), Unit.FRACTION, record.moves),
        _moves("years", Text("Years", "年度"), Unit.FISCAL_YEAR, record.moves),
        Sheet("steps", Text("Steps", "処理内容"), _STEP_FIELDS, steps, keys=2),
    ]
    return Analysis(
        kind="refresh",
        title=Text(f"Refresh of {job}", f"{job} の更新"),
        inputs={"job": job},
        figures=[Figure(_NUMBER, number), Figure(_STATUS, str(record.status))],
        sheets=[sheet for sheet in sheets if sheet.frame.height],
        illustrative=illustrative,
    )


def _moves(name: str, title: Text, unit: Unit, moves: Sequence[Move]) -> Sheet:
    """The figures in `unit`, but for events that happen neither before nor after."""
    rows = [
        asdict(move)
        for move in moves
        if _FIGURES[move.figure].unit is unit and (move.previous, move.latest) != (None, None)
    ]
    frame = pl.DataFrame(rows, schema=_MOVE_SCHEMA)
    is_year = unit is Unit.FISCAL_YEAR
    if is_year:
        frame = frame.with_columns(pl.col("previous", "latest").cast(pl.Int32))
    previous = Field("previous", Text("Before", "前回"), unit)
    fields = [
        Field("run", Text("Run", "試算"), Unit.LABEL),
        Field(
            "figure", Text("Figure", "指標"), Unit.LABEL, {n: f.label for n, f in _FIGURES.items()}
        ),
        previous,
        replace(previous, name="latest", label=Text("Now", "今回")),
        Field("change", Text("Change", "差"), Unit.YEARS if is_year else Unit.POINTS),
        Field("past_threshold", Text("Past threshold", "しきい値超"), Unit.FLAG),
    ]
    frame = frame.with_columns(change=pl.col("latest") - pl.col("previous"))
    return Sheet(name, title, fields, frame.select(field.name for field in fields), keys=2)
