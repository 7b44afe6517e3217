"""Settles where the samples of a text file start, what their rows look like, and what heads their columns."""

from __future__ import annotations

import itertools
import re
from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from normcalc.readers.account import quoted
from normcalc.readers.cells import SUMMARY, UNIT_LABEL, Kind, is_numbering, is_unit, kind_of, masked, unbracketed
from normcalc.readers.channels import matching, name_and_unit, named
from normcalc.readers.clock import TIME_NAME
from normcalc.readers.lines import cells_of, delimiter_of
from normcalc.readers.sources import SignalSource
from normcalc.support.diagnostics import Error, error
from normcalc.support.phrases import phrase
from normcalc.units.expressions import known_unit

Row = list[str]

# Rows of numbers that may stand above a heading, as part of a preamble.
_MOST_ABOVE = 10


def trimmed(row: Row) -> Row:
    return row[: max((place + 1 for place, cell in enumerate(row) if cell), default=0)]


def is_garbled(line: str) -> bool:
    """Whether it is numbers that have run together, as Fortran's fields do."""
    return bool(
        re.fullmatch(r"[-+\d.,eE\s]+", line) and re.search(r"[.,]\d+([eE][-+]\d+)?-\d+[.,]|\.\d{2,}\.\d{3}", line)
    )


def _shape(row: Row) -> tuple[Kind, ...]:
    return tuple("number" if (kind := kind_of(cell)) == "gap" else kind for cell in trimmed(row))


