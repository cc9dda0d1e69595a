"""The families of pension that share a rule."""

from enum import StrEnum

from pensiondb.model.employees.kinds import Pension
from pensiondb.model.kinds import Kind

FULL_CAREER = (Pension.FULL_CAREER_RETIRED, Pension.FULL_CAREER_WORKING)
SHORT_CAREER = (Pension.SHORT_CAREER_RETIRED, Pension.SHORT_CAREER_WORKING)
OLD_AGE = (*FULL_CAREER, *SHORT_CAREER)
OLD_LAW_OLD_AGE = (
    Pension.OLD_LAW_FULL_CAREER_RETIRED,
    Pension.OLD_LAW_FULL_CAREER_WORKING,
    Pension.OLD_LAW_SHORT_CAREER_RETIRED,
    Pension.OLD_LAW_SHORT_CAREER_WORKING,
)
DISABILITY = (Pension.DISABILITY, Pension.OLD_LAW_DISABILITY)
OLD_LAW_SURVIVOR = (Pension.OLD_LAW_SURVIVOR, Pension.OLD_LAW_SHORT_CAREER_SURVIVOR)
OLD_LAW = (*OLD_LAW_OLD_AGE, Pension.OLD_LAW_DISABILITY, *OLD_LAW_SURVIVOR)

ON_RETIRING = {
    Pension.FULL_CAREER_WORKING: Pension.FULL_CAREER_RETIRED,
    Pension.SHORT_CAREER_WORKING: Pension.SHORT_CAREER_RETIRED,
    Pension.OLD_LAW_FULL_CAREER_WORKING: Pension.OLD_LAW_FULL_CAREER_RETIRED,
    Pension.OLD_LAW_SHORT_CAREER_WORKING: Pension.OLD_LAW_SHORT_CAREER_RETIRED,
}
"""What each working pension (在職老齢年金) becomes once its holder stops work."""

CAREERS = (FULL_CAREER, SHORT_CAREER)
"""Pairs of a retired pension and a working one."""


class BasicPension(StrEnum):
    """The basic pensions whose payment ratios are kept apart from those of a `Pension`."""

    FULL_CAREER = "full_career_basic"
    SHORT_CAREER = "short_career_basic"
    DISABILITY = "disability_basic"
    OLD_LAW_DISABILITY = "old_law_disability_basic"
    SURVIVOR = "survivor_basic"
    ORPHAN = "orphan_basic"
    """That of a child with no parent to draw it."""


class CareerMeasure(StrEnum):
    """What the split between full and short careers is corrected for."""

    HEADS = "heads"
    EARNINGS = "earnings"
    BASIC = "basic"


def kind_of(pension: Pension) -> Kind:
    if pension in (*OLD_AGE, *OLD_LAW_OLD_AGE):
        return Kind.OLD_AGE
    return Kind.DISABILITY if pension in DISABILITY else Kind.SURVIVOR
