"""Zips and folders."""

import io
import zipfile

import pytest

from pensiondb.errors import InputError
from pensiondb.inputs import limits
from pensiondb.inputs.tree import folder_tree, zip_tree
from tests.inputs.zips import zipped


def test_names_from_japanese_windows_are_read_as_cp932():
    # The second byte of 表 is that of a backslash.
    tree = zip_tree(zipped({"データ/表/a.csv": b"1"}, names="cp932"), "x.zip")
    assert dict(tree) == {"データ/表/a.csv": b"1"}


def test_entries_that_point_outside_and_clutter_are_not_part_of_the_tree():
    names = ["../up.csv", "a/../../up.csv", "__MACOSX/a/._b.csv", "a/~$b.xlsx", "/a/b.csv"]
    assert list(zip_tree(zipped(dict.fromkeys(names, b"")), "x.zip")) == ["a/b.csv"]


def test_a_zip_is_refused_by_its_index_before_anything_is_unpacked():
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        archive.writestr("a.csv", b"0")
        archive.filelist[0].file_size = limits.UNPACKED_BYTES + 1
    with pytest.raises(InputError, match="1,000 MB"):
        zip_tree(content.getvalue(), "x.zip")


def test_too_many_entries_are_refused(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "ENTRIES", 2)
    with pytest.raises(InputError, match="limit of 2 zip entries"):
        zip_tree(zipped(dict.fromkeys("abc", b"")), "x.zip")
    for name in "abc":
        (tmp_path / name).touch()
    with pytest.raises(InputError, match="limit of 2 files"):
        folder_tree(tmp_path)


def test_a_cut_off_zip_is_named():
    with pytest.raises(InputError, match=r"x\.zip.*cut off"):
        zip_tree(zipped({"a.csv": b"1,2"})[:-10], "x.zip")


def test_a_damaged_entry_is_named():
    content = zipped({"a.csv": b"12345"}, method=zipfile.ZIP_STORED).replace(b"12345", b"12346")
    with pytest.raises(InputError, match=r"x\.zip/a\.csv.*damaged"):
        zip_tree(content, "x.zip")["a.csv"]


def test_a_link_back_to_its_own_folder_is_followed_once(tmp_path):
    (tmp_path / "a.csv").touch()
    (tmp_path / "again").symlink_to(tmp_path)
    assert list(folder_tree(tmp_path)) == ["a.csv"]
