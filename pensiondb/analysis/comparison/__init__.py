"""Runs, or stored analyses, side by side. Nothing here is slow to import or reruns the engine."""
