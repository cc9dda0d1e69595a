"""Fixtures for every test."""

import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import settings

import pensiondb
from pensiondb.cli import main
from pensiondb.inputs import sample
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.ministry import read_ministry
from pensiondb.inputs.ministry.files import MinistryFiles
from pensiondb.store.connection import Store
from pensiondb.store.save_datasets import save_dataset

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")

SHARED = Path(__file__).parents[2] / "shared"


@pytest.fixture(scope="session", autouse=True)
def _own_cache(tmp_path_factory):
    """No test reads or writes the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "ministry-2024").is_dir():
        pytest.skip("needs the ministry's inputs and reference results in ../shared")
    return SHARED


@pytest.fixture(scope="session")
def ministry_folder(shared):
    return shared / "ministry-2024" / "rev2024"


@pytest.fixture(scope="session")
def ministry_dataset(ministry_folder):
    return Dataset.of(read_ministry(MinistryFiles.in_folder(ministry_folder)))


@pytest.fixture(scope="session")
def sample_dataset():
    return sample.sample_dataset()


@pytest.fixture(scope="session")
def small_dataset(sample_dataset):
    """The sample, projected only to FY2040, for tests that need real runs but not their figures."""
    timeline = sample_dataset.tables["timeline"].with_columns(balance_year=2040, last_year=2040)
    return sample_dataset.replacing(Dataset.of({"timeline": timeline}))


@pytest.fixture(scope="session")
def small_file(small_dataset, tmp_path_factory):
    """A database that holds `small_dataset` as `small`, and its run `past30`. Do not change it."""
    path = tmp_path_factory.mktemp("small") / "pension.duckdb"
    with Store(path).writing() as writer:
        save_dataset(writer, "small", small_dataset, "sample")
    pensiondb.open(path).run("past30")
    return path


@pytest.fixture
def db(small_file, tmp_path):
    """A copy of `small_file` for one test."""
    return pensiondb.open(shutil.copy(small_file, tmp_path / "pension.duckdb"))


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs a command line in the test's folder, where `db` is. Gives its status and output."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PENSIONDB_PATH", raising=False)

    def run(*arguments):
        monkeypatch.setattr("sys.argv", ["pensiondb", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        out, err = capsys.readouterr()
        return SimpleNamespace(status=stop.value.code, out=out, err=err)

    return run
