"""What a CellML file means. The expected values are worked out by hand."""

import math
import subprocess
import sys

import libsbml
import numpy as np
import pytest
from cellml.cellml_text import DECAY, MILLISECOND, component, connection, model, units
from hypothesis import given, settings
from hypothesis import strategies as st

import castd
from castd._formats.cellml.reading import read_cellml

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("error::UserWarning")]


def last(loaded, name, until=1):
    return castd.simulate(loaded, until=until, points=2, columns=[name])[name].iloc[-1]


@pytest.mark.parametrize("version", ["1.0", "1.1", "2.0"])
def test_each_version_with_connections_and_short_ids(read, version):
    loaded = read(
        component("clock", "t:second"),
        component("membrane", "<t:second V=2 <current rate=1", "d(V) = -rate * current"),
        component("leak", "<U i rate=0.5 unused", "i = rate * U"),
        connection("clock", "membrane", "t"),
        connection("membrane", "leak", "V:U current:i"),
        version=version,
    )
    symbols = loaded._loaded.structure.symbols
    names = {"V": "membrane.V", "i": "leak.i", "membrane_rate": "membrane.rate", "leak_rate": "leak.rate"}
    assert {name: entry.name for name, entry in symbols.items()} == names
    assert last(loaded, "V") == pytest.approx(2 * math.exp(-0.5))


def test_a_made_up_id_never_takes_a_variables_own_name(read):
    loaded = read(component("a", "k=1 time=4"), component("b", "k=2 a_k=3"))
    values = {name: entry.value for name, entry in loaded._loaded.structure.symbols.items()}
    assert values == {"a_k_1": 1, "b_k": 2, "a_k": 3, "a_time": 4}


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (['units="volt" prefix="milli"'], ['units="volt"'], 0.003),
        (['units="second" multiplier="60"'], ['units="second" prefix="-3"'], 180_000),
        (['units="second" prefix="milli" exponent="-1"'], ['units="hertz"'], 3000),
        # The multiplier stands outside the power, and the prefix inside.
        (['units="metre" prefix="centi" exponent="2" multiplier="5"'], ['units="meter" exponent="2"'], 15e-4),
        (
            ['units="mole" prefix="micro"', 'units="liter" exponent="-1"'],
            ['units="mole"', 'units="metre" exponent="-3"'],
            3e-3,
        ),
        (['units="gram"'], ['units="kilogram"'], 0.003),
        (['units="siemens" prefix="nano"', 'units="volt" prefix="milli"'], ['units="ampere" prefix="pico"'], 3),
        (['units="farad"', 'units="ohm"'], ['units="ms"'], 3000),
        (['units="ms" prefix="kilo" exponent="2"'], ['units="second" exponent="2"'], 3),
        (['units="dimensionless" multiplier="0.01"'], ['units="dimensionless"'], 0.03),
        (['units="cell" prefix="kilo"'], ['units="cell"'], 3000),
        (['units="celsius"'], ['units="kelvin" prefix="milli"'], 276_150),
        (['units="kelvin"'], ['units="celsius"'], -270.15),
        (['units="celsius"', 'units="second" exponent="-1"'], ['units="kelvin"', 'units="ms" exponent="-1"'], 0.003),
        (['units="kelvin" offset="32"'], ['units="kelvin" offset="32.0"'], 3),
    ],
)
def test_a_connection_converts_units(read, old, new, expected):
    loaded = read(
        MILLISECOND + '<units name="cell" base_units="yes"/>' + units("old", *old) + units("new", *new),
        component("a", "x:old=3"),
        component("b", "<x:new y", "y = x"),
        connection("a", "b", "x"),
    )
    assert last(loaded, "y") == pytest.approx(expected, rel=1e-12)


def test_a_component_with_its_own_unit_of_time(read):
    loaded = read(
        MILLISECOND + units("mV", 'units="volt" prefix="milli"'),
        component("clock", "t:ms"),
        component("slow", "<t:second V:volt=1 ramp", "d(V) = -2 * V", "ramp = t"),
        component("fast", "<t:ms <V:mV slope", "slope = d(V)"),
        connection("clock", "slow", "t") + connection("clock", "fast", "t") + connection("slow", "fast", "V"),
    )
    assert loaded._loaded.structure.time_unit == "ms"
    assert last(loaded, "V", 500) == pytest.approx(math.exp(-1))
    assert last(loaded, "ramp", 500) == pytest.approx(0.5)
    assert last(loaded, "slope", 500) == pytest.approx(-2 * math.exp(-1))  # A volt a second is a mV a ms.


