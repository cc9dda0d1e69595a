"""The employees' schemes' pensioners (`jk` files) and payment ratios (`sikur` files)."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import Grid, MinistryFiles
from pensiondb.inputs.ministry.general import SCHEME_CODES
from pensiondb.inputs.sums import row_sum
from pensiondb.model.employees.kinds import MemberClass, Part, Pension
from pensiondb.model.employees.pensioners.kinds import (
    OLD_AGE,
    OLD_LAW,
    OLD_LAW_OLD_AGE,
    BasicPension,
    CareerMeasure,
)
from pensiondb.model.kinds import Sex

_PRIVATE = "private"
_AGES = range(116)
_SIXTIES = range(60, 70)
_MEASURES = ("amount", "heads")
_BLOCK = len(_AGES) + 4
"""Lines from one table of a file to the next."""

_STANDARD_CLAIM_AGE = 65
_SHIFTED_CLAIM_AGES = (60, 61, 62, 63, 64, 66, 67, 68, 69, 70)
_YEN_PER_UNIT = 1000

_STACKED_TABLES = (
    "heads",
    Part.EARNINGS,
    Part.FLAT,
    Part.TRANSITIONAL,
    Part.SPOUSE_SUPPLEMENT,
    Part.CHILD_SUPPLEMENT,
    Part.TRANSFER_ADDITION,
    Part.WIDOW_ADDITION,
    Part.TRANSITIONAL_WIDOW_ADDITION,
    Part.OLD_LAW_WIDOW_ADDITION,
    Part.GRADE3_EARNINGS_PRIOR,
    Part.GRADE3_FLAT,
    Part.MINIMUM,
    None,
    Part.BASIC,
    Part.DEEMED_OLD_AGE_BASIC,
    Part.DEEMED_TOP_UP,
    Part.DEEMED_BASIC,
    Part.DEEMED_TRANSFER_ADDITION,
    Part.DEEMED_SPOUSE_SUPPLEMENT,
    Part.DEEMED_CHILD_SUPPLEMENT,
    Part.BASIC_CHILD_SUPPLEMENT,
    None,
    Part.SPOUSE_SPECIAL_ADDITION,
    Part.EARNINGS_PRIOR,
    Part.EARNINGS_FLOOR,
    "service_before_1961",
    "service_to_1997",
    "service_to_2003",
    "service_from_2003",
    *[None] * 8,
)
"""The tables of a `jk` file, in order. None marks one that the projection does not use."""

_RATIO_COLUMNS = (
    *Pension,
    BasicPension.FULL_CAREER,
    BasicPension.SHORT_CAREER,
    BasicPension.DISABILITY,
    BasicPension.SURVIVOR,
    BasicPension.OLD_LAW_DISABILITY,
    BasicPension.ORPHAN,
)


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    figures = constants("employees_pensioners")
    ratio_files = {
        scheme: files.grid(f"emp/data/u-rev/kisor/sikur_{code}2024.csv")
        for scheme, code in SCHEME_CODES.items()
    }
    return {
        "employee_pensioners": pl.concat(
            _pensioners(files, scheme, member_class, figures["mutual_aid_records"])
            for scheme, member_class in _groups()
        ),
        "employee_payment_ratios": pl.concat(
            _payment_ratios(grid).with_columns(scheme=pl.lit(scheme))
            for scheme, grid in ratio_files.items()
        ),
        "employee_claims_made": pl.concat(
            _claims_made(grid).with_columns(scheme=pl.lit(scheme))
            for scheme, grid in ratio_files.items()
        ),
        "employee_career_corrections": _career_corrections(
            ratio_files[_PRIVATE], figures["career_corrections"]
        ),
        "employee_short_career_heads": _short_career_heads(figures["short_career_heads"]),
        "employee_pension_calibration": _calibration(figures["calibration"]),
        "employee_pensioner_groups": pl.DataFrame([_group(*key, figures) for key in _groups()]),
        "employee_pensioner_method": pl.DataFrame([figures["method"]]),
    }


def _groups() -> Iterator[tuple[str, MemberClass]]:
    for scheme, member_class in product(SCHEME_CODES, MemberClass):
        if scheme == _PRIVATE or member_class is not MemberClass.MINERS_SEAMEN:
            yield scheme, member_class


def _pensioners(
    files: MinistryFiles, scheme: str, member_class: MemberClass, set_aside: dict[str, Any]
) -> pl.DataFrame:
    number = list(MemberClass).index(member_class) + 1
    grid = files.grid(f"emp/data/u-rev/kisos/{SCHEME_CODES[scheme]}/jk2021-{number}.csv")
    tables = _stacked_tables(grid)
    parts = [name for name in tables if isinstance(name, Part)]
    rows = pl.concat(
        [tables["heads"].drop("value")]
        + [table.select(pl.col("value").alias(name)) for name, table in tables.items()],
        how="horizontal",
    ).with_columns(pl.col(parts) * _YEN_PER_UNIT, service=row_sum(pl.col("^service_.*$")))
    if scheme != _PRIVATE:
        rows = _without_unused_records(rows, set_aside)
    return rows.filter(pl.sum_horizontal("heads", *parts) > 0).with_columns(
        scheme=pl.lit(scheme), member_class=pl.lit(member_class.value)
    )


def _stacked_tables(grid: Grid) -> dict[str, pl.DataFrame]:
    """Each table of a `jk` file by `pension, claim_age, age`, all in one order of rows.

    The old-age pensions of the current law come as totals and then by claim age. Those claimed at
    the standard age are the rest of the total, which rounding can take a little below zero.
    """
    first_line, stacked = 8, range(len(_STACKED_TABLES))
    by_claim = [f"{p}:{age}" for age in range(60, 71) for p in OLD_AGE]
    others = [pension for pension in Pension if pension not in OLD_AGE]
    lines = [first_line + table * _BLOCK + age for table in stacked for age in _AGES]
    cells = grid.numbers(lines, ["age", *OLD_AGE, *by_claim, *others])
    grid.expect(cells, "age", [*_AGES] * len(stacked))

    shifted = {pension: [f"{pension}:{age}" for age in _SHIFTED_CLAIM_AGES] for pension in OLD_AGE}
    cells = cells.with_columns(
        (pl.col(pension) - row_sum(*names)).clip(0) for pension, names in shifted.items()
    )
    places = [(p.value, p.value, _STANDARD_CLAIM_AGE) for p in Pension] + [
        (f"{p}:{age}", p.value, age) for p in OLD_AGE for age in _SHIFTED_CLAIM_AGES
    ]
    keys = pl.DataFrame(places, schema=["column", "pension", "claim_age"], orient="row").join(
        pl.DataFrame({"age": _AGES}), how="cross", maintain_order="left_right"
    )
    columns = cells.select(column for column, _, _ in places)
    return {
        name: keys.drop("column").with_columns(
            columns.slice(table * len(_AGES), len(_AGES)).unpivot()["value"]
        )
        for table, name in enumerate(_STACKED_TABLES)
        if name is not None
    }


def _without_unused_records(rows: pl.DataFrame, set_aside: dict[str, Any]) -> pl.DataFrame:
    old_age = pl.col("pension").is_in([*OLD_AGE, *OLD_LAW_OLD_AGE])
    has_top_up = ~old_age | (pl.col("age") >= set_aside["top_up_from_age"])
    has_supplements = ~pl.col("pension").is_in(set_aside["no_deemed_supplements"])
    return rows.with_columns(
        pl.col(Part.DEEMED_TOP_UP) * has_top_up,
        pl.col(Part.DEEMED_SPOUSE_SUPPLEMENT, Part.DEEMED_CHILD_SUPPLEMENT) * has_supplements,
    )


def _payment_ratios(grid: Grid) -> pl.DataFrame:
    """The first four tables of a `sikur` file: men by amount and by heads, then women."""
    first_line, tables = 5, []
    for table, (sex, measure) in enumerate(product(Sex, _MEASURES)):
        start = first_line + table * (_BLOCK - 1)
        rows = grid.numbers([start + age for age in _AGES], ["age", *_RATIO_COLUMNS])
        grid.expect(rows, "age", _AGES)
        ratios = rows.unpivot(_RATIO_COLUMNS, index="age", variable_name="benefit")
        tables.append(ratios.with_columns(sex=pl.lit(sex.value), measure=pl.lit(measure)))
    return pl.concat(tables).pivot("measure", values="value")


def _claims_made(grid: Grid) -> pl.DataFrame:
    """The fifth table. Working pensioners have one column for both measures."""
    first_line = 482
    pensions = {
        Pension.FULL_CAREER_RETIRED: (0, 1),
        Pension.SHORT_CAREER_RETIRED: (2, 3),
        Pension.FULL_CAREER_WORKING: (4, 4),
        Pension.SHORT_CAREER_WORKING: (5, 5),
    }
    columns = [f"{sex}:{place}" for sex in Sex for place in range(6)]
    rows = grid.numbers(range(first_line, first_line + len(_SIXTIES)), ["age", *columns])
    grid.expect(rows, "age", _SIXTIES)
    return pl.concat(
        rows.select(
            "age",
            sex=pl.lit(sex.value),
            pension=pl.lit(pension.value),
            amount=f"{sex}:{amount}",
            heads=f"{sex}:{heads}",
        )
        for sex, (pension, (amount, heads)) in product(Sex, pensions.items())
    )


def _career_corrections(grid: Grid, figures: dict[str, Any]) -> pl.DataFrame:
    """The last table of the private employees' file: a row for each measure."""
    first_line = 496
    columns = [f"{member_class}:{pension}" for member_class in figures for pension in OLD_AGE]
    rows = grid.numbers(range(first_line, first_line + len(CareerMeasure)), [None, *columns])
    corrections = []
    for member_class, (row, measure) in product(figures, enumerate(CareerMeasure)):
        ratio = {pension: rows[f"{member_class}:{pension}"][row] for pension in OLD_AGE}
        short, full = ratio[Pension.SHORT_CAREER_WORKING], ratio[Pension.FULL_CAREER_WORKING]
        own = figures[member_class][measure]
        corrections.append(
            {
                "scheme": _PRIVATE,
                "member_class": member_class,
                "measure": measure.value,
                "short_retired": ratio[Pension.SHORT_CAREER_RETIRED],
                "short_working": short,
                "full_working": full,
                "first_short_working": short + own["short_step"],
                "first_full_working": full + own["full_step"],
                "working_share": own["working_share"],
            }
        )
    return pl.DataFrame(corrections)


