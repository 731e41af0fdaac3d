"""What the language means. Each expected value is worked by hand, and the slow tests ask xppaut for the same ones."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import xppaut

import castd

FORMULAS = {
    "2^3^2": 64,
    "-2^2": -4,
    "2**3": 8,
    "8/2/2": 2,
    "8-2-2": 4,
    "1+1<1": 1,
    "2*3>4": 0,
    "-3<2": 0,
    "3>2^2": 1,
    "1|0+1": 2,
    "1&2*3": 3,
    "0&0|1": 1,
    "1|1&0": 1,
    "(2>=2)+(2<=1)+(2==2)+((1)!=2)": 3,
    "not(0)+not(2)": 1,
    "not(1)<2": 0,
    "mod(7,3)": 1,
    "mod(-1,3)": 2,
    "mod(-1,a+1)": 2,
    "mod(7.5,a)": 1.5,
    "mod(1,-3)": 1,
    "mod(-1,-3)": -4,
    "heav(0)": 1,
    "heav(a-2)+heav(a-3)": 1,
    "sign(0)+10*sign(-a)+sign(3)": -9,
    "flr(-.5)": -1,
    "log(10)": math.log(10),
    "ln(a)+log10(1000)+sqrt(16)": math.log(2) + 7,
    "min(a,3)+10*max(a,3)": 32,
    "atan2(1,a)": math.atan2(1, 2),
    "atan2(1,-a)": math.atan2(1, -2),
    "atan2(-1,-a)": math.atan2(-1, -2),
    "atan2(-1,0)": -math.pi / 2,
    "asin(.5)+acos(.2)+atan(a)": math.asin(0.5) + math.acos(0.2) + math.atan(2),
    "if(a)then(2)else(3)+4": 6,
    "if(a>3)then(2)else(3)^2": 9,
    "sum(1.7,3.9)of(i')": 6,
    "sum(-1.5,1)of(10*i'+1)": 3,
    "sum(2,1)of(i')": 0,
    "shift(a,1)": 7,
    "1.e2+.5E-1": 100.05,
    "1 2": 12,
    "PI*A": 2 * math.pi,
}
AUX = "par a=2,b=7\nx'=0\n" + "\n".join(f"aux y{place}={formula}" for place, formula in enumerate(FORMULAS))

_CLOCK = "par a=1\n!d=2*a\nx'=1\ny'=0\nz'=0\nf=y+3\n"
# Each with its columns at t = 2, and whether XPP's reading is surprising enough for a warning.
FILES = {
    "spellings": ("p k=2\nPARAMS j=3\nnum n1=4\ndA/dT=K\nb'=j\nc' = n1\ninit a=1\nB(0)=2\ni c=3", [5, 8, 11], False),
    "separators": ("par a=1 b=2,,c=3, d=4;\nx'=a+b+c+d", [20], False),
    "continued": ("#\npar a=1,\\ dropped\nb=2\nx'=a+\\\n b", [6], False),
    "a comment draws in a line": ("x'=1\n# see c:\\\ninit x=5", [2], True),
    "the last start counts": ("x'=0\ninit x=1\nx(0)=2", [2], False),
    "a value is cut short": ("par a=2*3,b=pi\nx'=a+b", [4], True),
    "a start is no formula": ("par a=3\nx'=0\ny'=0\nx(0)=a\ny(0)=2*3", [0, 2], True),
    "a space before a minus": ("x'=0\nx(0)= -2", [0], True),
    "a space before a bracket": ("x'=0\nx (0)=2", [0], True),
    "odd names": ("par k=2,k-1=5,2k=1\nx'=k-1+2k", [12], True),
    "words of a comment": ("par a=1 # and b=3\nx'=a+b", [8], True),
    "derived": ("par a=2\n!b=a^2\n!c=b+1\nx'=c", [10], False),
    "functions": ("par a=2,v=10\ng(u)=u+v+t\nf(v,a)=v*a+g(0)\nx'=f(3,4)", [46], False),
    "t as an argument": ("g(u)=t\nf(t)=t+g(1)\nx'=f(3)", [8], False),
    "aux has its own names": ("par a=2\nq=3\nx'=a\naux a=9\naux q=q", [4, 9, 3], False),
    "arrays": ("x[1..3]'=[j*2]+[j-1]\ninit x[2..3]=[j]", [4, 12, 19], False),
    "indices are text": ("x[1..2]'=[j-3]^2", [-8, -2], False),
    "blocks": ("%[1..2]\nx[j]'=y[j]\ny[j]'=0\ny[j](0)=[j]\n%", [2, 1, 4, 2], False),
    "starts of arrays": ("par a=2\nx[1..2]'=0\nx[1..2](0)=a*[j]+1\ninit x1=9", [3, 5], False),
    "shifts": ("x[0..2]'=0\ninit x[0..2]=[j+1]\nat(k)=shift(x0,k)\ny'=sum(0,2)of(i'*at(i'))", [1, 2, 3, 16], False),
    "a table": (
        "par a=1\ntable f % 3 0 2 a*t^2\nx'=f(t)\naux p=f(-.5)\naux q=f(1.5)\naux r=f(x)\naux s=f(-x)",
        [3, -0.5, 2.5, 7, -3],
        False,
    ),
    "a table in a file": ("table f lines.tab\nx'=f(t)\naux p=f(-x)\naux q=f(x)", [7, -27, -7], False),
    "a table of steps": (
        "table f steps.tab\nx'=0\naux p=f(t-.5)\naux q=f(-t)\naux r=f(t+1)\naux s=f(-.5)",
        [0, 5, -7, 1, 1],
        False,
    ),
    "an included file": ("#include more.inc\nx'=k", [6], False),
    "an event": (_CLOCK + "global 1 x-1.1 {y=5;z=y;y=y+1}", [2, 6, 5], False),
    "an event sets parameters last": (_CLOCK + "global 1 {x-1.1} {a=5;z=a}\naux e=d", [2, 0, 1, 10], False),
    "an event sees old fixed variables": (_CLOCK + "global 1 t-1.1 {y=5;z=f}", [2, 5, 3], False),
    "directions": (_CLOCK + "global -1 x-1.1 {y=1}\nglobal -1 1.1-x {z=1}", [2, 0, 1], False),
    "no event from 0": (_CLOCK + "global 1 t {y=1}\nglobal 1 (x-1.1)*heav(t-1.6) {z=1}", [2, 0, 0], False),
    "no event at reaching 0": (_CLOCK + "global 1 (x-3)*heav(1.3-t) {y=1}\nglobal -1 x<1.1 {z=1}", [2, 0, 0], False),
    "a smooth gate": (
        _CLOCK + "global 1 (x-1.1)/(1+exp(99*(1.6-t)))*1 {y=1}\nglobal 1 (x-1.1)*(1+tanh(99*(t-1.6))) {z=1}",
        [2, 0, 0],
        False,
    ),
    "a gated event": (_CLOCK + "global 1 (x-1.1)*heav(t-.6) {z=1}", [2, 0, 1], False),
    "events in the file's order": (_CLOCK + "global 1 t-1.1 {y=5}\nglobal 1 t-1.1*1 {z=y;y=7}", [2, 7, 5], False),
    "one event sets off another": (_CLOCK + "global 1 x-1.1 {y=1}\nglobal 1 y {z=z+3}", [2, 1, 3], False),
    "an event at the start": (_CLOCK + "global 0 t {y=d;z=z+1}", [2, 2, 2], False),
    "after the end": ("x'=1\nDone.\ny'=1 ] ran(", [2], False),
}
_ROW = "u[0..2]'=0\ninit u0=1,u1=2,u2=4\ntable w % 6 0 5 t+1\ntable c % 6 0 5 mod(t,3)\n"
for form, sums in {
    "conv(even,3,1,w,u0)": [10, 17, 16],
    "conv(0,3,1,w,u0)": [8, 17, 10],
    "conv(periodic,3,1,w,u0)": [12, 17, 13],
    "mmult(2,3,w,u0)": [5, 11, 17],
    "sparse(3,2,w,c,u0)": [5, 16, 34],
}.items():
    FILES[form] = (f"{_ROW}special k={form}\ny[0..2]'=k([j])/2", [1, 2, 4, *sums], False)


@pytest.fixture
def side_files(tmp_path):
    (tmp_path / "lines.tab").write_text("3\n0\n2\n1\n5\n3\n")
    (tmp_path / "steps.tab").write_text("i3\n0\n2\n1\n5\n3\n")
    (tmp_path / "more.inc").write_text("par k=3\n#done\n")


def test_formulas(read):
    row = castd.simulate(read(AUX)[0], points=2).iloc[0, 2:]
    assert dict(zip(FORMULAS, row, strict=True)) == pytest.approx(FORMULAS, rel=1e-12)


@pytest.mark.slow
def test_xpp_gives_those_values(ode, require):
    require("xppaut")
    assert dict(zip(FORMULAS, xppaut.rows(ode(AUX))[0, 2:], strict=True)) == pytest.approx(FORMULAS, rel=1e-6)


@pytest.mark.parametrize("name", FILES)
def test_files(name, read, side_files):
    text, expected, is_surprising = FILES[name]
    model, warnings = read(text)
    assert list(castd.simulate(model, until=2, points=2).iloc[-1, 1:]) == pytest.approx(expected, rel=1e-6, abs=1e-7)
    assert bool(warnings) == is_surprising, warnings


@pytest.mark.slow
@pytest.mark.parametrize("name", FILES)
def test_xpp_reads_those_files_so(name, ode, side_files, require):
    require("xppaut")
    text, expected, _ = FILES[name]
    last = xppaut.rows(ode(text), "total=2,dt=0.0009765625,bound=1e9")[-1]
    assert list(last) == pytest.approx([2, *expected], rel=1e-3)


@pytest.mark.parametrize(
    ("formula", "expected"), [("2*-3", -6), ("2^-1*4", 2), ("+2--1", 3), ("2*-3^2", -18), ("1>-1", 1), ("3; # c", 3)]
)
def test_what_xpp_rejects_but_has_one_meaning(formula, expected, read):
    assert castd.simulate(read(f"x'=0\naux y={formula}")[0], points=2)["y"][0] == expected


@pytest.mark.parametrize(
    ("formula", "warned"), [("t>1+2", True), ("2^3^2", True), ("-t<1", True), ("2*(t>1)+(t<1&t>0)", False)]
)
def test_an_unusual_order_of_operations_is_pointed_out(formula, warned, read):
    assert ["line 1" in warning for warning in read(f"x'={formula}")[1]] == [True] * warned


_LEAVES = st.sampled_from(["a", "B", "t", "2", ".5", "3e0", "0"])
_SIGNS = st.sampled_from(["+", "-", "*", "<", ">", "<=", ">=", "==", "&", "|", "/4*", "^2+"])
_FORMS = ["({})", "(-{})", "heav({})", "sign({})", "flr({})", "abs({})", "mod({},3)", "mod({},a)", "(not({}))", "f({})"]
_RANDOM = st.recursive(
    _LEAVES,
    lambda inner: (
        st.builds("{}{}{}".format, inner, _SIGNS, inner)
        | st.builds(str.format, st.sampled_from(_FORMS), inner)
        | st.builds("if({})then({})else({})".format, inner, inner, inner)
    ),
    max_leaves=10,
)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@settings(max_examples=12)
@given(st.lists(_RANDOM, min_size=40, max_size=40))
def test_random_formulas_have_the_values_that_xpp_gives(tmp_path_factory, require, formulas):
    require("xppaut")
    path = tmp_path_factory.mktemp("formulas") / "model.ode"
    outputs = "".join(f"aux y{place}={formula}\n" for place, formula in enumerate(formulas))
    path.write_text(f"par a=1.5,b=-2\nf(q)=q-b*t\nx'=0\n{outputs}@ total=2,dt=1,bound=1e30\ndone\n")
    np.testing.assert_allclose(castd.simulate(path).to_numpy(), xppaut.rows(path), rtol=1e-6)
