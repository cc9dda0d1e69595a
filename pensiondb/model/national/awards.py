"""New old-age, disability and survivors' basic pensions (新規裁定).

An award has the columns of `AWARD`, and is counted at the end of the year in which it is made.
"""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR, attach, to_horizon
from pensiondb.model.kinds import Sex
from pensiondb.model.national.basic_period import BasicPeriod
from pensiondb.model.national.cohorts import CELL, accumulate, along_cohorts, last_year
from pensiondb.model.national.kinds import EARLY_DISABILITY, Part, Pension, Status
from pensiondb.model.national.labels import label
from pensiondb.model.national.mortality import DEATH_PROBABILITY
from pensiondb.model.national.records import total
from pensiondb.model.national.turnover import GROUP, IS_CATEGORY1, is_open

AWARD = ("pension", "sex", "part", "fiscal_year", "age", "pensioners", "amount")

_EARNING = ("paid", "full_exemption", "partial_exemption", "additional")
_PENSION = pl.col("pension")
_FULL_PENSION = pl.col("full_pension")
_MAIN = label(Part.MAIN)


def old_age_awards(basis: Basis, rows: pl.DataFrame, period: BasicPeriod) -> pl.DataFrame:
    """N_FNR of the method paper: full pension × claim factor × years earned / basic period.

    Nobody is refused for a short record, since years in other schemes count towards qualifying.
    """
    claims = _claimed_years(basis, rows, period)
    factors = basis.tables["national_claim_factors"]
    first_cohort = factors.select(pl.min("born_from")).item()
    claims = claims.with_columns(born_from=BIRTH_YEAR.clip(lower_bound=first_cohort))
    claims = claims.sort("born_from").join_asof(
        factors, on="born_from", by="age", check_sortedness=False
    )
    a_year = _FULL_PENSION / period.standard_years
    parts = {
        Part.MAIN: pl.col("paid") * a_year * IS_CATEGORY1,
        Part.CATEGORY3: pl.col("paid") * a_year * ~IS_CATEGORY1,
        Part.FULL_EXEMPTION: pl.col("full_exemption") * a_year,
        Part.PARTIAL_EXEMPTION: pl.col("partial_exemption") * a_year,
        Part.ADDITIONAL: pl.col("additional") * basis.law.number("national.additional_pension"),
    }
    pension = pl.when(_is_late(basis)).then(label(Pension.LATE_OLD_AGE))
    return pl.concat(
        claims.select(
            *CELL,
            pension=pension.otherwise(label(Pension.OLD_AGE)),
            part=label(part),
            pensioners=pl.col("claimants") * (IS_CATEGORY1 & (part is Part.MAIN)),
            amount=amount * pl.col("claim_factor"),
        ).select(AWARD)
        for part, amount in parts.items()
    )


def _is_late(basis: Basis) -> pl.Expr:
    """The claim is of someone who had already put it off in the base year."""
    first_year = YEAR.eq(basis.timeline.base_year + 1)
    return first_year & AGE.gt(basis.law.integer("national.pension_age"))


def _claimed_years(basis: Basis, rows: pl.DataFrame, period: BasicPeriod) -> pl.DataFrame:
    """The years on the records that are claimed, and the `claimants`.

    Those who claim early and must still contribute get what that earns at the pension age.

    A person can have many records, so claimants are counted from the population, as in the base
    counts: everybody has a basic pension, whichever scheme earned it.
    """
    may_claim = AGE.ge(basis.tables["national_claim_rates"]["age"].min())
    rows = along_cohorts(rows.filter(may_claim), GROUP)

    contributing = pl.col("pensioners") * (period.is_added_age + period.is_later_limit / 2)
    since_claim = {name: contributing * pl.col(f"{name}_rate") for name in _EARNING}
    rows = accumulate(rows, 1 - pl.col("mortality"), **since_claim)

    claim_rate, pension_age = pl.col("claim_rate"), basis.law.integer("national.pension_age")
    claimed = {
        name: total(Status.DEFERRED, name) * claim_rate
        + total(Status.INSURED, name) * pl.col("insured_claim_rate")
        + pl.col(name) * (AGE.eq(pension_age) & (claim_rate > 0))
        for name in _EARNING
    }
    rows = accumulate(
        rows,
        last_year(1 - claim_rate),
        yet_to_claim=(pl.col("is_first") & AGE.le(pension_age)).cast(pl.Float64),
    )
    waiting = (
        pl.when(_is_late(basis))
        .then(total(Status.DEFERRED, "members"))
        .otherwise(pl.col("cohort") * pl.col("yet_to_claim") * AGE.le(pension_age))
    )
    claims = rows.filter(claim_rate > 0)
    return claims.select(
        "category", *CELL, _FULL_PENSION, claimants=waiting * claim_rate, **claimed
    )


