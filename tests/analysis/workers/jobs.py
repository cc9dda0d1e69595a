"""Jobs that workers can import."""

import os
import sys
import uuid

import pensiondb.analysis.exploring.batches
import pensiondb.analysis.exploring.paths  # noqa: F401


class Witness:
    """Tells which process ran a task, which copy of the job it had, and whether it has DuckDB."""

    copy = None

    def __getstate__(self):
        return True

    def __setstate__(self, _):
        self.copy = uuid.uuid4()

    def __call__(self, task):
        return task, os.getpid(), self.copy, "duckdb" in sys.modules


def assert_sent_once_to_workers_without_duckdb(workers):
    with workers.doing(Witness(), 20) as run:
        tasks, processes, copies, have_duckdb = zip(*run(range(20)), strict=True)
    assert sorted(tasks) == list(range(20))
    assert os.getpid() not in processes
    assert len(set(copies)) == len(set(processes))
    assert not any(have_duckdb)
