"""Waiting for the file: DuckDB admits one writer or many readers, and refuses others at once."""

import os
import random
import re
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import duckdb

from pensiondb.errors import StoreError

T = TypeVar("T")

DEFAULT_WAIT_SECONDS = 60.0
WAIT_VARIABLE = "PENSIONDB_LOCK_WAIT"

IN_PROCESS = threading.RLock()
"""A process has one DuckDB instance a file, whose mode and settings threads must not mix."""


def wait_seconds() -> float:
    text = os.environ.get(WAIT_VARIABLE, str(DEFAULT_WAIT_SECONDS))
    if not re.fullmatch(r"\d+(\.\d*)?", text):
        raise StoreError(f'{WAIT_VARIABLE}: "{text}" is not a number of seconds.')
    return float(text)


def when_free(path: Path, connect: Callable[[], T], notify: Callable[[str], None]) -> T:
    """What `connect` gives, once nobody else holds the file."""
    limit = wait_seconds()
    started = time.monotonic()
    told = False
    while True:
        try:
            return connect()
        except duckdb.Error as error:
            holder = _holder(str(error))
            if holder is None:
                raise
        waited = time.monotonic() - started
        if waited >= limit:
            raise StoreError(
                f"{path}: still held by {holder} after {limit:g} s. Close it there, or set "
                f"{WAIT_VARIABLE} to wait longer. A dashboard should read an exported snapshot."
            )
        if waited > 2 and not told:
            notify(f"Waiting up to {limit:g} s for {path}, which is held by {holder}.")
            told = True
        # Jitter keeps processes that started together from colliding for ever.
        time.sleep(random.uniform(0.02, 0.1))


def _holder(message: str) -> str | None:
    if named := re.search(r"(?:lock is held in|already open in)\s+(.*?\(PID \d+\))", message):
        return named[1]
    if "different configuration" in message:
        return "another connection in this process"
    if "Could not set lock" in message or "used by another process" in message:
        return "another process"
    return None
