"""A table's rows from pasted text or a file. Where the headings do not match, the engineer picks the columns."""

from __future__ import annotations

from typing import Any

from pydantic import BaseModel

from normcalc.cases.headings import Headings
from normcalc.cases.offers import shown_columns
from normcalc.cases.tables import TableReader
from normcalc.cases.workbook import sheet_names
from normcalc.language.grids import MOST_TITLE_ROWS, Grid, delimited, rows_of
from normcalc.plan.nodes import Field, Rows
from normcalc.plan.procedure import Plan
from normcalc.readers.cells import split_heading, unbracketed
from normcalc.readers.sheets import Sheet, is_workbook, sheet_for
from normcalc.readers.sources import FileSource
from normcalc.readers.table_layout import looks_numeric
from normcalc.runs.library import find_plan
from normcalc.support.diagnostics import Error, Problems, Source, diagnostics_of, error
from normcalc.support.files import read_source
from normcalc.support.phrases import phrase, say
from normcalc.units.expressions import known_unit
from normcalc.web.drafts import typed_rows
from normcalc.web.lenience import Lenience
from normcalc.web.mistakes import sentence
from normcalc.web.pages import Visit

_SAMPLE_ROWS = 4


class Offer(BaseModel):
    """An uploaded file's id, or pasted text."""

    file: str = ""
    text: str = ""
    # Once they are picked, the table's column for each of the offer's; "" leaves one out.
    columns: list[str] | None = None


def input_table(plan: Plan, name: str, signal: bool = False) -> Rows:
    if not isinstance(table := plan.nodes.get(name), Rows) or table not in plan.inputs() or table.is_signal != signal:
        raise error(phrase("{} has no table `{}` to fill in", plan.full_name, name))
    return table


def _header(grid: Grid, headings: Headings) -> int | None:
    """The row with most known headings; or else the widest row of words that stands above numbers."""
    if any(scores := headings.scores(grid)):
        return scores.index(max(scores))
    numeric = [any(looks_numeric(cell.text) for cell in row) for row in grid[:MOST_TITLE_ROWS]]
    above = range(numeric.index(True)) if any(numeric) else range(0)
    return max(above, key=lambda place: sum(bool(cell.text) for cell in grid[place]), default=None)


def _picked(grid: Grid, top: int, columns: list[str], plan: Plan, table: Rows) -> Grid:
    """The chosen columns under their own names. A heading keeps its unit, even one that will be refused; where
    neither it nor a row of units has one, the form's is meant."""
    kept = {place: key for place, key in enumerate(columns[: len(grid[top])]) if f"{table.name}.{key}" in table.columns}
    if not kept:
        raise error(phrase("choose at least one column"))
    header = []
    for place, key in kept.items():
        heading, node = grid[top][place], plan.nodes[f"{table.name}.{key}"]
        unit = split_heading(heading.text)[1] or ""
        if not known_unit(unit) and (not unit or " " in unit):
            below = (unbracketed(row[place].text) for row in grid[top + 1 : top + 3] if place < len(row))
            unit = "" if any(text != "1" and known_unit(text) for text in below if text) else node.unit.text
        header.append(heading._replace(text=f"{key} [{unit}]" if unit and node.kind == "number" else key))
    body = ([row[place] if place < len(row) else row[0]._replace(text="") for place in kept] for row in grid[top + 1 :])
    return [row for row in (header, *body) if any(cell.text for cell in row)]


def _picker(visit: Visit, grid: Grid, top: int, headings: Headings, columns: list[Field]) -> str:
    def guess(text: str) -> str:
        name = split_heading(text)[0].strip()
        by_symbol = [c for c in columns if name and c.entry.symbol.replace("_", "") == name.replace("_", "")]
        try:
            return headings.match(grid[top][0]._replace(text=name)).node.name
        except Error:
            return by_symbol[0].name if len(by_symbol) == 1 else ""

    offered = [
        (cell.text, guess(cell.text), [row[place].text for row in grid[top + 1 :][:_SAMPLE_ROWS] if place < len(row)])
        for place, cell in enumerate(grid[top])
    ]
    return visit.render("picker", offered=offered, columns=columns)


def table_rows(visit: Visit, procedure: str, name: str, offer: Offer) -> dict[str, Any]:
    """Gives rows or a picker. For pasted text with no headings it gives neither, and the page fills cells in order."""
    plan = find_plan(visit.catalog, procedure)
    table = input_table(plan, name)
    reader, sheet = TableReader(plan, table, Problems(), lenience := Lenience()), None
    path = visit.uploads.path(offer.file) if offer.file else None
    if path and is_workbook(path):
        sheet = sheet_for(path, "", sheet_names(table), None, reader.fits)
        source, grid = sheet.source, sheet.grid
    else:
        pasted = Source(say("pasted rows", visit.language), offer.text.replace("\r\n", "\n"))
        source = read_source(path) if path else pasted
        grid = delimited(source, reader.headings.knows)
        if not any(reader.headings.scores(grid)):
            # No heading tells the delimiter. A comma comes last, as it may be a decimal mark.
            marks = (mark for mark in ("\t;," if path else "\t") if mark in source.text)
            grid = list(rows_of(source, next(marks, "\t")))
    if (top := _header(grid, reader.headings)) is None and not path:
        return {"rows": None, "notes": []}
    if top is not None and offer.columns is not None:
        grid = _picked(grid, top, offer.columns, plan, table)
    try:
        if sheet:
            rows = reader.sheet_rows(Sheet(sheet.name, grid, source, sheet.notices), FileSource())
        else:
            rows = reader.grid_rows(grid, source, FileSource())
        reader.problems.raise_any()
    except Error as failure:
        if top is None or offer.columns is not None:
            raise
        unknown = any(cell.text and not reader.headings.knows(cell.text) for cell in grid[top])
        notes = [] if unknown else [sentence(visit, found) for found in diagnostics_of(failure)[:3]]
        picker = _picker(visit, grid, top, reader.headings, shown_columns(plan, table))
        return {"rows": None, "notes": notes, "picker": picker}
    return {
        "rows": typed_rows(plan, rows, visit.language),
        "notes": [sentence(visit, note) for note in (*reader.account.notes, *lenience.notes)],
    }
