"""The parameters of an analysis: checked once, and stored with its result."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

import polars as pl
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from pensiondb.errors import InputError, Problem, suggestion

Age = Annotated[int, Field(ge=0, le=120)]
Year = Annotated[int, Field(ge=1900, le=2300)]
Amount = Annotated[float, Field(gt=0, le=1e18)]
Share = Annotated[float, Field(gt=0, le=1)]
YearlyRate = Annotated[float, Field(ge=-0.25, le=0.25)]
"""Wide enough for any long-run rate, and narrow enough to catch a percentage typed for one."""


class Options(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @classmethod
    def of(cls, given: Mapping[str, Any], preset: Mapping[str, Any] | None = None) -> Self:
        """The defaults, overridden by `preset`, and that by all of `given` that is not None."""
        chosen = {name: value for name, value in given.items() if value is not None}
        try:
            return cls(**{**(preset or {}), **chosen})
        except ValidationError as error:
            raise InputError(*(cls._problem(fault) for fault in error.errors())) from None

    @classmethod
    def _problem(cls, fault: Mapping[str, Any]) -> Problem:
        name = str(fault["loc"][0])
        if fault["type"] == "extra_forbidden":
            return _problem(name, f"there is no such option. {suggestion(name, cls.model_fields)}")
        cause = fault["msg"].replace("Input should", "it should")
        too_high = fault["type"] == "less_than_equal" and fault["ctx"]["le"] <= 10
        hint = " Write a rate as a fraction: 0.015 for 1.5%."
        is_rate = too_high and isinstance(fault["input"], float)
        return _problem(name, f"{fault['input']!r} is refused: {cause}.{hint if is_rate else ''}")

    def inputs(self, **tables: pl.DataFrame | None) -> dict[str, Any]:
        """Every option as a plain JSON value, with the content of the user's own tables."""
        given = {n: t.to_dict(as_series=False) for n, t in tables.items() if t is not None}
        return self.model_dump(mode="json") | given


def refusal(option: str, cause: str) -> InputError:
    return InputError(_problem(option, cause))


def _problem(option: str, cause: str) -> Problem:
    return Problem(f"option {option.replace('_', '-')}", cause)
