"""Names and formulas as XPPAUT's parser wants them."""

import math
import re
from collections.abc import Iterable, Sequence

from castd._exchange.draft import Draft
from castd._sbml.expression import Expression, fold

LONGEST_NAME = 9
# XPP compiles a formula into a buffer of fixed size, and does not check that it fits.
LONGEST_FORMULA = 120

_RESERVED = """abs acos arret asin atan atan2 besseli besselj bessely cos cosh del_shft delay else end erf erfc exp flr
heav hom_bcs if int ishift lgamma ln log log10 max min mod mouse_vx mouse_vy mouse_x mouse_y no_interp normal not nxxqq
of out_put pi poisson ran set shift sign sin sinh sqrt start sum t tan tanh then done"""
_FUNCTIONS = {name: name for name in ("abs", "cos", "cosh", "exp", "ln", "sin", "sinh", "tan", "tanh")}
_FUNCTIONS |= {"arccos": "acos", "arcsin": "asin", "arctan": "atan", "floor": "flr"}
_SUM, _PRODUCT, _ATOM = 1, 2, 4
_CHAINS = {"plus": ("+", _SUM), "minus": ("-", _SUM), "times": ("*", _PRODUCT), "divide": ("/", _PRODUCT)}
# XPP ranks these otherwise than other languages do, so they and their arguments always get brackets.
_TIGHT = {"lt": "<", "leq": "<=", "gt": ">", "geq": ">=", "eq": "==", "and": "&", "or": "|"}

_Text = tuple[str, int]


class ShortNames:
    """XPP's names are short and blind to case."""

    def __init__(self, ids: Iterable[str]) -> None:
        self._taken = {*_RESERVED.split(), *(f"arg{index}" for index in range(1, 21))}
        self.of: dict[str, str] = {}
        ids = list(ids)
        for name in ids:
            if len(name) <= LONGEST_NAME and name[0] != "_" and name.lower() not in self._taken:
                self.of[name] = self.fresh(name)
        self.of |= {name: self.fresh(name) for name in ids if name not in self.of}

    def fresh(self, wanted: str) -> str:
        words = [word for word in re.sub(r"^[_\d]+", "", wanted).split("_") if word] or ["v"]
        while len("_".join(words)) > LONGEST_NAME and max(map(len, words)) > 3:
            longest = max(range(len(words)), key=lambda index: len(words[index]))
            words[longest] = words[longest][:-1]
        stem = wanted if len(wanted) <= LONGEST_NAME and wanted[0] != "_" else "_".join(words)
        name, count = stem[:LONGEST_NAME], 1
        while name.lower() in self._taken:
            count += 1
            name = f"{stem[: LONGEST_NAME - len(str(count)) - 1]}_{count}"
        self._taken.add(name.lower())
        return name


def number_text(value: float) -> str:
    return repr(float(value)).removesuffix(".0") if math.isfinite(value) else f"{math.copysign(1e300, value)}"


class XppPrinter:
    def __init__(self, draft: Draft, names: ShortNames) -> None:
        self._draft = draft
        self._names = names

    def text(self, formula: Expression, parts: list[str] | None = None, prefix: str = "") -> str:
        """Pieces of a long formula are added to `parts` as lines of their own, each after `prefix`."""

        def shorten(piece: _Text) -> _Text:
            if parts is None or piece[0].isidentifier():
                return piece
            name = self._names.fresh("part")
            parts.append(f"{prefix}{name}={piece[0]}")
            return name, _ATOM

        def combine(node: Expression, arguments: Sequence[_Text]) -> _Text:
            pieces = list(arguments)
            if node.operator in ("plus", "times", "and", "or", "min", "max"):
                total = pieces[0]
                for piece in pieces[1:]:
                    total = fitted(node, [total, piece])
                return total
            if node.operator == "piecewise":
                total = pieces.pop() if len(pieces) % 2 else ("0", _ATOM)
                for index in range(len(pieces) - 2, -1, -2):
                    total = fitted(node, [*pieces[index : index + 2], total])
                return total
            return fitted(node, pieces)

        def fitted(node: Expression, pieces: list[_Text]) -> _Text:
            for index in sorted(range(len(pieces)), key=lambda index: -len(pieces[index][0])):
                if len(self._write(node, pieces)[0]) > LONGEST_FORMULA:
                    pieces[index] = shorten(pieces[index])
            return self._write(node, pieces)

        return fold(formula, combine)[0]

    def _write(self, node: Expression, arguments: Sequence[_Text]) -> _Text:
        operator, texts = node.operator, [text for text, _ in arguments]
        if operator == "number":
            if math.isnan(node.value):
                self._draft.refuse("operators", "", "NaN in a formula")
            text = number_text(node.value)
            return (f"({text})" if text.startswith("-") else text), _ATOM
        if operator in ("symbol", "time"):
            return self._names.of[node.name] if node.name else "t", _ATOM
        if operator == "minus" and len(texts) == 1:
            return f"(-{_bracket(arguments[0], _ATOM)})", _ATOM
        if operator in _CHAINS:
            sign, binding = _CHAINS[operator]
            return _bracket(arguments[0], binding) + sign + _bracket(arguments[1], binding + 1), binding
        if operator in _TIGHT:
            return f"({_TIGHT[operator].join(_bracket(argument, _ATOM) for argument in arguments)})", _ATOM
        if operator == "power":
            return "^".join(_bracket(argument, _ATOM) for argument in arguments), _ATOM - 1
        if operator == "root":
            return f"sqrt({texts[1]})" if texts[0] == "2" else f"(({texts[1]})^(1/({texts[0]})))", _ATOM
        if operator == "piecewise":
            return f"(if({texts[1]})then({texts[0]})else({texts[2]}))", _ATOM
        if operator == "ceiling":
            return f"(-flr(-({texts[0]})))", _ATOM
        if operator == "neq":  # XPP takes a ! in some lines for the start of something else.
            return f"(({_bracket(arguments[0], _ATOM)}=={_bracket(arguments[1], _ATOM)})==0)", _ATOM
        if operator == "not":
            return f"({texts[0]}==0)", _ATOM
        if operator not in (*_FUNCTIONS, "min", "max"):
            self._draft.refuse("operators", "", f"the function {operator}()")
        return f"{_FUNCTIONS.get(operator, operator)}({','.join(texts)})", _ATOM


def _bracket(argument: _Text, needed: int) -> str:
    return argument[0] if argument[1] >= needed else f"({argument[0]})"
