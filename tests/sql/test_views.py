import re
from dataclasses import asdict
from pathlib import Path

import polars as pl
import pytest
from polars.testing import assert_frame_equal

import pensiondb
from pensiondb import PensionDBError
from pensiondb.inputs.tables import TABLES

PAGE = Path(__file__).parents[2] / "docs" / "sql.md"
VIEWS = "SELECT view_name, comment, sql FROM duckdb_views() WHERE NOT internal"
MACROS = (
    "SELECT comment FROM duckdb_functions() WHERE function_type = 'table_macro' AND NOT internal"
)
UNCOMMENTED = """
    SELECT table_name, column_name
    FROM duckdb_columns() SEMI JOIN duckdb_views() ON table_oid = view_oid
    WHERE NOT internal AND coalesce(comment, '') = ''
"""


def test_every_view_column_and_macro_has_a_comment_even_in_a_backup(filled, tmp_path):
    for db in (filled, pensiondb.open(filled.backup(tmp_path / "copy.duckdb"))):
        assert db.sql(VIEWS)["comment"].null_count() == 0
        assert db.sql(MACROS)["comment"].is_not_null().to_list() == [True, True]
        assert db.sql(UNCOMMENTED).rows() == []


def test_the_page_lists_every_view(filled):
    names = set(filled.sql(VIEWS)["view_name"])
    inputs = {name for name in names if name.startswith("input_")}
    assert inputs == {f"input_{table}" for table in TABLES}
    listed = set(re.findall(r"`(\w+)`", PAGE.read_text(encoding="utf-8")))
    assert {name for name in names - inputs if not name.startswith("stored_")} - listed == set()


def test_a_plain_client_reads_every_view_of_an_attached_file(client):
    for name, _, definition in client.sql(VIEWS).fetchall():
        assert not re.search(r"json_|->>|::JSON|AS JSON", definition)
        client.sql(f"FROM other.{name} LIMIT 1").fetchall()
    client.execute("SET search_path = 'memory,other'")
    assert client.sql("SELECT count(*) FROM run_differences('past30', 'growth')").fetchone() > (0,)


def test_series_has_exactly_its_six_columns_and_every_result(filled):
    rows = filled.sql("FROM series WHERE run = 'past30' AND version = 1")
    assert rows.columns == ["run", "version", "scheme", "measure", "fiscal_year", "value"]
    assert_frame_equal(
        rows.drop("run", "version"),
        filled.series("past30@1"),
        check_dtypes=False,
        check_row_order=False,
    )


@pytest.mark.parametrize("source", ["latest_series", "outlook WHERE is_latest"])
def test_only_the_latest_version_of_a_name_is_easy_to_get(filled, source):
    found = filled.sql(f"SELECT DISTINCT run, version FROM {source} ORDER BY ALL")
    assert found.rows() == [("growth", 1), ("past30", 2)]


def test_a_run_is_described_by_its_headline_keys_tags_checks_and_timings(filled):
    run = filled.get_run("past30")

    def of(view):
        return filled.sql(f"FROM {view} WHERE run = 'past30' AND is_latest")

    assert of("headline").row(0, named=True).items() >= asdict(run.headline).items()
    described = of("runs").select("dataset", "labour", "pay_cap", "carry_over", "tags")
    assert described.rows() == [("small", "gradual", 650_000, True, ["base", "slid"])]
    settings = {key: rest for key, *rest in of("run_settings")["key", "value", "number"].rows()}
    assert settings.keys() == run.scenario.keys()
    assert settings["basic_slide_ends"] == ["2036", 2036]
    assert (settings["economy"], settings["balance_year"]) == (["past30", None], [None, None])
    assert sorted(of("run_tags")["tag"]) == ["base", "slid"]
    assert of("run_checks").filter(identity="reserves roll forward")["passed"].item()
    assert dict(of("run_timings")["stage", "seconds"].rows()) == run.timings


def test_an_outlook_has_one_full_row_a_year(filled):
    for view, rows in (("outlook", 2 * 17), ("basic_outlook", 17), ("system_outlook", 17)):
        outlook = filled.sql(f"FROM {view} WHERE run = 'growth'")
        assert outlook.height == rows
        assert not any(column.null_count() == rows for column in outlook)
    gap = "SELECT max(abs(own_benefits + basic_levy + other_outgo - outgo) / outgo) FROM outlook"
    assert filled.sql(gap).item() < 1e-12


