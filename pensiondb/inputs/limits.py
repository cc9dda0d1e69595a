"""How much a source may hold. Each limit is checked before the work that it bounds."""

from pensiondb.errors import InputError

MEGABYTE = 1_000_000

FILE_BYTES = 500 * MEGABYTE
"""One download, or one file on disk or in a zip."""

UNPACKED_BYTES = 1_000 * MEGABYTE
"""All entries of a zip or a workbook together. The ministry's zip unpacks to 120 MB."""

ENTRIES = 50_000
"""Files in a zip or a folder. The ministry's zip has about 8,000."""

ROWS = 5_000_000
"""Rows of one table."""

CELLS = 100_000_000
"""Rows times columns of one file or sheet."""


def check_bytes(name: str, size: int, limit: int, what: str) -> None:
    """Refuse `name` if its `size` in bytes passes the limit for `what`."""
    if size > limit:
        raise InputError.at(
            name, f"too large: it passes the size limit of {limit / MEGABYTE:,g} MB for {what}."
        )


def check_count(name: str, count: int, limit: int, what: str) -> None:
    """Refuse `name` if it holds more than `limit` of `what`."""
    if count > limit:
        raise InputError.at(name, f"too large: it passes the limit of {limit:,} {what}.")
