"""Members and deferred members, their exits, and the premiums that they pay."""

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import MinistryFiles
from pensiondb.inputs.ministry.national.blocks import (
    COUNTS,
    MEMBER_AGES,
    RATES,
    Blocks,
    group_code,
    labelled,
)
from pensiondb.model.kinds import Category, Sex
from pensiondb.model.national.kinds import CATEGORIES, PremiumClass, Status

_STATUS_FILES = {Status.INSURED: (1, "01_{}_Hihokensha"), Status.DEFERRED: (2, "02_{}_Taikisha")}
_EXEMPTIONS = ("fully_exempt", "three_quarters_exempt", "half_exempt", "quarter_exempt")
_PERIODS = (
    "paid",
    *(f"early_{name}" for name in _EXEMPTIONS),
    "student",
    "postponed",
    "additional",
    *_EXEMPTIONS,
)
"""The blocks of mean months, after those of heads and of months insured."""
_SERVICES = range(50)

_CLASSES = (
    PremiumClass.FULL,
    PremiumClass.THREE_QUARTERS_EXEMPT,
    PremiumClass.HALF_EXEMPT,
    PremiumClass.QUARTER_EXEMPT,
    PremiumClass.EXEMPT_BY_LAW,
    PremiumClass.EXEMPT_ON_REQUEST,
    PremiumClass.STUDENT,
    PremiumClass.POSTPONED,
)
_PAYING = _CLASSES[:4]
_GROUPS = {2: str(Sex.MALE), 5: str(Sex.FEMALE)}
_SEX = pl.col("group").replace_strict(_GROUPS).alias("sex")

_FERTILITY_FILES = {"medium": 0, "high": 1, "low": 2}
_YEARS = range(2020, 2126)


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    groups = [(category, sex) for category in CATEGORIES for sex in Sex]
    records = [_records(files, *group, status) for group in groups for status in Status]
    additional = Blocks.open(files, f"{RATES}/fuka_noufuritu2022.csv").take(
        {"group": list(_GROUPS), "age": MEMBER_AGES}, ["additional_share"]
    )
    payment_rates = Blocks.open(files, f"{RATES}/mokuhyou_noufuritu_saishu.csv")
    return {
        "national_members": pl.concat(records, how="diagonal").fill_null(0),
        "national_exit_rates": pl.concat(_exit_rates(files, *group) for group in groups),
        "national_premium_classes": _premium_classes(files),
        "national_premium_behaviour": _premium_behaviour(files),
        "national_additional_premiums": additional.with_columns(_SEX),
        "national_payment_rates": payment_rates.take({"fiscal_year": _YEARS}, ["payment_rate"]),
        "birth_rates": pl.concat(_birth_rates(files, variant) for variant in _FERTILITY_FILES),
    }


def _records(files: MinistryFiles, category: Category, sex: Sex, status: Status) -> pl.DataFrame:
    table, name = _STATUS_FILES[status]
    periods = _PERIODS if category is Category.CATEGORY1 else _PERIODS[:1]
    blocks = Blocks.open(files, f"{COUNTS}/{name.format(group_code(sex, category))}.csv").take(
        {"table": [table], "block": range(1, len(periods) + 3), "age": MEMBER_AGES[:-1]},
        list(map(str, _SERVICES)),
    )
    cells = blocks.drop("table").unpivot(index=["block", "age"], variable_name="service")
    heads, _, *months = cells.partition_by("block")
    years = [
        (block["value"] / 12).alias(f"{period}_years")
        for period, block in zip(periods, months, strict=True)
    ]
    records = heads.select("age", pl.col("service").cast(pl.Int32), *years, members="value")
    return labelled(
        records.filter(pl.col("members") != 0), category=category, sex=sex, status=status
    )


def _exit_rates(files: MinistryFiles, category: Category, sex: Sex) -> pl.DataFrame:
    blocks = Blocks.open(files, f"{RATES}/101_{group_code(sex, category)}_dattairyoku.csv")
    rates = blocks.by_age(1, MEMBER_AGES, "exit").join(
        blocks.by_age(2, MEMBER_AGES, "death"), on="age"
    )
    all_leave = pl.col("age") >= constants("national")["all_leave_from_age"][category]
    withdrawal = pl.when(all_leave).then(1.0).otherwise(pl.col("exit") - pl.col("death"))
    return labelled(rates.with_columns(withdrawal=withdrawal), category=category, sex=sex)


def _premium_classes(files: MinistryFiles) -> pl.DataFrame:
    rows = Blocks.open(files, f"{RATES}/noufu_menjo2022.csv", titles=2).take(
        {"group": list(_GROUPS), "age": MEMBER_AGES},
        [*(f"{name} rate" for name in _PAYING), *_CLASSES],
    )
    return pl.concat(
        rows.select(
            _SEX,
            "age",
            premium_class=pl.lit(str(name)),
            share=name,
            payment_rate=f"{name} rate" if name in _PAYING else pl.lit(1.0),
        )
        for name in _CLASSES
    )


def _premium_behaviour(files: MinistryFiles) -> pl.DataFrame:
    rows = Blocks.open(files, f"{RATES}/tuinouritu2022.csv", titles=2).take(
        {"group": list(_GROUPS)},
        [*(f"{name} {when}" for name in _CLASSES for when in ("at once", "later")), None, None],
    )
    parenthood = constants("national")["parenthood"]
    return pl.DataFrame(
        {
            "sex": row["sex"],
            "premium_class": str(name),
            "paid_back_at_once": row[f"{name} at once"],
            "paid_back_yearly": row[f"{name} later"],
            "parenthood": parenthood[row["sex"]].get(name, 1.0),
        }
        for row in rows.with_columns(_SEX).to_dicts()
        for name in _CLASSES
    )


def _birth_rates(files: MinistryFiles, variant: str) -> pl.DataFrame:
    blocks = Blocks.open(files, f"{RATES}/birth_ratio_{_FERTILITY_FILES[variant]}.csv", titles=2)
    rates = blocks.take({"age": range(15, 50)}, list(map(str, _YEARS)))
    long = rates.unpivot(index="age", variable_name="fiscal_year", value_name="birth_rate")
    return labelled(long, fertility=variant)
