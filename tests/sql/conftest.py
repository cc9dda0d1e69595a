import shutil

import duckdb
import pytest

import pensiondb
from pensiondb.store.connection import CONFIG


@pytest.fixture(scope="session")
def filled(small_file, tmp_path_factory):
    """Two versions of past30, the second with both slides running, and growth explained."""
    db = pensiondb.open(shutil.copy(small_file, tmp_path_factory.mktemp("sql") / "pension.duckdb"))
    slides = {"basic_slide_ends": 2036, "earnings_slide_ends": 2030}
    db.tag(db.run("past30", slides, name="past30"), "slid", "base")
    db.run("past30", {"real_return": 0.03, "basic_slide_ends": 2028}, name="growth")
    db.explain("past30", "growth")
    return db


@pytest.fixture
def client(filled):
    """DuckDB alone, which may load no extension, with the file attached under another name."""
    with duckdb.connect(config=CONFIG) as duck:
        duck.execute(f"ATTACH '{filled.path}' AS other (READ_ONLY)")
        yield duck
