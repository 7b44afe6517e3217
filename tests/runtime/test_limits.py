"""Files from other people: whatever they hold, the outcome is a result or our own error."""

import contextlib
import os
import pickle
import random
import re
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import normcalc
from acceptance import DATA, PIPES
from formulas import formulas
from normcalc.audit.record import as_json
from normcalc.language.catalog import built_in_folder
from normcalc.support import cache
from normcalc.support.files import output_file

ALIASES = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12)
)
DOUBLING = "".join(f"  f{n}: {{arguments: [x], formula: f{n - 1}(x) + f{n - 1}(x)}}\n" for n in range(1, 40))
NESTED = "".join(
    f"  x{n}: {{formula: x{n} + 1, start: 0, until: x{n} > 900 + 0 * (x{n + 1} + x0)}}\n" for n in range(3)
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ALIASES, "aliases counted in full"),
        ("x: " + "[" * 100_000, "nest"),
        ("x: !!python/object/apply:os.getcwd []", "tags are not read"),
        ("#" * (9 << 20), "limit of 8 MB"),
        ("rules: {a: {formula: " + "(" * 4000 + "1" + ")" * 4000 + "}}", "deeper than the limit"),
        ("rules: {a: {formula: " + "1+" * 9000 + "1}}", "longer than the limit"),
        ("rules: {a: {formula: 9^9^9^9}}", "overflow"),
        ("rules: {a: {formula: '(9 [m])^9^9^9'}}", "run time"),
        ("rules: {a: {formula: '1 [m^9^9^9]'}}", "cannot read the unit"),
        ("rules: {a: {formula: 1e999999999}}", "too large"),
        ("rules: {a: {formula: \"__import__('os')\"}}", "unknown function"),
        ("rules: {a: {formula: f39(1)}}\nfunctions:\n  f0: {arguments: [x], formula: x}\n" + DOUBLING, "written out"),
        (
            "tables: {n: {count: 1e4}, m: {count: 1e4}, nm: {each: [n, m]}}\nrules: {a: {formula: count(over nm)}}",
            "limit",
        ),
        (
            "tables: {n: {count: 1e5}}\nrules: {a: {formula: sum(b over n)}, n.i: {formula: position()},"
            " n.b: {formula: count(over n where i > this.i)}}",
            "would visit more",
        ),
        ("rules:\n  a: {formula: x0}\n  x3: {formula: 0}\n" + NESTED, "passes"),
    ],
    ids=lambda value: value[:24],
)
def test_past_a_limit_the_refusal_is_clear(bench, text, words):
    bench.standard(text, ["a"])
    with pytest.raises(normcalc.Error, match=words):
        bench.run()


def test_a_workbook_that_unpacks_to_too_much(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "case.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(65 << 20))
    with pytest.raises(normcalc.Error, match="unpacks to more than the limit"):
        normcalc.run(path)


@pytest.mark.parametrize(
    ("link", "count"), [("{{formula: r{} + 1}}", 10_000), ("{{cases: [{{when: 1 > 0, formula: r{} + 1}}]}}", 2000)]
)
def test_a_chain_of_thousands_of_rules_runs(bench, link, count):
    rules = "".join(f"  r{n}: {link.format(n - 1)}\n" for n in range(count, 0, -1))
    bench.standard(f"rules:\n{rules}  r0: {{formula: 0}}", [f"r{count}"])
    result = bench.run()
    assert (result[f"r{count}"], len(result)) == (count, count + 1)


def test_an_output_is_whole_or_absent_and_never_an_input(tmp_path):
    (path := tmp_path / "old.json").write_text("old")
    with pytest.raises(KeyboardInterrupt), output_file(path, [".json"]) as scratch:
        scratch.write_text("ha")
        raise KeyboardInterrupt
    with (
        pytest.raises(normcalc.Error, match="is an input"),
        output_file(path, [".json"], [tmp_path / "." / "old.json"]),
    ):
        pass
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("old.json", "old")]


def run_with_cache(folder):
    command = [sys.executable, "-m", "normcalc", "run", DATA / "pipes" / "iterate.yaml", "--standards", PIPES, "--json"]
    return subprocess.run(
        command, env=os.environ | {"NORMCALC_CACHE": str(folder)}, capture_output=True, check=True
    ).stdout


def test_a_shared_damaged_or_unwritable_cache_changes_nothing(tmp_path):
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(run_with_cache, [tmp_path] * 2)
    entries = list(tmp_path.iterdir())
    for entry in entries:
        entry.write_bytes(entry.read_bytes()[:-9] + b"\0" * 9)
    assert entries and first == second == run_with_cache(tmp_path) == run_with_cache(entries[0] / "under a file")


def test_the_cache_builds_nothing_but_the_engines_data(tmp_path):
    class Planted:
        def __reduce__(self):
            return os.mkdir, (str(tmp_path / "ran"),)

    cache.store("planted", Planted())
    assert cache.load("planted") is None
    assert not (tmp_path / "ran").exists()
    pickle.loads(pickle.dumps(Planted()))
    assert (tmp_path / "ran").exists()


