"""Real processes that are killed, crowded, locked out or starved of disk."""

import os
import signal
import subprocess
import sys
import time

import pytest

import pensiondb
from pensiondb.errors import StoreError

pytestmark = pytest.mark.skipif(os.name != "posix", reason="uses POSIX signals and limits")

RUN = ["run", "past30", "--force"]

DIE_AFTER_WRITE = """
import os, signal
from pensiondb.store.writer import Writer
append, calls = Writer.append, iter(range({writes}, 0, -1))
def fatal(*arguments, **constants):
    append(*arguments, **constants)
    if next(calls) == 1:
        os.kill(os.getpid(), signal.SIGKILL)
Writer.append = fatal
"""

SMALL_DISK = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))"


def start(path, *arguments, before=""):
    script = f"{before}\nfrom pensiondb.cli import main\nmain()"
    command = [sys.executable, "-c", script, "--db", str(path), *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def finish(process):
    _, errors = process.communicate(timeout=240)
    return process.returncode, errors


def kill_while_committing(process, path, delay):
    """The log is written at commit, and then folded into the file."""
    log = path.with_name(f"{path.name}.wal")
    while process.poll() is None and not log.exists():
        time.sleep(0.001)
    time.sleep(delay)
    process.kill()
    finish(process)


@pytest.fixture(scope="module")
def exported(small_file, tmp_path_factory):
    folder = tmp_path_factory.mktemp("exported")
    pensiondb.open(small_file).export_dataset("small", folder, files="parquet")
    return folder


@pytest.fixture
def empty(db):
    db.delete_runs("past30")
    db.delete_datasets("small")
    return db


def test_a_run_killed_inside_its_transaction_leaves_what_was_there(db):
    status, _ = finish(start(db.path, *RUN, before=DIE_AFTER_WRITE.format(writes=4)))
    assert status == -signal.SIGKILL
    assert (db.runs().height, db.check()) == (1, [])


@pytest.mark.parametrize("delay", [0, 0.03])
def test_a_run_killed_as_it_commits_is_stored_whole_or_not_at_all(db, delay):
    rows = db.series("past30").height
    kill_while_committing(start(db.path, *RUN), db.path, delay)
    assert db.sql("SELECT count(*) FROM series").item() == rows * db.runs().height
    assert db.check() == []
    assert db.tag("past30", "still writable").tags


def test_a_first_load_killed_inside_its_transaction_can_be_done_again(tmp_path, exported):
    db = pensiondb.open(tmp_path / "new.duckdb")
    status, _ = finish(start(db.path, "load", exported, before=DIE_AFTER_WRITE.format(writes=9)))
    assert status == -signal.SIGKILL
    assert db.datasets().is_empty()
    assert db.load(exported).version == 1


def test_a_load_killed_as_it_commits_is_stored_whole_or_not_at_all(empty, exported):
    kill_while_committing(start(empty.path, "load", exported), empty.path, 0.02)
    assert empty.sql("SELECT count(*) FROM stored_input_timeline").item() == empty.datasets().height
    assert empty.check() == []


def test_four_runs_started_together_are_all_stored(db):
    ratios = ["2", "3", "4", "5"]
    runs = [start(db.path, "run", "past30", "--set", f"target_funding_ratio={r}") for r in ratios]
    assert [finish(process)[0] for process in runs] == [0, 0, 0, 0]
    assert (db.runs().height, db.check()) == (5, [])


def test_a_held_lock_is_waited_for_and_then_its_holder_is_named(db, monkeypatch):
    script = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    command = [sys.executable, "-c", f"{script}; import time; time.sleep(0.5)", str(db.path)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        monkeypatch.setenv("PENSIONDB_LOCK_WAIT", "0.2")
        with pytest.raises(StoreError, match=rf"PID {holder.pid}\) after 0.2 s"):
            db.runs()
        monkeypatch.delenv("PENSIONDB_LOCK_WAIT")
        holder.stdin.write(b"\n")
        holder.stdin.flush()
        assert db.runs().height == 1


def test_a_full_disk_is_a_clear_error_and_loses_nothing(db):
    status, errors = finish(start(db.path, *RUN, before=SMALL_DISK))
    assert status == 1
    assert "disk is full" in errors
    assert "Traceback" not in errors
    assert (db.runs().height, db.check()) == (1, [])
