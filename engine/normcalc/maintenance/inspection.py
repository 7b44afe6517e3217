"""Finds all that is wrong with an edition without running a case."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from normcalc.compiler.planner import Planner
from normcalc.diagnostics import Diagnostic, Error, Problems, Span, in_file_order
from normcalc.language.catalog import Chain
from normcalc.language.model import Check, Entry, Function, Rule, Table, formulas_of
from normcalc.language.standard import Namespace, load_standard
from normcalc.maintenance.bands import band_faults
from normcalc.maintenance.branches import branch_faults
from normcalc.plan import check_key


@dataclass
class Inspection:
    found: list[Diagnostic] = field(default_factory=list)
    # One for each procedure, with the entries as it sees them.
    planners: list[Planner] = field(default_factory=list)
    rules: int = 0


def entries_of(names: Namespace) -> Iterator[tuple[str, Entry]]:
    """Under the names that a plan has for them; a function is `name()`."""
    yield from names.values.items()
    yield from ((check_key(name), check) for name, check in names.checks.items())
    yield from ((f"{name}()", function) for name, function in names.functions.items())


def inspect(chain: Chain) -> Inspection:
    problems, result, lists = Problems(), Inspection(), list[Problems]()
    with problems.gathering():
        standard = load_standard(chain, problems)
        if not standard.names.procedures and not problems.found:
            problems.add("the standard has no procedure, so nothing can be run", standard.header.span)
        for name in standard.names.procedures:
            # Each procedure has its own list, so that the faults which they share count once.
            lists.append(own := Problems())
            with own.gathering():
                procedure, names = standard.procedure(name, own)
                result.planners.append(planner := Planner(names, own, name))
                planner.compile([wanted for group in planner.wanted(procedure) for wanted in group])
        result.planners.append(Planner(standard.names, Problems()))
        unused = _compile_unused(result.planners)
        lists += [result.planners[-1].problems] if unused else []
        # A formula that could not be read hides what it uses.
        result.found += [] if any(own.found for own in (problems, *lists)) else unused
        result.found += _further_faults(result)
    result.found = in_file_order([*(found for own in (problems, *lists) for found in own.found), *result.found])
    return result


def _compile_unused(planners: list[Planner]) -> list[Diagnostic]:
    """What no procedure reaches is checked all the same, among the first entries that it is seen with."""
    used: set[Span | None] = set()
    for planner in planners:
        reached = {*planner.reads, *(f"{name}()" for name in planner.functions)}
        used |= {entry.span for name, entry in entries_of(planner.names) if name in reached}
    warnings = []
    for planner in planners:
        unused = {
            name: entry
            for name, entry in entries_of(planner.names)
            if entry.span not in used and (isinstance(entry, Rule | Check | Function | Table) or "." not in name)
        }
        used |= {entry.span for entry in unused.values()}
        if compiled := [name for name, entry in unused.items() if not isinstance(entry, Function)]:
            try:
                planner.compile(compiled)
            except Error:
                break
        for name, entry in unused.items():
            kind = type(entry).__name__.lower()
            message = f"no procedure uses the {kind} `{name.removeprefix('check ').removesuffix('()')}`"
            warnings.append(Diagnostic(message, entry.span, severity="warning"))
    return warnings


def _further_faults(result: Inspection) -> Iterator[Diagnostic]:
    """What would run, but leave a number with no clause or a case with no answer."""
    seen: set[Entry] = set()
    for planner in result.planners:
        for name, entry in entries_of(planner.names):
            if entry in seen or not entry.sound or not (name in planner.reads or isinstance(entry, Function)):
                continue
            seen.add(entry)
            shown = name.removeprefix("check ").removesuffix("()")
            cases = getattr(entry, "cases", ())
            if isinstance(entry, Rule | Check) and not entry.clause and not (cases and all(c.clause for c in cases)):
                yield Diagnostic(f"`{shown}` has no `clause`, so an auditor cannot trace it", entry.span)
            if isinstance(entry, Rule | Function):
                yield from branch_faults(shown, entry, planner.nodes.get(name), planner.nodes)
            for formula in formulas_of(entry):
                yield from band_faults(formula, planner.nodes)
    result.rules = len({entry.span for entry in seen if isinstance(entry, Rule)})