PIECES = [
    *"()[]{},:-^*/\"'%#&\t\n .0",
    "inf",
    "null",
    "1e308",
    "-1",
    "0",
    " over ",
    " where ",
    "[mm]",
    "true",
    "this.",
    "я",
    "- ",
]


def mutated(text, generator):
    for _ in range(generator.choice([1, 1, 2])):
        lines = text.split("\n")
        words = list(re.finditer(r"[\w.]+", text)) or [re.match("", text)]
        word, line, place = generator.choice(words), generator.randrange(len(lines)), generator.randrange(len(text) + 1)
        text = generator.choice(
            [
                text[: word.start()] + generator.choice(words)[0] + text[word.end() :],
                text[: word.start()] + generator.choice(words)[0] + text[word.end() :],
                text[: word.start()] + generator.choice(PIECES) + text[word.end() :],
                text[:place] + generator.choice(PIECES) + text[place:],
                text[:place] + text[place + 1 :],
                "\n".join(lines[:line] + lines[line + 1 :]),
                "\n".join([*lines[:line], generator.choice(lines), *lines[line:]]),
            ]
        )
    return text


# NORMCALC_MUTATIONS lengthens the search.
SEEDS = range(int(os.environ.get("NORMCALC_MUTATIONS", "60")))


def survives(cli, *arguments):
    for form in ([], ["--json"]):
        done = cli("run", *arguments, *form)
        assert done.exit_code in (0, 1) or (done.exit_code == 2 and "error: " in done.stderr)
        assert not re.search(r"\bnan\b", done.stdout, re.IGNORECASE)
        if done.exit_code == 2:
            return


@pytest.mark.parametrize(
    ("folder", "case"),
    [
        (PIPES / "pipe-loss", "pipes/solve"),
        (built_in_folder() / "track-ground-pressure", "papers/track-mixed-published"),
        (built_in_folder() / "kinetic-fatigue", "papers/kinetic-route"),
    ],
    ids=lambda value: Path(value).name,
)
def test_mutated_rule_files(cli, tmp_path, folder, case):
    files = {
        path.name: path.read_text("utf-8").replace(f"id: {folder.name}", "id: mutant") for path in folder.glob("*.yaml")
    }
    procedure = re.search("procedure: .*/(.*)", (DATA / f"{case}.yaml").read_text("utf-8"))[1]
    for seed in SEEDS[: len(SEEDS) // (1 if len(files) == 1 else 3)]:
        generator = random.Random(seed)
        victim = generator.choice(sorted(files))
        for name, text in files.items():
            text = (
                re.sub(r"(?m)^ *(title|note|erratum|hint):.*\n( +(en|ru): .*\n( {8,}[^ ].*[^:\n]\n)*)*", "", text)
                if seed % 2
                else text
            )
            (tmp_path / name).write_text(mutated(text, generator) if name == victim else text, "utf-8")
        survives(cli, f"mutant/{procedure}", DATA / f"{case}.yaml", "--standards", tmp_path)


@pytest.mark.parametrize("case", ["pipes/adopt", "ost/appendix-6", "ost/single-channel", "papers/shaft-general"])
def test_mutated_cases(cli, tmp_path, case):
    for seed in SEEDS:
        (path := tmp_path / "case.yaml").write_text(
            mutated((DATA / f"{case}.yaml").read_text("utf-8"), random.Random(seed)), "utf-8"
        )
        survives(cli, path, "--standards", PIPES)


def test_mutated_tables_and_signals(bench):
    bench.standard(
        "inputs: {h: {type: signal, unit: N}, r: {columns: {t: {unit: s}, f: {unit: N}}}}", ["h.value", "r.f"]
    )
    for seed in SEEDS:
        path = bench.write("data.csv", mutated("Rig 1\nt [s];f [N]\n0;1,5\n1;-2\n2;3,25\n", random.Random(seed)))
        for inputs in ({"h": {"file": path, "column": 2}}, {"r": path}):
            with contextlib.suppress(normcalc.Error):
                record = bench.run({"h": {"values": [1, 2], "unit": "N"}, "r": [{"f": "1 N"}]} | inputs).record
                assert "NaN" not in as_json(record)


@settings(max_examples=len(SEEDS) * 3)
@given(formulas, st.randoms())
def test_mutated_formulas(cli, bench, formula, generator):
    formula = mutated(f"sum({formula} over r where x > 0) * 1 [mm]", generator).replace("\n", " ")
    inputs = "inputs: {z: {default: 2}}\ntables: {r: {columns: {x: {}, y: {}}, rows: [[1, 0], [-1, 2]]}}"
    bench.standard(f"{inputs}\nrules:\n  a:\n    unit: m\n    formula: >-\n      {formula}", ["a"])
    survives(cli, "t/p", "--standards", bench.folder)
