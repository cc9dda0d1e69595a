import re
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs" / "sql.md").read_text(encoding="utf-8")
RECIPES = dict(re.findall(r"### ([^\n]+)\n\n```sql\n(.+?)```", PAGE, flags=re.DOTALL))


def answer(db, words):
    (query,) = (query for question, query in RECIPES.items() if words in question)
    return db.sql(query)


def in_2040(db, scheme, measure):
    rows = db.series("past30").filter(scheme=scheme, measure=measure, fiscal_year=2040)
    return rows["value"].item()


def test_no_recipe_escapes_these_tests():
    assert len(RECIPES) == PAGE.count("```sql") >= 10


@pytest.mark.parametrize("question", RECIPES)
def test_each_recipe_has_an_answer_in_a_plain_client(client, question):
    client.execute("USE other")
    assert client.sql(RECIPES[question]).fetchall()


def test_the_support_ratio_counts_every_insured_person_once(filled):
    insured = in_2040(filled, "employees", "insured") + sum(
        in_2040(filled, "national", f"insured_category{number}") for number in (1, 3)
    )
    expected = insured / in_2040(filled, "national", "old_age_pensioners")
    found = answer(filled, "How many insured").filter(fiscal_year=2040)
    assert found["support_ratio"].item() == pytest.approx(expected)


def test_the_real_pension_is_the_one_that_compare_gives(filled):
    asked = {"measures": "model_pension", "years": 2040, "deflate": "prices"}
    expected = filled.compare(["past30", "growth"], **asked).tables["series"]["past30@2"].item()
    found = answer(filled, "model pension buy").filter(run="past30", fiscal_year=2040)
    assert found["real_pension"].item() == pytest.approx(expected)


def test_the_keys_that_set_runs_apart_include_one_that_only_one_has(filled):
    assert answer(filled, "set two runs apart").rows() == [
        ("basic_slide_ends", "2036", "2028"),
        ("earnings_slide_ends", "2030", "solve"),
        ("real_return", None, "0.03"),
    ]


def test_a_pivot_gives_an_analysis_its_table_back(filled):
    stored = filled.get_analysis("past30..growth").tables["reconciliation"]
    found = answer(filled, "table back")
    assert found["cause"].equals(stored["cause"])
    assert found["final_replacement_rate"].cast(float).equals(stored["final_replacement_rate"])
