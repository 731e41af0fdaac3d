"""From the text of a file to its statements, one a line: continued lines, comments, included files and arrays."""

import re
from collections.abc import Iterator
from dataclasses import replace

from castd._base.pasted import plain_code
from castd._formats.xpp.context import MAXIMUM_CHARACTERS, MAXIMUM_DEPTH, MAXIMUM_LINE, MAXIMUM_RANGE, Context, Line
from castd._formats.xpp.reading import COMMENTS

_RANGE = re.compile(r"\[\s*([-+]?\d{1,18})\s*\.{2,3}\s*([-+]?\d{1,18})\s*\]")
_INDEX = re.compile(r"(?<![iI][nN][tT])\[([^\[\]]*)\]")
_INDEX_FORM = re.compile(r"j\s*(?:([-+*])\s*(\d{1,18})\s*)?|\s*([-+]?\d{1,18})\s*")
# Any first word with a d ends the file, unless it is the name of what the line defines.
_END = re.compile(r"(d[^\s=/'(]*)(?:\s*$| +[^\s=])", re.IGNORECASE)
_INCLUDE = re.compile(r"#include[ \t]+(\S.*)")
ARRAY_START = "\0"  # Marks x[1..9](0)=..., whose formula XPP works out, as it does not for x(0)=...


class Lines:
    """`opening` holds the comments before the first statement, and `comments` all of them."""

    def __init__(self, text: str, context: Context) -> None:
        self._context = context
        self._room = MAXIMUM_CHARACTERS
        self.opening: list[str] = []
        self.comments: list[str] = []
        self._is_opening = True
        self.statements = list(self._written_out(self._code(text, "", None, 0)))

    def _take(self, line: Line, characters: int) -> None:
        self._room -= characters
        if self._room < 0:
            text = f"with its arrays written out, the model has more than {MAXIMUM_CHARACTERS:,} characters"
            raise self._context.error(line, f"{text}, the most that castd reads. Make it smaller.")

    def _joined(self, text: str, file: str, parent: Line | None) -> Iterator[Line]:
        """A backslash anywhere, even in a comment, drops the rest of its line and draws in the next."""
        rows = enumerate(plain_code(text, COMMENTS).split("\n"), 1)
        for number, row in rows:
            line = Line("", parent.number if parent else number, f"line {number}{file and f' of {file}'}")
            is_comment, pieces = bool(COMMENTS.match(row.lstrip())), []
            self._take(line, len(row) + 1)
            while "\\" in row and not (is_comment and number == 1 and not parent):
                pieces.append(row.partition("\\")[0])
                row = next(rows, (0, ""))[1]
                self._take(line, len(row) + 1)
                if is_comment and row.strip() and not COMMENTS.match(row.lstrip()):
                    warning = f"the backslash makes XPP and castd take {row.strip()[:60]!r} for part of this comment."
                    self._context.warn(line, "swallowed", f"{warning} Remove it if that line should count.")
            if len(whole := "".join([*pieces, row]).rstrip()) > MAXIMUM_LINE:
                raise self._context.error(line, f"it has more than {MAXIMUM_LINE:,} characters. Split it.")
            yield replace(line, text=whole)

    def _code(self, text: str, file: str, parent: Line | None, depth: int) -> Iterator[Line]:
        above: list[str] = []
        for line in self._joined(text, file, parent):
            code = line.text.lstrip()
            if parent and code.startswith("#done"):
                return
            if include := _INCLUDE.match(line.text):
                if depth >= MAXIMUM_DEPTH:
                    raise self._context.error(line, f"files include each other, or more than {MAXIMUM_DEPTH} deep.")
                self._take(line, 1000)  # Opening a file costs more than its few characters.
                yield from self._code(self._context.side_file(line, include[1]), include[1], line, depth + 1)
            elif not code:
                above = []
            elif COMMENTS.match(code) and code != "%" and not re.match(r'"\s*\{', code):
                self.comments.append(code)
                if re.search(r"\w", words := code.strip('#%"*=-_ \t')):
                    above.append(words)
                    self.opening += [words] * self._is_opening
                if line.text.startswith("%"):
                    yield replace(line, text="%")
            elif end := _END.match(code.partition("#")[0]):
                self._check_end(line, end[1].lower())
                return
            else:
                if self._is_opening and len(above) == len(self.opening):
                    above = []
                elif self._is_opening:  # An empty line parts the last comments from the others.
                    del self.opening[len(self.opening) - len(above) :]
                self._is_opening = False
                yield replace(line, comments=tuple(above))
                above = []

    def _check_end(self, line: Line, word: str) -> None:
        if word.startswith("done"):
            return
        if "=" in line.text:
            text = f"XPP would end the file here, as {word!r} is followed by a space. Write dx/dt= or x'= without one."
            raise self._context.error(line, text)
        if not "done".startswith(word):
            self._context.warn(line, "end", f"XPP and castd take {word!r} for `done`, and read no further.")

    def _written_out(self, lines: Iterator[Line]) -> Iterator[Line]:
        for line in lines:
            code = line.text.lstrip()
            if code == "%":
                continue
            if code.startswith(('"', "@")):
                yield line
                continue
            ranges = list(_RANGE.finditer(line.text.partition("#")[0]))
            if len(ranges) > 1:
                raise self._context.error(line, "a line can have only one range. Write [j] for the others.")
            if code.startswith("%"):
                block = []
                for inner in lines:
                    if inner.text.lstrip().startswith("%"):
                        break
                    block.append(inner)
                else:
                    raise self._context.error(line, "this block of arrays has no end. Close it with a line `%`.")
                if not ranges:
                    raise self._context.error(line, "a block of arrays begins with its range, as in %[1..9].")
            elif ranges:
                mark = ARRAY_START if re.search(r"\]\(0\)", code) else ""
                block = [replace(line, text=mark + line.text.replace(ranges[0][0], "[j]", 1).lstrip())]
            elif re.search(r"\]\(0\)", code.partition("#")[0]):
                text = "XPP and castd skip a start with a single index. Write it without brackets, as in x1(0)=1."
                self._context.warn(line, "skipped", text)
                continue
            else:
                yield self._indexed(line, None)
                continue
            first, last = int(ranges[0][1]), int(ranges[0][2])
            if (count := abs(last - first) + 1) > MAXIMUM_RANGE:
                text = f"the range {ranges[0][0]} has more than {MAXIMUM_RANGE:,} members, the most that castd reads."
                raise self._context.error(line, f"{text} For many copies of one cell, use `castd lattice`.")
            self._take(line, count * (1 + sum(len(inner.text) for inner in block)))
            for index in range(first, last + (step := 1 if last >= first else -1), step):
                for inner in block:
                    yield self._indexed(
                        replace(inner, comments=inner.comments * (index == first), is_array=True), index
                    )

    def _indexed(self, line: Line, index: int | None) -> Line:
        """As in XPP, this is done on the text: [j-3]^2 can become -2^2."""
        code, mark, comment = line.text.partition("#")
        if "[" not in code or ("=" not in code and index is None):
            return line

        def written(match: re.Match[str]) -> str:
            form = _INDEX_FORM.fullmatch(match[1])
            if form and form[3]:
                return str(int(form[3]))
            if form is None or index is None:
                forms = "[j], [j+1], [j-1] or [j*2], with a small j, in a line or block that has a range such as [1..9]"
                raise self._context.error(line, f"XPP has no index {match[0][:30]}. Write {forms}.")
            change = int(form[2] or 0)
            return str(index * change if form[1] == "*" else index - change if form[1] == "-" else index + change)

        return replace(line, text=_INDEX.sub(written, code) + mark + comment)
