"""Files that cannot be read, or only with a warning."""

import re
import warnings

import pytest
from cellml.cellml_text import DECAY, MILLISECOND, component, connection, imported, model, units
from hypothesis import given, settings
from hypothesis import strategies as st

import castd
from castd._formats.cellml import components, worker
from castd._formats.cellml.reading import is_cellml

slow = pytest.mark.slow


def test_only_the_root_element_tells_a_cellml_file():
    assert is_cellml(model(DECAY), "")
    assert is_cellml('<!-- <sbml> --><c:model\n xmlns:c="http://www.cellml.org/cellml/2.0#"/>', "")
    assert not is_cellml('<sbml><model xmlns:cellml="http://www.cellml.org/cellml/1.0#"/></sbml>', "")
    assert not is_cellml('// from <model xmlns="http://www.cellml.org/cellml/1.0#">\nx = 1', "")


def test_without_the_extra_the_install_command_is_given(monkeypatch):
    monkeypatch.setattr(components, "find_spec", lambda name: None)
    with pytest.raises(castd.InputError, match=r"is a CellML file.*pip install \"\.\[cellml\]\""):
        castd.load(model(DECAY))


def test_a_crash_or_a_hang_of_the_library_is_an_error(monkeypatch, tmp_path):
    monkeypatch.setattr(components, "find_spec", lambda name: True)
    monkeypatch.setattr(worker, "__file__", str(tmp_path / "worker.py"))
    (tmp_path / "worker.py").write_text("import os; os._exit(139)")
    with pytest.raises(castd.InputError, match=r"libCellML failed on it \(status 139\)"):
        castd.load(model(DECAY))
    monkeypatch.setattr(components, "SECONDS", 0.2)
    (tmp_path / "worker.py").write_text("import time; time.sleep(20)")
    with pytest.raises(castd.InputError, match="has not read it within"):
        castd.load(model(DECAY))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (model(DECAY).replace("<model", '<!DOCTYPE model [<!ENTITY a "b">]><model'), "DOCTYPE"),
        (model(DECAY)[:-20], "ends too early"),
        (model(DECAY, "<a:b/>"), "unbound prefix"),
        (model(DECAY, version="3.0"), "not that of CellML 1.0, 1.1 or 2.0"),
        (model(imported("other.cellml", "a")), "no folder to look in"),
        (model(DECAY, DECAY), "line 10: two components are called 'cell'"),
        (model(component("c", "x=1 x=2")), "line 5: two variables are called 'x'"),
    ],
    ids=lambda value: value[:20],
)
def test_refused_before_the_library_is_asked(text, message):
    with pytest.raises(castd.InputError, match=message):
        castd.load(text)


def one(variables, *equations, inside=""):
    return [component("c", variables, *equations, inside=inside)]


def joined(first, second, *more):
    return [component("a", first), component("b", second), connection("a", "b", "x"), *more]


OPEN = "'<piecewise><piece><cn>1</cn><ci>on</ci></piece></piecewise>'"
HIGHER = "'<apply><diff/><bvar><ci>t</ci><degree><cn>2</cn></degree></bvar><ci>x</ci></apply>'"


