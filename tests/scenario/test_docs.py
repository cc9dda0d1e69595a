"""docs/scenarios.md and the command `scenarios` say what the catalogue says."""

import json
import re
from pathlib import Path

import pytest
from typer.testing import CliRunner

from pensiondb.cli.app import app
from pensiondb.scenario import PRESETS, catalogue, resolve
from pensiondb.scenario.domains import spell

PAGE = (Path(__file__).parents[2] / "docs/scenarios.md").read_text(encoding="utf-8")


def row(key):
    default = "" if key.default is None else spell(key.default)
    quick = "yes" if key.financing_only else ""
    return (
        f"| `{key.name}` | {key.label.en} | {key.label.ja} | {key.domain} | {default} | {quick} |"
    )


def test_the_page_lists_every_key_with_its_values_and_default():
    table = PAGE.partition("## Keys")[2].partition("###")[0]
    assert re.findall(r"^\| `.*", table, re.M) == [row(key) for key in catalogue().values()]


def test_the_pages_file_resolves(tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text(re.search(r"```toml\n(.*?)```", PAGE, re.S)[1], encoding="utf-8")
    assert resolve(file).values["real_return.shock.2030"] == -0.2


@pytest.fixture
def stdout(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *words: CliRunner().invoke(app, ["scenarios", *words]).stdout


def test_the_command_lists_presets_and_keys_without_making_a_database(stdout, tmp_path):
    presets, keys = (json.loads(stdout(*words, "--format", "json")) for words in ([], ["keys"]))
    assert [preset["scenario"] for preset in presets] == list(PRESETS)
    assert [key["key"] for key in keys] == list(catalogue())
    assert not list(tmp_path.iterdir())


def test_the_command_prints_a_scenario_as_a_file_that_resolves_to_it(stdout, tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text(stdout("show", "growth", "--set", "real_return=2%", "--toml"))
    assert resolve(file).values == resolve("growth", {"real_return": 0.02}).values