def test_units_that_components_define_under_one_name_stay_apart(read):
    loaded = read(
        units("u", 'units="volt"'),
        component("a", "x:u=3", inside=units("u", 'units="volt" prefix="kilo"')),
        component("b", "<x:u y", "y = x", inside=units("u", 'units="w"') + units("w", 'units="volt" prefix="milli"')),
        component("c", "<x:u z", "z = x"),
        connection("a", "b", "x") + connection("a", "c", "x"),
    )
    assert (last(loaded, "y"), last(loaded, "z")) == (3e6, 3e3)


def test_an_initial_value_from_elsewhere(read):
    loaded = read(
        units("mV", 'units="volt" prefix="milli"'),
        component("a", "t:second V:volt w=w0 w0=4", "d(V) = 0", "d(w) = 0"),
        component("b", "V:mV=-70"),
        connection("a", "b", "V"),
        version="2.0",
    )
    assert (last(loaded, "V"), last(loaded, "w"), last(loaded.with_values(w0=5), "w")) == (-0.07, 4, 5)


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("a = y", 6),
        ("a + y + b = 1", -7),
        ("a - y = b", 4),
        ("y / a = b", 12),
        ("a / y = b", 3),
        ("-(y * b - a) = 2", 2),
    ],
)
def test_an_equation_has_no_direction(read, equation, expected):
    assert last(read(component("c", "a=6 b=2 y z", "z = y", equation)), "z") == expected


def test_two_equations_with_one_left_side(read):
    assert last(read(component("c", "q=6 u i", "u = 2 * i", "u = q / 2")), "i") == 1.5


def test_a_factor_before_the_derivative(read):
    assert last(read(component("c", "t C=4 V=0", "C * d(V) = 2")), "V") == pytest.approx(0.5)


def test_an_equation_that_gives_a_number_makes_a_parameter(read):
    assert last(read(component("c", "t x=0 k", "k = 2 * 3", "d(x) = k")).with_values(k=7), "x") == pytest.approx(7)


@pytest.mark.parametrize(
    ("mathml", "expected"),
    [
        ('<cn type="e-notation">1.5<sep/> -3 </cn>', 0.0015),
        ('<cn type="rational">1<sep/>8</cn>', 0.125),
        ("<cn>4.7e-320</cn>", 0),
        ("<cn>1<!-- was 7 -->2</cn>", 12),
        ("<apply><log/><cn>1000</cn></apply>", 3),
        ("<apply><log/><logbase><cn>2</cn></logbase><cn>8</cn></apply>", 3),
        ("<apply><root/><degree><cn>3</cn></degree><cn>8</cn></apply>", 2),
        ("<apply><root/><cn>9</cn></apply>", 3),
        ("<apply><rem/><cn>-7</cn><cn>4</cn></apply>", -3),
        ("<apply><sec/><pi/></apply>", -1),
        ("<semantics><exponentiale/><annotation>e</annotation></semantics>", math.e),
        ("<apply><plus/>" * 1500 + "<cn>1</cn>" + "<cn>1</cn></apply>" * 1500, 1501),
    ],
    ids=lambda value: str(value)[:30],
)
def test_mathml(read, mathml, expected):
    assert last(read(component("c", "y", f"y = {mathml!r}")), "y") == pytest.approx(expected, rel=1e-14)


def test_short_pulses_paced_by_floor_are_not_stepped_over(read):
    on = "t >= 100 and t <= 1e9 and t - 100 - floor((t - 100) / 1000) * 1000 <= 0.01"
    loaded = read(MILLISECOND, component("c", "t:ms q=0", f"d(q) = (100 if {on} else 0)"))
    table = castd.simulate(loaded)
    assert table["time"].iloc[-1] == 5000  # Five periods.
    assert table["q"].iloc[-1] == pytest.approx(5, rel=1e-6)


@pytest.mark.parametrize(
    ("unit", "rate", "until"),
    [
        ("ms", "-x / 30", 2000),  # Fifty time constants, rounded up.
        ("ms", "-x / 1e6", 100_000),  # But 100 s at most,
        ("second", "-x / 1e6", 1000),  # or 1000 units.
        ("second", "-x + (1 if t > 220 else 0)", 500),  # Twice the time of the last switch.
        ("second", "sin(t / 10)", 500),
        ("ms", "sin(t / 1e5)", 1e6),  # One period, where five would pass the limit.
        ("second", "1", 100),
        ("second", "'<piecewise><piece><ci>x</ci><apply><lt/><ci>t</ci><cn>9</cn></apply></piece></piecewise>'", 5),
    ],
)
def test_the_default_duration(read, unit, rate, until):
    assert read(MILLISECOND, component("c", f"t:{unit} x=1", f"d(x) = {rate}"))._loaded.until == until


