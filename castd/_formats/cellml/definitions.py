"""One flat list of ids, values and formulas, with the conversions between connected units written out."""

import graphlib
import math
import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from castd._base.errors import InputError, UnsupportedError
from castd._base.notes import Note
from castd._formats.cellml.components import Variable
from castd._formats.cellml.equations import ConnectedSet, EquationSystem
from castd._formats.cellml.formulas import Equation, real
from castd._formats.cellml.units import conversion
from castd._sbml.document import unused_id
from castd._sbml.evaluation import evaluate
from castd._sbml.expression import Expression, apply, is_fixed, nodes, number, substitute, symbol, transform
from castd._sbml.growth import check_growth
from castd._sbml.structure import in_order


@dataclass(frozen=True)
class FlatVariable:
    """It has a rule, or else a start and perhaps a rate."""

    variable: Variable
    equation: Equation | None = None
    start: Expression | None = None
    rate: Expression | None = None
    rule: Expression | None = None


def identifier(name: str) -> str:
    return re.sub(r"^(?=\d|$)|\W", "_", name, flags=re.ASCII)


def listing(things: Iterable[object]) -> str:
    words = [*map(str, things)]
    return ", ".join(words[:10]) + (f" and {len(words) - 10} more" if len(words) > 10 else "")


def circle_error(origin: str, names: list[str]) -> UnsupportedError:
    return UnsupportedError(
        f"{origin}: equations define each other in a circle ({' -> '.join(names[:20])}), which castd does not solve. "
        "Solve them for one of these."
    )


def _scaled(formula: Expression, factor: float, shift: float = 0) -> Expression:
    formula = formula if factor == 1 else apply("times", number(factor), formula)
    return apply("plus", formula, number(shift)) if shift else formula


def _folded(formula: Expression) -> Expression:
    return number(evaluate(formula, {})) if is_fixed(formula) else formula


