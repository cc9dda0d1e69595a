"""Figures that the ministry publishes inside its program instead of in its input files."""

import tomllib
from importlib.resources import files
from typing import Any


def constants(area: str) -> dict[str, Any]:
    """The content of `<area>.toml` in this folder."""
    return tomllib.loads((files(__name__) / f"{area}.toml").read_text(encoding="utf-8"))
