"""A search within another loop keeps what that loop cannot change, and nothing else."""

import numpy as np
import pytest
from scipy.optimize import brentq

import normcalc
from normcalc.runtime.solvers import search
from normcalc.runtime.solvers.recollection import Recollection

RULES = """
inputs: {total: {}, scale: {}, t: {columns: {k: {}}}}
rules:
  outer: {OUTER}
  push: {formula: 2 * outer}
  t.shift: {formula: push * x}
  t.side: {formula: y + shift}
  t.x: {solve: side == 20, between: [0, 10], root: lowest}
  t.y: {solve: y^3 == (k * scale * x^2)^3, between: [0, 1000], root: lowest}
"""
OUTER = {
    "search": "solve: sum(x over t) == total, between: [0, 10], root: lowest",
    "cycle": "start: 1, formula: outer + sum(x over t) - total, tolerance: 1e-11",
}
CASE = {"procedure": "t/p", "inputs": {"total": 4, "scale": 1, "t": [{"k": 1}, {"k": 3}]}}


def by_hand(total, scale):
    k = scale * np.array([1, 3])
    return brentq(lambda outer: ((np.sqrt(outer**2 + 20 * k) - outer) / k).sum() - total, 0, 10, xtol=1e-14)


@pytest.mark.parametrize("outer", OUTER)
def test_cases_that_try_the_same_points_keep_their_own_values(bench, outer):
    bench.standard(RULES.replace("OUTER", OUTER[outer]), ["outer"])
    total, scale = [4, 4, 3, 4], [1, 1.5, 1, 0.5]
    found = normcalc.batch(CASE, {"total": total, "scale": scale}, standards=[bench.folder])
    assert found["outer"] == pytest.approx([*map(by_hand, total, scale)], rel=1e-8)


def test_it_saves_searches_and_changes_no_digit(bench, monkeypatch):
    bench.standard(RULES.replace("OUTER", OUTER["search"]), ["outer", "t.x"])
    find, searched = search._find, []
    monkeypatch.setattr(search, "_find", lambda *arguments: searched.append(1) or find(*arguments))
    kept, fewer = bench.run(CASE["inputs"]), len(searched)
    monkeypatch.setattr(Recollection, "of", lambda *_: None)
    afresh = bench.run(CASE["inputs"])
    assert (kept["outer"], list(kept["t.x"])) == (afresh["outer"], list(afresh["t.x"]))
    assert fewer < 0.9 * (len(searched) - fewer)
