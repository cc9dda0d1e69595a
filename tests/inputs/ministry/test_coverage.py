import polars as pl
import pytest

from pensiondb.errors import InputError
from pensiondb.inputs.ministry import coverage, population
from pensiondb.inputs.ministry.files import Grid, MinistryFiles


def test_the_population_of_2020_is_that_of_the_census(ministry_dataset):
    people = ministry_dataset.tables["population"].filter(fiscal_year=2020)
    totals = people.group_by("fertility", "mortality", "migration").agg(pl.sum("population"))
    assert totals["population"].to_list() == pytest.approx([126_146_099] * 7, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "millions"), [("900k", 0.9), ("2000k", 2.0), ("2700k", 2.7), ("8600k", 8.6)]
)
def test_each_expansion_adds_the_number_it_is_named_for(ministry_dataset, name, millions):
    steps = ministry_dataset.tables["coverage_steps"].filter(coverage=name)
    heads = steps.group_by("since").agg(heads=pl.sum_horizontal("^from_.*$").sum()).sort("since")
    assert heads["since"].to_list() == [2024, 2027]
    assert heads["heads"].diff()[1] / 1e6 == pytest.approx(millions, abs=0.05)


@pytest.mark.parametrize(
    ("reader", "path", "line"),
    [
        (population, "wakuc/data/sinj/pop1-110.csv", 30),
        (coverage, "wakuc/data/map/2021map.csv", 20),
    ],
)
def test_a_missing_line_is_named_with_its_file(ministry_folder, reader, path, line):
    contents = dict(MinistryFiles.in_folder(ministry_folder).contents)
    lines = contents[path].split(b"\n")
    contents[path] = b"\n".join([*lines[: line - 1], *lines[line:-1], lines[-2], b""])
    with pytest.raises(InputError, match=path):
        reader.read(MinistryFiles("rev2024", contents))


def edited(folder, path, old, new):
    contents = dict(MinistryFiles.in_folder(folder).contents)
    return MinistryFiles("rev2024", contents | {path: contents[path].replace(old, new, 1)})


def test_an_age_limit_that_is_not_the_laws_is_refused(ministry_folder):
    files = edited(ministry_folder, "wakuc/data/prev/ichisanxend2022.csv", b"2030,60", b"2030,61")
    with pytest.raises(InputError, match="line 12, column 2: the age limit of FY2030 is 60"):
        coverage.read(files)


@pytest.mark.parametrize(("new", "notes"), [(b"\n40,", 0), (b"\n40,1", 1)])
def test_an_edit_of_counts_that_are_only_a_copy_gets_a_note(ministry_folder, new, notes):
    files = edited(ministry_folder, "wakuc/data/map/2023map-45.csv", b"\n40,", new)
    coverage.read(files)
    assert ["first on line 29" in note for note in files.notes] == [True] * notes


def test_a_steps_statuses_are_read_as_the_ages_and_hours_allow():
    # Category 1, category 3 and the uninsured, for each sex and each band of hours.
    lines = ["headings", *(f"{band}," + ",".join(["1,10,100"] * 6) for band in range(1, 12))]
    step = coverage._step(Grid("step.csv", lines)).filter(sex="female")

    def heads(hours, age):
        return step.filter(hours=hours, first_age=age).select("^from_.*$").row(0)

    assert heads("under_20", 15) == (0, 0, 0, 100)
    assert heads("under_20", 30) == (101, 10, 0, 0)
    assert heads("over_30", 30) == (111, 0, 0, 0)
    assert heads("under_20", 60) == (0, 0, 1, 100)
