"""What every group of the API's methods builds on."""

import logging
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self

from pensiondb.analysis.result import Analysis
from pensiondb.store.analyses import save_analysis
from pensiondb.store.connection import Store
from pensiondb.store.names import check_name
from pensiondb.store.runs import Run, find_run

PathLike = str | os.PathLike[str]
RunRef = str | Run
"""`name`, `name@2`, or a run that an earlier call returned."""


class Base:
    def __init__(
        self,
        path: PathLike,
        notify: Callable[[str], None] | None = None,
        progress: Callable[[str, int, int], None] | None = None,
    ) -> None:
        self.path = Path(path).expanduser()
        self._notify = notify or logging.getLogger("pensiondb").warning
        self._progress = progress or (lambda *_: None)
        self._store = Store(self.path, self._notify)

    def __repr__(self) -> str:
        return f"pensiondb.open({str(self.path)!r})"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        """Nothing to release: the file is held only during a call."""

    def get_run(self, run: RunRef) -> Run:
        """A stored run: its headline, and what it was made from."""
        with self._store.reading() as reader:
            return find_run(reader, str(run))

    def _keep(self, analysis: Analysis, name: str | None = None) -> Analysis:
        """Stores `analysis` under `name`, or else under its kind."""
        name = check_name(analysis.kind if name is None else name)
        with self._store.writing() as writer:
            return save_analysis(writer, name, analysis)

    @contextmanager
    def _steps(self, total: int) -> Iterator[Callable[[str], None]]:
        """A function to call as each of `total` steps starts."""
        done = iter(range(total))
        yield lambda step: self._progress(step, next(done, total - 1), total)
        self._progress("done", total, total)
