"""The release, and the fingerprint of the code that decides results."""

import hashlib
from functools import cache
from pathlib import Path

RELEASE = "1.0.0"

_ENGINE_FOLDERS = ("law", "model", "scenario")


@cache
def engine_version() -> str:
    """The release and a hash of the engine's source, so that edited code never reuses a result."""
    package = Path(__file__).parent
    code = hashlib.sha256()
    for folder in _ENGINE_FOLDERS:
        for source in sorted((package / folder).rglob("*.py"), key=Path.as_posix):
            code.update(source.read_bytes().replace(b"\r\n", b"\n"))
    return f"{RELEASE}+{code.hexdigest()[:12]}"
