"""The sample's employee pensioners: round totals, spread over ages by straight lines and bells."""

from collections.abc import Mapping
from typing import NamedTuple

import polars as pl

from pensiondb.inputs.sample.curves import AGE, bell, by_label, grid, piecewise, scaled_to
from pensiondb.inputs.sample.employees_members import IS_PRIVATE, groups
from pensiondb.inputs.sample.published import BASE_YEAR, MILLION, PRIVATE, SCHEMES
from pensiondb.inputs.tables.employees_pensioners import PENSIONERS
from pensiondb.model.employees.kinds import MemberClass, Part, Pension
from pensiondb.model.employees.pensioners.kinds import (
    OLD_AGE,
    ON_RETIRING,
    BasicPension,
    CareerMeasure,
)
from pensiondb.model.kinds import Sex

_THOUSAND = 1e3
_AGES = range(116)
_IS_WOMAN = pl.col("member_class") == MemberClass.WOMEN.value
_IS_MINER = pl.col("member_class") == MemberClass.MINERS_SEAMEN.value

_MUTUAL_AID_SHARES = {"central_gov": 0.27, "local_gov": 0.65, "private_school": 0.08}
_MINERS_SEAMEN_SHARE = 0.01

# Thousands of yen a year.
_FULL_PENSION, _SUPPLEMENT, _SPECIAL_ADDITION, _WIDOW_ADDITION = 780, 225, 165, 585


class _Profile(NamedTuple):
    """Each list has private men and women, then the men and women of mutual aid schemes."""

    millions: list[float]
    earnings: list[float]
    """Thousands of yen a head."""
    service: list[float]
    ages: pl.Expr


_DUE = pl.when(IS_PRIVATE & _IS_WOMAN).then(62).otherwise(63) <= AGE
_RETIRED = _DUE * by_label(
    "member_class",
    {
        MemberClass.WOMEN: piecewise(AGE, {62: 0.55, 68: 0.75, 72: 1, 77: 0.7, 87: 0.4, 96: 0}),
        MemberClass.MEN: piecewise(AGE, {63: 0.25, 68: 0.7, 72: 1, 77: 0.7, 87: 0.3, 96: 0}),
    },
).fill_null(piecewise(AGE, {63: 0.3, 75: 1, 96: 0}))
_WORKING = _DUE * piecewise(AGE, {63: 1, 69: 0.7, 75: 0.2, 84: 0.02, 85: 0})
_OLD_LAW = bell(AGE, 93, 4)
_DISABLED = piecewise(AGE, {20: 0, 40: 0.4, 60: 1, 72: 1, 95: 0})
_SURVIVORS = piecewise(
    AGE, {0: 0.002, 18: 0.01, 19: 0, 40: 0.005, 60: 0.1, 85: 1, 100: 0.05, 108: 0}
)

_PROFILES = {
    # With those at work, these make the published 10.83 million men and 5.35 million women.
    Pension.FULL_CAREER_RETIRED: _Profile(
        [8.55, 4.3, 1.8, 0.85], [1180, 550, 1330, 1180], [31, 23, 36, 34], _RETIRED
    ),
    Pension.FULL_CAREER_WORKING: _Profile(
        [2.05, 0.8, 0.15, 0.04], [1160, 560, 1400, 1200], [31, 24, 35, 34], _WORKING
    ),
    Pension.SHORT_CAREER_RETIRED: _Profile(
        [4.1, 8.8, 0.5, 0.5], [220, 140, 160, 160], [8, 7, 5, 7], _RETIRED
    ),
    Pension.SHORT_CAREER_WORKING: _Profile(
        [0.5, 0.8, 0.04, 0.01], [220, 120, 200, 160], [8, 6, 4, 5], _WORKING
    ),
    Pension.OLD_LAW_FULL_CAREER_RETIRED: _Profile(
        [0.23, 0.25, 0.05, 0.07], [600, 500, 700, 600], [28, 24, 30, 30], _OLD_LAW
    ),
    Pension.OLD_LAW_SHORT_CAREER_RETIRED: _Profile(
        [0.003, 0.009, 0.001, 0.001], [150, 100, 150, 150], [8, 6, 8, 8], _OLD_LAW
    ),
    Pension.DISABILITY: _Profile(
        [0.42, 0.2, 0.05, 0.025], [600, 520, 750, 650], [17, 12, 20, 16], _DISABLED
    ),
    Pension.OLD_LAW_DISABILITY: _Profile(
        [0.02, 0.02, 0.003, 0.002], [500, 450, 550, 500], [12, 8, 14, 12], bell(AGE, 79, 8)
    ),
    Pension.SURVIVOR: _Profile(
        [5.5, 0.2, 1.0, 0.05], [720, 260, 770, 620], [28, 18, 32, 30], _SURVIVORS
    ),
    Pension.OLD_LAW_SURVIVOR: _Profile(
        [0.33, 0.004, 0.05, 0.001], [270] * 4, [18] * 4, bell(AGE, 88, 7)
    ),
    Pension.OLD_LAW_SHORT_CAREER_SURVIVOR: _Profile(
        [0.003, 0.0001, 0.001, 0.0001], [80] * 4, [8] * 4, bell(AGE, 90, 6)
    ),
}

