"""What one edition adds, removes and changes against another."""

from __future__ import annotations

import difflib
import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from normcalc.language.catalog import Chain, digest_of, with_used
from normcalc.language.keys import Record, Text, beside_title, keys_of
from normcalc.language.model import Column, Definitions, Function, Procedure, Rule, Table
from normcalc.language.names import Key, Name, clause_order, plain, table_of
from normcalc.language.nodes import Items, Node, Pairs, Scalar
from normcalc.language.standard import Namespace, load_standard
from normcalc.language.syntax import Formula
from normcalc.language.vocabulary import keyed
from normcalc.maintenance.meanings import Meanings
from normcalc.support.diagnostics import Problems
from normcalc.support.phrases import clause_named, joined, phrase

# Keys that no computed number rests on.
_WORDING = {
    "title",
    "note",
    "erratum",
    "hint",
    "symbol",
    "clause",
    "equation",
    "basis",
    "digits",
    "show",
    "caveat",
    "arguments",
}
_WORDING |= {"topics", "clauses", "equations", "figures"}
# From least to most: the gravest of an entry's changes is its verdict.
VERDICTS = ("reworded", "rewritten", "cannot tell", "changed", "added", "removed")
_HEADER = "standard"


@dataclass
class Change:
    name: Name
    kind: str
    clause: str
    verdict: str
    details: list[str] = field(default_factory=list)
    # Empty unless it shows in only some procedures.
    procedures: list[str] = field(default_factory=list)
    # The entry's own title, and its clause by language if that is a topic.
    caption: Text = field(default_factory=Text)
    topic: Text = field(default_factory=Text)

    @property
    def title(self) -> str:
        if self.name == _HEADER:
            return phrase(self.kind)
        return phrase("{} {}", phrase(self.kind), beside_title(plain(self.name), self.caption))

    @property
    def cited(self) -> str:
        return Text((*self.topic.versions, ("en", self.clause))).message if self.topic else clause_named(self.clause)

    @property
    def label(self) -> str:
        """As the JSON API names it."""
        return (
            self.name
            if isinstance(self.name, str)
            else f"{self.name.name}()"
            if self.kind == "function"
            else self.title
        )

    @property
    def matters(self) -> bool:
        return self.verdict not in ("reworded", "rewritten")


def by_clause(changes: list[Change]) -> dict[str, list[Change]]:
    clauses = sorted({change.clause for change in changes}, key=lambda clause: (not clause, clause_order(clause)))
    return {clause: [change for change in changes if change.clause == clause] for clause in clauses}


def spelled(value: Any) -> str:
    """A key's value on one line."""
    match value:
        case Formula() | Scalar():
            return value.text
        case Text():
            return (
                Text((*value.versions, ("en", " / ".join(text for _, text in value.versions)))).message if value else ""
            )
        case Record():
            return "{" + joined(", ", (keyed(key, spelled(getattr(value, key))) for key in value.given)) + "}"
        case Items():
            return spelled(tuple(value.items))
        case Pairs():
            return spelled({key: item for key, (_, item) in value.pairs.items()})
        case dict():
            return "{" + joined(", ", (f"{key}: " + spelled(item) for key, item in value.items())) + "}"
        case tuple():
            return "[" + joined(", ", map(spelled, value)) + "]"
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _same(a: Any, b: Any) -> bool:
    if isinstance(a, Formula) and isinstance(b, Formula):
        return [(t.kind, t.text, t.extra, len(t.parts)) for t in a.tree.walk()] == [
            (t.kind, t.text, t.extra, len(t.parts)) for t in b.tree.walk()
        ]
    if isinstance(a, tuple) and isinstance(b, tuple) and type(a) is type(b) is tuple:
        return len(a) == len(b) and all(map(_same, a, b))
    if isinstance(a, Record) and isinstance(b, Record):
        return all(_same(getattr(a, key), getattr(b, key)) for key in keys_of(a.__class__))
    return (spelled(a) if a else "") == (spelled(b) if b else "")


def _same_cell(column: Column | None, a: Any, b: Any) -> bool:
    if _same(a, b) or column is None or column.type == "text" or column.choices or column.row_of:
        return _same(a, b)
    try:
        return isinstance(a, Scalar) and isinstance(b, Scalar) and float(a.text) == float(b.text)
    except ValueError:
        return False


