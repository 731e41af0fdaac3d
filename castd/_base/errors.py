"""The four exceptions, and the wording shared by their messages."""

import difflib
import math
import numbers
from collections.abc import Iterable

from castd._base.notes import Note


class CastdError(Exception):
    """Base of everything that castd raises on purpose."""

    def __init__(self, *arguments: object, _note: Note | None = None) -> None:
        super().__init__(*arguments)
        self._note = _note  # The same without the file's name, for the parts of castd that catch it.


class InputError(CastdError, ValueError):
    """A file, name or value is wrong. The command line exits with 2."""


class UnsupportedError(InputError):
    """The model is valid, but uses a feature that this analysis cannot handle."""


class ComputationError(CastdError, RuntimeError):
    """A calculation failed. The command line exits with 1."""


def error_in(origin: str, note: Note) -> InputError:
    return InputError(f"{origin}: {note.text}", _note=note)


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence that points from a wrong name to the likely one, or else lists the choices."""
    choices = list(dict.fromkeys(known))
    if not choices:
        return "There are none."
    return correction(name, choices) or f"Choose from: {', '.join(choices[:20])}{', ...' if len(choices) > 20 else '.'}"


def correction(name: str, known: Iterable[str]) -> str:
    """A question that points from a wrong name to the likely one. Empty if none is near."""
    choices = list(dict.fromkeys(known))
    near = (
        [choice for choice in choices if choice.lower() == name.lower()]
        # A reaction's local parameter k is called <reaction>_k.
        or [choice for choice in choices if choice.endswith(f"_{name}")][:3]
        or difflib.get_close_matches(name, choices, n=1, cutoff=0.5)
    )
    return f"Did you mean {' or '.join(map(repr, near))}?" if near else ""


def finite_number(value: object, what: str) -> float:
    """`value` as a float. Text is accepted as people type or paste it."""
    number, hint = math.nan, ""
    if isinstance(value, str):
        try:
            number = float(value.replace("\N{MINUS SIGN}", "-").replace("\N{EN DASH}", "-"))
        except ValueError:
            if "," in value:
                hint = " A comma is ambiguous: write a decimal point, and no thousands separator."
    elif isinstance(value, numbers.Real) and not isinstance(value, bool):
        try:
            number = float(value)
        except OverflowError:
            number = math.inf
    if not math.isfinite(number):
        raise InputError(f"{what} must be a finite number, not {value!r}.{hint}")
    return number


def positive_number(value: object, what: str) -> float:
    number = finite_number(value, what)
    if number <= 0:
        raise InputError(f"{what} must be above 0, not {value}.")
    return number


def whole_number(value: object, what: str, minimum: int) -> int:
    number = finite_number(value, what)
    if number != int(number) or number < minimum:
        raise InputError(f"{what} must be a whole number of at least {minimum}, not {value}.")
    return int(number)


def missing_extra(extra: str, purpose: str) -> InputError:
    return InputError(f"{purpose} needs the extra '{extra}'. In your clone of castd, run: pip install \".[{extra}]\"")
