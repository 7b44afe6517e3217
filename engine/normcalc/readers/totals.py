"""Tells a row of totals from a row of data, by its words and by its arithmetic."""

from __future__ import annotations

import re
from typing import Literal

from normcalc.language.nodes import Scalar
from normcalc.readers.cells import SUMMARY, masked
from normcalc.units.quantities import decimal_mark_of, parse_quantity
from normcalc.units.unit import UnitError

Verdict = Literal["sure", "likely", "possible"] | None

_SURE = re.compile(r"(итого?|всего|в сумме|(sub|grand )total|totals?(?= (for|per|of|over)\b|\W*$)|Σ|∑)(?![^\W_])", re.I)
_EXTREME = re.compile(r"(max|min|макс|мин)(imum|имум|\.)?:?", re.IGNORECASE)
_MEAN = re.compile(r"средн|mean|average|avg", re.IGNORECASE)
# Of a longer table, a row of totals is known by its words alone.
MOST_SUMMED = 2000


def totals_word(label: str) -> Verdict:
    """`Всего за ресурс` heads nothing else, but a mode may be called `Max load` or `Общий`."""
    return "sure" if _SURE.match(label) else "possible" if SUMMARY.search(label) else None


def _value(cell: Scalar, mark: str | None) -> float | None:
    try:
        if re.fullmatch(r"-?\d+", cell.text):
            return float(cell.text)
        quantity = parse_quantity(cell.text, cell.mark or mark)
    except UnitError:
        return None
    return float(quantity.number)


def _digits(value: float) -> tuple[int, float]:
    """How many figures it is given to, and what rounding to them may have dropped."""
    figures, _, power = f"{abs(value):.6e}".partition("e")
    count = len(figures.replace(".", "").rstrip("0"))
    return count, 0.5 * 10.0 ** (int(power) - count + 1)


def is_totals(rows: list[dict[int, Scalar]], columns: list[int], labels: list[str], mark: str | None) -> Verdict:
    """Of the last row. Round numbers add up by chance, so a sum counts by its digits and its terms."""
    *others, last = rows
    mark = mark or decimal_mark_of(row[place].text for row in rows[-50:] for place in columns if place in row)
    evidence, worded, shares, extremes = [], totals_word(labels[-1]), [], []
    for place in (place for place in columns if place in last):
        if not (total := _value(last[place], mark)):
            continue
        terms = [value for row in others[:MOST_SUMMED] if place in row and (value := _value(row[place], mark))]
        figures, dropped = _digits(total)
        within = dropped if figures > 2 or (worded and figures > 1) else 1e-9 * abs(total)
        mean = (
            _MEAN.match(labels[-1]) and terms and len(set(terms)) > 1 and abs(sum(terms) / len(terms) - total) <= within
        )
        extreme = _EXTREME.fullmatch(labels[-1]) and len(terms) > 1 and total in (min(terms), max(terms))
        extremes.append(bool(extreme))
        if mean or (len(terms) > (worded != "sure") and abs(sum(terms) - total) <= within):
            # A column in proportion to another adds up whenever that does.
            share = [round(term / total, 6) for term in terms]
            evidence.append(0 if share in shares else figures + len(terms) - 2)
            shares.append(share)
    lacks = [place for place in others[0] if place not in last and all(place in row for row in others)]
    # Such as `mode 3` after `mode 2`, or C after B.
    in_series = labels[-1] and (
        masked(labels[-1]) in map(masked, labels[:-1]) or len(labels[-1]) == len(labels[-2]) < 3
    )
    if worded and (evidence or (lacks and (worded == "sure" or SUMMARY.fullmatch(labels[-1].rstrip(":."))))):
        return "sure"
    if worded == "sure" or (extremes and all(extremes)):
        return "likely"
    if not evidence or in_series or (not any(labels) and not lacks and sum(evidence) < 5):
        return None
    if len(evidence) > 1 and (lacks or sum(evidence) >= 5):
        return "sure"
    return "likely" if sum(evidence) >= 4 or len(lacks) > 1 else "possible"
