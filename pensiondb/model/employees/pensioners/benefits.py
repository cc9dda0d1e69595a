"""From entitlements to what is paid, by the account that pays it: T(K, X, I, J) of the method."""

from collections.abc import Sequence

import polars as pl
import polars.selectors as cs

from pensiondb.model.basis import Basis
from pensiondb.model.employees.kinds import Part, Pension
from pensiondb.model.employees.pensioners.grid import GROUP, Grid
from pensiondb.model.employees.pensioners.kinds import FULL_CAREER, OLD_AGE, OLD_LAW, kind_of
from pensiondb.model.employees.pensioners.payment_ratios import PaymentRatios
from pensiondb.model.employees.pensioners.totals import (
    BASIC_PARTS,
    DEEMED_SUPPLEMENTS,
    FLAT_PARTS,
    HEADS,
    SUPPLEMENTS,
    WIDOW_ADDITIONS,
    each,
    summed,
    total,
)
from pensiondb.model.frames import AGE, BIRTH_YEAR, YEAR, quotient
from pensiondb.model.kinds import Kind, Sex

_EARNINGS = (Part.EARNINGS, Part.GRADE3_EARNINGS)
_DEEMED_PENSIONS = (Part.DEEMED_OLD_AGE_BASIC, Part.DEEMED_TOP_UP, Part.DEEMED_BASIC)
_DEEMED = (*_DEEMED_PENSIONS, Part.DEEMED_TRANSFER_ADDITION, *DEEMED_SUPPLEMENTS)

_KEYS = ("fiscal_year", "scheme", "sex", "age", "kind")
_OWN = (
    "pensioners",
    "earnings_related",
    "flat",
    "supplement",
    "earnings_related_subsidy",
    "flat_subsidy",
)
_BASIC = ("pension", "supplement", "transferred_supplement")
"""The basic pension's columns, which have the prefix `basic_`, or `deemed_` under the old law."""

Paid = tuple[Kind, pl.DataFrame]
"""Amounts of one kind, by the `cell` of their recipients."""


def paid(basis: Basis, ratios: PaymentRatios, pension: Pension, due: pl.DataFrame) -> list[Paid]:
    """The entitlements `due` under one pension after suspension, in the columns of the flows."""
    grid, kind = ratios.grid, kind_of(pension)
    recipients = grid.cell(group=pl.col("survivor_group" if kind is Kind.SURVIVOR else "own_group"))
    early_service = quotient(total("service_before_1961"), total("service"))
    due = grid.with_columns(due, subsidised=early_service * pl.col("subsidy_factor"))
    rows = _suspended(basis, pension, due, ratios)
    rows = grid.with_columns(rows, **_net_of_deemed(grid, basis, pension))
    own, basic = _own_benefits(basis), _basic_benefits(basis, pension)
    flows = [(kind, grid.select(rows, recipients, **own, **basic))]
    if Part.DEEMED_TRANSFER_ADDITION in rows:
        addition = pl.col(Part.DEEMED_TRANSFER_ADDITION)
        flows.append((Kind.OLD_AGE, grid.select(rows, recipients, deemed_supplement=addition)))
    if pension is Pension.SURVIVOR:
        flows.append((Kind.OLD_AGE, _own_pension_instead(basis, ratios, due)))
    return flows


def _suspended(
    basis: Basis, pension: Pension, due: pl.DataFrame, ratios: PaymentRatios
) -> pl.DataFrame:
    """Each part times its payment ratio, and the scheme's own parts times their calibration."""
    grid, ratio, factor = ratios.grid, ratios.of(pension), ratios.calibration[pension]
    run_off = basis.tables["employee_pensioner_method"]["arrears_run_off_over"].item()
    unsettled = ((run_off + 1 - grid.years_passed) / run_off).clip(0, 1)
    due = grid.with_columns(
        due,
        heads_paid=ratio.heads,
        amount_paid=ratio.amount,
        basic_paid=ratio.basic,
        with_arrears=1 + factor["arrears"] * unsettled,
    )
    amount, basic = pl.col("amount_paid"), pl.col("basic_paid")
    own = amount * pl.col("with_arrears")
    return due.with_columns(
        HEADS * pl.col("heads_paid"),
        each(*_EARNINGS, *FLAT_PARTS) * (own * factor["paid_pension"]),
        each(*SUPPLEMENTS) * own,
        each(*BASIC_PARTS) * basic,
        each(*_DEEMED) * (basic if pension is Pension.OLD_LAW_DISABILITY else amount),
    )


