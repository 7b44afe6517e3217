"""The rules themselves as a document, for proof-reading against the paper."""

from __future__ import annotations

from collections.abc import Iterator

from normcalc.cases.headings import column_title
from normcalc.cases.templates import constraints
from normcalc.language.model import Check, Entry, Rule
from normcalc.language.names import Key, Name
from normcalc.plan.nodes import DEFINING, Computed, Field, Node, Rows
from normcalc.plan.procedure import Plan
from normcalc.reports.document import Block, Document, Equation, Grid, Heading, Item, Paragraph, Step, item
from normcalc.reports.mathematics import broken
from normcalc.reports.notation import Notation, anchor_of
from normcalc.support.diagnostics import Span
from normcalc.support.phrases import say
from normcalc.units.expressions import shown_unit
from normcalc.units.quantities import shown_number

_STATED = (*DEFINING, "otherwise", "when", "from", "to")


def rulebook(plans: list[Plan], language: str) -> Document:
    """Each procedure in turn, with the entries that no procedure before it has shown."""
    header, shown = plans[0].standard, set[tuple[Name, str, int]]()
    name = f"{header.id}@{header.edition}"
    document = Document(header.title.say(language) or name, f"{name} · {plans[0].digest[:12]}", language)
    document.blocks += [
        Paragraph(text.say(language), role) for text, role in ((header.note, ""), (header.caveat, "warning")) if text
    ]

    def is_new(name: Name, span: Span | None) -> bool:
        place = (name, span.source.path, span.start) if span else (name, "", 0)
        return place not in shown and not shown.add(place)  # type: ignore[func-returns-value]

    for plan in plans:
        names = [name for name, node in plan.nodes.items() if name in plan.reached and is_new(name, node.entry.span)]
        functions = [name for name, function in plan.functions.items() if is_new(Key("function", name), function.span)]
        # Only a single procedure has one meaning for each name to link to.
        linked: list[Name] = [
            *(name for name in names if not plan.nodes[name].table or not isinstance(plan.nodes[name], Field)),
            *(Key("function", name) for name in functions),
        ]
        book = _Part(Notation(plan, language, frozenset(linked if len(plans) == 1 else ())))
        document.blocks += [
            Heading(1, f"{plan.name}: {plan.procedure.title.say(language)}".rstrip(": ")),
            *book.blocks(names),
        ]
        document.blocks += [Heading(2, say("Functions", language))] if functions else []
        for function in functions:
            (step := book.notation.function(function)).body.extend(book.remarks(plan.functions[function]))
            document.blocks.append(step)
    return document


class _Part:
    def __init__(self, notation: Notation) -> None:
        self.notation, self.plan, self.language = notation, notation.plan, notation.language

    def blocks(self, names: list[Name]) -> Iterator[Block]:
        nodes = [self.plan.nodes[name] for name in names]
        if given := [
            node
            for node in nodes
            if (isinstance(node, Field) and node.given)
            or (isinstance(node, Rows) and not node.generated and node.printed_rows is None)
        ]:
            head = [item(say(word, self.language)) for word in ("Quantity", "Symbol", "Unit", "Limit", "Clause")]
            yield Grid(say("Inputs", self.language), head, [self._input(node) for node in given])
        stated = (node.key for node in nodes if node not in given and not isinstance(node, Field))
        for clause, members in self.notation.by_clause(stated, lambda node: node.entry.clause).items():
            yield Heading(2, self.notation.heading(clause))
            for node in members:
                yield self._step(node)
                yield from [self._table(node)] if isinstance(node, Rows) and node.printed_rows is not None else []

    def _input(self, node: Node) -> list[Item]:
        title = item(f"{self.notation.title(node)}\n{node.name}" if node.entry.title else node.name, anchor=node.name)
        unit, symbol = (
            shown_unit(node.unit.text, self.language),
            self.notation.symbol(node) if node.entry.symbol else "",
        )
        return [
            title,
            item(symbol),
            item(unit),
            item(constraints(self.plan, node, self.language)),
            item(self.notation.reference(node.entry)),
        ]

    def _table(self, table: Rows) -> Grid:
        columns = [node for name in table.columns if isinstance(node := self.plan.nodes[name], Field)]
        titles = (
            (
                "" if c.entry.symbol and not c.entry.title else column_title(c, self.language),
                c.entry.symbol,
                shown_unit(c.unit.text, self.language),
            )
            for c in columns
        )
        rows = [
            [
                item(
                    shown_number(cell, 15, self.language)
                    if isinstance(cell, float)
                    else "–"
                    if cell is None
                    else self.plan.standard.word(cell, self.language, column.name)
                    if isinstance(cell, str)
                    else say("yes" if cell else "no", self.language),
                    cell,
                )
                for column, cell in zip(columns, row, strict=True)
            ]
            for row in zip(*(column.cells or () for column in columns), strict=True)
        ]
        return Grid("", [item(", ".join(filter(None, title))) for title in titles], rows, True)

    def remarks(self, entry: Entry) -> Iterator[Paragraph]:
        for word, text in (("Reading", entry.note), ("Erratum", entry.erratum)):
            yield from [Paragraph(f"{say(word, self.language)}: {text.say(self.language)}", "small")] if text else []
        if entry.basis == "recalled":
            yield Paragraph(say("Recalled from memory, and confirmed in no printed source", self.language), "warning")

    def _step(self, node: Node) -> Step:
        entry, notation = node.entry, self.notation
        about = [node.name, shown_unit(node.unit.text, self.language)]
        about += [say(entry.level, self.language)] if isinstance(entry, Check) else []
        about += [f"{entry.span.source.name}:{entry.span.line}"] if entry.span else []
        body: list[Equation | Paragraph] = [Paragraph(" · ".join(filter(None, about)), "small")]
        for place, (when, value) in enumerate(node.cases if isinstance(node, Computed) else ()):
            case = entry.cases[place] if isinstance(entry, Rule) and entry.cases else None
            body += [notation.stated(node, "when", when)] if when else []
            lead = ", ".join(filter(None, (notation.case_lead(when, bool(case)), notation.reference(case))))
            body.append(Equation(broken([[notation.symbol(node)], notation.written(node, value)]), lead))
            body += self.remarks(case) if case else ()
        if isinstance(entry, Rule) and entry.adoption_of:
            body.append(Paragraph(f"{say('as adopted for', self.language)} {entry.adoption_of.text}"))
        if isinstance(entry, Rule) and entry.pick:
            body.append(Paragraph(f"{say('a row of', self.language)} {notation.table_named(entry.pick.text)}"))
        if isinstance(node, Rows):
            body += notation.generated(node)
        else:
            written = {**dict(node.formulas()), "when": getattr(node, "when", None)}
            body += [notation.stated(node, role, expr) for role in _STATED if (expr := written.get(role))]
            body += [notation.stated(node, role, expr) for role, expr in node.formulas() if role == "together"]
        return Step(anchor_of(node.key), notation.title(node), notation.reference(entry), [*body, *self.remarks(entry)])
