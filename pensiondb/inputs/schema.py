"""How a dataset's tables are declared.

One declaration drives the readers' checks, the database's tables and comments, and the docs.
"""

from dataclasses import dataclass, replace
from enum import StrEnum

import polars as pl

from pensiondb.model.kinds import Sex
from pensiondb.units import Unit


class Cause(StrEnum):
    """The heading under which `explain` puts a change in a table."""

    BASE_DATA = "base_data"
    POPULATION = "population"
    LABOUR = "labour"
    ECONOMY = "economy"


class Decrement(StrEnum):
    """The rates that a scenario can multiply."""

    DEATH = "death"
    DISABILITY = "disability"
    WITHDRAWAL = "withdrawal"
    RE_ENTRY = "re_entry"
    OLD_AGE_LAPSE = "old_age_lapse"
    DISABILITY_LAPSE = "disability_lapse"
    SURVIVOR_LAPSE = "survivor_lapse"


@dataclass(frozen=True)
class Column:
    """A typed, commented column."""

    name: str
    japanese: str
    unit: Unit
    description: str
    timing: str = ""
    """When in the fiscal year the value holds, such as "year end" or "mid-year"."""
    labels: tuple[str, ...] = ()
    """The only labels allowed, where the list is closed."""
    minimum: float | None = 0
    maximum: float | None = None
    """A probability is at most 1 without saying so."""
    nullable: bool = False
    decrement: Decrement | None = None
    """The scenario multiplier that applies to this column."""
    financing_only: bool = False
    """Hidden from the projection before the slide, which a change in it can therefore reuse."""

    @property
    def dtype(self) -> pl.DataType:
        match self.unit:
            case Unit.LABEL:
                return pl.String()
            case Unit.FLAG:
                return pl.Boolean()
            case Unit.FISCAL_YEAR | Unit.AGE | Unit.COUNT:
                return pl.Int32()
            case _:
                return pl.Float64()

    @property
    def bounds(self) -> tuple[float | None, float | None]:
        """The least and the greatest value allowed, where there is one."""
        is_probability = self.maximum is None and self.unit is Unit.PROBABILITY
        return self.minimum, 1 if is_probability else self.maximum

    @property
    def comment(self) -> str:
        timing = f", {self.timing}" if self.timing else ""
        return f"{self.description} ({self.japanese}) [{self.unit}{timing}]"


@dataclass(frozen=True)
class Cover:
    """The values of a key for which the model needs rows.

    A bound is a number or a column of the table `timeline`. A key of labels takes no bounds: it
    needs each of its labels, and `scheme` each of the dataset's schemes. The name of a register in
    place of a key stands for each of that table's rows.
    """

    key: str
    first: int | str | None = None
    last: int | str | None = None


@dataclass(frozen=True, eq=False)
class Rule:
    """A condition on every row that a range cannot state."""

    column: str
    holds: pl.Expr
    requirement: str
    """What the user is told, after the column's name: "must be above zero"."""


@dataclass(frozen=True)
class Table:
    """A tidy table: one row for each combination of its keys."""

    name: str
    japanese: str
    description: str
    keys: tuple[Column, ...]
    values: tuple[Column, ...]
    gapless: tuple[str, ...] = ()
    """Keys that must run without a gap within each combination of the other keys."""
    cause: Cause = Cause.BASE_DATA
    financing_only: bool = False
    """Hidden from the projection before the slide, which a change in it can therefore reuse."""
    covers: tuple[Cover, ...] = ()
    """Every combination of these must have a row, within each combination of the other keys."""
    rules: tuple[Rule, ...] = ()
    register: bool = False
    """A table that has all of these keys may use them only as this table's rows do."""

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.keys + self.values

    @property
    def schema(self) -> pl.Schema:
        return pl.Schema({column.name: column.dtype for column in self.columns})

    @property
    def variants(self) -> tuple[str, ...]:
        """The keys by which a scenario picks its rows. The model never sees these columns."""
        return tuple(key.name for key in self.keys if key.name in VARIANT_KEYS)

    def conform(self, frame: pl.DataFrame) -> pl.DataFrame:
        """`frame` with this table's columns, types and order of rows."""
        typed = frame.select(pl.col(column.name).cast(column.dtype) for column in self.columns)
        return typed.sort(key.name for key in self.keys) if self.keys else typed


FISCAL_YEAR = Column(
    "fiscal_year", "年度", Unit.FISCAL_YEAR, "Year from 1 April", minimum=1900, maximum=2300
)
AGE = Column("age", "年齢", Unit.AGE, "Age in completed years", maximum=130)
SEX = Column("sex", "性別", Unit.LABEL, "Sex", labels=tuple(Sex))
SCHEME = Column("scheme", "制度", Unit.LABEL, "An employees' scheme of the table `schemes`")

ECONOMY = Column("economy", "経済前提", Unit.LABEL, "Economic case")
LABOUR = Column("labour", "労働参加", Unit.LABEL, "Labour participation case")
FERTILITY = Column("fertility", "出生", Unit.LABEL, "Fertility variant")
MORTALITY = Column("mortality", "死亡", Unit.LABEL, "Mortality variant")
MIGRATION = Column("migration", "入国超過", Unit.LABEL, "Migration variant")
COVERAGE = Column("coverage", "適用拡大", Unit.LABEL, "Coverage of short-hours workers")

VARIANT_KEYS = tuple(
    column.name for column in (ECONOMY, LABOUR, FERTILITY, MORTALITY, MIGRATION, COVERAGE)
)


def year_column(name: str, japanese: str, description: str) -> Column:
    return replace(FISCAL_YEAR, name=name, japanese=japanese, description=description)
