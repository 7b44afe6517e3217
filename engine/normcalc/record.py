"""The run record: strict JSON that holds a run's inputs, values and verdicts."""

from __future__ import annotations

import json
import math
from typing import Any

import numpy as np

from normcalc.cases.signals import digest_of
from normcalc.language.model import Entry
from normcalc.literals import Literal
from normcalc.plan import Computed, Field, Node, Requirement, Rows
from normcalc.runs import Run
from normcalc.runtime.arrays import Numbers
from normcalc.runtime.checks import shown_values
from normcalc.runtime.frames import strictly
from normcalc.version import VERSION

FORMAT = 1
MOST_ROWS = 10_000

Json = dict[str, Any]


def record_of(run: Run) -> Json:
    plan, checks = run.plan, {check.name.removeprefix("check "): _check(run, check) for check in run.checks}
    nodes = [plan.nodes[name] for name in run.names]
    return {
        "format": FORMAT,
        "engine": VERSION,
        "procedure": plan.full_name,
        "edition": plan.standard.edition,
        "passed": run.passed,
        "caveat": plan.standard.caveat.say() or None,
        "recalled": list(run.recalled),
        "inputs": {node.name: _input(run, node) for node in nodes if isinstance(node, Field) and node.given},
        "rows": {node.name: _labels(run, node) for node in nodes if isinstance(node, Rows)},
        "values": {
            n.name: _value(run, n) for n in nodes if isinstance(n, Computed) or (isinstance(n, Field) and n.generated)
        },
        "checks": checks,
    }


def _by_hash(run: Run, table: str | None) -> bool:
    return table is not None and (run.world.lanes(table) > MOST_ROWS or table in run.case.signals)


def _labels(run: Run, node: Rows) -> Any:
    return run.world.lanes(node.name) if _by_hash(run, node.name) else run.labels(node.name)


def _stored(run: Run, node: Node, numbers: Numbers, kind: str) -> Any:
    if _by_hash(run, node.table):
        return {"rows": len(numbers), "sha256": digest_of(numbers)}
    return _shaped(node, run.decoded(np.atleast_1d(numbers), kind))


def as_json(record: Json) -> str:
    """One line for each entry, so that records can be read and compared as text."""

    def compact(value: object) -> str:
        return json.dumps(value, ensure_ascii=False, allow_nan=False)

    def section(value: object) -> str:
        if not isinstance(value, dict) or not value:
            return compact(value)
        return "{\n" + ",\n".join(f"  {compact(key)}: {compact(item)}" for key, item in value.items()) + "\n }"

    return "{\n" + ",\n".join(f" {compact(key)}: {section(value)}" for key, value in record.items()) + "\n}"


def _shaped(node: Node, cells: list[Any]) -> Any:
    return _strict(cells if node.table else cells[0])


def _strict(value: Any) -> Any:
    if isinstance(value, list):
        return [_strict(item) for item in value]
    return str(value) if isinstance(value, float) and math.isinf(value) else value


def _input(run: Run, node: Field) -> Json:
    entry = {"value": _stored(run, node, run.world.get(node.name).data, node.kind), "unit": node.unit.text}
    if _by_hash(run, node.table):
        return entry
    given: list[Literal | None] = [run.case.values.get(node.name)]
    if node.table:
        given = [row.cells.get(node.name) for row in run.case.tables.get(node.table, ())]
    return entry | {"typed": _shaped(node, [item and item.typed.text for item in given])} | _tolerances(node, given)


def _tolerances(node: Node, given: list[Literal | None]) -> Json:
    tolerances = [literal and literal.tolerance for literal in given]
    return {"tolerance": _shaped(node, tolerances)} if any(value is not None for value in tolerances) else {}


def _value(run: Run, node: Node) -> Json:
    values, rule = run.world.get(node.name), node.entry
    cited: list[Entry] = [*run.taken(node.name)]
    clause = rule.clause or ", ".join(dict.fromkeys(case.clause for case in cited if case.clause))
    entry: Json = {"value": _stored(run, node, values.data, node.kind), "unit": node.unit.text, "clause": clause}
    if equation := ", ".join(dict.fromkeys(filter(None, (part.equation or rule.equation for part in cited or [rule])))):
        entry["equation"] = equation
    if rule.basis:
        entry["basis"] = rule.basis
    if _by_hash(run, node.table):
        return entry
    if any(adopted := run.adopted(node.name)):
        entry["adopted"] = _shaped(node, adopted)
    if values.passes:
        lanes = [[number for number in lane if number == number] for lane in np.transpose(values.passes).tolist()]
        entry["passes"] = _shaped(node, lanes)
    if values.failed is not None:
        entry["not_needed"] = _shaped(node, values.failed.tolist())
    return entry


def _check(run: Run, node: Requirement) -> Json:
    entry: Json = {"passed": run.verdict(node), "clause": node.entry.clause, "level": node.entry.level}
    values = run.world.get(node.name)
    if node.table:
        entry["rows"] = _stored(run, node, values.data, node.kind)
    with strictly():
        for side in node.sides:
            value = _stored(run, node, shown_values(values, side) * side.display.factor, side.display.kind)
            entry.setdefault("sides", []).append({"formula": side.text, "value": value, "unit": side.display.unit})
    return entry
