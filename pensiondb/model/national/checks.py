"""The identities that the National Pension's projection must satisfy."""

import polars as pl
import polars.selectors as cs

from pensiondb.model.flows import NationalFlows
from pensiondb.model.frames import YEAR
from pensiondb.model.national.cohorts import last_year
from pensiondb.model.national.kinds import Status
from pensiondb.model.national.records import Records, total
from pensiondb.model.results import Check


def identities(records: Records, entitled: pl.DataFrame, flows: NationalFlows) -> tuple[Check, ...]:
    rows = records.rows
    insured, deferred = (total(status, "members") for status in Status)
    waiting = last_year(deferred * (1 - pl.col("claim_rate"))) * (1 - pl.col("mortality"))
    survivors = pl.col("opening") - pl.col("deaths") + waiting
    pensioners = pl.col("pensioners")
    continuing = last_year(pensioners) * (1 - pl.col("lapse"))
    frames = (flows.contributors, flows.own_benefits, flows.basic_benefits)
    return (
        Check(
            "National Pension members by service add up to the insured",
            _breach(rows, insured, pl.col("unclaimed")),
        ),
        Check(
            "National Pension records are conserved",
            _breach(
                rows.with_columns(expected=survivors + pl.col("entrants")).filter(
                    YEAR.min() < YEAR
                ),
                insured + deferred,
                pl.col("expected"),
            ),
        ),
        Check(
            "National Pension pensioners are conserved",
            _breach(entitled, pensioners, continuing + pl.col("entrants")),
        ),
        Check("National Pension flows are finite and not negative", max(map(_unsound, frames))),
    )


def _breach(frame: pl.DataFrame, actual: pl.Expr, expected: pl.Expr) -> float:
    """The largest gap, as a share of the count, or of one person where the count is less."""
    gap = (actual - expected).abs() / expected.abs().clip(lower_bound=1)
    return float(frame.select(gap.fill_null(1.0).fill_nan(1.0).max().fill_null(0.0)).item())


def _unsound(frame: pl.DataFrame) -> float:
    """The share of rows with a value that cannot be."""
    sound = pl.all_horizontal((cs.float().is_finite() & (cs.float() >= 0)).fill_null(False))
    return float(frame.select((~sound).mean().fill_null(0.0)).item())
