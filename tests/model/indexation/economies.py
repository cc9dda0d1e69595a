"""Bases whose economy is simple enough to index on paper."""

import polars as pl

from pensiondb.inputs.tables import TABLES
from pensiondb.law import current_law
from pensiondb.model.basis import Basis

YEARS = range(2001, 2101)


def table(name, **columns):
    spec = TABLES[name]
    frame = pl.DataFrame(columns, strict=False)
    absent = {column: None for column in spec.schema if column not in columns}
    return spec.conform(frame.with_columns(**absent)).drop(spec.variants)


def steps(values):
    """A rate for each year: zero, and then each of `values` from its year on."""
    return [([0.0] + [v for since, v in values.items() if since <= year])[-1] for year in YEARS]


def basis(prices=None, wages=None, *, slides=None, law=None, base_year=2021, **tables):
    """An economy that stands still, except for the inflation and real wage growth given."""
    slides = slides or {}
    usual = {
        "timeline": table(
            "timeline",
            base_year=[base_year],
            valuation_year=[2024],
            balance_year=[YEARS[-1]],
            last_year=[YEARS[-1]],
        ),
        "economy": table(
            "economy",
            fiscal_year=list(YEARS),
            price_inflation=steps(prices or {}),
            real_wage_growth=steps(wages or {}),
            real_return=steps({}),
        ),
        "economy_actuals": table("economy_actuals", fiscal_year=[1999], wage_growth=[0.0]),
        "applied_slide": table(
            "applied_slide", fiscal_year=[1999, *slides], factor=[1.0, *slides.values()]
        ),
    }
    return Basis(usual | tables, law or current_law())


def at(frame, column, year, age=None):
    row = frame.filter(fiscal_year=year)
    return (row if age is None else row.filter(age=age))[column].item()
