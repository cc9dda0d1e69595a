"""From a preset and overrides to a value for every key."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_DEFAULTS = {
    "fertility": "medium",
    "mortality": "medium",
    "migration": "medium",
    "coverage": "current",
    "basic_years": 40,
    "pay_cap": 650_000,
    "earnings_test_over_65": True,
    "nominal_floor": True,
    "carry_over": True,
    "aligned_slide": False,
}
_LABOUR = {
    "high_growth": "advancing",
    "growth": "advancing",
    "past30": "gradual",
    "zero_growth": "unchanged",
}


@dataclass(frozen=True)
class Scenario:
    name: str
    """What a run of it is called, unless it is given a name."""
    values: Mapping[str, Any]
    """Every key, flat and dotted, with plain JSON values. `Scenario(name, values)` restores it."""


def resolve(scenario: str | Path, overrides: Mapping[str, Any] | None = None) -> Scenario:
    """A preset or a file, with `overrides`, whose values may be the text of `--set`."""
    preset = str(scenario)
    values = _DEFAULTS | {"economy": preset, "labour": _LABOUR[preset]} | dict(overrides or {})
    return Scenario("+".join([preset, *(f"{k}={v}" for k, v in (overrides or {}).items())]), values)
