"""The pensions in payment in the base year."""

from collections.abc import Iterator, Mapping, Sequence

import polars as pl

from pensiondb.inputs.ministry.files import MinistryFiles
from pensiondb.inputs.ministry.national.blocks import (
    ADULT_AGES,
    BASE_YEAR,
    CHILD_AGES,
    CLAIM_AGES,
    COUNTS,
    OLD_AGES,
    RATES,
    SPOUSE_AGES,
    WIDOW_AGES,
    Blocks,
    group_code,
    labelled,
)
from pensiondb.inputs.sums import row_sum
from pensiondb.model.kinds import Category, Sex
from pensiondb.model.national.kinds import (
    EARLY_DISABILITY,
    GENERAL_DISABILITY,
    OLD_LAW_DISABILITY,
    Part,
    Pension,
)

_HEADS = "heads"
"""Stands in the place of a part while heads and amounts are in one frame."""

_EXEMPTIONS = (Part.FULL_EXEMPTION, *[Part.PARTIAL_EXEMPTION] * 3)
_NEW_LAW_BLOCKS = (_HEADS, Part.MAIN, *_EXEMPTIONS, Part.FLOOR, Part.ADDITIONAL, *_EXEMPTIONS)
OLD_LAW_BLOCKS = (
    _HEADS,
    Part.MAIN,
    Part.FULL_EXEMPTION,
    Part.PAID_TOP_UP,
    Part.EXEMPT_TOP_UP,
    Part.FLOOR,
    Part.ADDITIONAL,
)
_STEPPED_BLOCKS = {Category.CATEGORY1: (2, 3, 4, 5, 6, 8), Category.CATEGORY3: (2,)}
"""The blocks of a partial pension that have a step-up factor, in the order of the factors."""
_PARTIAL_CLAIM_AGES = range(60, 65)
_KEYS = ("pension", "sex", "part", "age")


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    partial = pl.concat(
        _partial_claims(files, sex, category) for sex in Sex for category in _STEPPED_BLOCKS
    )
    pieces = [
        piece
        for sex in Sex
        for pensions in (_old_age, _disability, _survivors)
        for piece in pensions(files, sex)
    ]
    totals = (
        pl.concat(piece.select(*_KEYS, "amount") for piece in (partial, *pieces))
        .group_by(_KEYS)
        .agg(pl.col("amount").sort().sum())
        .filter(pl.col("amount") != 0)
    )
    is_heads = pl.col("part") == _HEADS
    step_ups = (
        partial.filter(~is_heads, pl.col("age").is_in(_PARTIAL_CLAIM_AGES), pl.col("amount") != 0)
        .group_by(_KEYS)
        .agg(
            step_up=(pl.col("amount") * pl.col("step_up")).sort().sum()
            / pl.col("amount").sort().sum()
        )
    )
    return {
        "national_pensioners": totals.filter(is_heads).rename({"amount": "pensioners"}),
        "national_pensions": totals.filter(~is_heads),
        "national_partial_claims": step_ups,
    }


def _by_claim_age(
    files: MinistryFiles, name: str, table: int, parts: Mapping[int, str], claim_ages: Sequence[int]
) -> pl.DataFrame:
    """A file with a block for each part, a line for each age and a column for each age of claim."""
    rows = Blocks.open(files, f"{COUNTS}/{name}.csv").take(
        {"table": [table], "block": list(parts), "age": OLD_AGES}, list(map(str, claim_ages))
    )
    cells = rows.drop("table").unpivot(
        index=["block", "age"], variable_name="claim_age", value_name="amount"
    )
    part = pl.col("block").replace_strict({block: str(part) for block, part in parts.items()})
    return cells.with_columns(pl.col("claim_age").cast(pl.Int32), part=part)


def _new_law_parts(category: Category) -> Mapping[int, str]:
    if category is Category.CATEGORY3:
        return {2: Part.CATEGORY3}
    return dict(enumerate(_NEW_LAW_BLOCKS, 1))


