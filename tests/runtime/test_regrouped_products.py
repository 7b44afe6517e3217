"""Within a loop, the factors that it does not change are multiplied once. Nothing may come of that but rounding."""

import numpy as np
import pytest

import normcalc


def cycle(bench, formula, unit=""):
    inputs = f"inputs: {{a: {{unit: '{unit}'}}, b: {{}}, c: {{}}}}"
    x = "{start: 1, tolerance: 1e-13, formula: (x + 4) / 2 + 0 * y}"
    bench.standard(f"{inputs}\nrules: {{x: {x}, y: {{formula: '{formula}'}}}}", ["y"])


@pytest.mark.parametrize(
    "formula",
    ["x * a / b * c", "x / a / b / c", "a / x * b / c", "a / b / x / c / 7", "3 * x * a / b", "a * x * b * x"],
)
def test_it_is_the_product_that_was_written(bench, long_arrays, formula):
    cycle(bench, formula)
    a, b = np.array([2.0, -3, 0.5]), np.array([5.0, 7, -11])
    case = {"procedure": "t/p", "inputs": {"a": 1, "b": 1, "c": 13}}
    found = normcalc.batch(case, {"a": a, "b": b}, standards=[bench.folder])
    assert found["y"] == pytest.approx(eval(formula, {"x": 4, "a": a, "b": b, "c": 13}), rel=1e-12)


def test_a_conversion_is_one_of_the_factors(bench):
    cycle(bench, "magnitude(x * a / b, [m])", "mm")
    assert bench.run({"a": "30 mm", "b": 8, "c": 1})["y"] == pytest.approx(0.015, rel=1e-12)


@pytest.mark.parametrize(("formula", "value"), [("x^400 * a * b", 1e-200), ("x^-400 * a * b", 1e200)])
def test_factors_whose_own_product_is_out_of_range_are_taken_in_their_order(bench, formula, value):
    cycle(bench, formula.replace("x^", "(4 + 0 * x)^"))
    expected = eval(formula.replace("^", "**"), {"x": 4.0, "a": value, "b": value})
    assert bench.run({"a": value, "b": value, "c": 1})["y"] == pytest.approx(expected, rel=1e-12, abs=0)


def test_a_failure_is_told_of_the_formula_and_stays_in_its_case(bench):
    cycle(bench, "x * a / b * c")
    case = {"procedure": "t/p", "inputs": {"a": 1, "b": 1, "c": 1}}
    found = normcalc.batch(case, {"b": [2, 0]}, standards=[bench.folder])
    assert (found["y"][0], found.failed.tolist()) == (pytest.approx(2), [False, True])
    assert "division by zero in `x * a / b`" in found.error(1)
