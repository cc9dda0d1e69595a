"""Who stays and who leaves (脱退), as shares of last year's members.

The rates do not vary with service, and the number insured is given, so every share is known
before the recurrence starts.
"""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.employees.groups import by_group
from pensiondb.model.employees.members.ages import KEYS, a_year_ago, in_base_year, per
from pensiondb.model.employees.mortality import old_age_lapse
from pensiondb.model.frames import AGE, YEAR, attach
from pensiondb.model.mortality import mortality_trend

_NO_PLACE = 1e-6


def withdrawal_rate(base_year: int) -> pl.Expr:
    """生存脱退力: the base rate, less its trend and its cut.

    Past the pension age only the fall in the number insured makes members leave.
    """
    progress = ((YEAR - base_year) / (pl.col("reached_in") - base_year).clip(1)).clip(0, 1)
    cut = pl.col("cut") * (pl.col("cut_from") <= YEAR)
    rate = pl.col("withdrawal") * (1 - pl.col("fall") * progress) - cut
    return rate.clip(lower_bound=0) * (pl.col("pension_age") >= AGE)


def disability_rate(law: Law) -> pl.Expr:
    """障害年金発生力, U2. No disability pension is awarded from the standard claim age."""
    return pl.col("disability").clip(0, 1) * (law.integer("employees.standard_claim_age") > AGE)


def death_rate(law: Law) -> pl.Expr:
    """死亡脱退力, U1: the base rate along the life table's trend.

    The ministry moves the rate to the base year before it applies the trend, which counts that
    step twice. Those who work on after coverage ends die as pensioners do, -ln(1 - Q), as far as
    the table of exit rates goes.
    """
    as_member = pl.col("death") * in_base_year(pl.col("trend")) * pl.col("trend")
    as_pensioner = -(-pl.col("lapse")).log1p().clip(lower_bound=-1) * pl.col("has_rates")
    covered = law.integer("employees.coverage_ends") > AGE
    return pl.when(covered).then(as_member).otherwise(as_pensioner)


def share_kept() -> pl.Expr:
    """exp(-U) where the rates are forces, and 1 - U where they are probabilities."""
    total = pl.sum_horizontal("withdrawal", "disability", "death")
    return pl.when("exits_are_forces").then((-total).exp()).otherwise((1 - total).clip(0))


def share_staying(places: pl.Expr, members: pl.Expr) -> pl.Expr:
    """GZ / G: those whom the rates keep, but no more than there are places for."""
    return pl.min_horizontal(share_kept(), per(places, members))


def share_lost_to(cause: str) -> pl.Expr:
    """Y1 / G or Y2 / G: the rate times the exposure, and between them no more than all who go.

    A force acts on the mean of the opening members and the stayers.
    """
    stay = pl.col("full_time_stay")
    exposure = pl.when("exits_are_forces").then((1 + stay) / 2).otherwise(1.0)
    room = per(1 - stay, pl.col("disability") + pl.col("death"))
    return pl.col(cause) * pl.min_horizontal(exposure, room)


def vacancies(places: pl.Expr, stayers: pl.Expr) -> pl.Expr:
    """L - GZ. Where stayers fill every place, rounding must not leave a trace of an entrant."""
    return pl.when(places - stayers > _NO_PLACE).then(places - stayers).otherwise(0.0)


def with_exits(ages: pl.DataFrame, basis: Basis, opening: pl.DataFrame) -> pl.DataFrame:
    """`ages` with the shares that stay, leave alive, die and become disabled, and the vacancies.

    `opening` has the base year's `full_time` and `part_time` members, row by row, which need not
    equal that year's insured.
    """
    base_year = basis.timeline.base_year
    counted = opening.select("full_time", "part_time").with_row_index("row")
    ages = attach(_with_rates(ages, basis), counted, "row")

    def members_before(hours: str) -> pl.Expr:
        return a_year_ago(pl.when(base_year == YEAR).then(hours).otherwise(f"insured_{hours}"))

    full_time, part_time = pl.col("full_time"), pl.col("part_time")
    part_time_places = pl.col("insured_part_time") - pl.col("newly_covered")
    able = 1 - pl.col("disabled") - pl.col("dead")
    full_time_stayers = full_time * pl.col("full_time_stay")
    part_time_stayers = part_time * pl.col("part_time_stay")
    return (
        ages.with_columns(
            full_time=members_before("full_time"),
            part_time=members_before("part_time"),
            insured_before=a_year_ago(pl.col("insured")),
        )
        .with_columns(full_time_stay=share_staying(pl.col("insured_full_time"), full_time))
        .with_columns(disabled=share_lost_to("disability"), dead=share_lost_to("death"))
        .with_columns(
            part_time_stay=share_staying(part_time_places, part_time).clip(upper_bound=able)
        )
        .with_columns(
            full_time_leave=(able - pl.col("full_time_stay")).clip(0),
            part_time_leave=able - pl.col("part_time_stay"),
            full_time_vacancies=vacancies(pl.col("insured_full_time"), full_time_stayers),
            part_time_vacancies=vacancies(part_time_places, part_time_stayers),
            members_before=full_time + part_time,
            stayers=full_time_stayers + part_time_stayers,
        )
        .with_columns(staying=per(pl.col("stayers"), pl.col("insured_before")).clip(0, 1))
        .drop("full_time", "part_time")
    )


def _with_rates(ages: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    law = basis.law
    trends = pl.concat(
        mortality_trend(basis, years).with_columns(death_reference_years=years)
        for years in basis.tables["employee_groups"]["death_reference_years"].unique()
    )
    rates = by_group(basis, "employee_exit_rates").with_columns(has_rates=1.0)
    ages = attach(ages, rates, "group", "age")
    ages = attach(ages, by_group(basis, "employee_withdrawal_trend"), "group", "age")
    ages = attach(ages, by_group(basis, "employee_withdrawal_cuts"), "group", "age")
    ages = attach(ages, trends, "fiscal_year", "sex", "age", "death_reference_years")
    return attach(ages, old_age_lapse(basis), *KEYS).with_columns(
        withdrawal=withdrawal_rate(basis.timeline.base_year),
        disability=disability_rate(law),
        death=death_rate(law),
    )
