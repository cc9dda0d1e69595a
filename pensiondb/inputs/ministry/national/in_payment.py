"""The share of each pension that is not suspended."""

from collections.abc import Iterator, Sequence

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import MinistryFiles
from pensiondb.inputs.ministry.national.blocks import (
    ADULT_AGES,
    BASE_YEAR,
    CHILD_AGES,
    OLD_AGES,
    RATES,
    SPOUSE_AGES,
    Blocks,
    group_code,
    labelled,
)
from pensiondb.inputs.ministry.national.pensions import OLD_LAW_BLOCKS
from pensiondb.model.kinds import Category, Sex
from pensiondb.model.national.kinds import (
    EARLY_DISABILITY,
    GENERAL_DISABILITY,
    OLD_LAW_DISABILITY,
    Part,
    Pension,
)

_AGE = pl.col("age")
_OLD_AGE_PARTS = (
    Part.MAIN,
    Part.FULL_EXEMPTION,
    Part.PARTIAL_EXEMPTION,
    Part.FLOOR,
    Part.ADDITIONAL,
)


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    shares: list[pl.DataFrame] = []
    changes: list[pl.DataFrame] = []
    for sex in Sex:
        category1, category3 = (
            Blocks.open(files, f"{RATES}/113_{group_code(sex, category)}_shikyuritsu.csv")
            for category in (Category.CATEGORY1, Category.CATEGORY3)
        )
        shares += _old_age(category1, category3, sex)
        for table, grades in ((305, GENERAL_DISABILITY), (306, EARLY_DISABILITY)):
            later = [f"later {grade}" for grade in grades]
            rows = category1.by_age(table, ADULT_AGES, *later, *grades)
            shares += _disability(rows, grades, sex)
            changes += [_for_later_cohorts(rows, grade, sex) for grade in grades]
        shares += _old_law_disability(category1, sex)
        shares += _survivors(category1, sex)
    return {
        "national_in_payment": pl.concat(shares),
        "national_in_payment_changes": pl.concat(changes),
    }


def _by_part(
    rows: pl.DataFrame, pension: Pension, sex: Sex, *, by_cohort: pl.Expr | bool = False
) -> pl.DataFrame:
    shares = rows.unpivot(index="age", variable_name="part", value_name="in_payment")
    return labelled(shares.with_columns(by_cohort=by_cohort), pension=pension, sex=sex)


def _old_age(category1: Blocks, category3: Blocks, sex: Sex) -> Iterator[pl.DataFrame]:
    rows = category1.by_age(301, OLD_AGES, None, *_OLD_AGE_PARTS).join(
        category3.by_age(301, OLD_AGES, Part.CATEGORY3), on="age"
    )
    yield _by_part(rows, Pension.OLD_AGE, sex, by_cohort=pl.col("part") == Part.FLOOR)
    old_law_parts = (None, *OLD_LAW_BLOCKS[1:])
    for table, pension, parts in (
        (302, Pension.OLD_LAW_OLD_AGE, old_law_parts),
        (303, Pension.OLD_LAW_COORDINATED, old_law_parts),
        (304, Pension.OLD_LAW_FIVE_YEAR, [Part.MAIN]),
    ):
        yield _by_part(category1.by_age(table, OLD_AGES, *parts), pension, sex, by_cohort=True)


def _disability(rows: pl.DataFrame, grades: Sequence[Pension], sex: Sex) -> Iterator[pl.DataFrame]:
    born_under_old_law = _AGE.gt(BASE_YEAR - constants("national")["new_law_born_from"])
    for grade in grades:
        shares = rows.select("age", pl.col(grade).alias(Part.MAIN))
        yield _by_part(shares, grade, sex, by_cohort=born_under_old_law)


def _for_later_cohorts(rows: pl.DataFrame, grade: Pension, sex: Sex) -> pl.DataFrame:
    cohorts = constants("national")["no_old_age_pension_born_from"][sex]
    born_from = _AGE.cast(pl.String).replace_strict(cohorts, default=None)
    changes = rows.select("age", born_from=born_from, in_payment=f"later {grade}").drop_nulls()
    return labelled(changes, pension=grade, sex=sex)


def _old_law_disability(blocks: Blocks, sex: Sex) -> Iterator[pl.DataFrame]:
    rows = blocks.by_age(307, ADULT_AGES, *OLD_LAW_DISABILITY)
    by_cohort = _AGE.ne(constants("national")["old_law_choice_age"])
    for grade in OLD_LAW_DISABILITY:
        parts = (pl.col(grade).alias(part) for part in (Part.MAIN, Part.FULL_EXEMPTION))
        yield _by_part(rows.select("age", *parts), grade, sex, by_cohort=by_cohort)


def _survivors(blocks: Blocks, sex: Sex) -> Iterator[pl.DataFrame]:
    recipients = {Pension.SPOUSE: (SPOUSE_AGES[sex], sex.spouse)}
    if sex is Sex.MALE:
        recipients[Pension.CHILD] = (CHILD_AGES, sex)
    # One line for all ages, with the table's number in the place of an age.
    shares = blocks.by_age(308, [308], *recipients)
    for pension, (ages, recipient) in recipients.items():
        rows = pl.DataFrame({"age": pl.Series(ages, dtype=pl.Int32), Part.MAIN: shares[pension][0]})
        yield _by_part(rows, pension, recipient)
    if sex is Sex.MALE:
        yield _by_part(blocks.by_age(309, range(60, 65), Part.MAIN), Pension.WIDOW, sex.spouse)
