"""Scenario files."""

from pathlib import Path

import pytest

from pensiondb.errors import InputError
from pensiondb.scenario import resolve


@pytest.fixture
def write(tmp_path):
    def write(name, text, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding=encoding)
        return path

    return write


def test_a_file_overrides_what_it_extends_and_options_override_both(write):
    write("base/low.toml", 'extends = "past30"\nfertility = "low"\nbasic_years = 45')
    write("base/wide.toml", 'extends = "low.toml"\ncoverage = "900k"\nbasic_years = 40')
    mine = write("mine.toml", 'extends = "base/wide.toml"\npay_cap = 750_000')
    scenario = resolve(str(mine), {"coverage": "2000k"})
    expected = {"fertility": "low", "coverage": "2000k", "pay_cap": 750_000}
    assert scenario.values == resolve("past30", expected).values
    assert scenario.name == "mine+coverage=2000k"


def test_tables_inline_tables_and_dotted_keys_are_all_the_same(write):
    text = """extends = "past30"
price_inflation.from.2030 = "1%"
real_wage_growth = { path = { 2026 = 0.02 } }
[real_return.shock]
2030 = -0.2
"""
    flat = {
        "price_inflation.from.2030": 0.01,
        "real_wage_growth.path.2026": 0.02,
        "real_return.shock.2030": -0.2,
    }
    assert resolve(write("mine.toml", text)).values == resolve("past30", flat).values


def test_a_file_named_like_a_preset_never_takes_its_name(write):
    assert resolve(write("past30.toml", 'extends = "past30"')).name == "past30.toml"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_a_file_may_be_saved_as_japanese_editors_save_it(write, encoding):
    path = write("低位.toml", '# 出生低位\r\nextends = "past30"\r\nfertility = "low"', encoding)
    assert resolve(path).values["fertility"] == "low"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('extends = "past30"\n\nfertilty = "low"', r"mine\.toml, line 3: .*\"fertility\""),
        ('extends = "past30"\n[real_return.from]\n2030 = 0\n2040 = 3', "line 4: .*write 3%"),
        ('extends = "past30"\nreal_return = { from = { 2040 = 3 } }', "line 2: .*write 3%"),
        ('extends = "past30"\nreal_return = 2%', "line 2, column .*need quotes"),
        ('extends = "past30"\nreal_return = [0.01, 0.02]', "line 2: .*not a number"),
        ('extends = "past3"', 'line 1: .*Did you mean "past30"'),
        ('extends = "other.toml"', r"line 1: there is no file .*other\.toml"),
        ('extends = ["past30"]', "one preset or one file"),
        ('extends = "."', "neither a preset nor a file"),
        ('fertility = "low"', "nothing sets economy or labour"),
        ('extends = "past30', "not TOML"),
        pytest.param("#" * 1_000_001, "at most 1,000,000 bytes", id="huge"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(write, text, message):
    with pytest.raises(InputError, match=message):
        resolve(write("mine.toml", text))


def test_files_that_extend_each_other_are_refused(write):
    write("b.toml", 'extends = "./a.toml"')
    with pytest.raises(InputError, match=r"circle: .*a\.toml -> .*b\.toml -> .*a\.toml"):
        resolve(write("a.toml", 'extends = "b.toml"'))


def test_the_example_is_case_e_of_the_2014_valuation():
    values = resolve(Path(__file__).parents[2] / "docs/examples/2014_case_e.toml").values
    rates = ("price_inflation", "real_wage_growth", "real_return")
    # Muto (2017), the table of long-run economic assumptions.
    assert [values[f"{rate}.from.2024"] for rate in rates] == [0.012, 0.013, 0.03]
