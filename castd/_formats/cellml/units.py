"""CellML's units: what they are made of, and how a value passes from one to another."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from castd._base.errors import InputError, finite_number

_DEEPEST = 100
_PREFIXES = {"deca": 1, "deka": 1, "hecto": 2, "deci": -1, "centi": -2, "": 0}
_PREFIXES |= zip(("kilo", "mega", "giga", "tera", "peta", "exa", "zetta", "yotta"), range(3, 25, 3), strict=True)
_PREFIXES |= zip(("milli", "micro", "nano", "pico", "femto", "atto", "zepto", "yocto"), range(-3, -25, -3), strict=True)
_BASES = ("kilogram", "metre", "second", "ampere", "kelvin", "mole", "candela")
# The built-in units as powers of those. SBML has them under the same names.
BUILT_IN: dict[str, tuple[int, ...]] = {
    **{name: (0,) * position + (1,) for position, name in enumerate(_BASES)},
    **dict.fromkeys(("dimensionless", "radian", "steradian"), ()),
    **dict.fromkeys(("becquerel", "hertz"), (0, 0, -1)),
    **dict.fromkeys(("gray", "sievert"), (0, 2, -2)),
    "coulomb": (0, 0, 1, 1),
    "farad": (-1, -2, 4, 2),
    "gram": (1,),
    "henry": (1, 2, -2, -2),
    "joule": (1, 2, -2),
    "katal": (0, 0, -1, 0, 0, 1),
    "litre": (0, 3),
    "lumen": (0, 0, 0, 0, 0, 0, 1),
    "lux": (0, -2, 0, 0, 0, 0, 1),
    "newton": (1, 1, -2),
    "ohm": (1, 2, -3, -2),
    "pascal": (1, -1, -2),
    "siemens": (-1, -2, 3, 2),
    "tesla": (1, 0, -2, -1),
    "volt": (1, 2, -3, -1),
    "watt": (1, 2, -3),
    "weber": (1, 2, -2, -1),
}
_THOUSANDTHS = ("gram", "litre")
_SPELLINGS = {"liter": "litre", "meter": "metre"}


class Term(NamedTuple):
    kind: str  # A built-in unit, or one that the file does not explain.
    exponent: float
    decades: float  # The term is 10^decades * kind^exponent.


@dataclass(frozen=True)
class Unit:
    name: str = field(compare=False)
    terms: tuple[Term, ...]
    zero: float = 0.0  # Where its scale begins, in kelvin. That is for degrees Celsius.
    offsets: tuple[float, ...] = ()  # Those that the file itself gives.

    @cached_property
    def decades(self) -> float:
        """The logarithm of its size in SI units."""
        return sum(term.decades - 3 * term.exponent * (term.kind in _THOUSANDTHS) for term in self.terms)

    @cached_property
    def dimension(self) -> dict[str, float]:
        powers: dict[str, float] = {}
        for kind, exponent, _ in self.terms:
            for base, power in zip(_BASES, BUILT_IN[kind], strict=False) if kind in BUILT_IN else [(kind, 1)]:
                powers[base] = powers.get(base, 0) + exponent * power
        return {base: round(power, 9) for base, power in powers.items() if round(power, 9)}

    @property
    def seconds(self) -> float | None:
        """None unless it is a unit of time."""
        return _size(self.decades) if self.dimension == {"second": 1} else None


def conversion(old: Unit, new: Unit) -> tuple[float, float]:
    """The factor, and what is added after it. The two must have the same dimension."""
    return _size(old.decades - new.decades), (old.zero - new.zero) / _size(new.decades)


def _size(decades: float) -> float:
    return float(f"{10.0**decades:.14g}")  # The way through logarithms must leave 60 as 60.


class Units:
    """The units of each file. A definition is a list of libCellML's attributes of each <unit>, or an import."""

    def __init__(self, definitions: Sequence[Sequence[tuple[str, Any]]], origins: Sequence[str]) -> None:
        self._origins = origins
        self._definitions: dict[tuple[int, str], list[Any]] = {}
        for file, entries in enumerate(definitions):
            for name, meaning in entries:
                self._definitions.setdefault((file, name), []).append(meaning)
        self._known: dict[tuple[int, str], Unit] = {}

    def named(self, file: int, name: str, depth: int = 0) -> Unit:
        if (file, name) not in self._known:
            what = f"{self._origins[file]}: the unit {name}"
            if depth > _DEEPEST:
                raise InputError(f"{what} is defined by itself, or through more than {_DEEPEST} others. Mend that.")
            meanings = [self._defined(file, name, entry, depth) for entry in self._definitions.get((file, name), ())]
            first = meanings[0] if meanings else _undefined(name)
            if not (abs(first.decades) < 150 and all(abs(term.exponent) < 1000 for term in first.terms)):
                raise InputError(f"{what} is too large or too small to work with. Check its prefixes and exponents.")
            if any(
                other.dimension != first.dimension or abs(other.decades - first.decades) > 1e-9 for other in meanings
            ):
                raise InputError(f"{what} is defined twice, in different ways. Remove one.")
            self._known[file, name] = first
        return self._known[file, name]

    def _defined(self, file: int, name: str, meaning: Any, depth: int) -> Unit:
        what = f"{self._origins[file]}: the unit {name}"
        if isinstance(meaning, dict):
            if (meaning["file"], meaning["name"]) not in self._definitions:
                raise InputError(f"{what} is imported from a file that has no unit {meaning['name']!r}. Correct that.")
            return replace(self.named(meaning["file"], meaning["name"], depth + 1), name=name)
        if not meaning:
            return _undefined(name)
        terms: dict[str, Term] = {}
        for reference, prefix, exponent, multiplier, offset in meaning:
            part = self.named(file, reference, depth + 1)
            scale = _PREFIXES[prefix] if prefix in _PREFIXES else finite_number(prefix, f"{what}: its prefix")
            if not multiplier > 0:
                raise InputError(f"{what} has the multiplier {multiplier:g}. Give it one above 0.")
            own = scale * exponent + math.log10(multiplier)
            for kind, power, decades in part.terms:
                _, power_so_far, decades_so_far = terms.get(kind, Term(kind, 0, 0))
                terms[kind] = Term(kind, power_so_far + power * exponent, decades_so_far + decades * exponent + own)
                own = 0
            shift = finite_number(offset, f"{what}: its offset")
        if len(meaning) > 1 or exponent != 1:  # In a product or a power only differences count.
            return Unit(name, tuple(terms.values()))
        return Unit(name, tuple(terms.values()), part.zero, (*part.offsets, shift) if shift else part.offsets)


def _undefined(name: str) -> Unit:
    """A built-in unit, or else a base unit of its own."""
    if name == "celsius":
        return Unit(name, (Term("kelvin", 1, 0),), 273.15)
    return Unit(name, (Term(_SPELLINGS.get(name, name), 1, 0),))
