"""Addressing what is stored: `name` for its latest version, or `name@2`."""

import re
from typing import Any

from pensiondb.errors import NotFoundError, PensionDBError, suggestion
from pensiondb.store.connection import Reader

_VERSIONED = re.compile(r"(?P<name>.+)@(?P<version>[0-9]{1,9})")
_LONGEST = 1000


def check_name(name: str, what: str = "name") -> str:
    if not name.strip() or len(name) > _LONGEST or not name.replace("\u3000", " ").isprintable():
        raise PensionDBError(f"{name[:60]!r}: a {what} is 1 to {_LONGEST} printable characters.")
    if _VERSIONED.fullmatch(name):
        raise PensionDBError(f'"{name}": a {what} cannot end in @ and a number, as versions do.')
    return name


def latest(reader: Reader, kind: str, name: str) -> dict[str, Any] | None:
    """The row of `stored_<kind>` for the latest version of `name`, if there is one."""
    rows = reader.rows(f"FROM stored_{kind} WHERE name = ? ORDER BY version DESC LIMIT 1", name)
    return rows[0] if rows else None


def lookup(reader: Reader, kind: str, reference: str) -> dict[str, Any]:
    """The row of `stored_<kind>` that `reference` means."""
    versioned = _VERSIONED.fullmatch(reference)
    name = versioned["name"] if versioned else reference
    rows = reader.rows(f"FROM stored_{kind} WHERE name = ? ORDER BY version", name)
    if not rows:
        names = reader.rows(f"SELECT DISTINCT name FROM stored_{kind} ORDER BY name")
        hint = suggestion(name, (row["name"] for row in names))
        raise NotFoundError(f'There is no {kind} "{name}". {hint}')
    if not versioned:
        return rows[-1]
    by_version = {row["version"]: row for row in rows}
    if (version := int(versioned["version"])) not in by_version:
        known = ", ".join(map(str, by_version))
        raise NotFoundError(f'The {kind} "{name}" has no version {version}. It has: {known}.')
    return by_version[version]
