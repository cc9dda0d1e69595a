"""The classes by which the insured are projected."""

from enum import StrEnum

from pensiondb.model.kinds import Sex


class Group(StrEnum):
    """Women's work and their place in category 3 depend on marriage, so they are two groups."""

    MEN = "men"
    MARRIED_WOMEN = "married_women"
    UNMARRIED_WOMEN = "unmarried_women"

    @property
    def sex(self) -> Sex:
        return Sex.MALE if self is Group.MEN else Sex.FEMALE


class Hours(StrEnum):
    """Weekly hours of work, in the bands by which coverage is widened."""

    UNDER_20 = "under_20"
    FROM_20_TO_30 = "from_20_to_30"
    OVER_30 = "over_30"


SHORT_TIME_BANDS = ("under_20", "20_to_24", "25_to_29", "30_to_34")
"""The finer bands of hours into which the labour outlook divides short-time employees."""

WORK_PATTERNS = ("regular", "non_regular", *SHORT_TIME_BANDS)
"""Every employee is one of these: the first two work full time."""
