import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import pensiondb

ROOT = Path(__file__).parents[1]
HOMES = {
    "pensiondb": "pensiondb",
    "cli": "pensiondb/cli",
    "migrations": "pensiondb/migrations",
    "sql": "pensiondb/sql",
}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    source = tmp_path_factory.mktemp("source")
    for folder in HOMES:
        shutil.copytree(
            ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__")
        )
    for file in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / file, source)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation"]
    subprocess.run(build, cwd=source, check=True, capture_output=True)
    (path,) = (source / "dist").iterdir()
    return path


@pytest.mark.xdist_group("wheel")
def test_the_wheel_holds_every_source_file(wheel):
    expected = {
        f"{home}/{path.relative_to(ROOT / folder).as_posix()}"
        for folder, home in HOMES.items()
        for path in (ROOT / folder).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    assert expected - set(zipfile.ZipFile(wheel).namelist()) == set()


@pytest.mark.xdist_group("wheel")
def test_the_wheel_runs_outside_the_checkout(wheel, db, tmp_path):
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    script = "import pensiondb; print(pensiondb.__file__, pensiondb.open().run('growth'))"
    environment = os.environ | {
        "PYTHONPATH": str(tmp_path / "site"),
        "PENSIONDB_PATH": str(db.path),
    }
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=environment)
    assert printed.decode().strip() == f"{tmp_path / 'site/pensiondb/__init__.py'} growth@1"


def test_every_public_name_can_be_imported():
    assert [getattr(pensiondb, name).__name__ for name in pensiondb.__all__] == pensiondb.__all__
