"""The ministry's premium schedule, small account items and basic pension factors."""

from collections.abc import Mapping, Sequence

import polars as pl

from pensiondb.inputs.ministry.constants import constants
from pensiondb.inputs.ministry.files import MinistryFiles
from pensiondb.inputs.ministry.general import YEAR_ZERO
from pensiondb.model.kinds import Account

_PRIVATE = "private"
_MILLION = 1e6


def read(files: MinistryFiles) -> dict[str, pl.DataFrame]:
    known = constants("financing")
    one_off = ("opening_position", "scheme_accounts", "model_household")
    premiums = _by_year(
        files, "bas/base_data/hoken17000.csv", range(2001, 2126), ["premium", "additional_premium"]
    )
    factors = _by_year(
        files,
        "bas/base_data/zisseki_hosei.csv",
        range(2021, 2027),
        ["old_age", "disability", "survivor", "national_old_law", "factor"],
        titles=1,
    )
    budget = _budget(files, known)
    is_national = pl.col("scheme") == Account.NATIONAL
    return {name: pl.DataFrame(known[name]) for name in one_off} | {
        "scheme_budget": budget.filter(~is_national).drop("spouses_reserve_release"),
        "national_budget": budget.filter(is_national).drop("scheme", "rate_reduction"),
        "national_premiums": premiums,
        "basic_benefit_factors": factors.drop("factor"),
        "scheme_old_law_factors": factors.select("fiscal_year", "factor", scheme=pl.lit(_PRIVATE)),
    }


def _budget(
    files: MinistryFiles, known: Mapping[str, Mapping[str, Mapping[str, float]]]
) -> pl.DataFrame:
    """Every small item, by scheme and year."""
    loans = "loan_recoveries"
    private = _by_year(files, "emp/data/ez-arev/nof2024.csv", range(22, 56), [loans], titles=2)
    national = _by_year(files, "bas/base_data/yuushi2024.csv", range(2022, 2126), [loans])
    recoveries = pl.concat(
        [
            private.with_columns(pl.col("fiscal_year") + YEAR_ZERO, scheme=pl.lit(_PRIVATE)),
            national.with_columns(pl.col(loans) * _MILLION, scheme=pl.lit(Account.NATIONAL.value)),
        ]
    ).filter(pl.col(loans) != 0)
    items = [
        pl.DataFrame(
            [
                {"scheme": scheme, "fiscal_year": int(year), item: float(amount)}
                for scheme, amounts in known[item].items()
                for year, amount in amounts.items()
            ]
        )
        for item in ("administration", "rate_reduction", "spouses_reserve_release")
    ]
    budget = pl.concat([recoveries, *items], how="align")
    return budget.with_columns(pl.exclude("scheme", "fiscal_year", "administration").fill_null(0))


def _by_year(
    files: MinistryFiles, path: str, years: range, columns: Sequence[str], titles: int = 0
) -> pl.DataFrame:
    """A file with a line for each of `years`, under `titles` lines of headings."""
    grid = files.grid(path)
    rows = grid.numbers(range(titles + 1, titles + 1 + len(years)), ["year", *columns])
    grid.expect(rows, "year", years)
    return rows.select(pl.col("year").cast(pl.Int64).alias("fiscal_year"), *columns)
