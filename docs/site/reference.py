"""A MkDocs hook that fills the two reference pages from the package itself, so that they cannot fall behind it."""

import argparse
import html
import inspect
import re
import sys
from pathlib import Path

# Describe this checkout, even where another castd is installed.
sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

import castd
import castd.testing
from castd._cli.main import build_parser

PLACE = re.compile(r"<!-- The site replaces the rest of this page\. -->.*", re.DOTALL)


def python_reference():
    sections = {"Functions": [], "Models": [], "Results and their parts": [], "Errors": []}
    for name in sorted(["list", *castd.__all__], key=str.lower):
        value = getattr(castd, name)
        if inspect.isfunction(value):
            title = "Functions"
        elif inspect.isclass(value) and issubclass(value, Exception):
            title = "Errors"
        else:
            title = "Models" if name.startswith("Model") else "Results and their parts"
        sections[title].append(name)
    sections["Testing"] = [f"testing.{name}" for name in castd.testing.__all__]
    parts = []
    for title, names in sections.items():
        # A function's long signature gets a block of its own, and a member's short one stands in its heading.
        options = "" if title in ("Functions", "Testing") else "\n    options: {separate_signature: false}"
        parts += [f"## {title}", *(f"::: castd.{name}{options}" for name in names)]
    return "\n\n".join(parts)


def prose(text):
    """Help text as Markdown: its code spans stay, and nothing else in it is markup."""
    parts = " ".join(text.split()).split("`")
    parts[::2] = [re.sub(r"[*_\[\]|\\]", r"\\\g<0>", html.escape(part, quote=False)) for part in parts[::2]]
    return "`".join(parts)


def option_row(action, formatter):
    spellings = formatter._format_action_invocation(action).split(", ")
    return f"| {', '.join(f'`{each}`' for each in spellings)} | {prose(formatter._expand_help(action))} |"


def command_section(parser):
    formatter = argparse.HelpFormatter(parser.prog)
    positionals = [formatter._format_args(action, action.dest) for action in parser._get_positional_actions()]
    usage = " ".join([parser.prog, *positionals, "[options]"])
    parts = [f"## {parser.prog}", prose(parser.description), f"```text\n{usage}\n```"]
    rows = []
    for group in parser._action_groups:
        shown = [
            action for action in group._group_actions if action.dest != "help" and action.help != argparse.SUPPRESS
        ]
        if group not in (parser._positionals, parser._optionals):
            rows += ["", f"**{prose(group.title[0].upper() + group.title[1:])}** {prose(group.description or '')}", ""]
        if not rows or not rows[-1]:
            rows += ["| argument | meaning |", "|---|---|"]
        rows += [option_row(action, formatter) for action in shown]
    return "\n\n".join([*parts, "\n".join(rows), prose(parser.epilog or "")])


def command_reference():
    _, commands = build_parser()
    rows = [f"| [`{name}`](#castd-{name}) | {prose(parser.description)} |" for name, parser in commands.items()]
    overview = "\n".join(["| command | what it does |", "|---|---|", *rows])
    return "\n\n".join([overview, *map(command_section, commands.values())])


def on_page_markdown(markdown, page, **_):
    make = {"reference/python.md": python_reference, "reference/commands.md": command_reference}.get(page.file.src_uri)
    return PLACE.sub(lambda _: make(), markdown) if make else markdown
