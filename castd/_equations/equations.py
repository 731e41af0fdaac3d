"""A model as one system of ordinary differential equations, with exact derivatives.

These come from CasADi's algorithmic differentiation; see Andersson and others (2019), doi:10.1007/s12532-018-0139-4.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import casadi as ca
import numpy as np

from castd._base.arrays import Flags, Floats, Indices
from castd._base.errors import ComputationError, UnsupportedError
from castd._equations.algebra import LOCK, Symbolic, jacobian, to_symbolic
from castd._equations.matrices import Matrices
from castd._equations.native import NativeFunction
from castd._equations.tape import Tape, instructions, spliced
from castd._models.loaded import LoadedModel
from castd._sbml.expression import Expression, apply, symbol
from castd._sbml.structure import Structure, in_order, starting_formulas


@dataclass(frozen=True, eq=False)
class Equations:
    """d(state)/dt = rates(time, state, parameter), starting from initial(parameter).

    Species are concentrations. `parameters` names every number that the file gives, the initial
    values of states included; a constant with an initial assignment follows its formula instead.
    Events are left out. The initial state is that at `start`, which is 0 unless the model has already run a while.
    """

    origin: str
    structure: Structure
    states: tuple[str, ...]
    parameters: tuple[str, ...]
    start: float
    reads_time: bool  # Whether the model's own rates do, even if time has been frozen since.
    time: Symbolic
    state: Symbolic
    parameter: Symbolic
    rates: Symbolic
    initial: Symbolic
    # For a species whose compartment changes size, that size, and 1 for any other state. Totals hold in amounts,
    # which are the states times these.
    volumes: Symbolic
    amount_rates: Symbolic
    quantities: Mapping[str, Symbolic]  # Every symbol and reaction rate, as `simulate` would report it.
    _compiled: dict[Hashable, NativeFunction] = field(default_factory=dict)

    def compiled(self, key: Hashable, make: Callable[[], tuple[Symbolic, Sequence[Symbolic]]]) -> NativeFunction:
        """Machine code for the input vector and the outputs that `make` gives, kept under `key`."""
        with LOCK:
            if key not in self._compiled:
                inputs, outputs = make()
                self._compiled[key] = NativeFunction(self.time, inputs, self.parameter, outputs)
            return self._compiled[key]

    @property
    def rate_function(self) -> NativeFunction:
        return self.compiled("rates", lambda: (self.state, [self.rates]))

    @property
    def linearisation(self) -> NativeFunction:
        """Gives the rates and their Jacobian."""
        return self.compiled("linearisation", lambda: (self.state, [self.rates, self.jacobian]))

    def linearised(
        self, states: Floats, values: Floats, time: float = 0.0, *, seldom: bool = False
    ) -> tuple[Floats, Matrices]:
        """The same for each row of `states`, with the Jacobians kept sparse."""
        function = self.compiled("entries", lambda: (self.state, [self.rates, self.jacobian.nz[:]]))
        rates, entries = function(states, values, time, seldom=seldom)
        shape = (rates.shape[1], len(self.states))
        return rates[..., 0], Matrices(entries.reshape(len(states), len(self.sparsity[0])), *self.sparsity, shape)

    @cached_property
    def jacobian(self) -> Symbolic:
        with LOCK:
            return jacobian(self.rates, self.state)

    @property
    def inputs(self) -> Symbolic:
        """Time, the states and the parameters, as `tape` numbers them. Hold the LOCK."""
        return ca.vertcat(self.time, self.state, self.parameter)

    @cached_property
    def tape(self) -> Tape:
        """The rates, operation by operation."""
        with LOCK:
            return instructions(self.inputs, ca.cse(self.rates))

    @cached_property
    def sparsity(self) -> tuple[Indices, Indices]:
        """The rows and columns of the Jacobian's entries that are not always zero."""
        with LOCK:
            rows, columns = self.jacobian.sparsity().get_triplet()
        return np.array(rows, dtype=np.intp), np.array(columns, dtype=np.intp)

    def values(self, model: LoadedModel) -> Floats:
        """The parameter vector of `model`, which must be a model that these equations came from."""
        changes, symbols = model.changes, self.structure.symbols
        return np.array([changes.get(name, symbols[name].value) for name in self.parameters], dtype=float)

    def initial_state(self, values: Floats) -> Floats:
        function = self.compiled("initial", lambda: (self.state, [self.initial]))
        state = function(np.zeros(len(self.states)), values, seldom=True)[0][:, 0]
        for name, value in zip(self.states, state, strict=True):
            if not np.isfinite(value):
                raise ComputationError(f"{self.origin}: {name} starts at {value}. Check its initial assignment.")
        return state

    def evaluate(self, names: Sequence[str], states: Floats, values: Floats, time: float = 0.0) -> Floats:
        """Any of `quantities`, at one state or at each row of `states`."""
        function = self.compiled(
            ("quantities", *names), lambda: (self.state, [ca.vertcat(*(self.quantities[name] for name in names))])
        )
        return function(states, values, time)[0][..., 0]

    def frozen_at(self, time: float) -> "Equations":
        """The autonomous system that is left when time stands still. A volume that follows time stands still too."""
        return _frozen(self, time) if self.reads_time else self

    def with_rates(self, rates: Symbolic) -> "Equations":
        """Other formulas of the same states in the place of the rates. There need not be as many."""
        return replace(self, rates=rates, _compiled={})

    def with_some_rates(self, positions: Sequence[int], rates: Symbolic) -> "Equations":
        """With other formulas for some rates. What is known of the rest is not worked out again. Hold the LOCK."""
        others = np.setdiff1d(np.arange(len(self.states)), positions).tolist()
        order = np.argsort([*others, *positions]).tolist()
        changed = self.with_rates(ca.vertcat(self.rates[others, 0], rates)[order, 0])
        vars(changed)["jacobian"] = ca.vertcat(self.jacobian[others, :], jacobian(rates, self.state))[order, :]
        vars(changed)["tape"] = spliced(self.tape, instructions(self.inputs, rates), positions)
        return changed

    def substituted(self, symbols: Symbolic, formulas: Symbolic) -> "Equations":
        """These equations with formulas in the place of some symbols. Hold the LOCK."""
        rates, volumes, amount_rates, *quantities = ca.substitute(
            [self.rates, self.volumes, self.amount_rates, *self.quantities.values()], [symbols], [ca.densify(formulas)]
        )
        named = dict(zip(self.quantities, quantities, strict=True))
        return replace(self, rates=rates, volumes=volumes, amount_rates=amount_rates, quantities=named, _compiled={})

    def restricted(self, kept: Sequence[int]) -> "Equations":
        """The equations of these states alone, whose rates must read no other. Hold the LOCK."""
        vectors = ("state", "rates", "initial", "volumes", "amount_rates")
        parts = {name: getattr(self, name)[list(kept), 0] for name in vectors}
        return replace(self, states=tuple(self.states[index] for index in kept), **parts, _compiled={})

    @property
    def are_species(self) -> Flags:
        return np.array([self.structure.symbols[name].kind == "species" for name in self.states], dtype=bool)

    @cached_property
    def diluted(self) -> tuple[int, ...]:
        """The positions of the species whose compartments change size."""
        with LOCK:
            return tuple(index for index, volume in enumerate(self.volumes.elements()) if not volume.is_one())

    def treatment(self) -> tuple[str, ...]:
        """What an analysis of the autonomous system leaves out, in words."""
        notes = []
        if events := self.structure.events:
            names = ", ".join(event.id for event in events)
            notes.append(f"Events are held off ({names}): what they change keeps its initial value.")
        if self.reads_time:
            notes.append("The rates depend on time, which is held at 0.")
        return tuple(notes)


