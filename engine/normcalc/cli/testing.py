"""`normcalc test`."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import click

from normcalc.cases.reader import open_case
from normcalc.cli.layout import paragraph
from normcalc.cli.options import FAILED, REFUSED, echo, standards_option
from normcalc.diagnostics import Diagnostic, Error, error
from normcalc.examples import Comparison, compare
from normcalc.library import editions_at
from normcalc.runs import Run, example_plan, read_case


@click.command("test", short_help="Compare examples with their printed numbers.")
@click.argument("path", required=False)
@click.option("--errata", "errata_wanted", is_flag=True, help="List each erratum with its reason.")
@standards_option
def test_command(path: str | None, errata_wanted: bool, folders: tuple[str, ...]) -> None:
    """Run examples, and compare each printed number with the computed one.

    PATH is a folder of standards, one example or a standard's name; without it, all standards are tested.
    """
    catalog, editions = editions_at(path, folders)
    only = Path(path).resolve() if path and Path(path).is_file() else None
    totals, examples, broken = Counter[str](), 0, 0
    for edition in editions:
        for name, example in edition.examples.items():
            if only in (None, example):
                examples += 1
                try:
                    file, folder = open_case(example)
                    comparisons = compare(
                        Run(read_case(example_plan(catalog, catalog.chain(edition.name), file), file, folder))
                    )
                except Error as failure:
                    broken += 1
                    click.echo(f"{edition.name} {name}: cannot be run\n{failure}", err=True)
                    continue
                counts = Counter[str](comparison.outcome for comparison in comparisons)
                totals += counts
                echo([f"{edition.name} {name}: {_counted(counts)}", *_details(comparisons, errata_wanted)])
    if not examples:
        raise error("there are no examples to test; they go in a standard's `examples` folder")
    unrun = f"; {broken} could not be run" if broken else ""
    click.echo(
        f"\n{examples} example{'s' * (examples != 1)}, {totals.total()} printed values: {_counted(totals)}{unrun}"
    )
    sys.exit(REFUSED if broken else FAILED if totals["fails"] else 0)


def _counted(counts: Counter[str]) -> str:
    return f"{counts['agrees']} agree, {counts['erratum']} errata, {counts['fails']} fail"


def _details(comparisons: list[Comparison], errata_wanted: bool) -> Iterator[str]:
    for comparison in comparisons:
        place = f"{comparison.expectation.at}: " if comparison.expectation.at else ""
        if comparison.outcome == "fails":
            yield str(Diagnostic(place + comparison.text, comparison.span, severity="failure"))
        elif comparison.outcome == "erratum" and errata_wanted:
            yield from paragraph(place + comparison.text, 2)
            yield from paragraph(comparison.expectation.erratum.say(), 6)
