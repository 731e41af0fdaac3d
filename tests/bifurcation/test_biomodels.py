"""Other people's models. Every fold and Hopf point is confirmed from libRoadRunner's rates by differences."""

import numpy as np
import pytest
from oracles.differences import jacobian_by_differences

import castd

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:.*gives no initial value")]

# Each is varied from a fifth of its value to five times it, and has at least one fold or Hopf point there.
PARAMETERS = {
    3: "VM1", 4: "VM1", 5: "Reaction1_k6", 6: "kappa", 16: "rM_n", 21: "V_mT", 26: "k1", 27: "k1cat", 39: "v1_Kch",
    43: "a", 44: "beta", 45: "beta", 47: "n0", 58: "r2", 79: "reaction_0_a", 98: "v0", 100: "v0", 113: "v0", 117: "v0",
    124: "gca", 145: "Kp", 166: "kf0", 184: "vin", 206: "k0", 224: "A", 228: "k1", 233: "r1_k1", 254: "V_in",
    280: "V1", 318: "S", 319: "r1_v_Km1", 324: "V2", 329: "R1_v", 330: "k1", 346: "a", 354: "A", 355: "A", 485: "k1",
    507: "parameter_1", 508: "addash",
}  # fmt: skip


@pytest.mark.parametrize("number", PARAMETERS)
def test_every_point_is_confirmed(outside, number):
    name, parameter = f"BIOMD{number:010d}", PARAMETERS[number]
    model = castd.load(outside / "biomodels" / name / f"{name}.xml")
    value = castd.simulate(model, until=1e-9, points=2, columns=[parameter])[parameter][0]
    diagram = castd.bifurcate(model, {parameter: (value / 5, value * 5)})
    points = [point for point in diagram.points if point.kind in ("fold", "hopf")]
    assert points
    for point in points:
        there = model.with_values(point.parameters)
        rates, matrix = jacobian_by_differences(there, point.state)
        # What counts as zero is judged beside the same numbers one per cent away.
        shifted = {
            state: value * (1 + 0.01 * np.cos(index)) for index, (state, value) in enumerate(point.state.items())
        }
        rates_away, matrix_away = jacobian_by_differences(there, shifted)
        assert np.abs(rates).max() < 1e-7 * np.abs(rates_away).max()
        eigenvalues = np.linalg.eigvals(matrix)
        if point.kind == "hopf":
            frequency = 2 * np.pi / point.period
            assert np.abs(eigenvalues - 1j * frequency).min() < 1e-5 * frequency
        else:
            # Conserved totals have zero eigenvalues of their own, so look only within the range of the Jacobian.
            moving = np.linalg.svd(matrix_away)[0][:, : len(point.eigenvalues)]
            here, away = (np.abs(np.linalg.eigvals(moving.T @ each @ moving)).min() for each in (matrix, matrix_away))
            assert here < 1e-4 * away


@pytest.mark.parametrize(("number", "parameter"), [(27, "k1cat"), (39, "v1_Kch")])
def test_totals_hold_along_the_branch(outside, number, parameter):
    """Reported upstream: conserved totals stop the steady-state solver.

    https://github.com/sys-bio/tellurium/issues/481
    """
    name = f"BIOMD{number:010d}"
    model = castd.load(outside / "biomodels" / name / f"{name}.xml")
    value = castd.simulate(model, until=1e-9, points=2, columns=[parameter])[parameter][0]
    totals = castd.steady(model).totals
    assert len(totals) == {27: 1, 39: 2}[number]
    for branch in castd.bifurcate(model, {parameter: (value / 5, value * 5)}).branches:
        for total in totals:
            sums = sum(weight * np.array(branch.state[state]) for state, weight in total.weights.items())
            assert sums == pytest.approx(total.value, rel=1e-10)
