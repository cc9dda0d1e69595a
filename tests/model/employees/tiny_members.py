"""A scheme small enough to project on paper: by default nobody leaves, and nothing is indexed."""

from dataclasses import fields

import polars as pl

from pensiondb.inputs.tables import TABLES
from pensiondb.law import current_law
from pensiondb.model.basis import Basis, Reforms
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.employees.members.projection import project_members
from pensiondb.model.indexation import Indexation

BASE = 2040
RATE = 0.005481
AMOUNTS = {
    "full_pension": 800_000.0,
    "flat_unit": 21_000.0,
    "spouse_supplement": 200_000.0,
    "spouse_special_addition": 150_000.0,
    "child_supplement": 220_000.0,
    "transfer_addition": 10_000.0,
    "disability_minimum": 600_000.0,
}
_SEXES = {"men": "male", "women": "female"}
_AGES = range(15, 76)


def table(name, *rows):
    """Rows of a table. What a row leaves out is zero, or the men of the one scheme."""
    spec = TABLES[name]
    blank = {
        c: False if t == pl.Boolean else "" if t == pl.String else 0 for c, t in spec.schema.items()
    }
    blank |= {"scheme": "tiny", "member_class": "men", "sex": "male"}
    full = [{column: (blank | row)[column] for column in spec.schema} for row in rows]
    return spec.conform(pl.DataFrame(full, schema=spec.schema, strict=False)).drop(spec.variants)


def active(age, heads, service=10.5, earnings=0.0, **others):
    """Members whose records are the same on all three bases."""
    records = dict.fromkeys(("earnings", "earnings_prior", "earnings_floor"), earnings)
    cell = {"status": "active", "age": age, "duration": int(service), "heads": heads}
    return cell | {"service": service, "basic_service": service} | records | others


def deferred(age, heads, service=10.0, earnings=0.0, **others):
    return active(age, heads, service, earnings, status="deferred", **others)


def project(*members, insured=None, years=1, base=BASE, wages=1.0, revision=1.0, **changes):
    """The projection of `members`.

    `insured` maps (year, age) to a number, or to a row of `Coverage.employees`; by default the base
    year's members all stay to 69. The other arguments are those of `_basis` and `_coverage`.
    """
    span = range(base, base + years + 1)
    staying = {}
    for row in members:
        for n, year in enumerate(span):
            if row["status"] == "active" and row["age"] + n < 70 and (insured is None or n == 0):
                key = (year, row["age"] + n)
                staying[key] = staying.get(key, 0) + row["heads"]
    covered = {key: changes.pop(key) for key in ("population", "newly_covered") if key in changes}
    result = project_members(
        _basis(members, span, **changes),
        _coverage(staying | (insured or {}), span, **covered),
        _indexation(span, wages, revision),
    )
    assert [check.name for check in result.checks if not check.passed] == []
    return result


def total(frame, column, **where):
    return (frame.filter(**where) if where else frame)[column].sum()