_CLAIMS = {65: 0.97, 62: 0.01, 68: 0.02}
"""The share of old-age pensioners by claim age, once they have reached it."""

_BY_SEX = {
    Pension.FULL_CAREER_RETIRED: ({0: 0.99}, {82: 0.99, 92: 0.8}),
    Pension.FULL_CAREER_WORKING: ({62: 0.9, 64: 0.7, 65: 0.86}, {62: 0.9, 64: 0.8, 65: 0.92}),
    Pension.SHORT_CAREER_RETIRED: ({0: 0.98}, {82: 0.99, 92: 0.8}),
    Pension.SHORT_CAREER_WORKING: ({0: 0.9}, {0: 0.95}),
    Pension.DISABILITY: ({62: 0.95, 66: 0.45, 90: 0.15},) * 2,
    Pension.OLD_LAW_DISABILITY: ({62: 0.97, 66: 0.7},) * 2,
    Pension.SURVIVOR: (
        {18: 0.2, 19: 0.99, 64: 0.99, 65: 0.62, 85: 0.83, 95: 0.95},
        {59: 0.2, 60: 0.9, 63: 0.9, 65: 0.05, 80: 0.25, 95: 0.6},
    ),
    BasicPension.SURVIVOR: ({18: 0.05, 19: 1.0},) * 2,
    BasicPension.ORPHAN: ({18: 0.25, 19: 0.0},) * 2,
    BasicPension.DISABILITY: ({60: 0.99, 80: 0.9, 95: 0.7},) * 2,
}
"""Payment ratios by amount and age, for men and women. Any other benefit is paid almost in full."""


def build() -> dict[str, pl.DataFrame]:
    return {
        "employee_pensioners": pl.concat(
            _pensioners(pension, profile) for pension, profile in _PROFILES.items()
        ),
        "employee_payment_ratios": _payment_ratios(),
        "employee_claims_made": _claims_made(),
        "employee_short_career_heads": grid(
            scheme=[PRIVATE], sex=Sex, birth_year=range(BASE_YEAR - 69, BASE_YEAR - 60)
        ).with_columns(factor=0.85, phased_in_over=5),
        "employee_career_corrections": _career_corrections(),
        "employee_pension_calibration": grid(scheme=SCHEMES, pension=Pension).with_columns(
            base_pension=1.0,
            base_supplement=1.0,
            base_deemed=1.0,
            base_top_up=1.0,
            paid_pension=1.0,
            arrears=0.001 * IS_PRIVATE,
        ),
        "employee_pensioner_groups": _assumptions(),
        "employee_pensioner_method": pl.select(
            rates_year=BASE_YEAR,
            disability_lapse_smoothed_over=40,
            arrears_run_off_over=5,
            late_claims_made_over=5,
            youngest_spouse_age=19,
            life_table_lapse_from=20,
            life_table_lapse_to=54,
            old_law_old_age_ratios_from=45,
        ),
    }


