"""The classes of member, pension and amount in the Employees' Pension."""

from enum import StrEnum


class MemberClass(StrEnum):
    """The classes that each scheme keeps apart (被保険者種別)."""

    MEN = "men"
    WOMEN = "women"
    MINERS_SEAMEN = "miners_seamen"


class AgeSchedule(StrEnum):
    """The timetables on which the pension age rises to 65."""

    STANDARD = "standard"
    PRIVATE_WOMEN = "private_women"
    MINERS_SEAMEN = "miners_seamen"


class Status(StrEnum):
    """Whether a member is insured (被保険者) or has left and awaits a pension (受給待期者)."""

    ACTIVE = "active"
    DEFERRED = "deferred"


class Pension(StrEnum):
    """The kinds of pension (年金種別). The old law is that before April 1986.

    A full career (老齢相当) is 25 years in one scheme, and a short one (通老相当) is less.
    """

    FULL_CAREER_RETIRED = "full_career_retired"
    FULL_CAREER_WORKING = "full_career_working"
    SHORT_CAREER_RETIRED = "short_career_retired"
    SHORT_CAREER_WORKING = "short_career_working"
    OLD_LAW_FULL_CAREER_RETIRED = "old_law_full_career_retired"
    OLD_LAW_FULL_CAREER_WORKING = "old_law_full_career_working"
    OLD_LAW_SHORT_CAREER_RETIRED = "old_law_short_career_retired"
    OLD_LAW_SHORT_CAREER_WORKING = "old_law_short_career_working"
    DISABILITY = "disability"
    OLD_LAW_DISABILITY = "old_law_disability"
    SURVIVOR = "survivor"
    OLD_LAW_SURVIVOR = "old_law_survivor"
    OLD_LAW_SHORT_CAREER_SURVIVOR = "old_law_short_career_survivor"


class Part(StrEnum):
    """The amounts that make up a pension (給付の種類), as names of columns.

    An earnings-related amount is kept on three bases, of which the highest is paid: the
    statutory one, the prior-amount guarantee (従前額保障), and the floor under the wage-indexed
    level (8割下支え).
    """

    EARNINGS = "earnings"
    """報酬比例部分; of a disability pension, in grades 1 and 2."""
    EARNINGS_PRIOR = "earnings_prior"
    EARNINGS_FLOOR = "earnings_floor"
    GRADE3_EARNINGS = "grade3_earnings"
    """The same in grade 3, whose columns also hold the pensions of old-law survivors."""
    GRADE3_EARNINGS_PRIOR = "grade3_earnings_prior"
    GRADE3_EARNINGS_FLOOR = "grade3_earnings_floor"
    MINIMUM = "minimum"
    """最低保障額 of grade 3, before the earnings-related amount is set against it."""
    FLAT = "flat"
    """定額部分, paid before 65."""
    TRANSITIONAL = "transitional"
    """経過的加算: the excess of the flat part over the basic pension."""
    BASIC = "basic"
    """基礎年金 earned in the scheme."""
    BASIC_CHILD_SUPPLEMENT = "basic_child_supplement"
    """子の加算 of a basic pension."""
    SPOUSE_SUPPLEMENT = "spouse_supplement"
    """配偶者加給年金."""
    SPOUSE_SPECIAL_ADDITION = "spouse_special_addition"
    """配偶者特別加算."""
    CHILD_SUPPLEMENT = "child_supplement"
    """子の加給年金."""
    TRANSFER_ADDITION = "transfer_addition"
    """振替加算, which takes the place of the spouse's supplement once the spouse is 65."""
    WIDOW_ADDITION = "widow_addition"
    """中高齢寡婦加算, for a widow of 40 to 64 with no child."""
    TRANSITIONAL_WIDOW_ADDITION = "transitional_widow_addition"
    """経過的寡婦加算, which follows it from 65."""
    OLD_LAW_WIDOW_ADDITION = "old_law_widow_addition"
    """寡婦加算."""
    GRADE3_FLAT = "grade3_flat"
    """The flat part of an old-law pension in grade 3 or for a survivor."""
    DEEMED_OLD_AGE_BASIC = "deemed_old_age_basic"
    """みなし基礎年金: what counts as a basic pension within an old-law flat part."""
    DEEMED_TOP_UP = "deemed_top_up"
    """かさ上げ: the same for those too old in 1961 to contribute for long."""
    DEEMED_BASIC = "deemed_basic"
    """基礎年金相当: the same within an old-law disability or survivor's pension."""
    DEEMED_TRANSFER_ADDITION = "deemed_transfer_addition"
    """振替加算相当, within the pension of a widow too old to have a basic pension."""
    DEEMED_SPOUSE_SUPPLEMENT = "deemed_spouse_supplement"
    """The supplement for a spouse of 65 or over, which counts as a basic pension."""
    DEEMED_CHILD_SUPPLEMENT = "deemed_child_supplement"
    """The old-law supplement for a child, which counts as a basic pension."""


EARNINGS = (Part.EARNINGS, Part.EARNINGS_PRIOR, Part.EARNINGS_FLOOR)
GRADE3_EARNINGS = (Part.GRADE3_EARNINGS, Part.GRADE3_EARNINGS_PRIOR, Part.GRADE3_EARNINGS_FLOOR)
