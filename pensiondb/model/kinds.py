"""The classes of person and benefit that every stage shares."""

from enum import StrEnum


class Sex(StrEnum):
    MALE = "male"
    FEMALE = "female"

    @property
    def spouse(self) -> "Sex":
        return Sex.FEMALE if self is Sex.MALE else Sex.MALE


class Kind(StrEnum):
    """The event that a benefit insures."""

    OLD_AGE = "old_age"
    DISABILITY = "disability"
    SURVIVOR = "survivor"


class Category(StrEnum):
    """How a person is insured (被保険者の種別)."""

    CATEGORY1 = "category1"
    EMPLOYEE = "employee"
    CATEGORY3 = "category3"


class Account(StrEnum):
    """The names under which results appear, beside those of a dataset's employees' schemes."""

    EMPLOYEES = "employees"
    NATIONAL = "national"
    BASIC = "basic"
    SYSTEM = "system"
