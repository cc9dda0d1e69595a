"""The sample's members of the employees' schemes: their pay, their careers and how they move."""

import polars as pl

from pensiondb.inputs.sample import coverage
from pensiondb.inputs.sample.curves import AGE, bell, by_label, gompertz, grid, piecewise, scaled_to
from pensiondb.inputs.sample.published import BASE_YEAR, MILLION, PRIVATE, SCHEMES
from pensiondb.model.employees.kinds import AgeSchedule, MemberClass, Status
from pensiondb.model.kinds import Sex

IS_PRIVATE = pl.col("scheme") == PRIVATE
IS_MALE = pl.col("sex") == Sex.MALE.value

_FIRST_AGE, _COVERAGE_ENDS = 15, 70
_YEARS_SINCE_2003 = BASE_YEAR - 2002
_BONUS_LOADING = 1.3
_LAG_OF_REVALUATION = 0.95
_PART_TIME_PAY = {Sex.MALE: 170_000, Sex.FEMALE: 150_000}


def by_sex(male: pl.Expr | float, female: pl.Expr | float) -> pl.Expr:
    return pl.when(IS_MALE).then(male).otherwise(female)


def _by_sector(private: pl.Expr | float, mutual: pl.Expr | float) -> pl.Expr:
    return pl.when(IS_PRIVATE).then(private).otherwise(mutual)


def groups() -> pl.DataFrame:
    """Men and women in every scheme, and miners and seamen among private employees."""
    member_class = pl.col("member_class")
    is_women = member_class == MemberClass.WOMEN.value
    return (
        grid(scheme=SCHEMES, member_class=MemberClass)
        .filter(IS_PRIVATE | (member_class != MemberClass.MINERS_SEAMEN.value))
        .with_columns(sex=pl.when(is_women).then(pl.lit("female")).otherwise(pl.lit("male")))
    )


def each_group(ages: range) -> pl.DataFrame:
    return groups().join(grid(age=ages), how="cross")


def build() -> dict[str, pl.DataFrame]:
    working = each_group(range(_FIRST_AGE, 85)).filter(IS_PRIVATE | AGE.lt(_COVERAGE_ENDS))
    return {
        "employee_groups": _methods(),
        "employee_members": _members(),
        "employee_exit_rates": _exit_rates(working),
        "employee_pay": _pay_table(working),
        **_trends(),
        **_reforms(),
        "employee_claims": _early_claims(),
        "employee_member_method": pl.select(
            survivor_service=20,
            latest_leaver_claim_age=70,
            newly_covered_return_from=25,
            newly_covered_return_to=65,
            newly_covered_pay_share=1.0,
            newly_covered_cap_power=1,
            new_cap_pay_share=0.5,
        ),
    }


def _methods() -> pl.DataFrame:
    private_schedule = by_label(
        "member_class",
        {
            MemberClass.MEN: pl.lit(AgeSchedule.STANDARD.value),
            MemberClass.WOMEN: pl.lit(AgeSchedule.PRIVATE_WOMEN.value),
            MemberClass.MINERS_SEAMEN: pl.lit(AgeSchedule.MINERS_SEAMEN.value),
        },
    )
    return groups().with_columns(
        age_schedule=_by_sector(private_schedule, pl.lit(AgeSchedule.STANDARD.value)),
        oldest_base_age=_COVERAGE_ENDS - 1,
        exits_are_forces=~IS_PRIVATE,
        death_reference_years=1,
        year_end_pay_weight=0.5,
        minimum_pension_factor=by_sex(1.3, 1.0),
    )


def _pay(age: pl.Expr) -> pl.Expr:
    """A full-timer's yearly pay. It rises to the mid-fifties, and falls on re-employment at 60."""

    def curve(at_20: float, at_30: float, at_42: float, at_55: float, at_63: float) -> pl.Expr:
        points = {20: at_20, 30: at_30, 42: at_42, 55: at_55, 59: at_55, 63: at_63}
        return piecewise(age, {15: at_20 * 0.7, **points, 70: at_63 * 0.85}) * MILLION

    private = by_sex(curve(2.9, 4.5, 5.6, 6.2, 4.3), curve(2.7, 3.5, 3.7, 3.8, 3.0))
    mutual = by_sex(curve(3.2, 5.3, 7.4, 8.4, 5.5), curve(3.0, 4.6, 6.0, 7.1, 4.5))
    return _by_sector(private, mutual)


