"""The sections about runs. One run is drawn in its parts, and several as a line each."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import polars as pl

from pensiondb.analysis.outlook import FISCAL_YEAR, outlook
from pensiondb.analysis.result import Chart, Sheet
from pensiondb.model.kinds import Account
from pensiondb.model.measures import MEASURES
from pensiondb.report import topics
from pensiondb.report.charts import Drawing, drawn
from pensiondb.report.charts.canvas import Canvas
from pensiondb.report.contents import LABELS, RunResults
from pensiondb.report.html.findings import finding
from pensiondb.report.html.lead import floor_text
from pensiondb.report.html.parts import WORDS, Section, table
from pensiondb.units import Language, Text, Unit

Topic = Callable[[RunResults], Sheet]

_ACCOUNTS = (Account.EMPLOYEES, Account.NATIONAL)
_PARTS = (WORDS.texts["basic_part"], WORDS.texts["earnings_part"])


@dataclass(frozen=True)
class RunSections:
    runs: Sequence[RunResults]
    language: Language

    def replacement(self) -> Section:
        if self._is_single:
            title = WORDS.texts["replacement_parts"]
            chart, canvas = self._parts(title, topics.household, *topics.RATE_PARTS)
            named = zip(canvas.traces, _PARTS, strict=True)
            traces = [replace(trace, label=name(self.language)) for trace, name in named]
            canvas, others = replace(canvas, traces=traces), []
        else:
            title = WORDS.texts["replacement"]
            chart, canvas = self._lines(title, topics.household, "replacement_rate")
            others = [
                drawing
                for name, part in zip(_PARTS, topics.RATE_PARTS, strict=True)
                for drawing in drawn(*self._lines(name, topics.household, part))
            ]
        floor = WORDS.text("floor", floor=floor_text(self.runs[0]))(self.language)
        canvas = replace(canvas, rule=self.runs[0].floor, rule_label=floor, wide=True)
        unit = WORDS.texts["of_take_home_pay"](self.language)
        drawings = [replace(drawing, unit=unit) for drawing in (*drawn(chart, canvas), *others)]
        return self._section("replacement", drawings)

    def flows(self) -> Section:
        drawings = []
        for name in _ACCOUNTS:
            if self._is_single:
                topic = self._account(name)
                chart, canvas = self._parts(LABELS.texts[name], topic, *topics.INCOME, "outgo")
                *income, outgo = canvas.traces
                drawings += drawn(chart, replace(canvas, traces=income, overlay=outgo))
            else:
                drawings += self._of_account(name, "income", "outgo")
        return self._section("flows", self._real(drawings))

    def reserves(self) -> Section:
        unit = WORDS.texts["years_of_outgo"](self.language)
        amounts = [d for name in _ACCOUNTS for d in self._of_account(name, "reserve")]
        ratios = [d for name in _ACCOUNTS for d in self._of_account(name, "funding_ratio")]
        return self._section(
            "reserves", self._real(amounts) + [replace(d, unit=unit) for d in ratios]
        )

    def people(self) -> Section:
        draw = self._parts if self._is_single else self._lines
        insured = drawn(*draw(WORDS.texts["insured"], topics.people, *topics.INSURED))
        pensioners = drawn(*draw(WORDS.texts["pensioners"], topics.people, *topics.PENSIONERS))
        return self._section("people", insured + pensioners)

    def benefits(self) -> Section:
        topic = partial(topics.benefits, base_year=self._base_year)
        if self._is_single:
            amounts = drawn(*self._parts(WORDS.texts["all_benefits"], topic, *topics.BENEFITS))
            shares = self._parts(WORDS.texts["benefit_shares"], _shares(topic), *topics.BENEFITS)
            return self._section("benefits", self._real(amounts) + drawn(*shares))
        drawings = drawn(*self._lines(WORDS.texts["all_benefits"], topic, *topics.BENEFITS))
        for kind in topics.BENEFITS:
            drawings += drawn(*self._lines(MEASURES[kind].label, topic, kind))
        return self._section("benefits", self._real(drawings))

    def outlook(self) -> Section:
        """Each account as the ministry prints it. With several runs, the tables are folded."""
        tables, notes = [], []
        for results in self.runs:
            run = results.run
            whole = outlook(results.label, run.headline, results.series, run.illustrative)
            notes.append(whole.notes[-1](self.language))
            prefix = (
                Text("", "") if self._is_single else LABELS.text("about_run", run=results.label)
            )
            for sheet in whole.sheets:
                titled = replace(sheet, title=prefix + sheet.title)
                tables.append(
                    replace(table(titled, self.language, folded=not self._is_single), note=None)
                )
        notes = [*dict.fromkeys(notes), WORDS.texts["rows_left_out"](self.language)]
        return Section(WORDS.texts["outlook"](self.language), tables=tables, notes=notes)

    @property
    def _is_single(self) -> bool:
        return len(self.runs) == 1

    @property
    def _base_year(self) -> int:
        """The year whose wages all amounts are shown at: the first that every run has."""
        return max(results.first_year for results in self.runs)

    def _section(self, name: str, drawings: Sequence[Drawing]) -> Section:
        title, lead = WORDS.texts[name], WORDS.texts[f"{name}_lead"]
        return Section(
            title(self.language),
            lead(self.language),
            finding(name, self.runs[0], self.language) if self._is_single else None,
            illustrative=any(results.run.illustrative for results in self.runs),
            drawings=drawings,
        )

    def _account(self, name: Account) -> Topic:
        return partial(topics.account, name=name, base_year=self._base_year)

    def _of_account(self, name: Account, *measures: str) -> list[Drawing]:
        """A chart of lines for each measure, all on one scale."""
        topic, charts = self._account(name), []
        for measure in measures:
            title = LABELS.texts[name] + WORDS.texts["colon"] + WORDS.texts[measure]
            charts.append(
                self._canvas(title, topic(self.runs[0]), "line", [measure])
                if self._is_single
                else self._lines(title, topic, measure)
            )
        top = max((value for _, canvas in charts for value in canvas.values), default=0)
        return [d for chart, canvas in charts for d in drawn(chart, replace(canvas, top=top))]

    def _real(self, drawings: Sequence[Drawing]) -> list[Drawing]:
        prices = WORDS.text("in_prices", year=self._base_year)(self.language)
        return [replace(drawing, unit=drawing.unit + prices) for drawing in drawings]

    def _parts(self, title: Text, topic: Topic, *measures: str) -> tuple[Chart, Canvas]:
        """The single run's `measures`, stacked."""
        return self._canvas(title, topic(self.runs[0]), "area", measures)

    def _lines(self, title: Text, topic: Topic, *measures: str) -> tuple[Chart, Canvas]:
        """A line for each run, of the sum of `measures`."""
        sheets = [topic(results) for results in self.runs]
        frame = pl.concat(
            sheet.frame.select(
                FISCAL_YEAR.name, pl.sum_horizontal(measures), run=pl.lit(results.label)
            )
            for results, sheet in zip(self.runs, sheets, strict=True)
        )
        sheet = replace(sheets[0], fields=[*sheets[0].fields, LABELS.fields["run"]], frame=frame)
        return self._canvas(title, sheet, "line", measures[:1], "run")

    def _canvas(
        self,
        title: Text,
        sheet: Sheet,
        mark: Literal["line", "area"],
        measures: Sequence[str],
        series: str | None = None,
    ) -> tuple[Chart, Canvas]:
        chart = Chart(sheet.name, title, mark, FISCAL_YEAR.name, measures, series)
        return chart, Canvas.of(chart, sheet, self.language)


def _shares(topic: Topic) -> Topic:
    """The topic's amounts, as shares of their sum in each year."""

    def shares(results: RunResults) -> Sheet:
        sheet = topic(results)
        amounts = pl.col([field.name for field in sheet.fields[1:]])
        fields = [FISCAL_YEAR, *(replace(field, unit=Unit.FRACTION) for field in sheet.fields[1:])]
        frame = sheet.frame.with_columns(amounts / pl.sum_horizontal(amounts))
        return replace(sheet, fields=fields, frame=frame)

    return shares
