"""A stationary country that can be projected on paper.

Of 1,000 people of each sex and age, 600 are employees: 300 regular, 120 non-regular full-time, and
45 in each of the four short-time bands. The survey's shares make 405 of them insurable, and 400
are counted as members: 300 + 20 part-timers in `firms`, and 80 in `state`, which projects its own.
Of 600 married women, 360 are not members and 200 are in category 3.
"""

import polars as pl

from pensiondb.inputs.sample.curves import AGE, YEAR, grid
from pensiondb.inputs.tables import TABLES
from pensiondb.law import current_law
from pensiondb.model.basis import Basis, Reforms
from pensiondb.model.coverage.kinds import SHORT_TIME_BANDS, WORK_PATTERNS, Group
from pensiondb.model.coverage.projection import project_coverage
from pensiondb.model.kinds import Sex

ANCHOR, LAST = 2021, 2045
AGES = range(15, 76)
WOMAN, FIRMS = pl.col("sex") == "female", pl.col("scheme") == "firms"
COMPULSORY, INSURED = AGE.is_between(20, 59), AGE < 70


def when(condition, value, otherwise=0):
    return pl.when(condition).then(value).otherwise(otherwise)


def step(since=2025, hours="from_20_to_30", sex="female", ages=(30, 34), **heads):
    sources = ("from_category1", "from_category3", "from_voluntary", "from_uninsured")
    band = {"since": since, "hours": hours, "sex": sex, "first_age": ages[0], "last_age": ages[1]}
    return pl.DataFrame([band | {name: float(heads.get(name, 0)) for name in sources}])


def _tables():
    years, workers = range(ANCHOR, LAST + 2), grid(group=Group, age=range(15, 81))
    yearly = grid(fiscal_year=years).join(workers, how="cross")
    spouses = when(WOMAN, when(FIRMS, 160, 40), when(FIRMS, 8, 2))
    return {
        "timeline": pl.select(
            base_year=ANCHOR, valuation_year=2022, balance_year=LAST, last_year=LAST
        ),
        "schemes": grid(scheme=["firms", "state"]).with_columns(label="scheme", label_ja="scheme"),
        "population": grid(fiscal_year=years, sex=Sex, age=range(81)).with_columns(population=1000),
        "birth_timing": grid(sex=Sex, cohort=range(1940, 2021)).with_columns(born_by_september=0.5),
        "married_women": grid(fiscal_year=[ANCHOR], age=range(15, 81)).with_columns(
            married_share=0.6
        ),
        "participation_rates": yearly.with_columns(participation_rate=0.85),
        "employment_rates": yearly.with_columns(employment_rate=0.8),
        "employee_shares": yearly.with_columns(employee_share=0.75),
        "work_patterns": workers.with_columns(regular=0.5, short_time=0.3, short_time_spreads=True),
        "labour_outlook": grid(fiscal_year=years).with_columns(
            short_time_share=0.3,
            **{f"share_{band}": 0.25 for band in SHORT_TIME_BANDS},
            **{
                f"insured_{pattern}": share
                for pattern, share in zip(WORK_PATTERNS, (1, 0.5, 0, 0.2, 0.2, 0.6), strict=True)
            },
        ),
        "employee_counts": grid(
            scheme=["firms", "state"], fiscal_year=[ANCHOR], sex=Sex, age=AGES
        ).with_columns(
            full_time=when(FIRMS, when(INSURED, 300, 100 - 10 * (AGE - 70)), 80 * INSURED),
            miners_seamen=0,
            part_time=20 * (FIRMS & INSURED),
            category3=spouses * COMPULSORY,
        ),
        "category1_counts": grid(fiscal_year=[ANCHOR], sex=Sex, age=range(20, 70)).with_columns(
            compulsory=when(WOMAN, 390, 580) * COMPULSORY, voluntary=when(COMPULSORY, 10, 30)
        ),
        "category1_married": grid(age=range(20, 70)).with_columns(married_share=0.4),
        "scheme_projections": grid(
            scheme=["state"], fiscal_year=years, sex=Sex, age=range(15, 70)
        ).with_columns(members=80),
        "coverage_steps": step(),
        "older_spouses": grid(scheme=["firms"], sex=["female"], age=range(60, 65)).with_columns(
            spouses=114
        ),
        "spouse_uplift": grid(age=[59]).with_columns(uplift=0.01),
        "coverage_settings": pl.select(
            oldest_members_retention=0.98,
            miners_join_until=29,
            unrecorded_from_age=21,
            unrecorded_gone_by=2031,
            voluntary_leave_twice=False,
        ),
        "slide_history": grid(fiscal_year=range(2017, 2023)).with_columns(
            announced_factor=0.996, average_insured=when(YEAR <= ANCHOR, 92_600, None)
        ),
    }


_TABLES = _tables()


def basis(basic_years=40, **changes):
    """A change is a whole table, or a dictionary of new columns for it."""
    tables = {}
    for name, frame in _TABLES.items():
        change = changes.get(name, {})
        changed = frame.with_columns(**change) if isinstance(change, dict) else change
        variants = TABLES[name].variants
        labelled = changed.with_columns(**{key: pl.lit("any") for key in variants})
        tables[name] = TABLES[name].conform(labelled).drop(variants)
    return Basis(tables, current_law(), Reforms(basic_years=basic_years))


def project(basic_years=40, **changes):
    coverage = project_coverage(basis(basic_years, **changes))
    assert [check for check in coverage.checks if not check.passed] == []
    return coverage


def cell(frame, fiscal_year, sex, age, **keys):
    rows = frame.filter(fiscal_year=fiscal_year, sex=sex, age=age, **keys)
    assert rows.height == 1
    return rows.row(0, named=True)


def from_year(year, value, before):
    return when(year <= YEAR, value, before)
