"""The grammar of XPP's formulas.

Its order of operations is its own. Comparisons bind as tightly as ^, & as * and | as +, and all go from the left.
"""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Protocol

from castd._base.errors import InputError
from castd._formats.xpp import builtin
from castd._formats.xpp.context import MAXIMUM_DEPTH, MAXIMUM_OPERATORS, Context, Line
from castd._formats.xpp.statements import NUMBER
from castd._sbml.expression import Expression, apply, number
from castd._sbml.operators import as_number

_SUM, _PRODUCT, _POWER = 1, 2, 3
_RANKS = dict.fromkeys(("+", "-", "|"), _SUM) | dict.fromkeys(("*", "/", "&"), _PRODUCT)
_RANKS |= dict.fromkeys(("^", "**", *builtin.COMPARISONS), _POWER)
_TOKEN = re.compile(rf"{NUMBER}|i'|[a-z_]\w*|\*\*|[<>=!]=|.", re.ASCII | re.DOTALL)
_NUMBER = re.compile(NUMBER, re.ASCII)


class Meanings(Protocol):
    """What the grammar asks about names. They are given in small letters."""

    context: Context
    odd_names: Mapping[int, set[str]]  # By length, those with other characters than letters, digits and _.
    index: int | None  # The i' of the sum that is being read.

    def value(self, name: str, line: Line) -> Expression: ...
    def call(self, name: str, arguments: Sequence[Expression], line: Line) -> Expression: ...
    def shifted(self, name: str, places: int, line: Line) -> Expression: ...
    def whole(self, formula: Expression, line: Line, what: str) -> int | Expression: ...
    def refused(self, line: Line, feature: str, remedy: str = "") -> Expression: ...
    def begin_sum(self, line: Line) -> Expression | None: ...


def parse(text: str, line: Line, meanings: Meanings, bound: Mapping[str, Expression]) -> Expression:
    """`bound` holds the arguments of the function that `text` is the body of."""
    if re.search(r"int\s*[\[{]", text, re.IGNORECASE):
        return meanings.refused(line, "integral equations (int{...})")
    code = "".join(text.partition("#")[0].lower().split()).rstrip(";")
    return _Parser(_tokens(code, meanings.odd_names), line, meanings, bound).whole_formula()


def _tokens(code: str, odd_names: Mapping[int, set[str]]) -> list[str]:
    """XPP takes the longest name that fits. So if there is a parameter k-1, that is what k-1 means."""
    if not odd_names:
        return _TOKEN.findall(code)
    tokens, position, lengths = [], 0, sorted(odd_names, reverse=True)
    while match := _TOKEN.match(code, position):
        pieces = (code[position : position + length] for length in lengths if length >= len(match[0]))
        tokens.append(next((piece for piece in pieces if piece in odd_names.get(len(piece), ())), match[0]))
        position += len(tokens[-1])
    return tokens


