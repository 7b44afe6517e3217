"""The run record: strict JSON that holds a run's inputs, values and verdicts."""

from __future__ import annotations

import json
import math
from typing import Any

import numpy as np

from normcalc.literals import Literal
from normcalc.plan import Cell, Computed, Field, Node, Requirement, Rows
from normcalc.runs import Run
from normcalc.runtime.checks import shown_values
from normcalc.runtime.frames import strictly
from normcalc.version import VERSION

FORMAT = 1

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
        "inputs": {node.name: _input(run, node) for node in nodes if isinstance(node, Field) and node.cells is None},
        "rows": {node.name: run.labels(node.name) for node in nodes if isinstance(node, Rows)},
        "values": {node.name: _value(run, node) for node in nodes if isinstance(node, Computed)},
        "checks": checks,
    }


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
    given: list[Literal | None] = [run.case.values.get(node.name)]
    if node.table:
        given = [row.cells.get(node.name) for row in run.case.tables.get(node.table, ())]
    entry = {
        "value": _shaped(node, run.cells(node.name)),
        "unit": node.unit.text,
        "typed": _shaped(node, [literal and literal.typed.text for literal in given]),
    }
    return entry | _tolerances(node, given)


def _tolerances(node: Node, given: list[Literal | None]) -> Json:
    tolerances = [literal and literal.tolerance for literal in given]
    return {"tolerance": _shaped(node, tolerances)} if any(value is not None for value in tolerances) else {}


def _value(run: Run, node: Computed) -> Json:
    values, rule = run.world.get(node.name), node.entry
    cited = [rule.cases[branch] for branch in np.unique(values.branch) if branch >= 0] if rule.cases else []  # type: ignore[arg-type]
    clause = rule.clause or ", ".join(dict.fromkeys(case.clause for case in cited if case.clause))
    entry: Json = {"value": _shaped(node, run.cells(node.name)), "unit": node.unit.text, "clause": clause}
    if equation := ", ".join(dict.fromkeys(filter(None, (case.equation or rule.equation for case in cited or [rule])))):
        entry["equation"] = equation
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
    if node.table:
        entry["rows"] = run.cells(node.name)
    with strictly():
        for side in node.sides:
            numbers = shown_values(run.world.get(node.name), side) * side.display.factor
            cells: list[Cell] = run.decoded(numbers, side.display.kind)
            entry.setdefault("sides", []).append(
                {"formula": side.text, "value": _shaped(node, cells), "unit": side.display.unit}
            )
    return entry
