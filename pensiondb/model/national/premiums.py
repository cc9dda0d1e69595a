"""Who in category 1 pays, who is excused, and what a year of membership earns (納付率)."""

import polars as pl

from pensiondb.law import Law
from pensiondb.model.basis import Basis
from pensiondb.model.frames import YEAR, attach, look_up, quotient, to_horizon
from pensiondb.model.kinds import Sex
from pensiondb.model.national.basic_period import BasicPeriod
from pensiondb.model.national.cohorts import CELL
from pensiondb.model.national.kinds import FULLY_EXEMPT, PARTLY_EXEMPT, PAYING, PremiumClass

_MONTHS = 12
_CLASS = pl.col("premium_class")
_SHARE = pl.col("share")
_PAYMENT_RATE = pl.col("payment_rate")
_BACK = ("paid_back_at_once", "paid_back_yearly")


def premium_status(basis: Basis, people: pl.DataFrame, period: BasicPeriod) -> pl.DataFrame:
    """By `fiscal_year, sex, age`, what the year adds to the record of a member of category 1.

    - `paid`: full premiums paid or credited, which are also the member's weight in the levy.
    - `full_exemption`, `partial_exemption`: what exempt premiums earn, in paid years.
    - `qualifying`: time that is paid, exempt or excused.
    - `additional`: time with the additional premium.

    `maternity_exempt` and `childcare_exempt` are persons, on average over the year.
    """
    tables = basis.tables
    classes = (
        tables["national_premium_classes"]
        .join(tables["national_additional_premiums"], on=["sex", "age"])
        .join(tables["national_premium_behaviour"], on=["sex", "premium_class"])
    )
    cells = (
        people.filter(YEAR.gt(basis.timeline.base_year))
        .select(*CELL, "population", "members", "members_unextended")
        .pipe(attach, to_horizon(tables["birth_rates"], basis), "fiscal_year", "age")
        .sort("sex", "age", "fiscal_year")
        .with_columns(_population_drift(basis))
        .with_row_index("cell")
        .join(classes, on=["sex", "age"], maintain_order="left")
        .set_sorted("cell")
    )
    cells = _with_payment_target(_with_parental_exemptions(_with_drift(cells, basis), basis), basis)
    by_class = period.extended(
        cells.select(*CELL, _CLASS, _SHARE, _PAYMENT_RATE, "additional_share", "on_leave", *_BACK),
        keys=["sex", "premium_class"],
        ages_averaged=tables["national_method"]["ages_averaged"].item(),
    )
    parents = cells.group_by("cell").agg(
        pl.first(*CELL), pl.sum("maternity_exempt", "childcare_exempt")
    )
    return _year_of_record(by_class, basis.law).pipe(look_up, parents.drop("cell"), *CELL)


def _population_drift(basis: Basis) -> list[pl.Expr]:
    """How far the population of an age has outgrown its category 1 since the first year.

    While wider coverage is taking students out of category 1, theirs stands still.
    """
    per_member = quotient(pl.col("population"), pl.col("members_unextended"))
    step = quotient(per_member, per_member.shift()).replace(0.0, 1.0)
    step = pl.when(YEAR.gt(basis.timeline.base_year + 1)).then(step).otherwise(1.0)
    starts = basis.reform_years.coverage_starts
    covers_students = basis.tables["national_coverage_effects"]["covers_students"].item()
    # Coverage widens in mid-year, so it moves the average of two years.
    students_leave = YEAR.is_between(starts, starts + 1) & covers_students
    steps = {"drift": step, "student_drift": pl.when(students_leave).then(1.0).otherwise(step)}
    return [step.cum_prod().over("sex", "age").alias(name) for name, step in steps.items()]


