"""A case as the form holds it: texts as they were typed. The browser keeps it, and sends it whole with each request."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel

from normcalc.cases.case import Case
from normcalc.cases.model import TITLE_BLOCK, CaseFile, TitleBlock
from normcalc.cases.tables import GivenRow
from normcalc.language.keys import Text
from normcalc.language.nodes import Items, Node, Pairs, Scalar
from normcalc.plan.literals import Literal, read_literal
from normcalc.plan.nodes import Node as PlanNode
from normcalc.plan.procedure import Plan
from normcalc.runs.run import Run
from normcalc.support.diagnostics import Error, Source, Span, error
from normcalc.support.phrases import LANGUAGES, phrase, with_decimal_mark
from normcalc.units.expressions import shown_unit
from normcalc.units.quantities import with_unit
from normcalc.web.uploads import Uploads


class Adoption(BaseModel):
    name: str
    row: str | None = None
    text: str
    reason: str = ""


class Draft(BaseModel):
    procedure: str
    title: str = ""
    values: dict[str, str] = {}
    tables: dict[str, list[dict[str, str]]] = {}
    signals: dict[str, dict[str, str]] = {}
    adopt: list[Adoption] = []
    # The ids of uploaded files, by their names.
    files: dict[str, str] = {}
    note: dict[str, str] = {}
    illustrative: list[str] = []
    document: dict[str, str] = {}

    @property
    def title_block(self) -> dict[str, Any]:
        return {key: text.strip() for key, text in self.document.items() if key in TITLE_BLOCK and text.strip()}

    @property
    def reasons(self) -> dict[str, str]:
        found: dict[str, dict[str, None]] = {}
        for entry in (entry for entry in self.adopt if entry.reason.strip()):
            found.setdefault(entry.name, {})[entry.reason.strip()] = None
        return {name: "; ".join(texts) for name, texts in found.items()}


def field_id(*parts: str | int | None) -> str:
    """How the page knows a field."""
    return json.dumps(parts, ensure_ascii=False, separators=(",", ":"))


def samples_in(text: str) -> list[str]:
    return [word.removesuffix(",") for word in re.split(r"[\s;]+|,\s+", text.strip().rstrip(",;"))]


def exact(number: float) -> str:
    """With all its digits, and never three after the point, which could be taken for thousands."""
    return re.sub(r"(\.\d{3})$", r"\g<1>0", repr(number))


def _with_unit(node: PlanNode | None, text: str) -> str:
    """A field shows its unit beside it, so a bare number there is in that unit."""
    return with_unit(text, node.unit.text) if node and node.kind == "number" else text


def _written(draft: Draft, plan: Plan, leaf: Callable[[str, str], Any]) -> dict[str, Any]:
    """The case that a draft stands for. `leaf` takes a field's id and its text."""

    def value(name: str, text: str, *place: str | int | None) -> Any:
        return leaf(field_id(*place), _with_unit(plan.nodes.get(name), text.strip()))

    inputs: dict[str, Any] = {
        name: value(name, text, "values", name) for name, text in draft.values.items() if text.strip()
    }
    for table, rows in draft.tables.items():
        cells = [
            {
                key: value(f"{table}.{key}", text, "tables", table, place, key)
                for key, text in row.items()
                if text.strip()
            }
            for place, row in enumerate(rows)
        ]
        inputs |= {table: [row for row in cells if row]} if any(cells) else {}
    for name, keys in draft.signals.items():
        given = {key: leaf(field_id("signals", name, key), text.strip()) for key, text in keys.items() if text.strip()}
        if "values" in given:
            given["values"] = [leaf(field_id("signals", name, "values"), word) for word in samples_in(keys["values"])]
        inputs |= {name: given} if given.keys() & {"file", "values"} else {}
    adopt: dict[str, Any] = {}
    for place, entry in enumerate(draft.adopt):
        chosen = value(entry.name, entry.text, "adopt", place, "text")
        earlier = adopt.get(entry.name)
        adopt[entry.name] = (
            chosen if entry.row is None else (earlier if isinstance(earlier, dict) else {}) | {entry.row: chosen}
        )
    return {"inputs": inputs, "adopt": adopt}


def case_file(draft: Draft, plan: Plan) -> CaseFile:
    """Each text is a source of its own, named after its field, so that an error finds its way back."""

    def node(value: Any) -> Node:
        if isinstance(value, Scalar):
            return value
        if isinstance(value, list):
            items = [*map(node, value)]
            return Items(items, items[0].span if items else None)
        parts = {key: node(item) for key, item in value.items()}
        return Pairs(
            {key: (Scalar(key, item.span), item) for key, item in parts.items()},
            next((item.span for item in parts.values()), None),
        )

    written = _written(
        draft, plan, lambda place, text: Scalar(text, Span(Source(place, text), 0, len(text)), bool(text))
    )
    inputs, adopt = (node(written[key]) for key in ("inputs", "adopt"))
    return CaseFile(
        title=Text((("en", draft.title),) if draft.title else ()),
        note=Text(tuple(draft.note.items())),
        inputs=inputs,
        adopt=adopt,
        reasons={name: Scalar(text, None, True) for name, text in draft.reasons.items()},
        document=TitleBlock(**draft.title_block),
        illustrative=tuple(Scalar(name) for name in draft.illustrative if name in plan.nodes),
    )