RDF = """
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:bqs="http://www.cellml.org/bqs/1.0#"
 xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:v="http://www.w3.org/2001/vcard-rdf/3.0#">
<rdf:Description rdf:about="#calcium"><dc:title>Ca &lt;b&gt; &amp; more</dc:title></rdf:Description>
<rdf:Description rdf:about=""><bqs:reference rdf:parseType="Resource"><bqs:doi>10.0000/sample.1</bqs:doi>
 <bqs:JournalArticle rdf:resource="#paper"/></bqs:reference></rdf:Description>
<rdf:Description rdf:about="#paper"><dc:title>A sample</dc:title><bqs:volume>3</bqs:volume>
 <bqs:Journal rdf:parseType="Resource"><dc:title>Samples</dc:title></bqs:Journal><dc:creator rdf:resource="#all"/>
</rdf:Description>
<rdf:Seq rdf:about="#all">
 <rdf:_2 rdf:parseType="Resource"><v:N rdf:parseType="Resource"><v:Family>Second</v:Family></v:N></rdf:_2>
 <rdf:_1 rdf:parseType="Resource"><v:N rdf:parseType="Resource"><v:Family>First</v:Family></v:N></rdf:_1>
</rdf:Seq></rdf:RDF>
<documentation xmlns="http://cellml.org/tmp-documentation"><article><articleinfo><title>Decay</title></articleinfo>
<section id="sec_status"><para>It runs.</para></section></article></documentation>"""


def test_units_citation_comments_and_lines_are_kept(require):
    require("libcellml")
    micromolar = units("uM", 'units="mole" prefix="micro"', 'units="litre" exponent="-1"')
    text = model(component("cell", "t:ms x:uM=2 k=0.5", "d(x) = -k * x"), MILLISECOND, micromolar, RDF)
    text = text.replace('name="x"', 'name="x" xmlns:m="http://www.cellml.org/metadata/1.0#" m:id="calcium"')
    text = text.replace('"0.5" public_interface="out"/>', '"0.5"/> <!-- pump </p> rate -->')
    course = read_cellml("\n" + text, "sample", None, "")
    assert (course.citation, course.doi) == ("First, Second. A sample. Samples 3.", "10.0000/sample.1")
    assert (course.summary, course.lines) == ("It runs.", {"x": 9, "k": 7})
    document = libsbml.readSBMLFromString(course.model.sbml)
    document.checkConsistency()
    assert document.getNumErrors(libsbml.LIBSBML_SEV_ERROR) == 0
    assert "<p>Ca &lt;b&gt; &amp; more</p>" in document.getModel().getParameter("x").getNotesString()
    assert "<p>pump &lt;/p&gt; rate</p>" in document.getModel().getParameter("k").getNotesString()
    loaded = castd.load(text)._loaded
    assert (loaded.title, loaded.structure.unit("x"), loaded.structure.unit("time")) == ("Decay", "µM", "ms")


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("-2", "\u22122").replace("<ci>", "<ci>\u00a0").encode("utf-8-sig"),
        lambda text: text.replace('"-2"', "\u201c -2\u201d").replace(" units", "\tunits").encode("cp1252"),
        lambda text: text.replace("<model", "<!-- 5 µM &nbsp; --><model").encode() + b"<!-- end -->",
    ],
)
def test_as_people_save_it(require, tmp_path, save):
    require("libcellml")
    (tmp_path / "m.xml").write_bytes(save(model(DECAY.replace('"2"', '"-2"'))))
    assert last(castd.load(tmp_path / "m.xml"), "x") == pytest.approx(-2 * math.exp(-0.5))


@settings(max_examples=15)
@given(st.lists(st.tuples(st.integers(-9, 9), st.sampled_from([1, 0.25, 60])), min_size=3, max_size=3))
def test_the_choice_of_units_changes_no_result(require, sizes):
    """A decay with a time constant of 1 s, where the clock, the equation and the reader each have their units."""
    require("libcellml")
    clock, own, seen = (10.0**prefix * multiplier for prefix, multiplier in sizes)
    text = model(
        *(units(f"u{n}", f'units="second" prefix="{a}" multiplier="{b}"') for n, (a, b) in enumerate(sizes)),
        component("clock", "t:u0"),
        component("a", f"<t:u1 x:u1={1 / own!r}", f"d(x) = -{own!r} * x"),
        component("b", "<x:u2 y", f"y = {seen!r} * x"),
        connection("clock", "a", "t") + connection("a", "b", "x"),
    )
    assert np.isclose(last(castd.load(text), "y", 1 / clock), math.exp(-1), rtol=1e-5)


def test_libcellml_never_enters_the_users_process(read, tmp_path):
    read(DECAY)
    code = f"import castd, sys; castd.load({str(tmp_path / 'main.cellml')!r}); assert 'libcellml' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True, timeout=120)
