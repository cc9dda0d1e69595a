"""Scenario files, as the settings that they hold."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pensiondb.errors import InputError, suggestion
from pensiondb.inputs.text import decode
from pensiondb.inputs.toml import parse_toml
from pensiondb.scenario.presets import PRESETS, preset_text
from pensiondb.scenario.terms import Place

_LARGEST_FILE = 1_000_000
_NOT_KEYS = ("extends", "description", "description_ja")
_TABLE_OR_KEY = re.compile(r"\s*(?:\[(?P<table>[^\]]+)\]|(?P<key>[^=#]+)=)")


@dataclass(frozen=True)
class Setting:
    """A key and a value as they were written, neither of them checked yet."""

    name: str
    value: object
    place: Place


Layer = list[Setting]
"""The settings of one file, or of one command line. A later layer overrides an earlier one."""


def flatten(tree: Mapping[Any, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for name, value in tree.items():
        if isinstance(value, Mapping) and value:
            yield from flatten(value, f"{prefix}{name}.")
        else:
            yield f"{prefix}{name}", value


def is_preset(scenario: str | Path) -> bool:
    """A `Path` is always a file, even one that is named like a preset."""
    return isinstance(scenario, str) and scenario in PRESETS


def read_layers(scenario: str | Path) -> list[Layer]:
    """A preset or a file, after all that it extends."""
    layers: list[Layer] = []
    followed: dict[Path, str] = {}
    folder, asked_at = Path(), Place("scenario")
    while True:
        if is_preset(scenario):
            source, text = str(scenario), preset_text(str(scenario))
        else:
            path = folder / scenario
            source, text = str(path), _read(path, scenario, asked_at)
            if path.resolve() in followed:
                circle = " -> ".join([*followed.values(), source])
                raise InputError(asked_at.problem(f"`extends` goes in a circle: {circle}."))
            followed[path.resolve()], folder = source, path.parent
        settings = _settings(text, source)
        layers.insert(0, [setting for setting in settings if setting.name not in _NOT_KEYS])
        extends = next((setting for setting in settings if setting.name == "extends"), None)
        if extends is None:
            return layers
        if not isinstance(extends.value, str):
            raise InputError(extends.place.problem("`extends` takes one preset or one file."))
        scenario, asked_at = extends.value, extends.place


def _read(path: Path, written: str | Path, asked_at: Place) -> str:
    try:
        with path.open("rb") as file:
            content = file.read(_LARGEST_FILE + 1)
    except (FileNotFoundError, IsADirectoryError, ValueError):
        cause = f'there is no file "{path}".'
        if not path.suffix:
            cause = (
                f'"{written}" is neither a preset nor a file. {suggestion(str(written), PRESETS)}'
            )
        raise InputError(asked_at.problem(cause)) from None
    except OSError as error:
        raise InputError(asked_at.problem(f'"{path}" cannot be read: {error.strerror}.')) from None
    if len(content) > _LARGEST_FILE:
        raise InputError.at(str(path), f"a scenario file has at most {_LARGEST_FILE:,} bytes.")
    return decode(content, str(path))


def _settings(text: str, source: str) -> Layer:
    document = parse_toml(text, source)
    lines = _lines_of_keys(text)
    return [
        Setting(name, value, Place(source, _line_of(name, lines)))
        for name, value in flatten(document)
    ]


def _lines_of_keys(text: str) -> dict[str, int]:
    """The line of each table and assignment, by dotted name, which tomllib does not tell."""
    lines: dict[str, int] = {}
    table = ""
    for number, line in enumerate(text.split("\n"), start=1):
        if found := _TABLE_OR_KEY.match(line):
            name = re.sub(r"""[\s"']""", "", found["table"] or found["key"])
            lines.setdefault(name if found["table"] else table + name, number)
            if found["table"]:
                table = f"{name}."
    return lines


def _line_of(name: str, lines: Mapping[str, int]) -> int | None:
    """A key inside an inline table has the line of that table."""
    while name and name not in lines:
        name = name.rpartition(".")[0]
    return lines.get(name)
