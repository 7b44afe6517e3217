"""The commands' help, and what is said of a wrong command line, in the command's language."""

from __future__ import annotations

import inspect
import re

import click

from normcalc.cli.options import warn
from normcalc.cli.voice import VOICE, spoken
from normcalc.support.diagnostics import Diagnostic, likely, listed
from normcalc.support.phrases import Message, phrase, say

# What stands for a value in a line of usage. The first six are click's own.
_PLACEHOLDERS = {
    str(word): word
    for word in (
        phrase("OPTIONS"),
        phrase("COMMAND"),
        phrase("ARGS"),
        phrase("TEXT"),
        phrase("INTEGER RANGE"),
        phrase("FLOAT RANGE"),
        phrase("ADDRESS"),
        phrase("CASE"),
        phrase("COUNT"),
        phrase("DIR"),
        phrase("FILE"),
        phrase("FROM"),
        phrase("INPUT"),
        phrase("KEY"),
        phrase("NAME"),
        phrase("NEW"),
        phrase("OLD"),
        phrase("PATH"),
        phrase("PROCEDURE"),
        phrase("RECORD"),
        phrase("STANDARD"),
        phrase("TO"),
        phrase("VALUE"),
        phrase("VARIATIONS"),
    )
}


def _worded(usage: str) -> str:
    return re.sub(r"[A-Z]{2,}( RANGE)?", lambda word: spoken(_PLACEHOLDERS.get(word[0], word[0])), usage)


def paragraphs(text: str | None) -> list[str]:
    """Each is one phrase of the catalogue."""
    return [" ".join(part.split()) for part in inspect.cleandoc(text or "").split("\n\n") if part]


def _said(text: str | None) -> str:
    return "\n\n".join(say(part, VOICE.get().language) for part in paragraphs(text))


def _about(option: click.Option, ctx: click.Context) -> str:
    extra = option.get_help_extra(ctx)
    parts = [phrase("default: {}", extra["default"])] if "default" in extra else []
    parts += [extra["range"]] if "range" in extra else []
    parts += [phrase("must be given")] if "required" in extra else []
    return f"{_said(option.help)}  [{'; '.join(map(spoken, parts))}]".strip() if parts else _said(option.help)


class Verb(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        single = any("-o" in option.opts and not option.multiple for option in self.params)
        if single and sum(word.partition("=")[0] in ("-o", "--output") for word in args) > 1:
            warn(Diagnostic(phrase("of several `-o`, this command writes only the last"), severity="warning"))
        return super().parse_args(ctx, args)

    def format_usage(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        pieces = _worded(" ".join(self.collect_usage_pieces(ctx)))
        formatter.write_usage(ctx.command_path, pieces, spoken(phrase("Usage:")) + " ")

    def format_help_text(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text(_said(self.help or self.short_help))

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = (option for option in self.get_params(ctx) if isinstance(option, click.Option))
        rows = [(_worded(found[0]), _about(each, ctx)) for each in options if (found := each.get_help_record(ctx))]
        with formatter.section(spoken(phrase("Options"))):
            formatter.write_dl(rows)
        if isinstance(self, click.Group):
            verbs = filter(None, (self.get_command(ctx, name) for name in self.list_commands(ctx)))
            with formatter.section(spoken(phrase("Commands"))):
                formatter.write_dl([(str(verb.name), _said(verb.short_help or verb.help)) for verb in verbs])


def _wanted(kind: object) -> str:
    if isinstance(kind, click.Choice):
        return listed(map(str, kind.choices), last="or")
    number = phrase("an integer") if isinstance(kind, click.IntRange) else phrase("a number")
    least, most = getattr(kind, "min", None), getattr(kind, "max", None)
    if least is None:
        return phrase("another value")
    return phrase("{}, at least {}", number, least) if most is None else phrase("{} from {} to {}", number, least, most)


def _complaint(failure: click.UsageError) -> str:
    """click's own sentences differ from release to release, so these go by the kind of its error."""
    if isinstance(failure.message, Message):
        return failure.message
    if isinstance(failure, click.BadParameter) and (parameter := failure.param):
        name = _worded(parameter.opts[-1] if isinstance(parameter, click.Option) else parameter.human_readable_name)
        if isinstance(failure, click.MissingParameter):
            return phrase("{} must be given.", name)
        return phrase("{} takes {}.", name, _wanted(parameter.type))
    if isinstance(failure, click.NoSuchOption):
        hint = likely(failure.option_name, failure.possibilities or ())
        return phrase("There is no option `{}`{}", failure.option_name, hint or ".")
    if isinstance(failure, click.BadOptionUsage):
        return phrase("{} lacks its value, or has one that it does not take.", failure.option_name)
    return phrase("The command line does not match the usage above; put a name that has spaces in quotes.")


def refusal(failure: click.UsageError) -> str:
    lines = []
    if ctx := failure.ctx:
        lines = [ctx.get_usage(), phrase("Try '{} --help' for help.", ctx.command_path), ""]
    complaint = failure.format_message() if VOICE.get().language == "en" else _complaint(failure)
    return "\n".join(map(spoken, [*lines, phrase("Error: {}", complaint)]))
