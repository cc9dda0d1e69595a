"""A scenario applied to a dataset: what the model is given, and the keys that identify it."""

from dataclasses import asdict, dataclass

from pensiondb.inputs.dataset import Dataset, content_hash, digest
from pensiondb.inputs.tables import TABLES
from pensiondb.law import current_law
from pensiondb.model.basis import Accrual, BalanceRules, Basis, Reforms
from pensiondb.scenario.resolve import Scenario
from pensiondb.version import engine_version


@dataclass(frozen=True)
class Setup:
    basis: Basis
    rules: BalanceRules
    projection_basis: Basis
    """`basis` without all that is marked `financing_only`: the projection is given this alone."""
    projection_key: str
    """A hash of `projection_basis` and of the model's code."""
    key: str
    """A hash of `basis`, `rules` and the model's code."""


def prepare(dataset: Dataset, scenario: Scenario, accrual: Accrual = Accrual.ALL) -> Setup:
    values = scenario.values
    tables, seen, prints = {}, {}, {}
    for name, frame in dataset.tables.items():
        table = TABLES[name]
        picks = {key: values[key] for key in table.variants}
        tables[name] = frame.filter(**picks).drop(picks) if picks else frame
        hidden = [column.name for column in table.values if column.financing_only]
        if not table.financing_only:
            seen[name] = tables[name].drop(hidden)
            prints[name] = content_hash(seen[name]) if hidden else [dataset.hashes[name], picks]
    reforms = Reforms(
        values["coverage"],
        values["basic_years"],
        values["pay_cap"],
        values["earnings_test_over_65"],
        accrual=accrual,
    )
    rules = BalanceRules(values["nominal_floor"], values["carry_over"], values["aligned_slide"])
    law = current_law()
    visible = Basis(seen, law.for_projection(), reforms)
    projection_key = digest([prints, visible.law.parameters, asdict(reforms), engine_version()])
    key = digest([projection_key, dataset.content_hash, dict(values), law.parameters])
    return Setup(Basis(tables, law, reforms), rules, visible, projection_key, key)
