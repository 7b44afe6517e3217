"""A document's tables as a workbook: a sheet for each section, with numbers at full precision."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from normcalc.reports.document import Block, Document, Grid, Heading, Item, Paragraph, Step, item, words_of
from normcalc.spreadsheets import add_sheet, new_workbook, put


def _rows(block: Block) -> Iterator[tuple[str, list[Item]]]:
    """Each row with its look: "line" of text, "bold" line, "head" or "body" of a table."""
    match block:
        case Heading(_, text):
            yield from (("line", []), ("bold", [item(text)]))
        case Paragraph(text, role):
            yield "bold" if role in ("passed", "failed") else "line", [item(text)]
        case Step(_, title, reference, _, (name, value, unit)):
            shown = "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
            yield "body", [item(title), item(shown, value), item(unit), item(reference), item(name)]
        case Grid(caption, head, rows):
            yield from (("line", []), *([("bold", [item(caption)])] if caption else []), ("head", head))
            yield from (("body", row) for row in rows)
            yield "line", []


def _write(sheet: Any, number: int, look: str, items: list[Item]) -> None:
    from openpyxl.styles import Alignment, Font, PatternFill

    for column, content in enumerate(items, 1):
        cell = put(sheet, number, column, words_of(content.parts) if content.value is None else content.value)
        if look in ("line", "bold"):
            cell.alignment = Alignment(wrap_text=False)
        if look in ("bold", "head") or content.role in ("total", "failed"):
            cell.font = Font(bold=True)
        if look == "head":
            cell.fill = PatternFill("solid", fgColor="E4E9F0")
        if content.value is not None:
            shown = words_of(content.parts).replace(",", ".")
            places = min(len(shown.partition(".")[2]), 4)
            plain = (
                "General" if abs(content.value) < 0.01 and content.value else "0" + ("." + "0" * places) * bool(places)
            )
            cell.number_format = ("0.000E+00" if "e" in shown else plain) + '"*"' * (content.role == "adopted")


def write(document: Document, path: Path) -> None:
    book, sections = new_workbook(), list[tuple[str, list[Block]]]()
    opening: list[Block] = [Paragraph(document.title, "passed"), Paragraph(document.footer)]
    for block in document.blocks:
        if isinstance(block, Heading) and block.level == 1:
            sections.append((block.text, [] if sections else opening))
        else:
            (sections[-1][1] if sections else opening).append(block)
    for title, blocks in sections:
        if rows := [row for block in blocks for row in _rows(block)]:
            count = max(len(items) for _, items in rows)
            widest = [
                max(i[c].width(False) for look, i in rows if c < len(i) and (look == "body" or len(i) == count))
                for c in range(count)
            ]
            sheet = add_sheet(
                book, title, [""] * count, [min(max(size + 3, 14), 30 if count > 7 else 60) for size in widest]
            )
            sheet.delete_rows(1)
            sheet.freeze_panes = None
            for number, (look, items) in enumerate(rows, 1):
                _write(sheet, number, look, items)
    book.save(path)
