"""Which symbol each comment is about."""

import re
from collections.abc import Sequence

from castd._formats.xpp.context import Line
from castd._formats.xpp.statements import Declaration

_MOST_SHARERS = 20


def notes_of(definitions: Sequence[Declaration], lines: Sequence[Line], opening: Sequence[str]) -> dict[str, list[str]]:
    """By the name in small letters.

    A comment that begins like `gk: ...` or `gk - ...` is about that name. Any other is about what is defined in its
    line, or in the line just below it.
    """
    notes: dict[str, list[str]] = {entry.name.lower(): [] for entry in definitions}
    below: dict[Line, list[str]] = {}
    for entry in definitions:
        below.setdefault(entry.line, []).append(entry.name.lower())
    for line in (Line("", 0, "", tuple(opening)), *lines):
        code, _, beside = line.text.partition("#")
        own = [beside.strip("# \t")] if re.search(r"\w", beside) and "{" not in code else []
        started = re.fullmatch(r"\s*(?:i\w*\s+(\w+)|(\w+)\(0\))\s*=[^=]*", code, re.IGNORECASE)
        subjects = below.get(line) or ([(started[1] or started[2]).lower()] if started else [])
        for comment in (*line.comments, *own):
            named = re.fullmatch(r"(\w+)(?:\s*:|\s+-+\s)\s*(\S.*)", comment)
            if named and named[1].lower() in notes:
                notes[named[1].lower()].append(named[2])
                continue
            for name in subjects[:_MOST_SHARERS]:
                notes.get(name, []).append(comment)
    return notes
