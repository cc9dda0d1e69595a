"""The identities that the projection of the insured must satisfy."""

import polars as pl
import polars.selectors as cs

from pensiondb.model.coverage.cells import totals
from pensiondb.model.results import Check

_INSURED = pl.sum_horizontal("members", "category1", "category3", "voluntary")


def heads_are_sound(*frames: pl.DataFrame) -> Check:
    heads = cs.float()
    sound = pl.all_horizontal((heads.is_finite() & (heads > -1e-6)).fill_null(False))
    faulty = max(frame.select((~sound).mean()).item() for frame in frames)
    return Check("insured persons are finite and not negative", faulty)


def wider_coverage_conserves_heads(
    before: pl.DataFrame, after: pl.DataFrame, ages: pl.Expr
) -> Check:
    """Where everyone is insured already, wider coverage only moves people between categories."""
    return _same_by_year(
        "wider coverage conserves the insured",
        totals(before, ["fiscal_year"], heads=_INSURED * ages),
        totals(after, ["fiscal_year"], heads=_INSURED * ages),
    )


def schemes_add_up(people: pl.DataFrame, schemes: pl.DataFrame) -> Check:
    by_scheme = pl.sum_horizontal("full_time", "miners_seamen", "part_time", "category3")
    return _same_by_year(
        "the schemes' members and spouses add up",
        totals(people, ["fiscal_year"], heads=pl.col("members") + pl.col("category3")),
        totals(schemes, ["fiscal_year"], heads=by_scheme),
    )


def _same_by_year(name: str, expected: pl.DataFrame, found: pl.DataFrame) -> Check:
    gap = (pl.col("heads_right") - pl.col("heads")).abs() / pl.col("heads").clip(lower_bound=1)
    return Check(name, expected.join(found, on="fiscal_year").select(gap.max()).item())
