"""Which rules and cases the examples have exercised."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, field

from normcalc.diagnostics import Problems, Span
from normcalc.language.catalog import Chain
from normcalc.language.model import Check, Function, Rule
from normcalc.language.standard import load_standard
from normcalc.maintenance.inspection import entries_of
from normcalc.plan import Op, Plan
from normcalc.runs import Run
from normcalc.runtime import operations
from normcalc.runtime.arrays import Numbers
from normcalc.runtime.frames import Evaluate, Frame
from normcalc.runtime.program import Program

# A place in a file, which outlasts the reading of that file.
Place = tuple[str, int]


def _place(span: Span | None) -> Place:
    return (span.source.path, span.start) if span else ("", 0)


class _Watching(Program):
    """Notes the cases that functions take, which a run does not keep. The trials of a loop do not count."""

    def __init__(self, plan: Plan, taken: set[Place]) -> None:
        super().__init__(plan)
        self.taken = taken

    def evaluator(self, op: Op) -> Evaluate:
        function = (
            self.plan.functions.get(op[1].text.partition("(")[0].strip()) if op[0] == "choose" and op[1] else None
        )
        if function is None or not function.cases:
            return super().evaluator(op)
        places = itertools.count()

        def build(part: Op) -> Evaluate:
            place, evaluate = next(places), self.evaluator(part)

            def noting(frame: Frame) -> Numbers:
                if frame.size and frame.world.selection is None:
                    self.taken.add(_place(function.cases[place // 2].span))
                return evaluate(frame)

            return noting if place % 2 or place == len(op) - 4 else evaluate

        return operations.choose(op, build)


@dataclass
class Tally:
    total: int = 0
    missed: list[str] = field(default_factory=list)


@dataclass
class Exercise:
    taken: set[Place] = field(default_factory=set)

    def add(self, run: Run) -> None:
        self.taken |= {_place(entry.span) for entry in run.entries.values()}
        watched = Run(run.case, lambda world: setattr(world, "program", _Watching(run.plan, self.taken)))
        watched.execution.ran()

    def tallies(self, chain: Chain) -> dict[str, Tally]:
        """Of what the last edition's own files define."""
        problems, paths, seen = Problems(), {source.path for source in chain[-1].sources}, set[Place]()
        standard, tallies = load_standard(chain, problems), {word: Tally() for word in ("rules", "checks", "branches")}
        for procedure in standard.names.procedures:
            for name, entry in entries_of(standard.procedure(procedure, problems)[1]):
                place = _place(entry.span)
                if isinstance(entry, Rule | Check | Function) and place[0] in paths and place not in seen:
                    seen.add(place)
                    name = name.removeprefix("check ")
                    counted = [(tallies["checks" if isinstance(entry, Check) else "rules"], name, entry.span)]
                    counted += [
                        (tallies["branches"], f"{name} #{n}", c.span)
                        for n, c in enumerate(getattr(entry, "cases", ()), 1)
                    ]
                    for tally, text, span in counted:
                        tally.total += 1
                        if span and _place(span) not in self.taken:
                            tally.missed.append(f"{text} ({span.source.name}:{span.line})")
        return tallies
