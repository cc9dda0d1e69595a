"""The command line: thin callers of the Python API.

Modules here import nothing slow at their top, so that `--help` answers at once.
"""

import atexit
import gc
import io
import os
import sys

from pensiondb.errors import PensionDBError


def main() -> None:
    from pensiondb.cli.app import app

    # polars' allocator otherwise hands memory back between stages, and then faults it in again.
    os.environ.setdefault("_RJEM_MALLOC_CONF", "dirty_decay_ms:5000")
    # Searching the loaded modules for cycles, on the way and at the end, takes a third of a second.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        # A pipe under cron or on Windows may default to an encoding that has no Japanese.
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="pensiondb")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except PensionDBError as error:
        _fail(str(error))
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        _fail(f"{place}{error.strerror or error}")


def _fail(message: str) -> None:
    print(f"Error: {message}", file=sys.stderr)
    sys.exit(1)
