"""A National Pension small and plain enough to work out on paper.

Nobody is insured, leaves, dies or falls ill until a test says so. Everybody pays, claims at 65 and
is paid in full. The full pension is 800,000 yen, so a year paid earns 20,000, and is never revised.
"""

from functools import reduce
from types import SimpleNamespace

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.tables import TABLES
from pensiondb.law import current_law
from pensiondb.model.basis import Basis, Reforms
from pensiondb.model.national.kinds import Part, Pension, PremiumClass
from pensiondb.model.national.projection import project_national

YEAR, AGE = pl.col("fiscal_year"), pl.col("age")
BORN = YEAR - AGE
MALE = pl.col("sex") == "male"

_SEXES = ["male", "female"]
_MEMBER_AGES = range(20, 71)


def _grid(**keys):
    frames = (pl.DataFrame({name: list(values)}) for name, values in keys.items())
    return reduce(lambda left, right: left.join(right, how="cross"), frames)


def _labels(enum):
    return [str(member) for member in enum]


def _schema(name):
    return {c.name: c.dtype for c in TABLES[name].columns if c.name not in TABLES[name].variants}


class Tiny:
    def __init__(self, last_year=2026, **reforms):
        self.reforms = Reforms(**reforms)
        years = range(2021, last_year + 1)
        members = _grid(sex=_SEXES, age=_MEMBER_AGES)
        ours = [name for name in TABLES if name.startswith("national_")] + ["birth_rates"]
        self.tables = {name: pl.DataFrame(schema=_schema(name)) for name in ours}
        self.tables["reform_years"] = pl.select(
            **dict.fromkeys(TABLES["reform_years"].schema, 2027)
        )
        self.tables["timeline"] = pl.DataFrame(
            {
                "base_year": 2021,
                "valuation_year": 2024,
                "balance_year": last_year,
                "last_year": last_year,
            }
        )
        self._fill(
            "life_table",
            _grid(fiscal_year=range(2019, last_year + 1), sex=_SEXES, age=range(105)),
            death_probability=0.01,
            national_death_probability=None,
        )
        self._fill("birth_rates", _grid(fiscal_year=[2021], age=range(15, 50)))
        self._fill(
            "national_exit_rates",
            _grid(category=["category1", "category3"], sex=_SEXES, age=_MEMBER_AGES),
        )
        self._fill(
            "national_premium_classes",
            _grid(sex=_SEXES, age=_MEMBER_AGES, premium_class=_labels(PremiumClass)),
            share=pl.col("premium_class") == "full",
            payment_rate=1.0,
        )
        self._fill(
            "national_premium_behaviour",
            _grid(sex=_SEXES, premium_class=_labels(PremiumClass)),
            parenthood=1.0,
        )
        self._fill("national_additional_premiums", members)
        self._fill("national_award_rates", members)
        self._fill("national_payment_rates", _grid(fiscal_year=[2021]), payment_rate=1.0)
        self._fill("national_coverage_effects", _grid(covers_students=[False]))
        self._fill(
            "national_claim_rates", _grid(sex=_SEXES, age=range(60, 71)), claim_rate=AGE >= 65
        )
        self._fill(
            "national_claim_factors", _grid(born_from=[1941], age=range(60, 71)), claim_factor=1.0
        )
        self._fill("national_married_shares", members, fiscal_year=pl.lit(2021), married_share=0.5)
        self._fill("national_uninsured_mortality", _grid(sex=_SEXES), life_table_sex=pl.col("sex"))
        self._fill("national_lapse_rates", _grid(sex=_SEXES, age=range(20, 116)))
        self._fill(
            "national_survivor_lapse_rates",
            _grid(pension=["spouse", "child", "widow"], sex=_SEXES, age=range(65)),
        )
        self._fill(
            "national_in_payment",
            _grid(pension=_labels(Pension), sex=_SEXES, part=_labels(Part), age=range(116)),
            in_payment=(pl.col("pension") != "widow") | (AGE >= 60),
        )
        self._fill(
            "national_method", pl.DataFrame(constants("national")["tables"]["national_method"])
        )
        self.set("national_method", relative_fertility=1.0)

        cells = _grid(fiscal_year=years, sex=_SEXES, age=range(15, 85))
        self.cells = cells.cast({"fiscal_year": pl.Int32, "age": pl.Int32})
        self.counts = {"category1": 0.0, "category2": 0.0, "category3": 0.0, "population": 1000.0}
        self.amounts = _grid(fiscal_year=years, age=range(116)).cast(pl.Int32)
        self.revision = 1.0

    def _fill(self, name, keys, **values):
        frame = keys.with_columns(**values)
        zeros = {column: pl.lit(0) for column in _schema(name) if column not in frame.columns}
        self.tables[name] = frame.with_columns(**zeros).select(*_schema(name)).cast(_schema(name))

    def set(self, name, **values):
        """Change columns of a table."""
        self._fill(name, self.tables[name], **values)
        return self

    def add(self, name, **row):
        """Add a row to a table, with zeros for the columns left out."""
        rows = self.tables[name]
        self._fill(name, pl.DataFrame([row]))
        self.tables[name] = pl.concat([rows, self.tables[name]])
        return self

    def member(self, age, members, status="insured", category="category1", sex="male", **record):
        row = {"category": category, "status": status, "sex": sex, "age": age, "members": members}
        return self.add("national_members", **row, **record)

    def pensioner(self, pension, age, amount, pensioners=0, part="main", sex="male"):
        keys = {"pension": pension, "sex": sex, "age": age}
        self.add("national_pensioners", **keys, pensioners=pensioners)
        return self.add("national_pensions", **keys, part=part, amount=amount)

    def classes(self, **shares):
        share = pl.col("premium_class").replace_strict(shares, default=0.0, return_dtype=pl.Float64)
        return self.set("national_premium_classes", share=share)

    def count(self, **counts):
        """Set the population or the insured, as expressions of year, sex and age."""
        self.counts |= counts
        return self

    def project(self):
        counts = {"category1_unextended": self.counts["category1"]} | self.counts
        cells = self.cells.with_columns(**counts).cast(dict.fromkeys(counts, pl.Float64))
        level = pl.lit(self.revision) ** (YEAR - 2021)
        flows, checks = project_national(
            Basis(self.tables, current_law(), self.reforms),
            SimpleNamespace(population=cells, national=cells.drop("population")),
            SimpleNamespace(
                by_age=self.amounts.with_columns(basic_revision=self.revision),
                basic_amounts=self.amounts.with_columns(
                    full_pension=800_000 * level,
                    child_supplement=200_000 * level,
                    later_child_supplement=70_000 * level,
                ),
            ),
        )
        assert [check.name for check in checks if not check.passed] == []
        return Result(flows)


class Result:
    def __init__(self, flows):
        self.flows = flows

    def __call__(self, column, year, **keys):
        """The sum of a column of any of the flows, in one year."""
        (frame,) = (frame for frame in vars(self.flows).values() if column in frame.columns)
        return frame.filter(fiscal_year=year, **keys)[column].sum()
