"""Python source as a syntax tree, and its strings with the line that each row comes from. Nothing is run."""

import ast
import io
import re
import tokenize
import warnings
from dataclasses import dataclass
from functools import cached_property

from castd._base.errors import InputError
from castd._base.pasted import plain_code

MAXIMUM_CHARACTERS = 2_000_000
_MOST_REPAIRED = 50 * MAXIMUM_CHARACTERS  # Each repair parses the whole text again.

# A row of text, with the file and the line that it stands in.
Row = tuple[str, str, int]

# What IPython or Python 2 would take. The statement after %time or print is kept, since it may load or change a model.
_REPAIRS = tuple(
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"^(\s*)%time +", r"\1"),
        (r"^(\s*[\w, ]+= *)[%!].*", r"\1None"),
        (r"^(\s*)(?:[%!?].*|[\w.]+\?+\s*)$", r"\1pass"),
        (r"(^\s*|[:;]\s*)print +(?![(=])", r"\1_ = "),
        (r"^(\s*except [\w.]+) *, *(\w+)", r"\1 as \2"),
    )
)
_COMMENT = re.compile("#.*")


@dataclass
class Cell:
    """A script, or one cell of a notebook."""

    text: str
    origin: str
    language: str = "python"  # or antimony, omex or markdown

    @cached_property
    def lines(self) -> list[str]:
        """`parsed` repairs these in place, so that they match its tree."""
        return self.text.split("\n")


def parsed(cell: Cell) -> ast.Module | InputError:
    """Only a line that Python rejects is repaired, so none inside a string is touched."""
    if len(cell.text) > MAXIMUM_CHARACTERS:
        return InputError(f"{cell.origin} has more than {MAXIMUM_CHARACTERS:,} characters of Python, the most read.")
    work = 0
    while True:
        try:
            with warnings.catch_warnings(action="ignore"):  # Of escapes such as \m in a comment of the model.
                return ast.parse("\n".join(cell.lines))
        except SyntaxError as error:
            row = max(0, min(error.lineno or 1, len(cell.lines)) - 1)
            line, work = cell.lines[row], work + 10 * len(cell.text)
            repairs = (pattern.sub(replacement, line) for pattern, replacement in _REPAIRS if len(line) < 2000)
            cell.lines[row] = next((new for new in (*repairs, plain_code(line, _COMMENT)) if new != line), line)
            if cell.lines[row] == line or work > _MOST_REPAIRED:
                shown = f" The line reads: {line.strip()[:120]}" if line.strip() else ""
                return InputError(f"{cell.origin}, line {row + 1}: not valid Python: {error.msg}.{shown}")
        except (RecursionError, MemoryError, ValueError):
            return InputError(f"{cell.origin}: Python cannot parse it. Save the model's Antimony as a file of its own.")


def split_rows(text: str) -> list[str]:
    r"""Escapes can make any character, as the \b of a \beta in a comment does. Antimony takes only those of text."""
    return re.split(r"\r\n?|\n", re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]", " ", text))


def rows_of(value: str, node: ast.expr, cell: Cell) -> list[Row]:
    """The rows of a string literal. Escapes and continued lines set them apart from the lines of the source."""
    rows, first = split_rows(value), node.lineno
    last = node.end_lineno or first
    numbers = _line_numbers(node, cell) if len(rows) > 1 and last > first else []
    if len(numbers) != len(rows) - 1:
        numbers = [min(first + index, last) for index in range(len(rows) - 1)]
    return [(row, cell.origin, number) for row, number in zip(rows, [*numbers, last], strict=True)]


def _line_numbers(node: ast.expr, cell: Cell) -> list[int]:
    """The line in which each row of the literal ends."""
    lines = [line.encode("utf-8", "replace") for line in cell.lines[node.lineno - 1 : node.end_lineno]]
    lines[-1] = lines[-1][: node.end_col_offset]
    lines[0] = lines[0][node.col_offset :]
    numbers = []
    for token in tokenize.generate_tokens(io.StringIO("(" + b"\n".join(lines).decode() + ")").readline):
        if token.type != tokenize.STRING:
            continue
        number, is_raw = node.lineno + token.start[0] - 1, bool(re.match("[a-z]?r", token.string, re.IGNORECASE))
        for mark in re.findall("\n" if is_raw else r"\\.|\n", token.string, re.DOTALL):
            numbers += [number] * (mark in ("\n", r"\n"))
            number += mark.endswith("\n")
    return numbers


def joined(first: list[Row], second: list[Row]) -> list[Row]:
    end, start = first[-1], second[0]
    return [*first[:-1], (end[0] + start[0], *(end if end[0].strip() else start)[1:]), *second[1:]]
