"""The release, and fingerprints of the code, so that edited code never reuses a stored result."""

import hashlib
from functools import cache
from pathlib import Path

RELEASE = "1.0.0"

_ENGINE = ("law", "model", "scenario")


def engine_version() -> str:
    """The release, and a hash of the source that decides a run's results."""
    return _fingerprint(_ENGINE)


def code_version() -> str:
    """The same for the source that decides an analysis."""
    return _fingerprint((*_ENGINE, "analysis"))


@cache
def _fingerprint(folders: tuple[str, ...]) -> str:
    code = hashlib.sha256()
    for folder in folders:
        for source in sorted((Path(__file__).parent / folder).rglob("*.py"), key=Path.as_posix):
            code.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return f"{RELEASE}+{code.hexdigest()[:12]}"
