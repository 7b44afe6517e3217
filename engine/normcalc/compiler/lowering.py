"""From the sympy form to the operations of a plan. They are data: no source text is generated or executed."""

import sympy

from normcalc.compiler.symbolic import Expr, Symbols
from normcalc.plan import Fold, Op, Reference, Site


class Lowering:
    def __init__(self, symbols: Symbols, texts: dict[str, int]) -> None:
        self.symbols, self.texts = symbols, texts
        self._done: dict[Expr, Op] = {}
        self._slots: dict[Expr, frozenset[int]] = {}

    def lower(self, expr: Expr) -> Op:
        if expr is None:
            return ("number", float("nan"))
        if expr not in self._done:
            self._done[expr] = self._lowered(expr)
        return self._done[expr]

    def _lowered(self, expr: Expr) -> Op:
        site: Site | None = self.symbols.sites.get(expr)
        if expr.is_Number:
            return ("number", float(expr))
        if expr.is_Symbol:
            meaning = self.symbols.meanings[expr]
            if isinstance(meaning, str):
                return ("number", float(self.texts.setdefault(meaning, len(self.texts))))
            return ("read", site, meaning)
        if expr.is_Add or expr.is_Mul or expr.is_Pow:
            name, operands = _arithmetic(expr)
            return ("call", site, name, *map(self.lower, operands))
        word, *signs = expr.func.__name__.split()
        if word == "fold":
            return self._fold(expr, site)
        if word == "applies":
            return ("applies", site, self.symbols.meanings[expr.args[0]])
        operands = tuple(map(self.lower, expr.args))
        if word in ("compare", "and", "or", "not", "choose"):
            return (word, site, tuple(signs), *operands)
        return ("call", site, word, *operands)

    def _fold(self, expr: Expr, site: Site | None) -> Op:
        spec = self.symbols.meanings[expr.args[0]]
        assert isinstance(spec, Fold)
        inside = [expr.args[1], *expr.args[2 + spec.outer :]]
        closed = not spec.restrictions and all(self._free_slots(part) <= {spec.slot} for part in inside)
        meanings = [self.symbols.meanings[symbol] for part in inside if closed for symbol in part.free_symbols]
        names = [m.name if isinstance(m, Reference) else m.table for m in meanings if not isinstance(m, str)]
        reads = frozenset([spec.table, *names] if closed else ())
        return ("fold", site, spec._replace(closed=reads), *map(self.lower, expr.args[1:]))

    def _free_slots(self, expr: Expr) -> frozenset[int]:
        """The enclosing rows that an expression depends on."""
        if expr not in self._slots:
            meaning = self.symbols.meanings.get(expr)
            slots = frozenset[int]().union(*map(self._free_slots, expr.args))
            if isinstance(meaning, Reference) and meaning.slot is not None:
                slots = frozenset({meaning.slot})
            elif isinstance(meaning, Fold):
                slots = frozenset(restriction.slot for restriction in meaning.restrictions)
            elif expr.args and isinstance(own := self.symbols.meanings.get(expr.args[0]), Fold):
                slots -= {own.slot}
            self._slots[expr] = slots
        return self._slots[expr]


def _arithmetic(expr: Expr) -> tuple[str, tuple[Expr, ...]]:
    left, right = expr.args
    minus = sympy.S.NegativeOne
    if expr.is_Pow:
        return "^", (left, right)
    if expr.is_Add:
        return ("-", (left, right.args[1])) if right.is_Mul and right.args[0] is minus else ("+", (left, right))
    if left is minus:
        return "negate", (right,)
    return ("/", (left, right.base)) if right.is_Pow and right.exp is minus else ("*", (left, right))


def always_read(op: Op) -> list[str]:
    """The names that an operation reads whichever branches are taken."""
    match op[0]:
        case "read" | "applies":
            return [op[2].name]
        case "fold":
            outer = op[4 : 4 + op[2].outer]
            return [op[2].table, *(name for part in outer for name in always_read(part))]
        case "call":
            operands = op[3:]
        case "compare":
            operands = op[3:5]
        case _:
            operands = op[3:4]
    return [name for part in operands for name in always_read(part)]
