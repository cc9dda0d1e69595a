import shutil

import pytest

import pensiondb

FORMULA, SCRIPT = "=1+1", "</script><script>window.attacked = '{0}'</script><img src=x> [年金]"


@pytest.fixture(scope="session")
def stocked_file(small_file, tmp_path_factory):
    """`past30`, its results again under a formula, a reform under a script, and an analysis."""
    db = pensiondb.open(shutil.copy(small_file, tmp_path_factory.mktemp("stocked")))
    db.run("past30", name=FORMULA)
    db.annotate(db.run("past30", {"basic_slide_ends": 2030}, name=SCRIPT), "<r>bold</r>")
    db.analyse.stationary(working=40, retired=20, replacement=0.4)
    return db.path


@pytest.fixture
def db(stocked_file, tmp_path):
    return pensiondb.open(shutil.copy(stocked_file, tmp_path / "pension.duckdb"))