@slow
@pytest.mark.parametrize(
    ("parts", "message"),
    [
        (one("t x=1", "partialdiff(t, x) = 1"), r"line 7: component c has a partial differential equation"),
        (one("t s x=1 y=1", "d(x) = 1", "d(y, s) = 1"), "by both c.t and c.s"),
        (one("t x=1", f"{HIGHER} = 1"), "derivative of higher order"),
        (one("t x", "x = int(t)"), "an integral"),
        (one("t x=1", "d(x) = 1", inside="<reaction/>"), "<reaction>"),
        (one("t x=1", "d(x) = 1", inside="<reset/>"), "<reset>"),
        (one("t x=1 rate=1", "d(x) = rat"), "uses 'rat'.*Did you mean 'rate'"),
        (one("t x=1", "d(x) = 1", "d(x) = 2"), "line 8: c.x has a second equation, after that in line 7"),
        (one("x", "exp(x) = 2"), "c.x only implicitly"),
        (one("x y", "x = y + 1", "y = 2 * x"), "in a circle"),
        (one("t x=1 y=1", "d(x) = d(y)", "d(y) = d(x)"), "in a circle"),
        (one("x=1 y=1", "x + y = 2"), "one too many"),
        (one("x", "x + 1"), "not an equation"),
        (one("x", "x = exp(1, 2)"), "gives <exp> 2 arguments"),
        (one("x=0,5"), "initial value of c.x.*decimal point"),
        (one("x", "x = '<cn base=\"2\">11</cn>'"), "number that castd cannot read"),
        (one("t x=1 tau", "d(x) = -x / tau"), "no value or initial value for tau, and with 0"),
        (joined("x=1", "x=2"), "each has an initial value"),
        (joined("x=1", "y"), "'x'.*component 'b'"),
        (joined("x:F=1", "x:kelvin", units("F", 'units="kelvin" offset="32"')), "with an offset"),
        (joined("x:u=1", "x", units("u", 'units="u"')), "unit u is defined by itself"),
        (joined("x:ms=1", "x", MILLISECOND, units("ms", 'units="second"')), "defined twice"),
        (joined("x:u=1", "x", units("u", 'units="volt" prefix="mili"')), "its prefix"),
        (joined("x:u=1", "x", units("u", 'units="volt" multiplier="0"')), "multiplier 0"),
        ([MILLISECOND], "has no equations or values"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "",
)
def test_refused_by_name(read, parts, message):
    with pytest.raises(castd.InputError, match=rf"main\.cellml.*{message}"):
        read(*parts)


@slow
@pytest.mark.parametrize(
    ("parts", "message", "value"),
    [
        (one("t x I", "d(x) = 1 + I"), "no value or initial value for x, I; castd takes 0", 1),
        (one("x y on=1", "x = (2 if y > 0 else 3)", f"y = {OPEN}"), "compares y, whose <piecewise> is undefined", 2),
        ([component("c", "x", "x = 2").replace("1998", "2998")], "outside MathML's namespace .*line 5", 2),
        (one("x=1", "x = 2"), "both an equation and an initial value for x", 2),
        (one("t=5 x=0", "d(x) = t"), "initial value 5. castd starts the clock at 0", 0.5),
        (joined("x:volt=3", "<x:ms", MILLISECOND), r"do not fit: a.x \(volt\) to b.x \(ms\)", 3),
        ([*one("x:second=y y:ms=3"), MILLISECOND], "number is taken as it is", 3),
    ],
)
def test_read_with_a_warning(read, parts, message, value):
    with pytest.warns(UserWarning, match=message):
        loaded = read(*parts)
    assert castd.simulate(loaded, until=1, columns=["x"])["x"].iloc[-1] == pytest.approx(value)


WHOLE = model(
    MILLISECOND,
    component("clock", "t:ms"),
    component("a", "<t:second x=1 k=2 y", "d(x) = -k * y", "y = (root(x) if t > 1 and t < 2 else log(k))"),
    connection("clock", "a", "t"),
)
PIECES = re.findall(r'"[^"]*"|<[^<>"]*/>|<(?:ci|cn)\b.*?</c.>|<(?:variable|unit|map_\w+) [^>]*>|.', WHOLE, re.DOTALL)
PLACES = [index for index, piece in enumerate(PIECES) if len(piece) > 1][5:]
ODD = ["", '""', '"1e999"', '"x"', "<apply/>", "<piecewise/>", "<diff/>", "<cn/>", "<bvar/>", "<infinity/>"]


@slow
@settings(max_examples=60)
@given(
    st.dictionaries(
        st.sampled_from(PLACES), st.sampled_from([*ODD, *(PIECES[n] for n in PLACES)]), min_size=1, max_size=4
    )
)
def test_a_damaged_file_gives_a_model_or_a_clear_error(require, changes):
    require("libcellml")
    # A value takes the place of a value, and an element that of an element, so that the XML stays well formed.
    fitting = {index: new for index, new in changes.items() if (new[:1] == '"') == (PIECES[index][0] == '"')}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            loaded = castd.load("".join(fitting.get(index, piece) for index, piece in enumerate(PIECES)))
        except castd.InputError as error:
            assert "model text" in str(error) and "libCellML failed" not in str(error)
        else:
            assert 0 < loaded._loaded.until < float("inf")
