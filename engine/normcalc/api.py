"""The Python API."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from normcalc.audit.record import record_of
from normcalc.cases.reader import CaseSource, open_case
from normcalc.diagnostics import suggestion
from normcalc.language.catalog import Folders
from normcalc.library import open_catalog
from normcalc.plan import Computed
from normcalc.runs import Run, plan_for, read_case


class Result(Mapping[str, Any]):
    """The value of every rule that ran, by name and in the rule's unit.

    A rule on rows gives a list. Where a rule does not apply, its value is None.
    """

    def __init__(self, run: Run) -> None:
        self._run = run

    def _names(self) -> list[str]:
        plan = self._run.plan
        return [name for name in self._run.names if isinstance(plan.nodes[name], Computed) or name in plan.outputs]

    def __getitem__(self, name: str) -> Any:
        if name not in self._run.plan.outputs and name not in self._names():
            raise KeyError(f"no rule `{name}` ran{suggestion(str(name), self._names())}")
        return self._run.value(name)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names())

    def __len__(self) -> int:
        return len(self._names())

    def __repr__(self) -> str:
        outputs = {name: self[name] for name in self._run.plan.outputs}
        return f"<Result of {self._run.plan.full_name}, passed={self.passed}: {outputs}>"

    @property
    def passed(self) -> bool:
        """Whether every mandatory check holds."""
        return self._run.passed

    @property
    def checks(self) -> dict[str, bool | None]:
        """Each check's verdict, advice included; None where it applies nowhere."""
        return {check.name.removeprefix("check "): self._run.verdict(check) for check in self._run.checks}

    @property
    def record(self) -> dict[str, Any]:
        """The run record, as `normcalc run --json` prints it."""
        return record_of(self._run)


def run(case: CaseSource, *, standards: Folders = ()) -> Result:
    """Runs a case, given as the path of its file or as a mapping of the same form.

    `standards` lists folders of standards to use beside the built-in ones. Raises `normcalc.Error` on bad input,
    bad rules or no solution. A check that fails raises nothing: see `Result.passed`.
    """
    file, folder = open_case(case)
    return Result(Run(read_case(plan_for(open_catalog(standards), file), file, folder)))
