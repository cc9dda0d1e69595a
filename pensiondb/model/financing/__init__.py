"""Financing: the Basic Pension account, the slide, and the two accounts brought to balance."""
