"""Scenarios: presets, overrides, and the basis that they make of a dataset."""

from pensiondb.scenario.keys import Key, catalogue
from pensiondb.scenario.presets import PRESETS
from pensiondb.scenario.resolve import Scenario, resolve
from pensiondb.scenario.setup import Setup, prepare
from pensiondb.scenario.terms import Term, term

__all__ = [
    "PRESETS",
    "Key",
    "Scenario",
    "Setup",
    "Term",
    "catalogue",
    "prepare",
    "resolve",
    "term",
]
