"""Workers on a Dask cluster."""

import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

import distributed

from pensiondb.analysis.options import refusal
from pensiondb.analysis.workers.job import Job, Pool, require_same, software
from pensiondb.errors import PensionDBError

_REPEAT = "What was stored is intact, and a sweep goes on from there when it is repeated."


class _JobPlugin(distributed.WorkerPlugin):
    """The scheduler sends a plugin once to each worker, and to any that joins later."""

    def __init__(self, job: Job) -> None:
        self.job = job


@contextmanager
def cluster_pool(job: Job, address: str, notify: Callable[[str], None]) -> Iterator[Pool]:
    """Dask itself gives the tasks of a worker that dies to the others."""
    name = f"pensiondb-{uuid.uuid4().hex}"
    with _connected(address) as client:
        _require_same_software(client, job)
        if not client.nthreads():
            notify(f"Waiting for a worker to join the cluster at {address}.")
        client.register_plugin(_JobPlugin(job), name)
        try:
            submit = partial(client.get_executor(pure=False).submit, _perform, name)
            yield Pool(submit, lambda: sum(client.nthreads().values()))
        finally:
            if client.status == "running":
                with suppress(OSError):
                    client.unregister_worker_plugin(name)


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    dask: Any = distributed
    try:
        client = dask.Client(address, set_as_default=False)
    except (OSError, ValueError) as error:
        raise refusal("scheduler", f"there is no Dask scheduler at {address}: {error}") from None
    with client:
        try:
            yield client
        except distributed.KilledWorker:
            raise PensionDBError(
                f"Several workers died on one task, perhaps for lack of memory. {_REPEAT}"
            ) from None
        except Exception as error:
            if client.status == "running" and not isinstance(error, CancelledError | OSError):
                raise
            raise PensionDBError(f"The cluster at {address} was lost. {_REPEAT}") from error


def _require_same_software(client: Any, job: Job) -> None:
    try:
        found = client.run(software)
    except (ImportError, AttributeError) as error:
        raise PensionDBError(
            f"A worker lacks {job.software} ({error}). Install it on each, and on the scheduler."
        ) from None
    for worker, has in found.items():
        require_same(job.software, has, f"The worker at {worker}")


def _perform(name: str, task: bytes) -> bytes:
    plugin: Any = distributed.get_worker().plugins[name]
    result: bytes = plugin.job(task)
    return result
