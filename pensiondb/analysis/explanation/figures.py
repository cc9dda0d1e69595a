"""The figures whose change is explained, and how to read them from a valuation."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Self

import polars as pl

from pensiondb.analysis.comparison.selection import Deflator, Selection, check_choice, shared_years
from pensiondb.analysis.headline import HEADLINE_FIELDS
from pensiondb.analysis.result import Field
from pensiondb.errors import PensionDBError, ValuationError
from pensiondb.model.measures import MEASURES
from pensiondb.store.steps import Outcome
from pensiondb.units import Text

_HEADLINE = {
    field.name: field
    for field in HEADLINE_FIELDS
    if field.name.startswith("final_replacement_rate") or field.name.endswith("slide_ends")
}


@dataclass(frozen=True)
class Explained:
    headline: Sequence[str]
    selection: Selection | None

    @classmethod
    def of(
        cls,
        series: Sequence[pl.DataFrame],
        measures: Sequence[str],
        schemes: Sequence[str],
        years: Sequence[int],
        deflate: Deflator | None,
    ) -> Self:
        """By default the final rates and end years. A measure is by default of the last year."""
        for name in measures:
            check_choice("measure", name, [*_HEADLINE, *MEASURES])
        measures = list(dict.fromkeys(measures or (["replacement_rate"] if years else _HEADLINE)))
        headline = [name for name in measures if name in _HEADLINE]
        if yearly := [name for name in measures if name not in _HEADLINE]:
            years = years or shared_years(series)[-1:]
            return cls(headline, Selection.of(series, yearly, schemes, years, deflate))
        if schemes or years or deflate:
            raise PensionDBError(
                "A scheme, a year or a deflator applies to a yearly measure, such as reserve. "
                "Name one."
            )
        return cls(headline, None)

    @property
    def fields(self) -> list[Field]:
        fields = [_HEADLINE[name] for name in self.headline]
        if self.selection:
            fields += [
                Field(
                    f"{line.name}.{year}",
                    Text(f"{line.label.en}, FY{year}", f"{year}年度の{line.label.ja}"),
                    line.unit,
                )
                for line in self.selection.lines
                for year in self.selection.years
            ]
        return fields

    def read(self, outcome: Outcome) -> dict[str, float]:
        """A slide that never ends counts as ending with the balance period.

        Raises ValuationError if the valuation lacks one of the years or schemes.
        """
        headline = asdict(outcome.headline)
        found = {
            name: headline["balance_year" if headline[name] is None else name]
            for name in self.headline
        }
        if self.selection:
            name = pl.concat_str("scheme", "measure", "fiscal_year", separator=".")
            found |= dict(self.selection.values(outcome.series).select(name, "value").rows())
        for field in self.fields:
            if field.name not in found:
                raise ValuationError(f"there is no result for {field.name}.")
        return found

    def never_ends(self, outcome: Outcome) -> bool:
        """Whether `read` has to stand in for an end year."""
        return any(getattr(outcome.headline, name) is None for name in self.headline)
