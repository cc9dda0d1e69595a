"""A job as it travels, and the pool that feeds it tasks."""

import io
import pickle
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, Self

import polars as pl

from pensiondb.errors import PensionDBError
from pensiondb.inputs.dataset import digest
from pensiondb.law import current_law
from pensiondb.version import code_version

_TASKS_A_WORKER = 2
"""One in hand and one waiting, so that no worker idles while the client stores a result."""


def software() -> str:
    """What two processes must share for the results of one to stand for those of the other."""
    law = digest(current_law().parameters)[:8]
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return f"pensiondb {code_version()} (law {law}), polars {pl.__version__}, Python {python}"


def require_same(client: str, worker: str, name: str = "A worker") -> None:
    if worker != client:
        raise PensionDBError(
            f"{name} has {worker}, but this process has {client}. "
            "Install the same versions for both, and start them again."
        )


def pack(content: object) -> bytes:
    """A pickle with its frames compressed, which a scheduler can pass on without reading it."""
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer)
    pickler.dispatch_table = {pl.DataFrame: _compressed}
    pickler.dump(content)
    return buffer.getvalue()


def _compressed(frame: pl.DataFrame) -> tuple[Any, tuple[bytes]]:
    return _restored, (frame.write_ipc(None, compression="zstd").getvalue(),)


def _restored(content: bytes) -> pl.DataFrame:
    return pl.read_ipc(content).rechunk()


@dataclass(frozen=True)
class Job:
    """A function of packed tasks, which refuses to run on other software than its client's."""

    software: str
    packed: bytes

    @classmethod
    def of(cls, function: Callable[[Any], Any]) -> Self:
        return cls(software(), pack(function))

    def __call__(self, task: bytes) -> bytes:
        return pack(self._function(pickle.loads(task)))

    @cached_property
    def _function(self) -> Any:
        require_same(self.software, software())
        return pickle.loads(self.packed)


@dataclass(frozen=True)
class Pool:
    submit: Callable[[bytes], Future[bytes]]
    size: Callable[[], int]
    """How many tasks can run at once. A cluster may grow and shrink."""

    def map(self, tasks: Iterable[Any]) -> Iterator[Any]:
        """Results as they finish. Few tasks are out at a time, so memory does not grow."""
        waiting = iter(tasks)
        out: set[Future[bytes]] = set()
        while True:
            room = _TASKS_A_WORKER * max(self.size(), 1) - len(out)
            out |= {self.submit(pack(task)) for task in islice(waiting, max(room, 0))}
            if not out:
                return
            finished, out = wait(out, return_when=FIRST_COMPLETED)
            for future in finished:
                yield pickle.loads(future.result())