@lru_cache(maxsize=32)
def _frozen(equations: Equations, time: float) -> Equations:
    with LOCK:
        dilution = equations.state * jacobian(equations.volumes, equations.time) / equations.volumes
        return equations.with_rates(equations.rates + dilution).substituted(equations.time, ca.SX(time))


def require_no_draws(model: LoadedModel, *, events: bool) -> None:
    """An analysis of one random draw would say nothing of the model. Without `events`, those are held off anyway."""
    structure, changes = model.structure, model.changes
    for site in structure.draws:
        is_initial = site.kind == "initial assignment"
        if not ((is_initial and site.symbol in changes) or (site.kind == "event" and not events)):
            remedy = f"Give {site.symbol} a value" if is_initial else "Put a fixed value in its place"
            raise UnsupportedError(
                f"{model.origin}: {site} draws a random number, so each analysis would give another answer. "
                f"{remedy}, or use `simulate` with a seed."
            )


def equations_of(model: LoadedModel, start: float = 0.0) -> Equations:
    model.check_runnable()
    structure = model.structure
    if structure.algebraic_rules:
        raise UnsupportedError(
            f"{model.origin} has an algebraic rule, so castd can only simulate it. "
            "For other analyses, solve the rule for its variable and write it as an assignment rule."
        )
    # Setting one of these replaces a formula with a number; any other change only alters the parameter vector.
    freed = frozenset(
        name
        for name in model.changes
        if name in structure.initial_assignments or structure.symbols[name].value_is_amount
    )
    # The starting time matters only through the sizes of compartments. Otherwise one derivation serves for all.
    ruled = any(structure.symbols[name].kind == "compartment" for name in structure.assignment_rules)
    try:
        with LOCK:
            return _derive(structure, model.origin, model.states, freed, start if ruled else 0.0)
    except UnsupportedError:
        require_no_draws(model, events=False)  # That says more than the name of the function does.
        raise