def _pay_table(working: pl.DataFrame) -> pl.DataFrame:
    return working.with_columns(
        pay_scale=_pay(AGE) / _pay(pl.lit(20)),
        entry_pay=_pay(AGE),
        newly_covered_pay=_pay(AGE) * 0.9,
        on_leave=bell(AGE, 31, 5) * by_sex(0.002, _by_sector(0.1, 0.2)),
        childcare_credit=bell(AGE, 33, 5) * by_sex(0, 0.005),
    ).with_columns(pl.col("on_leave", "childcare_credit").round(5))


def _exit_rates(working: pl.DataFrame) -> pl.DataFrame:
    men = piecewise(AGE, {23: 0.07, 35: 0.03, 45: 0.02, 58: 0.02, 60: 0.06, 64: 0.07, 65: 0.2})
    women = piecewise(AGE, {23: 0.09, 32: 0.08, 42: 0.05, 58: 0.045, 60: 0.08, 64: 0.1, 65: 0.2})
    mutual = piecewise(AGE, {25: 0.06, 45: 0.02, 59: 0.03, 61: 0.3, 62: 0.1, 65: 0.2})
    return working.with_columns(
        withdrawal=_by_sector(by_sex(men, women), mutual * by_sex(1, 1.4)),
        disability=gompertz(AGE.clip(upper_bound=62), 0.0013, 50, 0.06) * by_sex(1, 0.85),
        death=gompertz(AGE, 0.0013, 50, 0.08) * by_sex(1, 0.55),
        re_entry=piecewise(AGE, {17: 0, 23: 0.2, 30: 0.8, 45: 1}) * _by_sector(0.9, 0.45),
    )


def _trends() -> dict[str, pl.DataFrame]:
    """Where more people work, fewer private employees leave: women, and men past 60."""
    strength = by_label("labour", {"advancing": 1.0, "gradual": 0.7, "unchanged": 0.0})
    fall = pl.when(AGE >= 60).then(by_sex(0.4, 0.6)).otherwise(by_sex(0.1, 0.3))
    labour = grid(labour=("advancing", "gradual", "unchanged"))
    trend = each_group(range(25, 65)).filter(IS_PRIVATE).join(labour, how="cross")
    civil_servants = each_group(range(61, 62)).filter(pl.col("scheme").str.ends_with("_gov"))
    return {
        "employee_withdrawal_trend": trend.with_columns(fall=fall * strength, reached_in=2040),
        "employee_withdrawal_cuts": civil_servants.with_columns(cut=0.1, cut_from=BASE_YEAR + 2),
        "employee_pay_gap": pl.select(
            scheme=pl.lit(PRIVATE), closing=0.015, closes_until=2040, scale_age=20
        ),
    }


def _reforms() -> dict[str, pl.DataFrame]:
    """Each wider step of coverage reaches lower pay; a higher cap, mostly men's."""
    reach = {
        "current": 1,
        "900k": 1,
        "2000k": 0.8,
        "2700k": 0.8,
        "8600k": 0.6,
        "minimum_wage": 0.55,
    }
    current = by_label("sex", {sex.value: pay for sex, pay in _PART_TIME_PAY.items()})
    uplift = piecewise(pl.col("pay_cap"), {650_000: 0, 750_000: 0.015, 980_000: 0.035})
    return {
        "employee_part_time_pay": grid(coverage=reach, sex=Sex).with_columns(
            under_current_law=current,
            under_reform=current * by_label("coverage", reach),
            pay_year=BASE_YEAR + 1,
        ),
        "employee_pay_caps": grid(
            pay_cap=(650_000, 750_000, 830_000, 980_000), sex=Sex
        ).with_columns(pay_factor=1 + uplift * by_sex(1, 0.3)),
    }


def _early_claims() -> pl.DataFrame:
    """A claim is made a quarter of a year after the birthday, and is cut for each month early."""
    months_early = (65 - pl.col("claim_age")) * 12 - 3
    return grid(sex=Sex, claim_age=range(60, 65)).with_columns(
        share=piecewise(pl.col("claim_age"), {60: 0.015, 61: 0.008, 64: 0.004}),
        paid_at_former_rate=1 - 0.005 * months_early,
        paid=1 - 0.004 * months_early,
    )


