"""Powers of long arrays. The general one costs as much as ten products, so products and roots serve where they can.

Their rounding is within what the base's own last digit does to the power.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from normcalc.support.arrays import LONG, ONE, Floats, Numbers

# Array elements that a series may hold, and the arrays that are allocated singly.
_MOST_KEPT = 6_000_000
_FEW_KEPT = 12
_MOST_MULTIPLIED = 64


def _squared(a: Floats, times: int) -> Floats:
    result = a * a
    for _ in range(times - 1):
        result *= result
    return result


def _cube(a: Floats) -> Floats:
    result = a * a
    result *= a
    return result


def _inverse_root(a: Floats) -> Floats:
    root = np.sqrt(a)
    return np.divide(ONE, root, out=root)


_BY_PRODUCTS: dict[float, Callable[[Floats], Floats]] = {
    3: _cube,
    4: lambda a: _squared(a, 2),
    8: lambda a: _squared(a, 3),
}
_OF_POSITIVE: dict[float, Callable[[Floats], Floats]] = {-0.5: _inverse_root, 1 / 3: np.cbrt}


def power(a: Any, b: Any) -> Any:
    if a.ndim and not b.ndim and a.size > LONG:
        if b in _BY_PRODUCTS:
            return _BY_PRODUCTS[b](a)
        if b in _OF_POSITIVE and a.min() > 0:
            return _OF_POSITIVE[b](a)
    return a**b


def has_shortcut(exponent: float) -> bool:
    return exponent in _BY_PRODUCTS or exponent in _OF_POSITIVE


class Series:
    """The rows of a series raise one array to the same few powers, in one sum and in the next."""

    def __init__(self) -> None:
        # By a base's identity, which cannot pass to another array while the base is held here as its first power.
        self._known: dict[int, dict[float, Floats]] = {}
        # The highest power that can neither overflow nor underflow.
        self._safe: dict[int, float] = {}
        self._count = 0
        # Rows of one large array, whose memory comes at a fraction of the cost of many small ones.
        self._spare: list[Floats] = []

    def of(self, base: Floats, exponent: float, compute: Callable[..., Any]) -> Numbers:
        if exponent in (0, 1):
            return base if exponent else ONE
        if (known := self._known.get(id(base))) and exponent in known:
            return known[exponent]
        if self._count * base.size > _MOST_KEPT:
            self._known, self._count, known = {}, 0, None
        if known is None:
            known = self._known[id(base)] = {1: base}
            self._safe[id(base)], self._count = _safe_power(base), self._count + 1
        if abs(exponent) <= self._safe[id(base)] and exponent == int(exponent):
            return self._multiplied(known, int(exponent))
        (kept := self._place(base))[:] = compute(base, exponent)
        return known.setdefault(exponent, kept)

    def _multiplied(self, known: dict[float, Floats], exponent: int) -> Floats:
        """From the powers at hand. None of them is higher, since that would bring its greater rounding."""
        if exponent == -1 and exponent not in known:
            known[-1] = np.divide(ONE, known[1], out=self._place(known[1]))
        elif exponent not in known:
            lower = (part for part in known if 0 < part / exponent < 1 and part == int(part))
            part = int(next((part for part in lower if exponent - part in known), exponent / 2))
            factors = self._multiplied(known, part), self._multiplied(known, exponent - part)
            known[exponent] = np.multiply(*factors, out=self._place(known[1]))
        return known[exponent]

    def _place(self, base: Floats) -> Floats:
        self._count += 1
        if self._count <= _FEW_KEPT:
            return np.empty(base.size)
        if not self._spare or self._spare[-1].size != base.size:
            self._spare = [*np.empty((2 * _FEW_KEPT, base.size))]
        return self._spare.pop()


def _safe_power(base: Floats) -> float:
    """0 if the base holds a zero, an infinity or a failure."""
    if base.size <= LONG:
        return 0
    sizes = np.abs(base)
    with np.errstate(all="ignore"):
        safe = 280 / np.abs(np.log10([sizes.min(), sizes.max()])).max()
    return min(float(safe), _MOST_MULTIPLIED) if safe > 0 else 0
