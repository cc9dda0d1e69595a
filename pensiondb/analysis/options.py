"""The parameters of an analysis: checked once, and stored with its result."""

from collections.abc import Mapping
from typing import Annotated, Any, Self

import polars as pl
from pydantic import BaseModel, ConfigDict, Field, ValidationError, ValidationInfo, field_validator

from pensiondb.errors import InputError, Problem, suggestion
from pensiondb.scenario.domains import parse_number, spell

Age = Annotated[int, Field(ge=0, le=120)]
Year = Annotated[int, Field(ge=1900, le=2300)]
Amount = Annotated[float, Field(gt=0, le=1e18)]
Share = Annotated[float, Field(gt=0, le=1)]
YearlyRate = Annotated[float, Field(ge=-0.25, le=0.25)]
"""Wide enough for any long-run rate, and narrow enough to catch a percentage typed for one."""


class Options(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @field_validator("*", mode="before")
    @classmethod
    def _read_numbers(cls, value: Any, field: ValidationInfo) -> Any:
        """A number may be written as a scenario takes it, such as `1.5%`."""
        if "float" not in str(cls.model_fields[str(field.field_name)].annotation):
            return value
        if isinstance(value, list | tuple):
            return [cls._read_numbers(item, field) for item in value]
        number = parse_number(value, percent=True) if isinstance(value, str) else None
        return value if number is None else number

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
        given = fault["input"]
        if fault["type"] == "float_parsing":
            return _problem(name, f'"{given}" is not a number.')
        is_rate = too_high and isinstance(given, float) and given / 100 <= fault["ctx"]["le"]
        hint = f" If it is a percentage, write {given:g}%." if is_rate else ""
        return _problem(name, f"{spell(given)} is refused: {cause}.{hint}")

    def inputs(self, **tables: pl.DataFrame | None) -> dict[str, Any]:
        """Every option as a plain JSON value, with the content of the user's own tables."""
        given = {n: t.to_dict(as_series=False) for n, t in tables.items() if t is not None}
        return self.model_dump(mode="json") | given


def refusal(option: str, cause: str) -> InputError:
    return InputError(_problem(option, cause))


def _problem(option: str, cause: str) -> Problem:
    return Problem(f"--{option.replace('_', '-')}", cause)
