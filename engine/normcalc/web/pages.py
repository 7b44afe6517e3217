"""The templates, and what they all have at hand."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from normcalc.cases.headings import column_title
from normcalc.language.catalog import Catalog
from normcalc.plan.nodes import Node
from normcalc.plan.procedure import Plan
from normcalc.reports.document import Block, Equation
from normcalc.reports.html import markup, mathml
from normcalc.reports.mathematics import symbol_box
from normcalc.runs.library import open_catalog
from normcalc.support.diagnostics import printable
from normcalc.support.phrases import LANGUAGES, phrase, say, told
from normcalc.units.expressions import shown_unit
from normcalc.web.uploads import Uploads


def _blocks(blocks: Iterable[Block | Equation]) -> Markup:
    return Markup("\n".join(line for block in blocks for line in markup(block)))


def choice_title(plan: Plan, node: Node, choice: str, language: str) -> str:
    """Any other text is the user's own, and stays."""
    if node.kind == "truth" and choice in ("true", "false"):
        return say("yes" if choice == "true" else "no", language)
    return plan.standard.word(choice, language, node.name) if choice in getattr(node, "choices", ()) else choice


@cache
def _templates() -> jinja2.Environment:
    loader = jinja2.FileSystemLoader(Path(__file__).with_name("templates"))
    templates = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    templates.filters["blocks"] = _blocks
    templates.filters["symbol"] = lambda text: Markup(f"<math>{mathml(symbol_box(text))}</math>" if text else "")
    return templates


@dataclass(frozen=True)
class Visit:
    """What a worker needs to know of the server and of one request."""

    folders: tuple[str, ...]
    uploads: Uploads
    language: str = "en"
    seconds: float = 60

    @property
    def catalog(self) -> Catalog:
        return open_catalog(self.folders)

    def _title(self, node: Node) -> str:
        return printable(column_title(node, self.language))

    def render(self, template: str, **values: Any) -> str:
        tools = {
            "language": self.language,
            "_": lambda *parts: told(phrase(*parts), self.language),
            "say": lambda text: say(text, self.language),
            # Each catalogue translates this word as the name of its own language.
            "others": {code: say("English", code) for code in LANGUAGES if code != self.language},
            "said": lambda text: printable(text.say(self.language)),
            "title_of": self._title,
            "unit_of": lambda node: shown_unit(node.unit.text, self.language),
        }
        return _templates().get_template(f"{template}.html").render(tools | values)