def _of_group(values: list[float]) -> pl.Expr:
    return pl.lit(pl.Series(values, dtype=pl.Float64)).gather(2 * ~IS_PRIVATE + _IS_WOMAN)


def _pensioners(pension: Pension, profile: _Profile) -> pl.DataFrame:
    miners = pl.when(_IS_MINER).then(_MINERS_SEAMEN_SHARE).otherwise(1 - _MINERS_SEAMEN_SHARE)
    private = pl.when(_IS_WOMAN).then(1.0).otherwise(miners)
    group_share = by_label("scheme", _MUTUAL_AID_SHARES).fill_null(private)
    claims, claim_age = _CLAIMS if pension in OLD_AGE else {65: 1.0}, pl.col("claim_age")
    shape = (
        profile.ages * claim_age.replace_strict(claims) * ((claim_age <= 65) | (claim_age <= AGE))
    )
    if pension in ON_RETIRING:
        shape *= IS_PRIVATE | (AGE < 70)
    persons = _of_group(profile.millions) * group_share * MILLION
    heads, service = pl.col("heads"), _of_group(profile.service)
    amounts = _amounts(pension, _of_group(profile.earnings), service)
    return (
        groups()
        .join(grid(claim_age=claims, age=_AGES), how="cross")
        .with_columns(heads=scaled_to(persons, shape, "scheme", "member_class").round(1))
        .filter(heads > 0)
        .with_columns(
            *(
                (heads * amounts.get(Part(column.name), 0.0) * _THOUSAND).round().alias(column.name)
                for column in PENSIONERS.values
                if column.name in tuple(Part)
            ),
            pension=pl.lit(pension.value),
            service=heads * service,
            service_before_1961=heads * service * piecewise(AGE, {78: 0.0, 100: 0.3}),
        )
    )


def _amounts(
    pension: Pension, earnings: pl.Expr, service: pl.Expr
) -> Mapping[Part, pl.Expr | float]:
    """Thousands of yen a head. Supplements are in full, whether or not there is a dependant."""

    def on_three_bases(amount: pl.Expr) -> dict[Part, pl.Expr | float]:
        bases = {Part.EARNINGS: 1.0, Part.EARNINGS_PRIOR: 1.005, Part.EARNINGS_FLOOR: 0.8}
        return {basis: amount * share for basis, share in bases.items()}

    basic = _FULL_PENSION * service / 40
    transfer = _SUPPLEMENT * piecewise(AGE, {58: 0.0, 95: 0.85})
    match pension:
        case Pension.OLD_LAW_FULL_CAREER_RETIRED | Pension.OLD_LAW_SHORT_CAREER_RETIRED:
            return on_three_bases(earnings) | {
                Part.FLAT: basic * 1.2,
                Part.DEEMED_OLD_AGE_BASIC: basic * 1.1,
                Part.DEEMED_TOP_UP: basic * 0.05,
                Part.SPOUSE_SUPPLEMENT: _SUPPLEMENT,
                Part.DEEMED_SPOUSE_SUPPLEMENT: _SUPPLEMENT,
            }
        case Pension.DISABILITY:
            return on_three_bases(earnings * 0.6) | {
                Part.GRADE3_EARNINGS_PRIOR: earnings * 0.4,
                Part.MINIMUM: 0.5 * _WIDOW_ADDITION,
                Part.BASIC: 0.65 * _FULL_PENSION,
                Part.BASIC_CHILD_SUPPLEMENT: 0.6 * _SUPPLEMENT,
                Part.SPOUSE_SUPPLEMENT: 0.6 * _SUPPLEMENT,
                Part.TRANSFER_ADDITION: 0.6 * transfer,
            }
        case Pension.OLD_LAW_DISABILITY:
            return on_three_bases(earnings * 0.6) | {
                Part.GRADE3_EARNINGS_PRIOR: earnings * 0.4,
                Part.FLAT: 400,
                Part.GRADE3_FLAT: 250,
                Part.MINIMUM: 480,
                Part.DEEMED_BASIC: 450,
            }
        case Pension.SURVIVOR:
            return on_three_bases(earnings) | {
                Part.BASIC: 0.4 * _FULL_PENSION,
                Part.BASIC_CHILD_SUPPLEMENT: 0.4 * _SUPPLEMENT,
                Part.WIDOW_ADDITION: _WIDOW_ADDITION * ~_IS_WOMAN * 0.9,
                Part.TRANSITIONAL_WIDOW_ADDITION: ~_IS_WOMAN * piecewise(AGE, {65: 0, 95: 430}),
            }
        case Pension.OLD_LAW_SURVIVOR | Pension.OLD_LAW_SHORT_CAREER_SURVIVOR:
            full = float(pension is Pension.OLD_LAW_SURVIVOR)
            return {
                Part.GRADE3_EARNINGS_PRIOR: earnings,
                Part.GRADE3_FLAT: earnings,
                Part.MINIMUM: full * _FULL_PENSION,
                Part.OLD_LAW_WIDOW_ADDITION: full * 150 * ~_IS_WOMAN,
                Part.DEEMED_TRANSFER_ADDITION: full * transfer,
            }
    return on_three_bases(earnings) | {
        Part.BASIC: basic,
        Part.TRANSITIONAL: basic * piecewise(AGE, {72: 0.03, 85: 0.13}),
        Part.SPOUSE_SUPPLEMENT: _SUPPLEMENT,
        Part.SPOUSE_SPECIAL_ADDITION: _SPECIAL_ADDITION,
        Part.CHILD_SUPPLEMENT: _SUPPLEMENT,
        Part.TRANSFER_ADDITION: transfer,
    }


