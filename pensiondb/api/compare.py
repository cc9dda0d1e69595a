"""Comparing runs, and explaining why they differ."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from pensiondb.analysis.result import Analysis
from pensiondb.api.base import Base, RunRef
from pensiondb.errors import PensionDBError
from pensiondb.store.analyses import find_analysis_by_inputs, read_analysis, save_analysis
from pensiondb.store.names import check_name
from pensiondb.store.runs import Run, find_run

if TYPE_CHECKING:
    from pensiondb.analysis.comparison.selection import Deflator
    from pensiondb.analysis.comparison.side_by_side import Values

_T = TypeVar("_T")
_LONGEST_PART_OF_NAME = 400


class CompareMethods(Base):
    def compare(
        self,
        runs: Iterable[RunRef],
        *,
        measures: Iterable[str] = (),
        schemes: Iterable[str] = (),
        years: Iterable[int] = (),
        values: "Values" = "levels",
        deflate: "Deflator | None" = None,
    ) -> Analysis:
        """What differs in the inputs of two or more runs, their headlines, and any `measures`.

        A measure is by default of every account that has it, in every year that the runs share.
        `values` may be "differences" or "percentages", both from the first run. `deflate` may be
        "prices" or "wages". Nothing is stored.
        """
        from pensiondb.analysis.comparison.runs import Compared, compare_runs

        references = _two_or_more(runs, "runs")
        with self._store.reading() as reader:
            compared = Compared.read(reader, [find_run(reader, run) for run in references])
        return compare_runs(
            compared, _listed(measures), _listed(schemes), _years(years), values, deflate
        )

    def compare_analyses(self, analyses: Iterable[str]) -> Analysis:
        """The inputs and summaries of two or more stored analyses of one kind, side by side."""
        from pensiondb.analysis.comparison.analyses import compare_analyses

        references = _two_or_more(analyses, "analyses")
        with self._store.reading() as reader:
            return compare_analyses([read_analysis(reader, name) for name in references])

    def explain(
        self,
        a: RunRef,
        b: RunRef,
        *,
        shapley: bool = False,
        order: Iterable[str] = (),
        measures: Iterable[str] = (),
        schemes: Iterable[str] = (),
        years: Iterable[int] = (),
        deflate: "Deflator | None" = None,
        name: str | None = None,
    ) -> Analysis:
        """Splits the change from run `a` to run `b` among its causes, and stores the split.

        It is of the final rates and end years, or else of `measures` in `years`. Causes are
        applied step by step, those in `order` first, unless `shapley` asks for the mean over all
        orders. Whatever is stored is reused, an earlier explanation included.
        """
        from pensiondb.analysis.explanation.explain import KIND

        order = _listed(order)
        if shapley and order:
            raise PensionDBError("The Shapley split is free of order, so it takes none.")
        if name is not None:
            check_name(name)
        with self._store.reading() as reader:
            runs = find_run(reader, str(a)), find_run(reader, str(b))
            inputs = {
                "run_a": str(runs[0]),
                "run_b": str(runs[1]),
                "method": "shapley" if shapley else "stepwise",
                "order": order,
                "measures": _listed(measures),
                "schemes": _listed(schemes),
                "years": _years(years),
                "deflate": deflate,
            }
            found = find_analysis_by_inputs(reader, KIND, inputs)
            stored = read_analysis(reader, found) if found else None
        if stored:
            return stored if name is None else self._keep(stored, name)
        default_name = "..".join(run.name[:_LONGEST_PART_OF_NAME] for run in runs)
        return self._explain(runs, inputs, name or default_name)

    def _explain(self, runs: tuple[Run, Run], inputs: dict[str, Any], name: str) -> Analysis:
        from pensiondb.analysis.explanation.causes import Bridge, End
        from pensiondb.analysis.explanation.explain import explain, states_to_value
        from pensiondb.analysis.explanation.figures import Explained
        from pensiondb.analysis.explanation.states import States
        from pensiondb.store.steps import save_steps

        bridge = Bridge(End.read(self._store, runs[0]), End.read(self._store, runs[1]))
        asked = {key: inputs[key] for key in ("measures", "schemes", "years", "deflate")}
        explained = Explained.of([bridge.a.series, bridge.b.series], **asked)
        causes = bridge.causes(inputs["order"])
        with self._steps(states_to_value(causes, inputs["method"]) + 1) as step:
            states = States(bridge, explained, self._store, step)
            explanation = explain(states, causes, inputs["method"], inputs)
            step("storing")
            with self._store.writing() as writer:
                saved = save_analysis(writer, name, explanation)
                save_steps(writer, str(saved.name), states.computed)
        return saved


def _listed(items: Iterable[_T]) -> list[_T]:
    """A lone name or year is taken for a list of one."""
    lone: list[Any] = [items]
    return lone if isinstance(items, str | int | Run) else list(items)


def _years(years: Iterable[int]) -> list[int]:
    return sorted({int(year) for year in _listed(years)})


def _two_or_more(items: Iterable[object], what: str) -> Sequence[str]:
    references = [str(item) for item in _listed(items)]
    if len(references) < 2:
        raise PensionDBError(f"A comparison takes two or more {what}.")
    return references