class FlatModel:
    def __init__(self, system: EquationSystem, origin: str) -> None:
        self._system, self._origin = system, origin
        self._mismatched: dict[int, str] = {}
        self.taken = {"time"}
        self.ids: dict[Variable, str] = {system.time.owner: "time"} if system.time else {}
        self.notes: list[Note] = []
        self.unset: list[str] = []  # What the file gives no value, and starts at 0 here.
        # A variable that is only declared is left out.
        kept = [one for one in system.quantities.values() if (one.is_read or one.valued) and one is not system.time]
        self._name([quantity.owner for quantity in kept])
        copies = [copy for quantity in (*kept, system.time) if quantity for copy in self._connect(quantity)]
        self._rates = self._find_rates(kept)
        self.entries = [*map(self._define, kept), *copies]
        self._remark()

    def _name(self, owners: list[Variable]) -> None:
        counts = Counter(owner.name for owner in owners) + Counter(self.taken)
        # The file's own names go first, so that no made-up one takes their place.
        for owner in sorted(owners, key=lambda owner: (counts[owner.name] > 1, identifier(owner.name) != owner.name)):
            self.ids[owner] = unused_id(identifier(owner.name if counts[owner.name] == 1 else str(owner)), self.taken)

    def _conversion(self, old: Variable, new: Variable) -> tuple[float, float]:
        if old.unit == new.unit:
            return 1, 0
        pair = f"{old} ({old.unit.name}) to {new} ({new.unit.name})"
        if old.unit.dimension != new.unit.dimension:
            self._mismatched.setdefault(old.group, pair)
            return 1, 0
        factors = conversion(old.unit, new.unit)
        if old.unit.offsets != new.unit.offsets or (old.unit.offsets and factors != (1, 0)):
            raise UnsupportedError(
                f"{new.where}: the file connects {pair}, and castd does not convert units that are defined with an "
                "offset. Give both the same unit, and convert in an equation."
            )
        return factors

    def _connect(self, quantity: ConnectedSet) -> list[FlatVariable]:
        """Give every member an id. Those in another unit get one of their own, with a rule."""
        ids: dict[tuple[float, float], str] = {(1, 0): self.ids[quantity.owner]}
        copies = []
        for member in quantity.members:
            if (factors := self._conversion(quantity.owner, member)) not in ids:
                ids[factors] = unused_id(identifier(str(member)), self.taken)
                copies.append(FlatVariable(member, rule=_scaled(self._symbol(quantity.owner), *factors)))
            self.ids[member] = ids[factors]
        return copies

    def _symbol(self, variable: Variable) -> Expression:
        return apply("time") if self.ids[variable] == "time" else symbol(self.ids[variable])

    def _pace(self, equation: Equation, derivative: Expression) -> float:
        """A derivative in the units of its component, as a multiple of that in the model's units."""
        state, time = (
            self._conversion(self._system.quantities[variable.group].owner, variable)[0]
            for variable in (equation.component.variables[argument.name] for argument in derivative.arguments)
        )
        return state / time

    def _formula(self, equation: Equation) -> Expression:
        """The right side in the model's ids. The rate of x is the symbol x'."""
        component = equation.component

        def rate(node: Expression) -> Expression:
            if node.operator != "diff":
                return node
            state = self._system.of(component, node.arguments[0].name).owner
            return _scaled(symbol(f"{self.ids[state]}'"), self._pace(equation, node))

        def renamed(node: Expression) -> Expression:
            variable = component.variables.get(node.name) if node.name else None
            return self._symbol(variable) if variable else node

        return transform(transform(equation.right, rate), renamed)

    def _find_rates(self, quantities: list[ConnectedSet]) -> dict[str, Expression]:
        written = {
            f"{self.ids[quantity.owner]}'": _scaled(self._formula(equation), 1 / self._pace(equation, equation.left))
            for quantity in quantities
            if quantity.is_state and (equation := quantity.equation)
        }
        # A rate that others read is copied into them, and copies of copies must stay within bounds.
        check_growth({name[:-1] + "_rate": _words(formula) for name, formula in written.items()}, self._origin, 100)
        rates: dict[str, Expression] = {}
        try:
            for name, formula in in_order(written).items():
                rates[name] = substitute(formula, rates)
        except graphlib.CycleError as error:
            raise circle_error(self._origin, error.args[1]) from None
        return rates

    def _define(self, quantity: ConnectedSet) -> FlatVariable:
        owner, equation = quantity.owner, quantity.equation
        if equation is None or quantity.is_state:
            return FlatVariable(owner, equation, self._start(quantity), self._rates.get(f"{self.ids[owner]}'"))
        formula = substitute(self._formula(equation), self._rates)
        # As a parameter, and not a rule, a plain number can be set and varied.
        if is_fixed(formula) and math.isfinite((value := _folded(formula)).value):
            return FlatVariable(owner, equation, value)
        return FlatVariable(owner, equation, rule=formula)

    def _start(self, quantity: ConnectedSet) -> Expression:
        starts = []
        for member in quantity.valued:
            if (other := member.component.variables.get(member.start)) is None:
                start = real(member.start, f"{member.where}: the initial value of {member}")
            else:
                start = self._symbol(other)
                if other.unit.dimension == member.unit.dimension and conversion(other.unit, member.unit) != (1, 0):
                    text = f"starts {member} ({member.unit.name}) from {other} ({other.unit.name})."
                    self.notes.append(Note("units", self.ids[member], f"{text} The number is taken as it is."))
            starts.append(_folded(_scaled(start, *self._conversion(member, quantity.owner))))
            if (
                starts[-1].name != starts[0].name
                or not math.isclose(starts[-1].value, starts[0].value)
                or (len(starts) > 1 and (starts[-1].arguments or starts[0].arguments))
            ):
                raise InputError(
                    f"{member.where}: {member} and {quantity.valued[0]} are connected, but each has an initial value "
                    "of its own. Remove one."
                )
        if not starts:
            self.unset.append(self.ids[quantity.owner])
        return starts[0] if starts else number(0)

    def _remark(self) -> None:
        if self._mismatched:
            text = f"connects units that do not fit: {listing(self._mismatched.values())}."
            self.notes.append(Note("units", "", f"{text} The numbers are passed on as they are."))
        if overruled := [self.ids[variable] for variable in self._system.overruled]:
            text = f"gives both an equation and an initial value for {listing(overruled)}. castd takes the equation."
            self.notes.append(Note("overruled", overruled[0], text))
        for member in self._system.time.valued if self._system.time else ():
            if member.start.strip("+-0."):
                text = f"gives the time, {member}, the initial value {member.start[:20]}. castd starts the clock at 0."
                self.notes.append(Note("overruled", "time", text))


def _words(formula: Expression) -> str:
    """A word for each term, as `check_growth` counts them."""
    return " ".join(node.name[:-1] + "_rate" if node.name.endswith("'") else "0" for node in nodes(formula))
