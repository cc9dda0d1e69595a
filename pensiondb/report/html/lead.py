"""What a report says first: the result in a sentence, and the headline figures."""

from collections.abc import Sequence

from pensiondb.report.charts.style import FILLS, INK, PALETTE
from pensiondb.report.contents import RunResults
from pensiondb.report.html.parts import WORDS, Card
from pensiondb.report.topics import household
from pensiondb.units import Language, Text

_MOST_NAMED = 2


def lead(runs: Sequence[RunResults]) -> Text:
    return _of_one(runs[0]) if len(runs) == 1 else _range_of(runs) + _floor_of(runs)


def cards(runs: Sequence[RunResults], language: Language) -> list[Card]:
    """A card for each run or, for a single run, for its rate and each of the two parts."""
    if len(runs) > 1:
        return [_run_card(results, n, language) for n, results in enumerate(runs)]
    (results,) = runs
    today = [
        WORDS.text("in_year", rate=_percent(rate), year=results.first_year)
        for rate in household(results).frame.row(0)[1:]
    ]
    final = Card(WORDS.texts["final_rate"](language), _final(results), [today[0](language)], INK)
    return [final] + [
        Card(name(language), rate, [(first + WORDS.texts["comma"] + slide)(language)], colour)
        for (name, rate, slide), first, colour in zip(
            _parts(results), today[1:], FILLS, strict=False
        )
    ]


def floor_text(results: RunResults) -> str:
    return f"{results.floor * 100:g}%"


def _of_one(results: RunResults) -> Text:
    first = household(results).frame["replacement_rate"][0]
    last, below = results.run.headline.final_replacement_rate, results.run.headline.below_floor_from
    way = "stays" if _percent(first) == _percent(last) else "falls" if last < first else "rises"
    course = WORDS.text(
        way, run=results.label, year=results.first_year, first=_percent(first), last=_final(results)
    )
    floor = "keeps_floor" if below is None else "breaks_floor"
    return course + WORDS.text(floor, floor=floor_text(results), year=below)


def _range_of(runs: Sequence[RunResults]) -> Text:
    lowest, *_, highest = sorted(runs, key=lambda r: r.run.headline.final_replacement_rate)
    low, high = _final(lowest), _final(highest)
    if low == high:
        return WORDS.text("alike_runs", low=low)
    if len(runs) == 2:
        a, b = runs
        return WORDS.text("two_runs", run=a.label, first=_final(a), other=b.label, second=_final(b))
    return WORDS.text("many_runs", low=low, lowest=lowest.label, high=high, highest=highest.label)


def _floor_of(runs: Sequence[RunResults]) -> Text:
    floor = floor_text(runs[0])
    below = [results.label for results in runs if results.run.headline.below_floor_from]
    if not below:
        return WORDS.text("all_keep_floor", floor=floor)
    if len(below) > _MOST_NAMED:
        return WORDS.text("many_break_floor", floor=floor, count=len(below), all=len(runs))
    sentence, joint = WORDS.texts["some_break_floor"], WORDS.texts["and"]
    return Text(
        sentence.en.format(floor=floor, runs=joint.en.join(below)),
        sentence.ja.format(floor=floor, runs=joint.ja.join(below)),
    )


def _run_card(results: RunResults, place: int, language: Language) -> Card:
    details = [
        (name + WORDS.texts["space"] + Text(rate, rate) + WORDS.texts["comma"] + slide)(language)
        for name, rate, slide in _parts(results)
    ]
    return Card(results.label, _final(results), details, PALETTE[place % len(PALETTE)])


def _parts(results: RunResults) -> list[tuple[Text, str, Text]]:
    """Each part's name, final rate, and what becomes of its slide."""

    def part(name: str, rate: float, ends: int | None) -> tuple[Text, str, Text]:
        if ends is None:
            return WORDS.texts[name], _percent(rate), WORDS.texts["unbalanced"]
        slide = "no_more_slide" if ends <= results.first_year else "slide_ends"
        return WORDS.texts[name], _percent(rate), WORDS.text(slide, year=ends)

    final = results.run.headline
    return [
        part("basic_part", final.final_replacement_rate_basic, final.basic_slide_ends),
        part("earnings_part", final.final_replacement_rate_earnings, final.earnings_slide_ends),
    ]


def _final(results: RunResults) -> str:
    """With a second decimal where the first would round a rate below the floor up to it."""
    rate, is_below = (
        results.run.headline.final_replacement_rate,
        results.run.headline.below_floor_from,
    )
    return (
        f"{rate:.2%}" if is_below and _percent(rate) == _percent(results.floor) else _percent(rate)
    )


def _percent(rate: float) -> str:
    return f"{rate:.1%}"
