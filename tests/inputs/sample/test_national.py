import polars as pl
import pytest

from pensiondb.inputs.sample import published
from pensiondb.model.national.kinds import Part, Pension


def test_the_samples_insured_add_up_to_the_published_totals(sample_dataset):
    insured = sample_dataset.tables["national_members"].filter(status="insured")
    totals = dict(insured.group_by("category").agg(pl.sum("members")).iter_rows())
    expected = {"category1": published.CATEGORY1, "category3": published.CATEGORY3}
    assert totals == pytest.approx(expected, rel=0.001)


def test_the_sample_has_every_pension_and_every_part(sample_dataset):
    pensions = sample_dataset.tables["national_pensions"]
    # Late pensions are awarded in the first projected year.
    assert set(pensions["pension"]) == set(Pension) - {Pension.LATE_OLD_AGE}
    assert set(pensions["part"]) == set(Part)


def test_no_record_holds_more_years_than_its_member_has_been_an_adult(sample_dataset):
    years = pl.sum_horizontal(pl.selectors.ends_with("_years") - pl.selectors.starts_with("add"))
    assert sample_dataset.tables["national_members"].filter(years > pl.col("age") - 19).is_empty()


@pytest.mark.parametrize(("fertility", "children"), [("low", 1.13), ("medium", 1.36)])
def test_birth_rates_settle_at_each_variants_total_fertility(sample_dataset, fertility, children):
    rates = sample_dataset.tables["birth_rates"].filter(fertility=fertility, fiscal_year=2040)
    assert rates["birth_rate"].sum() == pytest.approx(children, abs=0.001)
