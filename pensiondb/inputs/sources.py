"""Whatever a user points `load` at, as a checked dataset."""

import hashlib
import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from pensiondb.errors import InputError
from pensiondb.inputs.dataset import Dataset, digest
from pensiondb.inputs.download import Download, download
from pensiondb.inputs.ministry import read_ministry
from pensiondb.inputs.ministry.files import MinistryFiles
from pensiondb.inputs.tidy.assemble import assemble
from pensiondb.inputs.tidy.grid import Grid, read_grids
from pensiondb.inputs.tidy.read import Findings
from pensiondb.inputs.tree import FileTree, folder_tree, read_file, zip_tree
from pensiondb.inputs.validation import validate

_MINISTRY_FOLDERS = re.compile(r"(|.*?/)(?:wakuc/data|emp/data|nat/base_data|bas/base_data)/")
_TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".parquet"}
_WORKBOOK_ENTRIES = ("[Content_Types].xml", "META-INF/manifest.xml")


@dataclass(frozen=True)
class RawSource:
    """A source's bytes, not yet understood."""

    location: str
    content: bytes | FileTree
    download: Download | None = None

    @property
    def origin(self) -> str:
        """An absolute path, or a URL without its password."""
        return self.location if self.download else str(Path(self.location).resolve())

    @cached_property
    def sha256(self) -> str | None:
        """The checksum of a file or a download. A folder has none."""
        return hashlib.sha256(self.content).hexdigest() if isinstance(self.content, bytes) else None

    @property
    def fingerprint(self) -> str:
        """A hash that changes whenever a byte that could be read does."""
        if isinstance(self.content, bytes):
            return digest(self.sha256)
        tree = self.content
        return digest({p: hashlib.sha256(tree[p]).hexdigest() for p in tree if _may_be_table(p)})


@dataclass(frozen=True)
class Source:
    """What a source gave."""

    dataset: Dataset
    """Whole and valid: the tables given, and the base's for the rest."""
    notes: tuple[str, ...]
    """What was left out, kept or assumed, for the user to see."""


def is_url(location: str | Path) -> bool:
    return isinstance(location, str) and location.lower().startswith(("http://", "https://"))


def default_name(location: str | Path) -> str:
    """What a dataset is called unless it is given a name: after its file or folder."""
    if is_url(location):
        return PurePosixPath(unquote(str(location).partition("?")[0])).stem.rpartition("@")[2]
    path = Path(location).expanduser().resolve()
    return (path.name if path.is_dir() else path.stem) or "dataset"


def fetch(
    location: str | Path, *, sha256: str | None = None, previous: Download | None = None
) -> RawSource:
    """The bytes at `location`. A URL is fetched again only if it has changed since `previous`."""
    expected = None if sha256 is None else _checksum(sha256)
    if is_url(location):
        if previous and expected not in {None, previous.sha256}:
            previous = None
        got = download(str(location), previous=previous, sha256=expected)
        raw = RawSource(got.url, got.content, got)
    else:
        raw = _on_disk(location)
    if expected is not None and raw.sha256 is None:
        raise InputError.at(raw.location, "a folder has no checksum. Give one for a file or a URL.")
    if expected not in {None, raw.sha256}:
        raise InputError.at(
            raw.location,
            f"the checksum does not match: its SHA-256 is {raw.sha256}, not {expected}. "
            "The file has been replaced or damaged.",
        )
    return raw


def interpret(raw: RawSource, base: Dataset | None = None) -> Source:
    """The dataset that `raw` gives, or an `InputError` with every problem in it."""
    content, findings = _unpacked(raw), Findings()
    if isinstance(content, FileTree) and (files := _ministry_files(content, raw.location)):
        tables = read_ministry(files)
        validate(tables, files.root)
        return Source(Dataset.of(tables), tuple(files.notes))
    grids = _grids(raw, content, findings)
    given = Dataset.of(assemble(grids, raw.location, base.tables if base else {}, findings))
    if base is None:
        return Source(given, tuple(findings.notes))
    changed = [name for name, content in given.hashes.items() if content != base.hashes[name]]
    summary = f"Tables that differ from the base dataset's: {', '.join(changed) or 'none'}."
    return Source(base.replacing(given), (*findings.notes, summary))


def _checksum(text: str) -> str:
    checksum = text.strip().lower().removeprefix("sha256:")
    if not re.fullmatch("[0-9a-f]{64}", checksum):
        raise InputError.at("sha256", f'"{text}" is not a checksum of 64 hexadecimal digits.')
    return checksum


def _on_disk(location: str | Path) -> RawSource:
    if scheme := re.match(r"(\w{2,})://", str(location)):
        raise InputError.at(f"{scheme[0]}...", "only http and https addresses can be downloaded.")
    path = Path(location).expanduser()
    if not location or not path.exists():
        raise InputError.at(str(location) or '""', "there is no such file or folder.")
    return RawSource(str(path), folder_tree(path) if path.is_dir() else read_file(path))


def _unpacked(raw: RawSource) -> bytes | FileTree:
    """The files in a zip, unless it is a workbook."""
    if isinstance(raw.content, bytes) and raw.content.startswith(b"PK"):
        tree = zip_tree(raw.content, raw.location)
        if not any(entry in tree for entry in _WORKBOOK_ENTRIES):
            return tree
    return raw.content


def _ministry_files(tree: FileTree, location: str) -> MinistryFiles | None:
    """The ministry's tree at any depth: the folder with the most files in its four data folders."""
    roots = Counter(match[1] for path in tree if (match := _MINISTRY_FOLDERS.match(path)))
    if not roots:
        return None
    best = [root for root, count in roots.items() if count == max(roots.values())]
    if len(best) > 1:
        listed = ", ".join(best)
        raise InputError.at(location, f"holds the ministry's files twice: {listed}. Load one.")
    return MinistryFiles(f"{location}/{best[0]}".rstrip("/"), tree.under(best[0]))


def _may_be_table(path: str) -> bool:
    return PurePosixPath(path).suffix.lower() in _TABLE_SUFFIXES


def _grids(raw: RawSource, content: bytes | FileTree, findings: Findings) -> list[Grid]:
    if isinstance(content, bytes):
        return read_grids(content, raw.location, raw.download.filename if raw.download else None)
    grids = []
    for path in filter(_may_be_table, content):
        try:
            grids += read_grids(content[path], f"{raw.location}/{path}")
        except InputError as error:
            findings.problems += error.problems
    return grids
