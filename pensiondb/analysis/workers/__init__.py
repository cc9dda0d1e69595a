"""Doing one job for many tasks: in this process, in several, or on a Dask cluster.

A job is a picklable function that carries its inputs. Each worker is sent it once, and after that
only tasks. Workers return results and store nothing.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from typing import TypeVar

from pensiondb.analysis.options import refusal
from pensiondb.analysis.workers.job import Job
from pensiondb.analysis.workers.local import cores, local_pool

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_BY_DEFAULT = 8
"""Each may take a gigabyte, and one client cannot store the runs of many more."""


@dataclass(frozen=True)
class Workers:
    count: int | None = None
    """Local processes. By default, one for each core."""
    scheduler: str | None = None
    notify: Callable[[str], None] = lambda _: None

    def __post_init__(self) -> None:
        if self.count is not None and (type(self.count) is not int or self.count < 1):
            raise refusal("workers", f"{self.count!r} is not a whole number of 1 or more.")
        if self.scheduler is None:
            return
        if self.count is not None:
            raise refusal("workers", "a cluster brings its own. Give this or a scheduler.")
        if not self.scheduler.strip():
            raise refusal("scheduler", "write an address, such as tcp://host:8786.")
        if find_spec("distributed") is None:
            cause = "this needs Dask, which is not installed: pip install 'pensiondb[cluster]'."
            raise refusal("scheduler", cause)

    @contextmanager
    def doing(
        self, job: Callable[[Task], Result], tasks: int
    ) -> Iterator[Callable[[Iterable[Task]], Iterator[Result]]]:
        """A `map` for `job` that gives results as they finish, sized for so many `tasks`."""
        count = min(self.count or min(cores(), _MOST_BY_DEFAULT), tasks)
        if self.scheduler is not None and tasks:
            from pensiondb.analysis.workers.cluster import cluster_pool

            with cluster_pool(Job.of(job), self.scheduler, self.notify) as pool:
                yield pool.map
        elif count > 1:
            with local_pool(Job.of(job), count) as pool:
                yield pool.map
        else:
            yield partial(map, job)
