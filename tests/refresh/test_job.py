"""Job files, and the thresholds that they set."""

import pytest

from pensiondb.errors import InputError
from pensiondb.refresh.job import read_job
from pensiondb.refresh.record import moves

JOB = """\
[[sources]]
name = "ministry"
location = "データ/rev2024"

[[runs]]
scenario = "mine.toml"

[[outputs]]
path = "outlook.xlsx"
"""


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "job.toml").write_bytes(text.encode(encoding))
        return read_job(tmp_path / "job.toml")

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
def test_paths_are_relative_to_the_job_file(read, tmp_path, encoding):
    job = read(JOB, encoding)
    assert job.sources[0].location == str(tmp_path / "データ" / "rev2024")
    assert job.runs[0].scenario == str(tmp_path / "mine.toml")
    assert job.outputs[0].path == tmp_path / "outlook.xlsx"


@pytest.mark.parametrize(
    "text", ["threshold = 0.005\n" + JOB, JOB + '[threshold]\nfinal_replacement_rate = "0.5%"']
)
def test_a_threshold_is_a_fraction_or_a_percentage(read, text):
    assert read(text).threshold.final_replacement_rate == 0.005


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (JOB.replace("location", "locaton"), r'sources\[1\].locaton: .*Did you mean "location"'),
        (JOB.replace("[[runs]]", "[runs]"), "two brackets"),
        (JOB.replace(".xlsx", ".pdf"), r"outputs\[1\].path: an output ends in"),
        (JOB.replace("データ/", "C:\\data\\"), "line 3.*single quotes"),
        (JOB.replace("outlook.xlsx", "データ/rev2024/a.csv"), "is in the source"),
        (JOB + JOB, 'two sources are named "ministry"'),
        (JOB + "threshold = 0.01", "above the first"),
        ("threshold = 0.5\n" + JOB, 'write "0.5%"'),
        ("", r"no \[\[sources\]\]"),
    ],
)
def test_a_slip_is_named_with_its_place(read, text, message):
    with pytest.raises(InputError, match=f"job.toml.*{message}"):
        read(text)


@pytest.mark.parametrize(
    ("before", "after", "limit", "past"),
    [
        (0.504, 0.498, 0.005, True),
        (0.498, 0.504, 0.005, True),
        (0.505, 0.5, 0.005, False),
        (0.5, 0.5 + 1e-15, 0, False),
        (0.5, 0.1, None, False),
        (2057, None, 100, True),
        (None, None, 0, False),
    ],
)
def test_a_move_is_past_its_threshold_only_if_it_is_larger(before, after, limit, past):
    [move] = moves("run", {"figure": before}, {"figure": after}, {"figure": limit})
    assert move.past_threshold is past


def test_a_first_run_has_not_moved():
    [move] = moves("run", {}, {"figure": 2057}, {"figure": 0})
    assert not move.past_threshold
