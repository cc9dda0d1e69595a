"""What differs between two runs, by cause, and the inputs of any state between them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import polars as pl

from pensiondb.analysis.comparison.law import law_values, stated
from pensiondb.analysis.comparison.selection import check_choice
from pensiondb.analysis.comparison.side_by_side import differing, spelled
from pensiondb.analysis.explanation.attribution import State
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.schema import Cause
from pensiondb.inputs.tables import TABLES
from pensiondb.inputs.validation import FRAMEWORK, validate
from pensiondb.law import Law, current_law
from pensiondb.scenario import Scenario, Setup, catalogue, prepare, term
from pensiondb.scenario.keys import BALANCE_RULE
from pensiondb.scenario.resolve import with_defaults
from pensiondb.store.connection import Store
from pensiondb.store.datasets import read_dataset, table_hashes
from pensiondb.store.runs import Run, read_law, read_series

ENGINE, LAW = "engine", "law"

_DESCRIPTION = "about"
"""The one table that no result depends on."""
_MOST_TABLES_NAMED = 4


def standard_order() -> list[str]:
    """What is given before what is chosen: the data and assumptions, reforms, the balance rule."""
    reforms = (key.cause for key in catalogue().values() if key.cause != BALANCE_RULE)
    return [*dict.fromkeys([LAW, *map(str, Cause), *reforms]), BALANCE_RULE]


@dataclass(frozen=True)
class End:
    """One of the two runs, with all that it was made from."""

    run: Run
    series: pl.DataFrame
    hashes: Mapping[str, str]
    """The content hash of each table of its dataset."""
    law: Law
    _store: Store

    @classmethod
    def read(cls, store: Store, run: Run) -> Self:
        with store.reading() as reader:
            hashes = table_hashes(reader, run.dataset)
            return cls(run, read_series(reader, run), hashes, read_law(reader, run), store)

    def tables(self, only: Collection[str] | None = None) -> Dataset:
        with self._store.reading() as reader:
            return read_dataset(reader, self.run.dataset, only)

    @cached_property
    def settings(self) -> dict[str, Any]:
        return with_defaults(self.run.scenario)

    @cached_property
    def shipped_law(self) -> dict[str, Mapping[str, Any]]:
        """The parameters that its scenario did not amend, and that have the same form today."""
        today = current_law().parameters
        return {
            name: {**today[name], **stated(then)}
            for name, then in self.law.parameters.items()
            if "amended_from" not in then
            and stated(then).keys() == stated(today.get(name, {})).keys()
        }


@dataclass(frozen=True)
class Bridge:
    """In a state, the inputs of each cause that it holds are B's, and the rest are A's."""

    a: End
    b: End
    _valid: set[str] = field(default_factory=set)

    @cached_property
    def keys(self) -> dict[str, list[str]]:
        """The scenario keys that differ, by cause."""
        found = defaultdict(list)
        for name in differing([self.a.settings, self.b.settings]):
            found[term(name).key.cause].append(name)
        return dict(found)

    @cached_property
    def tables(self) -> dict[str, list[str]]:
        """The dataset's tables that differ, by cause."""
        found = defaultdict(list)
        for name in sorted(differing([self.a.hashes, self.b.hashes])):
            if name != _DESCRIPTION:
                found[str(TABLES[name].cause)].append(name)
        return dict(found)

    @cached_property
    def laws(self) -> tuple[Law, Law]:
        """The law that each run's release shipped. What one does not tell is as in the other."""
        today, a, b = dict(current_law().parameters), self.a.shipped_law, self.b.shipped_law
        return Law(today | b | a), Law(today | a | b)

    def causes(self, first: Sequence[str] = ()) -> list[str]:
        """Those that differ: `first` in its order, and then the rest in the standard one."""
        found = {*self.keys, *self.tables, *([LAW] if self.laws[0] != self.laws[1] else [])}
        standard = [cause for cause in standard_order() if cause in found]
        for cause in first:
            check_choice("difference under", cause, standard)
        return list(dict.fromkeys([*first, *standard]))

    def changes(self, cause: str) -> Iterator[tuple[str, str | None, str | None]]:
        """Each input under `cause`, with its value in A and in B."""
        if cause == ENGINE:
            yield "engine_version", self.a.run.engine_version, self.b.run.engine_version
        if cause == LAW:
            a, b = law_values(self.laws)
            yield from ((n, spelled(a.get(n)), spelled(b.get(n))) for n in differing([a, b]))
        if names := self.tables.get(cause):
            more = f", ... ({len(names)})" if len(names) > _MOST_TABLES_NAMED else ""
            listed = ", ".join(names[:_MOST_TABLES_NAMED]) + more
            yield listed, str(self.a.run.dataset), str(self.b.run.dataset)
        for name in self.keys.get(cause, ()):
            yield name, spelled(self.a.settings.get(name)), spelled(self.b.settings.get(name))

    def setup(self, state: State) -> Setup:
        """Raises InputError if the state's keys contradict each other, or it lacks data."""
        names = (name for cause in state for name in self.keys.get(cause, ()))
        scenario = Scenario("step", self.a.settings).override(
            {name: self.b.settings.get(name) for name in names}
        )
        law = self.laws[1 if LAW in state else 0]
        return prepare(self._dataset(state), replace(scenario, places={}), law=law)

    @cached_property
    def _datasets(self) -> tuple[Dataset, Dataset]:
        """Read only once a state is to be valued, and with each shared table once."""
        first = self.a.tables()
        return first, first.replacing(self.b.tables(differing([self.a.hashes, self.b.hashes])))

    def _dataset(self, state: State) -> Dataset:
        a, b = self._datasets
        names = [name for cause in state for name in self.tables.get(cause, ())]
        if not names:
            return a
        if state.issuperset(self.tables):
            return b
        mixed = a.replacing(
            Dataset({n: b.tables[n] for n in names}, {n: b.hashes[n] for n in names})
        )
        # Each table was valid beside its own years and schemes, which may not be the other's.
        reframed = any(a.hashes[name] != b.hashes[name] for name in FRAMEWORK)
        if reframed and mixed.content_hash not in self._valid:
            validate(mixed.tables, "dataset")
            self._valid.add(mixed.content_hash)
        return mixed
