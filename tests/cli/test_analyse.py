"""The commands under `analyse`, from their flags to what is printed and stored."""

import json

import polars as pl
import pytest

import pensiondb


def summary(cli, *arguments):
    result = cli("analyse", *arguments, "--format", "json")
    assert result.status == 0, result.err
    return json.loads(result.out)["summary"]


def test_the_papers_simple_cases_need_no_dataset(cli):
    simple = summary(cli, "stationary", "--working", 40, "--retired", 20, "--replacement", 0.4)
    assert (simple["contribution_rate"], simple["turnover_duration"]) == pytest.approx((0.2, 30))
    funded = summary(cli, "funded", "--working", 4, "--retired", 2, "--return", 0.344)
    assert (round(funded["contribution_rate"], 4), round(funded["total_reserve"], 3)) == (
        0.0986,
        1.76,
    )


def test_a_path_of_returns_is_a_list_or_a_file(cli, tmp_path):
    (tmp_path / "returns.csv").write_text("period,return\n1,4.4%\n2,-10%\n")
    assert summary(cli, "funded", "--returns", "returns.csv") == pytest.approx(
        summary(cli, "funded", "--returns", "0.044,-0.1")
    )


def test_a_result_is_stored_with_its_inputs_and_its_users_tables(tmp_path):
    db = pensiondb.open(tmp_path / "pension.duckdb")
    life_table = pl.DataFrame({"age": [20, 21], "survivors": [100, 50]})
    first = db.analyse.stationary(life_table=life_table, working=1, name="short")
    assert db.get_analysis("short").inputs["life_table"]["survivors"] == [100, 50]
    assert db.analyse.stationary(life_table=life_table, working=1, name="short").name == first.name
    assert db.analyse.stationary(name="short").name == "short@2"
    rates = db.sql("FROM analysis_summaries WHERE figure = 'contribution_rate' ORDER BY version")
    assert rates["value"].to_list() == pytest.approx([0.4 * 0.5, 0.4 * 20 / 40])


def test_a_refused_option_is_named_and_nothing_is_stored(cli, tmp_path):
    result = cli("analyse", "stationary", "--population-growth", 1.5)
    assert "--population-growth: 1.5 is refused" in result.err
    assert not (tmp_path / "pension.duckdb").exists()


@pytest.mark.parametrize(
    "arguments",
    [
        ("stationary", "--year", 2030),
        ("balancing", "--last-year", 2040, "--no-automatic-balance", "--fertility", "low"),
        ("balance-sheet", "past30", "--discount", "wages"),
        ("generations", "past30", "--no-employer", "--subsidy"),
        ("macro", "past30", "--growth", 0.01, "--interest", 0.01, "--interest", 0.02),
        ("funded", "--dataset", "small", "--shock", 0),
    ],
    ids=lambda arguments: arguments[0],
)
def test_an_analysis_of_the_sample_is_marked_stored_and_drawable(cli, db, arguments):
    result = cli("analyse", *arguments, "--name", "mine", "--lang", "ja")
    assert result.status == 0, result.err
    stored = db.get_analysis("mine")
    assert stored.title.ja in result.out
    assert stored.illustrative
    assert stored.inputs["dataset"] == "small@1"
    assert stored.charts
    for chart in stored.charts:
        drawn = stored.tables[chart.sheet].select(chart.x, *chart.y, *filter(None, [chart.series]))
        assert drawn.select(pl.all_horizontal(pl.col(chart.y).is_finite().all())).item()


def test_a_variant_that_the_dataset_lacks_is_refused_with_those_it_has(cli, db):
    result = cli("analyse", "balancing", "--fertility", "lowest")
    assert "Available: high, low, medium" in result.err


def test_a_rate_may_be_written_as_a_percentage(cli):
    def inputs(*options):
        return json.loads(cli("analyse", "funded", *options, "--format", "json").out)["inputs"]

    percentages = inputs("--return", "34.4%", "--returns", "4.4%,-10%")
    assert percentages == inputs("--return", "0.344", "--returns", "0.044,-0.1")
    assert percentages["returns"] == [0.044, -0.1]
