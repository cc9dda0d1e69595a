"""Which yearly results a user asks of several runs, and in which yen."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, Self, get_args

import polars as pl

from pensiondb.analysis.headline import ACCOUNT_LABELS
from pensiondb.errors import PensionDBError, suggestion
from pensiondb.model.kinds import Account
from pensiondb.model.measures import MEASURES
from pensiondb.units import Text, Unit

Deflator = Literal["prices", "wages"]

_INDEXES = {"prices": "price_index", "wages": "wage_index"}
_YEN = [name for name, m in MEASURES.items() if m.unit in (Unit.YEN, Unit.YEN_A_MONTH)]
_ALREADY_REAL = "reserve_real"


@dataclass(frozen=True)
class Line:
    """One measure of one scheme, through the years."""

    scheme: str
    measure: str

    @property
    def name(self) -> str:
        return f"{self.scheme}.{self.measure}"

    @property
    def unit(self) -> Unit:
        return MEASURES[self.measure].unit

    @property
    def label(self) -> Text:
        measure = MEASURES[self.measure].label
        if self.scheme == Account.SYSTEM:
            return measure
        scheme = ACCOUNT_LABELS.get(self.scheme, Text(self.scheme, self.scheme))
        return Text(f"{measure.en}, {scheme.en}", f"{scheme.ja}の{measure.ja}")


@dataclass(frozen=True)
class Selection:
    lines: Sequence[Line]
    years: Sequence[int]
    """Those asked for that every run has."""
    left_out: Sequence[int]
    """Those asked for that some run lacks."""
    deflate: Deflator | None
    base_year: int
    """The first year that every run has, to which real values and indexes refer."""

    @classmethod
    def of(
        cls,
        series: Sequence[pl.DataFrame],
        measures: Iterable[str],
        schemes: Iterable[str],
        years: Iterable[int],
        deflate: Deflator | None,
    ) -> Self:
        """By default, of every account that has the measure, and in every shared year."""
        check_choice("deflate", deflate, [None, *get_args(Deflator)])
        shared, asked = shared_years(series), sorted(set(years))
        if not shared:
            raise PensionDBError("These runs have no year in common, so no measure compares.")
        kept = [year for year in asked if year in shared] if asked else list(shared)
        if not kept:
            raise PensionDBError(
                f"FY{asked[0]} is outside the years that these runs share, "
                f"{shared[0]} to {shared[-1]}."
            )
        lines = _lines(series, list(dict.fromkeys(measures)), list(dict.fromkeys(schemes)))
        return cls(lines, kept, [y for y in asked if y not in shared], deflate, shared[0])

    @property
    def has_yen(self) -> bool:
        return any(line.measure in _YEN for line in self.lines)

    def values(self, series: pl.DataFrame) -> pl.DataFrame:
        """The selected rows of one run's series, deflated by that run's own index."""
        wanted = pl.concat_str("scheme", "measure", separator=".").is_in(
            [line.name for line in self.lines]
        )
        indexes = series.filter(pl.col("measure").is_in(list(_INDEXES.values()))).pivot(
            "measure", index="fiscal_year", values="value"
        )
        base = indexes.filter(fiscal_year=self.base_year).drop("fiscal_year")
        return (
            series.filter(wanted, pl.col("fiscal_year").is_in(self.years))
            .join(indexes, on="fiscal_year")
            .join(base, how="cross", suffix="_base")
            .select("scheme", "measure", "fiscal_year", value=self._in_base_year_terms())
        )

    def _in_base_year_terms(self) -> pl.Expr:
        """A run's own indexes are 1 in its valuation year, which may be before `base_year`."""

        def index(deflator: Deflator) -> pl.Expr:
            return pl.col(_INDEXES[deflator]) / pl.col(f"{_INDEXES[deflator]}_base")

        measure, value = pl.col("measure"), pl.col("value")
        return (
            pl.when(measure == _ALREADY_REAL)
            .then(value * pl.col(_INDEXES["wages"]) / index(self.deflate or "wages"))
            .when(measure.is_in(_YEN))
            .then(value / index(self.deflate) if self.deflate else value)
            .when(measure == _INDEXES["prices"])
            .then(index("prices"))
            .when(measure == _INDEXES["wages"])
            .then(index("wages"))
            .otherwise(value)
        )


def years_of(series: pl.DataFrame) -> range:
    first, last = series.select(first=pl.min("fiscal_year"), last=pl.max("fiscal_year")).row(0)
    return range(first, last + 1)


def shared_years(series: Iterable[pl.DataFrame]) -> range:
    spans = [years_of(frame) for frame in series]
    return range(max(span.start for span in spans), min(span.stop for span in spans))


def check_choice(what: str, given: str | None, choices: Sequence[str | None]) -> None:
    if given not in choices:
        hint = suggestion(str(given), filter(None, choices))
        raise PensionDBError(f'There is no {what} "{given}". {hint}')


def _lines(series: Sequence[pl.DataFrame], measures: list[str], schemes: list[str]) -> list[Line]:
    """The whole system's measures, which no scheme has, are given whatever the schemes."""
    shared = set.intersection(*(set(s.select("scheme", "measure").unique().rows()) for s in series))
    for scheme in schemes:
        check_choice("scheme", scheme, sorted({scheme for scheme, _ in shared}))
    lines = []
    for measure in measures:
        check_choice("measure", measure, list(MEASURES))
        holders = sorted(scheme for scheme, held in shared if held == measure)
        asked = list(Account) if holders == [Account.SYSTEM] else schemes or list(Account)
        found = [Line(str(scheme), measure) for scheme in asked if scheme in holders]
        if not found:
            raise PensionDBError(
                f"There is no {measure} under {' or '.join(asked)}. "
                f"These runs have it under: {', '.join(holders) or 'nothing'}."
            )
        lines += found
    if idle := [scheme for scheme in schemes if all(line.scheme != scheme for line in lines)]:
        raise PensionDBError(f"The scheme {idle[0]} has none of: {', '.join(measures)}.")
    return lines
