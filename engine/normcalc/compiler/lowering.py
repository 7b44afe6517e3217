"""From the sympy form to the operations of a plan. They are data: no source text is generated or executed."""

import itertools

import sympy

from normcalc.compiler.symbolic import Expr, Symbols
from normcalc.language.builtins import FOLDS
from normcalc.plan import Fold, Op, Reference, Site


class Lowering:
    def __init__(self, symbols: Symbols, texts: dict[str, int]) -> None:
        self.symbols, self.texts = symbols, texts
        self._done: dict[Expr, Op] = {}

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
            assert isinstance(meaning, Reference)
            return ("read", site, meaning) if meaning.name else ("variable", site, meaning.slot)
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
        spec, where = self.symbols.meanings[expr.args[0]], expr.args[1]
        assert isinstance(spec, Fold)
        if spec.name in FOLDS and not spec.restrictions:
            inside = [where, *expr.args[2 + spec.outer :]]
            if all(self.symbols.free_slots(part) <= {spec.slot} for part in inside):
                spec = spec._replace(closed=self.symbols.names(*inside) | {spec.table})
            else:
                spec = spec._replace(match=self._match(spec, where))
        return ("fold", site, spec, *map(self.lower, expr.args[1:]))

    def _match(self, spec: Fold, where: Expr) -> tuple[Op, Op] | None:
        while where.func.__name__ == "and":
            where = where.args[0]
        for key, wanted in itertools.permutations(where.args) if where.func.__name__ == "compare ==" else ():
            if self.symbols.free_slots(key) == {spec.slot} and spec.slot not in self.symbols.free_slots(wanted):
                return self.lower(key), self.lower(wanted)
        return None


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
            outer = op[4 : 4 + op[2].outer] if op[2].anchor is None else ()
            return [*filter(None, [op[2].table]), *(name for part in outer for name in always_read(part))]
        case "call":
            operands = op[3:]
        case "compare":
            operands = op[3:5]
        case _:
            operands = op[3:4]
    return [name for part in operands for name in always_read(part)]
