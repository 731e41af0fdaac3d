"""Telling XPP from other languages, refusals, limits, files as people save them, and fuzzing."""

import random
import re
import warnings
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import castd
from castd._formats.xpp.reading import is_xpp, read_xpp

MODELS = Path(__file__).parents[2] / "models"


@pytest.mark.parametrize(
    "text",
    [
        "dx/dt=-x",
        "x'=-x\nx(0)=1",
        "x'=-k*x\np k=1",
        "x'=1-x\ndone",
        "x'=1-x\n@ total=5",
        '" one "quote" and " another\nx\'=-x\ninit x=1',
        "# A -> B\n% A => B\nx[1..3]'=1",
        "x\N{RIGHT SINGLE QUOTATION MARK}=-x\ninit x=1",
        "x(t+1)=x/2\ninit x=1",
        "x'=-x\ninit x=1\ndone\nmodel of /* A -> B",
    ],
)
def test_xpp_is_told_by_its_content(text):
    assert is_xpp(text)


@pytest.mark.parametrize(
    "text",
    [
        "x' = -x; x = 1",
        "x' = -k*x\nk = 2^3^2\nK = 1\nx = 1",
        "x' = -x\nx = 1\nfunction f(d)\n  d\nend",
        "x' = -x\nspecies x in c = 1; c = 1\ndone",
        "x' = -x\nx = 1\n/*\npar k=1\ndx/dt=-x\ndone\n*/",
        "x' = -x\nx = 1\nmodel notes ```\ninit x=1\n@ total=5\n```",
        'p\' = -p\np = 1\np is "par k=1"\n// dx/dt=1',
        "model m\n  A -> B; k*A\n  dx/dt = 1\nend",
        "x' = 1; x = 0\nn A => B; 1\nfunction f(d)\nd\nend",
        "function dy = f(t, y)\ndy(1) = y(2);\ny(i) = 3;\nend",
        "eqs = '''\ndv/dt = -v/tau : volt\n'''",
        "DERIVATIVE states {\n m' = (minf-m)/tau\n}",
        "<sbml>\nx'=1\npar a=1\ndone\n</sbml>",
    ],
)
def test_other_languages_are_not_taken_for_it(text):
    assert not is_xpp(text) and not is_xpp(text, "model.ode")


def test_the_ending_breaks_only_a_tie():
    """Antimony has no start for x here, and says so."""
    assert is_xpp("x'=1-x", "model.ODE") and not is_xpp("x'=1-x", "model.ant")
    assert [path for path in MODELS.rglob("*.ant") if is_xpp(path.read_text("utf-8"), "model.ode")] == []


def test_antimony_in_an_ode_file_keeps_its_meaning(tmp_path):
    (path := tmp_path / "model.ode").write_text("x' = k + K\nk = 2^3^2\nK = 1\nx = 0\n")
    assert castd.simulate(path, until=1)["x"].iloc[-1] == pytest.approx(513)


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("y(t+1)=y/2", "maps"),
        ("@ meth=discrete", "maps"),
        ("y'=delay(y,1)", "delays"),
        ("f(u)=del_shft(x,0,u)\nq=f(1)\ny'=q", "delays"),
        ("y(t)=int{exp(-t)#y}", "integral equations"),
        ("y'=int[.5]{1#y}", "integral equations"),
        ("volt y=1", "integral equations"),
        ("markov z 2\n{0} {1}\n{1} {0}\ny'=z", "Markov"),
        ("export {x} {q}\nq=0\ny'=q", "compiled libraries"),
        ("y'=normal(0,1)", "random numbers"),
        ("y[1..2](0)=ran(1)\ny[1..2]'=0", "random numbers"),
        ("global 1 x-1 {x=ran(1)}", "random numbers"),
        ("y'=erf(x)", "erf"),
        ("0=x+y\nsolve y=1", "algebraic equations"),
        ("q=q+1\ny'=q", "remember their last value"),
        ("!q=x\ny'=q", "derived parameter that uses x"),
        ("table w % 3 0 2 q\n!q=2\ny'=w(1)", "table that uses q"),
        ("special k=gill(0,x)\ny'=k(0)", "gill"),
        ("global 0 x-1 {x=0}", "global 0"),
        ("global 0 t {x=q}\nq=2", "has not yet worked out"),
        ("y'=sum(0,x)of(i')", "limit of a sum that changes"),
        ("y'=sum(0,2)of(sum(0,2)of(i'))", "sum within a sum"),
        ("y'=sum(0,2)of(f(1)+i')\nf(u)=sum(0,2)of(u)", "sum within a sum"),
        ("y'=shift(x,5)", "shift from x"),
        ("y'=shift(a,1)\npar a=1 # rate\npar b=2", "shift from a"),
    ],
)
def test_refused_by_name_and_line(text, named, ode):
    with pytest.raises(castd.UnsupportedError, match=rf"model.ode, line 2: .*{named}"):
        castd.load(ode(f"x'=1\n{text}"))


