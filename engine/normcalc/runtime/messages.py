"""Words for what went wrong in one lane."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from normcalc.diagnostics import Diagnostic
from normcalc.plan import Display, Node, Op, Site
from normcalc.runtime.frames import Frame, strictly
from normcalc.runtime.values import Values
from normcalc.units.quantities import shown_number

if TYPE_CHECKING:
    from normcalc.runtime.world import World

_MOST_OPERANDS = 8


def display_of(node: Node) -> Display:
    return Display(node.unit.text, 1.0, node.kind)


def quantity(world: World, number: float, display: Display) -> str:
    if math.isnan(number):
        return "no value"
    if display.kind != "number":
        return str(world.cell(number, display.kind)).lower() if display.kind == "truth" else world.texts[int(number)]
    return f"{shown_number(float(number) * display.factor, 7).replace(' ', '')} {display.unit}".strip()


def place_of(values: Values, lane: int) -> str:
    """The rule, its clause and the row."""
    table = values.table
    return values.node.cited + (f", row {values.world.label(table, lane)}" if table else "")


def problem(frame: Frame, lane: int, site: Site | None, text: str, operands: Iterable[Op] = ()) -> Diagnostic:
    shown = dict(named_operands(frame, lane, operands))
    listing = ", ".join(f"{name} = {value}" for name, value in list(shown.items())[:_MOST_OPERANDS])
    place = place_of(frame.result, int(frame.owners[lane]))
    span = site.span if site else frame.result.node.entry.span
    return Diagnostic(f"{place}: {text}", span, notes=(f"where {listing}",) if listing else ())


def named_operands(frame: Frame, lane: int, ops: Iterable[Op], hidden: int = -1) -> Iterator[tuple[str, str]]:
    """The names and folds in some operations, with their values in a lane. Those of the row `hidden` are left out."""
    pending = list(ops)[::-1]
    while pending:
        op = pending.pop()
        if op[0] in ("number", "applies", "variable") or (op[0] == "read" and op[2].slot == hidden):
            continue
        if op[0] not in ("read", "fold"):
            pending.extend(op[:2:-1])
        elif op[0] == "read" or hidden < 0:
            with strictly():
                number = np.ravel(frame.world.program.evaluator(op)(frame.aside(np.array([lane]))))[0]
            node = frame.world.plan.nodes[op[2].name] if op[0] == "read" else None
            name = node.name.rpartition(".")[2] if node else op[1].text
            yield name, quantity(frame.world, number, display_of(node) if node else op[1].operands[-1])
