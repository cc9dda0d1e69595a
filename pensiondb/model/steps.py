"""Rules that are applied in the same order every year."""

from collections.abc import Iterable, Mapping

import polars as pl

Step = Mapping[str, pl.Expr]
"""Columns that are worked out together, each from the frame as it was before the step."""


def as_written(query: pl.LazyFrame) -> pl.DataFrame:
    """Runs `query` unoptimised. On one year's cells, optimising costs more than it saves."""
    return query.collect(engine="in-memory", optimizations=pl.QueryOptFlags.none())


class Steps:
    """A chain of steps, whose expressions are built once and run as one query."""

    def __init__(self, steps: Iterable[Step], wanted: Iterable[str]) -> None:
        self._wanted = list(wanted)
        self._steps: list[list[pl.Expr]] = []
        needed = set(self._wanted)
        for step in reversed(list(steps)):
            self._steps.insert(0, [rule.alias(name) for name, rule in step.items()])
            needed -= set(step)
            needed.update(*(rule.meta.root_names() for rule in step.values()))
        self.inputs = sorted(needed)

    def __call__(self, frame: pl.DataFrame, by_age: pl.DataFrame | None = None) -> pl.DataFrame:
        """The wanted columns. What `frame` lacks is looked up in `by_age`, by the column `row`."""
        given = set(frame.columns)
        inputs = frame[[name for name in self.inputs if name in given]]
        if by_age is not None:
            rates = by_age[[name for name in self.inputs if name not in given]]
            inputs = inputs.hstack(rates[frame["row"]])
        query = inputs.lazy()
        for rules in self._steps:
            query = query.with_columns_seq(rules)
        return as_written(query)[self._wanted]