@pytest.mark.parametrize(
    "text", ["aux y=delay(x,1)", "q=ran(1)\naux y=q", "bdry x-1", "markov z 2\n{0} {1}\n{1} {0}", "q=q+1", "@ fold=x"]
)
def test_what_has_no_bearing_is_left_out_with_a_warning(text, read):
    model, warned = read(f"x'=1\n{text}")
    assert list(castd.simulate(model).iloc[-1]) == pytest.approx([20, 20])
    assert "(line 2)" in warned[0]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("y'=gk\npar gkk=1", "'gk' is not defined.*'gkk'"),
        ("y'=q\naux q=1", "is `aux`"),
        ("par X=1", "already defined in line 1 as 'x'"),
        ("x=1", "init x=1"),
        ("par a=0,5", "decimal point"),
        ("par pi=3", "keeps the name"),
        ("par a=1e999", "too large"),
        ("init q=1", "'q' is not defined"),
        ("y'=(1+x", r"expected '\)'"),
        ("y'=2x", "expected an operator"),
        ("y'=x(2)", "not a function"),
        ("y'=max(1)", "max takes 2"),
        ("y'=2*not(x)", "misreads"),
        ("y'=2^-x^2", "Add brackets"),
        ("dy /dt=1", "would end the file"),
        ("y[1..2]'=[J]", "no index"),
        ("%[1..2]\ny[j]'=1", "has no end"),
        ("f(u)=f(u)", "by way of itself"),
        ("global 1 x-1 {x}", "is written"),
        ("table w none.tab\ny'=w(1)", "not in its folder"),
        ("table w ../outside.tab\ny'=w(1)", "outside its folder"),
        ("#include ../outside.tab", "outside its folder"),
        ("y[0..999999999]'=1", "more than 5,000 members"),
        ("%[1..5000]\n" + "y[j]=1\n" * 100 + "%", "more than 2,000,000 characters"),
        ("par " + ",".join(f"{letter}[{'1..5000' if letter == 'a' else 'j'}]=1" for letter in "abcde"), "20,000 names"),
        ("y'=sum(0,1e12)of(x)", "more than 1,000 terms"),
        ("y'=sum(0,999)of(" + "+".join("x" * 300) + ")", "more than 500,000 terms"),
        ("y'=" + "f(" * 40 + "x" + ")" * 40 + "\nf(u)=u*u", "more than 500,000 terms"),
        ("y'=" + "sign(" * 40 + "x" + ")" * 40, "more than 500,000 terms"),
        ("q[1..60]=q[j-1]*q[j-1]\nq0=x", "more than 1,000,000 terms"),
        ("f[1..60](u)=f[j+1](u)\nf61(u)=u", "chain of more than 50"),
        ("y'=" + "(" * 51 + "x" + ")" * 51, "nest more than 50"),
        ("global 1" + " " * 30_000 + "x", "more than 20,000 characters"),
        ("y'=" + "-".join("x" * 1002), "more than 1,000 operators"),
    ],
    ids=lambda value: value[:30],
)
def test_an_error_gives_the_line_and_the_cause(text, said, ode):
    with pytest.raises(castd.InputError, match=rf"model.ode, line 2: .*{said}"):
        castd.load(ode(f"x'=1\n{text}"))


