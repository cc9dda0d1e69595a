"""Pensioners of one scheme, few and plain enough to work out on paper.

Nobody dies, has a dependant or is suspended, and nothing is revised, until a test says so.
"""

from types import SimpleNamespace

import polars as pl

from pensiondb.inputs.sample.curves import grid
from pensiondb.inputs.tables import TABLES
from pensiondb.law import current_law
from pensiondb.model.basis import Basis, Reforms
from pensiondb.model.employees.kinds import EARNINGS, Part, Pension
from pensiondb.model.employees.pensioners.kinds import OLD_AGE, BasicPension
from pensiondb.model.employees.pensioners.projection import Outset, project_pensioners

YEAR, AGE = pl.col("fiscal_year"), pl.col("age")
BASE_YEAR, AGES = 2021, range(116)
AMOUNTS = {
    "full_pension": 800_000.0,
    "spouse_supplement": 200_000.0,
    "child_supplement": 200_000.0,
    "later_child_supplement": 100_000.0,
    "widow_addition": 600_000.0,
    "transitional_widow_addition": 300_000.0,
}

_CLASSES, _SEXES = ["men", "women"], ["male", "female"]
_CELL = {"fiscal_year": pl.Int32, "group": pl.Int32, "age": pl.Int32}
_AWARDS = _CELL | {"pension": pl.String, "claim_age": pl.Int32, "long_service": pl.Boolean}
_AWARDS |= dict.fromkeys(["heads", "service", *map(str, Part)], pl.Float64)
_DEATHS = _CELL | dict.fromkeys(["heads", "active_heads", "service", *EARNINGS], pl.Float64)
_NEWLY_COVERED = {"scheme": pl.String, "sex": pl.String, "heads": pl.Float64}
_NEWLY_COVERED |= dict.fromkeys(["since", "fiscal_year", "age"], pl.Int32)


def _schema(name):
    return {c.name: c.dtype for c in TABLES[name].columns if c.name not in TABLES[name].variants}


def _frame(rows, schema):
    return pl.DataFrame([dict.fromkeys(schema, 0) | row for row in rows], schema=schema)


