"""Every phrase of the engine is in every catalogue. `--refresh` adds the new ones and drops those that are gone."""

import ast
import io
import string

import click
import pytest
from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import read_po, write_po

from normcalc.cli.main import commands
from normcalc.cli.usage import paragraphs
from normcalc.support.phrases import LANGUAGES, LOCALES, has_words

ENGINE = LOCALES.parent


def files_of(domain):
    paths = (path for path in sorted(ENGINE.rglob("*")) if path.suffix in (".py", ".html"))
    return [path for path in paths if (ENGINE / "web" in path.parents) == (domain == "web")]


def phrases_of(domain):
    """Those that are marked, as context and forms; and every text, since some reach `say` through a table."""
    marked, texts = {}, set()
    for path in files_of(domain):
        if path.suffix == ".html":
            found = extract("jinja2.ext:babel_extract", io.BytesIO(path.read_bytes()), {"_": None, "plural": (1, 2)})
            marked |= {(None, forms): None for _, forms, *_ in found}
            texts.add(path.read_text("utf-8"))
            continue
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            texts |= {node.value} if isinstance(node, ast.Constant) and isinstance(node.value, str) else set()
            if isinstance(node, ast.Call) and node.args:
                name = getattr(node.func, "id", None) or getattr(node.func, "attr", "")
                first, second = [*(getattr(each, "value", None) for each in node.args), None][:2]
                is_phrase = name in ("phrase", "say") and isinstance(first, str) and first not in LANGUAGES
                marked |= {(None, first): None} if is_phrase and has_words(first) else {}
                marked |= {(None, (first, second)): None} if name == "plural" else {}
                marked |= {(first, second): None} if name in ("say_as", "phrase_as") and isinstance(second, str) else {}
    return marked | dict.fromkeys((None, text) for text in help_texts() if domain == "messages"), texts


def help_texts():
    context = click.Context(commands)
    for verb in (commands, *(commands.get_command(context, name) for name in commands.list_commands(context))):
        options = verb.get_params(click.Context(verb))
        for text in (verb.short_help, verb.help, *(getattr(option, "help", None) for option in options)):
            yield from paragraphs(text)


def path_of(language, domain):
    return LOCALES / language / "LC_MESSAGES" / f"{domain}.po"


def entries_of(language, domain):
    return {(e.context, e.id): e.string for e in read_po(io.BytesIO(path_of(language, domain).read_bytes())) if e.id}


def places(template):
    """The values that a template takes."""
    names = [name for _, name, *_ in string.Formatter().parse(template) if name is not None]
    return {"0" if name == "n" else name or str(place) for place, name in enumerate(names)}


@pytest.mark.parametrize("domain", ["messages", "web"])
@pytest.mark.parametrize("language", LANGUAGES[1:])
def test_nothing_lacks_its_translation(request, language, domain):
    (marked, texts), entries = phrases_of(domain), entries_of(language, domain)
    shared = entries_of(language, "messages") if domain == "web" else {}
    whole = "\n".join([*texts, *phrases_of("messages" if domain == "web" else "web")[1]])
    gone = [
        key for key in entries if key not in marked and not key[0] and not (isinstance(key[1], str) and key[1] in whole)
    ]
    missing = [key for key in marked if key not in entries and key not in shared]
    if request.config.getoption("--refresh"):
        catalog, path = Catalog(language), path_of(language, domain)
        for context, forms in (key for key in (*entries, *missing) if key not in gone):
            catalog.add(forms, entries.get((context, forms), ""), context=context)
        write_po(body := io.BytesIO(), catalog, width=120, omit_header=True)
        path.write_bytes(path.read_bytes().partition(b"\n\n")[0] + b"\n\n" + body.getvalue().rstrip() + b"\n")
        return
    assert (missing, gone) == ([], [])
    for (_, forms), said in entries.items():
        english, said = (forms, [said]) if isinstance(forms, str) else (forms[1], said)
        assert all(said), english
        assert isinstance(forms, str) or len(said) > 1
        for text in said if places(english) else ():
            assert places(text) - {"0"} <= places(english) and places(english) <= places(text), english
