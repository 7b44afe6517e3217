"""Rows that are picked together, against trying every choice."""

import itertools
import json
import random

import pytest

import normcalc
from normcalc.runtime.solvers import together

RULES = """
inputs:
  budget: {}
  jobs: {columns: {name: {type: text}}}
  ways: {columns: {job: {row_of: jobs}, time: {}, cost: {}, risk: {}}}
rules:
  jobs.way:
    pick: ways
    least: way.time
    together: [sum(way.cost over jobs) <= budget, 2 <= 2 * sum(way.risk over jobs) - sum(way.cost over jobs) / 10 <= 3]
  total: {formula: sum(way.time over jobs)}
"""


def problem(seed):
    pick = random.Random(seed).uniform
    ways = [
        [{"job": job, "time": pick(1, 9), "cost": pick(1, 9), "risk": pick(0, 2)} for _ in range(14)] for job in "abc"
    ]
    return {"budget": pick(5, 12), "jobs": [{"name": job} for job in "abc"], "ways": [*itertools.chain(*ways)]}, ways


@pytest.mark.parametrize("seed", range(12))
def test_the_least_sum_is_found(bench, seed):
    bench.standard(RULES, ["total"])
    inputs, ways = problem(seed)
    sums = (
        {key: sum(way[key] for way in choice) for key in ("time", "cost", "risk")}
        for choice in itertools.product(*ways)
    )
    valid = [s["time"] for s in sums if s["cost"] <= inputs["budget"] and 2 <= 2 * s["risk"] - s["cost"] / 10 <= 3]
    batch = normcalc.batch(
        {"procedure": "t/p", "inputs": inputs}, {"budget": [0, inputs["budget"]]}, standards=[bench.folder]
    )
    assert batch.failed.tolist() == [True, not valid]
    assert not valid or batch["total"][1] == pytest.approx(min(valid), rel=1e-8)


def test_a_record_is_confirmed_without_the_solver_and_a_wrong_choice_is_not(bench, cli, monkeypatch):
    bench.standard(RULES, ["total"])
    record = bench.run(problem(0)[0] | {"budget": 12}).record
    monkeypatch.delattr(together._Programme, "solve")
    assert cli("verify", bench.write("run.json", json.dumps(record))).exit_code == 0
    assert "solver" not in (said := cli("verify", bench.folder / "run.json", "--lang", "ru").stdout)
    assert "решателем" in said
    record["inputs"]["budget"] |= {"value": 3.0, "typed": "3"}
    assert "breaks its conditions" in cli("verify", bench.write("run.json", json.dumps(record))).stdout


def test_a_solvers_wrong_answer_is_not_returned(bench, monkeypatch):
    bench.standard(RULES, ["total"])
    monkeypatch.setattr(together._Programme, "solve", lambda *_: [0, 14, 28])
    with pytest.raises(normcalc.Error, match="meet its conditions together"):
        bench.run(problem(0)[0] | {"budget": 3.01})


@pytest.mark.parametrize("gap", [1e-9, 0.01])
def test_many_rows_come_within_the_gap_of_dynamic_programming(bench, gap):
    rules = RULES.replace(", 2 <= 2 * sum(way.risk over jobs) - sum(way.cost over jobs) / 10 <= 3", "")
    bench.standard(rules.replace("pick: ways", f"pick: ways\n    tolerance: {gap:.9f}"), ["total"])
    pick, jobs, ways, least = random.Random(1), [f"j{number}" for number in range(40)], [], {0: 0}
    for job in jobs:
        own = [{"job": job, "time": pick.uniform(1, 9), "cost": pick.randint(1, 20), "risk": 0} for _ in range(20)]
        sums = [(spent + way["cost"], time + way["time"]) for spent, time in least.items() for way in own]
        ways, least = ways + own, {spent: time for spent, time in sorted(sums, reverse=True) if spent <= 150}
    total = bench.run({"budget": 150, "jobs": [{"name": job} for job in jobs], "ways": ways})["total"]
    assert -1e-12 <= 1 - min(least.values()) / total <= gap
