"""A key as a user writes it, which may carry a year: `real_return.shock.2030`."""

import difflib
from dataclasses import dataclass, replace

from pensiondb.errors import InputError, Problem
from pensiondb.scenario.domains import Domain, Number, Year
from pensiondb.scenario.keys import Form, Key, catalogue


@dataclass(frozen=True)
class Place:
    """Where a value was given."""

    source: str
    line: int | None = None

    def problem(self, cause: str) -> Problem:
        return Problem(self.source, cause, self.line)


@dataclass(frozen=True)
class Term:
    key: Key
    form: Form | None = None
    year: int | None = None

    @property
    def name(self) -> str:
        """Its one spelling in `Scenario.values`."""
        return f"{self.key.name}.{self.form}.{self.year}" if self.form else self.key.name

    @property
    def domain(self) -> Domain:
        domain = self.key.domain
        if self.form is Form.SHOCK and isinstance(domain, Number):
            widest = max(-domain.low, domain.high)
            return replace(domain, low=-widest, high=widest)
        return domain

    @property
    def order(self) -> tuple[int, int, int]:
        form = list(Form).index(self.form) if self.form else -1
        return list(catalogue()).index(self.key.name), form, self.year or 0


def term(name: str) -> Term:
    """What `name` stands for, or an InputError that offers the nearest spelling."""
    try:
        return parse_term(name)
    except ValueError as error:
        raise InputError(Place("scenario").problem(str(error))) from None


def parse_term(name: str) -> Term:
    """As `term`, with a ValueError, for a caller that knows where `name` was written."""
    keys = {key.parameter: key for key in catalogue().values() if key.parameter} | dict(catalogue())
    if name in keys:
        return Term(keys[name])
    for known, key in keys.items():
        if name.startswith(f"{known}."):
            return _dated(key, name, name.removeprefix(f"{known}."))
    raise ValueError(f'there is no key "{name}". {_nearest(name)}')


def _dated(key: Key, name: str, rest: str) -> Term:
    if not key.forms:
        raise ValueError(f'there is no key "{name}": {key.name} takes one value for all years.')
    form, _, year = rest.partition(".")
    if form not in key.forms or not year:
        example = next((part for part in rest.split(".") if part.isdecimal()), "YEAR")
        forms = " or ".join(f'"{key.name}.{form}.{example}"' for form in key.forms)
        raise ValueError(f'there is no key "{name}". Write {forms}.')
    try:
        return Term(key, Form(form), Year().parse(year))
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def _nearest(name: str) -> str:
    """Compares the name without its form and year, and also with the last word of each key."""
    dated = [name.find(f".{form}.") for form in Form if f".{form}." in name]
    stem, ending = (name[: dated[0]], name[dated[0] :]) if dated else (name, "")
    spellings = {key.rpartition(".")[2]: key for key in catalogue()} | {k: k for k in catalogue()}
    if found := difflib.get_close_matches(stem.lower(), spellings, n=1):
        return f'Did you mean "{spellings[found[0]]}{ending}"?'
    return "`pensiondb scenarios keys` lists them."
