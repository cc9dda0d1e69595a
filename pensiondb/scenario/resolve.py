"""From a preset or a file, and overrides, to a value for every key."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from pensiondb.errors import InputError, Problem
from pensiondb.inputs.dataset import digest
from pensiondb.scenario.domains import Value, Variant, spell
from pensiondb.scenario.files import Layer, Setting, flatten, is_preset, read_layers
from pensiondb.scenario.keys import catalogue
from pensiondb.scenario.presets import PRESETS
from pensiondb.scenario.terms import Place, parse_term, term

_LONGEST_NAME = 80
_DIGEST_LENGTH = 8


@dataclass(frozen=True)
class Scenario:
    name: str
    """What a run of it is called, unless it is given a name."""
    values: Mapping[str, Any]
    """Every key, flat and dotted, with plain JSON values. A dated key is here only if it is set.

    `Scenario(name, values)` restores the scenario, and as overrides they make it of any preset.
    """
    places: Mapping[str, Place] = field(default_factory=dict, compare=False, repr=False)
    """Where each value was given, for the errors that only a dataset brings out."""

    def override(self, overrides: Mapping[str, Any]) -> "Scenario":
        """This scenario with other values, which may be the text of `--set`, and named for them."""
        layer = _options(overrides)
        return _build(_name(self.name, layer), self, [layer])

    def problem(self, name: str, cause: str) -> Problem:
        """A fault in the value of the key `name`."""
        return self.places.get(name, Place("scenario")).problem(f"{name}: {cause}")

    def to_toml(self) -> str:
        """A scenario file that resolves to these values."""

        def is_also_a_table(name: str) -> bool:
            return term(name).key.name in self.values and term(name).form is not None

        return "".join(
            f"{json.dumps(name) if is_also_a_table(name) else name} = "
            f"{json.dumps(spell(value) if value is None else value, ensure_ascii=False)}\n"
            for name, value in self.values.items()
        )


def resolve(scenario: str | Path, overrides: Mapping[str, Any] | None = None) -> Scenario:
    """A preset or a file, with `overrides`, whose values may be the text of `--set`.

    Raises InputError with every problem that shows without a dataset.
    """
    options = _options(overrides or {})
    name = _name(_plain_name(scenario), options)
    return _build(name, Scenario(name, {}), [*read_layers(scenario), options], str(scenario))


def with_defaults(values: Mapping[str, Value]) -> dict[str, Any]:
    """`values` and the default of every undated key that they lack, in the catalogue's order."""
    defaults = {key.name: key.default for key in catalogue().values() if not key.forms}
    given = {name: value for name, value in values.items() if value is not None}
    return dict(sorted((defaults | given).items(), key=lambda item: term(item[0]).order))


def _options(overrides: Mapping[str, Any]) -> Layer:
    return [Setting(name, value, Place("--set")) for name, value in flatten(overrides)]


def _build(name: str, base: Scenario, layers: list[Layer], source: str = "scenario") -> Scenario:
    values, places = dict(base.values), dict(base.places)
    problems: list[Problem] = []
    for layer in layers:
        for setting in _checked(layer, problems):
            values[setting.name], places[setting.name] = setting.value, setting.place
    scenario = Scenario(name, with_defaults(values), places)
    problems = problems or [*_omissions(scenario, source), *_contradictions(scenario)]
    if problems:
        raise InputError(*problems)
    return scenario


def _checked(layer: Layer, problems: list[Problem]) -> Iterable[Setting]:
    """The sound settings, as `Scenario.values` has them. The rest are added to `problems`."""
    sound: dict[str, Setting] = {}
    for setting in layer:
        try:
            typed = _typed(setting)
        except ValueError as error:
            problems.append(setting.place.problem(str(error)))
        else:
            if sound.setdefault(typed.name, typed).value != typed.value:
                problems.append(setting.place.problem(f"{typed.name} is given two values."))
    return sound.values()


def _typed(setting: Setting) -> Setting:
    found = parse_term(setting.name)
    if spell(setting.value) == spell(None):
        return Setting(found.name, None, setting.place)
    try:
        return Setting(found.name, found.domain.parse(setting.value), setting.place)
    except ValueError as error:
        raise ValueError(f"{setting.name}: {error}") from None


def _omissions(scenario: Scenario, source: str) -> Iterator[Problem]:
    variants = (key.name for key in catalogue().values() if isinstance(key.domain, Variant))
    if missing := [name for name in variants if scenario.values[name] is None]:
        advice = f'Set a value, or begin the file with a line such as extends = "{PRESETS[2]}".'
        yield Problem(source, f"nothing sets {' or '.join(missing)}. {advice}")


def _contradictions(scenario: Scenario) -> Iterator[Problem]:
    values = scenario.values
    basic, earnings = slide_ends(values)
    if values["aligned_slide"] and basic != earnings:
        cause = f"both slides end together, so they cannot have the ends {basic} and {earnings}."
        yield scenario.problem("aligned_slide", cause)
    target = catalogue()["target_funding_ratio"]
    if values[target.name] != target.default and "solve" not in (basic, earnings):
        yield scenario.problem(target.name, "both slides are fixed, so nothing aims at it.")
    if values["stop_at_floor"] and basic == earnings == "none":
        yield scenario.problem("stop_at_floor", "there is no slide to stop.")


def slide_ends(values: Mapping[str, Any]) -> tuple[Any, Any]:
    """The ends of the basic and earnings-related slides. If aligned, fixing one fixes both."""
    basic, earnings = values["basic_slide_ends"], values["earnings_slide_ends"]
    if values["aligned_slide"] and "solve" in (basic, earnings):
        basic = earnings = earnings if basic == "solve" else basic
    return basic, earnings


def _plain_name(scenario: str | Path) -> str:
    """A file goes by its stem, unless its runs would then be versions of a preset's."""
    if is_preset(scenario):
        return str(scenario)
    stem = Path(scenario).stem
    return f"{stem}.toml" if stem in PRESETS else stem


def _name(base: str, overrides: Layer) -> str:
    """`past30+fertility=low`: the same for the same overrides, in any order and spelling."""
    settings = sorted(_checked(overrides, []), key=lambda setting: term(setting.name).order)
    name = "+".join([base, *(f"{setting.name}={spell(setting.value)}" for setting in settings)])
    name = name.replace("@", "_")  # which would read as a version
    if len(name) <= _LONGEST_NAME:
        return name
    return f"{name[: _LONGEST_NAME - _DIGEST_LENGTH - 1]}~{digest(name)[:_DIGEST_LENGTH]}"
