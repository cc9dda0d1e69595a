"""A scenario applied to a dataset."""

from dataclasses import replace

import polars as pl
import pytest

from pensiondb.errors import InputError
from pensiondb.inputs.dataset import Dataset
from pensiondb.inputs.schema import Decrement
from pensiondb.inputs.tables import TABLES
from pensiondb.scenario import Scenario, catalogue, prepare, resolve
from pensiondb.units import Unit
from tests.scenario.changes import CHANGES


@pytest.fixture
def setup(sample_dataset):
    return lambda overrides=None: prepare(sample_dataset, resolve("past30", overrides))


def economy(setup, column, years):
    table = setup.basis.tables["economy"]
    return table.filter(pl.col("fiscal_year").is_in(list(years)))[column].to_list()


def test_a_bare_value_holds_from_the_year_after_the_valuation(setup):
    changed = setup({"real_return": 0.01, "contribution_rate": 0.19})
    rate = changed.basis.law.schedule("employees.contribution_rate")
    assert economy(changed, "real_return", [2024, 2025, 2125]) == [0.022, 0.01, 0.01]
    assert [rate.at(year) for year in (2016, 2024, 2025, 2125)] == [0.18182, 0.183, 0.19, 0.19]


def test_a_path_lies_over_the_steps_and_a_shock_is_added_to_both(setup):
    forms = {
        "from": {2030: 0.01, 2034: 0.03},
        "path": {2031: 0.05},
        "shock": {2029: 0.1, 2031: -0.2, 2032: -0.1},
    }
    returns = economy(setup({"real_return": forms}), "real_return", range(2028, 2036))
    assert returns == pytest.approx([0.022, 0.122, 0.01, -0.15, -0.09, 0.01, 0.03, 0.03])


def test_the_national_accounts_own_return_moves_with_the_scenario(sample_dataset):
    own = sample_dataset.tables["economy"].with_columns(national_real_return=0.04)
    dataset = sample_dataset.replacing(Dataset.of({"economy": own}))
    scenario = resolve("past30", {"real_return.shock.2030": -0.1, "real_return.from.2031": 0.01})
    returns = economy(prepare(dataset, scenario), "national_real_return", range(2029, 2032))
    assert returns == pytest.approx([0.04, -0.06, 0.01])


def test_an_economy_that_a_user_added_can_be_picked(sample_dataset):
    mine = sample_dataset.tables["economy"].filter(economy="growth", fiscal_year=2030)
    added = Dataset.of({"economy": mine.with_columns(economy=pl.lit("mine"))})
    picked = prepare(sample_dataset.replacing(added), resolve("past30", {"economy": "mine"}))
    assert economy(picked, "real_wage_growth", [2125]) == mine["real_wage_growth"].to_list()


@pytest.mark.parametrize("decrement", Decrement)
def test_a_multiplier_scales_its_rates_and_leaves_certain_exits_certain(setup, decrement):
    plain, halved = setup().basis.tables, setup({f"multiplier.{decrement}": 0.5}).basis.tables
    tagged = [(t.name, c) for t in TABLES.values() for c in t.values if c.decrement is decrement]
    assert tagged
    for table, column in tagged:
        rates = plain[table][column.name].drop_nulls()
        certain = 1 if column.unit is Unit.PROBABILITY else None
        expected = [rate if rate == certain else rate / 2 for rate in rates]
        assert halved[table][column.name].drop_nulls().to_list() == expected


def test_a_multiplied_probability_stops_at_one(setup):
    tables = setup({f"multiplier.{decrement}": 3 for decrement in Decrement}).basis.tables
    chances = [(t.name, c) for t in TABLES.values() for c in t.values if c.unit is Unit.PROBABILITY]
    assert max(tables[name][c.name].max() for name, c in chances if c.decrement) == 1


def test_fixing_one_end_of_an_aligned_slide_fixes_both(setup):
    rules = setup({"aligned_slide": True, "earnings_slide_ends": 2040}).rules
    assert (rules.basic_slide_ends, rules.earnings_slide_ends) == (2040, 2040)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"economy": "past3"}, 'Did you mean "past30"'),
        ({"coverage": "90k"}, 'Did you mean "900k"'),
        ({"labour": "x"}, "Available: advancing, gradual, unchanged"),
        ({"fertility": "low", "migration": "high"}, "no data for .*Available .*low/medium/medium"),
        ({"real_return.from.2023": 0.01}, "is past.* 2024 to 2120"),
        ({"contribution_rate.from.2024": 0.2}, "is past.* 2025 to 2120"),
        ({"price_inflation.shock.2121": 0.01}, "after the balance period"),
        ({"balance_year": 2100, "subsidy_share.from.2110": 0.6}, "after the balance period"),
        ({"balance_year": 2126}, "outside the range 2034 to 2125"),
        ({"basic_slide_ends": 2023}, "outside the range 2024 to 2120"),
        ({"real_return": 0.01, "real_return.from.2025": 0.02}, "only one of them"),
        (
            {"real_return": {"from": {2030: 0.01, 2031: 0.02}, "path": {2030: 0.03}}},
            "the path gives another value",
        ),
        ({"price_inflation.shock.2030": -0.15}, "outside the range -0.1 to 0.2"),
    ],
)
def test_what_the_dataset_cannot_give_effect_to_is_refused(setup, overrides, message):
    with pytest.raises(InputError, match=message):
        setup(overrides)


def test_a_fault_that_only_the_dataset_shows_still_has_its_line(sample_dataset, tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text('extends = "past30"\nmortality = "lo"')
    with pytest.raises(InputError, match=r"mine\.toml, line 2: mortality") as refusal:
        prepare(sample_dataset, resolve(file))
    assert len(refusal.value.problems) == 1


def test_a_stored_scenario_that_lacks_newer_keys_takes_their_defaults(sample_dataset, setup):
    stored = Scenario("past30", {"economy": "past30", "labour": "gradual"})
    assert prepare(sample_dataset, stored).key == setup().key


def same(one, other):
    return replace(one, tables={}) == replace(other, tables={}) and all(
        frame.equals(other.tables[name]) for name, frame in one.tables.items()
    )


@pytest.mark.parametrize("key", catalogue().values(), ids=lambda key: key.name)
def test_each_key_changes_the_projection_key_exactly_when_it_changes_the_projection(setup, key):
    plain, changed = setup(), setup({key.name: CHANGES[key.name]})
    assert changed.key != plain.key
    assert changed.rules != plain.rules or not same(changed.basis, plain.basis)
    reusable = same(changed.projection_basis, plain.projection_basis)
    assert (changed.projection_key == plain.projection_key) is reusable
    assert reusable is key.financing_only


@pytest.mark.parametrize(("column", "reused"), [("real_return", True), ("price_inflation", False)])
def test_an_edited_table_changes_the_projection_key_only_if_the_projection_reads_it(
    sample_dataset, setup, column, reused
):
    edited = Dataset.of(
        {"economy": sample_dataset.tables["economy"].with_columns(pl.col(column) / 2)}
    )
    changed = prepare(sample_dataset.replacing(edited), resolve("past30"))
    assert changed.key != setup().key
    assert (changed.projection_key == setup().projection_key) is reused
