"""An expression with its kind and unit, and the arithmetic of units."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from normcalc.compiler import symbolic
from normcalc.compiler.symbolic import Expr
from normcalc.units.unit import PURE, Dimension, Unit, dimension_of, nature_of

_CELSIUS_ZERO = Fraction("273.15")
_KELVIN: Dimension = (("K", 1),)
_ANGLE: Dimension = (("rad", 1),)
_TEMPERATURE_ADVICE = "for other arithmetic on a temperature, take its bare number with magnitude(t, [degC])"


class Mismatch(Exception):
    """Units or kinds that do not fit. Its arguments are the message and any advice; the caller adds the place."""


@dataclass(frozen=True)
class Value:
    """`expr` times `scale` is the value in SI units. A temperature is always held in degC."""

    expr: Expr = None
    # "number", "truth", "text", or "" when unknown. After an error, `expr` is None and nothing more is checked.
    kind: str = "number"
    dimension: Dimension = ()
    scale: Fraction = Fraction(1)
    heat: str = ""
    # How many temperatures were added up: `(a + b) / 2` passes through 2.
    weight: int = 1
    label: str = ""
    constant: Fraction | float | None = None
    # A bare 0 or inf fits any unit; what asin and the like return is an angle or a pure number.
    fits_any: bool = False
    radians: bool = False
    choices: tuple[str, ...] = ()
    size: int = 1
    depth: int = 1

    @property
    def nature(self) -> str:
        if self.kind != "number":
            return "a text" if self.kind == "text" else "a condition"
        if self.weight != 1:
            return f"a sum of {self.weight} temperatures"
        if not all(isinstance(power, Fraction | int) for _, power in self.dimension):
            return "a quantity raised to a power that is known only at run time"
        return nature_of(self.dimension, self.heat)

    def holding(self, expr: Expr) -> Value:
        """Another number in the same unit."""
        return Value(expr, self.kind, self.dimension, self.scale, self.heat, self.weight, self.label)


def constant(value: Fraction | float, unit: Unit = PURE) -> Value:
    """A number, converted exactly if it is a temperature."""
    measure = measure_of(unit)
    if unit.heat == "temperature":
        value = value * unit.scale + unit.zero - _CELSIUS_ZERO
    bare = not unit.text and value in (0, math.inf, -math.inf)
    return replace(measure, expr=symbolic.number(float(value)), constant=value, fits_any=bare)


def measure_of(unit: Unit, kind: str = "number") -> Value:
    if unit.heat == "temperature":
        return Value(None, kind, unit.dimension, heat=unit.heat, label="degC")
    return Value(None, kind, unit.dimension, unit.scale, unit.heat, label=unit.text)


def stored_in(expr: Expr, unit: Unit, kind: str) -> Value:
    """The value of an entry, which is stored in the entry's own unit."""
    if unit.heat == "temperature":
        expr = _shifted(symbolic.scaled(expr, unit.scale), unit.zero - _CELSIUS_ZERO)
    return measure_of(unit, kind).holding(expr)


def in_unit(value: Value, unit: Unit) -> Expr:
    expr = converted(value, measure_of(unit)).expr
    if unit.heat == "temperature":
        return symbolic.scaled(_shifted(expr, _CELSIUS_ZERO - unit.zero), 1 / unit.scale)
    return expr


def _shifted(expr: Expr, offset: Fraction) -> Expr:
    return symbolic.add(expr, symbolic.number(float(offset))) if offset else expr


def converted(value: Value, target: Value) -> Value:
    if value.kind != target.kind or value.weight != 1:
        raise Mismatch(f"{value.nature} is not {target.nature}")
    if value.fits_any and (target.heat != "temperature" or value.constant):
        return replace(target.holding(value.expr), constant=value.constant)
    dimension = _ANGLE if value.radians and target.dimension == _ANGLE else value.dimension
    if dimension != target.dimension or {value.heat, target.heat} == {"temperature", "difference"}:
        raise Mismatch(f"{value.nature} is not {target.nature}", *advice(value, target))
    before = _CELSIUS_ZERO if value.heat == "temperature" != target.heat else Fraction(0)
    after = _CELSIUS_ZERO if target.heat == "temperature" != value.heat else Fraction(0)
    ratio = value.scale / target.scale
    if value.constant is not None:
        number = (value.constant + before) * ratio - after
        return replace(target.holding(symbolic.number(float(number))), constant=number)
    return target.holding(_shifted(symbolic.scaled(_shifted(value.expr, before), ratio), -after))


def advice(a: Value, b: Value) -> tuple[str, ...]:
    if "temperature" in (a.heat, b.heat) and a.dimension == b.dimension:
        return ("a temperature is in degC, and a difference of temperatures in delta_degC",)
    if a.kind == b.kind and [p for p in a.dimension if p[0] != "rad"] == [p for p in b.dimension if p[0] != "rad"]:
        return ("an angle is not a pure number: multiply or divide by 1 [rad]",)
    return ()


