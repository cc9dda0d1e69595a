"""The rates at which pensions are claimed, awarded and ended."""

from collections.abc import Iterator

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import MinistryFiles
from pensiondb.inputs.ministry.national.blocks import (
    ADULT_AGES,
    BASE_YEAR,
    CHILD_AGES,
    CLAIM_AGES,
    MEMBER_AGES,
    RATES,
    SPOUSE_AGES,
    WIDOW_AGES,
    Blocks,
    group_code,
    labelled,
)
from pensiondb.model.kinds import Category, Sex
from pensiondb.model.national.kinds import (
    EARLY_DISABILITY,
    GENERAL_DISABILITY,
    SURVIVOR_PENSIONS,
    Pension,
)

_AGE = pl.col("age")
_SEX = pl.col("sex").replace_strict(dict(enumerate(map(str, Sex))))


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    by_sex = {
        "national_claim_rates": _claim_rates,
        "national_award_rates": _award_rates,
        "national_disability_grades": _disability_grades,
        "national_lapse_rates": _lapse_rates,
    }
    return {
        name: pl.concat(labelled(rates(files, sex), sex=sex) for sex in Sex)
        for name, rates in by_sex.items()
    } | {
        "national_claim_factors": pl.concat(_claim_factors(files)),
        "national_late_claims": _late_claims(files),
        "national_survivor_rates": pl.concat(_survivor_rates(files)),
        "national_married_shares": _married_shares(files),
        "national_survivor_lapse_rates": pl.concat(_survivor_lapse_rates(files), how="diagonal"),
        "national_children": pl.concat(_children(files)),
    }


def _open(
    files: MinistryFiles, name: str, sex: Sex, category: Category = Category.CATEGORY1
) -> Blocks:
    return Blocks.open(files, f"{RATES}/{name.format(group_code(sex, category))}.csv")


def _side_by_side(*blocks: pl.DataFrame) -> pl.DataFrame:
    return pl.concat(blocks, how="align")


def _claim_rates(files: MinistryFiles, sex: Sex) -> pl.DataFrame:
    return _open(files, "103_{}_rorei_hasseiwariai", sex).by_age(4, CLAIM_AGES, "claim_rate")


def _claim_factors(files: MinistryFiles) -> Iterator[pl.DataFrame]:
    for number, born_from in enumerate(constants("national")["claim_factors_born_from"], 1):
        blocks = Blocks.open(files, f"{RATES}/kyufu_2024_{number}.csv")
        blocks.by_age(0, CLAIM_AGES)  # For cohorts that are past the last age of claim.
        yield labelled(blocks.by_age(1, CLAIM_AGES, "claim_factor"), born_from=born_from)


def _late_claims(files: MinistryFiles) -> pl.DataFrame:
    years = range(BASE_YEAR + 1, BASE_YEAR + 11)
    rows = Blocks.open(files, f"{RATES}/waribiki_2024.csv").take(
        {"sex": (0, 1), "age": range(66, 71), "fiscal_year": years}, ["claimed", "amount_factor"]
    )
    return rows.with_columns(_SEX)


def _award_rates(files: MinistryFiles, sex: Sex) -> pl.DataFrame:
    disability = _open(files, "104_{}_shogai_hasseiryoku", sex)
    return _side_by_side(
        disability.by_age(5, MEMBER_AGES, "disability"),
        disability.by_age(6, MEMBER_AGES, "early_disability"),
        _open(files, "106_{}_ichijikin_hasseiwariai", sex).by_age(10, MEMBER_AGES, "lump_sum"),
    )


def _disability_grades(files: MinistryFiles, sex: Sex) -> pl.DataFrame:
    rows = _open(files, "107_{}_tokyuwariai", sex).take({"table": (11, 12)}, ["grade1"])
    general, early = rows["grade1"]
    return pl.DataFrame(
        {
            "pension": list(map(str, (*GENERAL_DISABILITY, *EARLY_DISABILITY))),
            "grade_share": [general, 1 - general, early, 1 - early],
        }
    )


