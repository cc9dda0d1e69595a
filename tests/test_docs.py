import re
from pathlib import Path

import pytest
import typer.main

import pensiondb
from pensiondb.cli.app import app

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8"))
    for file, anchor in links:
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_usage_page_names_every_command_and_public_name():
    words = set(re.findall(r"\w+", (ROOT / "docs/usage.md").read_text(encoding="utf-8")))
    methods = {name for name in dir(pensiondb.Database) if not name.startswith("_")}
    assert {*typer.main.get_command(app).commands, *methods, *pensiondb.__all__} - words == set()
