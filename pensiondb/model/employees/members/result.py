"""What the projection of members hands to the projection of pensioners.

`group` is the number that `groups.member_groups` gives a class of a scheme. Ages are at the end of
`fiscal_year`, which starts in the year after the base year. Amounts are totals, in nominal yen a
year before the slide. A row that would hold only zeros may be left out.
"""

from dataclasses import dataclass

import polars as pl

from pensiondb.model.results import Check


@dataclass(frozen=True)
class Members:
    awards: pl.DataFrame
    """New old-age and disability pensions (新規裁定).

    By `fiscal_year, group, age, pension, claim_age, long_service`:

    - `pension`: one of the four old-age pensions of the current law, or disability.
    - `claim_age`: the standard age, unless an old-age pension was claimed early or late.
    - `long_service`: retired with the service that brings the flat part forward (長期加入者の特例).
    - `heads`, and `service`, the sum of their years of service.
    - Every `Part`, before any reduction or increase for the claim age. A supplement is counted in
      full for every head, and a flat amount is at the level of a pensioner under 68.

    From the standard claim age to the end of coverage, every working pensioner is awarded afresh
    each year (在職定時改定). A working pensioner who retires is awarded afresh as a retired one.
    """

    deaths: pl.DataFrame
    """The deaths that give a survivor's pension if there is a survivor.

    By `fiscal_year, group, age` of the deceased:

    - `heads`: active members, and deferred members with enough service.
    - `active_heads`: the active members among them, who also leave a basic pension.
    - `service`, and the `EARNINGS` parts: the deceased's own, with the guarantee of 300 months.
    """

    staying: pl.DataFrame
    """By `fiscal_year, group, age`, dense: `staying`, the share of last year's members still there.

    Only for the cohorts followed as members: those up to `oldest_base_age` in the base year.
    """

    payroll: pl.DataFrame
    """As `EmployeesFlows.payroll`."""

    checks: tuple[Check, ...]