def _members() -> pl.DataFrame:
    """The base year's insured, and deferred members as a share of them, each spread by service."""
    counts = coverage.build()["employee_counts"].filter(fiscal_year=BASE_YEAR)
    is_miner = pl.col("member_class") == MemberClass.MINERS_SEAMEN.value
    insured = (
        groups()
        .join(counts, on=["scheme", "sex"])
        .filter(AGE < _COVERAGE_ENDS)
        .select(
            "scheme",
            "member_class",
            "sex",
            "age",
            full_time=pl.when(is_miner).then("miners_seamen").otherwise("full_time"),
            part_time=pl.when(is_miner).then(0.0).otherwise("part_time"),
        )
    )
    everybody = pl.col("full_time") + pl.col("part_time")
    years_of_work = (AGE - 20).clip(lower_bound=0) + 0.5
    active = insured.with_columns(
        status=pl.lit(Status.ACTIVE.value),
        people=everybody,
        part_time_share=pl.col("part_time") / everybody,
        mean_service=years_of_work * by_sex(0.82, piecewise(AGE, {30: 0.75, 55: 0.66})),
    )
    deferred = insured.with_columns(
        status=pl.lit(Status.DEFERRED.value),
        people=everybody.filter(AGE == 45).first().over("scheme", "member_class")
        * _deferred_share(),
        part_time_share=0.0,
        mean_service=years_of_work
        * _by_sector(by_sex(0.7, 0.55), piecewise(AGE, {57: 0.3, 62: 0.6})),
    )
    return _with_records(_by_duration(pl.concat([active, deferred]).filter(pl.col("people") > 0)))


def _deferred_share() -> pl.Expr:
    """Deferred members of each age for each member aged 45. Few wait past the pension age."""
    men = piecewise(AGE, {20: 0, 35: 0.1, 58: 0.1, 62: 0.2, 63: 0.1, 64: 0.03, 69: 0.02})
    women = piecewise(AGE, {20: 0, 35: 0.4, 61: 0.4, 62: 0})
    mutual = piecewise(AGE, {20: 0, 57: 0.4, 62: 1, 63: 0.1, 69: 0.03}) * by_sex(1, 2)
    return _by_sector(by_sex(men, women), mutual)


def _by_duration(people: pl.DataFrame) -> pl.DataFrame:
    """Service is spread around its mean on a bell that widens with it."""
    duration, mean = pl.col("duration"), pl.col("mean_service")
    shape = (-(((duration + 0.5 - mean) / (1 + mean / 4)) ** 2) / 2).exp()
    heads = scaled_to(pl.col("people"), shape, "scheme", "member_class", "status", "age")
    return (
        people.with_columns(duration=pl.int_ranges(0, AGE - _FIRST_AGE + 1))
        .explode("duration")
        .with_columns(heads=heads.round())
        .filter(pl.col("heads") > 0)
    )


def _with_records(cells: pl.DataFrame) -> pl.DataFrame:
    """Service is spread evenly over the years since 20, at the pay of the middle of each period."""
    service, heads, share = pl.col("duration") + 0.5, pl.col("heads"), pl.col("part_time_share")
    span = pl.max_horizontal(AGE - 20, service)
    since_2003 = span.clip(upper_bound=_YEARS_SINCE_2003)
    before_2003 = span - since_2003
    density = service / span
    earnings = density * since_2003 * _pay(AGE - since_2003 / 2) * _LAG_OF_REVALUATION
    earlier = density * before_2003 * _pay(AGE - since_2003 - before_2003 / 2) / _BONUS_LOADING
    part_time_pay = by_sex(*(12.0 * pay for pay in _PART_TIME_PAY.values()))
    is_active = pl.col("status") == Status.ACTIVE.value
    records = {
        f"earnings{basis}{period}": (amount * level).round()
        for period, amount in (("", earnings), ("_before_2003", earlier))
        for basis, level in (("", 1), ("_prior", 0.94), ("_floor", 1))
    }
    return cells.with_columns(
        part_timers=(heads * share).round(),
        pay=(share * part_time_pay + (1 - share) * _pay(AGE)).round() * is_active,
        part_time_pay=part_time_pay * is_active,
        service=service,
        basic_service=service * (1 - (AGE - 60).clip(lower_bound=0) / span),
        **records,
    )
