"""Rows, choices and cells by their titles, and back again. In English each goes by its name, as a case has it."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import product

from normcalc.cases.case import Case
from normcalc.cases.headings import Headings
from normcalc.language.keys import Text
from normcalc.language.names import is_used
from normcalc.plan.literals import loosely
from normcalc.plan.nodes import Computed, Field, Node
from normcalc.plan.procedure import Plan
from normcalc.support.phrases import LANGUAGES, Message, joined, phrase, told


def _or_titled(name: str, title: Text) -> str:
    return Text((*title.versions, ("en", name))).message if title else name


def worded_text(plan: Plan, node: Node, text: str) -> str:
    """What users type stays as it is."""
    if isinstance(node, Field) and node.given and not node.choices:
        return text
    return _or_titled(text, plan.standard.title_of(text, node.name))


@lru_cache(8)
def row_titles(plan: Plan) -> dict[str, Text]:
    """Of the rows that the standard itself names."""
    columns = (node for node in plan.nodes.values() if isinstance(node, Field) and node.name.endswith(".name"))
    return {str(cell): plan.standard.title_of(str(cell), node.name) for node in columns for cell in node.cells or ()}


def _by_parts(case: Case, label: str, words: dict[str, str]) -> str:
    """A generated row joins the names of its sources with `/`. Those that the case gives are left whole."""
    if not any(word in label for word in words):
        return label
    given = {name: name for table in case.tables for name in case.labels(table) if name in label}
    known = "|".join(map(re.escape, sorted(words := words | given, key=len, reverse=True)))
    return joined("", (words.get(part, part) for part in re.split(f"(?<![^/])({known})(?![^/])", label)))


def worded_row(case: Case, label: str) -> str:
    return _by_parts(case, label, {name: _or_titled(name, title) for name, title in row_titles(case.plan).items()})


def own_row(case: Case, label: str) -> str:
    titles = row_titles(case.plan)
    names = {word: name for name, title in titles.items() for _, word in title.versions if word not in titles}
    return str(_by_parts(case, label, names))


@lru_cache(8)
def _on_rows(plan: Plan) -> list[Node]:
    """The columns that a case may give, and the rules on rows that it may adopt."""
    nodes = (plan.nodes[name] for name in plan.reached if not is_used(name))
    return [
        node for node in nodes if node.table and getattr(node, "given", True) and isinstance(node, Field | Computed)
    ]


@lru_cache(4096)
def distinct_title(plan: Plan, node: Node, language: str) -> str:
    """With its table's, where another table has a column of the same title."""
    title = node.entry.title.say(language)
    others = (other for other in _on_rows(plan) if type(other) is type(node) and other.table != node.table)
    if title and node.table and any(other.entry.title.say(language) == title for other in others):
        return f"{plan.nodes[node.table or ''].entry.title.say(language) or node.table}: {title}"
    return title or node.name


def _unless_english(name: str, title: Callable[[str], str], language: str) -> str:
    return name if language == "en" else title(language)


def worded_place(case: Case, node: Node, row: str | None = None) -> str:
    """`pipes.bore[riser]`."""
    name = Message(node.name, partial(_unless_english, node.name, partial(distinct_title, case.plan, node)))
    return name if row is None else joined("", (name, "[", worded_row(case, row), "]"))


def titled_place(case: Case, heading: str) -> str:
    """A batch's heading, `Title[row], unit`, with the value's name in place of its title. Any other stays as it is.

    An input goes before a rule of the same title, unless the heading is marked as adopted.
    """
    title, bracket, rest = heading.strip().partition("[")
    if Headings(case.plan.givable, "").knows(heading) or title.strip() in case.plan.nodes:
        return heading
    nodes = _on_rows(case.plan) if bracket else []
    for marked, kind in (("{}", Field), ("given {}", Field), ("adopted {}", Computed), ("{}", Computed)):
        found = {
            node.name
            for node, language in product(nodes, LANGUAGES)
            if isinstance(node, kind)
            and loosely(title) == loosely(told(phrase(marked, distinct_title(case.plan, node, language)), language))
        }
        if found:
            return found.pop() + bracket + rest if len(found) == 1 else heading
    return heading
