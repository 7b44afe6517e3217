"""How the names and formulas of a plan are set in a document."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from normcalc.language.model import Entry, Function
from normcalc.language.syntax import Formula, Term
from normcalc.phrases import cited, say
from normcalc.plan import Node, Reference, term_key
from normcalc.reports.document import Equation, Paragraph, Step
from normcalc.reports.mathematics import GAP, Box, Setter, broken, symbol_box

# The words before each kind of formula.
LEADS = {
    "when": "if",
    "not": "it is false that",
    "solve": "the root of",
    "system": "the solution of",
    "minimize": "minimises",
    "maximize": "maximises",
    "start": "iterated from",
    "until": "until",
    "from": "searched from",
    "to": "searched to",
    "otherwise": "with no root",
    "require": "required",
    "where": "where",
    "sort": "in the order of",
    "count": "repeated",
}


def anchor_of(name: str) -> str:
    return name.replace("check ", "check-")


def reference_of(language: str, *entries: Entry | None) -> str:
    """The clause and equation of the last entry that has each."""
    clause, equation = (
        next((text for e in reversed(entries) if e and (text := getattr(e, key))), "") for key in ("clause", "equation")
    )
    return ", ".join(filter(None, (clause and cited(clause, language), equation and f"({equation})")))


@dataclass(frozen=True)
class Notation:
    nodes: Mapping[str, Node]
    functions: Mapping[str, Function]
    language: str
    # The names that the document has an anchor for.
    linked: frozenset[str]

    def link(self, name: str) -> str:
        return anchor_of(name) if name in self.linked else ""

    def title(self, node: Node) -> str:
        return node.entry.title.say(self.language) or node.name.removeprefix("check ")

    def symbol(self, node: Node) -> Box:
        return symbol_box(node.entry.symbol) if node.entry.symbol else Box("word", node.name.rpartition(".")[2])

    def setter(self, node: Node | None, formula: Formula) -> Setter:
        """Two values that share a symbol go by their names when they meet in one formula."""
        names = {
            (term.start, term.end): meaning.name
            for term in formula.tree.walk()
            if node and isinstance(meaning := node.terms.get(term_key(formula, term)), Reference) and meaning.name
        }
        symbols = Counter(self.nodes[name].entry.symbol for name in {*names.values(), *([node.name] if node else [])})

        def meaning_of(term: Term) -> tuple[str, str]:
            if term.kind == "call":
                return "", self.link(f"{term.text}()")
            if (name := names.get((term.start, term.end))) is None:
                table = term.text in self.nodes and self.nodes[term.text].kind == "table"
                return "", self.link(term.text) if table else ""
            symbol = self.nodes[name].entry.symbol
            return symbol if symbols[symbol] == 1 and not term.text.startswith("this.") else "", self.link(name)

        return Setter(self.language, meaning_of)

    def written(self, node: Node | None, formula: Formula) -> list[Box]:
        return self.setter(node, formula).pieces(formula.tree)

    def stated(self, node: Node | None, role: str, formula: Formula) -> Equation:
        return Equation(broken([self.written(node, formula)]), say(LEADS[role], self.language))

    def function(self, name: str) -> Step:
        function = self.functions[name]
        call = Term("call", name, tuple(Term("name", word.text, (), 0, 0) for word in function.arguments), 0, 0)
        body: list[Equation | Paragraph] = []
        for when, formula in [(case.when, case.formula) for case in function.cases] or [(None, function.formula)]:
            body += (
                [Equation(broken([Setter(self.language).pieces(call), self.written(None, formula)]))] if formula else []
            )
            body += [self.stated(None, "when", when)] if when else []
        return Step(f"{name}()", function.title.say(self.language) or name, reference_of(self.language, function), body)

    def generated(self, node: Node) -> Iterator[Equation]:
        """How a generated table comes by its rows."""
        each, signal = getattr(node.entry, "each", ()), getattr(node.entry, "rainflow", None)
        for lead, words in (
            ("a row for each row of", each),
            ("a row for each rainflow cycle of", [signal] if signal else []),
        ):
            boxes = [box for w in words for box in (GAP, Box("sign", "×"), Box("word", w.text, link=self.link(w.text)))]
            if boxes:
                yield Equation(broken([boxes[2:]]), say(lead, self.language))
        for role in ("where", "sort", "count"):
            if formula := getattr(node.entry, role, None):
                yield self.stated(node, role, formula)
