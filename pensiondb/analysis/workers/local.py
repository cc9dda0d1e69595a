"""Workers on this machine.

loky starts them as fresh interpreters, as polars requires. Unlike `multiprocessing`, it does not
run the caller's script again in each, so scripts and notebooks need no `__main__` guard.
"""

import os
import signal
import threading
import time
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager
from functools import partial

import loky

from pensiondb.analysis.workers.job import Job, Pool
from pensiondb.errors import PensionDBError

_job: Job
"""In a worker, what it was started for."""


def cores() -> int:
    """Those that this process may use, within any container's limit."""
    return int(loky.cpu_count())


@contextmanager
def local_pool(job: Job, count: int) -> Iterator[Pool]:
    environment = {
        "POLARS_MAX_THREADS": os.environ.get("POLARS_MAX_THREADS") or str(max(cores() // count, 1)),
        # loky takes growth of 300 MB for a leak, but a projection needs more than that.
        "LOKY_MAX_MEMORY_LEAK_SIZE": "1e12",
    }
    executor = loky.ProcessPoolExecutor(
        count, initializer=_start, initargs=(job, os.getpid()), env=environment
    )
    try:
        yield Pool(partial(executor.submit, _perform), lambda: count)
    except BrokenExecutor:
        raise PensionDBError(
            "A worker process died, perhaps for lack of memory. What was stored is intact. "
            "Repeat the command with fewer --workers."
        ) from None
    finally:
        executor.shutdown(kill_workers=True)


def _start(job: Job, client: int) -> None:
    global _job
    _job = job
    # Ctrl-C reaches every process of the terminal. It is for the client to answer.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with, args=(client,), daemon=True).start()


def _end_with(client: int) -> None:
    """A client that is killed cannot stop its workers, so each watches for it."""
    while os.getppid() == client:
        time.sleep(0.5)
    os._exit(1)


def _perform(task: bytes) -> bytes:
    return _job(task)