def _payment_ratios() -> pl.DataFrame:
    """Few lose their whole pension, except the disabled and children: heads fall less than yen."""
    amount = by_label(
        "benefit",
        {
            benefit: by_label(
                "sex", {s: piecewise(AGE, p) for s, p in zip(Sex, by_sex, strict=True)}
            )
            for benefit, by_sex in _BY_SEX.items()
        },
    ).fill_null(0.99)
    in_part = pl.col("benefit").is_in([*ON_RETIRING, Pension.SURVIVOR]) & (AGE >= 60)
    heads = pl.when(in_part).then(pl.col("amount") ** 0.3).otherwise("amount")
    return (
        grid(scheme=SCHEMES, sex=Sex, benefit=[*Pension, *BasicPension], age=_AGES)
        .with_columns(amount=amount)
        .with_columns(heads=heads)
    )


def _claims_made() -> pl.DataFrame:
    claimed = piecewise(AGE, {60: 0.8, 69: 0.95})
    cells = grid(scheme=SCHEMES, sex=Sex, pension=OLD_AGE, age=range(60, 70))
    return cells.with_columns(amount=claimed, heads=claimed)


def _career_corrections() -> pl.DataFrame:
    return (
        groups()
        .filter(IS_PRIVATE, ~_IS_MINER)
        .join(grid(measure=CareerMeasure), how="cross")
        .with_columns(
            short_retired=0.9,
            short_working=0.8,
            full_working=1.05,
            first_short_working=0.8,
            first_full_working=1.05,
            working_share=0.6,
        )
    )


def _assumptions() -> pl.DataFrame:
    uplift = pl.when(_IS_WOMAN).then(2.5).otherwise(1.06)
    return groups().with_columns(
        amounts_as_awarded=False,
        oldest_working_age=pl.when(IS_PRIVATE).then(89).otherwise(74),
        subsidy_share=pl.when(_IS_MINER).then(0.25).when(IS_PRIVATE).then(0.2).otherwise(0.16),
        subsidy_factor=1.0,
        supplemented_short_careers=0.03,
        survivors_lapse_by_life_table=False,
        late_award_uplift=pl.when(_IS_WOMAN).then(1.2).otherwise(1.04),
        uplift_at_65=uplift,
        guarantee_uplift_at_65=uplift,
        old_law_ratios_age_from=BASE_YEAR + 1,
        own_pension_first_age=80,
        survivor_ratio_last_age=95,
        survivor_ratio_drift=1.0,
    )
