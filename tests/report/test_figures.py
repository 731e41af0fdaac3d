import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import castd
from castd._models.loading import resolve_model
from castd._report.computing import compute
from castd._report.figures import read_figures
from castd._report.marks import PRINTED
from castd._report.mentions import mentions
from castd._report.panels import draw
from castd._report.site import plan_report
from castd._validation.claims import read_claims

ONE_PANEL = 'format = 1\n[[figures]]\nid = "1"\ntitle = "One"\n[[figures.panels]]\nid = "A"\n'


def only_panel(folder):
    model = resolve_model(folder)
    return read_figures({model: read_claims(model)}).figures[0].panels[0]


def drawn(panel):
    results = compute([panel], [], False, 1, False)
    return draw(panel, "Our Fig. 1A", [results[run] for run in panel.runs])


@pytest.mark.parametrize(
    ("where", "named"),
    [
        ("Fig. 2A, B", "2A 2B"),
        ("Figs 4B and 5C-E", "4B 5C 5D 5E"),
        ("Text on Figs 4 and 6", "4 6"),
        ("Section 3.2, Fig. 4B.1 and 4B.6", "4B.1 4B.6"),
        ("Fig. 5B, section 4.2", "5B"),
        ("Figure S1A, Table B1", "S1A"),
        ("Table B1, Eq. 2", ""),
    ],
)
def test_where_names_figures_and_panels(where, named):
    assert ["".join(entry) for entry in mentions(where)] == named.split()


@given(st.lists(st.tuples(st.integers(1, 99).map(str), st.sampled_from(["", "A", "F", "B.2"])), min_size=1))
def test_any_list_of_panels_is_read_back(panels):
    assert mentions(f"Text on Figs {', '.join(map(''.join, panels))}, left") == panels


def test_a_time_course_is_the_solution_and_its_mark_is_the_claims_value(pool):
    figure = drawn(only_panel(pool))
    curve, mark, _ = figure.axes[0].lines
    assert curve.get_ydata() == pytest.approx(0.1 + 0.9 * np.exp(-0.5 * curve.get_xdata()), abs=1e-7)
    assert (list(mark.get_ydata()), mark.get_color()) == ([0.1, 0.1], PRINTED)
    assert figure.get_suptitle() == "Our Fig. 1A: pool (reconstructed)"


def test_sections_of_a_diagram_are_the_lines_of_equilibria(write_pool, tmp_path):
    text = """kind = "bifurcation"\nvary = { v_in = [0, 1] }\nmarks = [{ preset = "strong" }]
    series = [{ label = "slow" }, { label = "fast", set = { k_out = 2 } }]"""
    lines = drawn(only_panel(write_pool(tmp_path, ONE_PANEL + text))).axes[0].lines
    slow, fast, mark = (line for line in lines if len(line.get_xdata()))
    assert slow.get_ydata() == pytest.approx(np.array(slow.get_xdata()) / 0.5, abs=1e-9)
    assert fast.get_ydata() == pytest.approx(np.array(fast.get_xdata()) / 2, abs=1e-9)
    assert list(mark.get_xdata()) == [0.2, 0.2]


@pytest.mark.slow
def test_an_orbit_diagram_and_a_map_of_regimes_follow_the_scan(write_pool, tmp_path):
    orbits = 'kind = "orbit diagram"\nvary = { v_in = [1, 3] }\npoints = 3'
    dots = drawn(only_panel(write_pool(tmp_path, ONE_PANEL + orbits))).axes[1].collections[0].get_offsets()
    assert np.asarray(dots) == pytest.approx(np.array([[1, 2], [2, 4], [3, 6]]), rel=1e-5)
    # Calcium grows without bound where the pump runs backwards.
    plane = 'kind = "bifurcation"\nvary = { k_out = [-1, 2], v_in = [1, 2] }\nregimes = [3, 2]'
    mesh = drawn(only_panel(write_pool(tmp_path, ONE_PANEL + plane, "other"))).axes[0].collections[0]
    assert (~mesh.get_array().mask).tolist() == [[True, False, False]] * 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('kind = "timecourse"', "Did you mean 'time course'"),
        ('kind = "time course"\nvary = 1', "unknown key 'vary'"),
        ('kind = "time course"\npreset = "strng"', "Did you mean 'strong'"),
        ('kind = "time course"\nvariables = ["ca"]', "Did you mean 'Ca'"),
        ('kind = "time course"\nuntil = -1', "above 0"),
        ('kind = "time course"\nylim = [2, 1]', r"must be \[low, high\]"),
        ('kind = "time course"\nlog = ["y"]\nylim = [0, 1]', "above 0"),
        ('kind = "time course"\nclaims = ["lvel"]', "Did you mean 'level'"),
        ('kind = "time course"\nmarks = [{ claim = "half-life" }]', "must be a finite number"),
        ('kind = "time course"\nmarks = [{ preset = "strong" }]', "varies a parameter"),
        ('kind = "time course"\nmarks = [{ label = "x" }]', "one of `claim`"),
        ('kind = "phase portrait"', "two or three"),
        ('kind = "bifurcation"', "'vary' is missing"),
        ('kind = "bifurcation"\nvary = { k = [0, 1] }', "no parameter or variable 'k'"),
        ('kind = "bifurcation"\nvary = { v_in = [0, 1] }\nregimes = [3, 3]', "for each range"),
        ('kind = "lattice raster"\nrow = 0', "'seed' is missing"),
        ('kind = "not drawn"', "'note' is missing"),
        ('kind = "time course"\n[[figures.panels]]\nid = "A"\nkind = "time course"', "same id"),
    ],
)
def test_a_bad_description_names_its_place_and_the_remedy(write_pool, tmp_path, text, message):
    with pytest.raises(castd.InputError, match=message) as caught:
        only_panel(write_pool(tmp_path, ONE_PANEL + text))
    assert "figures.toml, figures '1', panels 'A'" in str(caught.value)


def test_the_catalogue_describes_every_figure_that_a_claim_names(tmp_path):
    models = [resolve_model(entry.id) for entry in castd.list().models]
    plan = plan_report(tmp_path / "out", [(model, claim) for model in models for claim in read_claims(model)])
    counts = {paper: len(found.figures) for paper, found in plan.papers.items() if found.figures}
    assert counts.items() >= {"Latulippe et al. 2018": 14, "Matrosov et al. 2019": 8, "Zuo & Ye 2020": 2}.items()
    for model, claims in plan.claims.items():
        if figures := plan.papers[model.manifest.citation.label].figures:
            described = {(figure.id, panel.id[:1]) for figure in figures for panel in figure.panels}
            named = {(number, panel[0]) for claim in claims for number, panel in mentions(claim.where) if panel}
            assert named <= described, model.id
