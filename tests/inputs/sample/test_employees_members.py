"""The sample's members look like the published system."""

import polars as pl
import pytest


@pytest.fixture
def active(sample_dataset):
    return sample_dataset.tables["employee_members"].filter(status="active")


def test_its_members_are_the_published_insured(active):
    assert active["heads"].sum() == pytest.approx(40.65e6 + 4.71e6, rel=0.01)


def test_their_pay_is_near_what_the_published_contributions_imply(active):
    published_payroll = 41.551e12 / 0.183
    assert (active["heads"] * active["pay"]).sum() == pytest.approx(published_payroll, rel=0.1)


def test_nobody_has_served_longer_than_their_age_allows(sample_dataset):
    members = sample_dataset.tables["employee_members"]
    assert members.filter(pl.col("service") > pl.col("age") - 14).is_empty()
    assert members.filter(pl.col("basic_service") > pl.col("service")).is_empty()
