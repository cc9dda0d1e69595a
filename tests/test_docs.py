import re
from pathlib import Path

import pytest
import typer.main

import pensiondb
from pensiondb.cli.app import app
from pensiondb.scenario import catalogue

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
CODE_PAGES = [ROOT / "docs/sample.md", *sorted((ROOT / "docs/method").glob("*.md"))]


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


@pytest.fixture(scope="module")
def sources():
    files = (f for f in (ROOT / "pensiondb").rglob("*") if f.suffix in (".py", ".toml"))
    return {file.relative_to(ROOT): file.read_text(encoding="utf-8") for file in files}


def quoted_names(page):
    """Names in backticks. Those in a column headed "Function in `module`" get that module."""
    module = None
    for line in page.read_text(encoding="utf-8").splitlines():
        if heading := re.search(r"\| Function in `(\w+)` \|$", line):
            module = heading[1]
        elif not line.startswith("|"):
            module = None
        elif module:
            line, last_cell = line.removesuffix("|").rsplit("|", 1)
            yield from (f"{module}.{name}" for name in re.findall(r"`(\w+)`", last_cell))
        yield from re.findall(r"`([A-Za-z_][\w./]*)`", line)


def is_in(sources, name):
    """Whether `name` is a path, a module's or a class's member, or else a word of the source."""
    if name.endswith(".csv"):
        return True  # One of the ministry's files.
    if "/" in name or name.endswith(".py"):
        paths = (f"/{file.as_posix()}/" for file in sources)
        return (ROOT / name).exists() or any(f"/{name.rstrip('/')}/" in path for path in paths)
    owner, _, member = name.rpartition(".")
    if not owner:
        return any(name == file.stem or name in text for file, text in sources.items())
    defined = re.compile(rf"^ *(def |class )?{member}(\(|:| =)", re.MULTILINE)
    return name in catalogue() or any(
        (file.stem == owner or f"class {owner}" in text) and defined.search(text)
        for file, text in sources.items()
    )


@pytest.mark.parametrize("page", CODE_PAGES, ids=lambda page: page.name)
def test_the_code_that_a_page_names_exists(page, sources):
    assert [name for name in quoted_names(page) if not is_in(sources, name)] == []
