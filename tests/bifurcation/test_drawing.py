"""The geometry of diagrams as they are drawn. Lengths are in points."""

from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.path import Path
from matplotlib.text import Text

import castd
from castd._base.figures import new_figure
from castd._bifurcation import plot
from castd._bifurcation.labels import label_points


def curves_of(axes):
    lines = [line for line in axes.lines if line.get_linestyle() != "None" and len(line.get_xydata()) > 1]
    return [line.get_transform().transform(line.get_xydata()) for line in lines]


def clear_labels(axes):
    """Their texts, after checking them at the resolution of a saved picture."""
    figure = axes.get_figure()
    figure.set_dpi(150)
    figure.draw_without_rendering()
    boxes = [(text.get_text(), Text.get_window_extent(text)) for text in axes.texts if text.get_text()]
    markers = [axes.transData.transform(line.get_xydata()) for line in axes.lines if line.get_marker() != "None"]
    for (text, box), curve in product(boxes, curves_of(axes)):
        assert not Path(curve).intersects_bbox(box.padded(0.8 * 150 / 72), filled=False), f"{text} is on a curve"
    for (text, box), places in product(boxes, markers):
        assert not box.padded(2.5 * 150 / 72).count_contains(places), f"{text} is on a marker"
    for (text, box), (other, other_box) in combinations(boxes, 2):
        assert not box.overlaps(other_box), f"{text} is on {other}"
    return {text for text, _ in boxes}


def worst_corner(figure):
    """The turn between neighbouring segments, in degrees, where both are long enough to be seen as straight."""
    figure.draw_without_rendering()
    worst = 0.0
    for curve in (curve for axes in figure.axes for curve in curves_of(axes)):
        segments = np.diff(curve @ [1, 1j]) * 72 / figure.dpi
        seen = np.minimum(abs(segments[1:]), abs(segments[:-1])) > 1
        worst = max(worst, np.abs(np.angle(segments[1:] * segments[:-1].conj(), deg=True))[seen].max(initial=0))
    return worst


SLOW = pytest.mark.slow


@pytest.mark.parametrize(
    ("model", "arguments", "crowded"),
    [
        ("depitta2009", {"v_delta": (0.01, 1.5)}, False),
        ("depitta2009", {"v_delta": (0.01, 1.5), "cycles": True}, False),
        pytest.param("zuo2020", {"v_in": (0.02, 0.07), "cycles": True}, False, marks=SLOW),
        pytest.param("zuo2020", {"v_in": (0.01, 0.1), "k_deg": (0.01, 0.3)}, False, marks=SLOW),
        pytest.param("latulippe2018", {"p": (0, 30), "cycles": True, "doublings": 0}, True, marks=SLOW),
    ],
)
def test_labels_are_clear_and_curves_are_smooth(model, arguments, crowded, monkeypatch):
    diagram = castd.bifurcate(model, **arguments)
    before = diagram.to_dict()
    figure = diagram.plot()
    shown, wanted = clear_labels(figure.axes[0]), {point.label for point in diagram.points}
    assert len(shown) > len(wanted) / 2 if crowded else shown == wanted
    assert worst_corner(figure) < 8
    assert diagram.to_dict() == before
    if "cycles" in arguments:
        # Straight lines between the solutions would not pass.
        monkeypatch.setattr(plot, "_PARTS", 1)
        assert worst_corner(diagram.plot()) > 15


def test_the_line_follows_the_true_curve_and_the_table_has_only_solutions(inner):
    diagram = castd.bifurcate(inner("x' = 1 - x^2 - p^2; x = 1; p = 0"), p=(-1.5, 1.5))
    table = diagram.branch_table
    assert np.abs(np.hypot(table["p"], table["x"]) - 1).max() < 1e-9
    drawn = np.concatenate([line.get_xydata() for line in diagram.plot().axes[0].lines])
    chords = (table[["p", "x"]].to_numpy()[1:] + table[["p", "x"]].to_numpy()[:-1]) / 2
    errors = [np.abs(np.hypot(*points.T) - 1).max() for points in (drawn, chords)]
    assert errors[0] < errors[1] < 0.01
    assert np.abs(drawn[:, 0]).max() < 1 + 1e-9, "it overshoots a fold"


@settings(max_examples=10, deadline=None)
@given(st.integers(0, 10**6))
def test_labels_keep_clear_of_any_lines(seed):
    random, axes = np.random.default_rng(seed), new_figure("").add_subplot()
    corners = random.uniform(size=(8, 2))
    axes.plot(*corners.T)
    axes.axvline(corners[0, 0])
    places = np.concatenate([corners, corners[:2] + 0.005])
    axes.plot(*places.T, "o", markersize=5)
    label_points(axes, [(f"LPC{number}", *place) for number, place in enumerate(places)])
    assert len(clear_labels(axes)) >= len(corners)