def _short_career_heads(bands: list[dict[str, Any]]) -> pl.DataFrame:
    return pl.concat(
        pl.select(
            birth_year=pl.int_range(band["born"][0], band["born"][1] + 1),
            scheme=pl.lit(_PRIVATE),
            sex=pl.lit(band["sex"]),
            phased_in_over=band["phased_in_over"],
        ).with_columns(factor=pl.linear_space(band["factor"][0], band["factor"][1], pl.len()))
        for band in bands
    )


def _calibration(schemes: dict[str, Any]) -> pl.DataFrame:
    return pl.DataFrame(
        {
            "scheme": scheme,
            "pension": pension.value,
            "base_pension": factors["base_pension"].get(pension, 1.0),
            "base_supplement": factors[
                "old_law_base_supplement" if pension in OLD_LAW else "base_supplement"
            ],
            "base_deemed": factors["base_deemed"],
            "base_top_up": factors["base_top_up"],
            "paid_pension": factors.get("paid_pension", {}).get(pension, 1.0),
            "arrears": factors.get("arrears", {}).get(pension, 0.0),
        }
        for (scheme, factors), pension in product(schemes.items(), Pension)
    )


def _group(scheme: str, member_class: MemberClass, figures: dict[str, Any]) -> dict[str, Any]:
    sex = Sex.FEMALE if member_class is MemberClass.WOMEN else Sex.MALE
    of_scheme = ({} if scheme == _PRIVATE else figures["mutual_aid"]) | figures["schemes"][scheme]
    return {
        "scheme": scheme,
        "member_class": member_class.value,
        "survivors_lapse_by_life_table": False,
        **figures["sexes"][sex],
        **{name: value for name, value in of_scheme.items() if not isinstance(value, dict)},
        **of_scheme.get(member_class, {}),
    }