@dataclass(eq=False, repr=False)
class Layout:
    """`lines` are the first of the file, less `before` rows. Places count from 0, and rows from 1."""

    name: str
    lines: list[str]
    before: int
    source: SignalSource
    delimiter: str | None
    rows: list[Row] = field(init=False)
    # Of a usual row of samples; `lead` is its first number or time.
    kinds: tuple[Kind, ...] = ()
    lead: int = 0
    # The words that recur before `lead`, less their numbers; None if most rows have their own.
    labels: set[str] | None = None
    # The cells of a usual row, empty ones included.
    cells: int = 0
    # Whether the first column counts the rows.
    numbered: bool = False
    first: int = 0
    names: Row = field(default_factory=list)
    units: Row = field(default_factory=list)

    @classmethod
    def of(cls, name: str, lines: list[str], before: int, source: SignalSource, sign: str = "") -> Layout:
        lines = ["" if source.skips(row) else line for row, line in enumerate(lines, before + 1)]
        start = source.first_row - before - 1 if source.first_row else 0
        if not any(re.search(r"\d", line) for line in lines[start:]):
            raise error(
                phrase(
                    "{} holds no samples{}", name, phrase(" from row {} on", source.first_row) * bool(source.first_row)
                )
            )
        stated = re.fullmatch(r'"?sep=(.)"?', lines[0])
        # The words above the first row tell a decimal comma from a delimiter.
        seen = [line for line in lines[:start] if not re.match(r"\W*\d", line)] + lines[start:]
        layout = cls(
            name, lines, before, source, sign or (stated and stated[1]) or delimiter_of(seen, name, source.mark)
        )
        layout.rows = [cells_of(line, layout.delimiter) for line in lines]
        layout.first = layout._usual_rows(start)
        layout.first = start if source.first_row else layout._extended(layout._after_numbers_above(layout.first))
        layout.names, layout.units = layout._headings(layout.first)
        return layout

    @property
    def width(self) -> int:
        return max(len(self.kinds), len(self.names))

    @property
    def body(self) -> list[Row]:
        return [row for row in self.rows[self.first :][:300] if self.is_sample(row)]

    def _unclear(self, place: int, text: str) -> Error:
        advice = phrase("say where the samples start with `first_row`")
        return error(phrase("{}, row {}: {}", self.name, self.before + place + 1, text), None, advice)

    def _usual_rows(self, start: int) -> int:
        """Finds the commonest kind of row, and gives the first. Rows of `key, value` differ in their words."""
        groups: dict[tuple[Kind, ...], list[int]] = {}
        for place in range(start, len(self.rows)):
            if "number" in (shape := _shape(self.rows[place])):
                groups.setdefault(shape, []).append(place)
        if not groups:
            raise error(phrase("{} holds no column of numbers", self.name))

        def labels(shape: tuple[Kind, ...]) -> Counter[str]:
            return Counter(masked(self.rows[place][0]) for place in groups[shape] if shape[0] == "word")

        def weight(shape: tuple[Kind, ...]) -> tuple[float, int]:
            if shape[0] != "word" or (len(shape) > 4 and shape[-2:] == ("number",) * 2):
                return len(groups[shape]), len(shape)
            return 0.9 * max(labels(shape).values()), len(shape)

        self.kinds = max(groups, key=weight)
        run = self._beside_settings(groups[self.kinds], start)
        self.lead = next(place for place, kind in enumerate(self.kinds) if kind in ("number", "stamp"))
        words = Counter(masked(self.label(self.rows[place])) for place in run)
        self.labels = {word for word, count in words.items() if count > 1} if 2 * len(words) <= len(run) + 1 else None
        self.numbered = len(run) > 2 and is_numbering([self.rows[place][0] for place in run[:20]], (0, 1))
        self.cells = len(self.rows[run[0]])
        return run[0]

    def _beside_settings(self, usual: list[int], start: int) -> list[int]:
        """An oscilloscope writes its settings beside the first samples, in columns that are then no channels."""
        width = len(self.kinds)
        if width < 5 or self.kinds[0] != "word":
            return usual
        alike = [p for p in range(start, len(self.rows)) if _shape(self.rows[p])[width - 2 :] == ("number",) * 2]
        mixed = [
            c for c in range(width - 2) if sum(kind_of(self.rows[p][c]) != "number" for p in alike) > len(alike) / 4
        ]
        if not mixed or len(alike) != alike[-1] - alike[0] + 1:
            return usual
        self.kinds = tuple("word" if place <= mixed[-1] else kind for place, kind in enumerate(self.kinds))
        return alike

    def label(self, row: Row) -> str:
        return " ".join(filter(None, row[: self.lead]))

    def is_odd(self, row: Row) -> bool:
        """Whether its label is one that rows of samples do not have, or one for a statistic."""
        label = self.label(row)
        return masked(label) not in self.labels if self.labels is not None else bool(SUMMARY.match(label))

    def is_sample(self, row: Row) -> bool:
        """Whether it starts as a row of samples does, whatever its label. It may still be damaged."""
        kinds = [*map(kind_of, row[self.lead :])] or ["empty"]
        if kinds[0] == "empty":
            numeric = next((kind for kind in kinds if kind != "empty"), None) in ("number", "stamp")
            return numeric and not (self.label(row) and self.is_odd(row))
        return kinds[0] == self.kinds[self.lead] or (kinds[0] == "gap" and "word" not in kinds)

    def is_relabelled(self, row: Row) -> bool:
        """Whether it is a full row of samples, but for a word in place of its first number."""
        shape = _shape(row)
        return len(shape) > 1 and shape == ("word", *self.kinds[1:]) != self.kinds and not SUMMARY.match(row[0])

    def _after_numbers_above(self, first: int) -> int:
        """A preamble may hold rows like the samples', if a plain heading follows them and none stands above."""
        numeric = 0
        for place in range(first, min(first + 200, len(self.rows))):
            if self.is_sample(self.rows[place]):
                numeric += 1
            elif numeric <= _MOST_ABOVE and self._plainly_heads(place):
                later = [p for p in range(place, len(self.rows)) if _shape(self.rows[p]) == self.kinds]
                heads = [p for p in range(max(first - 200, 0), first) if self._plainly_heads(p)]
                # Or the heading above is of another table, such as one of results.
                headed = heads and (any(map(self._is_asked, heads)) or not self._is_asked(place))
                repeated = self.rows[place] in self.rows[:first]
                return later[0] if len(later) > numeric and not headed and not repeated else first
        return first

    def _is_asked(self, place: int) -> bool:
        wanted = self.source.wanted
        return bool(wanted and not wanted.text.isdecimal() and named(self._heading_cells(place), wanted.text))

    def _plainly_heads(self, place: int) -> bool:
        row = self._heading_cells(place)
        if not row or "number" in map(kind_of, row) or (len(row) > 2 and row[1] and row[1] == row[2]):
            return False
        return bool(
            any(TIME_NAME.fullmatch(name_and_unit(cell)[0]) for cell in row[: self.lead + 1])
            or self._is_asked(place)
            or any(known_unit(name_and_unit(cell)[1]) for cell in row)
            or self._unit_count(row)
        )

    def _extended(self, usual: int) -> int:
        """Rows with gaps may come before the first usual one, and a row of column numbers may pass for it."""
        first = usual
        while first and self.is_sample(row := self.rows[first - 1]) and not self._has_words(row):
            first -= 1
        top = first
        while top and self.is_relabelled(self.rows[top - 1]):
            top -= 1
        if 0 < top < first and self._plainly_heads(top - 1) and not TIME_NAME.match(self._heading_cells(top - 1)[0]):
            return top
        headed, row = bool(self._headings(first)[0]), self.rows[first]
        if self._numbers_the_columns(first, headed):
            return first + 1
        if first < usual and not headed and not self._continues(first, usual):
            return usual
        if self.label(row) and self.is_odd(row) and self.labels is not None and not headed and not self._rises(first):
            raise self._unclear(first, phrase("it may be a sample, or part of the heading"))
        if first:
            self._check_above(first)
        return first

    def _check_above(self, first: int) -> None:
        """The row over the first sample may be a damaged one."""
        above, single = self.rows[first - 1], len(self.kinds) == 1
        if not any(above):
            names = self._headings(first)[0]
            if single and names and not re.search(r"\d|:|\w+ \w+ \w+", name_and_unit(names[0])[0]):
                raise self._unclear(first - 1, phrase("it is empty, which may be a gap in the signal"))
        elif single and kind_of(above[0]) == "stamp":
            if any(map(self._plainly_heads, range(first - 1))):
                raise self._unclear(
                    first - 1, phrase("it is a date under the heading, and may once have been a sample")
                )
        elif (
            is_garbled(self.lines[first - 1])
            or self._has_spoilt_time(first - 1)
            or (
                len(trimmed(above)) == len(self.kinds)
                and (re.match(r"[-+]?\d", above[0]) if single else self.is_sample(above) and self._has_words(above))
                and not self._plainly_heads(first - 1)
            )
        ):
            raise self._unclear(first - 1, phrase("it is neither a heading nor a full row of samples"))

    def _has_spoilt_time(self, place: int) -> bool:
        """Whether it is a full row right under the heading, with a number among other signs for its time."""
        row = self.rows[place]
        headed = place > 0 and self._plainly_heads(place - 1)
        return headed and self.is_relabelled(row) and bool(re.search(r"\b\d", row[0]))

    def _rises(self, first: int) -> bool:
        leads = [_rough(row[self.lead]) for row in self.rows[first : first + 8] if self.is_sample(row)]
        return all(a < b for a, b in itertools.pairwise(leads))

    def _has_words(self, row: Row) -> bool:
        return any(
            kind == "number" and kind_of(cell) in ("word", "stamp") for kind, cell in zip(self.kinds, row, strict=False)
        )

    def _continues(self, first: int, usual: int) -> bool:
        """Whether odd rows with no heading above them may be samples, and not counts or settings."""
        if any(len(self.rows[place]) >= len(self.kinds) for place in range(first, usual)):
            return all(len(trimmed(self.rows[place])) <= len(self.kinds) for place in range(first, usual))
        return len(trimmed(self.rows[usual - 1])) > 1 and (self._rises(usual - 1) or not self._rises(usual))

    def _numbers_the_columns(self, first: int, headed: bool) -> bool:
        row, rest = self.rows[first], [row for row in self.rows[first + 1 :][:50] if self.is_sample(row)]
        cells = [cell for cell in row if cell]
        if len(rest) < 2 or not all(cell.isdecimal() for cell in cells):
            return False
        if not row[self.lead] and not headed:
            return all(other[self.lead] for other in rest)
        values = [_rough(other[self.lead]) for other in rest]
        if len(cells) == 1 and not headed and np.mean(np.mod(values, 1) > 0) > 0.5:
            count = sum(map(self.is_sample, self.rows[first + 1 :]))
            if int(cells[0]) == count or (cells == ["0"] and min(map(abs, values)) > 2 * np.ptp(values)):
                raise self._unclear(first, phrase("`{}` may be a sample, or a heading or a count", cells[0]))
        if not is_numbering(cells, (0, 1)):
            return False
        last = [other[len(trimmed(row)) - 1] for other in rest if len(other) >= len(trimmed(row))]
        fixed = all(re.search("[.,]", cell) for cell in last) and any(re.search(r"[.,]\d*0$", cell) for cell in last)
        fractions = 2 * sum(bool(re.search("[.,]", cell)) for cell in last) > len(last)
        lead, following = int(cells[0]), [_rough(other[self.lead]) for other in rest[:2]]
        restarts = following[0] <= lead and following[0] < following[1]
        if len(cells) > 1 and (fixed or (restarts and headed) or (len(cells) > 2 and (restarts or fractions))):
            return True
        if not headed and (fixed if len(cells) == 1 else fractions and not self._rises(first)) and cells != ["1"]:
            raise self._unclear(
                first, phrase("{} may be a sample, or the numbers of the columns", quoted(self.lines[first]))
            )
        return False

    def _heading_cells(self, place: int) -> Row:
        """The cells of a row that could head the columns; none if it is too narrow."""
        return self.heading_of(self.lines[place])

    def heading_of(self, line: str) -> Row:
        count, text = len(self.kinds), re.sub(r"^\s*(#+|//|%(?= ))[ ]*", "", line)
        spaced = re.findall(r"[^\s(\[]+(?:,\s\S+|\s\d+\b|\s*[(\[][^)\]]*[)\]])*", text)
        attempts = re.split(r"\s{2,}|\t", text.strip()), spaced, cells_of(text, None)
        for row in attempts if self.delimiter is None else [cells_of(text, self.delimiter)]:
            row = [cell.strip('"') for cell in row]
            row = ["", *row] if len(row) == count - 1 > 0 and self._first_is_unnamed(row) else row
            filled = sum(bool(cell) for cell in row)
            if len(row) == count or (self.delimiter and len(row) > count):
                return (
                    row if 2 * filled >= min(count, 4) and (count > 1 or filled == 1 or len(row) == self.cells) else []
                )
        return []

    def _first_is_unnamed(self, row: Row) -> bool:
        """One heading stands for a date and a time of day; R and pandas give the numbers of rows none."""
        return self.kinds[:2] == ("stamp", "stamp") or (
            self.numbered and len(row) > 1 and "number" not in map(kind_of, row)
        )

    def _unit_count(self, row: Row) -> int:
        """How many units it holds, if it is a row of units."""
        cells = [cell for cell in row if cell and cell not in ("-", "–") and not UNIT_LABEL.fullmatch(cell)]
        if not cells or any(kind_of(cell) == "number" and cell != "1" for cell in cells):
            return 0
        if all(unbracketed(cell) != cell for cell in cells):
            return len(cells)
        if any(
            (TIME_NAME.fullmatch(cell) and not known_unit(cell)) or cell in ("Min", "Max") or cell[-1] == ":"
            for cell in cells
        ):
            return 0
        known = sum(map(is_unit, cells))
        return known if 3 * known >= len(cells) else 0

    def units_of(self, line: str) -> Row:
        row = self.heading_of(line)
        labelled = bool(row and UNIT_LABEL.fullmatch(row[0]))
        if labelled and len(self.kinds) < len(trimmed(row)):
            return [*map(unbracketed, row[1:])]
        cells = ["" if labelled and not place else unbracketed(cell) for place, cell in enumerate(row)]
        return cells if (labelled and len(trimmed(row)) > 1) or self._unit_count(row) else []

    def _headings(self, first: int) -> tuple[Row, Row]:
        """Names and units may stand anywhere in the preamble, with rows of other matter between and below them."""
        rows = {place: row for place in range(max(first - 200, 0), first) if (row := self._heading_cells(place))}
        rows = {place: row for place, row in rows.items() if not self.is_sample(row) or self._has_words(row)}
        places, asked = list(rows), [place for place in rows if self._is_asked(place)]
        units = {
            place: found for place in places if place not in asked[:1] and (found := self.units_of(self.lines[place]))
        }
        # A row of units with no names above it is the names.
        units = {p: row for p, row in units.items() if p != places[0] or UNIT_LABEL.fullmatch(rows[p][0])}
        best = max(units, key=lambda place: (sum(map(is_unit, units[place])), place), default=None)
        wordy = [place for place in places if place not in units]
        plain = [place for place in wordy if self._plainly_heads(place)]
        above = [p for p in wordy if best is not None and p < best and not UNIT_LABEL.fullmatch(rows[best][0])]
        timed = [place for place in plain if any(map(TIME_NAME.match, rows[place][: self.lead + 1]))]
        chosen = [p for p in asked if p not in units][-1:] or timed[-1:] or above[-1:] or plain[-1:] or wordy[-1:]
        names = trimmed(rows[chosen[0]]) if chosen else []
        if self.delimiter == "," and not plain:
            self._refuse_split_numbers(first)
        return names, units[best] if best is not None else self._stated_unit(first)

    def _refuse_split_numbers(self, first: int) -> None:
        above = trimmed(self.rows[first - 1]) if first else []
        if (
            1 < len(above) < len(self.kinds)
            and all(known_unit(name_and_unit(cell)[1]) for cell in above)
            and not any("." in line for line in self.lines[first : first + 50])
        ):
            raise error(
                phrase(
                    "{}: {} has more cells than its heading; has a decimal comma split the numbers? Save it with `;` "
                    "between the columns",
                    self.name,
                    quoted(self.lines[first]),
                )
            )

    def _stated_unit(self, first: int) -> Row:
        """A line such as `Unit: N`, over a single channel."""
        numbers = [place for place, kind in enumerate(self.kinds) if kind == "number"]
        for line in self.lines[max(first - 200, 0) : first] if len(numbers) <= 2 else ():
            label, unit = [*re.split(r"\s*[:=;,\t]+\s*", line.strip().replace('"', "")), ""][:2]
            if UNIT_LABEL.fullmatch(label) and is_unit(unit):
                return [unit if place == numbers[-1] else "" for place in range(len(self.kinds))]
        return []

    def heading(self, place: int) -> tuple[str, str]:
        return name_and_unit(*(row[place] if place < len(row) else "" for row in (self.names, self.units)))

    def time_columns(self) -> list[int]:
        """One of numbers, or a date and a time of day, or one of those."""
        if asked := self.source.time:
            found = matching([*self.names, *[""] * (self.width - len(self.names))], asked.text)
            if asked.text != "none" and (
                len(found) != 1 or self.kinds[found[0] :][:1] not in (("number",), ("stamp",))
            ):
                raise error(phrase("{} has no single column of times `{}`", self.name, asked.text), asked.span)
            return [] if asked.text == "none" else found
        if stamps := [place for place, kind in enumerate(self.kinds) if kind == "stamp"]:
            clocks = [place for place in stamps if ":" in self.body[0][place]]
            dates = [place for place in stamps if place not in clocks]
            whole = clocks and re.match(r"\d+[-/. ]\w+[-/. ]\d", self.body[0][clocks[0]])
            return clocks[:1] if whole else dates[:1] + clocks[:1]
        numbers = [place for place, kind in enumerate(self.kinds) if kind == "number"]
        for place in numbers if self.width > 1 else ():
            name, text = self.heading(place)
            unit, early = known_unit(text), place <= self.lead + 1
            if unit and unit.dimension != (("s", 1),):
                continue
            if (
                TIME_NAME.fullmatch(name)
                or (early and TIME_NAME.match(name))
                or (place == self.lead and (unit or name == "t"))
            ):
                return [place]
        steps = np.diff([_rough(row[self.lead]) for row in self.body])
        steady = len(steps) > 3 and np.mean(np.isclose(steps, usual := np.median(steps), 0.02)) >= 0.7 and usual > 0
        return (
            [self.lead]
            if steady and self.width > 1 and (len(numbers) > 1 or self.numbered) and not self.heading(self.lead)[1]
            else []
        )


def _rough(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return np.nan
