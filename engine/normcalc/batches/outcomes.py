"""What the cases of a chunk have given, and the joining of chunks."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from normcalc.support.arrays import Floats, Index, Mask, repeated


@dataclass
class Outcome:
    """NaN where a value does not apply or its case has failed. A value on rows has a second axis, padded with NaN.

    A verdict that all cases share may be a read-only view of one number.
    """

    failed: Mask
    values: dict[str, Any] = field(default_factory=dict)
    checks: dict[str, Floats] = field(default_factory=dict)
    counts: dict[str, Index] = field(default_factory=dict)
    errors: dict[int, str] = field(default_factory=dict)
    # What was varied, as understood.
    given: dict[str, Any] = field(default_factory=dict)
    # Array elements that were held at the end, for sizing chunks.
    lanes: int = 0


def joined(parts: Iterable[Outcome], size: int) -> Outcome:
    """Of so many cases in all. Each part is dropped once it is copied."""
    whole, first = Outcome(np.zeros(size, bool)), 0
    for part in parts:
        cases = slice(first, first + len(part.failed))
        whole.failed[cases] = part.failed
        whole.errors.update((first + place, text) for place, text in part.errors.items())
        for key in ("values", "checks", "counts", "given"):
            arrays, own = getattr(whole, key), getattr(part, key)
            for name in dict.fromkeys([*arrays, *own]):
                arrays[name] = _extended(arrays.get(name), own.get(name), cases, size)
        first = cases.stop
    return whole


def _extended(whole: Any, part: Any, cases: slice, size: int) -> Any:
    """What all cases so far share stays a single number, seen as an array. What a part lacks is blank."""
    kind = (whole if part is None else part).dtype
    blank = {"O": None, "i": 0}.get(kind.kind, np.nan)
    shared = whole is not None and whole.strides == (0,)
    if part is not None and part.strides == (0,) and (not cases.start or (shared and _same(whole[0], part[0]))):
        return repeated(part[0], size)
    rows = max(array.shape[1:] for array in (whole, part) if array is not None)
    if whole is None or shared or whole.shape[1:] != rows:
        earlier, whole = whole, np.empty((size, *rows), kind, "F" if part is not None and np.isfortran(part) else "C")
        _copy(None if earlier is None else earlier[: cases.start], whole[: cases.start], blank)
    _copy(part, whole[cases], blank)
    return whole


def _same(one: float, other: float) -> bool:
    return one == other or (one != one and other != other)


def _copy(source: Any, target: Any, blank: object) -> None:
    if source is None or source.shape != target.shape:
        target[...] = blank
    if source is not None:
        target[tuple(map(slice, source.shape))] = source
