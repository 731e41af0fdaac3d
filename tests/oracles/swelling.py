"""A model that can be written at each level of SBML, with its solution.

A, in a compartment that swells, turns into B in another and back. The number of B that a firing makes follows from
a parameter, and the rate laws have local parameters that hide global ones.
"""

from dataclasses import dataclass, replace

from hypothesis import strategies as st
from oracles.sbml_text import Writer, math
from scipy.integrate import solve_ivp

import castd

UNTIL = 3


@dataclass(frozen=True)
class Values:
    final: float  # The volume that the cell swells to.
    store: float
    count: int  # A firing makes count / 2 of B.
    forward: float
    backward: float
    start: float  # The amount of A.


VALUES = st.builds(
    Values,
    **{name: st.integers(2, 12).map(lambda n: n / 4) for name in ("final", "store", "forward", "backward", "start")},
    count=st.integers(1, 5),
)


def written(level, values):
    writer = Writer(*level)
    rules = [writer.rule("cell", "final - cell", rate=True, of="compartment")]

    def of_b(name):
        if level[0] == 1:  # It has fractions, but no formulas.
            return writer.reference("B", f'stoichiometry="{values.count}" denominator="2"')
        if level[0] == 2:
            return writer.reference("B", "", f"<stoichiometryMath>{math('count / 2')}</stoichiometryMath>")
        rules.append(writer.rule(name, "count / 2"))
        return writer.reference("B", f'id="{name}" constant="false"')

    reactions = [
        writer.reaction("on", [writer.reference("A")], [of_b("made")], "cell * k * A", k=values.forward),
        writer.reaction("off", [of_b("used")], [writer.reference("A")], "k * B", k=values.backward),
    ]
    return writer.document(
        Compartments=[writer.compartment("cell", 1, constant=False), writer.compartment("store", values.store)],
        Species=[writer.species("A", "cell", values.start), writer.species("B", "store", 0.5)],
        Parameters=[writer.parameter(name, value) for name, value in (("k", 99), ("count", values.count))]
        + [writer.parameter("final", values.final)],
        Rules=rules,
        Reactions=reactions,
    )


def at_the_end(values):
    """A, B and the cell's volume, from the equations in amounts."""

    def rates(_, state):
        net = values.forward * state[0] - values.backward * state[1] / values.store
        return [-net, values.count / 2 * net, values.final - state[2]]

    a, b, volume = solve_ivp(rates, (0, UNTIL), [values.start, 0.5, 1], "DOP853", rtol=1e-12, atol=1e-14).y[:, -1]
    return {"A": a / volume, "B": b / values.store, "cell": volume}


def at_rest(values):
    ratio, total = values.forward * values.store / values.backward, values.start + 0.5 / (values.count / 2)
    a = total / (1 + ratio / (values.count / 2))
    return {"A": a / values.final, "B": a * ratio / values.store, "cell": values.final}


def changed(level, before, after):
    """The model written with `before`, and brought to `after` by `with_values`."""
    before = replace(before, count=after.count) if level[0] == 1 else before
    return castd.load(written(level, before)).with_values(
        final=after.final, store=after.store, count=after.count, on_k=after.forward, off_k=after.backward, A=after.start
    )
