"""An analysis's labels, units and sentences, which live in a TOML file beside its code.

- `[fields]`: `name = [unit, English, Japanese]`, for columns and for figures of the summary.
- `[codes.<field>]`: `code = [English, Japanese]`, for the values of a column of labels.
- `[texts]`: `name = [English, Japanese]`, for titles and notes.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from importlib.resources import files
from typing import Self

import polars as pl

from pensiondb.analysis.result import Field, Figure, Sheet
from pensiondb.units import Text, Unit


@dataclass(frozen=True)
class Labels:
    fields: Mapping[str, Field]
    texts: Mapping[str, Text]

    @classmethod
    def beside(cls, module: str) -> Self:
        """The labels in the TOML file that has the name of `module`."""
        package, _, name = module.rpartition(".")
        document = tomllib.loads((files(package) / f"{name}.toml").read_text(encoding="utf-8"))
        codes = document.get("codes", {})
        fields = {
            name: Field(name, Text(*label), Unit[unit.upper()], _texts(codes.get(name, {})))
            for name, (unit, *label) in document["fields"].items()
        }
        return cls(fields, _texts(document["texts"]))

    def with_unit(self, old: Unit, new: Unit) -> Self:
        changed = {n: replace(f, unit=new) for n, f in self.fields.items() if f.unit is old}
        return replace(self, fields={**self.fields, **changed})

    def text(self, name: str, **values: object) -> Text:
        template = self.texts[name]
        return Text(template.en.format(**values), template.ja.format(**values))

    def figures(self, **values: float | int | str | bool | None) -> list[Figure]:
        return [Figure(self.fields[name], value) for name, value in values.items()]

    def sheet(self, name: str, frame: pl.DataFrame, keys: int = 1) -> Sheet:
        """`frame` under the title that has the sheet's name."""
        fields = [self.fields[column] for column in frame.columns]
        return Sheet(name, self.texts[name], fields, frame, keys)

    def detail(self, name: str, frame: pl.DataFrame, keys: int = 1) -> Sheet:
        """A sheet for SQL and charts, too long to print unasked."""
        return replace(self.sheet(name, frame, keys), detail=True)


def _texts(pairs: Mapping[str, list[str]]) -> dict[str, Text]:
    return {name: Text(*pair) for name, pair in pairs.items()}