def test_a_file_that_includes_itself(ode):
    with pytest.raises(castd.InputError, match="include each other"):
        castd.load(ode("x'=1\ninit x=1\n#include model.ode"))


CLEAN = "# Decay\npar k=2, v=-0.5\nf(u, w)=u*w\nx'=v-f(k, x)\ninit x=1\nglobal 1 {t-1} {x=2}\n@ total=2, dt=0.5\ndone\n"
SAVED = {
    "Windows": lambda text: text.replace("\n", "\r\n"),
    "old Mac": lambda text: text.replace("\n", "\r"),
    "tabs": lambda text: text.replace(" ", "\t"),
    "spaces at the ends": lambda text: text.replace("\n", " \t\n"),
    "indented": lambda text: re.sub(r"(?m)^(?=.)", "  ", text),
    "spaces around =": lambda text: text.replace("=", " = "),
    "empty lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "no end": lambda text: text.removesuffix("\ndone\n"),
    "capitals": str.upper,
    "comments": lambda text: text.replace("\n", " # µM – k\n"),  # noqa: RUF001
    "pasted": lambda text: text.translate(str.maketrans("-*' ", "\u2212\u00d7\u2019\u00a0")),
    "byte-order mark": lambda text: "\ufeff" + text,
}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("way", SAVED)
def test_files_as_people_save_them(way, tmp_path):
    (path := tmp_path / "saved.txt").write_bytes(SAVED[way](CLEAN).encode())
    assert castd.simulate(path).to_numpy().tolist() == castd.simulate(CLEAN).to_numpy().tolist()


SEED = """par a=1,b=2 # two
number n=2
wiener w
!c=a*b
table tab % 5 0 4 a*t
f(u,v)=if(u>v)then(u)else(v^2)
special k=conv(even,3,1,tab,u0)
q=heav(t-1)+mod(x,b)+tab(x)
u[0..2]'=-u[j]+k([j])+w
u[0..2](0)=[j]*a
%[1..2]
dy[j]/dt=sum(0,n)of(shift(u0,i'))-y[j]
%
x'=f(q,c)-\\
 x
x(0)=1
init y1=2
aux z=q
global 1 {x-2} {x=0;b=b+1e-3}
set one {a=2,total=5}
" {b=3} button
@ total=3,dt=.1,t0=1,yp=z
done
"""
PIECES = [
    *re.findall(r"\w+|\W", SEED),
    *"é²٣\t\x0b\ufffe~;:",
    "1e308",
    "1e-320",
    "9" * 30,
    "..",
    "int{",
    "time",
    "ran(",
]


def gives_a_model_or_an_error(text):
    with warnings.catch_warnings(action="ignore"):
        try:
            is_xpp(text)
            read_xpp(text, "fuzz.ode", None, "")
        except castd.InputError as error:
            assert str(error).startswith("fuzz.ode") and "libSBML" not in str(error)
            return False
        if is_xpp(text):
            assert castd.load(text).states  # What the reader passes is a sound model.
        return True


def mutated(seed):
    chance, pieces = random.Random(seed), re.findall(r"\w+|\W", SEED)
    for _ in range(chance.randint(1, 3)):
        place = chance.randrange(len(pieces))
        pieces[place : place + chance.randint(0, 2)] = chance.choices(PIECES, k=chance.randint(0, 2))
    return "".join(pieces)


@pytest.mark.parametrize("seeds", [range(100), pytest.param(range(100, 500), marks=pytest.mark.slow)], ids=str)
def test_a_damaged_file_gives_a_model_or_an_error(seeds):
    assert gives_a_model_or_an_error(SEED)
    assert {gives_a_model_or_an_error(mutated(seed)) for seed in seeds} == {True, False}


@given(st.lists(st.sampled_from(PIECES), max_size=30).map("".join))
def test_any_line_gives_a_model_or_an_error(line):
    gives_a_model_or_an_error(f"x'=1\npar a=1\n{line}\ndone")
