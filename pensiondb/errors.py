"""The errors that a user can cause, and so should be able to read."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

_PROBLEMS_SHOWN = 50
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class PensionDBError(Exception):
    """Something that the user can put right. The message says where, what, and what to do."""


@dataclass(frozen=True)
class Problem:
    """One fault in a file or an option."""

    source: str
    cause: str
    line: int | None = None
    column: str | int | None = None

    def __str__(self) -> str:
        place = [self.source]
        if self.line is not None:
            place.append(f"line {self.line}")
        if isinstance(self.column, str):
            place.append(f'column "{self.column}"')
        elif self.column is not None:
            place.append(f"column {self.column}")
        # A cell's text is quoted in the cause, and may hold line breaks or terminal codes.
        return _CONTROL.sub(lambda code: repr(code[0])[1:-1], f"{', '.join(place)}: {self.cause}")


class InputError(PensionDBError):
    """Files or options that cannot be used, with every problem found in them."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @classmethod
    def at(cls, source: str, cause: str, line: int | None = None) -> Self:
        """The error for a single problem."""
        return cls(Problem(source, cause, line))

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:_PROBLEMS_SHOWN]]
        if len(self.problems) > _PROBLEMS_SHOWN:
            lines.append(f"... and {len(self.problems) - _PROBLEMS_SHOWN} more problems.")
        return "\n".join(lines)


class NotFoundError(PensionDBError):
    """No run, dataset or analysis goes by the name given."""


class StoreError(PensionDBError):
    """The database cannot be opened, read or written, or a query on it failed."""


class ValuationError(PensionDBError):
    """The inputs were readable but gave no valid valuation."""


def suggestion(word: str, choices: Iterable[str]) -> str:
    """A sentence that offers the nearest of `choices`, or else lists them."""
    known = list(choices)
    if nearest := difflib.get_close_matches(word, known, n=1):
        return f'Did you mean "{nearest[0]}"?'
    listed = ", ".join(known[:20]) + (", ..." if len(known) > 20 else "")
    return f"Available: {listed}." if known else "There are none yet."