def changes_between(old: Chain, new: Chain) -> list[Change]:
    problems = Problems()
    standards = [load_standard(chain, problems) for chain in (old, new)]
    found: dict[tuple[Name, str, tuple[str, ...]], Change] = {}
    views: dict[str, list[Namespace]] = {"": [standard.names for standard in standards]}
    procedures: list[dict[Name, Record]] = [{_HEADER: standard.header} for standard in standards]
    for procedure in dict.fromkeys(name for standard in standards for name in standard.names.procedures):
        seen = [s.procedure(procedure, problems) if procedure in s.names.procedures else None for s in standards]
        for side, view in zip(procedures, seen, strict=True):
            side |= {Key("procedure", procedure): view[0]} if view else {}
        if seen[0] and seen[1]:
            views[procedure] = [seen[0][1], seen[1][1]]
    problems.raise_any()
    for side, standard in zip(procedures, standards, strict=True):
        side |= {Key("clause", number): clause for number, clause in standard.names.clauses.items()}
        side |= {Key("unit", name): label for name, label in standard.names.units.items()}
    for procedure, (before, after) in views.items():
        entries: list[dict[Name, Record]] = [dict(names.entries()) for names in (before, after)]
        entries = entries if procedure else [own | more for own, more in zip(entries, procedures, strict=True)]
        meanings = Meanings(standards, [before, after], procedure)
        for name in dict.fromkeys([*entries[1], *entries[0]]):
            pair = entries[0].get(name), entries[1].get(name)
            # A table's columns come and go with it.
            if (
                None in pair
                and type(pair[0] or pair[1]) is Column
                and any(table_of(name) not in side for side in entries)
            ):
                continue
            if change := _Comparison(name, meanings).change(*pair):
                found.setdefault((name, change.verdict, tuple(change.details)), change).procedures += [procedure]
    for change in found.values():
        change.procedures = [] if "" in change.procedures else change.procedures
        change.topic = (standards[0].header.topics | standards[1].header.topics).get(change.clause, Text())
    was, now = ({e.name: digest_of((e,)) for e in with_used(chain) if e not in chain} for chain in (old, new))
    details = [phrase("its own files differ between the two sides; compare them with diff")]
    used = (
        Change(Key("use", name), phrase("used standard"), "", "changed", details)
        for name in now
        if was.get(name, now[name]) != now[name]
    )
    return [*found.values(), *used]


@dataclass(frozen=True)
class _Comparison:
    name: Name
    meanings: Meanings

    def change(self, old: Record | None, new: Record | None) -> Change | None:
        entry = new or old
        assert entry is not None
        clause = getattr(entry, "clause", "") or ", ".join(
            dict.fromkeys(c.clause for c in getattr(entry, "cases", ()) if c.clause)
        )
        owner = self.meanings.names[bool(new)].values.get(table_of(self.name) or "")
        kind = _HEADER if self.name == _HEADER else type(entry).__name__.lower()
        change = Change(self.name, kind, clause or (owner.clause if owner else ""), "")
        change.caption = getattr(entry, "title", Text())
        if old is None or new is None or type(old) is not type(new):
            change.verdict = "added" if old is None else "removed" if new is None else "changed"
            change.details = [
                f"{sign} " + line for sign, side in (("-", old), ("+", new)) if side for line in _outline(side)
            ]
            return change
        parts = list(self._keys(old, new))
        parts += [("changed", [line]) for line in self.meanings.rereadings(self.name)]
        if moves := self.meanings.moves(self.name):
            parts.append((self.meanings.verdict(self.name), moves))
        change.details = [line for _, lines in parts for line in lines]
        change.verdict = max((verdict for verdict, _ in parts), key=VERDICTS.index, default="")
        return change if parts else None

    def _keys(self, old: Record, new: Record) -> Iterator[tuple[str, list[str]]]:
        skipped = {
            "columns",
            "id",
            "edition",
            "extends",
            "based_on",
            "across",
            "remove",
            "amend",
            *(keys_of(Definitions) if isinstance(old, Procedure) else ()),
        }
        if isinstance(old, Rule | Function) and isinstance(new, Rule | Function):
            skipped |= {"formula", "cases"}
            if not all(
                _same(getattr(old, key, ()), getattr(new, key, ())) for key in ("formula", "cases", "arguments")
            ):
                yield self._body(old, new), _lines_changed(_cases(old), _cases(new))
        for key in keys_of(old.__class__):
            a, b = getattr(old, key), getattr(new, key)
            if key == "rows" and isinstance(old, Table) and isinstance(new, Table):
                yield from (("changed", lines) for lines in [list(_cells_changed(old, new))] if lines)
            elif key not in skipped and not _same(a, b):
                verdict = "reworded" if key in _WORDING else "changed"
                if isinstance(a, Formula) and isinstance(b, Formula):
                    verdict = self.meanings.verdict(self.name, key)
                yield verdict, _key_changed(key, a, b)

    def _body(self, old: Rule | Function, new: Rule | Function) -> str:
        if not (old.formula or old.cases) or not (new.formula or new.cases):
            return "cannot tell"
        if (
            _same(getattr(old, "arguments", ()), getattr(new, "arguments", ()))
            and len(old.cases) == len(new.cases) > 0
            and all(_same((a.when, a.formula), (b.when, b.formula)) for a, b in zip(old.cases, new.cases, strict=True))
        ):
            return "reworded"
        return self.meanings.verdict(self.name, "formula")


