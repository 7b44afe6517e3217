"""The built-in functions and folds. Each is declared once: its units, its arithmetic and its line in the reference."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from normcalc.language import distributions as laws

# Values this close (relative) are equal, so that a change of units moves nothing across an edge.
CLOSE = 1e-12


@dataclass(frozen=True)
class Builtin:
    name: str
    arguments: str
    about: str
    # The name of its rule of dimensions, in compiler/calls.py or compiler/folds.py.
    units: str
    compute: Callable[..., Any] | None = None
    # What its arguments must be, for the message when they are not.
    domain: str = ""

    @property
    def arity(self) -> range:
        """`x, step?` takes one or two arguments, and `a, b, …` two or more."""
        names = [name for name in self.arguments.split(", ") if name]
        least = sum(name != "…" and not name.endswith("?") for name in names)
        return range(least, 1000 if "…" in names else len(names) + 1)


def at_most(a: Any, b: Any) -> Any:
    """a <= b, with close values equal. Shrinking either side cannot overflow, and infinities compare as usual."""
    return (a * (1 - CLOSE) <= b) | (a <= b * (1 - CLOSE))


def equal(a: Any, b: Any) -> Any:
    return at_most(a, b) & at_most(b, a)


COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    "<=": at_most,
    ">=": lambda a, b: at_most(b, a),
    "<": lambda a, b: np.logical_not(at_most(b, a)),
    ">": lambda a, b: np.logical_not(at_most(a, b)),
    "==": equal,
    "!=": lambda a, b: np.logical_not(equal(a, b)),
}


def _floor(x: Any) -> Any:
    nearest = np.rint(x)
    return np.where(equal(x, nearest), nearest, np.floor(x))[()]


def _round(x: Any) -> Any:
    whole = _floor(np.abs(x))
    return np.sign(x) * (whole + (at_most(whole + 0.5, np.abs(x)) & ~equal(whole, np.abs(x))))


def _in_steps(whole: Callable[[Any], Any]) -> Callable[..., Any]:
    def compute(x: Any, step: Any = None) -> Any:
        if step is None:
            return whole(x)
        count = whole(x / laws.positive(step))
        inverse = np.rint(1 / step)
        # Three steps of 0.1 are 3 / 10, which is 0.3; 3 * 0.1 is not.
        return np.where(equal(inverse, 1 / step), count / np.maximum(inverse, 1), count * step)[()]

    return compute


def _table(*builtins: Builtin) -> dict[str, Builtin]:
    return {builtin.name: builtin for builtin in builtins}


_STEP = "a step above zero"
_PROBABILITY = "a probability above 0 and below 1"
_SHAPE = "a shape above zero"
_BOTH = f"{_PROBABILITY}, and {_SHAPE}"
FUNCTIONS = _table(
    Builtin("sqrt", "x", "Square root", "root", np.sqrt, "a number that is not negative"),
    Builtin("exp", "x", "e to the power x", "pure", np.exp),
    Builtin("expm1", "x", "exp(x) - 1, exact for small x", "pure", np.expm1),
    Builtin("ln", "x", "Natural logarithm", "pure", np.log, "a number above zero"),
    Builtin("ln1p", "x", "ln(1 + x), exact for small x", "pure", np.log1p, "a number above -1"),
    Builtin("log10", "x", "Decimal logarithm", "pure", np.log10, "a number above zero"),
    Builtin("abs", "x", "Absolute value", "size", np.abs),
    Builtin("sign", "x", "-1, 0 or 1", "sign", np.sign),
    Builtin("min", "a, b, …", "The least", "alike", lambda *values: reduce(np.minimum, values)),
    Builtin("max", "a, b, …", "The greatest", "alike", lambda *values: reduce(np.maximum, values)),
    Builtin("floor", "x, step?", "Rounds down, to a whole number or a step", "stepped", _in_steps(_floor), _STEP),
    Builtin("ceil", "x, step?", "Rounds up", "stepped", _in_steps(lambda x: 0 - _floor(-x)), _STEP),
    Builtin(
        "round", "x, step?", "Rounds to the nearest; halves go away from zero", "stepped", _in_steps(_round), _STEP
    ),
    Builtin("sin", "x", "Sine of an angle, or of a pure number of radians", "angle", np.sin),
    Builtin("cos", "x", "Cosine", "angle", np.cos),
    Builtin("tan", "x", "Tangent", "angle", np.tan),
    Builtin("asin", "x", "Arcsine: an angle, or a pure number of radians", "arc", np.arcsin, "a number from -1 to 1"),
    Builtin("acos", "x", "Arccosine", "arc", np.arccos, "a number from -1 to 1"),
    Builtin("atan", "x", "Arctangent", "arc", np.arctan),
    Builtin("sinh", "x", "Hyperbolic sine", "pure", np.sinh),
    Builtin("cosh", "x", "Hyperbolic cosine", "pure", np.cosh),
    Builtin("tanh", "x", "Hyperbolic tangent", "pure", np.tanh),
    Builtin("gamma", "x", "The gamma function", "pure", laws.special("gamma"), "a number off its poles, below 171"),
    Builtin("ln_gamma", "x", "Its logarithm", "pure", laws.ln_gamma, "a number above zero"),
    Builtin("normal_pdf", "z", "Density of the standard normal law", "pure", laws.normal_pdf),
    Builtin("normal_cdf", "z", "Probability of a value below z", "pure", laws.normal_cdf),
    Builtin("normal_quantile", "p", "The z that has this probability", "pure", laws.normal_quantile, _PROBABILITY),
    Builtin("lognormal_pdf", "x, sigma", "Density of a lognormal law of median 1", "pure", laws.lognormal_pdf, _SHAPE),
    Builtin("lognormal_cdf", "x, sigma", "Probability of a value below x", "pure", laws.lognormal_cdf, _SHAPE),
    Builtin(
        "lognormal_quantile", "p, sigma", "The x that has this probability", "pure", laws.lognormal_quantile, _BOTH
    ),
    Builtin("weibull_pdf", "x, shape", "Density of a Weibull law of scale 1", "pure", laws.weibull_pdf, _SHAPE),
    Builtin("weibull_cdf", "x, shape", "Probability below x; shape 1 is exponential", "pure", laws.weibull_cdf, _SHAPE),
    Builtin("weibull_quantile", "p, shape", "The x that has this probability", "pure", laws.weibull_quantile, _BOTH),
    Builtin("integral", "x, from, to, y", "Integral of y over the variable x, between finite limits", "integral"),
    Builtin("position", "", "The row's number, from 1", "running"),
    Builtin("previous", "x, first", "x in the row before; `first` in the first row", "neighbour"),
    Builtin("next", "x, last", "x in the row after; `last` in the last row", "neighbour"),
    Builtin("running_sum", "x", "Sum of x in this row and those before it", "running"),
    Builtin("remaining_sum", "x", "Sum of x in this row and those after it", "running"),
    Builtin("magnitude", "x, [unit]", "The bare number of x in that unit", "magnitude"),
    Builtin("if", "condition, a, b", "a where the condition holds, else b; the other is not evaluated", "choice"),
    Builtin("applies", "name", "Whether a rule applies, or an optional input is given", "applies"),
)

FOLDS = _table(
    Builtin("sum", "x", "Sum; zero over no rows", "sum"),
    Builtin("product", "x", "Product of pure numbers; one over no rows", "product"),
    Builtin("min", "x", "The least; an error over no rows", "alike"),
    Builtin("max", "x", "The greatest; an error over no rows", "alike"),
    Builtin("mean", "x", "Arithmetic mean; an error over no rows", "alike"),
    Builtin("count", "", "The number of rows", "count"),
    Builtin("any", "condition", "Whether it holds in some row", "truth"),
    Builtin("all", "condition", "Whether it holds in every row", "truth"),
    Builtin("only", "x", "The value in the one row; an error unless there is exactly one", "only"),
    Builtin("interpolate", "at, x, y", "y at x = `at`, linear between rows; an error outside them", "interpolate"),
    Builtin(
        "band_integral",
        "from, to, low, high, y",
        "Integral of y, constant in each row from low to high; an error where no row covers the way",
        "band_integral",
    ),
)
