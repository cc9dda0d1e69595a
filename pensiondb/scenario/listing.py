"""The presets and the keys, as tables for a user to read."""

import polars as pl

from pensiondb.scenario.domains import spell
from pensiondb.scenario.keys import Key, catalogue
from pensiondb.scenario.presets import PRESETS, preset_description
from pensiondb.scenario.resolve import resolve
from pensiondb.units import Language


def preset_table(language: Language = "en") -> pl.DataFrame:
    return pl.DataFrame(
        {
            "scenario": name,
            "economy": resolve(name).values["economy"],
            "labour": resolve(name).values["labour"],
            "description": preset_description(name)(language),
        }
        for name in PRESETS
    )


def key_table(language: Language = "en") -> pl.DataFrame:
    return pl.DataFrame(
        {
            "key": key.name,
            "description": key.label(language),
            "values": str(key.domain),
            "default": None if key.default is None else spell(key.default),
            "by_year": _dated_forms(key),
        }
        for key in catalogue().values()
    )


def _dated_forms(key: Key) -> str | None:
    return " ".join(f".{form}.YEAR" for form in key.forms) or None
