"""A blank case for a procedure, as commented YAML or as a workbook."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from normcalc.cases.headings import Headings, column_title
from normcalc.cases.model import TITLE_BLOCK
from normcalc.cases.offers import adoptable, alternatives, shown_columns
from normcalc.cases.workbook import layout_word, sheet_for_table
from normcalc.language.nodes import Scalar
from normcalc.plan.literals import LIMITS
from normcalc.plan.nodes import Field, Node, Rows
from normcalc.plan.procedure import Plan
from normcalc.support.diagnostics import Error, listed, printable
from normcalc.support.phrases import phrase, say, told, with_decimal_mark
from normcalc.support.spreadsheets import add_sheet, new_workbook, put
from normcalc.units.expressions import parse_unit, shown_unit

_ROWS_WITH_CHOICES = 1000
_SIGNAL_KEYS = {"file": "File", "column": "Channel", "unit": "Unit", "scale": "Factor"}


def choices_of(node: Node) -> tuple[str, ...]:
    return ("true", "false") if node.kind == "truth" else getattr(node, "choices", ())


def worded_choices(node: Node, language: str) -> tuple[str, ...]:
    """As a person is offered them. Each is read back as its choice."""
    if node.kind == "truth":
        return say("true", language), say("false", language)
    words = tuple(told(choice, language) for choice in getattr(node, "worded_choices", ()))
    return words if len(set(words)) == len(words) else choices_of(node)


def constraints(plan: Plan, node: Node, language: str) -> str:
    """What an input may be, in words."""
    parts = []
    if isinstance(node, Field):
        parts += [told(listed(worded_choices(node, language), 100, "or"), language)]
        parts += [
            f"{say(LIMITS[limit][1], language)} {with_decimal_mark(f'{bound:g}', language)}"
            for limit, bound in node.limits
        ]
        parts += (
            [f"{say('a name from', language)} {_table(plan, node.entry.row_of.text, language)}"]
            if node.entry.row_of
            else []
        )
        parts += [f"{say('default', language)} {_default(node, language)}"] if node.entry.default else []
    return "; ".join(
        filter(None, [*parts, say("optional", language) if getattr(node.entry, "optional", False) else ""])
    )


def _table(plan: Plan, name: str, language: str) -> str:
    return told(plan.nodes[name].label, language) if language != "en" and name in plan.nodes else name


def _default(node: Field, language: str) -> str:
    assert node.entry.default
    words = dict(zip(choices_of(node), worded_choices(node, language), strict=True))
    text = node.entry.default.text
    return with_decimal_mark(text, language) if node.kind == "number" else words.get(text, text)


def typed_unit(node: Node, language: str) -> str:
    """Its unit as people write it, where that reads back as the same."""
    shown = shown_unit(node.unit.text, language)
    return shown if not node.unit.labels and parse_unit(shown).heat == node.unit.heat else node.unit.text


def _comment(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(
        printable(" ".join(text.split())), 116, initial_indent=f"{indent}# ", subsequent_indent=f"{indent}# "
    )


def remarks(plan: Plan, node: Node, language: str) -> Iterator[str]:
    for group in (group for group in alternatives(plan) if node in group):
        names = (other.name if language == "en" else other.label for other in group)
        yield told(phrase("Give one of these: {}", listed(names, last="or")), language)
    yield told(plan.hint(node.entry.note), language)


def _about(plan: Plan, node: Node, language: str) -> str:
    title = ", ".join(filter(None, (node.entry.title.say(language), typed_unit(node, language))))
    limits = f" ({limits})" if (limits := constraints(plan, node, language)) else ""
    return ". ".join(filter(None, ((title + limits).strip(), *remarks(plan, node, language))))


def _yaml_lines(plan: Plan, language: str) -> Iterator[str]:
    yield from _comment(plan.standard.title.say(language)) + _comment(plan.procedure.title.say(language))
    yield from _comment(
        say("Write each number with its unit, as in `12.5 mm`. What is left empty is not given.", language)
    )
    yield from ("format: 1", f"procedure: {plan.pinned_name}", "", "inputs:")
    for node in plan.inputs():
        yield from (*_comment(_about(plan, node, language), "  "), f"  {node.name}:")
        if isinstance(node, Rows) and node.is_signal:
            yield from (f"    {key}:" for key in _SIGNAL_KEYS)
        elif isinstance(node, Rows):
            for place, column in enumerate(shown_columns(plan, node)):
                about = _comment(_about(plan, column, language), "      ")
                yield from (*about, f"    {'  ' if place else '- '}{column.name.partition('.')[2]}:")
    yield from ("", *_comment(say("Values that you choose in place of computed ones", language)), "adopt:")
    for rule in (rule for rule in adoptable(plan) if rule.name in plan.outputs):
        yield from _comment(f"{rule.name}: {rule.entry.title.say(language)}", "  ")
    yield from ("", *_comment(say("Why each was adopted, under the same name", language)), "reasons:", "", "document:")
    for key, word in TITLE_BLOCK.items():
        yield from (*_comment(say(word, language), "  "), f"  {key}:")


def yaml_template(plan: Plan, language: str) -> str:
    return "\n".join(_yaml_lines(plan, language)) + "\n"


class _Workbook:
    def __init__(self, plan: Plan, language: str) -> None:
        self.plan, self.language, self.book = plan, language, new_workbook()
        self.lists: list[tuple[str, ...]] = []

    def word(self, english: str) -> str:
        return layout_word(english, self.language)

    def offer(self, sheet: Any, cells: str, source: str, strict: bool = True) -> None:
        from openpyxl.worksheet.datavalidation import DataValidation

        validation = DataValidation(type="list", formula1=source, allow_blank=True, showErrorMessage=strict)
        sheet.add_data_validation(validation)
        validation.add(cells)

    def offer_choices(self, sheet: Any, cells: str, choices: tuple[str, ...]) -> None:
        """From a hidden sheet, since a list inside the validation cannot hold commas or be long."""
        from openpyxl.utils import get_column_letter

        if choices:
            self.lists.append(choices)
            number, last = len(self.lists), get_column_letter(len(choices))
            self.offer(sheet, cells, f"'_choices'!$A${number}:${last}${number}")

    def main_sheet(self) -> None:
        headings = [self.word(word) for word in ("name", "title", "value", "unit", "note")]
        sheet = add_sheet(self.book, self.word("case"), headings, [26, 46, 24, 10, 70])
        rows = [("procedure", self.plan.procedure.title.say(self.language), self.plan.pinned_name, "", "")]
        for node in self.plan.inputs():
            title = node.entry.title.say(self.language)
            if isinstance(node, Rows) and node.is_signal:
                more = told(phrase("Any other key gets a row of its own, such as `{}.lost`", node.name), self.language)
                rows += [
                    (f"{node.name}.{key}", f"{title}: {say(word, self.language)}", "", "", hint)
                    for (key, word), hint in zip(_SIGNAL_KEYS.items(), (more, "", "", ""), strict=True)
                ]
            elif isinstance(node, Field):
                note = ". ".join(
                    filter(
                        None, (constraints(self.plan, node, self.language), *remarks(self.plan, node, self.language))
                    )
                )
                rows.append((node.name, title, "", typed_unit(node, self.language), note))
                self.offer_choices(sheet, f"C{len(rows) + 1}", worded_choices(node, self.language))
        rows += [(f"document.{key}", say(word, self.language), "", "", "") for key, word in TITLE_BLOCK.items()]
        for number, row in enumerate(rows, 2):
            for column, text in enumerate(row, 1):
                put(sheet, number, column, text, editable=column == 3 and number > 2)

    def table_sheet(self, table: Rows) -> None:
        from openpyxl.comments import Comment
        from openpyxl.utils import get_column_letter

        columns = shown_columns(self.plan, table)
        headings = [self._heading(table, column) for column in columns]
        sheet = add_sheet(self.book, sheet_for_table(self.plan, table, self.language), headings, [18] * len(columns))
        for number, column in enumerate(columns, 1):
            letter = get_column_letter(number)
            cells = f"{letter}2:{letter}{_ROWS_WITH_CHOICES}"
            sheet.cell(1, number).comment = Comment(
                printable(_about(self.plan, column, self.language) or column.name), "normcalc", 120, 320
            )
            if column.kind == "text":
                # Or Excel makes a date of a name such as 1-2.
                sheet.column_dimensions[letter].number_format = "@"
            self.offer_choices(sheet, cells, worded_choices(column, self.language))
            parent = self.plan.nodes.get(column.entry.row_of.text) if column.entry.row_of else None
            if isinstance(parent, Rows) and parent.printed_rows is not None:
                self.offer_choices(sheet, cells, tuple(map(str, self.plan.nodes[f"{parent.name}.name"].cells)))  # type: ignore[attr-defined]
            elif isinstance(parent, Rows):
                names = get_column_letter(
                    [other.name for other in shown_columns(self.plan, parent)].index(f"{parent.name}.name") + 1
                )
                self.offer(
                    sheet,
                    cells,
                    f"'{sheet_for_table(self.plan, parent, self.language)}'!${names}$2:${names}${_ROWS_WITH_CHOICES}",
                )

    def _heading(self, table: Rows, column: Field) -> str:
        """Its title, unless that would be taken for another column."""
        unit = f" [{unit}]" if (unit := typed_unit(column, self.language)) else ""
        titled = column_title(column, self.language) + unit
        try:
            if Headings((self.plan.nodes[name] for name in table.columns), "").match(Scalar(titled)).node is column:
                return titled
        except Error:
            pass
        return column.name.partition(".")[2] + unit

    def adoption_sheets(self) -> None:
        headings = [self.word(word) for word in ("name", "row", "value", "unit", "reason")]
        adopt, language = add_sheet(self.book, self.word("adopt"), headings, [36, 16, 16, 10, 50]), self.language
        headings = [*(self.word(word) for word in ("name", "title", "unit")), say("Clause", language)]
        listing = add_sheet(self.book, "_" + say("What can be adopted", language), headings, [36, 70, 10, 14])
        for row, node in enumerate(adoptable(self.plan), 2):
            clause = self.plan.standard.topic(node.entry.clause, language)
            for column, text in enumerate(
                (node.name, node.entry.title.say(language), typed_unit(node, language), clause), 1
            ):
                put(listing, row, column, text)
        if listing.max_row > 1:
            self.offer(adopt, f"A2:A{_ROWS_WITH_CHOICES}", f"'{listing.title}'!$A$2:$A${listing.max_row}", strict=False)

    def save(self, path: Path) -> None:
        self.main_sheet()
        for node in self.plan.inputs():
            if isinstance(node, Rows) and not node.is_signal:
                self.table_sheet(node)
        self.adoption_sheets()
        lists = self.book.create_sheet("_choices")
        lists.sheet_state = "hidden"
        for row, choices in enumerate(self.lists, 1):
            for column, choice in enumerate(choices, 1):
                put(lists, row, column, choice)
        self.book.save(path)


def write_workbook_template(plan: Plan, language: str, path: Path) -> None:
    _Workbook(plan, language).save(path)
