"""New old-age pensions: section 3.1 (3) ① of the 2009 method paper, with the rules since."""

import polars as pl
import pytest

from pensiondb.law import current_law
from pensiondb.model.basis import Accrual, Reforms
from pensiondb.model.employees.groups import flat_pension_age, pension_age
from tests.model.employees.tiny_members import BASE, RATE, active, deferred, project, table, total

NEXT = BASE + 1


def heads_by(result, *keys, **where):
    awards = result.awards.filter(**where) if where else result.awards
    rows = awards.group_by(keys).agg(pl.col("heads").sum()).rows()
    return {row[0] if len(keys) == 1 else row[:-1]: row[-1] for row in rows}


@pytest.mark.parametrize(
    ("schedule", "born", "ages"),
    [
        ("standard", 1948, (60, 64)),
        ("standard", 1960, (64, 65)),
        ("standard", 1961, (65, 65)),
        ("private_women", 1961, (62, 65)),
        ("private_women", 1966, (65, 65)),
        ("miners_seamen", 1963, (63, 63)),
    ],
)
def test_pension_ages_follow_the_statutes_timetables(schedule, born, ages):
    cohort = pl.DataFrame({"age_schedule": [schedule], "fiscal_year": [born + 60], "age": [60]})
    law = current_law()
    assert cohort.select(a=pension_age(law), b=flat_pension_age(law)).row(0) == ages


def test_the_flat_part_stops_at_forty_years_and_its_excess_over_the_basic_pension_is_added():
    award = project(deferred(64, 2, 43.0, basic_service=38.0)).awards.row(0, named=True)
    assert award["flat"] == pytest.approx(2 * 40 * 21_000)
    assert award["basic"] == pytest.approx(2 * 800_000 * 38 / 40)
    assert award["transitional"] == pytest.approx(2 * (840_000 - 760_000))


def test_every_award_carries_whole_supplements():
    award = project(deferred(64, 2)).awards
    supplements = ("spouse_supplement", "spouse_special_addition", "child_supplement")
    assert award.select(*supplements, "transfer_addition").row(0) == pytest.approx(
        (4e5, 3e5, 4.4e5, 2e4)
    )


def test_twenty_five_years_make_a_full_career():
    result = project(
        deferred(64, 1, 25.0), deferred(64, 2, 24.9), active(64, 4, 24.5), active(64, 8, 5.5)
    )
    assert heads_by(result, "pension") == pytest.approx(
        {
            "full_career_retired": 1,
            "short_career_retired": 2,
            "full_career_working": 4,
            "short_career_working": 8,
        }
    )


@pytest.mark.parametrize(("basic_years", "earned"), [(40, 31.5), (45, 36.5)])
def test_service_earns_a_basic_pension_until_sixty_or_under_the_reform_sixty_five(
    basic_years, earned
):
    result = project(
        active(58, 1, 30.0), base=2050, years=7, reforms=Reforms(basic_years=basic_years)
    )
    assert total(result.awards, "basic") == pytest.approx(800_000 * earned / 40)


def test_deferred_members_claim_early_by_the_table_and_the_rest_at_the_pension_age():
    claims = table(
        "employee_claims", {"claim_age": 60, "share": 0.2}, {"claim_age": 62, "share": 0.1}
    )
    result = project(deferred(59, 100), years=6, employee_claims=claims)
    assert heads_by(result, "age", "claim_age") == pytest.approx(
        {(60, 60): 20, (62, 62): 10, (65, 65): 70}
    )


def test_a_pension_before_sixty_five_takes_a_year_of_service():
    result = project(deferred(63, 1, 1.0), deferred(63, 2, 0.5), base=2023, years=2)
    assert heads_by(result, "age") == pytest.approx({64: 1, 65: 2})


def test_a_member_at_work_claims_at_the_pension_age():
    result = project(active(62, 1), base=2024, group={"age_schedule": "private_women"})
    assert heads_by(result, "age") == pytest.approx({63: 1})


def test_a_later_entrant_claims_on_completing_a_year():
    insured = {(2024, 63): 2, (2025, 64): 2}
    result = project(base=2023, years=2, insured=insured, group={"age_schedule": "private_women"})
    assert heads_by(result, "age") == pytest.approx({64: 2})


def test_forty_four_years_bring_the_flat_part_forward_for_those_who_have_retired():
    result = project(deferred(63, 1, 44.0), deferred(63, 2, 43.0), active(63, 4, 45.5), base=2023)
    assert heads_by(result, "long_service") == pytest.approx({True: 1, False: 6})


def test_those_overdue_in_the_base_year_claim_evenly_until_seventy_five():
    result = project(deferred(69, 60), years=7)
    assert heads_by(result, "claim_age") == pytest.approx(dict.fromkeys(range(70, 76), 10))


def test_working_pensioners_are_reassessed_until_seventy_and_again_on_retiring():
    insured = {(BASE + n, 68 + n): 1 for n in (1, 2, 3)}
    pensioner = {"pension": "full_career_working", "claim_age": 65, "age": 68, "heads": 1}
    result = project(
        active(68, 1, 30.0),
        insured=insured,
        years=4,
        employee_pensioners=table("employee_pensioners", pensioner),
    )
    assert result.awards.sort("age").select("age", "pension", "claim_age", "service").rows() == [
        (69, "full_career_working", 65, pytest.approx(31)),
        (70, "full_career_working", 65, pytest.approx(31.5)),
        (72, "full_career_retired", 65, pytest.approx(31.5)),
    ]


def test_leavers_keep_their_claim_age_and_those_without_a_pension_claim_late():
    pensioners = (
        {"pension": "full_career_working", "claim_age": claim_age, "age": 66, "heads": heads}
        for claim_age, heads in ((60, 10), (65, 70))
    )
    result = project(
        active(66, 100, 30.5),
        insured={(NEXT, 67): 50},
        employee_pensioners=table("employee_pensioners", *pensioners),
    )
    assert heads_by(result, "claim_age", pension="full_career_retired") == pytest.approx(
        {60: 5, 65: 35, 67: 10}
    )
    assert heads_by(result, "claim_age", pension="full_career_working") == pytest.approx(
        {60: 5, 65: 45}
    )


def test_past_service_earns_nothing_after_the_closure_though_later_years_still_qualify():
    result = project(
        active(54, 1, 20.0, earnings=1e8, pay=5e6),
        years=11,
        reforms=Reforms(accrual=Accrual.PAST_SERVICE, accrual_ends=NEXT),
    )
    award = result.awards.row(0, named=True)
    assert award["pension"] == "full_career_working"
    assert award["earnings"] == pytest.approx(1.05e8 * RATE)
    assert (award["flat"], award["basic"]) == pytest.approx((21 * 21_000, 21 * 20_000))
    assert award["spouse_supplement"] == 0


def test_current_pensioners_are_joined_by_nobody_after_the_closure():
    reforms = Reforms(accrual=Accrual.CURRENT_PENSIONERS, accrual_ends=NEXT)
    result = project(deferred(64, 1), deferred(63, 2), years=2, reforms=reforms)
    assert heads_by(result, "fiscal_year") == pytest.approx({NEXT: 1})
