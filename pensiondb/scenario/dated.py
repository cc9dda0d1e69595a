"""The keys that vary by year, applied to the economy and to the law."""

from collections.abc import Iterator
from dataclasses import dataclass

import polars as pl

from pensiondb.errors import InputError, Problem
from pensiondb.law import Law, Schedule
from pensiondb.model.basis import Timeline
from pensiondb.model.frames import YEAR
from pensiondb.scenario.domains import Number
from pensiondb.scenario.keys import ECONOMY_PATHS, Form, Key, catalogue
from pensiondb.scenario.resolve import Scenario
from pensiondb.scenario.terms import term


@dataclass(frozen=True)
class Change:
    """One value of a dated key."""

    name: str
    form: Form
    year: int
    value: float


def changes(scenario: Scenario, key: Key, timeline: Timeline) -> list[Change]:
    """What `scenario` says of `key`. A value without a year holds from the first to be decided."""
    terms = ((term(name), value) for name, value in scenario.values.items())
    return [
        Change(
            found.name, found.form or Form.FROM, found.year or timeline.valuation_year + 1, value
        )
        for found, value in terms
        if found.key.name == key.name
    ]


def _by_year(given: list[Change], form: Form) -> dict[int, float]:
    return {change.year: change.value for change in given if change.form is form}


def idle_changes(scenario: Scenario, timeline: Timeline, last_year: int) -> Iterator[Problem]:
    """A problem for each dated value that could have no effect in the years up to `last_year`."""
    for key in (key for key in catalogue().values() if key.forms):
        # The valuation year's law has been applied, but its economy is still an assumption.
        first_year = timeline.valuation_year + (1 if key.parameter else 0)
        open_years = f"The years that can be set are {first_year} to {last_year}."
        given = changes(scenario, key, timeline)
        for change in given:
            if change.year < first_year:
                yield scenario.problem(change.name, f"FY{change.year} is past. {open_years}")
            elif change.year > last_year:
                cause = f"FY{change.year} is after the balance period. {open_years}"
                yield scenario.problem(change.name, cause)
            elif change.form is Form.FROM and (cause := _overruled(change, given, last_year)):
                yield scenario.problem(change.name, cause)


def _overruled(step: Change, given: list[Change], last_year: int) -> str:
    steps = [change for change in given if change.form is Form.FROM and change is not step]
    for other in steps:
        if other.year == step.year and len(step.name) < len(other.name):
            return f"it holds from FY{step.year}, and so does {other.name}. Set only one of them."
    until = min((other.year for other in steps if other.year > step.year), default=last_year + 1)
    if set(range(step.year, until)) <= _by_year(given, Form.PATH).keys():
        return "the path gives another value for each of its years."
    return ""


def amended_law(law: Law, scenario: Scenario, timeline: Timeline) -> Law:
    for key in catalogue().values():
        if key.parameter and (given := changes(scenario, key, timeline)):
            law = law.amended(key.parameter, _by_year(given, Form.FROM))
    return law


def changed_economy(economy: pl.DataFrame, scenario: Scenario, timeline: Timeline) -> pl.DataFrame:
    """One economic case, carried on to the last year, with the scenario's paths laid over it."""
    first, last = economy["fiscal_year"][0], timeline.last_year
    years = pl.select(fiscal_year=pl.int_range(first, last + 1, dtype=pl.Int32))
    economy = years.join_asof(economy, on="fiscal_year")
    for key in ECONOMY_PATHS:
        if given := changes(scenario, key, timeline):
            # The National Pension account's own return, where there is one, moves alike.
            columns = [name for name in economy.columns if name.endswith(key.name)]
            economy = economy.with_columns(_changed(name, given) for name in columns)
            _refuse_shocks_out_of_range(economy, key, given, scenario)
    return economy


def _changed(column: str, given: list[Change]) -> pl.Expr:
    value = pl.col(column)
    if steps := _by_year(given, Form.FROM):
        value = pl.when(YEAR.ge(min(steps))).then(Schedule(steps).of(YEAR)).otherwise(value)
    if path := _by_year(given, Form.PATH):
        value = YEAR.replace_strict(path, default=value, return_dtype=pl.Float64)
    if shocks := _by_year(given, Form.SHOCK):
        value = value + YEAR.replace_strict(shocks, default=0.0, return_dtype=pl.Float64)
    return value.alias(column)


def _refuse_shocks_out_of_range(
    economy: pl.DataFrame, key: Key, given: list[Change], scenario: Scenario
) -> None:
    for shock in (change for change in given if change.form is Form.SHOCK):
        result = economy.filter(fiscal_year=shock.year)[key.name].item()
        if isinstance(key.domain, Number) and not key.domain.low <= result <= key.domain.high:
            cause = f"it takes that year's value to {result:g}, outside the range {key.domain}."
            raise InputError(scenario.problem(shock.name, cause))
