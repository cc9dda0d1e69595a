"""Times whole commands against their targets, and prints the tables of docs/performance.md.

    python -m tests.benchmarks.speed ../shared/ministry-2024/rev2024 --peer "./their_program.sh"

A child process starts with its parent's peak memory, so this one imports nothing heavy.
"""

import argparse
import json
import os
import platform
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from tests.benchmarks.markdown import heading, row

MEMORY_UNIT = 1 if sys.platform == "darwin" else 1024

FRESH = "run past30 --force"
READS = (
    "show past30",
    "compare past30 past30+real_return=0.02",
    "sql \"select * from series where run = 'past30' and measure = 'replacement_rate'\"",
)


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def cost_of(arguments):
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        process = subprocess.Popen(arguments, stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        if status:
            output.seek(0)
            sys.exit(f"{shlex.join(map(str, arguments))} failed:\n{output.read()}")
    return Cost(seconds, usage.ru_maxrss * MEMORY_UNIT / 1e6)


def command_line(db, command):
    return [sys.executable, "-m", "pensiondb.cli", "--db", str(db), *shlex.split(command)]


def median_cost(db, commands):
    costs = [cost_of(command_line(db, command)) for command in commands]
    return Cost(statistics.median(c.seconds for c in costs), max(c.megabytes for c in costs))


def prepare(call):
    script = f"from tests.benchmarks import scaling; scaling.{call}"
    subprocess.run([sys.executable, "-c", script], check=True)


def print_targets(db, source, peer, repeats):
    heading("What", "Target", "Measured")
    row("`load`, into a new file", "10 s", median_cost(db, [f"load {shlex.quote(source)}"]))
    shutil.copy(db, db.with_name("schemes.duckdb"))
    size = db.stat().st_size
    fresh = median_cost(db, [FRESH] * repeats)
    growth = (db.stat().st_size - size) / repeats / 1e6
    row(f"`{FRESH}`", "1/30 of the peer, 1 GB", fresh)
    if peer:
        theirs = cost_of(["sh", "-c", peer])
        # A shared machine's speed drifts over minutes, so ours is timed on both sides of the peer.
        after = median_cost(db, [FRESH] * repeats)
        row("The peer", "", theirs)
        row(f"`{FRESH}`, after the peer", "", after)
        ratio = theirs.seconds / statistics.mean([fresh.seconds, after.seconds])
        row("The peer's time over the mean of those two", "30", f"{ratio:.0f}")
    row("Growth of the file for each such run", "8 MB", f"{growth:.1f} MB")
    for label, key in (("investment return", "real_return"), ("target", "target_funding_ratio")):
        step = 0.001 if key == "real_return" else 0.1
        commands = [f"run past30 --set {key}={(20 + n) * step:g}" for n in range(repeats)]
        row(f"A run that differs in its {label}", "2 s", median_cost(db, commands))
    row("`--help`", "0.3 s", median_cost(db, ["--help"] * repeats))
    return fresh


def print_stages(db):
    query = (
        "select stage, median(seconds) as seconds from run_timings where run = 'past30' group by 1"
    )
    printed = subprocess.check_output(
        command_line(db, f'sql "{query} order by 2 desc" --format json')
    )
    heading("Stage", "Seconds")
    for stage in json.loads(printed):
        row(stage["stage"], f"{stage['seconds']:.2f}")


def print_more_runs(db, repeats):
    costs = {command: [] for command in (*READS, FRESH)}
    for count in (20, 200):
        prepare(f"fill_with_runs({str(db)!r}, {count})")
        for command, found in costs.items():
            found.append(median_cost(db, [command] * repeats))
    heading("Command", "20 runs stored", "200 runs stored")
    for command, found in costs.items():
        row(f"`{command.split()[0]}`", *found)


def print_more_schemes(db, fresh):
    prepare(f"store_split_schemes({str(db)!r}, 'split', 10)")
    heading("Command", "As loaded", "Ten times as many schemes")
    row("`run`", fresh, median_cost(db, [FRESH]))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("source", help="what to load: the ministry's folder or zip, or `sample`")
    parser.add_argument("--peer", help="a shell command to time beside a fresh run")
    parser.add_argument("--repeats", type=int, default=5, choices=range(1, 6))
    parser.add_argument("--no-scaling", action="store_true", help="skip the larger databases")
    arguments = parser.parse_args()
    print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        db = Path(folder) / "pension.duckdb"
        fresh = print_targets(db, arguments.source, arguments.peer, arguments.repeats)
        print_stages(db)
        if not arguments.no_scaling:
            print_more_runs(db, arguments.repeats)
            print_more_schemes(db.with_name("schemes.duckdb"), fresh)


if __name__ == "__main__":
    main()
