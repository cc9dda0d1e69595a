"""What the commands under `analyse` share. An option left as None has the API's default."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer


def option(
    summary: str, *flags: str, default: str | None = None, metavar: str | None = None
) -> Any:
    described = summary if default is None else f"{summary}  [default: {default}]"
    return typer.Option(*flags, help=described, metavar=metavar, show_default=False)


def rate(summary: str, *flags: str, default: str | None = None) -> Any:
    return option(summary, *flags, default=default, metavar="RATE")


def given(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """A command's own arguments, which have the names of the API's keywords."""
    return {name: value for name, value in arguments.items() if name != "session"}


Int = int | None
Float = float | None
Rate = str | None
"""A fraction or a percentage, which the API reads."""
Flag = bool | None
Word = str | None
File = Path | None

EntryAge = Annotated[Int, option("Age at which work starts.", default="20")]
Wage = Annotated[Float, option("Contributors' mean wage, in yen a year.", default="5000000")]
