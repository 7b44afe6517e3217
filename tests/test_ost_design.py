"""Section 3 on actuators that the standard's examples do not cover."""

import math
import random

import numpy as np
import pytest

import normcalc
from acceptance import run_ost as run

# From 50 °C up, with the exponent a.
RUBBERS = {
    "ИРП-1353": (2.4, [2.30, 2.18, 2.06, 1.95, 1.87, 1.80, 1.72, 1.65, 1.61, 1.59, 1.60, 1.67, 1.80, 1.96, 2.20]),
    "ИРП-1078": (2.4, [2.31, 2.60, 2.99, 3.34]),
    "ИРП-1287": (
        3.85,
        [2.05, 1.90, 1.84, 1.79, 1.69, 1.65, 1.64, 1.61, 1.55, 1.53, 1.58, 1.63, 1.68, 1.72, 1.75, 1.78, 1.8],
    ),
    "ИРП-1375": (4.9, [2.03, 1.95, 1.87, 1.81, 1.75, 1.26, 1.25, 1.23]),
}


def balancing_speed(seal, speed, service, seal_temperature):
    """Formula (9), written apart from the rule files."""
    a, factors = RUBBERS[seal]
    edges, logs = 50 + 10 * np.arange(len(factors) + 1), np.append(0, np.cumsum(np.log(factors)))
    ageing = np.exp(np.interp(seal_temperature, edges, logs) - np.interp(service, edges, logs))
    a1 = a * np.clip((seal_temperature - 65) / 35, 0, 1)
    return speed * (ageing * (max(service, 65) / np.maximum(seal_temperature, 65)) ** a1) ** (1 / (1 - 0.1 * a))


@pytest.mark.parametrize("seed", range(24))
def test_a_design_balances_and_can_be_run(seed):
    generator = random.Random(seed)
    seal = generator.choice(list(RUBBERS))
    end = 50 + 10 * len(RUBBERS[seal][1])
    temperatures = [generator.uniform(20, end - 5) for _ in range(3)]
    loads = [generator.uniform(100, 1500) for _ in range(3)]
    limit = generator.uniform(max(temperatures), end + 30)
    modes = [
        {
            "amplitude": f"{generator.uniform(5, 25)} mm",
            "load_max": f"{load} N",
            "load_min": f"{-load * generator.random()} N",
        }
        | {"temperature": f"{temperature} degC"}
        for load, temperature in zip(loads, temperatures, strict=True)
    ]
    result = run("temperature-limit", modes=modes, seal=seal, max_temperature=f"{limit} degC")
    assert result.checks["modes.load_available"] and result.checks["modes.speed_available"]
    for place, service in enumerate(temperatures):
        speed, test_speed, fluid, load, thermal, target = (
            result[f"modes.{name}"][place]
            for name in ("speed", "test_speed", "test_temperature", "test_load_max", "thermal_speed", "target_speed")
        )
        hot = fluid + 0.1 * (test_speed - speed)
        assert speed <= test_speed <= 110 * math.sqrt(1 - load / 1962) * (1 + 1e-12)
        assert fluid <= limit + 1e-9 and hot <= end + 1e-9
        assert balancing_speed(seal, speed, service, hot) == pytest.approx(test_speed, rel=1e-9)
        if hot > service:
            cooler = np.linspace(service, hot, 2000)[:-1]
            assert balancing_speed(seal, speed, service, cooler).max() < test_speed * (1 + 1e-9)
        if thermal < target * (1 - 1e-9):
            faster = thermal * 1.0001
            allowed = np.linspace(service, min(end, limit + 0.1 * (faster - speed)), 5000)
            assert balancing_speed(seal, speed, service, allowed).max() < faster


def test_speed_gives_way_to_a_raised_load():
    result = run(modes=[{"load_max": "1750 N", "temperature": "70 degC", "amplitude": "5 mm"}])
    assert result.passed
    assert result["modes.test_speed"][0] < 0.99 * result["modes.thermal_speed"][0]
    assert result["modes.test_speed"][0] == pytest.approx(110 * math.sqrt(1 - result["modes.test_load_max"][0] / 1962))
    assert result["modes.test_speed"][1] == result["modes.thermal_speed"][1]


def test_speed_gives_way_to_the_load_factor_too():
    mode = {"temperature": "100 degC", "amplitude": "8 mm"}
    result = run(modes=[mode, mode], seal="ИРП-1316", fatigue_exponent=5)
    assert result.passed and result["load_factor"] > 1.1
    assert result["modes.test_speed"][0] == pytest.approx(result["modes.test_speed_limit"][0], rel=1e-6)
    assert result["modes.test_speed"][1] == result["modes.thermal_speed"][1]