class Tiny:
    def __init__(self, last_year=2026, wages=1.0, prices=1.0, **reforms):
        self.reforms, self.wages, self.prices = Reforms(**reforms), wages, prices
        self.years = range(BASE_YEAR, last_year + 1)
        self.awards, self.deaths, self.newly_covered = [], [], []
        self.staying, self.insured = pl.lit(1.0), pl.lit(0.0)
        self.tables = {name: pl.DataFrame(schema=_schema(name)) for name in TABLES}
        groups = grid(member_class=_CLASSES).with_columns(sex=pl.Series(_SEXES))
        by_age = grid(member_class=_CLASSES, age=AGES)
        self._fill("reform_years", coverage_starts=2027, earnings_test_over_65_ends=2027)
        self._fill("timeline", base_year=BASE_YEAR, valuation_year=2024, last_year=last_year)
        self._fill("employee_groups", groups, age_schedule=pl.lit("standard"), oldest_base_age=69)
        self._fill(
            "life_table",
            grid(fiscal_year=range(2019, 2024), sex=_SEXES, age=range(105)),
            death_probability=0.01,
        )
        self._fill("employee_mortality_method", reference_years=3, oldest_trend_age=104)
        for name in ("lapse_rates", "dependants", "exit_rates"):
            self._fill(f"employee_{name}", by_age)
        self._fill("employee_families", by_age, spouse_age=AGE, surviving_spouse_age=AGE)
        self._fill("employee_surviving_spouses", by_age, fiscal_year=BASE_YEAR)
        self._fill(
            "employee_disability_grades",
            grid(member_class=_CLASSES, grade=[1, 2, 3]),
            share=pl.col("grade").replace_strict({1: 0.2, 2: 0.3, 3: 0.5}),
        )
        months = 12 * (65 - pl.col("claim_age"))
        self._fill(
            "employee_claims",
            grid(sex=_SEXES, claim_age=range(60, 65)),
            paid_at_former_rate=1 - 0.005 * months,
            paid=1 - 0.004 * months,
        )
        self._fill_assumptions(groups)

    def _fill_assumptions(self, groups):
        ratios = grid(sex=_SEXES, benefit=[*Pension, *BasicPension], age=AGES)
        self._fill("employee_payment_ratios", ratios, amount=1, heads=1)
        claimed = grid(sex=_SEXES, pension=OLD_AGE, age=range(60, 70))
        self._fill("employee_claims_made", claimed, amount=1, heads=1)
        factors = ["base_pension", "base_supplement", "base_deemed", "base_top_up", "paid_pension"]
        self._fill(
            "employee_pension_calibration", grid(pension=Pension), **dict.fromkeys(factors, 1)
        )
        neutral = ["subsidy_factor", "late_award_uplift", "uplift_at_65", "guarantee_uplift_at_65"]
        self._fill(
            "employee_pensioner_groups",
            groups,
            **dict.fromkeys([*neutral, "survivor_ratio_drift"], 1),
            oldest_working_age=89,
            subsidy_share=0.2,
            old_law_ratios_age_from=2022,
            own_pension_first_age=80,
            survivor_ratio_last_age=95,
        )
        self._fill(
            "employee_pensioner_method",
            rates_year=BASE_YEAR,
            disability_lapse_smoothed_over=4,
            arrears_run_off_over=2,
            late_claims_made_over=2,
            youngest_spouse_age=19,
            old_law_old_age_ratios_from=45,
        )

    def _fill(self, name, keys=None, **values):
        frame = (grid(row=[0]) if keys is None else keys).with_columns(scheme=pl.lit("s"), **values)
        zeros = {column: pl.lit(0) for column in _schema(name) if column not in frame.columns}
        self.tables[name] = frame.with_columns(**zeros).select(*_schema(name)).cast(_schema(name))

    def set(self, name, **values):
        """Change columns of the table `employee_<name>`."""
        self._fill(f"employee_{name}", self.tables[f"employee_{name}"], **values)
        return self

    def add(self, name, **row):
        """Add a row to the table `employee_<name>`, with zeros for the columns left out."""
        name = f"employee_{name}"
        rows = self.tables[name]
        self._fill(name, pl.DataFrame([row]))
        self.tables[name] = pl.concat([rows, self.tables[name]])
        return self

    def ratio(self, benefit, amount):
        """Set one benefit's payment ratio by amount."""
        own = pl.when(pl.col("benefit") == benefit).then(amount).otherwise("amount")
        return self.set("payment_ratios", amount=own)

    def pensioner(self, pension, age, heads=1, member_class="men", claim_age=65, **totals):
        keys = {
            "member_class": member_class,
            "pension": pension,
            "claim_age": claim_age,
            "age": age,
        }
        return self.add("pensioners", **keys, heads=heads, **totals)

    def award(self, pension, year, age, heads=1, claim_age=65, long_service=False, **totals):
        claim = {"pension": pension, "claim_age": claim_age, "long_service": long_service}
        self.awards.append({"fiscal_year": year, "age": age, "heads": heads, **claim, **totals})
        return self

    def death(self, year, age, heads, **totals):
        self.deaths.append({"fiscal_year": year, "age": age, "heads": heads, **totals})
        return self

    def cover(self, year, age, heads):
        keys = {"scheme": "s", "sex": "male", "since": year, "fiscal_year": year, "age": age}
        self.newly_covered.append(keys | {"heads": heads})
        return self

    def _indexation(self):
        passed = YEAR - BASE_YEAR
        level = pl.lit(self.prices / self.wages) ** pl.min_horizontal(passed, (AGE - 67).clip(0))
        cells = grid(fiscal_year=self.years, age=AGES)
        return SimpleNamespace(
            yearly=grid(fiscal_year=self.years).with_columns(
                wage_revision=self.wages, price_revision=self.prices, wage_lead=1.0
            ),
            by_age=cells.with_columns(
                earnings_level=level, flat_level=level, cohort_adjustment=1.0
            ),
            employee_amounts=cells.with_columns(
                **{name: yen * pl.lit(self.wages) ** passed for name, yen in AMOUNTS.items()}
            ),
        )

    def project(self):
        insured = grid(scheme=["s"], fiscal_year=self.years, sex=_SEXES, age=range(15, 85))
        coverage = SimpleNamespace(
            employees=insured.with_columns(full_time=self.insured, miners_seamen=0.0),
            newly_covered=_frame(self.newly_covered, _NEWLY_COVERED),
        )
        followed = grid(fiscal_year=self.years, group=[0, 1], age=range(15, 90))
        members = SimpleNamespace(
            awards=_frame(self.awards, _AWARDS),
            deaths=_frame(self.deaths, _DEATHS),
            staying=followed.filter(YEAR - AGE >= BASE_YEAR - 69).with_columns(
                staying=self.staying
            ),
        )
        basis = Basis(self.tables, current_law(), self.reforms)
        result = project_pensioners(basis, coverage, Outset.of(basis, self._indexation()), members)
        assert [check.name for check in result.checks if not check.passed] == []
        return Result(result)


class Result:
    def __init__(self, pensioners):
        self.pensioners = pensioners

    def own(self, column, year, **keys):
        return self.pensioners.own_benefits.filter(fiscal_year=year, **keys)[column].sum()

    def basic(self, column, year, **keys):
        return self.pensioners.basic_benefits.filter(fiscal_year=year, **keys)[column].sum()