@pytest.mark.parametrize(
    ("view", "column", "scheme", "measure", "tolerance"),
    [
        ("members_by_age WHERE category = 'employee'", "insured", "scheme", "'insured'", 1e-6),
        ("members_by_age WHERE category = 'employee'", "payroll", "scheme", "'payroll'", 1e-6),
        (
            "members_by_age WHERE category <> 'employee'",
            "insured",
            "'national'",
            "'insured_' || category",
            1e-6,
        ),
        ("pensioners_by_age", "pensioners", "scheme", "kind || '_pensioners'", 1e-6),
        ("benefits_by_age", "own_benefits", "scheme", "'own_benefits'", 1e-12),
        (
            "benefits_by_age",
            "earnings_related + flat_rate + supplements + unindexed",
            "scheme",
            "kind || '_benefits'",
            1e-12,
        ),
        ("benefits_by_age", "basic_benefits", "'basic'", "kind || '_benefits'", 1e-12),
        ("benefits_by_age", "basic_benefits", "scheme", "'basic_benefits'", 1e-4),
    ],
)
def test_results_by_age_add_up_to_the_series(filled, view, column, scheme, measure, tolerance):
    sums = filled.sql(f"""
        FROM (
            SELECT run, version, {scheme} AS scheme, {measure} AS measure, fiscal_year,
                sum({column}) AS total
            FROM {view} GROUP BY ALL
        ) LEFT JOIN series USING (run, version, scheme, measure, fiscal_year)
    """)
    assert sums["fiscal_year"].n_unique() == 17
    assert sums["total"].to_list() == pytest.approx(sums["value"].to_list(), rel=tolerance)


def test_the_slide_lowers_basic_pensions_at_every_age(filled):
    ratios = filled.sql("""
        SELECT sum(basic_benefits) FILTER (version = 2) / sum(basic_benefits) FILTER (version = 1)
        FROM benefits_by_age
        WHERE run = 'past30' AND fiscal_year = 2040 AND age BETWEEN 20 AND 100
        GROUP BY age
    """).to_series()
    assert 0.8 < ratios.min() <= ratios.max() < 0.99


def test_an_input_view_gives_a_table_back_by_dataset_version(filled, small_dataset):
    rows = filled.sql("FROM input_employment_rates WHERE dataset = 'small' AND version = 1")
    expected = small_dataset.tables["employment_rates"]
    assert_frame_equal(
        rows.drop("dataset", "version", "is_latest"), expected, check_row_order=False
    )


def test_the_catalogue_has_every_measure_in_both_languages(filled):
    assert filled.sql("FROM series ANTI JOIN measures USING (measure)").is_empty()
    row = filled.sql("SELECT unit, label, label_ja FROM measures WHERE measure = 'reserve'")
    assert row.rows() == [("yen", "Reserve", "年度末積立金")]


def test_the_macro_takes_a_name_or_a_version(filled):
    found = filled.sql("FROM run_differences('past30@1', 'past30') WHERE value_a > 0")
    a, b = (filled.series(run) for run in ("past30@1", "past30@2"))
    expected = a.join(b, on=["scheme", "measure", "fiscal_year"]).filter(pl.col("value") > 0)
    assert found["difference"].to_list() == (expected["value_right"] - expected["value"]).to_list()
    ratios = (expected["value_right"] / expected["value"] - 1).to_list()
    assert found["relative_difference"].to_list() == pytest.approx(ratios, abs=1e-12)
    with pytest.raises(PensionDBError, match='There is no run "past30@3"'):
        filled.sql("FROM run_differences('past30@3', 'growth')")


def test_the_parts_of_a_stored_explanation_add_up_to_its_summary(filled):
    rows = filled.sql("""
        SELECT run_a, run_b, sum(change) - any_value(s.value) AS gap
        FROM explanations e
        JOIN analysis_summaries s ON s.analysis = e.analysis AND s.figure = 'change_in_' || e.figure
        GROUP BY run_a, run_b, e.figure
    """)
    assert rows.rows() == [("past30@2", "growth@1", pytest.approx(0))] * 5