def _partial_claims(files: MinistryFiles, sex: Sex, category: Category) -> pl.DataFrame:
    group, stepped = group_code(sex, category), list(map(str, _STEPPED_BLOCKS[category]))
    cells = _by_claim_age(
        files, f"04_{group}_Rorei_Ichibu", 4, _new_law_parts(category), CLAIM_AGES
    )
    cohorts = [BASE_YEAR - age for age in reversed(_PARTIAL_CLAIM_AGES)]
    factors = (
        Blocks.open(files, f"{RATES}/114_{group}_ichibu.csv")
        .take({"year of birth": cohorts, "claim_age": _PARTIAL_CLAIM_AGES}, stepped)
        .select("claim_age", *stepped, age=BASE_YEAR - pl.col("year of birth"))
        .unpivot(index=["age", "claim_age"], variable_name="block", value_name="step_up")
        .cast({"block": pl.Int32})
    )
    cells = cells.join(factors, on=["block", "age", "claim_age"], how="left").fill_null(1)
    return labelled(cells, pension=Pension.PARTIAL_OLD_AGE, sex=sex)


def _old_age(files: MinistryFiles, sex: Sex) -> Iterator[pl.DataFrame]:
    for category in _STEPPED_BLOCKS:
        name = f"03_{group_code(sex, category)}_Rorei_Zenbu"
        cells = _by_claim_age(files, name, 3, _new_law_parts(category), CLAIM_AGES)
        yield labelled(cells, pension=Pension.OLD_AGE, sex=sex)

    group, parts = group_code(sex), dict(enumerate(OLD_LAW_BLOCKS, 1))
    cells = _by_claim_age(files, f"05_{group}_Rorei_Kyu", 5, parts, CLAIM_AGES)
    yield labelled(cells, pension=Pension.OLD_LAW_OLD_AGE, sex=sex)
    cells = _by_claim_age(files, f"06_{group}_Tsuro_Kyu", 6, parts, range(60, 66))
    yield labelled(cells, pension=Pension.OLD_LAW_COORDINATED, sex=sex)
    blocks = Blocks.open(files, f"{COUNTS}/07_{group}_Gonen.csv")
    yield _parts(blocks.by_age(7, OLD_AGES, _HEADS, Part.MAIN), Pension.OLD_LAW_FIVE_YEAR, sex)


def _disability(files: MinistryFiles, sex: Sex) -> Iterator[pl.DataFrame]:
    columns = (_HEADS, "pension", "supplement", "exempt pension", "exempt supplement")
    for table, name, grades in (
        (8, "Ippan", GENERAL_DISABILITY),
        (9, "20mae", EARLY_DISABILITY),
        (10, "Kyu", OLD_LAW_DISABILITY),
    ):
        blocks = Blocks.open(files, f"{COUNTS}/{table:02}_{group_code(sex)}_Shogai_{name}.csv")
        rows = blocks.by_age(table, ADULT_AGES, *(f"{g} {c}" for g in grades for c in columns))
        for grade in grades:
            heads, pension, supplement, *exempt = (pl.col(f"{grade} {c}") for c in columns)
            parts = {_HEADS: heads, Part.MAIN: pension}
            if grade in OLD_LAW_DISABILITY:
                parts[Part.FULL_EXEMPTION] = row_sum(*exempt)
                parts[Part.MAIN] = pension + supplement - parts[Part.FULL_EXEMPTION]
            yield _parts(rows.select("age", **parts), grade, sex)


def _survivors(files: MinistryFiles, sex: Sex) -> Iterator[pl.DataFrame]:
    group = group_code(sex)
    blocks = Blocks.open(files, f"{COUNTS}/11_{group}_Izoku_Oya.csv")
    yield _parts(blocks.by_age(11, SPOUSE_AGES[sex], _HEADS, Part.MAIN), Pension.SPOUSE, sex.spouse)
    if sex is Sex.FEMALE:
        return
    blocks = Blocks.open(files, f"{COUNTS}/12_{group}_Izoku_Ko.csv")
    yield _parts(blocks.by_age(12, CHILD_AGES, _HEADS, Part.MAIN), Pension.CHILD, sex)

    # Heads, the paid part and the exempt parts, under the old law and the new.
    heads, amounts = ["0", "3"], [str(column) for column in range(14) if column not in (0, 3)]
    blocks = Blocks.open(files, f"{COUNTS}/13_{group}_Kafu.csv")
    rows = blocks.by_age(13, WIDOW_AGES, *map(str, range(14)))
    parts = {_HEADS: row_sum(*heads), Part.MAIN: row_sum(*amounts)}
    yield _parts(rows.select("age", **parts), Pension.WIDOW, sex.spouse)


def _parts(rows: pl.DataFrame, pension: Pension, sex: Sex) -> pl.DataFrame:
    cells = rows.unpivot(index="age", variable_name="part", value_name="amount")
    return labelled(cells, pension=pension, sex=sex)
