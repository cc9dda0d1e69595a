import re
import shutil
from dataclasses import replace

import pytest

from pensiondb import PensionDBError
from pensiondb.report import topics
from pensiondb.report.contents import Contents
from pensiondb.report.html.lead import lead
from pensiondb.report.html.library import charting_library
from pensiondb.report.html.page import render
from tests.report.browser import chromium
from tests.report.conftest import FORMULA, SCRIPT
from tests.report.every_mark import every_mark

pytestmark = pytest.mark.xdist_group("report")

MARKS_IN_EACH_CHART = """[...document.querySelectorAll(".chart")].map(
    (chart) => chart.querySelectorAll(".role-mark:not(.hover_marks) path").length)"""
CLIPPED_LABELS = """[...document.querySelectorAll(".chart text")].filter((label) => {
    const own = label.getBoundingClientRect(), all = label.closest("svg").getBoundingClientRect();
    return label.getAttribute("opacity") !== "0" && own.width > 0
        && (own.left < all.left - 1 || own.right > all.right + 1);
}).map((label) => label.textContent)"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("needs Chromium on PATH")
    with chromium(program, tmp_path_factory.mktemp("profile")) as opened:
        yield opened


@pytest.fixture
def past30(db):
    return db._contents("past30", ()).runs[0]


@pytest.fixture
def undrawn(monkeypatch):
    """Spares a test the charts of the runs, where it looks only at a report's sections."""
    monkeypatch.setattr("pensiondb.report.html.runs.drawn", lambda *_: [])


def headings(path):
    return re.findall(r"<h2>(.*)</h2>", path.read_text(encoding="utf-8").split("</main>")[0])


def with_headline(results, label, **figures):
    headline = replace(results.run.headline, **{"below_floor_from": None, **figures})
    return replace(results, label=label, run=replace(results.run, headline=headline))


def test_a_browser_draws_every_chart_offline_and_names_stay_text(db, browser, tmp_path):
    path = db.report([FORMULA, SCRIPT], tmp_path / "a.html", title=SCRIPT)
    assert browser.open(path) == "drawn"
    marks = browser.value(MARKS_IN_EACH_CHART)
    assert len(marks) == 18
    assert all(marks)
    assert browser.value(CLIPPED_LABELS) == []
    today = db.series(SCRIPT).filter(measure="replacement_rate", fiscal_year=2024)["value"].item()
    tip = browser.hover(".hover_marks path").split("\n")
    assert tip == ["FY2024", f"{FORMULA}\t{today:.2%}", f"{SCRIPT}\t{today:.2%}"]
    assert browser.value("[document.title, window.attacked, document.images.length]") == [
        *(SCRIPT, None, 0)
    ]
    assert f"Why {SCRIPT} differs from {FORMULA}" in browser.value("document.body.innerText")
    assert browser.complaints == []
    assert [url for url in browser.requests if url != "data:,"] == [path.as_uri()]


def test_every_mark_is_drawn_within_a_phones_width(past30, browser, tmp_path):
    page = render(Contents([past30], [every_mark(SCRIPT)]), None, None, "ja")
    (path := tmp_path / "a.html").write_text(page, encoding="utf-8")
    assert browser.open(path, width=360) == "drawn"
    marks = browser.value(MARKS_IN_EACH_CHART)
    assert len(marks) == 11 + 9
    assert all(marks)
    assert browser.value(CLIPPED_LABELS) == []
    assert browser.value("[document.documentElement.scrollWidth, window.attacked]") == [360, None]
    assert browser.complaints == []


def test_a_report_has_every_topic_and_marks_each_chart_of_the_sample(db, cli, tmp_path):
    assert cli("report", "past30", "-o", "a.html").out == "Wrote a.html.\n"
    assert headings(tmp_path / "a.html") == [
        *("Replacement rate", "Income and outgo", "Reserves", "Insured and pensioners"),
        *("Benefits by kind", "The outlook in figures", "Provenance"),
    ]
    page, run = (tmp_path / "a.html").read_text(encoding="utf-8"), db.get_run("past30")
    assert page.count("<em>Illustrative</em>") == page.count("<figure") == 11
    assert all(fact in page for fact in (run.key, run.dataset.content_hash, run.engine_version))


def test_a_stored_analysis_appears_where_all_its_runs_do(db, tmp_path, undrawn):
    def explanations(*runs, explain):
        path = db.report(runs, tmp_path / "a.html", explain=explain)
        return sum(heading.startswith("Why") for heading in headings(path))

    db.explain("past30", FORMULA, shapley=True)
    assert explanations("past30", SCRIPT, explain=False) == 0
    assert explanations("past30", FORMULA, explain=True) == 2


def test_an_analysis_is_reported_without_any_run(db, tmp_path):
    path = db.report([], tmp_path / "a.html", analyses=["stationary"], lang="ja")
    assert headings(path) == [db.get_analysis("stationary").title.ja]
    assert "例示用" not in path.read_text(encoding="utf-8")


def test_a_pair_that_cannot_be_explained_is_still_reported(
    db, tmp_path, monkeypatch, caplog, undrawn
):
    def refuse(a, b):
        raise PensionDBError("no step between them can be valued.")

    monkeypatch.setattr(db, "explain", refuse)
    assert "What differs" in headings(db.report(["past30", FORMULA], tmp_path / "a.html"))
    assert "No explanation from past30@1 to =1+1@1: no step" in caplog.text


def test_the_lead_never_rounds_a_rate_below_the_floor_up_to_it(past30):
    short = with_headline(past30, "a", final_replacement_rate=0.4997, below_floor_from=2057)
    assert lead([short]).en.endswith("49.97%, and is below the legal floor of 50% from FY2057.")


def test_the_lead_of_several_runs_gives_their_range_and_names_those_below_the_floor(past30):
    runs = [
        with_headline(past30, "middle", final_replacement_rate=0.504),
        with_headline(past30, "best", final_replacement_rate=0.576),
        with_headline(past30, "worst", final_replacement_rate=0.468, below_floor_from=2055),
    ]
    assert "from 46.8% of take-home pay under worst to 57.6% under best" in lead(runs).en
    assert lead(runs).ja.endswith("worst では法定の下限である50%を下回る。")


def test_benefits_by_kind_add_up_to_what_the_two_accounts_pay(past30):
    kinds = topics.benefits(past30, 2024).frame[list(topics.BENEFITS)].sum_horizontal()
    paid = sum(
        past30.yearly(account, "own_benefits", "basic_levy").drop("fiscal_year").sum_horizontal()
        for account in ("employees", "national")
    )
    wages = past30.yearly("system", "wage_index")["wage_index"]
    assert kinds.to_list() == pytest.approx((paid / wages).to_list())


def test_the_charting_library_is_bundled_once_and_needs_no_cache(tmp_path, monkeypatch):
    bundles = iter(["first", "second"])
    monkeypatch.setattr("vl_convert.javascript_bundle", lambda: next(bundles))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    assert [charting_library.__wrapped__() for _ in range(2)] == ["first", "first"]
    (not_a_folder := tmp_path / "file").touch()
    monkeypatch.setenv("XDG_CACHE_HOME", str(not_a_folder))
    assert charting_library.__wrapped__() == "second"
