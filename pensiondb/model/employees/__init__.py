"""The Employees' Pension (厚生年金) before the slide."""
