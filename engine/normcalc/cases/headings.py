"""Matches a heading such as `Amplitude, mm` to the input or column that it names."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from normcalc.diagnostics import error, listed, suggestion
from normcalc.language.nodes import Scalar
from normcalc.literals import loosely
from normcalc.plan import Node
from normcalc.units.expressions import parse_unit
from normcalc.units.unit import PURE, Unit, UnitError

_WITH_UNIT = re.compile(r"(.*?)\s*,?\s*(?:\[([^\[\]]*)\]|\((.*)\))|(.*),([^,]*)", re.DOTALL)


def split_heading(text: str) -> tuple[str, str | None]:
    if len(text) > 300 or not (match := _WITH_UNIT.fullmatch(text)):
        return text, None
    name, unit = (part.strip() for part in match.groups() if part is not None)
    return name, unit


class Heading(NamedTuple):
    node: Node
    unit: Unit | None = None


class Headings:
    def __init__(self, nodes: Iterable[Node], what: str) -> None:
        self.what = what
        self.exact = {node.name.rpartition(".")[2]: node for node in nodes}
        self._loose: dict[str, list[Node]] | None = None

    def _candidates(self, text: str) -> list[Node]:
        if text in self.exact:
            return [self.exact[text]]
        if self._loose is None:
            self._loose = {}
            for name, node in self.exact.items():
                for spelling in {loosely(name), *(loosely(title) for _, title in node.entry.title.versions)}:
                    self._loose.setdefault(spelling, []).append(node)
        return self._loose.get(loosely(text), [])

    def _split(self, text: str) -> tuple[list[Node], str | None]:
        text = text.strip()
        if nodes := self._candidates(text):
            return nodes, None
        name, unit = split_heading(text)
        return self._candidates(name), unit

    def knows(self, text: str) -> bool:
        return bool(self._split(text)[0])

    def match(self, word: Scalar) -> Heading:
        nodes, unit = self._split(word.text)
        if not nodes:
            name = re.split(r"[,\[(]", word.text)[0].strip()
            titles = [title for node in self.exact.values() for _, title in node.entry.title.versions]
            hint = suggestion(name, self.exact)
            by_title = suggestion(name, titles)
            hint = by_title if "did you mean" in by_title and "did you mean" not in hint else hint
            raise error(f"unknown {self.what} `{word.text}`{hint}", word.span)
        if len(nodes) > 1:
            raise error(f"`{word.text}` may be {listed((f'`{node.name}`' for node in nodes), last='or')}", word.span)
        return Heading(nodes[0], None if unit is None else unit_for(nodes[0], Scalar(unit, word.span)))


def unit_for(node: Node, word: Scalar) -> Unit:
    try:
        unit = PURE if word.text.strip() in ("-", "–", "—") else parse_unit(word.text.strip())
    except UnitError as failure:
        raise error(f"in the heading of `{node.name}`: {failure}", word.span) from None
    if not node.unit.accepts(unit):
        wanted = f"{node.unit.nature} such as {node.unit.text}" if node.unit.text else "no unit"
        raise error(f"`{node.name}` takes {wanted}, but `{word.text}` is {unit.nature}", word.span)
    return unit
