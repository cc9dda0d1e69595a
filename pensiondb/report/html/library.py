"""The JavaScript that draws the charts: Vega, Vega-Lite and Vega-Embed, which vl-convert holds."""

import os
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from pensiondb.atomic import replacing


@cache
def charting_library() -> str:
    """Bundling takes longer than all the rest of a report, so the user's cache keeps the result."""
    with suppress(OSError, RuntimeError):
        return _cached().read_text(encoding="utf-8")
    import vl_convert

    script = vl_convert.javascript_bundle()  # type: ignore[call-arg]  # Its stub lacks the default.
    with suppress(OSError, RuntimeError), replacing(_cached()) as draft:
        draft.write_text(script, encoding="utf-8")
    return script


def _cached() -> Path:
    """Raises RuntimeError for a user who has no home."""
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    return folder / "pensiondb" / f"vega-{version('vl-convert-python')}.js"