def _basis(
    members, span, exits=None, pay=None, group=None, lapse=0.0, law=None, reforms=None, **tables
):
    def by_age(name, values, ages=_AGES):
        def row(member_class, age):
            given = {k: v(age, member_class) if callable(v) else v for k, v in values.items()}
            return {"member_class": member_class, "age": age} | given

        return table(name, *(row(member_class, age) for member_class in _SEXES for age in ages))

    method = {"age_schedule": "standard", "oldest_base_age": 74, "death_reference_years": 1}
    method |= {"year_end_pay_weight": 0.5, "minimum_pension_factor": 1.0} | (group or {})
    usual = {
        "reform_years": table("reform_years", dict.fromkeys(TABLES["reform_years"].schema, 2027)),
        "timeline": table(
            "timeline", {"base_year": span[0], "valuation_year": span[0], "last_year": span[-1]}
        ),
        "life_table": life_table({span[0]: 0.01}),
        "employee_groups": table(
            "employee_groups", *({"member_class": c, "sex": s} | method for c, s in _SEXES.items())
        ),
        "employee_members": table("employee_members", *members),
        "employee_exit_rates": by_age("employee_exit_rates", exits or {}),
        "employee_pay": by_age("employee_pay", {"pay_scale": 1.0} | (pay or {})),
        "employee_lapse_rates": by_age("employee_lapse_rates", {"old_age": lapse}, range(90)),
        "employee_families": by_age("employee_families", {"spouse_age": 60.0}),
        "employee_disability_grades": table(
            "employee_disability_grades",
            *({"grade": grade, "share": share} for grade, share in ((1, 0.2), (2, 0.3), (3, 0.5))),
        ),
        "employee_mortality_method": table(
            "employee_mortality_method", {"reference_years": 1, "oldest_trend_age": 80}
        ),
        "employee_member_method": table(
            "employee_member_method",
            {
                "survivor_service": 20,
                "latest_leaver_claim_age": 70,
                "newly_covered_return_from": 25,
                "newly_covered_return_to": 65,
                "newly_covered_pay_share": 1.0,
                "newly_covered_cap_power": 1,
                "new_cap_pay_share": 0.5,
            },
        ),
        "employee_part_time_pay": table(
            "employee_part_time_pay",
            {"under_current_law": 100_000, "under_reform": 50_000, "pay_year": span[0]},
        ),
        "employee_pay_caps": table(
            "employee_pay_caps",
            {"pay_cap": 650_000, "pay_factor": 1.0},
            {"pay_cap": 750_000, "pay_factor": 1.02},
            {"pay_cap": 650_000, "sex": "female", "pay_factor": 1.0},
        ),
    }
    optional = ("withdrawal_trend", "withdrawal_cuts", "pay_gap", "claims", "pensioners")
    empty = {f"employee_{name}": table(f"employee_{name}") for name in optional}
    return Basis(usual | empty | tables, law or current_law(), reforms or Reforms())


def life_table(by_year):
    """The same probability of death at every age."""
    rows = (
        {"fiscal_year": year, "sex": sex, "age": age, "death_probability": probability}
        for year, probability in by_year.items()
        for sex in _SEXES.values()
        for age in range(90)
    )
    return table("life_table", *rows)


def _frame(rows, **types):
    keys = {"fiscal_year": pl.Int32, "age": pl.Int32, "sex": pl.String}
    return pl.DataFrame(list(rows), schema=keys | types, strict=False)


def _coverage(insured, span, population=1e15, newly_covered=()):
    men = {"scheme": "tiny", "sex": "male"}
    counts = {"full_time": 0, "part_time": 0, "miners_seamen": 0}
    employees = (
        men
        | counts
        | {"fiscal_year": key[0], "age": key[1]}
        | (n if isinstance(n, dict) else {"full_time": n})
        for key, n in insured.items()
    )
    people = (
        {"fiscal_year": year, "age": age, "sex": "male", "population": population}
        for year in span
        for age in _AGES
    )
    unread = dict.fromkeys(field.name for field in fields(Coverage))
    return Coverage(
        **unread
        | {
            "employees": _frame(employees, scheme=pl.String, **dict.fromkeys(counts, pl.Float64)),
            "population": _frame(people, population=pl.Float64),
            "newly_covered": _frame(
                (men | row for row in newly_covered),
                scheme=pl.String,
                since=pl.Int32,
                hours=pl.String,
                heads=pl.Float64,
            ),
        }
    )


def _indexation(span, wages, revision):
    years = pl.DataFrame({"fiscal_year": span}, schema={"fiscal_year": pl.Int32})
    ages = years.join(pl.DataFrame({"age": range(90)}, schema={"age": pl.Int32}), how="cross")
    revaluations = ("pay_revaluation", "prior_pay_revaluation", "floor_pay_revaluation")
    return Indexation(
        yearly=years.with_columns(
            wage_growth=wages,
            wage_index=wages ** (pl.col("fiscal_year") - span[0]),
            wage_revision=revision,
            price_revision=1.0,
        ),
        by_age=ages.with_columns(revision=revision, **dict.fromkeys(revaluations, 1.0)),
        basic_amounts=ages,
        employee_amounts=ages.with_columns(**AMOUNTS),
        checks=(),
    )
