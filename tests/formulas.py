"""Random formulas, and a plain evaluation of their syntax trees."""

import math
import operator

from hypothesis import strategies as st

NAMES = ("x", "y", "z")

_BINARY = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": math.pow}
_CALLS = {"sqrt": math.sqrt, "exp": math.exp, "ln": math.log, "abs": abs, "atan": math.atan, "min": min, "max": max}
_ORDER = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def _extend(inner):
    comparison = st.builds("{} {} {}".format, inner, st.sampled_from(list(_ORDER)), inner)
    chain = st.builds("{} < {} <= {}".format, inner, inner, inner)
    condition = st.one_of(
        comparison,
        chain,
        st.builds("not {}".format, comparison),
        st.builds("{} {} {}".format, comparison, st.sampled_from(["and", "or"]), comparison),
    )
    binary = st.builds("{} {} {}".format, inner, st.sampled_from(list(_BINARY)), inner)
    return st.one_of(
        binary,
        binary.map("({})".format),
        st.builds("({}) {} ({})".format, inner, st.sampled_from(list(_BINARY)), inner),
        inner.map("-{}".format),
        st.builds("{}({})".format, st.sampled_from(["sqrt", "exp", "ln", "abs", "atan"]), inner),
        st.builds("{}({}, {})".format, st.sampled_from(["min", "max"]), inner, inner),
        st.builds("if({}, {}, {})".format, condition, inner, inner),
    )


formulas = st.recursive(st.sampled_from([*NAMES, *NAMES, "0", "1", "2", "0.5", "3.25", "pi"]), _extend, max_leaves=12)


def plainly(term, values):
    """Raises ArithmeticError or ValueError where the formula has no value."""

    def of(part):
        return plainly(part, values)

    parts = term.parts
    match term.kind, term.text:
        case "number", digits:
            return float(digits)
        case "name", name:
            return math.pi if name == "pi" else values[name]
        case "brackets", _:
            return of(parts[0])
        case "unary", sign:
            return not of(parts[0]) if sign == "not" else -of(parts[0])
        case "logic", word:
            return (of(parts[0]) and of(parts[1])) if word == "and" else (of(parts[0]) or of(parts[1]))
        case "compare", signs:
            return all(
                _compared(sign, of(parts[place]), of(parts[place + 1])) for place, sign in enumerate(signs.split())
            )
        case "call", "if":
            return of(parts[1] if of(parts[0]) else parts[2])
    result = (_BINARY | _CALLS)[term.text](*map(of, parts))
    if math.isinf(result):
        raise OverflowError
    return result


def _compared(sign, a, b):
    return _ORDER[sign](a, a if math.isclose(a, b, rel_tol=1e-12) else b)
