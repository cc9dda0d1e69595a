"""A run's figures and a scenario's keys, as the columns of a table."""

from dataclasses import asdict, dataclass
from typing import Any, Self

import polars as pl

from pensiondb.analysis.headline import ACCOUNT_LABELS, HEADLINE_FIELDS
from pensiondb.analysis.options import refusal
from pensiondb.analysis.result import Field, Figure
from pensiondb.errors import ValuationError, suggestion
from pensiondb.model.kinds import Account
from pensiondb.model.measures import MEASURES
from pensiondb.model.results import Headline
from pensiondb.scenario import Term
from pensiondb.scenario.domains import Number, Year
from pensiondb.units import Text, Unit

HEADLINE = {field.name: field for field in HEADLINE_FIELDS}

_PERCENTAGES = (0.1, 1)
"""A key whose range ends between these reads well as a percentage with two decimals."""


@dataclass(frozen=True)
class Reading:
    """One figure of a run: a field of its headline, or `scheme.measure.year`."""

    field: Field
    cell: tuple[str, str, int] | None = None

    @classmethod
    def named(cls, name: str, option: str) -> Self:
        if name in HEADLINE:
            return cls(HEADLINE[name])
        scheme, measure, year = ["", "", *name.rsplit(".", 2)][-3:]
        if not (scheme and year.isascii() and year.isdecimal()):
            cause = (
                f'there is no figure "{name}". {suggestion(name, HEADLINE)} A yearly result is '
                "written scheme.measure.year, as in employees.funding_ratio.2060."
            )
            raise refusal(option, cause)
        if measure not in MEASURES:
            cause = f'there is no measure "{measure}". {suggestion(measure, MEASURES)}'
            raise refusal(option, cause)
        label = measure_label(scheme, measure) + Text(f", FY{year}", f"（{year}年度）")
        return cls(Field(name, label, MEASURES[measure].unit), (scheme, measure, int(year)))

    def of(self, headline: Headline, series: pl.DataFrame) -> float | None:
        """None is a year that never comes. Raises ValuationError if the run has no such figure."""
        if self.cell is None:
            figure: float | None = getattr(headline, self.field.name)
            return figure
        scheme, measure, year = self.cell
        rows = series.filter(measure=measure)
        schemes = rows["scheme"].unique().sort().to_list()
        values = dict(rows.filter(scheme=scheme).select("fiscal_year", "value").rows())
        if year in values:
            return float(values[year])
        cause = (
            f"its years are {min(values)} to {max(values)}."
            if values
            else f"the schemes with {measure} are: {', '.join(schemes) or 'none'}."
        )
        raise ValuationError(f"The run has no {self.field.name}: {cause}")


def measure_label(scheme: str, measure: str) -> Text:
    if scheme == Account.SYSTEM:
        return MEASURES[measure].label
    account = ACCOUNT_LABELS.get(scheme, Text(scheme, scheme))
    return account + Text(": ", "：") + MEASURES[measure].label


def headline_figures(headline: Headline) -> list[Figure]:
    values: dict[str, Any] = asdict(headline)
    return [Figure(field, values[name]) for name, field in HEADLINE.items()]


def key_field(key: Term) -> Field:
    domain, unit = key.domain, Unit.LABEL
    if isinstance(domain, Year):
        unit = Unit.FISCAL_YEAR
    elif isinstance(domain, Number) and _PERCENTAGES[0] <= domain.high <= _PERCENTAGES[1]:
        unit = Unit.FRACTION
    dated = f" ({key.form} {key.year})" if key.form else ""
    return Field(key.name, key.key.label + Text(dated, dated), unit)
