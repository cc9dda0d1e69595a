"""Presets, overrides, and the names that runs get."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pensiondb.errors import InputError
from pensiondb.scenario import PRESETS, Scenario, catalogue, resolve, term


@pytest.mark.parametrize(
    ("preset", "labour"),
    [
        ("high_growth", "advancing"),
        ("growth", "advancing"),
        ("past30", "gradual"),
        ("zero_growth", "unchanged"),
    ],
)
def test_a_preset_is_the_ministrys_case_under_current_law(preset, labour):
    expected = {
        "economy": preset,
        "labour": labour,
        "fertility": "medium",
        "mortality": "medium",
        "migration": "medium",
        "coverage": "current",
        "basic_years": 40,
        "pay_cap": 650_000,
        "earnings_test_over_65": True,
        "nominal_floor": True,
        "carry_over": True,
        "aligned_slide": False,
    }
    scenario = resolve(preset)
    assert scenario.name == preset
    assert expected.items() <= scenario.values.items()


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("carry_over", "False", False),
        ("basic_years", "45", 45),
        ("pay_cap", "750,000", 750_000),
        ("pay_cap", "750_000", 750_000),
        ("contribution_rate", "0.19", 0.19),
        ("contribution_rate", "18.3%", 0.183),
        ("accrual_rate", "5.481e-3", 0.005481),
        ("real_return", "１．２％", 0.012),
        ("real_return", ".02", 0.02),
        ("real_return.shock.2030", "▲20%", -0.2),
        ("multiplier.death", "90%", 0.9),
        ("national_premium", "18000", 18_000.0),
        ("balance_year", "FY2100", 2100),
        ("basic_slide_ends", "2040", 2040),
        ("basic_slide_ends", "none", "none"),
    ],
)
def test_text_is_read_as_the_keys_type(key, text, value):
    found = resolve("past30", {key: text}).values[key]
    assert (found, type(found)) == (value, type(value))


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"fertilty": "low"}, 'Did you mean "fertility"'),
        ({"inflation.from.2030": "1%"}, 'Did you mean "price_inflation.from.2030"'),
        ({"withdrawal": 1.1}, 'Did you mean "multiplier.withdrawal"'),
        ({"xyzzy": 1}, "scenarios keys"),
        ({"contribution_rate.2030": 0.2}, 'Write "contribution_rate.from.2030"'),
        ({"contribution_rate.shock.2030": 0.2}, 'Write "contribution_rate.from.2030"'),
        ({"pay_cap.from.2030": 750_000}, "one value for all years"),
        ({"real_return.from.30": 0.01}, "not a fiscal year"),
        ({"contribution_rate": "19"}, r"outside the range 0 to 0\.5.*write 19%"),
        ({"real_return": "nan"}, "not a number"),
        ({"real_return": float("nan")}, "outside the range"),
        ({"real_return": "0,020"}, "not a number"),
        ({"real_return": True}, "not a number"),
        ({"real_return": {}}, "not a number"),
        ({"national_premium": "5%"}, "not a number"),
        ({"basic_years": 42}, "not one of 40, 45"),
        ({"carry_over": "maybe"}, "neither true nor false"),
        ({"fertility": ""}, "low, medium, high"),
        ({"balance_year": 2100.5}, "not a fiscal year"),
        ({"basic_slide_ends": "non"}, 'Did you mean "none"'),
        ({"accrual_rate": 0.005, "employees.accrual_rate": 0.006}, "two values"),
    ],
)
def test_a_bad_key_or_value_is_refused_with_what_would_be_right(overrides, message):
    with pytest.raises(InputError, match=message):
        resolve("past30", overrides)


NO_SLIDE = {"basic_slide_ends": "none", "earnings_slide_ends": "none"}


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        (NO_SLIDE | {"stop_at_floor": True}, "no slide to stop"),
        (NO_SLIDE | {"target_funding_ratio": 2}, "nothing aims at it"),
        (NO_SLIDE | {"aligned_slide": True, "basic_slide_ends": 2040}, "end together"),
    ],
)
def test_a_key_that_others_leave_without_effect_is_refused(overrides, message):
    with pytest.raises(InputError, match=message):
        resolve("past30", overrides)


def test_every_problem_is_reported_at_once():
    with pytest.raises(InputError) as refusal:
        resolve("past30", {"fertilty": "low", "basic_years": 41, "carry_over": 2})
    assert len(refusal.value.problems) == 3


def test_nested_overrides_and_the_laws_own_names_mean_the_same_keys():
    nested = resolve("past30", {"employees": {"contribution_rate": {"from": {2030: 0.2}}}})
    assert nested == resolve("past30", {"contribution_rate.from.2030": "20%"})


def test_default_undoes_a_value():
    changed = resolve("past30", {"real_return.from.2030": 0.01, "fertility": "low"})
    undone = changed.override({"real_return.from.2030": "default", "fertility": None})
    assert undone.values == resolve("past30").values


def test_a_name_depends_on_the_overrides_and_not_on_their_order_or_spelling():
    one = resolve("past30", {"real_return": "2%", "fertility": "low"})
    other = resolve("past30", {"fertility": "low", "real_return": 0.02})
    assert one.name == other.name == "past30+fertility=low+real_return=0.02"


def test_long_names_are_cut_and_still_differ():
    path = {f"real_return.path.{year}": 0.01 for year in range(2030, 2050)}
    names = {resolve("past30", path | {"subsidy_share": share}).name for share in (0.4, 0.6)}
    assert [len(name) for name in names] == [80, 80]


def test_numeric_keys_give_a_solver_their_range():
    assert catalogue()["contribution_rate"].numeric
    assert not catalogue()["pay_cap"].numeric
    domain = term("price_inflation.shock.2030").domain
    assert (domain.low, domain.high) == (-0.2, 0.2)


overrides = st.fixed_dictionaries(
    {},
    optional={
        "fertility": st.sampled_from(["low", "high"]),
        "carry_over": st.booleans(),
        "balance_year": st.integers(2050, 2125),
        "basic_slide_ends": st.sampled_from(["none", 2040]),
        "real_return": st.floats(-0.1, 0.1),
        "real_return.shock.2030": st.floats(-0.1, 0.1),
        "contribution_rate.from.2040": st.floats(0, 0.5),
        "multiplier.death": st.floats(0.5, 2),
    },
)


@given(preset=st.sampled_from(PRESETS), overrides=overrides)
def test_resolved_values_survive_json_a_file_and_use_as_overrides(
    tmp_path_factory, preset, overrides
):
    scenario = resolve(preset, overrides)
    file = tmp_path_factory.getbasetemp() / "resolved.toml"
    file.write_text(scenario.to_toml())
    assert Scenario(scenario.name, json.loads(json.dumps(scenario.values))) == scenario
    assert resolve(file).values == scenario.values
    assert resolve("growth", scenario.values).values == scenario.values
