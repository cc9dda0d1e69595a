"""Scenarios: presets, overrides, and the basis that they make of a dataset."""

from pensiondb.scenario.resolve import Scenario, resolve
from pensiondb.scenario.setup import Setup, prepare

__all__ = ["Scenario", "Setup", "prepare", "resolve"]
