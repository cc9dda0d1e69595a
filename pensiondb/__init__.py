"""Japan's public pension valuation (財政検証), with every run kept in DuckDB.

>>> db = pensiondb.open("pension.duckdb")
>>> db.load("rev2024")
>>> db.run("past30", {"fertility": "low"}).headline.final_replacement_rate

Only what `__all__` lists is public.
"""

import os
import pkgutil
from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING

from pensiondb.errors import PensionDBError

if TYPE_CHECKING:
    from pensiondb.analysis.result import Analysis
    from pensiondb.api import Database
    from pensiondb.model.results import Headline
    from pensiondb.store.datasets import DatasetVersion
    from pensiondb.store.runs import Run

__all__ = ["Analysis", "Database", "DatasetVersion", "Headline", "PensionDBError", "Run", "open"]

# Python started in a checkout finds this folder first, which lacks `cli`, `sql` and `migrations`.
__path__ = pkgutil.extend_path(__path__, __name__)

# Imported on first use, so that `pensiondb --help` loads neither polars nor DuckDB.
_HOMES = {
    "Analysis": "pensiondb.analysis.result",
    "Database": "pensiondb.api",
    "DatasetVersion": "pensiondb.store.datasets",
    "Headline": "pensiondb.model.results",
    "Run": "pensiondb.store.runs",
}


def open(
    path: str | os.PathLike[str] | None = None,
    *,
    notify: Callable[[str], None] | None = None,
    progress: Callable[[str, int, int], None] | None = None,
) -> "Database":
    """The database at `path`, else at `$PENSIONDB_PATH`, else at `./pension.duckdb`.

    The file is created by the first call that stores something, and is held only during a call.
    `notify` is given warnings, which otherwise go to the logger `pensiondb`. `progress` is given
    the name of each step as it starts, the number of steps done, and their total.
    """
    from pensiondb.api import Database

    return Database(path or os.environ.get("PENSIONDB_PATH") or "pension.duckdb", notify, progress)


def __getattr__(name: str) -> object:
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
