"""Pensions in payment: their lapse, indexation, survivors, supplements and suspension."""
