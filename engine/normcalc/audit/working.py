"""A formula with its numbers put in. It is drawn from the syntax tree, so it reads as it was written."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from normcalc.language.model import Branch, Check, Rule
from normcalc.language.syntax import Formula, Term
from normcalc.plan import Computed, Display, Node, Op, Reference, Shown, term_key
from normcalc.runs import Run
from normcalc.runtime.folds import joined_counts, select
from normcalc.runtime.frames import Frame, strictly
from normcalc.runtime.messages import display_of
from normcalc.runtime.values import OTHERWISE
from normcalc.units.quantities import shown_number

_MOST_TERMS = 6
_SPREAD = {"sum": "+", "product": "*", "min": "", "max": "", "only": "", "any": "or", "all": "and"}


class Line(NamedTuple):
    """One of an entry's formulas. `role` is its key, or "not" for the condition of a case that was passed over."""

    role: str
    formula: Formula


def lines_of(run: Run, node: Node, lane: int) -> tuple[Branch | None, list[Line]]:
    """The case that a lane took, and the formulas that bear on it."""
    entry, values = node.entry, run.world.get(node.name)
    branch = 0 if values.branch is None else int(values.branch[lane])
    if isinstance(entry, Check):
        lines = [("require", entry.require if branch >= 0 else None), ("when", entry.when)]
        return None, [Line(role, formula) for role, formula in lines if formula]
    if not isinstance(entry, Rule):
        return None, []
    case = entry.cases[branch] if 0 <= branch < len(entry.cases) else None
    passed_over = entry.cases[:branch] if case else () if entry.when else entry.cases
    lines = [
        ("when", entry.when),
        *(("not", other.when) for other in passed_over),
        ("when", case.when if case else None),
    ]
    if branch >= 0:
        keys = ("solve", "system", "minimize", "maximize", "start", "until")
        lines = [
            ("formula", case.formula if case else entry.formula),
            *((key, getattr(entry, key)) for key in keys),
            *lines,
        ]
        lines += [*zip(("from", "to"), entry.between, strict=False)]
        lines += (
            [("otherwise", entry.otherwise)]
            if isinstance(node, Computed) and node.search and branch == OTHERWISE
            else []
        )
    return case, [Line(role, formula) for role, formula in lines if formula]


def number_term(number: float, unit: str, digits: int) -> Term:
    text = shown_number(abs(number), digits).replace(" ", "")
    term = (
        Term("name", "inf", (), 0, 0) if text == "inf" else Term("number", text, (), 0, 0, "" if unit == "1" else unit)
    )
    return Term("unary", "-", (term,), 0, 0) if number < 0 else term


def value_term(run: Run, number: float, display: Display, digits: int) -> Term | None:
    cell = run.world.cell(number, display.kind)
    if cell is None or display.unit == "(SI)":
        return None
    if isinstance(cell, float):
        return number_term(cell * display.factor, display.unit, digits)
    return Term("text", cell, (), 0, 0) if isinstance(cell, str) else Term("name", str(cell).lower(), (), 0, 0)


@dataclass(frozen=True)
class Working:
    run: Run
    node: Node
    formula: Formula
    digits: int

    def at(self, lane: int) -> Term:
        with strictly():
            return self._put_in(self.formula.tree, Frame(self.run.world.get(self.node.name)).aside(np.array([lane])))

    def _value(self, op: Op, display: Display, frame: Frame) -> Term | None:
        frame = frame.aside()
        number = np.ravel(self.run.world.program.evaluator(op)(frame))[0]
        return None if frame.result.faults else value_term(self.run, float(number), display, self.digits)

    def _put_in(self, term: Term, frame: Frame) -> Term:
        meaning = self.node.terms.get(term_key(self.formula, term))
        if isinstance(meaning, Reference):
            display = display_of(self.run.plan.nodes[meaning.name])
            return self._value(("read", None, meaning), display, frame) or term
        if isinstance(meaning, Shown):
            return self._spread(term, meaning.op, frame) or self._value(meaning.op, meaning.display, frame) or term
        return term._replace(parts=tuple(self._put_in(part, frame) for part in term.parts))

    def _spread(self, term: Term, op: Op, frame: Frame) -> Term | None:
        """A fold over a few rows, term by term."""
        if term.kind != "fold" or term.text not in _SPREAD or op[0] != "fold":
            return None
        frame = frame.aside()
        if joined_counts(frame, op[2]).sum() > 100_000:
            return None
        inner, _ = select(frame, op[2], frame.world.program.evaluator(op[3]))
        body = term.parts[0]
        if frame.result.faults or not 0 < inner.size <= _MOST_TERMS or inner.size * len([*body.walk()]) > 40:
            return None
        first, *rest = terms = [self._put_in(body, inner.pick(np.array([row]))) for row in range(inner.size)]
        if rest and not _SPREAD[term.text]:
            return Term("call", term.text, tuple(terms), 0, 0)
        for other in rest:
            first = Term("logic" if term.text in ("any", "all") else "binary", _SPREAD[term.text], (first, other), 0, 0)
        return first


_LEVELS = {"or": 1, "and": 2, "not": 3, "+": 5, "-": 5, "*": 6, "/": 6, "^": 8}


def level_of(term: Term) -> int:
    """How tightly a term holds together. A number with a unit is a product to the eye."""
    if term.kind in ("binary", "logic") or (term.kind, term.text) == ("unary", "not"):
        return _LEVELS[term.text]
    return {"compare": 4, "unary": 7}.get(term.kind, 7 if term.kind == "number" and term.extra else 9)


def needs_brackets(parent: Term, place: int) -> bool:
    child, level = parent.parts[place], level_of(parent)
    if parent.kind in ("call", "fold", "brackets"):
        return False
    if parent.kind == "binary" and parent.text == "^":
        return level_of(child) <= 8 if place == 0 else level_of(child) < 7
    signed = any(part.kind == "unary" and part.text != "not" for part in _leftmost(child))
    if signed and ((parent.kind == "binary" and place == 1) or (parent.kind == "unary" and parent.text != "not")):
        return True
    return level_of(child) < level or (level_of(child) == level and (place == 1 or parent.kind == "compare"))


def _leftmost(term: Term) -> Iterator[Term]:
    yield term
    if term.kind == "binary" and term.text != "^":
        yield from _leftmost(term.parts[0])


def as_text(term: Term) -> str:
    """A formula that means the same, and can be parsed again."""
    parts = [
        f"({as_text(part)})" if needs_brackets(term, place) else as_text(part) for place, part in enumerate(term.parts)
    ]
    match term.kind:
        case "number":
            return term.text + ("" if not term.extra else " %" if term.extra == "%" else f" [{term.extra}]")
        case "unit":
            return f"[{term.text}]"
        case "text":
            return f"'{term.text}'" if '"' in term.text else f'"{term.text}"'
        case "brackets":
            return f"({parts[0]})"
        case "unary":
            return f"not {parts[0]}" if term.text == "not" else term.text + parts[0]
        case "binary" | "logic":
            return ("^" if term.text == "^" else f" {term.text} ").join(parts)
        case "compare":
            return parts[0] + "".join(
                f" {sign} {part}" for sign, part in zip(term.text.split(), parts[1:], strict=True)
            )
        case "call":
            return f"{term.text}({', '.join(parts)})"
        case "fold":
            count = len(term.fold_parts()[0])
            return f"{term.text}({(', '.join(parts[:count]) + ' over ' + ' where '.join(parts[count:])).strip()})"
    return term.text
