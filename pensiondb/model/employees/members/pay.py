"""Pay by age, and the payroll (標準報酬総額) that it adds up to."""

import polars as pl

from pensiondb.errors import ValuationError
from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.coverage.kinds import Hours
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.kinds import MemberClass
from pensiondb.model.employees.members.ages import BY_SEX, KEYS, a_year_ago, per
from pensiondb.model.frames import AGE, YEAR, attach, look_up, sums
from pensiondb.model.indexation import Indexation

_MONTHS = 12
_OF_WOMEN = ("group", "entry_pay", "insured_full_time")


def is_covered(law: Law) -> pl.Expr:
    """Whether a member's pay is still insured at the year's end."""
    return law.integer("employees.coverage_ends") > AGE


def gap_closed(base_year: int) -> pl.Expr:
    """How much of the gap between men's and women's entry pay closes in the year."""
    closing = pl.col("closing") * YEAR.is_between(base_year + 1, pl.col("closes_until"))
    opening_gap = pl.col("entry_pay") - pl.col("entry_pay_women")
    return opening_gap * closing * (1 - closing) ** (YEAR - base_year - 1)


def women_share() -> pl.Expr:
    """Men's pay falls by this share of what closes and women's rises by the rest.

    Mean pay therefore stays as it was.
    """
    women = pl.col("insured_full_time_women")
    everybody = pl.col("insured_full_time") + women
    return pl.when(everybody > 0).then(women / everybody).otherwise(0.5)


def pay_scale(base_year: int) -> pl.Expr:
    """標準報酬指数, BR. Where the gap closes it follows entrants' pay after the base year."""
    at_scale_age = pl.col("entry_pay") * (pl.col("scale_age") == AGE) * (base_year == YEAR)
    unit = at_scale_age.sum().over("group")
    following = (pl.col("entry_pay") + pl.col("pay_shift")) / unit
    return pl.when(unit > 0, base_year < YEAR).then(following).otherwise("pay_scale")


def pay_raise() -> pl.Expr:
    """BR(X) / BR(X - 1): a full-timer's step up the pay scale."""
    before = a_year_ago(pl.col("pay_scale"))
    return pl.when(before > 0).then(pl.col("pay_scale") / before).otherwise(1.0)


def part_time_entry_pay(basis: Basis) -> pl.Expr:
    """The mean pay of all part-timers, or in a reform's first year of those whom it brings in."""
    reformed, current = pl.col("reformed"), pl.col("under_current_law") * _MONTHS
    is_first_year = basis.reform_years.coverage_starts == YEAR
    heads = pl.when(is_first_year).then(reformed).otherwise("insured_part_time")
    total = pl.col("reformed_pay") + (heads - reformed).clip(0) * current
    return pl.when(reformed > 0).then(per(total, heads)).otherwise(current)


def pay_cap_uplift(basis: Basis) -> pl.Expr:
    """What a higher cap on standard pay multiplies the year's insured pay by."""
    first_share: float = basis.tables["employee_member_method"]["new_cap_pay_share"].item()
    years_in_force = YEAR - basis.reform_years.pay_cap_rises + first_share
    return 1 + (pl.col("pay_factor") - 1) * years_in_force.clip(0, 1)


def with_pay(
    ages: pl.DataFrame, basis: Basis, coverage: Coverage, indexation: Indexation
) -> pl.DataFrame:
    """`ages` with entrants' yearly pay, in the year's yen, and with `pay_raise`."""
    wages = indexation.yearly.select("fiscal_year", "wage_growth", "wage_index")
    ages = attach(ages, by_group(basis, "employee_pay"), "group", "age")
    ages = attach(ages, basis.tables["employee_pay_gap"], "scheme")
    ages = attach(ages, wages, "fiscal_year")
    ages = attach(ages, _part_time_pay(basis, wages), "sex")
    ages = attach(ages, _pay_cap(basis), "sex")
    ages = attach(ages, _reformed(basis, coverage), *BY_SEX)
    ages = attach(ages, _pay_shifts(ages, basis.timeline.base_year), *KEYS)
    entry_pay, covered = pl.col("entry_pay"), is_covered(basis.law)
    long_hours = pl.col("reformed_long_hours")
    return ages.with_columns(
        pay_scale=pay_scale(basis.timeline.base_year),
        reformed_pay=long_hours * pl.col("newly_covered_pay")
        + (pl.col("reformed") - long_hours) * pl.col("under_reform") * _MONTHS,
    ).with_columns(
        pay_raise=pay_raise(),
        full_time_entry_pay=(entry_pay + pl.col("pay_shift")) * pl.col("wage_index") * covered,
        part_time_entry_pay=part_time_entry_pay(basis)
        * per(pl.col("wage_index"), pl.col("pay_year_index"))
        * covered,
        pay_cap_uplift=pay_cap_uplift(basis),
        covered=covered.cast(pl.Float64),
    )