def _survivor_rates(files: MinistryFiles) -> Iterator[pl.DataFrame]:
    age_limit = constants("national")["survivor_awards_below_age"]
    for category, sex, pensions in (
        (Category.CATEGORY1, Sex.MALE, SURVIVOR_PENSIONS),
        (Category.CATEGORY1, Sex.FEMALE, [Pension.SPOUSE]),
        (Category.CATEGORY3, Sex.FEMALE, [Pension.SPOUSE]),
    ):
        awards = _open(files, "105_{}_izoku_hasseiwariai", sex, category)
        ages = _open(files, "109_{}_nenreisokan", sex)
        for place, pension in enumerate(pensions):
            rates = _side_by_side(
                awards.by_age(7 + place, MEMBER_AGES, "award_rate"),
                ages.by_age(21 + place, MEMBER_AGES, "survivor_age"),
            )
            in_use = (pl.col("award_rate") != 0) & (_AGE.lt(age_limit) | (pension is Pension.WIDOW))
            yield labelled(rates.filter(in_use), pension=pension, category=category, sex=sex)


def _married_shares(files: MinistryFiles) -> pl.DataFrame:
    rows = Blocks.open(files, f"{RATES}/yu_haigu_2024.csv").take(
        {"sex": (0, 1), "age": MEMBER_AGES}, list(map(str, range(2020, 2071)))
    )
    return rows.with_columns(_SEX).unpivot(
        index=["sex", "age"], variable_name="fiscal_year", value_name="married_share"
    )


def _lapse_rates(files: MinistryFiles, sex: Sex) -> pl.DataFrame:
    disability = _open(files, "111_{}_shogai_shikkenritsu", sex)
    return _side_by_side(
        _open(files, "110_{}_rorei_shikkenritsu", sex).by_age(24, ADULT_AGES, "old_age"),
        disability.by_age(25, ADULT_AGES, "disability"),
        disability.by_age(26, ADULT_AGES, "early_disability"),
    )


def _survivor_lapse_rates(files: MinistryFiles) -> Iterator[pl.DataFrame]:
    settings, lapse = constants("national"), pl.col("lapse")
    of_men, of_women = (_open(files, "112_{}_izoku_shikkenritsu", sex) for sex in Sex)
    wives = of_men.by_age(27, SPOUSE_AGES[Sex.MALE], "lapse").with_columns(
        pl.when(~_AGE.is_in(settings["youngest_wives"])).then(lapse).backward_fill()
    )
    for rates, pension, sex in (
        (wives, Pension.SPOUSE, Sex.FEMALE),
        (of_men.by_age(28, CHILD_AGES, "lapse"), Pension.CHILD, Sex.MALE),
        (of_men.by_age(29, WIDOW_AGES, "lapse"), Pension.WIDOW, Sex.FEMALE),
    ):
        yield labelled(rates.with_columns(final_lapse=lapse), pension=pension, sex=sex)

    matured = wives.select(_AGE + settings["widower_age_gap"], final_lapse=lapse)
    husbands = of_women.by_age(27, SPOUSE_AGES[Sex.FEMALE], "lapse").join(matured, on="age")
    yield labelled(husbands, pension=Pension.SPOUSE, sex=Sex.MALE)


def _children(files: MinistryFiles) -> Iterator[pl.DataFrame]:
    for sex in Sex:
        blocks = _open(files, "108_{}_kakyuwariai", sex)
        tables = [
            (13, ADULT_AGES, GENERAL_DISABILITY, sex),
            (15, ADULT_AGES, EARLY_DISABILITY, sex),
            (17, SPOUSE_AGES[sex], [Pension.SPOUSE], sex.spouse),
        ]
        if sex is Sex.MALE:
            tables.append((19, CHILD_AGES, [Pension.CHILD], sex))
        for table, ages, pensions, recipient in tables:
            children = _side_by_side(
                blocks.by_age(table, ages, "children"),
                blocks.by_age(table + 1, ages, "later_children"),
            ).filter(pl.any_horizontal(pl.exclude("age") != 0))
            yield from (labelled(children, pension=each, sex=recipient) for each in pensions)
