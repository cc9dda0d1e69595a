"""Fixtures for every test."""

from pathlib import Path

import pytest
from hypothesis import settings

from pensiondb.inputs import sample
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.ministry import read_ministry
from pensiondb.inputs.ministry.files import MinistryFiles

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")

SHARED = Path(__file__).parents[2] / "shared"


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
