"""The published totals that the sample is scaled to, and the frame of its valuation."""

MILLION = 1e6

BASE_YEAR, VALUATION_YEAR, BALANCE_YEAR, LAST_YEAR = 2021, 2024, 2120, 2125
REFORM_YEAR = 2027

PRIVATE = "private"
SCHEMES = {
    PRIVATE: ("Private employees", "旧厚生年金"),
    "central_gov": ("Central government", "国共済"),
    "local_gov": ("Local government", "地共済"),
    "private_school": ("Private schools", "私学共済"),
}

# The insured at the end of the base year.
PRIVATE_EMPLOYEES = 40.65 * MILLION
MUTUAL_AID_MEMBERS = 4.71 * MILLION
CATEGORY1 = 14.31 * MILLION
CATEGORY3 = 7.63 * MILLION

SLIDE_FACTORS = {2020: 0.999, 2021: 0.999, 2022: 0.998, 2023: 0.997, 2024: 0.996}
"""Each year's own factor, whether it was applied or carried over."""
