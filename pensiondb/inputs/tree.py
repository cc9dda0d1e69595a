"""Folders and zips as one thing: files by name, read on demand.

A zip is read in memory and never unpacked, so no entry can be written anywhere, whatever its name.
"""

import io
import os
import zipfile
import zlib
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path

from pensiondb.errors import InputError
from pensiondb.inputs import limits

_UTF8_NAMES = 0x800
_ENCRYPTED = 0x1
_DIRECTORY_RECORD = b"PK\x01\x02"


class FileTree(Mapping[str, bytes]):
    """The contents of files by their path from the top, written with `/`."""

    def __init__(self, readers: Mapping[str, Callable[[], bytes]]) -> None:
        self._readers = dict(sorted(readers.items()))

    def __getitem__(self, path: str) -> bytes:
        return self._readers[path]()

    def __contains__(self, path: object) -> bool:
        return path in self._readers

    def __iter__(self) -> Iterator[str]:
        return iter(self._readers)

    def __len__(self) -> int:
        return len(self._readers)

    def under(self, prefix: str) -> "FileTree":
        """The files whose path begins with `prefix`, by the rest of their path."""
        return FileTree(
            {
                path.removeprefix(prefix): reader
                for path, reader in self._readers.items()
                if path.startswith(prefix)
            }
        )


def read_file(path: Path) -> bytes:
    """The bytes of a file on disk, within the size limit."""
    try:
        limits.check_bytes(str(path), path.stat().st_size, limits.FILE_BYTES, "a file")
        return path.read_bytes()
    except OSError as error:
        raise InputError.at(str(path), f"cannot be read: {error.strerror}.") from error


def folder_tree(folder: Path) -> FileTree:
    """Every file in `folder`, at any depth, following links."""
    readers = {}
    visited = set()
    for parent, folders, names in os.walk(folder, onerror=_refuse_folder, followlinks=True):
        here = Path(parent)
        visited.add(here.resolve())
        folders[:] = [
            name
            for name in folders
            if not _is_clutter(name) and (here / name).resolve() not in visited
        ]
        for name in names:
            if not _is_clutter(name):
                path = here / name
                readers[path.relative_to(folder).as_posix()] = partial(read_file, path)
        limits.check_count(str(folder), len(readers), limits.ENTRIES, "files")
    return FileTree(readers)


def zip_tree(data: bytes, name: str) -> FileTree:
    """Every file in a zip."""
    archive = open_zip(data, name)
    readers = {}
    for entry in archive.infolist():
        parts = [part for part in _entry_name(entry).split("/") if part not in {"", "."}]
        if parts and not entry.is_dir() and not any(map(_is_clutter, parts)):
            readers["/".join(parts)] = partial(_read_entry, archive, entry, name)
    return FileTree(readers)


def open_zip(data: bytes, name: str) -> zipfile.ZipFile:
    """Open a zip whose index is within the limits. `zipfile` holds each entry to that index."""
    # Counting signatures takes milliseconds, where parsing a million records takes seconds.
    limits.check_count(name, data.count(_DIRECTORY_RECORD), limits.ENTRIES, "zip entries")
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except (zipfile.BadZipFile, NotImplementedError, ValueError) as error:
        raise InputError.at(name, "the zip or workbook is damaged, perhaps cut off.") from error
    unpacked = sum(entry.file_size for entry in archive.infolist())
    limits.check_bytes(name, unpacked, limits.UNPACKED_BYTES, "an unpacked zip")
    return archive


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, zip_name: str) -> bytes:
    name = f"{zip_name}/{_entry_name(entry)}"
    limits.check_bytes(name, entry.file_size, limits.FILE_BYTES, "a file")
    if entry.flag_bits & _ENCRYPTED:
        raise InputError.at(name, "needs a password. Unpack the zip and load the folder.")
    try:
        with archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)
    except NotImplementedError as error:
        raise InputError.at(
            name, "compressed in an unusual way. Unpack the zip and load the folder."
        ) from error
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError) as error:
        raise InputError.at(name, f"the entry is damaged ({error}).") from error


def _entry_name(entry: zipfile.ZipInfo) -> str:
    """An entry's path. Without the UTF-8 flag, macOS means UTF-8 and Japanese Windows CP932."""
    name = entry.orig_filename
    if not entry.flag_bits & _UTF8_NAMES:
        raw = name.encode("cp437")
        try:
            name = raw.decode("utf-8")
        except UnicodeDecodeError:
            name = raw.decode("cp932", errors="replace")
    return name.replace("\\", "/")


def _is_clutter(name: str) -> bool:
    """Hidden files, `..`, macOS's resource forks and Excel's lock files are never data."""
    return name.startswith((".", "~$")) or name == "__MACOSX"


def _refuse_folder(error: OSError) -> None:
    raise InputError.at(str(error.filename), f"cannot be read: {error.strerror}.") from error