def _net_of_deemed(grid: Grid, basis: Basis, pension: Pension) -> dict[str, pl.Expr]:
    """The scheme's own parts, less what counts as a basic pension within them.

    The subsidy is reckoned on old-age pensions with their basic pension left in. No class is
    left with less than nothing, in all, from one part of one pension.
    """
    earnings, flat = (
        total(*_EARNINGS),
        total(Part.FLAT, Part.GRADE3_FLAT) - total(Part.DEEMED_BASIC),
    )
    if pension is Pension.SURVIVOR:
        earnings -= total(Part.DEEMED_TRANSFER_ADDITION)
    else:
        flat -= total(Part.DEEMED_TRANSFER_ADDITION)
    with_basic = flat + total(Part.BASIC) if pension in OLD_AGE else flat
    supplement = total(*SUPPLEMENTS) - total(*DEEMED_SUPPLEMENTS)
    net = {
        "net_flat": flat - _deemed_old_age_basic(basis),
        "subsidised_flat": with_basic * pl.col("subsidised"),
        "net_supplement": supplement,
        "subsidised_supplement": supplement * pl.col("subsidised"),
    }
    if pension in (*OLD_LAW, *FULL_CAREER):
        in_year = GROUP * len(grid.years) + YEAR
        net = {name: part * (part.sum().over(in_year) > 0) for name, part in net.items()}
    return net | {"net_earnings": earnings}


def _own_benefits(basis: Basis) -> dict[str, pl.Expr]:
    """What the scheme pays for (独自給付), and the state's share of it (経過的国庫負担).

    The state bears its share of what was earned before April 1961, and a quarter of the top-up.
    """
    additions = total(Part.TRANSITIONAL, Part.MINIMUM, *WIDOW_ADDITIONS)
    subsidised, share = pl.col("subsidised"), pl.col("subsidy_share")
    fixed = pl.col("subsidised_flat") + pl.col("subsidised_supplement") + additions * subsidised
    top_up_subsidy = total(Part.DEEMED_TOP_UP) * basis.law.number("employees.top_up_subsidy")
    return {
        "pensioners": HEADS,
        "earnings_related": pl.col("net_earnings"),
        "flat": pl.col("net_flat") + additions,
        "supplement": pl.col("net_supplement"),
        "earnings_related_subsidy": pl.col("net_earnings") * subsidised * share,
        "flat_subsidy": fixed * share + top_up_subsidy,
    }


def _basic_benefits(basis: Basis, pension: Pension) -> dict[str, pl.Expr]:
    deemed = {"deemed_supplement": total(*DEEMED_SUPPLEMENTS)}
    if pension in OLD_LAW:
        return deemed | {"deemed_pension": _deemed_old_age_basic(basis) + total(Part.DEEMED_BASIC)}
    return deemed | {
        "basic_pension": total(Part.BASIC),
        "basic_supplement": total(Part.BASIC_CHILD_SUPPLEMENT),
        "basic_transferred_supplement": total(Part.TRANSFER_ADDITION),
    }


def _deemed_old_age_basic(basis: Basis) -> pl.Expr:
    levied = 1 - basis.law.number("employees.top_up_subsidy")
    return total(Part.DEEMED_OLD_AGE_BASIC) + total(Part.DEEMED_TOP_UP) * levied


def _own_pension_instead(basis: Basis, ratios: PaymentRatios, due: pl.DataFrame) -> pl.DataFrame:
    """What survivors of the earlier cohorts lose as their ratio falls, paid as old-age pension."""
    grid, law = ratios.grid, basis.law
    cohorts = BIRTH_YEAR.is_between(
        law.integer("employees.first_cohort"),
        law.integer("employees.survivors.own_pension_first") - 1,
    )
    fall = (ratios.observed(Pension.SURVIVOR, "amount") - pl.col("survivor_ratio")).clip(0)
    earnings = (total(*_EARNINGS) - total(Part.DEEMED_TRANSFER_ADDITION)).clip(0) * fall
    additions = total(*WIDOW_ADDITIONS) * fall
    recipient = grid.cell(group=pl.col("survivor_group"))
    share = pl.col("subsidised") * pl.lit(grid.rates["subsidy_share"]).gather(recipient)
    return grid.select(
        grid.filter(due, cohorts),
        recipient,
        earnings_related=earnings,
        flat=additions,
        earnings_related_subsidy=earnings * share,
        flat_subsidy=additions * share,
    )


def by_recipient(
    grid: Grid, basis: Basis, flows: Sequence[Paid]
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """`own_benefits` and `basic_benefits` of `EmployeesFlows`."""
    groups = basis.tables["employee_groups"]
    totals = pl.concat(
        [
            summed(amounts for of, amounts in flows if of is kind).with_columns(
                kind=pl.lit(kind.value, pl.Enum(Kind))
            )
            for kind in Kind
        ],
        how="diagonal",
    )
    totals = grid.with_columns(
        totals,
        YEAR,
        AGE,
        scheme=pl.lit(groups["scheme"].cast(pl.Categorical)).gather(GROUP),
        sex=pl.lit(groups["sex"].cast(pl.Enum(Sex))).gather(GROUP),
    )
    basic = [
        totals.select(
            *_KEYS,
            old_law=pl.lit(old_law),
            **{name: total(f"{prefix}_{name}") for name in _BASIC},
        )
        for old_law, prefix in ((False, "basic"), (True, "deemed"))
    ]
    in_use = pl.any_horizontal(cs.float() != 0)
    return totals.select(*_KEYS, *_OWN).filter(in_use), pl.concat(b.filter(in_use) for b in basic)