def _cases(entry: Rule | Function) -> list[str]:
    def line(case: Record) -> str:
        keys = sorted(case.given, key=lambda key: key != "when")
        return joined("; ", (keyed(key, spelled(getattr(case, key))) for key in keys))

    return [keyed("formula", entry.formula.text)] if entry.formula else [line(case) for case in entry.cases]


def _outline(entry: Record) -> list[str]:
    if isinstance(entry, Table) and entry.rows is not None:
        return [keyed("columns", spelled(tuple(entry.columns))), *map(spelled, entry.listed)]
    body = _cases(entry) if isinstance(entry, Rule | Function) else []
    skipped = {*_WORDING, "formula", "cases", "results", *keys_of(Definitions)}
    return [*body, *(keyed(key, spelled(getattr(entry, key))) for key in entry.given if key not in skipped)]


def _lines_changed(old: list[str], new: list[str]) -> list[str]:
    groups = (group for group in difflib.SequenceMatcher(None, old, new, False).get_opcodes() if group[0] != "equal")
    return [line for _, a, b, c, d in groups for line in (*("- " + x for x in old[a:b]), *("+ " + x for x in new[c:d]))]


def _key_changed(key: str, old: Any, new: Any) -> list[str]:
    def lines(value: Any) -> list[str]:
        if isinstance(value, Mapping):
            return [keyed(key, f"{name}: " + spelled(item)) for name, item in value.items()]
        return [keyed(key, spelled(item)) for item in (value if type(value) is tuple else [value] if value else [])]

    return _lines_changed(lines(old), lines(new))


def _cells_changed(old: Table, new: Table) -> Iterator[str]:
    """Cells go by their column's name, and rows are aligned by their first column."""

    def cells(table: Table, row: Node) -> dict[str, Node]:
        if isinstance(row, Pairs):
            return {key: cell for key, (_, cell) in row.pairs.items()}
        return dict(zip(table.columns, row.items if isinstance(row, Items) else [row], strict=False))

    before, after = ([cells(table, row) for row in table.listed] for table in (old, new))
    first = next((name for name in new.columns if name in old.columns), "")
    keys = ([spelled(row.get(first)) for row in rows] for rows in (before, after))
    for _, a, b, c, d in difflib.SequenceMatcher(None, next(keys), next(keys), False).get_opcodes():
        for place, (x, y) in enumerate(itertools.zip_longest(before[a:b], after[c:d])):
            if x is None or y is None:
                yield (
                    phrase("- row {}: {}", a + place + 1, spelled(x))
                    if y is None
                    else phrase("+ row {}: {}", c + place + 1, spelled(y))
                )
                continue
            for column in (
                name
                for name in dict.fromkeys([*y, *x])
                if not _same_cell(new.columns.get(name), x.get(name), y.get(name))
            ):
                was, now = (spelled(row.get(column)) or phrase("nothing") for row in (x, y))
                named = beside_title(column, new.columns[column].title if column in new.columns else Text())
                yield phrase("row {} ({}), {}: {} → {}", c + place + 1, spelled(y.get(first)), named, was, now)
