"""Checks that a figure's series can be drawn on its axes."""

from __future__ import annotations

from collections.abc import Callable

from normcalc.compiler.expressions import Declared
from normcalc.diagnostics import error
from normcalc.language.model import Figure
from normcalc.plan import table_of


def check_figure(figure: Figure, declared: Callable[[str], Declared]) -> None:
    for series in figure.series:
        tables = {table_of(word.text) for word in (series.x, series.y, series.by) if word}
        if series.sound and (len(tables) != 1 or (series.y is None and tables != {None})):
            raise error("a series has `x` and `y` on the rows of one table, or one of them alone", series.span)
    for words in ([series.x for series in figure.series], [series.y for series in figure.series]):
        known = [(word, declared(word.text)) for word in words if word and declared(word.text).kind]
        for word, (kind, unit, _) in known:
            if kind != "number" or unit.dimension != known[0][1].unit.dimension:
                raise error(f"`{word.text}` cannot be drawn on an axis that shows {known[0][1].unit.nature}", word.span)
