"""The legal parameters on which runs differ."""

from collections.abc import Mapping, Sequence
from typing import Any

from pensiondb.analysis.comparison.side_by_side import differing, flattened
from pensiondb.law import STEPPED_BY, Law


def stated(parameter: Mapping[str, Any]) -> dict[str, Any]:
    """What a parameter says, without its unit, source and other notes."""
    return {form: parameter[form] for form in ("value", *STEPPED_BY) if form in parameter}


def law_values(laws: Sequence[Law]) -> list[dict[str, Any]]:
    """Each law's values for the parameters that differ.

    A schedule is read at every step that any of the laws has, so that an amendment stands beside
    the value that it replaces.
    """
    statements = [{name: stated(p) for name, p in law.parameters.items()} for law in laws]
    values: list[dict[str, Any]] = [{} for _ in laws]
    for name in differing(statements):
        forms = [statement.get(name, {}) for statement in statements]
        steps = sorted({int(s) for own in forms for f in STEPPED_BY for s in own.get(f, ())})
        for law, own, found in zip(laws, forms, values, strict=True):
            for form, content in own.items():
                if form == "value":
                    found |= flattened({name: content})
                else:
                    found |= {f"{name}.{form}.{s}": law.schedule(name).at(s) for s in steps}
    return values
