"""How the names and formulas of a plan are set in a document."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass

from normcalc.language.model import Entry
from normcalc.language.syntax import Formula, Term
from normcalc.phrases import cited, say
from normcalc.plan import Node, Plan, Reference, clause_order, term_key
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


def in_order(plan: Plan, names: Iterable[str]) -> list[Node]:
    """Each after what it reads, as far as loops allow, and otherwise as the rule files have them."""
    wanted, done, seen = dict.fromkeys(names), list[Node](), set[str]()
    pending = [(name, False) for name in reversed(wanted)]
    while pending:
        name, ready = pending.pop()
        if ready:
            done.append(plan.nodes[name])
        elif name in wanted and name not in seen:
            seen.add(name)
            pending += [(name, True), *((read, False) for read in reversed(plan.nodes[name].uses))]
    return done


@dataclass(frozen=True)
class Notation:
    plan: Plan
    language: str
    # The names that the document has an anchor for.
    linked: frozenset[str]

    def reference(self, *entries: Entry | None) -> str:
        """The clause and equation of the last entry that has each."""
        clause, equation = (
            next((text for e in reversed(entries) if e and (text := getattr(e, key))), "")
            for key in ("clause", "equation")
        )
        return ", ".join(
            filter(
                None,
                (cited(self.plan.standard.topic(clause, self.language), self.language), equation and f"({equation})"),
            )
        )

    def heading(self, clause: str) -> str:
        topic = self.plan.standard.topic(clause, self.language) or say("Other values", self.language)
        return topic if cited(clause) == clause else f"{say('Clause', self.language)} {clause}"

    def by_clause(self, names: Iterable[str], clause_of: Callable[[Node], str]) -> dict[str, list[Node]]:
        """Numbered clauses keep the standard's order. A paper's topics follow the calculation."""
        clauses: dict[str, list[Node]] = {}
        for node in in_order(self.plan, names):
            clauses.setdefault(clause_of(node), []).append(node)
        numbered = sorted((clause for clause in clauses if cited(clause) != clause), key=clause_order)
        return {clause: clauses[clause] for clause in (*numbered, *clauses)}

    def link(self, name: str) -> str:
        return anchor_of(name) if name in self.linked else ""

    def title(self, node: Node) -> str:
        return node.entry.title.say(self.language) or node.name.removeprefix("check ")

    def symbol(self, node: Node) -> Box:
        return symbol_box(node.entry.symbol) if node.entry.symbol else Box("word", node.name.rpartition(".")[2])

    def setter(self, node: Node | None, formula: Formula, arguments: Collection[str] = ()) -> Setter:
        """Two values that share a symbol go by their names when they meet in one formula."""
        names = {
            (term.start, term.end): meaning.name
            for term in formula.tree.walk()
            if node and isinstance(meaning := node.terms.get(term_key(formula, term)), Reference) and meaning.name
        }
        if node is None:
            terms = (term for term in formula.tree.walk() if term.kind == "name" and term.text not in arguments)
            names = {(term.start, term.end): term.text for term in terms if term.text in self.plan.nodes}
        symbols = Counter(
            self.plan.nodes[name].entry.symbol for name in {*names.values(), *([node.name] if node else [])}
        )
        symbols.update(arguments)

        def meaning_of(term: Term) -> tuple[str, str]:
            if term.kind == "call":
                return "", self.link(f"{term.text}()")
            if (name := names.get((term.start, term.end))) is None:
                table = term.text in self.plan.nodes and self.plan.nodes[term.text].kind == "table"
                return "", self.link(term.text) if table else ""
            symbol = self.plan.nodes[name].entry.symbol
            return symbol if symbols[symbol] == 1 and not term.text.startswith("this.") else "", self.link(name)

        return Setter(self.language, meaning_of)

    def written(self, node: Node | None, formula: Formula) -> list[Box]:
        return self.setter(node, formula).pieces(formula.tree)

    def stated(self, node: Node | None, role: str, formula: Formula) -> Equation:
        return Equation(broken([self.written(node, formula)]), say(LEADS[role], self.language))

    def case_lead(self, when: Formula | None, among_others: bool) -> str:
        return say("then" if when else "otherwise", self.language) if among_others else ""

    def function(self, name: str) -> Step:
        function = self.plan.functions[name]
        arguments = [word.text for word in function.arguments]
        call = Term("call", name, tuple(Term("name", word, (), 0, 0) for word in arguments), 0, 0)
        body: list[Equation | Paragraph] = []
        for when, formula in [(case.when, case.formula) for case in function.cases] or [(None, function.formula)]:
            if when:
                body.append(
                    Equation(broken([self.setter(None, when, arguments).pieces(when.tree)]), say("if", self.language))
                )
            if formula:
                sides = [Setter(self.language).pieces(call), self.setter(None, formula, arguments).pieces(formula.tree)]
                body.append(Equation(broken(sides), self.case_lead(when, bool(function.cases))))
        return Step(f"{name}()", function.title.say(self.language) or name, self.reference(function), body)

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
