"""The stages' results, cut down to what financing needs and to what users query by age."""

import polars as pl

from pensiondb.model.basis import Basis
from pensiondb.model.coverage.projection import Coverage
from pensiondb.model.financing import basic_pension, pensions
from pensiondb.model.financing.payments import PARTS, total
from pensiondb.model.financing.replacement import model_household
from pensiondb.model.financing.series import tidy, with_employees_total
from pensiondb.model.flows import EmployeesFlows, NationalFlows
from pensiondb.model.frames import YEAR, attach
from pensiondb.model.indexation import Indexation
from pensiondb.model.kinds import Account, Category, Kind
from pensiondb.model.results import BENEFITS, MEMBERS, ByAge

_KEYS = ["scheme", "fiscal_year"]
_NATIONAL = pl.lit(Account.NATIONAL.value)
_MEMBER_VALUES = ("insured", "payroll", "premium_payers")
_ECONOMY = ("price_growth", "wage_growth", "price_index", "premium_revision_rate", "wage_deflator")


def summarise(
    basis: Basis,
    coverage: Coverage,
    indexation: Indexation,
    employees: EmployeesFlows,
    national: NationalFlows,
) -> tuple[dict[str, pl.DataFrame], ByAge]:
    """The frames of a `Projection`, and the detail by age."""
    revisions = pensions.revisions_by_track(indexation.by_age)
    in_payment = pensions.in_payment(employees, national, basis)
    paid = pensions.paid_in_year(in_payment, revisions, basis)
    reported = basis.timeline.valuation_year <= YEAR
    by_kind = _typed(pensions.over_sex_and_age(paid)).filter(reported)
    compulsory = _typed(
        coverage.national.filter("compulsory").select("fiscal_year", "age")
    ).unique()
    contributors = _contributors(coverage, compulsory, employees, national)
    yearly = _typed(indexation.yearly)
    frames = {
        "pensions": pensions.compact(in_payment, basis),
        "revisions": revisions.filter(pl.col("age") >= pensions.last_age_like_a_new_award(basis)),
        "contributors": contributors,
        "economy": yearly.select("fiscal_year", *_ECONOMY),
        "slide_basis": _typed(coverage.slide_basis),
        "household": model_household(yearly, compulsory, basis),
        "series": with_employees_total(
            pl.concat([coverage.series, _series_before_slide(by_kind, contributors)])
        ),
    }
    return frames, ByAge(_members(basis, coverage, employees, national), _benefits(paid, reported))


def _contributors(
    coverage: Coverage, compulsory: pl.DataFrame, employees: EmployeesFlows, national: NationalFlows
) -> pl.DataFrame:
    """By scheme and year: pay, and the year's average heads of each sort."""
    payroll = (
        _typed(employees.payroll).group_by(_KEYS).agg(pl.col("payroll", "exempt_payroll").sum())
    )
    heads = (
        _typed(coverage.employees)
        .join(compulsory, on=["fiscal_year", "age"])
        .group_by(_KEYS)
        .agg(levy_heads=(_members_at_work() + pl.col("category3")).sum())
        .with_columns(_yearly_average("levy_heads"))
    )
    category1 = (
        _typed(national.contributors)
        .group_by("fiscal_year")
        .agg(pl.exclude("sex", "age").sum())
        .with_columns(scheme=_NATIONAL)
    )
    insured = (
        _typed(coverage.series)
        .filter(pl.col("measure").is_in(["insured", "insured_category1"]))
        .select(*_KEYS, average_insured=_yearly_average("value"))
    )
    schemes = heads.drop_nulls().join(payroll, on=_KEYS, how="left").fill_null(0)
    return pl.concat([schemes, category1], how="diagonal").join(insured, on=_KEYS).sort(_KEYS)


def _series_before_slide(by_kind: pl.DataFrame, contributors: pl.DataFrame) -> pl.DataFrame:
    pensioners = by_kind.group_by(_KEYS).agg(
        pl.col("pensioners").filter(kind=kind).sum().alias(f"{kind}_pensioners") for kind in Kind
    )
    shares = contributors.with_columns(levy_share=basic_pension.levy_share())
    unadjusted = basic_pension.apportion(by_kind.lazy(), shares, ["fiscal_year"]).select(
        *_KEYS,
        own_benefits_unadjusted=basic_pension.own_benefits(),
        basic_levy_unadjusted=basic_pension.basic_levy(),
    )
    members = contributors.select(*_KEYS, "levy_heads", "payroll")
    return tidy([members, pensioners, unadjusted.collect()])


def _members(
    basis: Basis, coverage: Coverage, employees: EmployeesFlows, national: NationalFlows
) -> pl.DataFrame:
    is_insured = pl.col("age") < basis.law.integer("employees.coverage_ends")
    payers = pl.col("levy_heads") - pl.col("maternity_exempt") - pl.col("childcare_exempt")
    cell = ("fiscal_year", "sex", "age")
    with_pay = attach(coverage.employees, employees.payroll, "scheme", *cell)
    with_payers = attach(coverage.national, national.contributors, *cell)

    def rows(frame: pl.DataFrame, category: Category, **values: pl.Expr | str) -> pl.DataFrame:
        columns = dict.fromkeys(_MEMBER_VALUES, 0.0) | values
        return (
            frame.with_columns(category=pl.lit(category.value), **columns)
            .select(MEMBERS.names())
            .cast(MEMBERS)
        )

    frames = [
        rows(
            with_pay, Category.EMPLOYEE, insured=_members_at_work() * is_insured, payroll="payroll"
        ),
        rows(coverage.employees, Category.CATEGORY3, insured="category3"),
        rows(
            with_payers.with_columns(scheme=_NATIONAL),
            Category.CATEGORY1,
            insured="category1",
            premium_payers=payers,
        ),
    ]
    return pl.concat(frames).filter(
        basis.timeline.valuation_year <= YEAR, pl.any_horizontal(pl.col(_MEMBER_VALUES) != 0)
    )


def _benefits(paid: pl.DataFrame, reported: pl.Expr) -> pl.DataFrame:
    parts = (total(streams).cast(BENEFITS[part]).alias(part) for part, streams in PARTS.items())
    return (
        paid.with_columns(parts)
        .select(BENEFITS.names())
        .filter(reported, pl.any_horizontal(pl.col("pensioners", *PARTS) != 0))
        .cast(BENEFITS)
    )


def _members_at_work() -> pl.Expr:
    return pl.col("full_time") + pl.col("miners_seamen") + pl.col("part_time")


def _yearly_average(year_end: str) -> pl.Expr:
    return pl.col(year_end).rolling_mean(2).over("scheme", order_by="fiscal_year")


def _typed(frame: pl.DataFrame) -> pl.DataFrame:
    """`frame` with the key types of financing, whichever suited the stage that made it."""
    dtypes: dict[str, pl.DataType] = dict.fromkeys(("scheme", "kind", "sex"), pl.String())
    dtypes |= dict.fromkeys(("fiscal_year", "age"), pl.Int32())
    return frame.with_columns(pl.col(k).cast(t) for k, t in dtypes.items() if k in frame.columns)
