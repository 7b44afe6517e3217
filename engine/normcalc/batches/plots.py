"""A sweep's plot: one result against the first swept value, with a line for each combination of the others."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from normcalc.batches.outcomes import Outcome
from normcalc.batches.study import Study
from normcalc.batches.variations import Target
from normcalc.plan.nodes import Node
from normcalc.reports.figures import Drawing, Trace, axis_label
from normcalc.support.arrays import Floats
from normcalc.support.diagnostics import error
from normcalc.support.phrases import joined, phrase, say
from normcalc.units.expressions import shown_unit
from normcalc.units.quantities import shown_number

_MOST_LINES = 10
_MOST_CASES = 200_000


@dataclass
class Plot:
    study: Study
    across: Target
    result: Node
    parts: list[tuple[Floats, Floats, Floats]] = field(default_factory=list)

    @classmethod
    def of(cls, study: Study, swept: Iterable[Target], name: str) -> Plot:
        across, result = (
            next((target for target in swept if target.node.kind == "number"), None),
            study.job.case.plan.nodes[name],
        )
        if across is None or result.table or result.kind != "number":
            raise error(phrase("a plot needs a swept number, and a result that is a single number"))
        if study.variations.size > _MOST_CASES:
            raise error(phrase("a plot takes at most {} cases", _MOST_CASES))
        return cls(study, across, result)

    def add(self, outcome: Outcome) -> None:
        blank = np.full(len(outcome.failed), np.nan)
        self.parts.append(
            (
                outcome.given.get(self.across.name, blank),
                outcome.values.get(self.result.name, blank),
                self.study.passed(outcome) * 1.0,
            )
        )

    def drawing(self, language: str) -> Drawing:
        x, y, passed = map(np.concatenate, zip(*self.parts, strict=True))
        others = [c.part(0, len(x)) for c in self.study.variations.columns if c.target.name != self.across.name]
        lines: dict[str, list[int]] = {}
        for place in np.argsort(x, kind="stable").tolist():
            words = (
                c.cells[place].text
                if c.numbers is None
                else phrase(
                    "{} {}", shown_number(c.numbers[place], 5, language), shown_unit(c.target.node.unit.text, language)
                )
                for c in others
            )
            lines.setdefault(
                joined(
                    "; ",
                    (phrase("{} = {}", c.target.name, word.strip()) for c, word in zip(others, words, strict=True)),
                ),
                [],
            ).append(place)
        traces = [Trace(title, "line", x[places], y[places]) for title, places in lines.items()]
        traces = traces if len(traces) <= _MOST_LINES else [Trace("", "points", x, y)]
        if (failing := (passed == 0) & ~np.isnan(y)).any():
            traces.append(Trace(say("A mandatory check fails", language), "crosses", x[failing], y[failing]))
        title = self.across.node.entry.title.say(language) or self.across.node.name
        title += phrase(" ({} {})", say("row", language), self.across.row) if self.across.row else ""
        up = self.result.entry.title.say(language) or self.result.name
        return Drawing(
            axis_label(title, self.across.node, language), axis_label(up, self.result, language), traces, language
        )
