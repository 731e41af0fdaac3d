"""What every step of reading one file shares: its errors, its warnings, its side files and its limits."""

from dataclasses import dataclass

from castd._base.errors import InputError, UnsupportedError
from castd._base.notes import Note
from castd._sbml.composition import Files

MAXIMUM_RANGE = 5_000  # Of an array.
MAXIMUM_LINE = 20_000  # In characters, with the lines that continue it.
MAXIMUM_NAMES = 20_000
MAXIMUM_CHARACTERS = 2_000_000  # With arrays and included files written out.
MAXIMUM_TERMS = 500_000  # With sums, tables and functions written out.
MAXIMUM_OPERATORS = 1_000  # In one formula, or terms in one sum. libRoadRunner's time grows with their square.
MAXIMUM_DEPTH = 50  # Of brackets, of functions that call each other, and of included files.
_MOST_OF_A_KIND = 8
_SAID_ONCE = ("boundary", "order of definitions")


@dataclass(frozen=True)
class Line:
    text: str
    number: int  # For a line of an included file, that of the `#include`.
    place: str  # What messages call it.
    comments: tuple[str, ...] = ()  # Those that stand just above it.
    is_array: bool = False


class Context:
    def __init__(self, origin: str, files: Files | None, name: str) -> None:
        self.origin = origin
        self.name = name
        self._files = files
        self._notes: dict[tuple[str, str, str], Note] = {}
        self._read = self._written = 0

    def error(self, line: Line, text: str) -> InputError:
        return InputError(f"{self.origin}, {line.place}: {text}")

    def refusal(self, line: Line, feature: str, remedy: str = "") -> UnsupportedError:
        text = f"castd does not read {feature}. {remedy or 'Run this file in XPP, or take that part out.'}"
        return UnsupportedError(f"{self.origin}, {line.place}: {text}", _note=Note("unsupported", "", feature))

    def warn(self, line: Line, kind: str, text: str, symbol: str = "") -> None:
        """Once for each line, however many an array makes of it."""
        key = (line.place, kind, symbol.rstrip("0123456789") if line.is_array else symbol)
        self._notes.setdefault(key, Note(kind, symbol, f"({line.place}): {text}"))

    @property
    def notes(self) -> tuple[Note, ...]:
        """Where a file has many of one kind, the first stands for all."""
        kinds: dict[str, list[tuple[str, Note]]] = {}
        for (place, _, _), note in self._notes.items():
            kinds.setdefault(note.kind, []).append((place, note))
        notes = []
        for kind, found in kinds.items():
            shown = 1 if kind in _SAID_ONCE else _MOST_OF_A_KIND
            notes += [note for _, note in found[:shown]]
            if others := list(dict.fromkeys(place for place, _ in found[shown:])):
                more = f" The like holds for {', '.join(others[:10])}{' and more' * (len(others) > 10)}."
                notes[-1] = notes[-1]._replace(text=notes[-1].text + more)
        return tuple(notes)

    def spend(self, line: Line, terms: int) -> None:
        """Count terms before they are made."""
        self._read += terms
        self._check(line, self._read)

    def write(self, line: Line, terms: int) -> None:
        """Count them as they will stand in the model, where a part that is used twice is there twice."""
        self._written += terms
        self._check(line, self._written)

    def _check(self, line: Line, terms: int) -> None:
        if terms > MAXIMUM_TERMS:
            text = f"with its sums, tables and functions written out, the model has more than {MAXIMUM_TERMS:,} terms"
            raise self.error(line, f"{text}, the most that castd reads. Make it smaller.")

    def side_file(self, line: Line, location: str) -> str:
        """XPP looks for every file from the folder of the model."""
        if self._files is None:
            raise self.error(line, f"the file {location!r} is needed. Save the model beside it, and give its path.")
        try:
            return self._files.text(self._files.find(location, self.name))
        except InputError as error:
            raise self.error(line, str(error)) from None
