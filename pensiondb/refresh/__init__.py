"""Unattended jobs: what a job file says, and what one refresh of it found."""
