"""The built-in scenarios: the four cases of the 2024 valuation, a TOML file each."""

import tomllib
from importlib.resources import files

from pensiondb.units import Text

PRESETS = ("high_growth", "growth", "past30", "zero_growth")


def preset_text(name: str) -> str:
    return (files(__name__) / f"{name}.toml").read_text(encoding="utf-8")


def preset_description(name: str) -> Text:
    preset = tomllib.loads(preset_text(name))
    return Text(preset["description"], preset["description_ja"])
