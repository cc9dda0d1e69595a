"""The command line: thin callers of the Python API.

Modules here import nothing slow at their top, so that `--help` answers at once.
"""

import io
import os
import sys

from pensiondb.errors import PensionDBError


def main() -> None:
    from pensiondb.cli.app import app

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
