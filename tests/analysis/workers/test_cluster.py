"""A real Dask cluster on loopback, with two worker processes."""

import os
import shutil
import signal
import socket

import pytest
from polars.testing import assert_frame_equal

import pensiondb
from pensiondb import PensionDBError
from pensiondb.analysis.workers import Workers, job
from tests.analysis.workers.jobs import assert_sent_once_to_workers_without_duckdb

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.xdist_group("cluster")


@pytest.fixture(scope="module")
def client():
    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


def killing_a_busy_worker(client, step):
    """A `progress` that does so once, when the first results are in."""
    killed = []

    def progress(now, done, _):
        if now == step and done and not killed:
            processes, tasks = client.run(os.getpid), client.processing()
            killed.append(processes[max(processes, key=lambda worker: len(tasks[worker]))])
            os.kill(killed[0], signal.SIGKILL)

    return progress, killed


def test_each_worker_gets_the_job_once_and_has_no_database(client):
    assert_sent_once_to_workers_without_duckdb(Workers(scheduler=client.scheduler.address))
    left = client.run(lambda dask_worker: list(dask_worker.plugins))
    assert not [name for names in left.values() for name in names if "pensiondb" in name]


@pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals")
@pytest.mark.parametrize(
    ("step", "ask"),
    [
        ("simulating", lambda db, **where: db.simulate("past30", paths=250, **where)),
        (
            "sweeping",
            lambda db, **where: db.sweep(
                "past30", {"real_return": "1%:5%:1%"}, figures=["employees.reserve.2040"], **where
            ),
        ),
    ],
)
def test_results_equal_the_local_ones_though_a_worker_is_killed(db, client, tmp_path, step, ask):
    client.wait_for_workers(2, timeout=120)
    progress, killed = killing_a_busy_worker(client, step)
    other = pensiondb.open(shutil.copy(db.path, tmp_path / "other.duckdb"), progress=progress)
    remote, local = ask(other, scheduler=client.scheduler.address), ask(db, workers=1)
    assert killed
    assert remote.summary == local.summary
    for name, table in local.tables.items():
        assert_frame_equal(remote.tables[name], table, rel_tol=1e-10)


def test_workers_of_another_version_are_refused(db, client, monkeypatch):
    client.wait_for_workers(1, timeout=120)
    monkeypatch.setattr(job, "code_version", lambda: "0.9")
    with pytest.raises(PensionDBError, match=r"The worker at .* this process has pensiondb 0\.9"):
        db.sweep("past30", {"real_return": [0.01]}, scheduler=client.scheduler.address)
    assert db.runs().height == 1


def test_an_address_with_no_scheduler_is_a_clear_error():
    config = pytest.importorskip("dask.config")
    with socket.socket() as silent, config.set({"distributed.comm.timeouts.connect": "0.3s"}):
        silent.bind(("127.0.0.1", 0))
        workers = Workers(scheduler=f"tcp://127.0.0.1:{silent.getsockname()[1]}")
        with pytest.raises(PensionDBError, match="no Dask scheduler at"), workers.doing(abs, 1):
            pass