def alike(values: Sequence[Value], verb: str) -> list[Value]:
    """The values in one unit."""
    fixed = [value for value in values if not value.fits_any and not value.radians] or values
    target = next((value for value in fixed if value.heat in ("temperature", "difference")), fixed[0])
    results = []
    for value in values:
        try:
            results.append(converted(value, replace(target, weight=1)))
        except Mismatch:
            first, second = sorted((target, value), key=lambda one: [id(other) for other in values].index(id(one)))
            raise Mismatch(f"cannot {verb} {first.nature} and {second.nature}", *advice(value, target)) from None
    return results


def pure(value: Value, user: str) -> Expr:
    if value.kind != "number" or value.dimension:
        hint = "divide it by a quantity of its kind, or take its bare number with magnitude(x, [unit])"
        raise Mismatch(f"{user} takes a pure number, not {value.nature}", *([hint] if value.dimension else []))
    return converted(value, Value()).expr


def plain(value: Value, action: str) -> Value:
    """A number that may be scaled: not a temperature, a text or a condition."""
    if value.kind != "number" or value.heat == "temperature":
        raise Mismatch(f"cannot {action} {value.nature}", *([_TEMPERATURE_ADVICE] if value.heat else []))
    return value


def summed(a: Value, b: Value, sign: str) -> Value:
    combine, verb = (symbolic.add, "add") if sign == "+" else (symbolic.subtract, "subtract")
    if "temperature" not in (a.heat, b.heat):
        a, b = alike([a, b], verb)
        return plain(a, verb).holding(combine(a.expr, b.expr))
    if any(value.dimension != _KELVIN and not value.fits_any for value in (a, b)):
        raise Mismatch(f"cannot {verb} {a.nature} and {b.nature}")
    if sign == "-" and "kelvin" in (a.heat, b.heat):
        # Kelvins may be a temperature or a difference; in kelvins the result is the same number either way.
        a, b = (converted(value, Value(None, "number", _KELVIN, heat="kelvin", label="K")) for value in (a, b))
        return a.holding(combine(a.expr, b.expr))
    weights = [value.weight if value.heat == "temperature" else 0 for value in (a, b)]
    weight = weights[0] + weights[1] if sign == "+" else weights[0] - weights[1]
    if weight < 0:
        raise Mismatch(f"cannot subtract {b.nature} from {a.nature}", _TEMPERATURE_ADVICE)
    expr = combine(symbolic.scaled(a.expr, a.scale), symbolic.scaled(b.expr, b.scale))
    if weight:
        return Value(expr, "number", _KELVIN, heat="temperature", weight=weight, label="degC")
    return Value(expr, "number", _KELVIN, heat="difference", label="delta_degC")


def multiplied(a: Value, b: Value, sign: str) -> Value:
    if sign == "/" and a.weight > 1 and not b.dimension and b.scale == 1 and b.constant == a.weight:
        return replace(a.holding(symbolic.divide(a.expr, b.expr)), weight=1)
    verb, direction = ("multiply", 1) if sign == "*" else ("divide", -1)
    a, b = (_moderate(plain(value, verb)) for value in (a, b))
    expr = (symbolic.multiply if sign == "*" else symbolic.divide)(a.expr, b.expr)
    if not b.dimension and b.scale == 1:
        return a.holding(expr)
    if not a.dimension and a.scale == 1 and sign == "*":
        return b.holding(expr)
    powers = dict(a.dimension)
    for base, power in b.dimension:
        powers[base] = symbolic.tidy(powers.get(base, 0) + direction * power)
    return _derived(expr, dimension_of(powers), a.scale * b.scale**direction, a, b)


def raised(base: Value, exponent: Value, root: bool = False) -> Value:
    power = pure(exponent, "an exponent")
    base = _moderate(plain(base, "take a root of" if root else "take a power of"))
    exact: Any = symbolic.exact(power, exponent.size) if base.dimension or base.scale != 1 else 1
    if isinstance(exact, Fraction) and max(abs(exact.numerator), exact.denominator) > 10**30:
        raise Mismatch("this power of a unit is too large")
    if not (isinstance(exact, Fraction | int) and exact in range(-4, 5)):
        base = _in_si(base)
    dimension = dimension_of({name: symbolic.tidy(own * exact) for name, own in base.dimension})
    expr = symbolic.apply("sqrt", base.expr) if root else symbolic.power(base.expr, power)
    return _derived(expr, dimension, base.scale**exact if base.scale != 1 else base.scale, base)


def _derived(expr: Expr, dimension: Dimension, scale: Fraction, *operands: Value) -> Value:
    heat = "kelvin" if any(operand.heat == "kelvin" for operand in operands) else "difference"
    return Value(expr, "number", dimension, scale, heat if dimension == _KELVIN else "")


def _in_si(value: Value) -> Value:
    return converted(value, Value(None, "number", value.dimension, heat=value.heat))


def _moderate(value: Value) -> Value:
    """Keeps a long product's factor within what a float can hold."""
    return _in_si(value) if max(value.scale.numerator, value.scale.denominator).bit_length() > 100 else value