def case_text(draft: Draft, plan: Plan) -> str:
    head = {
        "procedure": plan.pinned_name,
        "title": draft.title,
        "note": draft.note,
        "illustrative": draft.illustrative,
        "document": draft.title_block,
        "reasons": draft.reasons,
    }
    case = {
        key: value for key, value in (head | _written(draft, plan, lambda _place, text: text or None)).items() if value
    }
    return yaml.safe_dump(case, allow_unicode=True, sort_keys=False, default_flow_style=None, width=120)


def _typed(node: PlanNode, literal: Literal, language: str) -> str:
    """With the language's decimal mark, where that reads the same."""
    text = _readable(node, literal)
    if node.kind != "number" or literal.value is None or with_decimal_mark(text, language) == text:
        return text
    for candidate in (text, re.sub(r"\.\d{3}(?!\d)", r"\g<0>0", text)):
        if _reads_as(
            node, marked := re.sub(r"\d\.\d", lambda at: with_decimal_mark(at[0], language), candidate), literal
        ):
            return marked
    return text


def _reads_as(node: PlanNode, text: str, literal: Literal) -> bool:
    with suppress(Error):
        found = read_literal(node, Scalar(_with_unit(node, text), None, True))
        return (found.value, found.tolerance) == (literal.value, literal.tolerance)
    return False


def _readable(node: PlanNode, literal: Literal) -> str:
    if literal.value is None:
        return literal.typed.text
    if node.kind != "number":
        return str(literal.value).lower() if node.kind == "truth" else str(literal.value)
    text = with_unit(literal.typed.text, literal.heading.text) if literal.heading else literal.typed.text
    own = [node.unit.text, *(shown_unit(node.unit.text, language) for language in LANGUAGES)]
    # The field has no heading or neighbours to lean on, so a text is kept only if it reads the same without them.
    for candidate in (*(text.replace(f" {unit}", "") for unit in own if unit and f" {unit}" in text), text):
        if _reads_as(node, candidate, literal):
            return candidate
    return " ± ".join(exact(number) for number in (literal.value, literal.tolerance) if isinstance(number, float))


def typed_rows(plan: Plan, rows: list[GivenRow], language: str) -> list[dict[str, str]]:
    return [
        {name.partition(".")[2]: _typed(plan.nodes[name], cell, language) for name, cell in row.cells.items()}
        for row in rows
    ]


def draft_of(case: Case, uploads: Uploads, language: str) -> Draft:
    plan, file = case.plan, case.file
    draft = Draft(procedure=plan.pinned_name, title=file.title.say(language), note=dict(file.note.versions))
    draft.illustrative, draft.document = [word.text for word in file.illustrative], file.document.filled
    reasons = {plan.own_name(name): word.text for name, word in file.reasons.items()}
    draft.values = {name: _typed(plan.nodes[name], literal, language) for name, literal in case.values.items()}
    draft.tables = {name: typed_rows(plan, rows, language) for name, rows in case.tables.items()}
    for name, signal in case.signals.items():
        if signal.path:
            keys = {key: getattr(signal.source, key) for key in signal.source.given}
            draft.signals[name] = {key: str(getattr(word, "text", word)) for key, word in keys.items()} | {
                "file": signal.path.name
            }
            draft.files[signal.path.name] = uploads.put(signal.path.name, Path(signal.path).read_bytes())
        else:
            samples = " ".join(repr(number).removesuffix(".0") for number in signal.samples.tolist())
            draft.signals[name] = {"values": samples, "unit": plan.nodes[f"{name}.value"].unit.text or "1"}
    for name, adopted in case.adopted.items():
        node = plan.nodes[name]
        rows: list[Any] = adopted.rows or (
            [None] if not node.table else case.labels(node.table) or Run(case).labels(node.table)
        )
        if len(rows) != len(adopted.values):
            raise error(
                phrase("`{}` is adopted for {} rows, but the table has {}", name, len(adopted.values), len(rows)),
                adopted.span,
            )
        draft.adopt += [
            Adoption(name=name, row=row, text=_typed(node, value, language), reason=reasons.get(name, ""))
            for row, value in zip(rows, adopted.values, strict=True)
            if value
        ]
    return draft
