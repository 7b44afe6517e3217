"""The engine's own words, by language, from the gettext catalogues in `locales`. Standards bring theirs."""

from __future__ import annotations

import re
import string
from collections.abc import Callable, Iterable
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from gettext import NullTranslations

LOCALES = Path(__file__).parent.with_name("locales")
LANGUAGES = ("en", *sorted(folder.name for folder in LOCALES.iterdir()))


@cache
def catalogue(language: str) -> NullTranslations:
    """All of a language's files as one. Of two that have a phrase, the first counts."""
    import gettext
    import io

    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    first, *others = (
        read_po(io.BytesIO(path.read_bytes())) for path in sorted((LOCALES / language / "LC_MESSAGES").glob("*.po"))
    )
    for entry in (entry for other in others for entry in other if entry.id and not first.get(entry.id, entry.context)):
        first[entry.id] = entry
    write_mo(compiled := io.BytesIO(), first)
    return gettext.GNUTranslations(io.BytesIO(compiled.getvalue()))


class Message(str):
    """English text that can be told again in another language.

    It is made where the language is not known, and stays English in records and for programs. Adding to it keeps that
    power; an f-string and `str.join` lose it, so use `phrase` and `joined`.
    """

    tell: Callable[[str], str]

    def __new__(cls, english: str, tell: Callable[[str], str]) -> Message:
        message = super().__new__(cls, english)
        message.tell = tell
        return message

    def __reduce__(self) -> tuple[type, tuple[str, Callable[[str], str]]]:
        return Message, (str.__str__(self), self.tell)

    def __add__(self, other: str) -> str:
        return joined("", (self, other))

    def __radd__(self, other: str) -> str:
        return joined("", (other, self))

    def __mul__(self, times: Any) -> str:
        return joined("", [self] * times)

    def strip(self, characters: str | None = None, /) -> str:
        return Message(super().strip(characters), partial(_stripped, self, characters))


def _stripped(message: Message, characters: str | None, language: str) -> str:
    return message.tell(language).strip(characters)


def told(text: str, language: str) -> str:
    """Anything but a message is somebody's own text, and stays as it is."""
    return text.tell(language) if isinstance(text, Message) else text


def say(english: str, language: str) -> str:
    """A message, or a phrase of the catalogue."""
    if isinstance(english, Message) or language == "en" or not english:
        return told(english, language)
    return catalogue(language).gettext(english)


def say_as(context: str, english: str, language: str) -> str:
    return english if language == "en" else catalogue(language).pgettext(context, english)


def phrase_as(context: str, english: str) -> str:
    """A message whose translation depends on where it stands."""
    return Message(english, partial(say_as, context, english))


class _Filler(string.Formatter):
    def __init__(self, language: str) -> None:
        self.language = language

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Exception) and value.args and isinstance(value.args[0], Message):
            value = value.args[0]
        text = format(told(value, self.language), format_spec)
        if self.language != "en" and (isinstance(value, float) or "," in format_spec):
            return with_decimal_mark(text.replace(",", "\u00a0"), self.language)
        return text


def _filled(forms: tuple[str, ...], values: tuple[Any, ...], named: dict[str, Any], language: str) -> str:
    if forms[1:]:
        count = int(values[0])
        template = forms[count != 1] if language == "en" else catalogue(language).ngettext(forms[0], forms[1], count)
    else:
        template = say(forms[0], language) if has_words(forms[0]) else forms[0]
    return _Filler(language).vformat(template, values, named) if values or named else template


def has_words(template: str) -> bool:
    return bool(re.search("[A-Za-z“]", re.sub(r"\{[^{}]*\}", "", template)))


def phrase(template: str, /, *values: Any, **named: Any) -> str:
    english = template.format(*values, **named) if values or named else template
    return Message(english, partial(_filled, (template,), values, named))


def plural(one: str, many: str, count: int, /, *values: Any, **named: Any) -> str:
    """The count is the first of the values, and is also `{n}`."""
    values, named = (count, *values), {"n": count, **named}
    return Message((one if count == 1 else many).format(*values, **named), partial(_filled, (one, many), values, named))


def _joined(parts: list[str], joint: str, language: str) -> str:
    return told(joint, language).join([told(part, language) for part in parts])


def joined(joint: str, parts: Iterable[str]) -> str:
    parts = list(parts)
    return Message(str.join(joint, parts), partial(_joined, parts, joint))


def with_decimal_mark(number: str, language: str) -> str:
    return number.replace(".", say_as("decimal mark", ".", language))


def separator(language: str) -> str:
    """What parts two numbers, in a formula and in a CSV file."""
    return say_as("between numbers", ",", language)


def quoted(text: str, language: str) -> str:
    return say("“{}”", language).format(text)


def cited(clause: str, language: str = "en") -> str:
    """`clause 3.5`; a paper's topic or an appendix goes by its own name."""
    return f"{say('clause', language)} {clause}" if re.match(r"(\w\.?)?\d", clause) else clause


def clause_named(clause: str) -> str:
    return Message(cited(clause), partial(cited, clause))


def with_clause(text: str, clause: str, language: str = "en") -> str:
    return f"{text} ({cited(clause, language)})" if clause else text
