"""The sample's opening reserves, small account items and model household."""

import polars as pl

from pensiondb.inputs.sample.published import BASE_YEAR, LAST_YEAR, SCHEMES, VALUATION_YEAR

_TRILLION, _BILLION = 1e12, 1e9
_YEARS = range(BASE_YEAR, LAST_YEAR + 1)

# The published funding ratios and outgo of FY2024 put the reserves at the end of FY2023 at
# 277 and 13.7 trillion yen. The first is split among the schemes in round numbers.
_SCHEMES = {
    "scheme": list(SCHEMES),
    "reserve": [236.0, 9.5, 28.0, 3.5],
    "administration": [230.0, 5.0, 8.0, 3.0],
}
_NATIONAL_RESERVE = 13.7 * _TRILLION
_NATIONAL_ADMINISTRATION = 54 * _BILLION


def build() -> dict[str, pl.DataFrame]:
    schemes = pl.DataFrame(_SCHEMES)
    this_year = {"fiscal_year": VALUATION_YEAR}
    no_correction = dict.fromkeys(("old_age", "disability", "survivor", "national_old_law"), 1.0)
    one_row_each: dict[str, dict[str, float]] = {
        "opening_position": {
            "fiscal_year": VALUATION_YEAR - 1,
            "national_reserve": _NATIONAL_RESERVE,
            "slide_carried_over": 0.0,
        },
        "national_budget": {
            **this_year,
            "administration": _NATIONAL_ADMINISTRATION,
            "loan_recoveries": 2 * _BILLION,
            "spouses_reserve_release": 150 * _BILLION,
        },
        "basic_benefit_factors": {**this_year, **no_correction},
        # These give the published take-home pay, and a replacement rate of 61.2%.
        "model_household": {
            "gross_pay": 455_000,
            "take_home_share": 0.813,
            "revaluation": 0.926,
            "basic_pension": 133_960,
            "pending_revision": 1.0,
        },
    }
    return {name: pl.DataFrame([row]) for name, row in one_row_each.items()} | {
        "scheme_accounts": schemes.select(
            "scheme", pl.col("reserve") * _TRILLION, collection_rate=1.0, months_at_old_rate=6
        ),
        "scheme_budget": schemes.select(
            "scheme",
            pl.col("administration") * _BILLION,
            **this_year,
            loan_recoveries=0.0,
            rate_reduction=0.0,
        ),
        "scheme_old_law_factors": schemes.select("scheme", **this_year, factor=1.0),
        "national_premiums": pl.DataFrame({"fiscal_year": _YEARS}).with_columns(
            premium=17_000, additional_premium=400
        ),
    }
