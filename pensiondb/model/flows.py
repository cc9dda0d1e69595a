"""What the two benefit projections hand to financing.

Every frame is tidy and runs from the base year to the horizon. Amounts are nominal yen before the
macroeconomic slide. A pension is the yearly amount in payment at the end of `fiscal_year`, after
suspension; `sex` and `age` are the recipient's, at that date. A row that would hold only zeros
may be left out, and no two rows have the same keys. Labels may be text or enums.
"""

from dataclasses import dataclass

import polars as pl


@dataclass(frozen=True)
class EmployeesFlows:
    """The Employees' Pension (厚生年金) before the slide."""

    payroll: pl.DataFrame
    """By `fiscal_year, scheme, sex, age`, from the year after the base year: the year's total.

    - `payroll`: standard remuneration (標準報酬総額), bonuses and exempt pay included.
    - `exempt_payroll`: the part of it that pays no contribution during parental leave.
    """

    own_benefits: pl.DataFrame
    """By `fiscal_year, scheme, sex, age, kind`: what the scheme pays for itself (独自給付).

    - `pensioners`: persons in payment at the year's end.
    - `earnings_related`: 報酬比例部分, which takes the earnings-related slide.
    - `flat`: flat part, transitional addition, widows' additions and minimum guarantee. It is
      revised like a basic pension of the recipient's age.
    - `supplement`: for a spouse or child (加給年金). It is revised like a new basic pension.
    - `earnings_related_subsidy`, `flat_subsidy`: the part of `earnings_related`, and of the rest,
      that the state pays for (経過的国庫負担).
    """

    basic_benefits: pl.DataFrame
    """By `fiscal_year, scheme, sex, age, kind, old_law`: what the Basic Pension account pays for.

    `old_law` marks the part of a pension from before 1986 that counts as a basic pension
    (みなし基礎年金).

    - `pension`: revised by the recipient's age.
    - `supplement`: for a spouse or child, revised like a new pension.
    - `transferred_supplement`: 振替加算, revised like `pension` but booked to the National Pension.
    """


@dataclass(frozen=True)
class NationalFlows:
    """The National Pension (国民年金) before the slide."""

    contributors: pl.DataFrame
    """By `fiscal_year, sex, age`, from the year after the base year: the year's average.

    - `levy_heads`: category 1 members who count towards the levy (拠出金算定対象者), a partly
      exempt member counting as the share of the premium paid.
    - `maternity_exempt`, `childcare_exempt`: those of them who pay nothing around a birth, and
      while caring for an infant.
    - `additional_contributors`: members who pay the additional premium (付加保険料).
    """

    own_benefits: pl.DataFrame
    """By `fiscal_year, sex, age`: what the National Pension pays for itself (独自給付).

    - `widow_pension`: 寡婦年金, revised like a new basic pension.
    - `widow_pension_subsidy`: the part of it that the state pays for.
    - `additional_pension`: 付加年金, fixed in yen.
    - `death_lump_sum`: 死亡一時金 awarded in the year, fixed in yen, by the age at death.
    - `additional_lump_sum`: what is added to it for additional premiums paid.
    """

    basic_benefits: pl.DataFrame
    """By `fiscal_year, sex, age, kind, old_law`: what the Basic Pension account pays for.

    - `pensioners`: persons in payment at the year's end.
    - `pension`, `supplement`: as for employees, and only the part that the levy funds.
    - `special_pension`, `special_supplement`: the part that the state funds alone (特別国庫負担).
    """