class _Parser:
    def __init__(self, tokens: list[str], line: Line, meanings: Meanings, bound: Mapping[str, Expression]) -> None:
        self._tokens = [*tokens, ""]
        self._line = line
        self._meanings = meanings
        self._context = meanings.context
        self._bound = bound
        self._position = self._depth = 0
        self._bare: Expression | None = None  # The last comparison, if it has no brackets around it.

    def whole_formula(self) -> Expression:
        self._context.spend(self._line, len(self._tokens))
        if sum(token in _RANKS for token in self._tokens) > MAXIMUM_OPERATORS:
            raise self._context.error(self._line, f"a formula has more than {MAXIMUM_OPERATORS:,} operators. Split it.")
        formula = self._chain(_SUM)
        self._expect("")
        return as_number(formula)

    @property
    def _next(self) -> str:
        return self._tokens[self._position]

    def _expect(self, token: str) -> None:
        if self._next != token:
            raise self._unexpected(repr(token) if token else "an operator")
        self._position += bool(token)

    def _unexpected(self, wanted: str) -> InputError:
        before = "".join(self._tokens[: self._position])[-30:]
        found = repr(self._next[:30]) if self._next else "the end of the formula"
        return self._context.error(self._line, f"expected {wanted} after {before!r}, but found {found}. Mend that.")

    def _chain(self, rank: int) -> Expression:
        left = self._factor() if rank == _POWER else self._signed() if rank == _PRODUCT else self._chain(_PRODUCT)
        previous = ""
        while _RANKS.get(sign := self._next) == rank:
            self._position += 1
            is_odd = left is self._bare
            if rank == _PRODUCT and self._next == "not":
                raise self._context.error(self._line, f"XPP misreads {sign}not(x). Write {sign}(not(x)).")
            right = (
                self._exponent() if rank == _POWER else self._signed() if rank == _PRODUCT else self._chain(_PRODUCT)
            )
            if sign not in ("&", "|") and (is_odd or right is self._bare):
                self._warn_of_comparison()
            elif sign in ("^", "**") and previous in ("^", "**"):
                self._context.warn(self._line, "order", "XPP reads a^b^c as (a^b)^c. castd does the same.")
            left, previous = builtin.operation(sign, left, right), sign
            if sign in builtin.COMPARISONS:
                self._bare = left
        return left

    def _warn_of_comparison(self) -> None:
        text = "XPP makes a comparison before any arithmetic, so that a+b<c means a+(b<c). castd does the same."
        self._context.warn(self._line, "order", f"{text} Add brackets if (a+b)<c is meant.")

    def _signed(self) -> Expression:
        """XPP itself takes a sign only at the start of a formula or a bracket. Elsewhere it can mean only one thing."""
        prefixes: list[str] = []
        while self._next in ("-", "~", "+", "not") and len(prefixes) < MAXIMUM_DEPTH:
            prefixes.append(self._next)
            self._position += 1
        value = self._chain(_POWER)
        for prefix in reversed(prefixes):
            if prefix == "not":
                value = apply("not", builtin.truth(value))
            elif prefix != "+":
                if value is self._bare:
                    self._warn_of_comparison()
                value = builtin.negative(value)
        return value

    def _exponent(self) -> Expression:
        if self._next != "-":
            return self._factor()
        self._position += 1
        value = builtin.negative(self._factor())
        if _RANKS.get(self._next) == _POWER:
            raise self._context.error(
                self._line, f"it is unclear how far the minus before {self._next} reaches. Add brackets."
            )
        return value

    def _bracket(self) -> list[Expression]:
        self._expect("(")
        return self._rest_of_bracket()

    def _rest_of_bracket(self) -> list[Expression]:
        self._depth += 1
        if self._depth > MAXIMUM_DEPTH:
            raise self._context.error(self._line, f"brackets nest more than {MAXIMUM_DEPTH} deep. Split the formula.")
        values = [self._chain(_SUM)]
        while self._next == ",":
            self._position += 1
            values.append(self._chain(_SUM))
        self._expect(")")
        self._depth -= 1
        self._bare = None
        return values

    def _counted(self, values: list[Expression], count: int, name: str) -> list[Expression]:
        if len(values) != count:
            raise self._context.error(
                self._line, f"{name} takes {count} in its brackets, not {len(values)}. Mend that."
            )
        return values

    def _after(self, word: str) -> Expression:
        self._expect(word)
        return self._counted(self._bracket(), 1, word)[0]

    def _factor(self) -> Expression:
        token = self._next
        if token == "(":
            return self._counted(self._bracket(), 1, "a group")[0]
        if token == "if":
            return builtin.choice(self._after("if"), self._after("then"), self._after("else"))
        if not (re.match(r"\w|\.\d", token) or token in self._meanings.odd_names.get(len(token), ())):
            raise self._unexpected("a number or a name")
        self._position += 1
        if _NUMBER.fullmatch(token):
            if not math.isfinite(value := float(token)):
                raise self._context.error(self._line, f"the number {token[:30]} is too large. Mend it.")
            return number(value)
        if self._next != "(":
            return self._bound.get(token) or self._meanings.value(token, self._line)
        if token == "sum":
            return self._sum()
        if token == "shift":
            return self._shift()
        arguments = [as_number(value) for value in self._bracket()]
        if token in builtin.FUNCTIONS:
            count, function = builtin.FUNCTIONS[token]
            return function(*self._counted(arguments, count, token))
        if token in builtin.LACKING:
            return self._meanings.refused(self._line, f"{builtin.LACKING[token]} ({token})")
        return self._meanings.call(token, arguments, self._line)

    def _shift(self) -> Expression:
        self._expect("(")
        name = self._next
        self._position += bool(name)
        self._expect(",")
        places = self._meanings.whole(self._counted(self._rest_of_bracket(), 1, "shift")[0], self._line, "a shift")
        return places if isinstance(places, Expression) else self._meanings.shifted(name, places, self._line)

    def _sum(self) -> Expression:
        meanings, limits = self._meanings, self._counted(self._bracket(), 2, "sum")
        first, last = (meanings.whole(limit, self._line, "the limit of a sum") for limit in limits)
        self._expect("of")
        start, depth = self._position, 0
        while self._next and (depth := depth + (self._next == "(") - (self._next == ")")):
            self._position += 1
        self._expect(")")
        end = self._position
        if refusal := meanings.begin_sum(self._line):
            return refusal
        if isinstance(first, Expression):
            return first
        if isinstance(last, Expression):
            return last
        if last - first >= MAXIMUM_OPERATORS:
            text = f"a sum has more than {MAXIMUM_OPERATORS:,} terms, the most that castd reads. Make it shorter."
            raise self._context.error(self._line, text)
        self._context.spend(self._line, max(0, last - first) * (end - start))
        terms = []
        try:
            for meanings.index in range(first, last + 1):
                self._position = start
                terms.append(as_number(self._counted(self._bracket(), 1, "of")[0]))
        finally:
            meanings.index = None
        self._position = end
        return builtin.total(terms)
