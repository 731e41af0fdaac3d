"""Which variable each equation governs, and which of the connected variables stands for them all."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from castd._base.errors import InputError, UnsupportedError
from castd._formats.cellml.components import Component, Variable
from castd._formats.cellml.formulas import Equation, equations_in
from castd._sbml.expression import Expression, apply, nodes, symbols_in


@dataclass(eq=False)
class ConnectedSet:
    """Variables that are connected."""

    members: list[Variable]
    owner: Variable  # It gives the name and the unit.
    is_read: bool = False
    is_state: bool = False
    equation: Equation | None = None  # With the owner, or its derivative, alone on the left.

    @property
    def valued(self) -> list[Variable]:
        return [member for member in self.members if member.start]


@dataclass
class EquationSystem:
    quantities: dict[int, ConnectedSet]  # By their group.
    time: ConnectedSet | None = None
    overruled: list[Variable] = field(default_factory=list)  # They have an equation and an initial value.

    def of(self, component: Component, name: str) -> ConnectedSet:
        return self.quantities[component.variables[name].group]


def system_of(components: list[Component]) -> EquationSystem:
    groups = defaultdict(list)
    for component in components:
        for variable in component.variables.values():
            groups[variable.group].append(variable)
    system = EquationSystem({group: ConnectedSet(members, _source_of(members)) for group, members in groups.items()})
    equations = [equation for component in components for equation in equations_in(component)]
    for equation in equations:
        _survey(system, equation)
    for component in components:
        for variable in component.variables.values():
            if variable.start in component.variables:
                system.of(component, variable.start).is_read = True
    _assign(system, equations)
    if system.time is None:  # Without derivatives, only its unit tells which input is the time.
        clocks = [entry for entry in system.quantities.values() if _is_open(system, entry) and entry.owner.unit.seconds]
        system.time = clocks[0] if len(clocks) == 1 else None
    return system


def _source_of(members: list[Variable]) -> Variable:
    return min(members, key=lambda member: (member.is_input, not member.start))


def _survey(system: EquationSystem, equation: Equation) -> None:
    """Find the states and the time."""
    component = equation.component
    for node in nodes(apply("eq", equation.left, equation.right)):
        if node.operator == "symbol":
            system.of(component, node.name).is_read = True
        elif node.operator == "diff":
            state, time = (system.of(component, argument.name) for argument in node.arguments)
            if system.time is not None and system.time is not time:
                raise UnsupportedError(
                    f"{equation.where}: derivatives are taken by both {system.time.owner} and {time.owner}. "
                    "If both are the time, connect them. castd does not read partial differential equations."
                )
            if state is time:
                raise InputError(f"{equation.where}: {time.owner} is differentiated by itself. Remove that equation.")
            state.is_state, system.time = True, time


def _is_open(system: EquationSystem, quantity: ConnectedSet) -> bool:
    """Whether it still needs an equation. A state needs one for its derivative."""
    return quantity.equation is None and quantity is not system.time and (quantity.is_state or not quantity.valued)


def _named(system: EquationSystem, equation: Equation, node: Expression) -> Variable | None:
    """The variable that an equation would govern if `node` stood alone on its left."""
    if node.operator == "diff":
        return equation.component.variables[node.arguments[0].name]
    if node.operator == "symbol" and not system.of(equation.component, node.name).is_state:
        return equation.component.variables[node.name]
    return None


def _assign(system: EquationSystem, equations: list[Equation]) -> None:
    """An equation of CellML has no direction. Its left side is tried first, and then any variable that is left over."""

    def settle(equation: Equation, variable: Variable) -> None:
        quantity = system.quantities[variable.group]
        quantity.owner, quantity.equation = variable, equation

    rest = []
    lefts = {equation: _named(system, equation, equation.left) for equation in equations}
    claims = Counter(left.group for left in lefts.values() if left)
    for equation, left in lefts.items():
        if left and claims[left.group] == 1 and _is_open(system, system.quantities[left.group]):
            settle(equation, left)
        else:
            rest.append(equation)
    waiting = defaultdict(list)
    for equation in rest:
        for _, variable in _unknowns(system, equation):
            waiting[variable.group].append(equation)
    solved = set()
    for equation in (pending := list(rest)):
        if len(unknowns := list(_unknowns(system, equation))) == 1 and (turned := _isolated(equation, unknowns[0][0])):
            settle(turned, unknowns[0][1])
            solved.add(equation)
            pending += waiting[unknowns[0][1].group]
    for equation in rest:
        if equation in solved:
            continue
        left = lefts[equation]
        quantity = system.quantities[left.group] if left else None
        if left and quantity and claims[left.group] == 1 and quantity.equation is None and quantity is not system.time:
            system.overruled.append(left)
            settle(equation, left)
        else:
            raise _surplus(system, equation, quantity)
    for quantity in system.quantities.values():
        if quantity.is_state and quantity.equation is None:
            raise UnsupportedError(
                f"{quantity.owner.where}: the derivative of {quantity.owner} is used, but has no equation. Add one."
            )


def _unknowns(system: EquationSystem, equation: Equation) -> Iterator[tuple[Expression, Variable]]:
    """Each place where the equation has a variable or a derivative that nothing governs yet."""
    for node in nodes(apply("eq", equation.left, equation.right)):
        if (variable := _named(system, equation, node)) and _is_open(system, system.quantities[variable.group]):
            yield node, variable


def _isolated(equation: Equation, unknown: Expression) -> Equation | None:
    """Solved for a term that only sums, products and quotients stand around."""
    holders = {unknown}
    for node in nodes(apply("eq", equation.left, equation.right)):
        if holders.intersection(node.arguments):
            holders.add(node)
    side, value = (equation.left, equation.right) if equation.left in holders else (equation.right, equation.left)
    while side is not unknown:
        inner = next(argument for argument in side.arguments if argument in holders)
        others = [argument for argument in side.arguments if argument is not inner]
        if side.operator in ("plus", "times"):
            other = others[0] if len(others) == 1 else apply(side.operator, *others)
            value = apply("minus" if side.operator == "plus" else "divide", value, other)
        elif side.operator not in ("minus", "divide"):
            return None
        elif not others:
            value = apply("minus", value)
        elif inner is side.arguments[0]:
            value = apply("plus" if side.operator == "minus" else "times", value, others[0])
        else:
            value = apply(side.operator, others[0], value)
        side = inner
    return Equation(equation.component, equation.element, unknown, value)


def _surplus(system: EquationSystem, equation: Equation, left: ConnectedSet | None) -> InputError:
    if unknowns := ", ".join(dict.fromkeys(str(variable) for _, variable in _unknowns(system, equation))):
        return UnsupportedError(
            f"{equation.where}: this equation gives {unknowns} only implicitly, which castd does not solve. "
            "Write it with one variable or derivative alone on the left."
        )
    if left and left.equation:
        first = left.equation.component.source.lines[left.equation.element]
        return InputError(
            f"{equation.where}: {left.owner} has a second equation, after that in line {first}. Remove one."
        )
    names = ", ".join(sorted(symbols_in(equation.left))) or "its variables"
    return InputError(
        f"{equation.where}: this equation is one too many, since other equations or values settle {names}. Remove it."
    )