def test_an_adopted_speed_that_cannot_be_run_fails():
    result = run("appendix-6", {"modes.test_speed": ["90 mm/s", "80 mm/s", "60 mm/s"]})
    assert result.checks["modes.speed_available"] is False and not result.passed


def test_an_adopted_speed_that_nothing_balances_is_refused():
    with pytest.raises(normcalc.Error, match=r"row 3/base: no root(.|\n)*balances this speed"):
        run("temperature-limit", {"modes.test_speed": {"3": "60 mm/s"}})


def test_inertia_is_taken_off_the_rig_load():
    result = run("temperature-limit", mass="100 kg")
    service = 100 * 0.2**2 * 0.015 * 4 * math.pi**2
    test = 100 * result["modes.test_frequency"][0] ** 2 * 0.015 * 4 * math.pi**2
    raised = (981 + service) * (72000 / result["modes.test_cycles"][0]) ** (1 / 6)
    assert result["modes.test_load_max"][0] == pytest.approx(raised - test)
    assert result["damage_deviation"] == pytest.approx(0, abs=1e-9)


def test_a_rig_mass_that_outweighs_the_load_fails():
    assert run("temperature-limit", test_mass="5 t").checks["modes.rig_load_possible"] is False


def test_a_constant_load_is_not_raised():
    assert run(modes=[{"load_min": "1200 N"}])["modes.nominal_load_max"][0] == 1200


def test_separate_fatigue_tests_lift_the_lower_bound():
    light = {"modes.test_load_max": ["990 N"] * 3, "modes.test_load_min": ["-990 N"] * 3}
    assert run("appendix-6", light).checks["damage_equivalence"] is False
    assert run("appendix-6", light, separate_fatigue_tests=True).checks["damage_equivalence"] is True


def test_the_maintenance_interval_shrinks_with_the_test():
    result = run("appendix-6", maintenance_interval="50 h")
    assert result["test_maintenance_interval"] == pytest.approx(50 * 33.51838992 / 250)


def test_a_designed_graph_keeps_its_cycles_and_the_ramp_rate():
    result = run("appendix-6-designed")
    cycle = sum(result[f"modes.test_{stage}_time"][2] for stage in ("base", "peak", "ramp"))
    assert result["modes.test_temperature_cycles"][2] == pytest.approx(69)
    assert cycle * 69 / 60 == pytest.approx(result["modes.test_duration"][2])
    assert result.checks["modes.ramp_rate"] is True


@pytest.mark.parametrize(
    ("material", "life", "exponent"),
    [("steel", 3e6, 5.954243), ("steel", 1e4, 4), ("aluminium", 1e12, 10), ("titanium", 1e7, 7)],
)
def test_the_exponent_comes_from_the_expected_life(material, life, exponent):
    assert run(fatigue_exponent=None, material=material, expected_life=life)["exponent"] == pytest.approx(exponent)


def test_oding_reduces_tension_and_refuses_compression():
    assert run(reduction="oding")["modes.reduced_load"] == pytest.approx([math.sqrt(1200 * 1000), 900])
    with pytest.raises(normcalc.Error, match=r"3\.20"):
        run("appendix-6", reduction="oding")


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"pressure": "21 MPa", "test_pressure": "24 MPa"}, "pressure_unchanged"),
        ({"modes": [{"frequency": "0.25 Hz"}]}, "modes.frequency_agrees"),
        ({"material": "aluminium", "modes": [{"temperature": "115 degC"}]}, "endurance_factor_given"),
        ({"adopt": {"modes.test_cycles": [60000, None]}}, "modes.durations_agree"),
        ({"fatigue_exponent": 40, "adopt": {"modes.test_cycles": [20000, 10000]}}, "load_window"),
    ],
)
def test_advice(changes, advice):
    assert run().checks[advice] is not False
    assert run(**changes).checks[advice] is False


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"seal": "Фт-4"}, "fluoroplastic"),
        ({"seal": "ВР-7"}, "seal_start = 170 degC"),
        ({"pressure": "28 MPa"}, r"clause 1\.1"),
        ({"modes": [{"temperature": "-61 degC"}]}, r"clause 1\.1"),
        ({"modes": [{"load_min": "1300 N"}]}, "load_min = 1300 N"),
        ({"modes": [{"base_time": "1 h"}]}, "Give peak_temperature"),
        ({"modes": [{"peak_temperature": "100 degC"}]}, "lack `base_time`, `peak_time` and `ramp_time`"),
        ({"speed_only": True}, "missing input `max_temperature`"),
        ({"adopt": {"modes.test_peak_temperature": {"1": "150 degC"}}}, "mode with a graph"),
        ({"psi": None, "bearing": None, "fatigue_exponent": None}, "`psi`.*`bearing`|`bearing`.*`psi`"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(normcalc.Error, match=words):
        run(**changes)