@lru_cache(maxsize=32)
def _derive(
    structure: Structure, origin: str, states: tuple[str, ...], freed: frozenset[str], began: float
) -> Equations:
    symbols = structure.symbols
    parameters = tuple(
        name
        for name in symbols
        if name not in structure.assignment_rules and (name in freed or name not in structure.initial_assignments)
    )
    time, state, parameter = ca.SX.sym("t"), ca.SX.sym("x", len(states)), ca.SX.sym("p", len(parameters))

    start = {f"stated {name}": entry for name, entry in zip(parameters, parameter.elements(), strict=True)}
    # Reactions are most of a large model, and their rates at the start are hardly ever read.
    read = structure.inputs([*structure.initial_assignments.values(), *structure.assignment_rules.values()])
    needed = replace(structure, reactions=tuple(reaction for reaction in structure.reactions if reaction.id in read))
    beginning = ca.SX(began)
    for name, formula in starting_formulas(needed, freed).items():
        start[name] = to_symbolic(formula, start, beginning, origin)

    now = {f"start {name}": value for name, value in start.items()}
    now |= {f"state {name}": entry for name, entry in zip(states, state.elements(), strict=True)}
    for name, formula in _running_formulas(structure).items():
        now[name] = to_symbolic(formula, now, time, origin)

    def reported(name: str, values: Mapping[str, Symbolic]) -> Symbolic:
        entry = symbols.get(name)
        return values[name] / values[entry.compartment] if entry and entry.means_amount else values[name]

    quantities = {name: reported(name, now) for name in (*symbols, *structure.definitions)}
    quantities |= {name: state[index] for index, name in enumerate(states)}
    rates, volumes, amount_rates = _rates(structure, origin, states, now, time, state)
    initial = ca.vertcat(ca.SX(0, 1), *(reported(name, start) for name in states))
    return Equations(
        origin,
        structure,
        states,
        parameters,
        began,
        bool(ca.depends_on(ca.vertcat(rates, volumes), time)),
        time,
        state,
        parameter,
        rates,
        initial,
        volumes,
        amount_rates,
        quantities,
    )


def _running_formulas(structure: Structure) -> dict[str, Expression]:
    """What each id means at any time, from the symbols "state <id>" and "start <id>"."""
    formulas, states = dict(structure.definitions), set(structure.states)
    for name, entry in structure.symbols.items():
        if name in formulas:
            continue
        volume = entry.compartment
        if name in states:
            formula = symbol(f"state {name}")
            formulas[name] = apply("times", formula, symbol(volume)) if entry.means_amount else formula
        elif volume and not entry.means_amount and (volume in structure.rate_rules or volume in structure.definitions):
            # A species that nothing changes keeps its amount while its compartment grows.
            dilution = apply("divide", symbol(f"start {volume}"), symbol(volume))
            formulas[name] = apply("times", symbol(f"start {name}"), dilution)
        else:
            formulas[name] = symbol(f"start {name}")
    return in_order(formulas)


def _rates(
    structure: Structure,
    origin: str,
    states: tuple[str, ...],
    now: Mapping[str, Symbolic],
    time: Symbolic,
    state: Symbolic,
) -> tuple[Symbolic, Symbolic, Symbolic]:
    """The fields `rates`, `volumes` and `amount_rates` of the equations."""
    changes = {name: to_symbolic(formula, now, time, origin) for name, formula in structure.rate_rules.items()}
    for name, formula in structure.amount_rates.items():
        changes[name] = to_symbolic(formula, now, time, origin)
    rates, volumes = ca.SX.zeros(len(states)), {}
    for index, name in enumerate(states):
        entry = structure.symbols[name]
        rates[index] = changes[name]
        if entry.compartment and (entry.means_amount or name not in structure.rate_rules):
            volumes[index] = now[entry.compartment]
            rates[index] = ca.SX.binary(ca.OP_DIV, changes[name], volumes[index])
    undiluted, amount_rates, moving_volumes = ca.SX(rates), ca.SX(rates), ca.SX.ones(len(states))
    compartments, inputs = (
        {index: structure.symbols[states[index]].compartment for index in volumes},
        ca.vertcat(state, time),
    )
    changing = {name for name in set(compartments.values()) if ca.depends_on(now[name], inputs)}
    moving = [index for index, name in compartments.items() if name in changing]
    for index in moving:
        volume = volumes[index]
        if ca.depends_on(volume, state[moving]):
            raise UnsupportedError(
                f"{origin}: the size of {compartments[index]} depends on a species "
                "whose compartment changes size too. castd can only simulate such a model."
            )
        growth = ca.jtimes(volume, state, undiluted) + jacobian(volume, time)
        rates[index] -= state[index] * growth / volume
        amount_rates[index], moving_volumes[index] = changes[states[index]], volume
    return rates, moving_volumes, amount_rates
