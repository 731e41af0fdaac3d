"""Normal forms and textbook systems, whose answers are known exactly."""

import numpy as np
import pytest
from pytest import approx

import castd

HOPF = "x' = mu*x - 2*y + s*x*(x^2 + y^2); y' = 2*x + mu*y + s*y*(x^2 + y^2); mu = -0.5; s = -1; x = 0.1; y = 0"
BAUTIN = "r := x^2 + y^2; x' = (a + b*r - r^2)*x - y; y' = x + (a + b*r - r^2)*y; a = 0; b = 1; x = 0.1; y = 0"
TAKENS = "x' = y; y' = a + b*x + x^2 - x*y; a = -0.1; b = -0.5; x = 0; y = 0"
CUSP = "x' = a + b*x - x^3; a = 0.1; b = 1; x = 1"
LORENZ = "x' = 10*(y - x); y' = x*(rho - z) - y; z' = x*y - 8/3*z; rho = 28; x = 1; y = 1; z = 1"
BRUSSELATORS = {
    "reactions": "-> X; A\nX -> Y; B*X\n2 X + Y -> 3 X; X^2*Y\nX -> ; X",
    "species rules": "species X, Y\nX' = A - (B + 1)*X + X^2*Y\nY' = B*X - X^2*Y",
    "parameter rules": "X' = A - (B + 1)*X + X^2*Y\nY' = B*X - X^2*Y",
}


def brusselator(antimony, form="reactions"):
    return antimony(BRUSSELATORS[form] + "\nA = 1.5; B = 2; X = 1; Y = 1")


def found(diagram):
    return [(point.kind, *point.parameters.values()) for point in diagram.points]


def exactly(*points, tolerance=1e-9):
    return [(kind, *(approx(value, abs=tolerance) for value in values)) for kind, *values in points]


def cycles_of(diagram):
    return [branch for branch in diagram.branches if branch.kind == "cycles"]


@pytest.mark.parametrize("sign", [-1, 1])
def test_hopf_normal_form(antimony, sign):
    """Reported upstream: a diagram shows no oscillation. https://github.com/sys-bio/roadrunner/issues/1234"""
    diagram = castd.bifurcate(antimony(HOPF).with_values(s=sign), mu=(-1, 1), cycles=True)
    assert found(diagram) == exactly(("hopf", 0))
    (point,) = diagram.points
    # For an eigenvector of length 1, l1 = 2 s / frequency.
    assert (point.period, point.l1, point.transversality) == approx((np.pi, sign, 1))
    assert point.criticality == ("subcritical" if sign > 0 else "supercritical")
    (branch,) = cycles_of(diagram)
    mu = np.array(branch.parameters["mu"])
    assert np.square(branch.max["x"]) == approx(-sign * mu, abs=1e-5)
    assert branch.period == approx([np.pi] * len(mu), rel=1e-8)
    assert np.log(np.abs(branch.multipliers)[:, 0]) == approx(-2 * np.pi * mu, abs=1e-4)
    assert set(branch.stable) == {sign < 0}
    assert [end.reason for end in branch.ends] == ["hopf", "range"]


def test_a_neutral_saddle_is_no_hopf_point(antimony):
    assert not castd.bifurcate(antimony("x' = p*x + y; y' = x; p = 0.3; x = 1; y = 0"), p=(-1, 1)).points


def test_a_linear_centre_is_degenerate(antimony):
    (point,) = castd.bifurcate(antimony(HOPF).with_values(s=0), mu=(-1, 1)).points
    assert point.criticality == "degenerate"


def test_two_hopf_points_a_millionth_of_the_range_apart(antimony):
    model = antimony(HOPF.replace("mu*", "(1e-12 - (mu - 0.3)^2)*"))
    assert found(castd.bifurcate(model, mu=(-1, 1))) == exactly(("hopf", 0.3 - 1e-6), ("hopf", 0.3 + 1e-6))


@pytest.mark.parametrize("b", [1, 1e-3])
def test_folds_of_the_cusp(antimony, b):
    diagram = castd.bifurcate(antimony(CUSP).with_values(b=b), a=(-1, 1))
    edge = 2 * (b / 3) ** 1.5
    assert found(diagram) == exactly(("fold", -edge), ("fold", edge), tolerance=1e-11)
    assert all(abs(abs(point.parameters["a"]) - edge) <= point.error["a"] < 1e-9 for point in diagram.points)
    (branch,) = diagram.branches
    x = np.array(branch.state["x"])
    clear = np.abs(3 * x**2 - b) > 1e-7
    assert np.array_equal(np.array(branch.stable)[clear], (3 * x**2 > b)[clear])


def test_a_branch_that_touches_neither_end_is_found(antimony):
    diagram = castd.bifurcate(antimony("x' = 1e-4 - (p - 3)^2 - (x - 2)^2; p = 0; x = 1"), p=(0, 10))
    assert found(diagram) == exactly(("fold", 2.99), ("fold", 3.01))
    assert [branch.ends[0].reason for branch in diagram.branches] == ["closed"]


