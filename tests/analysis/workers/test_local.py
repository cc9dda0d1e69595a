import os
import sys
from concurrent.futures import Future

import pytest

from pensiondb import PensionDBError
from pensiondb.analysis.workers import Workers
from pensiondb.analysis.workers.job import Job, Pool, pack
from tests.analysis.workers.jobs import assert_sent_once_to_workers_without_duckdb


def test_each_worker_gets_the_job_once_and_has_no_database():
    assert_sent_once_to_workers_without_duckdb(Workers(2))


def test_a_worker_that_dies_is_a_clear_error():
    with (
        pytest.raises(PensionDBError, match="fewer --workers"),
        Workers(2).doing(os._exit, 2) as run,
    ):
        list(run([1, 1]))


def test_only_a_few_tasks_are_out_at_a_time():
    def submit(task):
        done = Future()
        done.set_result(task)
        return done

    tasks = iter(range(1000))
    next(Pool(submit, lambda: 3).map(tasks))
    assert next(tasks) == 6


def test_a_job_refuses_to_run_on_other_software():
    with pytest.raises(PensionDBError, match=r"this process has pensiondb 0\.9"):
        Job("pensiondb 0.9", pack(abs))(pack(-1))


def test_a_scheduler_without_dask_says_what_to_install(db, cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    done = cli("simulate", "past30", "--scheduler", "tcp://127.0.0.1:1")
    assert (done.status, "pip install 'pensiondb[cluster]'" in done.err) == (1, True)
