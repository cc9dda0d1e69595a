"""A job file: the sources to watch, the scenarios to keep current, and the files to write."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import ErrorDetails

from pensiondb.errors import InputError, Problem, suggestion
from pensiondb.inputs.sources import is_url
from pensiondb.inputs.text import decode
from pensiondb.inputs.tidy.cells import Dimension, parse_number
from pensiondb.inputs.toml import parse_toml
from pensiondb.inputs.tree import read_file
from pensiondb.units import Language

_OUTPUT_SUFFIXES = (".xlsx", ".csv", ".parquet", ".duckdb", ".html")
_LARGEST_RATE_THRESHOLD = 0.09
"""Beyond this, 0.1 or 0.5 is far more likely to mean points than a fraction."""


def _beside_job(text: str, info: ValidationInfo) -> Path:
    folder: Path = (info.context or {})["folder"]
    return folder / Path(text).expanduser()


def _location(text: str, info: ValidationInfo) -> str:
    return text if "://" in text else str(_beside_job(text, info))


def _scenario(text: str, info: ValidationInfo) -> str:
    return str(_beside_job(text, info)) if text.lower().endswith(".toml") else text


def _output(text: object, info: ValidationInfo) -> Path:
    if not isinstance(text, str) or not text.lower().endswith(_OUTPUT_SUFFIXES):
        raise ValueError(f"an output ends in one of {', '.join(_OUTPUT_SUFFIXES)}.")
    return _beside_job(text, info)


def _rate(value: object) -> float:
    rate = parse_number(str(value), Dimension.FRACTION)
    if rate < 0:
        raise ValueError("a threshold is a distance, in either direction, and is not negative.")
    if rate > _LARGEST_RATE_THRESHOLD and not isinstance(value, str):
        raise ValueError(f'{value} is {rate:.0%}. For {value} points, write "{value}%".')
    return rate


_Text = Annotated[str, Field(min_length=1)]
_Rate = Annotated[float, BeforeValidator(_rate)]
_Years = Annotated[int, Field(ge=0)]


class _Section(BaseModel):
    model_config = ConfigDict(frozen=True, strict=True, extra="forbid", str_strip_whitespace=True)


class JobSource(_Section):
    name: _Text
    location: Annotated[_Text, AfterValidator(_location)]
    sha256: _Text | None = None
    base: _Text | None = None
    """By default, the source before it."""


class JobRun(_Section):
    scenario: Annotated[_Text, AfterValidator(_scenario)]
    set: dict[str, Any] = {}
    name: _Text | None = None
    dataset: _Text | None = None
    """By default, the job's last source."""


class JobOutput(_Section):
    path: Annotated[Path, BeforeValidator(_output)]
    runs: Annotated[list[_Text], Field(min_length=1)] | None = None
    """By default, all of the job's."""
    lang: Language = "en"


class Threshold(_Section):
    """How far each headline figure may move without anyone being told."""

    final_replacement_rate: _Rate | None = None
    final_replacement_rate_basic: _Rate | None = None
    final_replacement_rate_earnings: _Rate | None = None
    basic_slide_ends: _Years | None = None
    earnings_slide_ends: _Years | None = None
    below_floor_from: _Years | None = None
    national_reserve_runs_out: _Years | None = None
    employees_reserve_runs_out: _Years | None = None


def _threshold(value: object) -> object:
    return value if isinstance(value, dict) else {"final_replacement_rate": value}


class Job(_Section):
    sources: list[JobSource] = []
    runs: list[JobRun] = []
    outputs: list[JobOutput] = []
    threshold: Annotated[Threshold, BeforeValidator(_threshold)] = Threshold()

    @model_validator(mode="after")
    def _is_coherent(self) -> Self:
        if faults := list(self._faults()):
            raise ValueError(" ".join(faults))
        return self

    def _faults(self) -> Iterator[str]:
        if not self.sources and not self.runs:
            yield "the job has no [[sources]] and no [[runs]]."
        if self.outputs and not self.runs:
            yield "the job has [[outputs]] but no [[runs]] to write."
        names = [source.name for source in self.sources]
        yield from (f'two sources are named "{name}".' for name in repeated(names))
        paths = [output.path.resolve() for output in self.outputs]
        yield from (f"two outputs go to {path}." for path in repeated(list(map(str, paths))))
        for place, source in enumerate(self.sources):
            if source.base in names[place:]:
                yield f'the source "{source.name}" must come after its base "{source.base}".'
            read = None if is_url(source.location) else Path(source.location).resolve()
            for path in paths:
                if read and path.is_relative_to(read):
                    yield f'the output {path} is in the source "{source.name}". Write it elsewhere.'


_SECTIONS: dict[str | int, type[_Section]] = {
    "sources": JobSource,
    "runs": JobRun,
    "outputs": JobOutput,
    "threshold": Threshold,
}


def read_job(path: Path) -> Job:
    """The job in a TOML file, with its paths taken from the file's folder."""
    content = parse_toml(decode(read_file(path), str(path)), str(path))
    try:
        return Job.model_validate(content, context={"folder": path.parent})
    except ValidationError as error:
        raise InputError(*(_problem(path, fault) for fault in error.errors())) from error


def repeated(names: list[str]) -> list[str]:
    return [name for name, count in Counter(names).items() if count > 1]


def _problem(path: Path, fault: ErrorDetails) -> Problem:
    where = fault["loc"]
    match fault["type"]:
        case "extra_forbidden":
            known = (_SECTIONS[where[0]] if where[1:] else Job).model_fields
            cause = f"unknown key. {suggestion(str(where[-1]), known)}"
            if where[-1] == "threshold":
                cause = "write this above the first [[section]], or as a section [threshold]."
        case "missing":
            cause = "this key is missing."
        case "string_too_short" | "too_short":
            cause = "the value is empty."
        case "list_type" if not where[1:]:
            cause = f"write each one as a section [[{where[0]}]], with two brackets."
        case "value_error":
            cause = str(fault["ctx"]["error"])
        case _:
            cause = f"{fault['msg'].replace('Input', 'the value')}."
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in where)
    return Problem(f"{path}, {key[1:]}" if key else str(path), cause)
