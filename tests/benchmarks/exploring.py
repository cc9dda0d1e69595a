"""Times solve, sweep and simulate as whole processes, and prints tables for docs/performance.md.

python -m tests.benchmarks.exploring ../shared/ministry-2024/rev2024
"""

import argparse
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from tests.benchmarks.markdown import heading, row

MANY = 100_000

COMMANDS = (
    "solve past30 --for real_return --target final_replacement_rate=50%",
    "solve past30 --for contribution_rate --target final_replacement_rate=50%",
    "solve past30 --for level_rate",
    "simulate past30 --paths 1000",
    "simulate past30 --paths 10000",
)
REPEATED = (
    ("Scenario that reuses a projection", 60, "sweep past30 --vary real_return=0.05%:3%:0.05%"),
    ("Scenario with its own projection", 12, "sweep past30 --vary real_wage_growth=0.1%:1.2%:0.1%"),
    ("Path of returns", 5000, "simulate past30 --paths 5000"),
    ("Path of returns, prices and wages", 12, "simulate past30 --paths 12 --prices --wages"),
)

MEASURED = """
import json, resource, sys
from pensiondb.cli import main
try:
    main()
finally:
    used = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    print(json.dumps([(u.ru_utime + u.ru_stime, u.ru_maxrss) for u in used]), file=sys.stderr)
"""
MEMORY_UNIT = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True)
class Cost:
    """Seconds and bytes. `memory` is the peak of the largest process."""

    wall: float
    client_cpu: float
    workers_cpu: float
    memory: int
    stored: int


def measure(base, command):
    """Runs `command` on a copy of the database `base`."""
    path = Path(shutil.copy(base, base.with_name("copy.duckdb")))
    arguments = [sys.executable, "-c", MEASURED, "--db", path, *shlex.split(command)]
    started = time.perf_counter()
    done = subprocess.run(arguments, capture_output=True, text=True)
    wall = time.perf_counter() - started
    if done.returncode:
        sys.exit(f"{command}\n{done.stderr}")
    (cpu, memory), (workers_cpu, worker_memory) = json.loads(done.stderr.splitlines()[-1])
    stored = path.stat().st_size - base.stat().st_size
    return Cost(wall, cpu, workers_cpu, max(memory, worker_memory) * MEMORY_UNIT, stored)


def print_commands(base):
    heading("Command", "Seconds", "Largest process, MB")
    for command in COMMANDS:
        cost = measure(base, command)
        row(f"`{command}`", f"{cost.wall:.1f}", f"{cost.memory / 1e6:.0f}")


def print_costs_of_each(base, workers):
    each = ("Seconds", "Workers' CPU, s", "Client's CPU, s", "Stored, kB")
    many = ("workers' CPU, hours", "client's CPU, hours", "stored, GB")
    heading("Each", *each, *(f"{MANY:,}: {cell}" for cell in many))
    for label, count, command in REPEATED:
        cost = measure(base, f"{command} --workers {workers}")
        seconds = [total / count for total in (cost.wall, cost.workers_cpu, cost.client_cpu)]
        row(
            f"{label} (mean of {count:,})",
            *(f"{value:.2g}" for value in seconds),
            f"{cost.stored / count / 1e3:,.1f}",
            *(f"{value * MANY / 3600:,.2f}" for value in seconds[1:]),
            f"{cost.stored / count * MANY / 1e9:,.2f}",
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", help="what to load: the ministry's folder or zip, or `sample`")
    parser.add_argument("--workers", type=int, default=2, help="2 or more")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        # In processes of their own, since a child starts with its parent's peak memory.
        base = Path(folder) / "base.duckdb"
        for command in (["load", arguments.source], ["run", "past30"], ["db", "compact"]):
            line = [sys.executable, "-m", "pensiondb.cli", "--db", base, *command]
            subprocess.run(line, check=True, capture_output=True)
        print_commands(base)
        print_costs_of_each(base, arguments.workers)


if __name__ == "__main__":
    main()
