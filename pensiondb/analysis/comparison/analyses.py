"""Stored analyses of one kind: their inputs and their summaries, side by side."""

from collections.abc import Sequence

from pensiondb.analysis.comparison.side_by_side import LABELS, Subjects, flattened
from pensiondb.analysis.result import Analysis
from pensiondb.errors import PensionDBError


def compare_analyses(analyses: Sequence[Analysis]) -> Analysis:
    first, *others = analyses
    for other in others:
        if other.kind != first.kind:
            raise PensionDBError(
                f"Only analyses of one kind compare: {first.name} is of the kind {first.kind}, "
                f"and {other.name} of the kind {other.kind}."
            )
    subjects = Subjects.of(str(analysis.name) for analysis in analyses)
    inputs = subjects.texts("inputs", {"input": [flattened(a.inputs) for a in analyses]})
    in_words = [{n: v for n, v in a.summary.items() if isinstance(v, str)} for a in analyses]
    return Analysis(
        kind="comparison",
        title=LABELS.text("analyses_title", count=len(analyses), kind=first.kind),
        inputs={"analyses": [analysis.name for analysis in analyses]},
        figures=[],
        sheets=[
            subjects.legend("analyses", "analysis"),
            inputs,
            subjects.texts("findings", {"result": in_words}),
            *subjects.figures("summaries", [analysis.figures for analysis in analyses]),
        ],
        notes=[LABELS.texts["same_inputs"]] if inputs.frame.is_empty() else [],
        illustrative=any(analysis.illustrative for analysis in analyses),
    )
