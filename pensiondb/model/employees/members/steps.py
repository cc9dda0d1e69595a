"""Rules that are applied in the same order every year."""

from collections.abc import Iterable, Mapping

import polars as pl

Step = Mapping[str, pl.Expr]
"""Columns that are worked out together, each from the frame as it was before the step."""


class Steps:
    """A chain of steps, whose expressions are built once.

    A column is dropped as soon as neither a later step nor the caller wants it, which keeps the
    memory in use small enough for the processor's cache.
    """

    def __init__(self, steps: Iterable[Step], wanted: Iterable[str]) -> None:
        live = set(wanted)
        self._steps: list[tuple[list[pl.Expr], list[str]]] = []
        for step in reversed(list(steps)):
            self._steps.insert(0, ([rule.alias(name) for name, rule in step.items()], sorted(live)))
            live = (live - set(step)).union(*(rule.meta.root_names() for rule in step.values()))
        self._inputs = live

    def __call__(self, frame: pl.DataFrame, by_age: pl.DataFrame | None = None) -> pl.DataFrame:
        """The wanted columns. What `frame` lacks is looked up in `by_age`, by the column `row`."""
        if by_age is not None:
            frame = frame.hstack(by_age[sorted(self._inputs - {*frame.columns})][frame["row"]])
        for rules, live in self._steps:
            frame = frame.with_columns(rules)[live]
        return frame
