"""Numbers and tables for terminals, and progress on standard error."""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any


def number_text(value: object, digits: int = 7) -> str:
    """A value, or a nested list of values, in few characters."""
    if value is None:
        return "-"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, complex):
        imaginary = f"{value.imag:+.{digits}g}i" if value.imag else ""
        return f"{value.real:.{digits}g}{imaginary}"
    if isinstance(value, float):
        return f"{value + 0.0:.{digits}g}"
    if isinstance(value, list | tuple):
        return f"({', '.join(number_text(item, digits) for item in value)})"
    return str(value)


def with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Iterable[str], most: int = 12) -> str:
    """The first few of the names, and how many more there are."""
    names = list(names)
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


def terminal_width() -> int:
    return max(60, min(shutil.get_terminal_size((120, 24)).columns, 160))


def paragraph(text: str, indent: str = "", hanging: str = "") -> str:
    return textwrap.fill(
        text,
        terminal_width(),
        initial_indent=indent,
        subsequent_indent=indent + hanging,
        break_long_words=False,
        break_on_hyphens=False,
    )


def text_table(rows: Sequence[Sequence[object]], indent: str = "") -> str:
    """Aligned columns. The widest ones wrap until the table fits the terminal."""
    if not rows:
        return ""
    cells = [[number_text(value) for value in row] for row in rows]
    columns = list(zip(*cells, strict=True))
    widths = [max(1, *map(len, column)) for column in columns]
    narrowest = [max((len(word) for cell in column for word in cell.split()), default=1) for column in columns]
    room = terminal_width() - len(indent) - 2 * (len(widths) - 1)
    while sum(widths) > room:
        loose = [index for index, width in enumerate(widths) if width > max(narrowest[index], 20)]
        if not loose:
            break
        widths[max(loose, key=widths.__getitem__)] -= 1
    lines = []
    for row in cells:
        wrapped = [textwrap.wrap(cell, width, break_on_hyphens=False) for cell, width in zip(row, widths, strict=True)]
        for line in range(max(1, *map(len, wrapped))):
            parts = (cell[line] if line < len(cell) else "" for cell in wrapped)
            joined = "  ".join(part.ljust(width) for part, width in zip(parts, widths, strict=True))
            lines.append((indent + joined).rstrip())
    return "\n".join(lines)


def printable(text: str) -> str:
    """Text from a file must not steer the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)


def progress_bar(description: str, total: int | None, shown: bool, unit: str = "step") -> Any:
    """A tqdm bar that appears only when the work takes a while, and is sparing in a log file."""
    from tqdm import tqdm

    interactive = sys.stderr is not None and sys.stderr.isatty()
    return tqdm(
        desc=description,
        total=total,
        unit=unit,
        disable=not shown,
        leave=False,
        delay=1,
        mininterval=0.2 if interactive else 5,
    )
