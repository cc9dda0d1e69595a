"""The National Pension's classes of member and of benefit."""

from enum import StrEnum

from pensiondb.model.kinds import Category, Kind

CATEGORIES = (Category.CATEGORY1, Category.CATEGORY3)


class Status(StrEnum):
    """Whether a record of membership is still growing."""

    INSURED = "insured"
    DEFERRED = "deferred"
    """受給待期者: has left the category, and has not yet claimed."""


class PremiumClass(StrEnum):
    """What a category 1 member is asked to pay."""

    FULL = "full"
    QUARTER_EXEMPT = "quarter_exempt"
    HALF_EXEMPT = "half_exempt"
    THREE_QUARTERS_EXEMPT = "three_quarters_exempt"
    EXEMPT_BY_LAW = "exempt_by_law"
    """法定免除: disability pensioners and those on public assistance."""
    EXEMPT_ON_REQUEST = "exempt_on_request"
    """申請免除, for low income."""
    STUDENT = "student"
    """学生納付特例: the years qualify for a pension but add nothing to it."""
    POSTPONED = "postponed"
    """納付猶予: the same for others under 50."""


PARTLY_EXEMPT = (
    PremiumClass.QUARTER_EXEMPT,
    PremiumClass.HALF_EXEMPT,
    PremiumClass.THREE_QUARTERS_EXEMPT,
)
FULLY_EXEMPT = (PremiumClass.EXEMPT_BY_LAW, PremiumClass.EXEMPT_ON_REQUEST)
PAYING = (PremiumClass.FULL, *PARTLY_EXEMPT)


class Pension(StrEnum):
    """The pensions in payment. Those of the old law were awarded before April 1986."""

    OLD_AGE = "old_age"
    PARTIAL_OLD_AGE = "partial_old_age"
    """一部繰上げ: claimed early in part, the rest starting at 65."""
    LATE_OLD_AGE = "late_old_age"
    """Of those who were past 65 in the base year and had not claimed."""
    OLD_LAW_OLD_AGE = "old_law_old_age"
    OLD_LAW_COORDINATED = "old_law_coordinated"
    """通算老齢年金, for a career spread over several schemes."""
    OLD_LAW_FIVE_YEAR = "old_law_five_year"
    """五年年金, for those who were near old age when the scheme began."""
    DISABILITY_GRADE1 = "disability_grade1"
    DISABILITY_GRADE2 = "disability_grade2"
    EARLY_DISABILITY_GRADE1 = "early_disability_grade1"
    """20歳前障害: for a disability that began before 20, with no premiums required."""
    EARLY_DISABILITY_GRADE2 = "early_disability_grade2"
    OLD_LAW_DISABILITY_GRADE1 = "old_law_disability_grade1"
    OLD_LAW_DISABILITY_GRADE2 = "old_law_disability_grade2"
    SPOUSE = "spouse"
    """遺族基礎年金 of a widow or widower with a child."""
    CHILD = "child"
    """遺族基礎年金 of an orphan, kept under the sex of the parent who died."""
    WIDOW = "widow"
    """寡婦年金, paid from 60 to 64 out of the National Pension's own account."""

    @property
    def kind(self) -> Kind:
        if self in SURVIVOR_PENSIONS:
            return Kind.SURVIVOR
        return Kind.DISABILITY if self in DISABILITY_PENSIONS else Kind.OLD_AGE


GENERAL_DISABILITY = (Pension.DISABILITY_GRADE1, Pension.DISABILITY_GRADE2)
EARLY_DISABILITY = (Pension.EARLY_DISABILITY_GRADE1, Pension.EARLY_DISABILITY_GRADE2)
OLD_LAW_DISABILITY = (Pension.OLD_LAW_DISABILITY_GRADE1, Pension.OLD_LAW_DISABILITY_GRADE2)
DISABILITY_PENSIONS = (*GENERAL_DISABILITY, *EARLY_DISABILITY, *OLD_LAW_DISABILITY)
SURVIVOR_PENSIONS = (Pension.SPOUSE, Pension.CHILD, Pension.WIDOW)
OLD_LAW_PENSIONS = (
    Pension.OLD_LAW_OLD_AGE,
    Pension.OLD_LAW_COORDINATED,
    Pension.OLD_LAW_FIVE_YEAR,
    *OLD_LAW_DISABILITY,
)
FULL_RATE_PENSIONS = (*GENERAL_DISABILITY, *EARLY_DISABILITY, Pension.SPOUSE, Pension.CHILD)
"""Paid at the full pension whatever the record, with supplements for children."""


class Part(StrEnum):
    """What a slice of a pension was earned by, which decides who pays for it."""

    MAIN = "main"
    """Premiums paid in category 1; the whole of a pension that does not depend on the record."""
    CATEGORY3 = "category3"
    FULL_EXEMPTION = "full_exemption"
    PARTIAL_EXEMPTION = "partial_exemption"
    """The state's credit for the exempt share of a premium."""
    PAID_TOP_UP = "paid_top_up"
    """嵩上げ: the old law's increase for short careers, on paid years."""
    EXEMPT_TOP_UP = "exempt_top_up"
    FLOOR = "floor"
    """What brings a pension up to the old-age welfare pension (老齢福祉年金)."""
    ADDITIONAL = "additional"
    """付加年金, which is fixed in yen."""