def _with_drift(cells: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Students and those exempt by law are a fixed share of the population, not of the members.

    They displace full payers, who are the rest after the first year. Once there are none left,
    both classes are cut back for good.
    """
    is_full, drifts = _CLASS == PremiumClass.FULL, pl.col("drift").is_not_null()
    drift = (
        pl.when(_CLASS == PremiumClass.STUDENT)
        .then("student_drift")
        .when(_CLASS == PremiumClass.EXEMPT_BY_LAW)
        .then("drift")
    )
    wanted = _total(_SHARE * pl.col("drift"))
    room = 1 - _total(pl.when(~drifts, ~is_full).then(_SHARE))
    fit = pl.when(wanted > room).then(room / wanted).otherwise(1.0)
    cut_back = _SHARE * pl.col("drift") * pl.col("fit").cum_min().over("sex", "age")
    remainder = (1 - _total(pl.when(~is_full).then(_SHARE))).clip(lower_bound=0)
    is_rest = is_full & YEAR.gt(basis.timeline.base_year + 1)
    return (
        cells.with_columns(drift=drift)
        .with_columns(fit=fit)
        .with_columns(share=cut_back.fill_null(_SHARE))
        .with_columns(share=pl.when(is_rest).then(remainder).otherwise(_SHARE))
    )


def _with_parental_exemptions(cells: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Move new parents from their classes to `on_leave` (産前産後免除, 育児期間免除).

    Category 1 has as many new fathers of each age as it has new mothers.
    """
    law, is_mother = basis.law, pl.col("sex") == Sex.FEMALE
    months = law.value("national.childcare_exemption")
    fertility = basis.tables["national_method"]["relative_fertility"].item()
    may_be_parent = _SHARE * pl.col("parenthood")
    eligible = _total(may_be_parent) * pl.col("members")
    births = pl.when(is_mother).then(eligible * pl.col("birth_rate") * fertility)
    parents = may_be_parent * quotient(pl.col("births").max().over("fiscal_year", "age"), eligible)

    maternity = pl.when(is_mother).then(law.number("national.maternity_exemption")).otherwise(0)
    childcare = pl.when(is_mother).then(months["mother"]).otherwise(months["father"])
    childcare *= law.schedule("national.childcare_exemption_in_force").of(YEAR)
    a_month = pl.col("parents") / _MONTHS
    return (
        cells.with_columns(births=births)
        .with_columns(parents=parents)
        .with_columns(
            on_leave=a_month * (maternity + childcare),
            maternity_exempt=a_month * maternity * pl.col("members"),
            childcare_exempt=a_month * childcare * pl.col("members"),
        )
        .with_columns(share=_SHARE - pl.col("on_leave"))
    )


def _with_payment_target(cells: pl.DataFrame, basis: Basis) -> pl.DataFrame:
    """Move the payment rates until their mean, over all who owe a premium, is the target.

    A fall takes the same share of every class's payers; a rise wins the same share of the others.
    """
    rise = basis.tables["national_coverage_effects"]["payment_rate_rise"].item()
    widened = YEAR.ge(basis.reform_years.coverage_starts)
    multiplier = basis.reforms.payment_rate_multiplier
    scenario = pl.when(YEAR.gt(basis.timeline.valuation_year)).then(multiplier).otherwise(1.0)
    targets = to_horizon(basis.tables["national_payment_rates"], basis).select(
        YEAR, target=((_PAYMENT_RATE + widened * rise) * scenario).clip(0, 1)
    )
    owes, owing = _CLASS.is_in(PAYING), _SHARE * pl.col("members_unextended")
    means = (
        cells.filter(owes)
        .group_by(YEAR)
        .agg(mean=quotient((_PAYMENT_RATE * owing).sum(), owing.sum()))
    )
    target, mean = pl.col("target"), pl.col("mean")
    moved = (
        pl.when(target <= mean)
        .then(_PAYMENT_RATE * quotient(target, mean))
        .otherwise(1 - (1 - _PAYMENT_RATE) * (1 - target) / (1 - mean))
    )
    return look_up(cells, look_up(targets, means, "fiscal_year"), "fiscal_year").with_columns(
        payment_rate=pl.when(owes).then(moved).otherwise(_PAYMENT_RATE)
    )


def paid_back(law: Law) -> pl.Expr:
    """The share of a class whose excused premium is paid in the end (追納), booked at once."""
    at_once, yearly = map(pl.col, _BACK)
    return at_once + yearly * law.integer("national.back_payment_years")


def _year_of_record(by_class: pl.DataFrame, law: Law) -> pl.DataFrame:
    """NJ(K, S, X, *) of the method paper, weighted by what each class pays and earns."""
    due = _CLASS.replace_strict(law.value("national.premium_due"), return_dtype=pl.Float64)
    in_good_standing, on_leave = _SHARE * _PAYMENT_RATE, pl.col("on_leave")
    back = _SHARE * pl.min_horizontal(paid_back(law), _PAYMENT_RATE)
    remaining = in_good_standing - back
    credit = remaining * (1 - due) * law.schedule("national.exemption_credit").of(YEAR)
    terms = by_class.select(
        *CELL,
        "additional_share",
        paid=remaining * due + back + on_leave,
        full_exemption=credit * _CLASS.is_in(FULLY_EXEMPT),
        partial_exemption=credit * _CLASS.is_in(PARTLY_EXEMPT),
        qualifying=in_good_standing + on_leave,
        may_add=in_good_standing * (_CLASS == PremiumClass.FULL) + on_leave,
    )
    sums = terms.group_by(CELL).agg(
        pl.exclude("additional_share").sum(), pl.col("additional_share").first()
    )
    additional = pl.min_horizontal("additional_share", "may_add")
    return sums.with_columns(additional=additional).drop("additional_share", "may_add")


def _total(share: pl.Expr) -> pl.Expr:
    """The sum over the classes of one year, sex and age."""
    return share.sum().over("cell")