def payroll(ages: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """The year's payroll, from the total `pay` of members at each year's end.

    It is a weighted mean of the opening and closing totals, in which those whom wider coverage
    brings in during the year count for fewer months than other entrants.
    """
    method = basis.tables["employee_member_method"].row(0, named=True)
    weight = pl.col("year_end_pay_weight")
    newly_covered = pl.col("newly_covered") * pl.col("part_time_entry_pay")
    opening = pl.col("pay").shift().over("base_row")
    others = (1 - weight) * opening + weight * (pl.col("pay") - newly_covered)
    cap_is_raised = basis.reform_years.pay_cap_rises <= YEAR
    their_cap = pl.col("pay_factor") ** (cap_is_raised * method["newly_covered_cap_power"])
    theirs = weight * newly_covered * method["newly_covered_pay_share"] * their_cap
    paid = ages.select(*BY_SEX, "on_leave", payroll=others * pl.col("pay_cap_uplift") + theirs)
    paid = paid.filter(pl.col("payroll") > 0).select(
        *BY_SEX, "payroll", exempt_payroll=pl.col("payroll") * pl.col("on_leave")
    )
    return sums(paid, *BY_SEX).cast({"scheme": pl.String, "sex": pl.String})


def _pay_shifts(ages: pl.DataFrame, base_year: int) -> pl.DataFrame:
    """By `KEYS`: `pay_shift`, how far entry pay has moved since the base year, at its wages."""
    columns = (*KEYS, "scheme", "entry_pay", "insured_full_time", "closing", "closes_until")
    closing = ages.select(*columns, "member_class").filter(pl.col("closing") > 0)
    men, women = (
        closing.filter(member_class=c.value) for c in (MemberClass.MEN, MemberClass.WOMEN)
    )
    women = women.select("fiscal_year", "scheme", "age", pl.col(_OF_WOMEN).name.suffix("_women"))
    pairs = look_up(men, women, "fiscal_year", "scheme", "age").drop_nulls("group_women")

    def shifts(group: str, share: pl.Expr) -> pl.DataFrame:
        shift = (gap_closed(base_year) * share).cum_sum().over("group", "age")
        return pairs.select("fiscal_year", "age", group=group, pay_shift=shift)

    return pl.concat([shifts("group", -women_share()), shifts("group_women", 1 - women_share())])


def _part_time_pay(basis: Basis, wages: pl.DataFrame) -> pl.DataFrame:
    index = wages.select(pay_year="fiscal_year", pay_year_index="wage_index")
    pay = basis.tables["employee_part_time_pay"].join(index, on="pay_year", how="left")
    if pay["pay_year_index"].has_nulls():
        raise ValuationError(
            "The pay_year of employee_part_time_pay must be the base year or a projected one."
        )
    return pay


def _pay_cap(basis: Basis) -> pl.DataFrame:
    caps, cap = basis.tables["employee_pay_caps"], basis.reforms.pay_cap
    if cap not in caps["pay_cap"]:
        available = ", ".join(str(known) for known in caps["pay_cap"].unique().sort())
        raise ValuationError(f"The dataset has no pay cap of {cap} yen. Available: {available}.")
    return caps.filter(pay_cap=cap).drop("pay_cap")


def _reformed(basis: Basis, coverage: Coverage) -> pl.DataFrame:
    """The part-timers whom only the reform covers, and those of them who work full hours."""
    heads = pl.col("heads")
    reformed = coverage.newly_covered.filter(pl.col("since") >= basis.reform_years.coverage_starts)
    long_hours = heads * (pl.col("hours") == Hours.OVER_30)
    return sums(reformed.select(*BY_SEX, reformed=heads, reformed_long_hours=long_hours), *BY_SEX)