@pytest.mark.parametrize("rate", ["p*x - x^2", "p*x - x^3", "(x - p^2)*(p - x + p^2)"])
def test_a_branch_point_is_no_fold_and_both_branches_are_followed(antimony, rate):
    diagram = castd.bifurcate(antimony(f"x' = {rate}; p = 0.7; x = 0.5"), p=(-1, 1.1))
    assert found(diagram) == exactly(("branch-point", 0))
    assert len(diagram.branches) == 2


def test_a_corner_gets_no_false_label(antimony):
    diagram = castd.bifurcate(antimony("x' = p - x + 2*max(0, min(x, 1)); p = 1; x = 1"), p=(-3, 3))
    assert found(diagram) == exactly(("unclassified", -1), ("unclassified", 0))


def test_lorenz(antimony):
    diagram = castd.bifurcate(antimony(LORENZ), rho=(0.1, 30), cycles=True)
    hopf = 10 * (10 + 8 / 3 + 3) / (10 - 8 / 3 - 1)
    # The textbook value of the homoclinic explosion, to the digits usually quoted.
    homoclinic = ("homoclinic", approx(13.926, abs=1e-3))
    assert found(diagram) == [*exactly(("branch-point", 1)), homoclinic, homoclinic, *exactly(*[("hopf", hopf)] * 2)]
    assert diagram.points[-1].criticality == "subcritical"
    # The multipliers' product follows from the constant divergence.
    branch = cycles_of(diagram)[0]
    assert np.log(np.abs(branch.multipliers[3])).sum() == approx(-41 / 3 * branch.period[3], rel=1e-4)


def test_one_system_written_three_ways_gives_one_diagram(antimony):
    """Reported upstream: continuation crashes on rate rules. https://github.com/sys-bio/roadrunner/issues/773"""
    periods = []
    for form in BRUSSELATORS:
        diagram = castd.bifurcate(brusselator(antimony, form), B=(1, 5), cycles=True)
        assert found(diagram) == exactly(("hopf", 1 + 1.5**2))
        assert diagram.points[0].period == approx(2 * np.pi / 1.5)
        periods.append((diagram.points[0].l1, cycles_of(diagram)[0].period[-1], len(diagram.branches)))
    assert periods[0] == approx(periods[1], rel=1e-7) == periods[2]
    assert periods[0][1] == approx(castd.classify(brusselator(antimony).with_values(B=5)).period, rel=1e-7)


def test_fifty_runs_in_one_process_agree(antimony):
    """Reported upstream: a second continuation crashes. https://github.com/sys-bio/roadrunner/issues/1259"""
    model = brusselator(antimony)
    documents = [castd.bifurcate(model.with_values(A=1 + run % 2), B=(1, 6)).to_dict() for run in range(50)]
    assert all(document == documents[run % 2] for run, document in enumerate(documents))
    assert [document["points"][0]["parameters"]["B"] for document in documents[:2]] == approx([2, 5])


def test_brusselator_hopf_curve(antimony):
    (branch,) = castd.bifurcate(brusselator(antimony), A=(0.5, 2), B=(1, 6)).branches
    assert branch.parameters["B"] == approx(1 + np.square(branch.parameters["A"]), abs=1e-9)


def test_bautin(antimony):
    model = antimony(BAUTIN)
    assert found(castd.bifurcate(model, a=(-1, 1), cycles=True)) == exactly(("cycle-fold", -0.25), ("hopf", 0))
    plane = castd.bifurcate(model, a=(-1, 1), b=(-1, 1.5), cycles=True)
    assert found(plane) == exactly(("generalized-hopf", 0, 0))
    (folds,) = [branch for branch in plane.branches if branch.kind == "cycle-fold"]
    assert folds.parameters["a"] == approx(-np.square(folds.parameters["b"]) / 4, abs=1e-7)
    assert {end.reason for end in folds.ends} == {"hopf", "range"}


def test_bogdanov_takens(antimony):
    plane = castd.bifurcate(antimony(TAKENS), a=(-1, 1), b=(-1, 1))
    assert found(plane) == exactly(("bogdanov-takens", 0, 0))
    curves = {branch.kind: branch.parameters for branch in plane.branches}
    assert curves["fold"]["a"] == approx(np.square(curves["fold"]["b"]) / 4, abs=1e-10)
    assert max(curves["hopf"]["b"]) < 1e-9  # Beyond the point, it would be a neutral saddle.
    section = castd.bifurcate(antimony(TAKENS).with_values(b=-0.02), a=(-2e-4, 2e-4), cycles=True)
    # The homoclinic curve is a = -6 b^2 / 25 to leading order.
    assert found(section) == [("homoclinic", approx(-6 / 25 * 4e-4, rel=0.01)), *exactly(("hopf", 0), ("fold", 1e-4))]


def test_cusp(antimony):
    assert found(castd.bifurcate(antimony(CUSP), a=(-1, 1), b=(-1, 1))) == exactly(("cusp", 0, 0))


