"""The TOML of scenario and job files, with advice on the slips that people make in it."""

import re
import tomllib
from typing import Any

from pensiondb.errors import InputError, Problem

_POSITION = re.compile(r" \(at line (\d+), column (\d+)\)$")
_ADVICE = {
    "[\u00a0\u3000“”＝]": "The line has a wide or no-break space, a wide = or a curly quote.",
    r"\\": "Write a path with / or in 'single quotes'.",
    r"""=\s*([A-Za-z_]|[^\s"']*[%k])""": 'Words and percentages need quotes: "low", "1.2%".',
}
"""By what the faulty line looks like. The first that fits is given."""


def parse_toml(text: str, source: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_problem(str(error), text, source)) from None


def _problem(message: str, text: str, source: str) -> Problem:
    cause = f"this is not TOML: {_POSITION.sub('', message)}."
    position = _POSITION.search(message)
    if position is None:
        return Problem(source, cause)
    line, column = map(int, position.groups())
    faulty = text.split("\n")[line - 1]
    advice = [advice for slip, advice in _ADVICE.items() if re.search(slip, faulty)]
    return Problem(source, " ".join([cause, *advice[:1]]), line, column)