def full_rate(period: BasicPeriod) -> pl.Expr:
    """The pension of a complete record, which a longer basic period raises in proportion."""
    return _FULL_PENSION * period.length() / period.standard_years


def disability_awards(basis: Basis, rows: pl.DataFrame, period: BasicPeriod) -> pl.DataFrame:
    """N_RNS and N_FNS of the method paper: the full pension, and a quarter more in grade 1.

    Past the standard age limit anyone who is no employee can qualify, member or not.
    """
    cells = (
        rows.filter(YEAR.gt(basis.timeline.base_year), is_open(basis))
        .group_by(CELL)
        .agg(pl.first("cohort", "full_pension", "not_employees"), pl.sum("opening"))
        .join(basis.tables["national_award_rates"], on=["sex", "age"])
        .join(basis.tables["national_disability_grades"], on="sex")
    )
    at_risk = pl.when(AGE.lt(period.standard_age_limit)).then("opening").otherwise("not_employees")
    awards = pl.col("grade_share") * (
        pl.when(_PENSION.is_in(EARLY_DISABILITY))
        .then(pl.col("cohort") * pl.col("early_disability"))
        .otherwise(at_risk * pl.col("disability"))
    )
    is_grade1 = _PENSION.is_in([Pension.DISABILITY_GRADE1, Pension.EARLY_DISABILITY_GRADE1])
    multiplier = (
        pl.when(is_grade1).then(basis.law.number("national.grade1_multiplier")).otherwise(1)
    )
    return cells.with_columns(
        part=_MAIN, pensioners=awards, amount=awards * full_rate(period) * multiplier
    ).select(AWARD)


def survivor_awards(
    basis: Basis, rows: pl.DataFrame, qualified: pl.DataFrame, period: BasicPeriod
) -> pl.DataFrame:
    """N_RNI and N_FNI of the method paper, and widows' pensions from the `qualified` deaths.

    Past the standard age limit, any death of someone who is no employee can leave a basic pension.
    """
    deaths = (
        pl.when(AGE.lt(period.standard_age_limit))
        .then("deaths")
        .otherwise(pl.col("not_employees") * pl.col("uninsured_mortality") * IS_CATEGORY1)
    )
    cells = (
        rows.filter(YEAR.gt(basis.timeline.base_year), is_open(basis))
        .select("row", "category", *CELL, "deaths", "not_employees", _FULL_PENSION)
        .join(_uninsured_mortality(basis), on=CELL)
        .join(_marriage_trend(basis), on=CELL)
        .pipe(attach, qualified, "row")
        .join(basis.tables["national_survivor_rates"], on=[*GROUP, "age"])
    )
    is_widow, rate = _PENSION == Pension.WIDOW, pl.col("award_rate") * pl.col("marriage_trend")
    widows = pl.col("widow_years") * _FULL_PENSION / period.standard_years
    widows *= basis.law.value("national.widow_pension")["share"]
    spouse = pl.coalesce(pl.when(pl.col("sex") == sex).then(label(sex.spouse)) for sex in Sex)
    awards = cells.with_columns(
        sex=pl.when(_PENSION == Pension.CHILD).then("sex").otherwise(spouse),
        part=_MAIN,
        pensioners=rate * pl.when(is_widow).then("widow_deaths").otherwise(deaths),
        amount=rate * pl.when(is_widow).then(widows).otherwise(deaths * full_rate(period)),
    )
    return _at_survivor_ages(awards)


def _at_survivor_ages(awards: pl.DataFrame) -> pl.DataFrame:
    """α of the method paper: split between the two whole ages around the mean (年齢相関)."""
    mean = pl.col("survivor_age")
    return pl.concat(
        awards.with_columns(
            pl.col("pensioners", "amount") * (1 - (age - mean).abs()), age=age.cast(pl.Int32)
        ).select(AWARD)
        for age in (mean.floor(), mean.floor() + 1)
    )


def _marriage_trend(basis: Basis) -> pl.DataFrame:
    share = pl.col("married_share")
    in_base_year = share.filter(YEAR.eq(basis.timeline.base_year)).first().over("sex", "age")
    shares = basis.tables["national_married_shares"]
    return to_horizon(shares.select(*CELL, marriage_trend=share / in_base_year), basis)


def _uninsured_mortality(basis: Basis) -> pl.DataFrame:
    table = basis.tables["life_table"].rename({"sex": "life_table_sex"})
    read = table.join(basis.tables["national_uninsured_mortality"], on="life_table_sex").select(
        YEAR, "sex", AGE - pl.col("age_shift"), uninsured_mortality=DEATH_PROBABILITY
    )
    return to_horizon(read, basis)