def test_the_pole_of_l1_at_a_zero_hopf_point_is_no_generalised_hopf(antimony):
    model = antimony(
        "x' = a + x^2 + u^2 + v^2; g := b - x + x^2; u' = g*u - v; v' = u + g*v\n"
        "a = -0.1; b = 0.1; x = -0.3; u = 0; v = 0"
    )
    plane = castd.bifurcate(model, a=(-0.2, 0.2), b=(-0.2, 0.2))
    assert found(plane) == exactly(("zero-hopf", 0, 0))
    (hopfs,) = [branch for branch in plane.branches if branch.kind == "hopf"]
    assert np.nanmin(hopfs.l1) < -10 and np.nanmax(hopfs.l1) > 10


CIRCLE = "r := x^2 + y^2; x' = x - y - x*r; y' = x + y - y*r; x = 1; y = 0; u = 0.1; v = 0; p = -0.1; q = 1\n"
# Seen from a frame that turns half as fast as the cycle, u and v grow at the rates p + q and p - q.
TWISTED = CIRCLE + "s := u^2 + v^2; u' = (p + q*x - s)*u + (q*y - 0.5)*v; v' = (q*y + 0.5)*u + (p - q*x - s)*v"


def test_torus_point(antimony):
    model = antimony(CIRCLE + "s := u^2 + v^2; u' = (p - 0.2 - s)*u - 1.37*v; v' = 1.37*u + (p - 0.2 - s)*v")
    (torus,) = [point for point in castd.bifurcate(model, p=(-1, 1), cycles=True).points if point.kind == "torus"]
    assert torus.parameters["p"] == approx(0.2, abs=1e-8)
    assert torus.multipliers[0] == approx(np.exp(2j * np.pi * 0.37), abs=1e-6)


def test_period_doubling_and_the_doubled_branch(antimony):
    diagram = castd.bifurcate(antimony(TWISTED).with_values(p=-1.5), p=(-2, -0.5), cycles=True)
    assert found(diagram) == exactly(("period-doubling", -1), tolerance=1e-8)
    (doubled,) = [branch for branch in cycles_of(diagram) if branch.period[0] > 7]
    assert doubled.period == approx([4 * np.pi] * len(doubled))
    assert np.square(doubled.max["u"]) == approx(np.array(doubled.parameters["p"]) + 1, abs=1e-5)
    assert all(doubled.stable[1:])


def test_curve_of_period_doublings(antimony):
    plane = castd.bifurcate(antimony(TWISTED).with_values(p=-1.5), p=(-2, -0.5), q=(0.7, 1.5), cycles=True)
    (curve,) = [branch for branch in plane.branches if branch.kind == "period-doubling"]
    assert curve.parameters["p"] == approx(-np.array(curve.parameters["q"]), abs=1e-7)
    assert [end.reason for end in curve.ends] == ["range", "range"]


def test_saddle_node_on_a_cycle(antimony):
    model = antimony("g := 1 - x^2 - y^2; x' = g*x - y*(p - y); y' = g*y + x*(p - y); p = 1.5; x = 1; y = 0")
    diagram = castd.bifurcate(model, p=(0.5, 2), cycles=True)
    assert found(diagram) == exactly(("fold", 1), ("homoclinic", 1), tolerance=2e-7)
    (branch,) = cycles_of(diagram)
    p = np.array(branch.parameters["p"])
    assert np.array(branch.period)[p > 1.001] == approx(2 * np.pi / np.sqrt(p[p > 1.001] ** 2 - 1), rel=1e-6)


def test_a_planar_canard_has_no_fold(antimony):
    """In van der Pol's equation the cycle is unique, so the explosion must come out stable throughout."""
    diagram = castd.bifurcate(
        antimony("x' = 100*(x - x^3/3 - y); y' = x + a; a = 0.5; x = 0; y = 0"), a=(0.5, 1.5), cycles=True
    )
    assert found(diagram) == exactly(("hopf", 1))
    (branch,) = cycles_of(diagram)
    assert all(branch.stable) and max(branch.max["x"]) > 1.9


@pytest.mark.parametrize(
    "form",
    [
        "compartment big = 1, small = w; species A in big, B in small; A -> B; big*(A - B)",
        "A' = B - A; B' = (A - B)/w",
    ],
)
def test_a_total_whose_weights_move_with_the_parameter(antimony, form):
    (branch,) = castd.bifurcate(antimony(f"{form}\nw = 0.5; A = 3; B = 1"), w=(0.1, 2)).branches
    w = np.array(branch.parameters["w"])
    assert branch.state["A"] == approx((3 + w) / (1 + w), rel=1e-9)


def test_a_total_can_be_varied_through_an_initial_value(antimony):
    model = antimony("A -> B; A*B^2\nB -> A; B\nA = 1; B = 1")
    # On B > 0 the equilibria solve (A + 1 - B) B = 1, where A is the initial value.
    assert found(castd.bifurcate(model, A=(0.5, 3))) == exactly(("fold", 1))


def test_a_parameter_moves_those_that_are_worked_out_from_it(antimony):
    diagram = castd.bifurcate(antimony("x' = twice - 1 - x^2; twice = 2*p; p = 1; x = 1"), p=(0, 1))
    assert found(diagram) == exactly(("fold", 0.5))
