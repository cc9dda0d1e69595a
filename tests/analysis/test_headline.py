from pensiondb.analysis.headline import summarise
from pensiondb.model.results import Headline


def notes(basic_slide_ends, earnings_slide_ends):
    headline = Headline(0.55, 0.3, 0.25, basic_slide_ends, earnings_slide_ends, *[None] * 3, 2120)
    return [note.en for note in summarise("run@1", headline, 2024, illustrative=False).notes]


def test_an_end_year_that_needs_words_gets_them():
    assert notes(2057, 2026) == []
    assert notes(None, 2024) == [
        "The basic slide has no end year: none balances its account.",
        "The earnings-related part has no further slide after FY2024.",
    ]
